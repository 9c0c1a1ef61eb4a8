// The files that a search writes. Each path is tried first, so that a long search is not wasted on a bad one.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { traceOfFinding } from '../../core/explore/reproduce';
import { finish } from '../../core/explore/sliced';
import { TraceError } from '../../core/explore/trace/trace';
import type { Program } from '../../core/machine/program';
import { causeOf } from '../../host/file-errors';
import { isMemoryExhausted } from '../../host/memory';
import { TargetError } from '../../host/targets';
import { checkTracePath, writeTrace } from '../../host/trace-file';
import { counted } from './report';
import type { ToldFinding } from './results';

/** Saves the first finding in a file, or each finding in a folder. */
export class TraceSaver {
  /** What could not be saved, and why. */
  readonly problems: string[] = [];
  private readonly isFolder: boolean;
  private readonly saved = new Set<string>();
  private offered = 0;

  constructor(private readonly path: string) {
    this.isFolder = /[\\/]$/.test(path);
    try {
      if (this.isFolder) mkdirSync(path, { recursive: true });
    } catch (error) {
      throw new TraceError(`${path}: cannot make the folder: ${causeOf(error)}`);
    }
    checkTracePath(this.isFolder ? join(path, 'finding.rgotrace') : path);
  }

  save(told: ToldFinding, program: Program): void {
    if (this.offered++ > 0 && !this.isFolder) return;
    const path = this.isFolder ? this.freshPath(told) : this.path;
    try {
      writeTrace(path, finish(traceOfFinding({ program, test: told.test }, told.finding, isMemoryExhausted)));
    } catch (error) {
      if (!(error instanceof TraceError)) throw error;
      this.problems.push(error.message);
      return;
    }
    this.saved.add(path);
    if (this.isFolder) told.trace = path;
  }

  get summary(): string[] {
    if (this.saved.size === 0) return [];
    const what = this.isFolder
      ? counted(this.saved.size, 'trace')
      : `the ${this.offered > 1 ? 'first ' : ''}finding`;
    return [`Saved ${what} in ${this.path}.`];
  }

  private freshPath({ finding: { kind, file, line }, test, package: name }: ToldFinding): string {
    const words = [
      basename(name).replace(/\.r?go$/, ''),
      test,
      kind,
      basename(file).replace(/\.r?go$/, ''),
      line,
    ];
    const stem = [...new Set(words)]
      .filter(Boolean)
      .join('-')
      .replace(/[^\p{L}\p{N}_-]+/gu, '_')
      .slice(-80);
    for (let count = 1; ; count++) {
      const path = join(this.path, `${stem}${count > 1 ? `-${count}` : ''}.rgotrace`);
      if (!this.saved.has(path)) return path;
    }
  }
}

export function writeJunit(path: string, text: string): void {
  try {
    if (/\.r?go$/i.test(path)) throw new TargetError('that is the name of a source file');
    writeFileSync(path, text);
  } catch (error) {
    const cause = error instanceof TargetError ? error.message : causeOf(error);
    throw new TargetError(`${path}: cannot write the JUnit report: ${cause}`);
  }
}
