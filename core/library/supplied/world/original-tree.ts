// The files that a run starts with: a few that every Linux has, the working directory, and what the disk shows.
import type { DiskEntry, Process } from '../../../machine/process';

export interface Original {
  mode: number;
  size: number;
  inode: number;
  /** Of a symbolic link. */
  target: string;
  /** Numbered as in own/internal/kernel/devices.go. Zero for anything else. */
  device: number;
}

const DEVICE_MODE = 0o020666;
const FOLDER_MODE = 0o040755;
const REGULAR_TYPE = 0o100000;
const LINK_MODE = 0o120777;
const FOLDER_SIZE = 4096;

const DEVICES = new Map(
  Object.entries({ stdin: 1, stdout: 2, stderr: 3, null: 4, zero: 5, full: 6, random: 7, urandom: 7 }).map(
    ([name, device]) => [`/dev/${name}`, device],
  ),
);

const TEXTS = new Map([
  ['/etc/hosts', '127.0.0.1 localhost\n::1 localhost\n'],
  ['/etc/passwd', 'user:x:1000:1000::/home/user:/bin/sh\n'],
  ['/etc/group', 'user:x:1000:\n'],
]);

const EMPTY_FOLDERS = ['/tmp', '/var/tmp', '/home/user'];

const trees = new WeakMap<Process, OriginalTree>();

export function originalTreeOf(process: Process): OriginalTree {
  let tree = trees.get(process);
  if (!tree) trees.set(process, (tree = new OriginalTree(process)));
  return tree;
}

/** Its paths are absolute, with no `.`, `..` or symbolic link on the way: the kernel has followed those. */
class OriginalTree {
  /** The folders that are there whatever the disk has, with the names in each. */
  private readonly folders = new Map<string, Set<string>>();
  private readonly described = new Map<string, Original | undefined>();

  constructor(private readonly process: Process) {
    for (const path of [...DEVICES.keys(), ...TEXTS.keys()]) this.addName(path);
    for (const path of [...EMPTY_FOLDERS, process.directory]) this.addFolder(path);
  }

  describe(path: string): Original | undefined {
    if (!this.described.has(path)) this.described.set(path, this.describeAfresh(path));
    return this.described.get(path);
  }

  namesIn(path: string): string[] {
    const entry = this.process.disk?.entryAt(path);
    return [...(this.folders.get(path) ?? []), ...(entry?.kind === 'folder' ? entry.names : [])];
  }

  contentsOf(path: string): string {
    return TEXTS.get(path) ?? this.process.disk?.contentsOf(path) ?? '';
  }

  private describeAfresh(path: string): Original | undefined {
    const plain = { size: 0, inode: inodeOf(path), target: '', device: 0 };
    const device = DEVICES.get(path);
    if (device !== undefined) return { ...plain, mode: DEVICE_MODE, device };
    const entry = this.entryAt(path);
    switch (entry?.kind) {
      case 'folder':
        return { ...plain, mode: FOLDER_MODE, size: FOLDER_SIZE };
      case 'file':
        return { ...plain, mode: REGULAR_TYPE | (entry.mode & 0o777), size: entry.size };
      case 'link':
        return entry.target === ''
          ? undefined
          : { ...plain, mode: LINK_MODE, size: entry.target.length, target: entry.target };
      default:
        return undefined;
    }
  }

  private entryAt(path: string): DiskEntry | undefined {
    const text = TEXTS.get(path);
    if (text !== undefined) return { kind: 'file', size: text.length, mode: 0o644 };
    return this.folders.has(path) ? { kind: 'folder', names: [] } : this.process.disk?.entryAt(path);
  }

  private addFolder(path: string): Set<string> {
    let names = this.folders.get(path);
    if (!names) {
      this.folders.set(path, (names = new Set()));
      if (path !== '/') this.addName(path);
    }
    return names;
  }

  private addName(path: string): void {
    const slash = path.lastIndexOf('/');
    this.addFolder(path.slice(0, Math.max(slash, 0)) || '/').add(path.slice(slash + 1));
  }
}

/** A hash of the path, so that it does not depend on who looks first. It is above those of files that a run makes. */
function inodeOf(path: string): number {
  let [high, low] = [0x811c9dc5, 0x01000193];
  for (let at = 0; at < path.length; at++) {
    high = Math.imul(high ^ path.charCodeAt(at), 0x01000193);
    low = Math.imul(low ^ path.charCodeAt(at), 0x5bd1e995) ^ (low >>> 15);
  }
  return ((high >>> 12) + 1) * 2 ** 32 + (low >>> 0);
}
