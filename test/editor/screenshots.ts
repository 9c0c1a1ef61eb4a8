// `npm run screenshots`: makes docs/images and the icon. Looks best with Debian's fonts-inter and fonts-jetbrains-mono.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installCodeServer } from '../../scripts/setup/install-code-server.mjs';
import { main, root } from '../../scripts/setup/run.mjs';
import { serve } from '../../scripts/setup/serve.mjs';
import { keybindings, launchBrowser, testSettings, Workbench } from './support/workbench';

const settings = {
  ...testSettings,
  'editor.fontFamily': "'JetBrains Mono', monospace",
  'editor.fontSize': 13,
  'breadcrumbs.enabled': false,
  'workbench.layoutControl.enabled': false,
};

main(async () => {
  process.env.FONTCONFIG_FILE = join(root, 'test/editor/support/fonts.conf');
  await drawIcon();
  await installCodeServer();
  const server = await serve({ flags: ['--disable-workspace-trust'], settings, keybindings });
  try {
    const workbench = await Workbench.open(server, {
      viewport: { width: 1360, height: 820 },
      deviceScaleFactor: 1.5,
    });
    await takeScreenshots(workbench).finally(() => workbench.close());
  } finally {
    await server.stop();
  }
});

async function takeScreenshots(workbench: Workbench) {
  const { page, view } = workbench;
  const save = async (name: string, subject = page.locator('body')) => {
    // Scroll bars fade, and colours arrive from the language server.
    await page.waitForTimeout(2000);
    await subject.screenshot({ path: join(root, 'docs/images', `${name}.png`) });
  };
  const preview = async (message: ReturnType<Workbench['messages']>) => {
    await message.hover();
    await view.locator('.preview strong').waitFor();
  };

  await workbench.debug('division.rgo');
  await workbench.rightClick(workbench.messages('received').last(), 'Roll Back This Send');
  await workbench.waitForPauseAt('c <- n');
  await view.locator('.cut-status').hover();
  await save('rollback');
  await workbench.reset();

  await workbench.debug('worker-pool.rgo');
  for (const [name, theme, bodyClass] of [
    ['panel-light', 'Light Modern', 'vscode-light'],
    ['panel-dark', 'Dark Modern', 'vscode-dark'],
  ]) {
    await workbench.setTheme(theme, bodyClass);
    await preview(workbench.messages('received', 'jobs').last());
    await save(name);
  }
  await workbench.reset();

  await workbench.openFile('leaked-sender.rgo');
  await workbench.command('revGo: Find a Failing Schedule');
  await workbench.waitForStop();
  await workbench.command('Notifications: Clear All Notifications');
  await save('explore');
}

async function drawIcon() {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.goto(pathToFileURL(join(root, 'media/icon.svg')).href);
  await page.screenshot({ path: join(root, 'media/icon.png'), omitBackground: true });
  await browser.close();
}
