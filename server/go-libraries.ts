// Asks `go` for the packages that the built-in library lacks, once for each folder and set of imports.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { EditorLibrary } from '../host/go/editor-library';
import { TargetError } from '../host/target-error';
import { pathOf } from './requests';

/** The library, or why there is none. */
export type GoLibrary = EditorLibrary | string;

/** After this long, a failure is tried again: the user may have installed Go or downloaded the module. */
const retryMilliseconds = 5000;
const mostKept = 8;

export class GoLibraries {
  private readonly known = new Map<string, { library: Promise<GoLibrary>; time: number }>();

  constructor(
    /** A workspace's go.mod can name a toolchain to run, so `go` is run only if the user trusts it. */
    private readonly trusted: boolean,
  ) {}

  async libraryFor(uri: string, importPaths: string[]): Promise<GoLibrary> {
    const folder = folderOf(uri);
    const paths = importPaths.filter(isPlainPath);
    for (const [key, { library, time }] of this.known) {
      const found = key.startsWith(`${folder}\0`) ? await library : undefined;
      if (found === undefined) continue;
      const isRecent = Date.now() - time < retryMilliseconds;
      const asked = key.split('\0');
      const serves = (path: string): boolean =>
        (typeof found !== 'string' && found.paths.includes(path)) || (isRecent && asked.includes(path));
      if (typeof found === 'string' ? isRecent : paths.every(serves) && !found.isStale) return found;
    }
    const library = EditorLibrary.list(folder, paths, this.trusted).catch((error: unknown) => {
      if (error instanceof TargetError) return error.message;
      throw error;
    });
    const key = [folder, '', ...paths].join('\0');
    this.known.delete(key);
    this.known.set(key, { library, time: Date.now() });
    if (this.known.size > mostKept) this.known.delete([...this.known.keys()][0]);
    return library;
  }
}

/** A file that is not saved yet lies in no module. */
function folderOf(uri: string): string {
  const path = pathOf(uri);
  return path !== undefined && existsSync(dirname(path)) ? dirname(path) : homedir();
}

/** What `go list` would take for a pattern, a folder or a file is no import path. */
function isPlainPath(path: string): boolean {
  return /^\w[\w.~+/-]*$/.test(path) && !/\.\.|^(all|std|cmd|tool|work|main|C|unsafe)$/.test(path);
}
