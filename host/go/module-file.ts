// What can be known of a file's surroundings without running `go`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { minorVersionOf } from './toolchain';

export interface EnclosingModule {
  folder: string;
  /** The N of its `go 1.N` line. */
  goVersion: number | undefined;
}

export function moduleAround(start: string): EnclosingModule | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const path = join(folder, 'go.mod');
    if (existsSync(path))
      return { folder, goVersion: minorVersionOf(/^\s*go\s+(\S+)/m.exec(textOrNothing(path))?.[1]) };
    if (dirname(folder) === folder) return undefined;
  }
}

/** The other .go files of a file's folder that Go would look at. */
export function siblingsOf(path: string): string[] {
  const folder = dirname(path);
  try {
    const names = readdirSync(folder).filter((name) => /^[^._].*\.go$/.test(name) && name !== basename(path));
    return names.map((name) => join(folder, name));
  } catch {
    return [];
  }
}

export function textOrNothing(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
