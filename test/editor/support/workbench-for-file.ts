import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, inject } from 'vitest';
import type { Locator } from 'playwright-core';
import { texts, Workbench } from './workbench';

/** Opens one workbench for all the tests of a file, and resets it after each. */
export async function workbenchForFile() {
  const workbench = await Workbench.open(inject('server'));
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      const path = join(tmpdir(), `revgo-${task.name.replace(/\W+/g, '-').slice(0, 40)}.png`);
      await workbench.page.screenshot({ path });
      console.error(`The workbench at the failure: ${path}`);
    }
    await workbench.reset();
  });
  afterAll(() => workbench.close());
  return workbench;
}

/** Waits until the locator's matches have exactly these texts, or texts that match these patterns. */
export function expectTexts(locator: Locator, ...expected: (string | RegExp)[]) {
  const matchers = expected.map((text) => (typeof text === 'string' ? text : expect.stringMatching(text)));
  return expect.poll(() => texts(locator)).toEqual(matchers);
}
