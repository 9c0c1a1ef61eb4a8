import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { goRelease } from '../../scripts/setup/install-go.mjs';
import { goRoot, runAllInRealGo, runInRealGo } from '../support/real-go';
import { compile, runGo } from '../support/run-go';

const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

describe('our programs behave as under real Go, whatever the seed', () => {
  const paths = filesIn('test/programs/run');
  let real;
  beforeAll(async () => (real = await runAllInRealGo(paths)), 400_000);

  it.each(paths)('%s', (path) => {
    const program = compile(readFileSync(path, 'utf8'), { name: path });
    const { stdout, stderr, status } = real.get(path);
    for (const seed of [1, 2, 3]) {
      const run = runGo(program, { seed });
      expect({ stdout: run.stdout, status: run.status }).toEqual({ stdout, status });
      expect(failureLine(run.stderr)).toBe(failureLine(stderr));
    }
  });
});

describe("Go's own test programs behave as under real Go", () => {
  const names = readFileSync('test/programs/outside-programs.txt', 'utf8').match(/^[^#\s]\S*/gm);
  const pathOf = (name) => join(goRoot(), 'test', name);
  let real;
  beforeAll(async () => (real = await runAllInRealGo(names.map(pathOf), { language: '1.21' })), 400_000);

  it.each(names)('%s', (name) => {
    // They were written for loop variables that iterations share.
    const run = runGo(`//go:build go1.21\n\n${readFileSync(pathOf(name), 'utf8')}`, { name });
    const { stdout, status } = real.get(pathOf(name));
    expect({ stdout: run.stdout, status: run.status }, run.stderr).toEqual({ stdout, status });
  });
});

describe('programs for newer Go print what they say', () => {
  const paths = filesIn('test/programs/modern');
  const outputOf = (path) =>
    readFileSync(path, 'utf8')
      .split('// Output:\n')[1]
      .replace(/^\/\/ ?/gm, '');

  it.each(paths)('%s', (path) => {
    const run = runGo(readFileSync(path, 'utf8'), { name: path });
    expect(run).toMatchObject({ stdout: outputOf(path), status: 0 });
  });

  // Two take revGo's liberties, which Go cannot build, and one sleeps for a year.
  const inGo = paths.filter((path) => !/\b(tau|unbounded-channels|virtual-time)\.rgo$/.test(path));

  it.concurrent.each(inGo)('%s, under real Go', async (path) => {
    const real = await runInRealGo(path, { language: goRelease });
    expect(real).toEqual({ stdout: outputOf(path), stderr: '', status: 0 });
  });

  it('virtual-time.rgo, under the virtual clock of testing/synctest', async ({ onTestFinished }) => {
    const path = 'test/programs/modern/virtual-time.rgo';
    const folder = mkdtempSync(join(tmpdir(), 'virtual-time-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const source = readFileSync(path, 'utf8').replace('import (', 'import ("testing"; "testing/synctest"');
    const test = 'func TestClock(t *testing.T) { synctest.Test(t, func(*testing.T) { main() }) }';
    const copy = join(folder, 'clock_test.go');
    writeFileSync(copy, `${source}\n${test}\n`);
    const real = await runInRealGo(copy, { language: goRelease, test: true });
    expect(real).toEqual({ stdout: `${outputOf(path)}PASS\n`, stderr: '', status: 0 });
  });
});

function failureLine(stderr) {
  return /^(panic|fatal error): .*/m.exec(stderr)?.[0];
}
