import { DependenceClosure } from './closure';
import type { Cut, SavedCut } from './cut';
import { Dependence } from './dependence';
import { Draft } from './draft';
import { explainWidening } from './explain';
import type { Lane } from './lane';
import type { Direction, GoroutineMove, Order, Plan, Widening } from './plan';
import { finish, STEPS_PER_SLICE, type Sliced } from './sliced';
import { Trail, type Step } from './trail';
import { findImpasse } from './witness';

interface Request {
  readonly direction: Direction;
  readonly actions: readonly number[];
  /** Brings the draft to the cut that the move starts from, if that is not the present one. */
  readonly prepare?: (draft: Draft, dependence: Dependence) => Sliced<void>;
  readonly explains?: boolean;
}

interface Outcome {
  readonly plan: Plan;
  /** How many actions moved from the prepared cut. */
  readonly size: number;
  readonly trail: Trail | undefined;
}

/** Thrown by planning that finds the cut or the recording changed between two of its slices. */
export class Outdated extends Error {}

/** Works out moves on a draft of the cut, widening those whose result has no witness. Between slices, it is aside. */
export class Planner {
  /** It remembers what earlier questions found. Absent while one piece of planning has it. */
  private dependence: Dependence | undefined = undefined;
  private isHurried = false;
  private readonly lanes: readonly Lane[];

  constructor(private readonly cut: Cut) {
    this.lanes = cut.recording.lanes;
  }

  /** Does some of its work all at once. */
  now<Result>(planning: Sliced<Result>): Result {
    this.isHurried = true;
    try {
      return finish(planning);
    } finally {
      this.isHurried = false;
    }
  }

  *move(direction: Direction, actions: readonly number[], order: Order): Sliced<Plan> {
    return (yield* this.best({ direction, actions }, order)).plan;
  }

  *chain(direction: Direction, action: number, moved: number, order: Order): Sliced<Step[]> {
    const { trail } = yield* this.best({ direction, actions: [action], explains: true }, order);
    return (trail as Trail).chain(action, moved);
  }

  /** Leaves done only these actions and what they depend on. */
  *causes(actions: readonly number[], order: Order = 'causal'): Sliced<Plan> {
    const prepare = (draft: Draft): Sliced<void> => this.draftEnd(draft, 'back');
    return (yield* this.best({ direction: 'forward', actions, prepare }, order)).plan;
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
  *toCut(saved: SavedCut): Sliced<Plan> {
    const wanted = (lane: Lane): number => Math.min(saved.get(lane.id) ?? 0, lane.actions.length);
    const missing = this.lanes.flatMap((lane) =>
      wanted(lane) > 0 ? [lane.actions.get(wanted(lane) - 1)] : [],
    );
    const surplus = this.lanes.flatMap((lane) =>
      wanted(lane) < lane.actions.length ? [lane.actions.get(wanted(lane))] : [],
    );
    const prepare = (draft: Draft, dependence: Dependence): Sliced<void> =>
      new DependenceClosure(draft, dependence, 'forward', 'causal').move(missing);
    return (yield* this.attempt({ direction: 'back', actions: surplus, prepare }, 'causal')).plan;
  }

  /** By goroutine, how many actions can be done while the frozen ones stay put. Empty if all can. */
  *limitsWithout(frozen: readonly number[], order: Order): Sliced<Map<number, number>> {
    const lanes = frozen.flatMap((id) => this.cut.recording.lane(id) ?? []);
    const actions = lanes.flatMap(({ undone, firstUndone }) => (undone > 0 ? [firstUndone] : []));
    if (actions.length === 0) return new Map();
    const prepare = (draft: Draft): Sliced<void> => this.draftEnd(draft, 'forward');
    const { plan } = yield* this.best({ direction: 'back', actions, prepare }, order);
    const limits = new Map(this.lanes.flatMap(({ id, done }) => [[id, done] as const]));
    for (const { id, to } of plan.goroutines) limits.set(id, to);
    return limits;
  }

  /** `causal` never moves more than `keys` would. */
  private *best(request: Request, order: Order): Sliced<Outcome> {
    const outcome = yield* this.attempt(request, order);
    const { widening } = outcome.plan;
    if (order !== 'causal' || widening === undefined) return outcome;
    const byKeys = yield* this.attempt(request, 'keys');
    return byKeys.size < outcome.size ? { ...byKeys, plan: { ...byKeys.plan, widening } } : outcome;
  }

  private *attempt(request: Request, order: Order): Sliced<Outcome> {
    const { cut } = this;
    const { version } = cut;
    const draft = new Draft(cut);
    const dependence = this.dependence ?? new Dependence(cut.recording);
    this.dependence = undefined;
    const work = this.close(request, order, draft, dependence);
    try {
      for (let steps = 0; ;) {
        const step = work.next();
        if (step.done) {
          this.dependence = dependence;
          return step.value;
        }
        // Setting the draft aside must not take longer than the work between.
        if (this.isHurried || (steps += STEPS_PER_SLICE) < 2 * draft.size) continue;
        steps = 0;
        draft.setAside();
        yield;
        if (cut.version !== version) throw new Outdated('The run moved while a move was being planned.');
        draft.takeUp();
      }
    } finally {
      draft.setAside();
    }
  }

  private *close(
    { direction, actions, prepare, explains }: Request,
    order: Order,
    draft: Draft,
    dependence: Dependence,
  ): Sliced<Outcome> {
    const { cut } = this;
    const trail = explains ? new Trail(cut.recording, direction) : undefined;
    if (prepare) yield* prepare(draft, dependence);
    const closure = new DependenceClosure(draft, dependence, direction, order, trail);
    yield* closure.move(actions);
    const impasse = yield* findImpasse(cut);
    if (impasse !== undefined) yield* closure.widen();
    const widening = impasse && explainWidening(cut.recording, impasse, direction);
    return { plan: this.plan(draft.moves(), widening), size: closure.moved, trail };
  }

  private *draftEnd(draft: Draft, direction: Direction): Sliced<void> {
    const step = direction === 'back' ? -STEPS_PER_SLICE : STEPS_PER_SLICE;
    for (const lane of this.lanes.filter(Boolean)) {
      for (const { length } = lane.actions; ; yield) {
        const done = Math.max(0, Math.min(length, lane.done + step));
        draft.setDone(lane, done);
        if (done === 0 || done === length) break;
      }
    }
  }

  private plan(goroutines: GoroutineMove[], widening: Widening | undefined): Plan {
    const moved = goroutines.reduce((sum, { from, to }) => sum + Math.abs(to - from), 0);
    return { moved, goroutines, widening, version: this.cut.version };
  }
}
