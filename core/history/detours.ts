import type { Stretch } from '../machine/stretch';
import { DependenceClosure } from './closure';
import type { Cut } from './cut';
import { Dependence } from './dependence';
import { Draft } from './draft';
import { Shift } from './moves';
import { IntStack } from './node-table';
import type { Direction, GoroutineMove } from './plan';
import { finish } from './sliced';
import { StretchOpener } from './stretch-opener';

/** Moves the cut, and back, where memory has to show another state for a moment. Such a cut needs no witness. */
export class Detours {
  readonly opener: StretchOpener;
  private onStraying: (() => void) | undefined = undefined;

  private readonly dependence: Dependence;

  constructor(private readonly cut: Cut) {
    this.dependence = new Dependence(cut.recording);
    const { machine, journal } = cut.recording;
    this.opener = new StretchOpener(machine, journal, (stretch, work) => this.approach(stretch, work));
  }

  /** Does some work at the cut that the moves lead to. */
  visit<Result>(moves: readonly GoroutineMove[], work: () => Result): Result {
    if (moves.length === 0) return work();
    const { cut } = this;
    return this.opener.keepingCopies(() =>
      cut.keepingVersion(() => {
        const shift = new Shift(cut, moves);
        try {
          shift.advance(Infinity);
          return work();
        } finally {
          shift.reversed().advance(Infinity);
        }
      }),
    );
  }

  /** During this work, the cut is left near each stretch that is looked into. `onStraying` hears just before. */
  straying<Result>(onStraying: () => void, work: () => Result): Result {
    const outer = this.onStraying;
    this.onStraying = onStraying;
    try {
      return work();
    } finally {
      this.onStraying = outer;
    }
  }

  /** Makes memory show that many of a stretch's actions. All that depends on the others must be undone. */
  seek(stretch: Stretch, done: number): void {
    // After a data race, another goroutine may have gone on from a part of the stretch that stays done.
    const followers = stretch.done > 0 && done > 0 ? this.doneFollowers(stretch) : [];
    this.visit(this.closure('back', followers), () => this.opener.seek(stretch, done));
  }

  private approach(stretch: Stretch, work: () => void): void {
    const { cut, onStraying } = this;
    const { recording } = cut;
    const lane = recording.laneOf(stretch.first);
    const index = recording.indexOf(stretch.first);
    const moves = cut.isDone(stretch.first)
      ? this.closure('back', [stretch.first])
      : this.closure('forward', index > 0 ? [lane.actions.get(index - 1)] : []);
    if (onStraying === undefined) return this.visit(moves, work);
    onStraying();
    const { done } = stretch;
    new Shift(cut, moves).advance(Infinity);
    work();
    cut.moveLane(lane, index + done);
  }

  private closure(direction: Direction, actions: number[]): GoroutineMove[] {
    if (actions.length === 0) return [];
    const draft = new Draft(this.cut);
    try {
      finish(new DependenceClosure(draft, this.dependence, direction, 'causal').move(actions));
      return draft.moves();
    } finally {
      draft.setAside();
    }
  }

  private doneFollowers(stretch: Stretch): number[] {
    const { cut } = this;
    const { edges, innerEdges } = cut.recording;
    const inner = innerEdges.get(stretch);
    if (inner === undefined) return [];
    const [nodes, found] = [new Set([...inner.followers.values(), ...inner.junctions]), new IntStack()];
    for (const node of nodes) {
      if (node < 0) for (edges.neighbours(node, true, found); found.length > 0;) nodes.add(found.pop());
    }
    return [...nodes].filter((node) => node >= 0 && cut.isDone(node));
  }
}
