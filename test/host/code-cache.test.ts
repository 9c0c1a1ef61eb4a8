import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { commandLine } from '../cli/support';
import { root } from '../explore/support';

const { folder, file } = commandLine();
const program = file('hello.go', 'package main\nimport "fmt"\nfunc main() { fmt.Println(6 * 7) }\n');
let homes = 0;

function newCache() {
  const home = join(folder, `cache${++homes}`);
  const entries = join(home, 'revgo/code');
  const run = async (bin = join(root, 'dist/revgo.js'), more = {}) => {
    const env = { ...process.env, XDG_CACHE_HOME: home, ...more };
    return promisify(execFile)(process.execPath, [bin, 'run', program], { cwd: folder, env });
  };
  const paths = () => fs.readdirSync(entries).map((name) => join(entries, name));
  return { home, entries, run, paths };
}

/** The real launcher, beside a bundle that prints a word. */
function launcherOf(word) {
  const dist = join(folder, 'dist');
  fs.mkdirSync(dist, { recursive: true });
  fs.copyFileSync(join(root, 'dist/revgo.js'), join(dist, 'revgo.js'));
  fs.writeFileSync(join(dist, 'command.js'), `console.log((() => '${word}')())`);
  return join(dist, 'revgo.js');
}

const right = { stdout: '42\n', stderr: '' };

test('processes that share an empty cache all run, and leave one entry that is then used', async () => {
  const { run, paths } = newCache();
  expect(await Promise.all([run(), run(), run()])).toEqual([right, right, right]);
  expect(paths()).toHaveLength(1);
  const { ino } = fs.statSync(paths()[0]);
  expect(await run()).toEqual(right);
  expect(paths().map((path) => fs.statSync(path).ino)).toEqual([ino]);
});

test('an entry that is damaged, or is that of another bundle, is replaced', async () => {
  const { run, paths } = newCache();
  await run(launcherOf('old'));
  const [other] = paths();
  const launcher = launcherOf('new');
  expect((await run(launcher)).stdout).toBe('new\n');
  const path = paths().find((one) => one !== other)!;
  const entry = fs.readFileSync(path);
  // V8 itself would accept the first two, and print the wrong word.
  const misspelt = Buffer.from(entry.toString('latin1').replace('new', 'bad'), 'latin1');
  expect(misspelt).not.toEqual(entry);
  for (const damaged of [misspelt, fs.readFileSync(other), entry.subarray(0, 100), Buffer.alloc(0)]) {
    fs.writeFileSync(path, damaged);
    expect(await run(launcher)).toEqual({ stdout: 'new\n', stderr: '' });
    expect(fs.readFileSync(path)).not.toEqual(damaged);
  }
});

test('only the newest entries are kept', async () => {
  const { run, paths } = newCache();
  for (let version = 0; version < 8; version++) await run(launcherOf(`version ${version}`));
  expect(paths()).toHaveLength(6);
  expect(paths().some((path) => fs.readFileSync(path).includes('version 7'))).toBe(true);
});

test('a cache that cannot be written, or is turned off, is done without', async () => {
  const launcher = launcherOf('42');
  const readOnly = newCache();
  fs.mkdirSync(readOnly.entries, { recursive: true });
  fs.chmodSync(readOnly.entries, 0o500);
  expect(await readOnly.run(launcher)).toEqual(right);
  fs.chmodSync(readOnly.entries, 0o700);

  // This one stops root too.
  const notFolder = newCache();
  fs.writeFileSync(notFolder.home, '');
  expect(await notFolder.run(launcher)).toEqual(right);

  const off = newCache();
  expect(await off.run(launcher, { NODE_DISABLE_COMPILE_CACHE: '1' })).toEqual(right);
  expect(fs.existsSync(off.home)).toBe(false);
});
