// Programs whose generated code has made the host's optimiser abort, and so must run in a process of their own.
import { expect, test } from 'vitest';
import { commandLine } from './support';

const { shell, file } = commandLine();

test('a hash that shifts right after a loop', async () => {
  const name = file(
    'hash.go',
    `package main

func sum(h uint64, bytes []byte) uint64 {
	h += 2870177450012600261
	for _, b := range bytes {
		h ^= uint64(b) * 2870177450012600261
		h *= 11400714785074694791
	}
	h ^= h >> 33
	h *= 14029467366897019727
	h ^= h >> 29
	return h
}

func main() {
	h, bytes := uint64(1), []byte("abc")
	for i := 0; i < 200000; i++ {
		h = sum(h, bytes[:i%4])
	}
	println(h)
}
`,
  );
  // Otherwise the program might end before the optimiser does.
  const result = await shell(`revgo run ${name}`, '--no-concurrent-recompilation');
  expect(result).toEqual({ status: 0, stdout: '', stderr: '13594650254399256524\n' });
});
