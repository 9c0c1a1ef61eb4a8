import { EdgeKind } from './edges';
import { NONE } from './node-table';
import type { Direction } from './plan';
import type { Recording } from './recording';

export interface Step {
  readonly action: number;
  /** The edge that ties it to the step before. */
  readonly kind: EdgeKind;
}

/** An action that `cause` made move, and that took along `count` of its goroutine's, itself included. */
interface Run extends Step {
  readonly count: number;
  readonly cause: number;
}

/** Remembers why each action of a closure moved. */
export class Trail {
  private readonly runsByGoroutine = new Map<number, Run[]>();

  constructor(
    private readonly recording: Recording,
    private readonly direction: Direction,
  ) {}

  note(action: number, count: number, cause: number, kind: EdgeKind): void {
    const goroutine = this.recording.journal.goroutine(action);
    const runs = this.runsByGoroutine.get(goroutine) ?? [];
    this.runsByGoroutine.set(goroutine, runs);
    runs.push({ action, count, cause, kind });
  }

  /** From the action that was asked for to `moved`. Empty if that did not move. */
  chain(requested: number, moved: number): Step[] {
    const steps: Step[] = [];
    let action = moved;
    for (let run = this.runOf(action); run !== undefined; run = this.runOf(action)) {
      if (action !== run.action) steps.push({ action, kind: EdgeKind.Program });
      steps.push(run);
      if ((action = run.cause) === NONE) return steps.reverse();
    }
    // Widening also closes the gaps that earlier moves left, where no moved action is the cause.
    return steps.length === 0 ? [] : [{ action: requested, kind: EdgeKind.Program }, ...steps.reverse()];
  }

  /** A goroutine's runs lie side by side, each farther from the old cut than the one before. */
  private runOf(action: number): Run | undefined {
    const { recording } = this;
    const runs = this.runsByGoroutine.get(recording.journal.goroutine(action)) ?? [];
    const step = this.direction === 'back' ? 1 : -1;
    const depthIn = (run: Run): number => step * (recording.indexOf(action) - recording.indexOf(run.action));
    let low = 0;
    for (let high = runs.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (depthIn(runs[middle]) < 0) low = middle + 1;
      else high = middle;
    }
    return low < runs.length && depthIn(runs[low]) < runs[low].count ? runs[low] : undefined;
  }
}
