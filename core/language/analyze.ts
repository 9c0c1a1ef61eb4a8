import { checkPackage } from './checker/check';
import type { Importer, Package } from './entities';
import { parse } from './parser/parse';
import type { ParseCache } from './parser/parse';
import type { SourceFile } from './source-file';

/** Parses and checks the user's program. Whatever is wrong with it is in `diagnostics`, in source order. */
export function analyze(file: SourceFile, importer: Importer, cache?: ParseCache): Package {
  const { tree, diagnostics } = parse(file, cache);
  const pkg = checkPackage('main', file, tree, importer);
  pkg.diagnostics = [...diagnostics, ...pkg.diagnostics].sort((first, second) => first.start - second.start);
  return pkg;
}
