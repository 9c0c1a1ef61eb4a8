// These files stand for every version 1 trace that users have. Never record them again: make them play.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTrace } from '../../host/trace-file';
import { otherVersions } from './other-versions';
import { play, root } from './support';

const fixture = (name) => join(root, 'test/explore/version-1', name);

test.each([
  ['kitchen', 'panic', 100, 'panic'],
  ['division-core', 'panic', 2, 'panic'],
  ['late-ticks', 'panic', 13, 'panic'],
  ['read-lock-twice', 'deadlock', 17, 'deadlock'],
  ['timeout-leaks-sender', 'leak', 15, undefined],
  ['racy-counter', 'race', 19, undefined],
  ['stop-abandons-message', 'test', 34, undefined],
])('%s still ends in its %s', (name, kind, line, ending) => {
  const trace = readTrace(fixture(`${name}.rgotrace`));
  const others = Object.values(otherVersions).map((run) => run(trace, (program) => play(trace, program)));
  for (const played of [play(trace), ...others]) {
    expect([played.failure, played.warning]).toMatchObject([{ kind, line }, undefined]);
    expect(played.ending?.kind).toBe(ending);
    expect(played.failure.actions).toHaveLength(kind === 'race' || kind === 'deadlock' ? 2 : 1);
  }
});

test('channels, selects, timers, locks, random numbers, map order and lost updates come out as recorded', () => {
  expect(play(readTrace(fixture('kitchen.rgotrace'))).output).toBe(
    readFileSync(fixture('kitchen.txt'), 'utf8'),
  );
});
