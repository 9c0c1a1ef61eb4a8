import { decodeText } from '../language/byte-strings';
import { limitReached } from './endings';

/** What a program is started with. All text holds one byte in each character, like a Go string. */
export interface Process {
  /** The program's name comes first. */
  args: readonly string[];
  /** `NAME=value`. */
  env: readonly string[];
  directory: string;
  /** The next bytes of standard input from an offset, or none at its end. An offset always gives the same bytes. */
  readInput?: (offset: number) => string;
  /** The real files that show through. */
  disk?: Disk;
}

/** Read-only, by absolute path. A path always gives the same answer, so that a run can be repeated. */
export interface Disk {
  entryAt(path: string): DiskEntry | undefined;
  contentsOf(path: string): string;
}

export type DiskEntry =
  | { kind: 'file'; size: number; mode: number }
  | { kind: 'folder'; names: string[] }
  | { kind: 'link'; target: string };

/** All that a run asked of a disk and got an answer to, by path. It is plain data, so that a trace can hold it. */
export interface DiskRecord {
  entries: Record<string, DiskEntry>;
  contents: Record<string, string>;
}

export function diskOf({ entries, contents }: DiskRecord): Disk {
  return {
    entryAt: (path) => (Object.hasOwn(entries, path) ? entries[path] : undefined),
    contentsOf(path) {
      if (Object.hasOwn(contents, path)) return contents[path];
      // The recorded run saw the file but never read it, and this run has taken another course.
      throw limitReached(`the trace does not hold the contents of ${decodeText(path)}`);
    },
  };
}

export const bareProcess: Process = { args: ['main'], env: [], directory: '/' };
