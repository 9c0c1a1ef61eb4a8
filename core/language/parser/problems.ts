import type { Diagnostic } from '../diagnostic';
import { sourceLimits } from '../limits';
import type { SourceFile, Span } from '../source-file';
import type { Scan } from './scanner';

/** Abandons the declaration being read. */
export class LimitExceeded extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

export function nestedTooDeeply(span: Span): LimitExceeded {
  return new LimitExceeded(span, `nested too deeply: the limit is ${sourceLimits.nesting} levels`);
}

/** The syntax errors of one file. As in Go, a line gets one: any more are likely to follow from it. */
export class Problems {
  private readonly byLine = new Map<number, Diagnostic>();
  private readonly harmless = new Set<number>();
  /** Counts every report, kept or not. */
  count = 0;

  constructor(readonly file: SourceFile) {}

  get isFull(): boolean {
    return this.byLine.size > sourceLimits.errors;
  }

  report({ start, end }: Span, message: string, code = 'syntax'): void {
    this.count++;
    const line = this.lineOf(start);
    if (this.isFull || this.byLine.has(line)) return;
    this.byLine.set(line, { file: this.file, start, end, severity: 'error', message, code });
  }

  /** Reports an error that leaves the tree whole, so that the rest of its function is still checked. */
  reportHarmless(span: Span, message: string): void {
    this.report(span, message);
    this.harmless.add(span.start);
  }

  /** Whether an error between these offsets has left the tree incomplete. */
  hasDamageWithin(start: number, end: number): boolean {
    return this.count > 0 && this.within(start, end).some((error) => !this.harmless.has(error.start));
  }

  /** Counts the reports that are not harmless. */
  get damageCount(): number {
    return this.count - this.harmless.size;
  }

  reportScan(scanned: Scan): Scan {
    for (const problem of scanned.problems) this.report(problem, problem.message);
    return scanned;
  }

  hasAnyWithin(start: number, end: number): boolean {
    return this.count > 0 && this.within(start, end).length > 0;
  }

  /** Withdraws the syntax errors that merely follow from the first in a stretch. */
  keepFirstWithin(start: number, end: number): void {
    if (this.isFull) return;
    for (const { code, start: offset } of this.within(start, end).slice(1)) {
      if (code === 'syntax') this.byLine.delete(this.lineOf(offset));
    }
  }

  private within(start: number, end: number): Diagnostic[] {
    return [...this.byLine.values()]
      .filter((diagnostic) => diagnostic.start >= start && diagnostic.start <= end)
      .sort((first, second) => first.start - second.start);
  }

  lineOf(offset: number): number {
    return this.file.positionAt(offset).line;
  }

  toDiagnostics(): Diagnostic[] {
    const diagnostics = this.within(0, Infinity);
    if (this.isFull) diagnostics[sourceLimits.errors].message = 'too many errors';
    return diagnostics;
  }
}
