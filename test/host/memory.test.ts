import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

/** Whether one of four threads may take a fifth of the heap. A fresh process has used little of it. */
function mayTakeAFifth(electron?: string) {
  const script = `
    process.versions.electron = ${JSON.stringify(electron)};
    const { hasRoomFor, shareHeapAmong } = require('./host/memory.ts');
    shareHeapAmong(4);
    process.stdout.write(String(hasRoomFor(v8.getHeapStatistics().heap_size_limit / 5)));`;
  const flags = ['--max-old-space-size=1000', '--import', 'tsx'];
  return JSON.parse(execFileSync(process.execPath, [...flags, '-e', script], { encoding: 'utf8' }));
}

test("only in Electron do a search's threads each keep to a part of one heap", () => {
  expect([mayTakeAFifth(), mayTakeAFifth('40.0.0')]).toEqual([true, false]);
});
