import { Closure } from './closure';
import { Draft, type Cut, type SavedCut } from './cut';
import type { Dependence } from './dependence';
import { explainWidening } from './explain';
import type { Lane } from './lane';
import type { Direction, GoroutineMove, Order, Plan, Widening } from './plan';
import { Trail, type Step } from './trail';
import { findImpasse } from './witness';

interface Request {
  readonly direction: Direction;
  readonly actions: readonly number[];
  /** Brings the draft to the cut that the move starts from, if that is not the present one. */
  readonly prepare?: (draft: Draft) => void;
  readonly explains?: boolean;
}

interface Outcome {
  readonly plan: Plan;
  /** How many actions moved from the prepared cut. */
  readonly size: number;
  readonly trail: Trail | undefined;
}

/** Works out moves on a draft of the cut, widening those whose result has no witness. */
export class Planner {
  private readonly lanes: readonly Lane[];

  constructor(
    private readonly cut: Cut,
    private readonly dependence: Dependence,
  ) {
    this.lanes = cut.recording.lanes;
  }

  move(direction: Direction, actions: readonly number[], order: Order): Plan {
    return this.best({ direction, actions }, order).plan;
  }

  chain(direction: Direction, action: number, moved: number, order: Order): Step[] {
    const { trail } = this.best({ direction, actions: [action], explains: true }, order);
    return (trail as Trail).chain(action, moved);
  }

  causes(actions: readonly number[], order: Order): Plan {
    const prepare = (draft: Draft): void => this.lanes.forEach((lane) => draft.setDone(lane, 0));
    return this.best({ direction: 'forward', actions, prepare }, order).plan;
  }

  toEnd(direction: Direction): Plan {
    const moves = this.lanes.flatMap(({ id, done, actions }) => {
      const to = direction === 'back' ? 0 : actions.length;
      return to === done ? [] : [{ id, from: done, to }];
    });
    return this.plan(
      moves.sort((first, second) => first.id - second.id),
      undefined,
    );
  }

  /** A branch may have added edges that a saved cut crosses. It then loses the actions beyond them. */
  toCut(saved: SavedCut): Plan {
    const wanted = (lane: Lane): number => Math.min(saved.get(lane.id) ?? 0, lane.actions.length);
    const missing = this.lanes.flatMap((lane) =>
      wanted(lane) > 0 ? [lane.actions.get(wanted(lane) - 1)] : [],
    );
    const surplus = this.lanes.flatMap((lane) =>
      wanted(lane) < lane.actions.length ? [lane.actions.get(wanted(lane))] : [],
    );
    const prepare = (draft: Draft): void =>
      new Closure(draft, this.dependence, 'forward', 'causal').move(missing);
    return this.attempt({ direction: 'back', actions: surplus, prepare }, 'causal').plan;
  }

  /** By goroutine, how many actions can be done while the frozen ones stay put. Empty if all can. */
  limitsWithout(frozen: readonly number[], order: Order): Map<number, number> {
    const lanes = frozen.flatMap((id) => this.cut.recording.lane(id) ?? []);
    const actions = lanes.flatMap(({ undone, firstUndone }) => (undone > 0 ? [firstUndone] : []));
    if (actions.length === 0) return new Map();
    const prepare = (draft: Draft): void =>
      this.lanes.forEach((lane) => draft.setDone(lane, lane.actions.length));
    const { plan } = this.best({ direction: 'back', actions, prepare }, order);
    const limits = new Map(this.lanes.flatMap(({ id, done }) => [[id, done] as const]));
    for (const { id, to } of plan.goroutines) limits.set(id, to);
    return limits;
  }

  /** `causal` never moves more than `keys` would. */
  private best(request: Request, order: Order): Outcome {
    const outcome = this.attempt(request, order);
    const { widening } = outcome.plan;
    if (order !== 'causal' || widening === undefined) return outcome;
    const byKeys = this.attempt(request, 'keys');
    return byKeys.size < outcome.size ? { ...byKeys, plan: { ...byKeys.plan, widening } } : outcome;
  }

  private attempt({ direction, actions, prepare, explains }: Request, order: Order): Outcome {
    const { cut } = this;
    const draft = new Draft(cut);
    const trail = explains ? new Trail(cut.recording, direction) : undefined;
    try {
      prepare?.(draft);
      const closure = new Closure(draft, this.dependence, direction, order, trail);
      closure.move(actions);
      const impasse = findImpasse(cut);
      if (impasse !== undefined) closure.widen();
      const widening = impasse && explainWidening(cut.recording, impasse, direction);
      return { plan: this.plan(draft.moves(), widening), size: closure.moved, trail };
    } finally {
      draft.discard();
    }
  }

  private plan(goroutines: GoroutineMove[], widening: Widening | undefined): Plan {
    const moved = goroutines.reduce((sum, { from, to }) => sum + Math.abs(to - from), 0);
    return { moved, goroutines, widening, version: this.cut.version };
  }
}
