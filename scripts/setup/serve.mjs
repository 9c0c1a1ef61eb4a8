import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeServer } from './install-code-server.mjs';
import { packExtension } from './project.mjs';

const quietSettings = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'json.schemaDownload.enable': false,
  'git.enabled': false,
};

const quietFlags = ['telemetry', 'update-check', 'proxy', 'getting-started-override'].map(
  (name) => `--disable-${name}`,
);

/** Serves a fresh VS Code with the built extension installed, on loopback and behind a new password. */
export async function serve({ flags = [], settings = {}, keybindings = [] } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'revgo-'));
  const removeHome = () => rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  const password = randomBytes(12).toString('hex');
  const [config, vsix] = [join(home, 'config.yaml'), join(home, 'revgo.vsix')];
  writeFileSync(config, `bind-addr: 127.0.0.1:0\nauth: password\npassword: "${password}"\n`);
  mkdirSync(join(home, 'User'));
  writeFileSync(join(home, 'User/settings.json'), JSON.stringify({ ...quietSettings, ...settings }));
  writeFileSync(join(home, 'User/keybindings.json'), JSON.stringify(keybindings));

  // These variables would override the address and the password, or hand the folder to another VS Code.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PORT|(HASHED_)?PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), XDG_DATA_HOME: home, EXTENSIONS_GALLERY: '{}' };
  const folders = ['--config', config, '--user-data-dir', home, '--extensions-dir', join(home, 'extensions')];
  const start = (...more) => spawn(codeServer.node, [codeServer.entry, ...folders, ...more], { env });

  try {
    await packExtension(vsix, { quiet: true });
    await printed(start('--install-extension', vsix), /successfully installed/);
    const server = start(...quietFlags, ...flags);
    const ended = new Promise((resolve) => server.on('exit', resolve)).then(removeHome);
    const [, address] = await printed(server, /listening on (http:\S+)/);
    return { address, password, ended, stop: () => (server.kill(), ended) };
  } catch (error) {
    removeHome();
    throw error;
  }
}

function printed(child, pattern) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const match = pattern.exec(output);
      if (match) resolve(match);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('error', reject);
    child.on('close', () => reject(new Error(`VS Code could not be served:\n${output}`)));
  });
}
