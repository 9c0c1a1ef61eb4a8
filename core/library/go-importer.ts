import { checkSources } from '../language/checker/check';
import { NEWEST_GO_VERSION, type Importer, type Package } from '../language/entities';
import { SourceFile } from '../language/source-file';
import { patchesOf, replacementOf } from './own-sources';
import type { ProgramSources, SourceText } from './sources';

/** What Go calls the package of a file that is named by itself. */
const SINGLE_FILE_PATH = 'command-line-arguments';

/** An importer that several programs use, and the sources that it has. None imports a package that it lacks. */
export interface CheckedPackages {
  packages: ProgramSources['packages'];
  importer: Importer;
}

/**
 * Gives the packages of a program that was loaded through `go`, with revGo's own in place of those that it replaces.
 * The user's packages are checked whole, so that their errors are reported. The others are checked as they are used.
 */
export function importerFor(
  { packages, libraryVersion }: Pick<ProgramSources, 'packages' | 'libraryVersion'>,
  shared?: CheckedPackages,
): Importer {
  const checked = new Map<string, Package>();
  const sourceOf = (path: string): ProgramSources['packages'][string] | undefined =>
    Object.hasOwn(packages, path) ? packages[path] : undefined;
  const inProgress = new Set<string>();

  const check = (path: string): Package | undefined => {
    const replacement = replacementOf(path, libraryVersion);
    const source = sourceOf(path);
    if (shared && (replacement || (source && source === shared.packages[path])))
      return shared.importer.load(path);
    if (replacement) {
      const files = replacement.map(sourceFileOf);
      return checkSources({ path, origin: 'own', goVersion: NEWEST_GO_VERSION, files }, importer, {
        onDemand: true,
      });
    }
    if (!source) return undefined;
    const { origin, goVersion } = source;
    const files = source.files.map(sourceFileOf);
    const singleFile = path === SINGLE_FILE_PATH;
    const patches = patchesOf(path, libraryVersion).map(sourceFileOf);
    return checkSources({ path, origin, goVersion, files, patches }, importer, {
      onDemand: origin !== 'user',
      singleFile,
    });
  };

  const importer: Importer = {
    paths: Object.keys(packages),

    load(written: string, from?: Package): Package | undefined {
      const importMap = from && sourceOf(from.path)?.importMap;
      const path = importMap && Object.hasOwn(importMap, written) ? importMap[written] : written;
      // `go` refuses an import cycle, but a damaged trace may hold one.
      if (checked.has(path) || inProgress.has(path)) return checked.get(path);
      inProgress.add(path);
      const found = check(path);
      inProgress.delete(path);
      if (found) checked.set(path, found);
      return found;
    },
  };
  return importer;
}

function sourceFileOf({ name, text }: SourceText): SourceFile {
  return new SourceFile(name, text);
}
