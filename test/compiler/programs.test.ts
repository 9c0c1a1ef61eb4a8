import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { goRoot, runAllInRealGo } from '../support/real-go';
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
  beforeAll(async () => (real = await runAllInRealGo(names.map(pathOf))), 400_000);

  it.each(names)('%s', (name) => {
    // They were written for loop variables that iterations share.
    const run = runGo(`//go:build go1.21\n\n${readFileSync(pathOf(name), 'utf8')}`, { name });
    const { stdout, status } = real.get(pathOf(name));
    expect({ stdout: run.stdout, status: run.status }, run.stderr).toEqual({ stdout, status });
  });
});

describe('programs for newer Go print what they say', () => {
  it.each(filesIn('test/programs/modern'))('%s', (path) => {
    const text = readFileSync(path, 'utf8');
    const expected = text.split('// Output:\n')[1].replace(/^\/\/ ?/gm, '');
    expect(runGo(text, { name: path })).toMatchObject({ stdout: expected, status: 0 });
  });
});

function failureLine(stderr) {
  return /^(panic|fatal error): .*/m.exec(stderr)?.[0];
}
