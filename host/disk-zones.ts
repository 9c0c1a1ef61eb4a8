// Go comes with a zip file of time zones. Showing it as a folder gives the same zones on every host, and a trace then
// holds only those that were read.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { VisibleFolder } from './disk';

// A file's header in a zip archive (APPNOTE.TXT, 4.3.7). Go stores the zones uncompressed, one after another.
const SIGNATURE = 0x04034b50;
const SIZE_AT = 18;
const NAME_LENGTH_AT = 26;
const EXTRA_LENGTH_AT = 28;
const HEADER_LENGTH = 30;

/** Absent if this Go has none, as some Linux distributions remove them. */
export function packedZones(goRoot: string): VisibleFolder | undefined {
  const archive = join(goRoot, 'lib', 'time', 'zoneinfo.zip');
  if (!existsSync(archive)) return undefined;
  let unpacked: Map<string, string> | undefined;
  const zones = (): Map<string, string> => (unpacked ??= unpack(readFileSync(archive)));
  return {
    entryAt(names) {
      const zone = zones().get(names.join('/'));
      if (zone !== undefined) return { kind: 'file', size: zone.length, mode: 0o644 };
      const prefix = names.map((name) => `${name}/`).join('');
      const inside = [...zones().keys()].filter((path) => path.startsWith(prefix));
      if (inside.length === 0) return undefined;
      return { kind: 'folder', names: [...new Set(inside.map((path) => path.split('/')[names.length]))] };
    },
    contentsOf: (names) => zones().get(names.join('/')) ?? '',
  };
}

function unpack(archive: Buffer): Map<string, string> {
  const files = new Map<string, string>();
  for (let at = 0; at + HEADER_LENGTH <= archive.length && archive.readUInt32LE(at) === SIGNATURE;) {
    const nameEnd = at + HEADER_LENGTH + archive.readUInt16LE(at + NAME_LENGTH_AT);
    const start = nameEnd + archive.readUInt16LE(at + EXTRA_LENGTH_AT);
    const end = start + archive.readUInt32LE(at + SIZE_AT);
    files.set(
      archive.toString('latin1', at + HEADER_LENGTH, nameEnd),
      archive.toString('latin1', start, end),
    );
    at = end;
  }
  return files;
}
