// The real files that a debugged program can read. This is the only code that touches the disk for it, and it never writes.
import { lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { decodeText, encodeText } from '../core/language/byte-strings';
import { limitReached } from '../core/machine/endings';
import type { Disk, DiskEntry, DiskRecord } from '../core/machine/process';
import { packedZones } from './disk-zones';
import { hostLimits, megabytes } from './limits';

export interface RecordingDisk extends Disk {
  /** All that has been read so far. */
  record(): DiskRecord;
}

/** A folder that the program can see. Its methods take the names that lead from it, of which none is `.` or `..`. */
export interface VisibleFolder {
  entryAt(names: string[]): DiskEntry | undefined;
  contentsOf(names: string[]): string;
}

/** Where Go looks for time zones first. */
const ZONES = '/usr/share/zoneinfo';

/** The path that a program sees for one of this machine's. On Windows, `C:\a` becomes `/C:/a`. */
export function simulatedPath(hostPath: string): string {
  const absolute = resolve(hostPath);
  return encodeText(
    absolute.startsWith('/') ? absolute : `/${absolute.split('\\').filter(Boolean).join('/')}`,
  );
}

/** Shows these folders, and time zones. The folders above them hold nothing else. */
export function diskFor(folders: readonly string[], goRoot?: string): RecordingDisk {
  const visible = new Map(folders.map((folder) => [simulatedPath(folder), realFolder(folder)]));
  visible.set(ZONES, (goRoot !== undefined && packedZones(goRoot)) || realFolder(ZONES));
  const entries = new Map<string, DiskEntry | undefined>();
  const contents = new Map<string, string>();
  let bytesRead = 0;

  /** The innermost visible folder that holds a path, and the names that lead from it. */
  const locate = (path: string): [VisibleFolder, string[]] | undefined => {
    const names = namesOf(path);
    for (let count = names.length; count >= 0; count--) {
      const folder = visible.get(`/${names.slice(0, count).join('/')}`);
      if (folder) return [folder, names.slice(count)];
    }
    return undefined;
  };

  const look = (path: string): DiskEntry | undefined => {
    if (!path.startsWith('/') || !namesOf(path).every(isPlainName)) return undefined;
    const prefix = path === '/' ? path : `${path}/`;
    const below = [...visible.keys()].filter((root) => root !== path && root.startsWith(prefix));
    const leadingOn = below.map((root) => root.slice(prefix.length).split('/')[0]);
    const [folder, names] = locate(path) ?? [];
    const found = names && folder?.entryAt(names);
    if (leadingOn.length === 0) return found;
    return {
      kind: 'folder',
      names: [...new Set([...(found?.kind === 'folder' ? found.names : []), ...leadingOn])].sort(),
    };
  };

  const entryAt = (path: string): DiskEntry | undefined => {
    if (!entries.has(path)) entries.set(path, look(path));
    return entries.get(path);
  };

  const contentsOf = (path: string): string => {
    const [entry, place] = [entryAt(path), locate(path)];
    if (entry?.kind !== 'file' || !place) return '';
    if (!contents.has(path)) {
      if (bytesRead + entry.size > hostLimits.diskBytes)
        throw limitReached(
          `with ${decodeText(path)}, the program would have read more than ${megabytes(hostLimits.diskBytes)} of real files`,
        );
      bytesRead += entry.size;
      // The file may have changed since its size was given out.
      contents.set(path, place[0].contentsOf(place[1]).slice(0, entry.size).padEnd(entry.size, '\0'));
    }
    return contents.get(path) as string;
  };

  const record = (): DiskRecord => ({
    entries: Object.fromEntries(
      [...entries].filter((pair): pair is [string, DiskEntry] => pair[1] !== undefined),
    ),
    contents: Object.fromEntries(contents),
  });

  return { entryAt, contentsOf, record };
}

function namesOf(path: string): string[] {
  return path === '/' ? [] : path.split('/').slice(1);
}

/** Windows would take a backslash for a separator, a colon for a stream, and drop dots and spaces at the end. */
function isPlainName(name: string, index: number): boolean {
  if (process.platform === 'win32' && index > 0 && /[\\:]|[. ]$/.test(name)) return false;
  return name !== '' && name !== '.' && name !== '..' && !name.includes('\0');
}

/** Follows no symbolic link inside the folder. The program's kernel does that, among the paths that it can see. */
function realFolder(folder: string): VisibleFolder {
  const hostPath = (names: string[]): string | undefined => {
    let path = realpathSync(folder);
    for (const name of names) {
      if (!lstatSync(path).isDirectory()) return undefined;
      path = join(path, decodeText(name));
    }
    return path;
  };
  const attempt = <Result>(names: string[], read: (path: string) => Result): Result | undefined => {
    try {
      const path = hostPath(names);
      return path === undefined ? undefined : read(path);
    } catch {
      // What cannot be read is not there.
      return undefined;
    }
  };
  return {
    entryAt: (names) => attempt(names, entryOnDisk),
    contentsOf: (names) =>
      attempt(names, (path) => (lstatSync(path).isFile() ? readFileSync(path, 'latin1') : '')) ?? '',
  };
}

/** Devices, pipes and sockets are left out. Files are writable, as in a checkout, even if they lie in Go's module cache. */
function entryOnDisk(path: string): DiskEntry | undefined {
  const status = lstatSync(path);
  if (status.isFile()) return { kind: 'file', size: status.size, mode: status.mode & 0o100 ? 0o755 : 0o644 };
  if (status.isDirectory()) return { kind: 'folder', names: readdirSync(path).map(encodeText).sort() };
  if (!status.isSymbolicLink()) return undefined;
  const target = readlinkSync(path);
  if (process.platform !== 'win32') return { kind: 'link', target: encodeText(target) };
  return {
    kind: 'link',
    target: isAbsolute(target) ? simulatedPath(target) : encodeText(target.replaceAll('\\', '/')),
  };
}
