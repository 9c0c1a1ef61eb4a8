import { checkSources } from './checker/check';
import { NEWEST_GO_VERSION, type Importer, type Package } from './entities';
import type { ParseCache } from './parser/parse';
import type { SourceFile } from './source-file';

/** Parses and checks a program of one file. Whatever is wrong with it is in `diagnostics`, in source order. */
export function analyze(file: SourceFile, importer: Importer, cache?: ParseCache): Package {
  return checkSources(
    { path: 'main', origin: 'user', goVersion: NEWEST_GO_VERSION, files: [file] },
    importer,
    { onDemand: false, singleFile: true, cache },
  );
}
