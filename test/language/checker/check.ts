import { expect } from 'vitest';
import { analyze } from '../../../core/language/analyze';
import type { Package } from '../../../core/language/entities';
import { SourceFile } from '../../../core/language/source-file';
import { libraryImporter } from '../../../core/library/packages';

export function analyzed(source: string): Package {
  return analyze(new SourceFile('fixture.rgo', source), libraryImporter);
}

/** Expects exactly these diagnostics, each given by a part of `line: severity code: message`. */
export function check(source: string, ...expected: string[]): Package {
  const pkg = analyzed(source);
  const actual = pkg.diagnostics.map(
    ({ start, severity, code, message }) =>
      `${pkg.files[0].source.positionAt(start).line}: ${severity}${code ? ` ${code}` : ''}: ${message}`,
  );
  expect(actual).toEqual(expected.map((part) => expect.stringContaining(part)));
  return pkg;
}
