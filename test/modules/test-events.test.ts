import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EventConverter, type TestEvent } from '../../cli/test/events';
import { SettledOutput } from '../../cli/test/settled-output';
import { goEnvironment, goRoot } from '../support/real-go';

function converted(output: string, pieceLength: number, hasOutputTypes = false): TestEvent[] {
  const events: TestEvent[] = [];
  const converter = new EventConverter((event) => events.push(event), hasOutputTypes);
  for (let at = 0; at < output.length; at += pieceLength) converter.write(output.slice(at, at + pieceLength));
  converter.end();
  return JSON.parse(JSON.stringify(events));
}

test.each([
  [
    'marked',
    '\x16=== RUN   TestA\nno line end\x16=== PAUSE TestA\n\x16=== RUN   TestB\n--- FAIL: Forged (0.00s)\n' +
      `\x16=== ATTR  TestB owner a team\n${'\xc3\xa9'.repeat(700)}\n\x16--- SKIP: TestB (0.00s)\n\x16=== NAME  \n` +
      '\x16=== CONT  TestA\n\x16--- PASS: TestA (1.50s)\n\x16PASS\n',
  ],
  [
    'unmarked',
    '=== RUN   TestA\n=== RUN   TestA/b\n--- FAIL: TestA (0.00s)\n    --- FAIL: TestA/b (0.00s)\n' +
      '        of b\n    of A\nFAIL\n',
  ],
])("%s output gives the events of Go's test2json, however it is split", (_, output) => {
  const input = Buffer.from(output, 'latin1');
  const lines = execFileSync(join(goRoot(), 'bin/go'), ['tool', 'test2json'], {
    input,
    env: goEnvironment(),
  });
  // The first and the last are the package's.
  const expected = String(lines)
    .trim()
    .split('\n')
    .slice(1, -1)
    .map((line) => JSON.parse(line));
  for (const pieceLength of [1, 7, Infinity]) {
    const events = converted(output, pieceLength).map((event) => ({ ...event, Elapsed: undefined }));
    expect(events).toEqual(expected);
  }
});

test('the marks that Go 1.27 puts around errors become output types', () => {
  const events = converted('\x16=== RUN   TestA\n\x0ffirst\nsecond\x1b\x16\x0e\nlog\n', 3, true);
  expect(events.slice(1).map(({ Output, OutputType }) => [Output, OutputType])).toEqual([
    ['=== RUN   TestA\n', 'frame'],
    ['first\n', 'error'],
    ['second\x16\n', 'error-continue'],
    ['log\n', undefined],
  ]);
});

test('a second attempt repeats nothing, and the test that ended the first leaves nothing behind', () => {
  let shown = '';
  const output = new SettledOutput((bytes) => (shown += bytes));
  const first = '=== RUN   TestA\n--- PASS: TestA (0.00s)\n';
  output.write(`${first}=== RUN   TestB\nhalf way`);
  expect(shown).toBe(first);
  output.restart();
  output.write(`${first}=== RUN   TestB\n--- SKIP: TestB (0.00s)\nPASS\n`);
  output.flush();
  expect(shown).toBe(`${first}=== RUN   TestB\n--- SKIP: TestB (0.00s)\nPASS\n`);
});
