import { listFiles, PackageManager } from '@vscode/vsce';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json';
import { packExtension } from '../../scripts/setup/project.mjs';
import { root } from '../../scripts/setup/run.mjs';

const packageOf = (name: string) =>
  JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'), 'utf8'));

test('the .vsix holds the files that the manifest names, those that they load, and no others', async () => {
  const { main, icon, contributes } = manifest;
  const named = JSON.stringify([main, icon, contributes]).match(/(?<=")(dist|media|syntaxes)\/[^"]+/g)!;
  const [font] = /codicon-\w+\.ttf/.exec(readFileSync(join(root, 'dist/webview.css'), 'utf8'))!;
  const loaded = [
    'revgo.js',
    'command.js',
    'language-server.js',
    'explore-worker.js',
    'webview.js',
    'webview.css',
    font,
  ].map((name) => `dist/${name}`);
  const expected = [...named, ...loaded, 'examples/division.rgo', 'package.json', 'README.md'];
  const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
  expect(files.sort()).toEqual(expected.sort());
});

test('the .vsix is under 2 MB', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'revgo-vsix-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await packExtension(join(folder, 'revgo.vsix'), { quiet: true });
  expect(statSync(join(folder, 'revgo.vsix')).size).toBeLessThan(2_000_000);
});

test('the declared VS Code is the one whose API we compile against, and that the language client needs', () => {
  const minorOf = (version: string) => Number(/1\.(\d+)/.exec(version)![1]);
  const declared = minorOf(manifest.engines.vscode);
  expect(minorOf(packageOf('@types/vscode').version)).toBe(declared);
  expect(minorOf(packageOf('vscode-languageclient').engines.vscode)).toBeLessThanOrEqual(declared);
});

test('every menu item names a declared command', () => {
  const { commands, menus } = manifest.contributes;
  const used = Object.values(menus).flatMap((items) => items.map(({ command }) => command));
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(used));
});
