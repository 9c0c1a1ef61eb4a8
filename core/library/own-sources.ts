// revGo's Go, which stands in for parts of the user's GOROOT. The build bundles the `own` and `patches` folders as text.
import { ownFiles, patchFiles } from './generated/own-files';

export interface OwnFile {
  /** `<import path>/<file>`, under a prefix that no file on disk has. */
  name: string;
  text: string;
  imports: string[];
  /** It is used with the standard library of Go 1.N where `from <= N < before`. */
  from: number;
  before: number;
}

/** The files that replace a package whole. Absent if Go's own are used. */
export function replacementOf(path: string, libraryVersion: number): OwnFile[] | undefined {
  const files = filesFor(ownFiles, path, libraryVersion);
  return files.length > 0 ? files : undefined;
}

/** The files whose declarations replace those of the same names in the real package. */
export function patchesOf(path: string, libraryVersion: number): OwnFile[] {
  return filesFor(patchFiles, path, libraryVersion);
}

function filesFor(byPath: Record<string, OwnFile[]>, path: string, version: number): OwnFile[] {
  if (!Object.hasOwn(byPath, path)) return [];
  return byPath[path].filter(({ from, before }) => from <= version && version < before);
}
