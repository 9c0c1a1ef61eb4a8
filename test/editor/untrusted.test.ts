import { onTestFinished, test } from 'vitest';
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

  await workbench.openFile('division.rgo');
  await page.keyboard.press('F5');
  await page
    .locator('.monaco-dialog-box')
    .getByRole('button', { name: /^Trust/ })
    .click();
  await workbench.waitForStop();
});
