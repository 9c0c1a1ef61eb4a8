// Which file on disk, if any, shows each file of the program. Lines mean something only in the text that was compiled,
// so a file that has since changed or gone is served from that text, by a `sourceReference`.
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { baseName } from '../core/debugger/wording';
import type { SourceFile } from '../core/language/source-file';
import type { Program } from '../core/machine/program';
import { readSource } from '../host/read-source';
import { pathFromClient } from './client';
import type { Source, SourceName } from './protocol';

interface Entry {
  file: SourceFile;
  /** Absent for a trace's file that is nowhere on this disk. */
  path: string | undefined;
  reference?: number;
  /** What the editor shows, while that is not saved. */
  unsaved?: string;
  onDisk?: { stamp: string | undefined; text: string | undefined };
  isChangeKnown?: boolean;
}

export interface SourcesOptions {
  /** Where the trace is, if the program came from one. */
  tracePath?: string;
  /** Hears once of each file that stops matching the program. */
  onChange?(path: string): void;
}

/** A trace's file is looked for under this many of the folders that it was in. */
const MOST_FOLDERS_MATCHED = 8;

export class Sources {
  private readonly entries = new Map<SourceFile, Entry>();
  private readonly copies: SourceFile[] = [];

  constructor(
    private readonly program: Program,
    private readonly options: SourcesOptions = {},
  ) {}

  /** The `file` of the custom requests: where it is on this disk, or else where it was when it was recorded. */
  pathOf(file: SourceFile): string {
    return this.entryOf(file).path ?? file.name;
  }

  /** The same for a file that is known by the name that it was compiled under. */
  pathOfName(name: string): string {
    const file = this.userFiles().find((candidate) => candidate.name === name);
    return file ? this.pathOf(file) : name;
  }

  sourceOf(file: SourceFile): Source {
    const entry = this.entryOf(file);
    const { path } = entry;
    const name = baseName(file.name) || 'program.rgo';
    if (path !== undefined && this.currentText(entry) === file.text) return { name, path };
    entry.reference ??= this.copies.push(file);
    return { name, sourceReference: entry.reference, origin: this.options.tracePath ? 'trace' : 'recording' };
  }

  /** One of the user's files, or another that the client has been shown. */
  fileNamed({ path, sourceReference }: SourceName): SourceFile | undefined {
    if (sourceReference) return this.copies[sourceReference - 1];
    if (path === undefined) return undefined;
    const real = realPath(pathFromClient(path));
    const files = this.userFiles();
    // Only a link to the file itself changes its name, and then all have to be looked at.
    const namesakes = [...files, ...this.entries.keys()].filter(
      ({ name }) => baseName(name) === basename(real),
    );
    return [...namesakes, ...files].find((file) => realPath(this.pathOf(file)) === real);
  }

  /** Whether a client that names this file so sees other text than was compiled. */
  isChanged(file: SourceFile, { sourceReference }: SourceName): boolean {
    return !sourceReference && this.currentText(this.entryOf(file)) !== file.text;
  }

  /**
   * From a line of the file as it is now to the same line as it was compiled. Absent between the first change and
   * the last.
   */
  compiledLine(file: SourceFile, name: SourceName, line: number): number | undefined {
    if (!this.isChanged(file, name)) return line;
    const [now, then] = [this.currentText(this.entryOf(file)) ?? '', file.text].map((text) =>
      text.split('\n'),
    );
    if (now.slice(0, line).every((text, index) => text === then[index])) return line;
    const shift = then.length - now.length;
    const isInCommonEnd = now.slice(line - 1).every((text, index) => text === then[line - 1 + shift + index]);
    return isInCommonEnd && line <= now.length ? line + shift : undefined;
  }

  /** With no text, the editor shows what is on disk. */
  noteEdit(path: string, text: string | undefined): void {
    const file = this.fileNamed({ path });
    if (!file) return;
    const entry = this.entryOf(file);
    entry.unsaved = text;
    this.currentText(entry);
  }

  private userFiles(): SourceFile[] {
    return this.program.userPackages.flatMap(({ files }) => files.map(({ source }) => source));
  }

  private entryOf(file: SourceFile): Entry {
    let entry = this.entries.get(file);
    if (!entry) {
      const { tracePath } = this.options;
      const path = tracePath === undefined ? resolve(file.name) : findBesideTrace(tracePath, file);
      this.entries.set(file, (entry = { file, path }));
    }
    return entry;
  }

  private currentText(entry: Entry): string | undefined {
    const { path, file } = entry;
    if (path === undefined) return undefined;
    const stamp = stampOf(path);
    if (!entry.onDisk || entry.onDisk.stamp !== stamp) entry.onDisk = { stamp, text: textAt(path) };
    const text = entry.unsaved ?? entry.onDisk.text;
    // An editor may show other line endings than the file has.
    if (text === file.text || text?.replaceAll('\r', '') === file.text.replaceAll('\r', '')) return file.text;
    if (text !== undefined && !entry.isChangeKnown) {
      entry.isChangeKnown = true;
      this.options.onChange?.(path);
    }
    return text;
  }
}

/**
 * The file where it was when the trace was recorded, if its text is still the same. A trace from CI lands in another
 * checkout, so the end of the file's path is also tried under the trace's folder and those around it.
 */
function findBesideTrace(tracePath: string, { name, text }: SourceFile): string | undefined {
  const folders = [dirname(tracePath)];
  while (dirname(folders[0]) !== folders[0]) folders.unshift(dirname(folders[0]));
  const parts = name.split(/[\\/]/).slice(-MOST_FOLDERS_MATCHED - 1);
  const endings = parts.map((_, index) => parts.slice(index));
  return [
    resolve(dirname(tracePath), name),
    resolve(name),
    ...endings.flatMap((ending) => folders.toReversed().map((folder) => join(folder, ...ending))),
  ].find((path) => stampOf(path) !== undefined && textAt(path) === text);
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

function stampOf(path: string): string | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status && `${status.mtimeMs} ${status.size}`;
  } catch {
    return undefined;
  }
}

function textAt(path: string): string | undefined {
  try {
    return readSource(path).text;
  } catch {
    return undefined;
  }
}
