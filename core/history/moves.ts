import type { Cut } from './cut';
import type { GoroutineMove, Order, Plan } from './plan';
import type { Planner } from './planner';
import { finish } from './sliced';
import { Sweep } from './sweep';
import { findImpasse } from './witness';

const MOST_ROWS_AT_ONCE = 1024;

/** Takes goroutines from one count to another: first the undoing, latest first, and then the redoing, earliest first. */
export class Shift {
  private back = true;
  private sweep: Sweep;

  constructor(
    private readonly cut: Cut,
    private readonly moves: readonly GoroutineMove[],
  ) {
    this.sweep = new Sweep(cut.recording, moves, true);
  }

  /** Does about the work of moving this many single actions. Returns true once it is complete. */
  advance(actions: number): boolean {
    const { cut } = this;
    for (let left = actions; left > 0 || this.splitsHandover();) {
      const { sweep } = this;
      const lane = sweep.next(Math.max(1, Math.min(left, MOST_ROWS_AT_ONCE)));
      if (lane !== undefined) {
        left -= cut.moveLane(lane, sweep.reached);
      } else if (this.back) {
        this.back = false;
        this.sweep = new Sweep(cut.recording, this.moves, false);
      } else return true;
    }
    return false;
  }

  /** The way back from wherever it has got to. */
  reversed(): Shift {
    const { cut } = this;
    const doneBy = (id: number): number => cut.recording.lane(id)?.done ?? 0;
    return new Shift(
      cut,
      this.moves.map(({ id, from }) => ({ id, from: doneBy(id), to: from })),
    );
  }

  private splitsHandover(): boolean {
    const { lane, reached } = this.sweep;
    if (lane === undefined) return false;
    const send = this.back ? lane.actions.get(reached) - 1 : lane.actions.get(reached - 1);
    return send >= 0 && this.cut.recording.journal.isHandover(send);
  }
}

/** A plan being applied. */
export class Move {
  private readonly shift: Shift;
  private isComplete = false;

  constructor(
    private readonly cut: Cut,
    readonly plan: Plan,
  ) {
    if (plan.version !== cut.version) throw new Error('The plan was made at another cut.');
    this.shift = new Shift(cut, plan.goroutines);
  }

  /** Moves about this many actions. Returns true once the move is complete. */
  advance(actions: number): boolean {
    return (this.isComplete ||= this.shift.advance(actions));
  }

  /** Gives up. The cut stays where it has got to if a schedule reaches that, and otherwise goes back. */
  stop(): void {
    if (!this.isComplete && finish(findImpasse(this.cut)) !== undefined)
      this.shift.reversed().advance(Infinity);
  }
}

/** Redoes actions in recorded order. */
export class Replay {
  private position: number;
  /** By goroutine, how many actions may be done. Empty if no frozen one is behind. */
  private readonly limits: ReadonlyMap<number, number>;

  constructor(
    private readonly cut: Cut,
    private readonly planner: Planner,
    private readonly order: Order,
    frozen: readonly number[],
  ) {
    this.position = cut.firstUndone();
    this.limits = planner.now(planner.limitsWithout(frozen, order));
  }

  /** The action that `step` would redo. Absent at the tip, or if all that are left need a frozen goroutine. */
  peek(): number | undefined {
    const { cut, limits } = this;
    const { journal } = cut.recording;
    for (; cut.undone > 0 && this.position < journal.length; this.position++) {
      const action = this.position;
      const lane = cut.recording.laneOf(action);
      const limit = limits.size === 0 ? undefined : limits.get(lane.id);
      const isFree = limit === undefined || lane.done < limit;
      if (action === lane.firstUndone && isFree) return action;
      const last = journal.stretchAt(action)?.last ?? action;
      this.position = action < lane.firstUndone ? Math.min(last, lane.firstUndone - 1) : last;
    }
    return undefined;
  }

  /**
   * Redoes the next action, and the others of its stretch up to `last`, and returns the latest of them. If that is a
   * handover's send, the action after is redone too.
   */
  step(last = 0): number | undefined {
    const { cut } = this;
    const action = this.peek();
    if (action === undefined) return undefined;
    const lane = cut.recording.laneOf(action);
    const count = Math.min(
      Math.max(1, last - action + 1),
      (this.limits.get(lane.id) ?? Infinity) - lane.done,
    );
    cut.moveLane(lane, lane.done + count);
    if (cut.recording.journal.isHandover(action)) cut.redo(action + 1);
    return action + count - 1;
  }

  /** If no schedule reaches the cut that the steps led to, widens it forwards. Returns what that moved. */
  stop(): Plan {
    return settle(this.cut, this.planner.now(this.planner.move('forward', [], this.order)));
  }
}

/** Undoes actions against recorded order. */
export class Rewind {
  private position: number;

  constructor(
    private readonly cut: Cut,
    private readonly planner: Planner,
    private readonly order: Order,
  ) {
    this.position = cut.lastDone();
  }

  /** The action that `step` would undo. Absent at the entry. */
  peek(): number | undefined {
    const { recording } = this.cut;
    while (this.position >= 0 && !this.cut.isDone(this.position)) {
      const first = recording.journal.stretchAt(this.position)?.first ?? this.position;
      this.position = Math.max(first, recording.laneOf(first).firstUndone) - 1;
    }
    return this.position >= 0 ? this.position : undefined;
  }

  /**
   * Undoes the latest done action, and the others of its stretch down to `first`. If it is a handover's receive, the
   * send is undone too. Returns about how many single actions that was worth.
   */
  step(first = Infinity): number {
    const { cut } = this;
    const { recording } = cut;
    const action = this.peek();
    if (action === undefined) return 0;
    const lane = recording.laneOf(action);
    const earliest = Math.min(action, Math.max(first, recording.journal.stretchAt(action)?.first ?? action));
    const work = cut.moveLane(lane, lane.done - (action - earliest + 1));
    if (recording.nodeOf(earliest) < earliest) cut.undo(earliest - 1);
    return work;
  }

  /** If no schedule reaches the cut that the steps led to, widens it backwards. Returns what that moved. */
  stop(): Plan {
    return settle(this.cut, this.planner.now(this.planner.move('back', [], this.order)));
  }
}

function settle(cut: Cut, plan: Plan): Plan {
  new Move(cut, plan).advance(Infinity);
  return plan;
}
