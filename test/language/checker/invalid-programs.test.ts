import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { isError } from '../../../core/language/diagnostic';
import { goEnvironment, goRoot } from '../../support/real-go';
import { analyzed } from './check';

const programs = readFileSync(new URL('invalid-programs.txt', import.meta.url), 'utf8')
  .split('\n\n')
  .slice(1)
  .map((text) => `package main\n${text}\n${text.includes('func main(') ? '' : 'func main() {}\n'}`)
  .map((source) => ({ source, message: /\/\/ (.*)/.exec(source)![1] }));

const folder = mkdtempSync(join(tmpdir(), 'invalid-programs-'));
afterAll(() => rmSync(folder, { recursive: true }));

const go = (...args: string[]) =>
  execFileSync(join(goRoot(), 'bin', 'go'), args, {
    cwd: folder,
    env: goEnvironment(),
    encoding: 'utf8',
  }).trim();
const compiler = join(go('env', 'GOTOOLDIR'), 'compile');

// Go ships no compiled library, so the compiler must be told where `go` has built each package.
beforeAll(() => {
  const imported = new Set(
    programs.flatMap(({ source }) => source.match(/(?<=^import (\S+ )?")[^"]+/gm) ?? []),
  );
  const line = '{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}';
  writeFileSync(join(folder, 'importcfg'), go('list', '-e', '-export', '-f', line, ...imported));
});

/** Runs the compiler as `go build` does, which alone is quick enough to need no cache. */
function linesRejectedByGo(source: string): number[] {
  writeFileSync(join(folder, 'main.go'), source);
  const options = { cwd: folder, encoding: 'utf8' } as const;
  const { stdout } = spawnSync(
    compiler,
    ['-p', 'main', '-complete', '-importcfg', 'importcfg', 'main.go'],
    options,
  );
  // What is unused is only a warning here.
  const errors = [...stdout.matchAll(/^main\.go:(\d+):(?!.*(?:declared|imported) and not used)/gm)];
  return [...new Set(errors.map(([, line]) => Number(line)))];
}

test.each(programs)('rejects on the line where Go does: $message', ({ source, message }) => {
  const {
    diagnostics,
    files: [{ source: file }],
  } = analyzed(source);
  const errors = diagnostics.filter(isError);
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
  const { line } = file.positionAt(errors[0].start);
  expect(file.lineText(line)).toContain(`// ${message}`);
  expect([line]).toEqual(linesRejectedByGo(source));
});
