import { expect, test } from 'vitest';
import { go } from '../explore/support';
import { commandLine } from './support';

const { shell, file } = commandLine();

// Only Linux enforces a cap on address space, so elsewhere the heap's own cap stands in for it.
const capped = (line) =>
  process.platform === 'linux'
    ? shell(`ulimit -v 2097152; ${line}`)
    : shell(line, '--max-old-space-size=2048');

const hoard = 'func main() { var all [][]int; for { all = append(all, make([]int, 1<<25)) } }';

test.each([
  ['endless recursion', 'func f(n int) int { return f(n+1) + 1 }; func main() { f(0) }', 3, /stack overflow/],
  [
    'a spawn bomb',
    'func f() { go f(); go f(); select {} }; func main() { f() }',
    3,
    /goroutines|out of memory/,
  ],
  ['a string doubled for ever', 'func main() { for s := "x"; ; { s += s } }', 3, /a string would be longer/],
  ['one huge slice', 'func main() { _ = make([]int, 1<<40) }', 3, /an allocation of/],
  ['many large slices', hoard, 3, /out of memory/],
  ['10,000 nested parentheses', `func main() { _ = ${'('.repeat(10_000)}1${')'.repeat(10_000)} }`, 1, /nest/],
])('%s ends with one clear line under a 2 GB cap', async (_, source, status, cause) => {
  const result = await capped(`revgo run ${file('main.go', go(source))}`);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^main.go:1:\d+: .*\n$/) });
  expect(result.stderr).toMatch(cause);
});

test('a search stops at a limit', async () => {
  const result = await capped(`revgo explore ${file('hoard.go', go(hoard))} --json`);
  expect(result).toEqual({
    status: 3,
    stdout: expect.stringContaining('{"runs":1,"findings":[],'),
    stderr: expect.stringContaining('out of memory'),
  });
});

test('a run takes constant memory, and a recording that fills the heap is still saved', async () => {
  file('loop.go', go('func main() { c := make(chan []int, 1); for i := 0; ; i++ { c <- []int{i}; <-c } }'));
  const small = (line) => shell(line, '--max-old-space-size=150');
  expect((await small('revgo run loop.go --max-actions 6000000')).stderr).toMatch(
    /has taken 6000000 actions/,
  );
  const recorded = await small('revgo run loop.go --max-actions 6000000 --record loop.rgotrace');
  expect(recorded).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('the recording has filled the memory'),
  });
  expect(await small('revgo replay loop.rgotrace')).toEqual(recorded);
});
