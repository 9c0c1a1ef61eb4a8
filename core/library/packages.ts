import { checkPackage } from '../language/checker/check';
import type { Importer, Package } from '../language/entities';
import { SourceFile } from '../language/source-file';
import { parsedPackages } from './generated/parsed-packages';
import { unpackTree } from './packed-tree';

const checked = new Map<string, Package>();

/** Gives the packages in the `go` folder, each checked when it is first imported. */
export const libraryImporter: Importer = {
  paths: Object.keys(parsedPackages),

  load(path: string): Package | undefined {
    if (!checked.has(path) && Object.hasOwn(parsedPackages, path)) {
      const { text, tree } = parsedPackages[path];
      const file = new SourceFile(`${path}.go`, text);
      checked.set(path, checkPackage(path, file, unpackTree(tree), libraryImporter, { library: true }));
    }
    return checked.get(path);
  },
};
