import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { runInRealGo } from '../support/real-go';
import { runGo } from '../support/run-go';

const folder = fileURLToPath(new URL('programs/', import.meta.url));

// In Go, the time that a test takes is real, and the runner's own complaint names a line of the runner.
const linesOf = (output: string) =>
  output.replace(/\(\d+\.\d\ds\)$|\w+\.go:\d+(?=: test executed)/gm, '').split('\n');

it.concurrent.each(readdirSync(folder))('%s prints what it prints in Go', async (name) => {
  const real = await runInRealGo(folder + name, { args: name.endsWith('_test.go') ? ['-test.v'] : [] });
  const ours = runGo(readFileSync(folder + name, 'utf8'), { name });
  const [expected, actual] = [linesOf(real.stdout), linesOf(ours.stdout)];
  // A diff of many thousands of lines would take minutes.
  const differences = expected.flatMap((go, line) => (go === actual[line] ? [] : { go, ours: actual[line] }));
  expect(differences.slice(0, 10)).toEqual([]);
  expect([actual.length, ours.stderr, ours.status === 0]).toEqual([expected.length, '', real.status === 0]);
});
