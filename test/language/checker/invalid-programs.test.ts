import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { isError } from '../../../core/language/diagnostic';
import { goRoot } from '../../support/real-go';
import { analyzed } from './check';

const programs = readFileSync(new URL('invalid-programs.txt', import.meta.url), 'utf8')
  .split('\n\n')
  .slice(1)
  .map((text) => `package main\n${text}\n${text.includes('func main(') ? '' : 'func main() {}\n'}`)
  .map((source) => ({ source, message: /\/\/ (.*)/.exec(source)![1] }));

const folder = mkdtempSync(join(tmpdir(), 'invalid-programs-'));
afterAll(() => rmSync(folder, { recursive: true }));

const go = (...args: string[]) =>
  spawnSync(join(goRoot(), 'bin', 'go'), args, { encoding: 'utf8' }).stdout.trim();
const compiler = join(go('env', 'GOTOOLDIR'), 'compile');

/** Runs the compiler as `go build` does, which alone is quick enough to need no cache. */
function linesRejectedByGo(source: string): number[] {
  writeFileSync(join(folder, 'main.go'), source);
  const options = { cwd: folder, encoding: 'utf8' } as const;
  const { stdout } = spawnSync(compiler, ['-p', 'main', '-complete', 'main.go'], options);
  // What is unused is only a warning here.
  const errors = [...stdout.matchAll(/^main\.go:(\d+):(?!.*(?:declared but|imported and) not used)/gm)];
  return [...new Set(errors.map(([, line]) => Number(line)))];
}

test.each(programs)('rejects on the line where Go does: $message', ({ source, message }) => {
  const { diagnostics, file } = analyzed(source);
  const errors = diagnostics.filter(isError);
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
  const { line } = file.positionAt(errors[0].start);
  expect(file.lineText(line)).toContain(`// ${message}`);
  expect([line]).toEqual(linesRejectedByGo(source));
});
