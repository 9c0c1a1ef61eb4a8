import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram, root, run } from '../../scripts/setup/run.mjs';

/** An environment whose PATH holds only what building needs, whatever else this machine has. */
function bareEnvironment() {
  const PATH = mkdtempSync(join(tmpdir(), 'revgo-path-'));
  onTestFinished(() => rmSync(PATH, { recursive: true }));
  for (const name of ['node', 'npm', 'npx', 'sh']) symlinkSync(findProgram(name), join(PATH, name));
  return { ...process.env, PATH };
}

test('npm start opens desktop VS Code when `code` is on PATH', async () => {
  const env = bareEnvironment();
  writeFileSync(join(env.PATH, 'code'), `#!/bin/sh\necho "$@" > "${env.PATH}/arguments"\n`, { mode: 0o755 });
  await run('npm start', { quiet: true, env });
  expect(readFileSync(join(env.PATH, 'arguments'), 'utf8')).toContain(
    `--extensionDevelopmentPath=${root} examples`,
  );
});

test('otherwise it serves VS Code on loopback behind a password, until it is stopped', async () => {
  const start = spawn('node', ['scripts/setup/start.mjs'], { cwd: root, env: bareEnvironment() });
  onTestFinished(() => void start.kill());
  let output = '';
  for (const stream of [start.stdout, start.stderr]) stream.on('data', (chunk) => (output += chunk));
  const printed = /Address: +(http:\/\/127\.0\.0\.1:\d+\/)\?folder=\S+examples&\S+\s+Password: (\w{24})\n/;
  await expect.poll(() => output, { timeout: 180_000 }).toMatch(printed);
  const [, address, password] = printed.exec(output)!;

  const signIn = async (password: string) => {
    const options = { method: 'POST', body: new URLSearchParams({ password }), redirect: 'manual' } as const;
    return (await fetch(`${address}login`, options)).headers.has('set-cookie');
  };
  expect((await fetch(address)).url).toContain('/login');
  expect(await signIn('wrong')).toBe(false);
  expect(await signIn(password)).toBe(true);

  start.kill();
  await once(start, 'exit');
  await expect
    .poll(() =>
      fetch(address).then(
        () => 'open',
        () => 'closed',
      ),
    )
    .toBe('closed');
});

test('a system package that cannot be installed is named, with the command to run', async () => {
  const script = `import('./scripts/setup/system-packages.mjs').then((m) => m.installSystemPackages(m.toTest))`;
  await expect(run(`node -e "${script}"`, { quiet: true, env: bareEnvironment() })).rejects.toThrow(
    'sudo apt-get install golang-go gcc git chromium fonts-dejavu-core',
  );
});
