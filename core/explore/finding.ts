import type { Program } from '../machine/program';
import type { Profile } from './profile';
import type { Schedule } from './schedules/schedule';
import type { Stall } from './stalls';

/** In the order in which findings are reported. */
export const failureKinds = ['panic', 'deadlock', 'test', 'exit', 'hang', 'race', 'leak'] as const;
export type FailureKind = (typeof failureKinds)[number];

/** `slow` stands for any finding that needs a stall. */
export const ignorables = [...failureKinds, 'slow'] as const;
export type Ignorable = (typeof ignorables)[number];

/** Whether such a failure is a state that goroutines are in, rather than something that an action did. */
export function isStuck(kind: FailureKind): boolean {
  return kind === 'deadlock' || kind === 'leak' || kind === 'hang';
}

/** What the message of a leak says if the goroutine is not blocked, but loops. Traces keep only the message. */
export const OUTLIVES_TEST = 'outlives its test';

/** What the message of a hang says if its first goroutine is blocked, and it is others that loop. */
export const WAITS_FOR_EVER = 'waits for ever';

/** Whether its goroutines never stop running, so that the run does not show the failure: what would follow does. */
export function isEndless({ kind, message }: Pick<Failure, 'kind' | 'message'>): boolean {
  return kind === 'hang' || (kind === 'leak' && message.includes(OUTLIVES_TEST));
}

/** A program, and the test that it was loaded for. */
export interface Subject {
  program: Program;
  test?: string;
}

/** What went wrong in one run. */
export interface Failure {
  kind: FailureKind;
  message: string;
  /** The name of the user's file that `line` is in. */
  file: string;
  line: number;
  /**
   * By position in the run: the action that panics, exits or fails a test, both accesses of a race or, where there
   * is a journal, the last actions of the stuck goroutines.
   */
  actions: number[];
  /** Those that fail, race or are stuck (at most 100). The one that matters most comes first. */
  goroutines: number[];
  /** Time passed while some goroutine could have run. */
  slow: boolean;
}

/** A failure, and the run that has it. It is plain data, so it can pass between threads. */
export interface Finding extends Failure {
  /** Two findings of one kind are the same if they have the same marks. */
  marks: string[];
  /** Findings with a cause in common are reported together. A finding's own key is one of its causes. */
  causes: string[];
  seed: number;
  profile: Profile;
  /** Takes the place of the seed's schedule once that has been shrunk. */
  schedule?: Schedule;
  /** How many actions the run had performed when the failure showed. */
  length: number;
  /** Absent if no goroutine had to be slow. */
  stall?: Stall;
  /** The program chose to fail, as an assertion does, so a generous timeout may be all that is behind it. */
  deliberate: boolean;
  /** The status of an exit that is a failure only if another schedule ends otherwise. */
  usualStatus?: number;
}

export function keyOf({ kind, marks }: Pick<Finding, 'kind' | 'marks'>): string {
  return `${kind} ${marks.join()}`;
}

export function stallOf({ stall }: Pick<Finding, 'stall'>): number {
  return stall?.nanoseconds ?? 0;
}

/** Keeps one run for each distinct finding. Which one does not depend on the order in which they come. */
export class Findings {
  private readonly best = new Map<string, Finding>();

  /** Whether such a finding, from a later seed than any so far, would be kept. */
  wants(key: string, stall: number): boolean {
    const known = this.best.get(key);
    return known === undefined || stall < stallOf(known);
  }

  add(finding: Finding): void {
    const known = this.best.get(keyOf(finding));
    if (!known || (stallOf(finding) - stallOf(known) || finding.seed - known.seed) < 0)
      this.best.set(keyOf(finding), finding);
  }

  all(): Finding[] {
    return [...this.best.values()];
  }
}

/** In the order to report them. Stuck goroutines that only add bystanders to another finding's are left out. */
export function distinct(findings: readonly Finding[]): Finding[] {
  return findings.filter((finding) => !findings.some((other) => isCoreOf(other, finding))).sort(compare);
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

function isCoreOf(core: Finding, finding: Finding): boolean {
  return (
    isStuck(core.kind) &&
    core.kind === finding.kind &&
    core.marks.length < finding.marks.length &&
    (finding.slow || !core.slow) &&
    core.marks.every((mark) => finding.marks.includes(mark))
  );
}
