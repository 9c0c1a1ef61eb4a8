import type { Program } from '../machine/program';
import type { Profile } from './profile';

/** In the order in which findings are reported. */
export const failureKinds = ['panic', 'deadlock', 'test', 'race', 'leak'] as const;
export type FailureKind = (typeof failureKinds)[number];

/** `slow` stands for any finding that needs a slow goroutine. */
export const ignorables = [...failureKinds, 'slow'] as const;
export type Ignorable = (typeof ignorables)[number];

/** A program, and the test that it was loaded for. */
export interface Subject {
  program: Program;
  test?: string;
}

/** What went wrong in one run. */
export interface Failure {
  kind: FailureKind;
  message: string;
  line: number;
  /**
   * By position in the run: the action that panics or fails a test, both accesses of a race or, where there is
   * a journal, the last actions of the stuck goroutines.
   */
  actions: number[];
  /** Those that fail, race or are stuck (at most 100). */
  goroutines: number[];
  /** Time passed while some goroutine could have run. */
  slow: boolean;
}

/** A failure, and the run that has it. It is plain data, so it can pass between threads. */
export interface Finding extends Failure {
  /** Two findings of one kind are the same if they have the same marks. */
  marks: string[];
  seed: number;
  profile: Profile;
  /** How many actions the run had performed when the failure showed. */
  length: number;
}

/** Keeps one run for each distinct finding. Which one does not depend on the order in which they come. */
export class Findings {
  private readonly best = new Map<string, Finding>();

  get size(): number {
    return this.best.size;
  }

  /** Whether such a finding, from a later seed than any so far, would be kept. */
  wants(kind: FailureKind, marks: string[], slow: boolean): boolean {
    const known = this.best.get(keyOf(kind, marks));
    return known === undefined || (known.slow && !slow);
  }

  add(finding: Finding): void {
    const key = keyOf(finding.kind, finding.marks);
    const known = this.best.get(key);
    if (!known || (Number(finding.slow) - Number(known.slow) || finding.seed - known.seed) < 0) {
      this.best.set(key, finding);
    }
  }

  all(): Finding[] {
    return [...this.best.values()];
  }

  /** Those that need no slow goroutine first. A deadlock or leak that only adds bystanders to another is left out. */
  distinct(): Finding[] {
    const all = this.all();
    return all.filter((finding) => !all.some((other) => isCoreOf(other, finding))).sort(compare);
  }
}

function compare(first: Finding, second: Finding): number {
  return (
    Number(first.slow) - Number(second.slow) ||
    failureKinds.indexOf(first.kind) - failureKinds.indexOf(second.kind) ||
    first.seed - second.seed ||
    first.length - second.length ||
    first.line - second.line
  );
}

function keyOf(kind: FailureKind, marks: string[]): string {
  return `${kind} ${marks.join()}`;
}

function isCoreOf(core: Finding, finding: Finding): boolean {
  return (
    (core.kind === 'deadlock' || core.kind === 'leak') &&
    core.kind === finding.kind &&
    core.marks.length < finding.marks.length &&
    (finding.slow || !core.slow) &&
    core.marks.every((mark) => finding.marks.includes(mark))
  );
}
