import type { Cut } from './cut';
import type { Order, Plan } from './plan';
import type { Planner } from './planner';
import { findImpasse } from './witness';

/** A plan being applied: first its undoing, latest first, and then its redoing, earliest first. */
export class Move {
  /** How many of the plan's actions have moved. */
  moved = 0;
  private readonly undoing: Int32Array;
  private readonly redoing: Int32Array;

  constructor(
    private readonly cut: Cut,
    readonly plan: Plan,
  ) {
    if (plan.version !== cut.version) throw new Error('The plan was made at another cut.');
    const { recording } = cut;
    this.undoing = recording.actionsOf(plan.goroutines.filter(({ from, to }) => to < from)).reverse();
    this.redoing = recording.actionsOf(plan.goroutines.filter(({ from, to }) => to > from));
  }

  /** Moves about this many actions. Returns true once the move is complete. */
  advance(actions: number): boolean {
    const { cut, undoing, redoing } = this;
    const end = Math.min(this.plan.moved, this.moved + actions);
    let { moved } = this;
    while (moved < end && moved < undoing.length) moved += cut.undo(undoing[moved]);
    while (moved < end) moved += cut.redo(redoing[moved - undoing.length]);
    this.moved = moved;
    return moved === this.plan.moved;
  }

  /** Gives up. The cut stays where it has got to if a schedule reaches that, and otherwise goes back. */
  stop(): void {
    const { cut, undoing, redoing } = this;
    if (this.moved === this.plan.moved || findImpasse(cut) === undefined) return;
    while (this.moved > undoing.length) this.moved -= cut.undo(redoing[this.moved - undoing.length - 1]);
    while (this.moved > 0) this.moved -= cut.redo(undoing[this.moved - 1]);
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
    this.limits = planner.limitsWithout(frozen, order);
  }

  /** The action that `step` would redo. Absent at the tip, or if all that are left need a frozen goroutine. */
  peek(): number | undefined {
    const { cut, limits } = this;
    const { journal } = cut.recording;
    for (; cut.undone > 0 && this.position < journal.length; this.position++) {
      const action = this.position;
      if (cut.isDone(action)) continue;
      const limit = limits.size === 0 ? undefined : limits.get(journal.goroutine(action));
      if (limit === undefined || cut.recording.indexOf(action) < limit) return action;
    }
    return undefined;
  }

  /** Redoes the next action and returns it. If it is a handover's send, the action after is redone too. */
  step(): number | undefined {
    const action = this.peek();
    if (action !== undefined) this.cut.redo(action);
    return action;
  }

  /** If no schedule reaches the cut that the steps led to, widens it forwards. Returns what that moved. */
  stop(): Plan {
    return settle(this.cut, this.planner.move('forward', [], this.order));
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
    while (this.position >= 0 && !this.cut.isDone(this.position)) this.position--;
    return this.position >= 0 ? this.position : undefined;
  }

  /** Undoes the latest done action and returns it. If it is a handover's receive, the send is undone too. */
  step(): number | undefined {
    const action = this.peek();
    if (action !== undefined) this.cut.undo(action);
    return action;
  }

  /** If no schedule reaches the cut that the steps led to, widens it backwards. Returns what that moved. */
  stop(): Plan {
    return settle(this.cut, this.planner.move('back', [], this.order));
  }
}

function settle(cut: Cut, plan: Plan): Plan {
  new Move(cut, plan).advance(Infinity);
  return plan;
}
