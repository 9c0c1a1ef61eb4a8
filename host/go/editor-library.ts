// Go's own packages, for an editor to read. Unlike a program's, they are the real files with nothing replaced, so
// that a definition opens where Go keeps it, and they are read from disk only when they are imported.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { checkSources } from '../../core/language/checker/check';
import type { Importer, Package } from '../../core/language/entities';
import { SourceFile } from '../../core/language/source-file';
import { listWithImports, problemOf, type ListedPackage, type Listing } from './listing';
import { textOrNothing } from './module-file';
import { minorVersionOf, Toolchain } from './toolchain';

export class EditorLibrary implements Importer {
  readonly paths: string[];
  private readonly checked = new Map<string, Package>();
  private readonly stamp: string;

  private constructor(
    private readonly listing: Listing,
    private readonly goVersion: number,
  ) {
    const usable = [...listing.values()].filter(({ Match, Error, GoFiles }) => Match && !Error && GoFiles);
    this.paths = usable
      .map(({ ImportPath }) => ImportPath)
      .filter((path) => !/(^|\/)(internal|vendor)(\/|$)/.test(path));
    this.stamp = this.stampNow();
  }

  /** The standard library, and other packages as `folder`'s module sees them. Throws a `TargetError`. */
  static async list(folder: string, otherPaths: string[], trusted: boolean): Promise<EditorLibrary> {
    const toolchain = await Toolchain.find({ cwd: folder, trusted });
    return new EditorLibrary(await listWithImports(toolchain, ['std', ...otherPaths]), toolchain.version);
  }

  /** A file of the user's own module has changed since it was listed. */
  get isStale(): boolean {
    return this.stamp !== this.stampNow();
  }

  /** Why a package cannot be loaded, in Go's words or with the cure. */
  problemWith(path: string): string | undefined {
    const listed = this.listing.get(path);
    return listed && problemOf(listed)?.message;
  }

  load(written: string, from?: Package): Package | undefined {
    const importMap = (from && this.listing.get(from.path)?.ImportMap) ?? {};
    const path = Object.hasOwn(importMap, written) ? importMap[written] : written;
    const listed = this.listing.get(path);
    if (!listed?.GoFiles || listed.Error) return undefined;
    if (!this.checked.has(path)) {
      const files = filesOf(listed).map(
        (name) => new SourceFile(name, textOrNothing(name).replace(/^\uFEFF/, '')),
      );
      const origin = listed.Standard ? 'standard' : 'dependency';
      const goVersion = minorVersionOf(listed.Module?.GoVersion) ?? this.goVersion;
      this.checked.set(path, checkSources({ path, origin, goVersion, files }, this, { onDemand: true }));
    }
    return this.checked.get(path);
  }

  private stampNow(): string {
    const editable = [...this.listing.values()].filter(({ Module }) => Module?.Main);
    const paths = editable.flatMap((listed) => [listed.Dir ?? '', ...filesOf(listed)]);
    return paths.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs).join();
  }
}

function filesOf({ Dir = '', GoFiles = [] }: ListedPackage): string[] {
  return GoFiles.map((name) => join(Dir, name));
}
