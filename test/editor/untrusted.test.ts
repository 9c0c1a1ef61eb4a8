import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/setup/serve.mjs';
import { testSettings, Workbench } from './support/workbench';

test('in an untrusted workspace editing works, and so does debugging once VS Code has asked', async () => {
  const server = await serve({
    settings: { ...testSettings, 'security.workspace.trust.startupPrompt': 'never' },
  });
  onTestFinished(server.stop);
  const workbench = await Workbench.open(server);
  onTestFinished(() => workbench.close());
  const { page } = workbench;

  await workbench.openFile('misspelt.rgo');
  await page.locator('.squiggly-error').first().waitFor();
  await page.locator('.statusbar').getByText('Restricted Mode').waitFor();

  writeFileSync(join(workbench.folder, 'sorting.rgo'), 'import "slices"\n\nvar _ = slices.Max([]int{1})\n');
  await workbench.openFile('sorting.rgo');
  await workbench.command('Problems: Focus on Problems View');
  const needsTrust = page.locator('.markers-panel').getByText('only in a trusted workspace');
  await needsTrust.waitFor();

  await workbench.openFile('division.rgo');
  await page.keyboard.press('F5');
  await page
    .locator('.monaco-dialog-box')
    .getByRole('button', { name: /^Trust/ })
    .click();
  await workbench.waitForStop();
  await workbench.command('Problems: Focus on Problems View');
  // The server has started again once the other file's problem is back.
  await needsTrust.waitFor({ state: 'hidden' });
  await page.locator('.markers-panel').getByText('misspelt.rgo').waitFor();
  expect(await needsTrust.count()).toBe(0);
});
