import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json';
import { cacheFolder } from '../../scripts/setup/install-code-server.mjs';
import { root } from '../../scripts/setup/run.mjs';
import { serve } from '../../scripts/setup/serve.mjs';
import { Workbench } from './support/workbench';

test('the extension-host suite passes', async () => {
  // A server of its own, since this option hides every notification.
  const server = await serve({
    flags: ['--disable-workspace-trust', '--vscode-option', 'enable-smoke-test-driver'],
  });
  onTestFinished(server.stop);
  const workbench = await Workbench.prepare(server);
  onTestFinished(() => workbench.close());
  const suite = join(root, '.vscode-test/suite.js');
  const entryPoints = [join(root, 'test/editor/support/extension-host-suite.ts')];
  await build({ entryPoints, outfile: suite, bundle: true, platform: 'node', external: ['vscode'] });

  const desktop = await desktopVsCode();
  console.log(`Running in ${desktop ? 'desktop' : 'served'} VS Code`);
  await (desktop ? runOnDesktop(desktop, suite, workbench.folder) : runServed(workbench, suite));

  const { ran, failures } = JSON.parse(readFileSync(join(workbench.folder, 'report.json'), 'utf8'));
  expect(failures).toEqual([]);
  expect(ran).toBeGreaterThan(0);
});

/** The oldest version that the extension declares, if there is a screen for it and it can be downloaded. */
async function desktopVsCode() {
  if (process.platform === 'linux' && !process.env.DISPLAY) return undefined;
  const version = manifest.engines.vscode.replace('^', '');
  return downloadAndUnzipVSCode({ version, cachePath: cacheFolder, timeout: 5000 }).catch(() => undefined);
}

function runOnDesktop(vscodeExecutablePath: string, extensionTestsPath: string, folder: string) {
  const launchArgs = [folder, `--user-data-dir=${join(folder, '../user-data')}`];
  return runTests({ vscodeExecutablePath, extensionDevelopmentPath: root, extensionTestsPath, launchArgs });
}

async function runServed(workbench: Workbench, suite: string) {
  const { page, server } = workbench;
  let exit: (status: number) => void;
  const exited = new Promise((resolve) => (exit = resolve));
  await page.exposeFunction('codeAutomationExit', (status: number) => exit(status));
  await page.exposeFunction('codeAutomationLog', () => {});
  const remote = (path: string) => `vscode-remote://${new URL(server.address).host}${path}`;
  const payload = [
    ['extensionDevelopmentPath', remote(root)],
    ['extensionTestsPath', remote(suite)],
  ];
  await workbench.load({ payload: JSON.stringify(payload) });
  expect(await exited).toBe(0);
}
