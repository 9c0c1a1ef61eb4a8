import { checkPackage } from './checker/check';
import { isError } from './diagnostic';
import type { Diagnostic } from './diagnostic';
import type { Importer, Package } from './entities';
import { sourceLimits } from './limits';
import { parse } from './parser/parse';
import type { ParseCache } from './parser/parse';
import type { SourceFile } from './source-file';

/** Parses and checks the user's program. Whatever is wrong with it is in `diagnostics`, in source order. */
export function analyze(file: SourceFile, importer: Importer, cache?: ParseCache): Package {
  const { tree, diagnostics: syntaxErrors } = parse(file, cache);
  const pkg = checkPackage('main', file, tree, importer);
  const lineOf = ({ start }: Diagnostic): number => file.positionAt(start).line;
  // The parser repairs what it can, and what the checker thinks of a repair is of no interest.
  const repairedLines = new Set(syntaxErrors.map(lineOf));
  const others = pkg.diagnostics.filter((diagnostic) => !repairedLines.has(lineOf(diagnostic)));
  pkg.diagnostics = [...syntaxErrors, ...others].sort((first, second) => first.start - second.start);
  const firstTooMany = pkg.diagnostics.filter(isError)[sourceLimits.errors];
  if (firstTooMany) {
    const last = { ...firstTooMany, message: 'too many errors', code: 'limit' };
    pkg.diagnostics.splice(pkg.diagnostics.indexOf(firstTooMany), Infinity, last);
  }
  return pkg;
}
