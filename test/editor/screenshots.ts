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
  'editor.occurrencesHighlight': 'off',
  'editor.matchBrackets': 'never',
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
  const dragPanelTo = async (y: number) => {
    const panel = (await page.locator('.part.panel').boundingBox())!;
    const sashes = await Promise.all(
      (await page.locator('.monaco-sash.horizontal').all()).map((sash) => sash.boundingBox()),
    );
    const sash = sashes.find((box) => box && box.width > 600 && Math.abs(box.y - panel.y) < 10)!;
    await page.mouse.move(panel.x + 300, sash.y + sash.height / 2);
    await page.mouse.down();
    await page.mouse.move(panel.x + 300, y, { steps: 4 });
    await page.mouse.up();
  };
  const showWhole = () => view.getByRole('button', { name: 'Show the Whole Recording' }).click();
  await workbench.reset();

  // This seed's run is short enough to be seen whole.
  await workbench.launch({ name: 'division.rgo', program: 'division.rgo', seed: 44 });
  await page.getByRole('button', { name: 'Watch Section' }).click();
  await showWhole();
  await workbench.messages('received').last().hover();
  await view.locator('.preview strong').waitFor();
  await save('preview');
  await workbench.rightClick(workbench.messages('received').last(), 'Roll Back This Send');
  await workbench.waitForPauseAt('c <- n');
  await page.locator('.statusbar').hover();
  await save('rollback');
  await workbench.reset();

  await workbench.openFile('leaked-sender.rgo');
  await workbench.command('revGo: Find a Failing Schedule');
  await workbench.waitForStop();
  await view.locator('.step').first().waitFor();
  await save('explore');
  await workbench.reset();

  await workbench.debug('fetchers.go');
  await dragPanelTo(430);
  await workbench.rightClick(workbench.messages('received', 'jobs').last(), 'Roll Back This Receive');
  for (const [name, theme, bodyClass] of [
    ['panel-light', 'Light Modern', 'vscode-light'],
    ['panel-dark', 'Dark Modern', 'vscode-dark'],
  ]) {
    await workbench.setTheme(theme, bodyClass);
    await workbench.messages('received', 'jobs').last().hover();
    await save(name, page.locator('.part.panel'));
  }
}

async function drawIcon() {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.goto(pathToFileURL(join(root, 'media/icon.svg')).href);
  await page.screenshot({ path: join(root, 'media/icon.png'), omitBackground: true });
  await browser.close();
}
