// The ways to choose which goroutine acts next. None looks at an observer or at the order in which the
// program's functions came to be compiled, so a seed gives the same run in every process.
import { ActionKind } from '../../machine/action';
import type { Goroutine } from '../../machine/goroutine';
import { mix, type Random } from '../../machine/random';
import type { Scheduler } from '../../machine/scheduler';
import type { Profile } from '../profile';

export interface Picker {
  pick(scheduler: Scheduler): Goroutine;
  /** Whether it is being held back, and so was picked only because no other can run. */
  isDelayed(goroutine: Goroutine): boolean;
}

export function choosePicker(random: Random, profile: Profile): Picker {
  return oneOf(random, pickers)(random, profile);
}

export function oneOf<Item>(random: Random, items: readonly Item[]): Item {
  return items[random.below(items.length)];
}

const pickers: ((random: Random, profile: Profile) => Picker)[] = [
  (random) => new RandomTurns(random, 1),
  (random) => new RandomTurns(random, oneOf(random, [3, 6, 16, 64])),
  (random, profile) => new Pct(random, profile),
  (random, profile) => new Pct(random, profile),
  (random) => new FreshPriorities(random),
  (random) => new SlowLines(random),
  (random) => new SlowLines(random),
  (random, profile) => new LongDelay(random, profile),
];

/** Uniform: any goroutine, for a turn of up to so many actions. */
class RandomTurns implements Picker {
  private current: Goroutine | undefined = undefined;
  private turnLeft = 0;

  constructor(
    protected readonly random: Random,
    private readonly longestTurn: number,
  ) {}

  pick({ runnable }: Scheduler): Goroutine {
    if (this.current === undefined || this.current.runIndex < 0 || --this.turnLeft < 0) {
      this.current = oneOf(this.random, runnable);
      this.turnLeft = this.random.below(this.longestTurn);
    }
    return this.current;
  }

  isDelayed(): boolean {
    return false;
  }
}

/** One goroutine, from one of its actions on, runs only when no other can. */
class LongDelay implements Picker {
  private readonly turns: RandomTurns;
  private readonly victim: number;
  private picksBeforeDelay: number;

  constructor(
    private readonly random: Random,
    { goroutines, length, prelude }: Profile,
  ) {
    this.turns = new RandomTurns(random, oneOf(random, [1, 8]));
    this.victim = 1 + random.below(goroutines);
    const shared = length - prelude;
    this.picksBeforeDelay = random.below(oneOf(random, [1, 8, (2 * shared) / goroutines, shared]));
  }

  pick(scheduler: Scheduler): Goroutine {
    const { runnable } = scheduler;
    const picked = this.turns.pick(scheduler);
    if (picked.id !== this.victim || --this.picksBeforeDelay >= 0 || runnable.length === 1) return picked;
    return runnable[(picked.runIndex + 1 + this.random.below(runnable.length - 1)) % runnable.length];
  }

  isDelayed({ id }: Goroutine): boolean {
    return id === this.victim && this.picksBeforeDelay < 0;
  }
}

/** With more runnable goroutines than this, only so many are compared, which keeps a pick cheap. */
const MOST_COMPARED = 32;
const PRIORITIES = 2 ** 30;

/** Runs the goroutine of highest priority. Each starts with a positive one, and a demoted one is negative. */
abstract class Priorities implements Picker {
  protected readonly priorities = new Map<number, number>();
  private readonly startingOrder: 'random' | 'oldest' | 'newest';
  private demotions = 0;
  private previous: Goroutine | undefined = undefined;
  private previousCount = 0;

  constructor(protected readonly random: Random) {
    this.startingOrder = oneOf(random, ['random', 'random', 'random', 'random', 'oldest', 'newest'] as const);
  }

  pick({ runnable, machine }: Scheduler): Goroutine {
    const { previous } = this;
    if (previous !== undefined && machine.actionCount > this.previousCount) {
      this.afterAction(previous, machine.kind, machine.actionCount);
    }
    const compared = Math.min(runnable.length, MOST_COMPARED);
    const first = runnable.length > compared ? this.random.below(runnable.length - compared + 1) : 0;
    let best = previous !== undefined && previous.runIndex >= 0 ? previous : runnable[first];
    let highest = this.priorityOf(best);
    for (let index = first; index < first + compared; index++) {
      const priority = this.priorityOf(runnable[index]);
      if (priority > highest) {
        best = runnable[index];
        highest = priority;
      }
    }
    this.previousCount = machine.actionCount;
    return (this.previous = best);
  }

  isDelayed(goroutine: Goroutine): boolean {
    return this.priorityOf(goroutine) < 0;
  }

  protected abstract afterAction(goroutine: Goroutine, kind: ActionKind, actionCount: number): void;

  protected demote({ id }: Goroutine): void {
    this.priorities.set(id, -++this.demotions);
  }

  private priorityOf({ id }: Goroutine): number {
    let priority = this.priorities.get(id);
    if (priority === undefined) {
      if (this.startingOrder === 'random') priority = this.random.below(PRIORITIES);
      else priority = this.startingOrder === 'newest' ? Math.abs(id) : PRIORITIES - id;
      this.priorities.set(id, priority);
    }
    return priority;
  }
}

/**
 * Whoever is running at each of a few random points in the run is demoted. Burckhardt, Kothari, Musuvathi and
 * Nagarakatte, "A randomized scheduler with probabilistic guarantees of finding bugs", ASPLOS 2010.
 */
class Pct extends Priorities {
  /** Latest first. */
  private readonly points: number[] = [];

  constructor(random: Random, { length, prelude }: Profile) {
    super(random);
    for (let count = random.below(6); count > 0; count--)
      this.points.push(prelude + 1 + random.below(length - prelude));
    this.points.sort((first, second) => second - first);
  }

  protected afterAction(goroutine: Goroutine, _: ActionKind, actionCount: number): void {
    const { points } = this;
    if (points.length === 0 || actionCount < points[points.length - 1]) return;
    points.pop();
    this.demote(goroutine);
  }
}

/** A goroutine draws a new priority after each operation, so long and short delays are both likely. */
class FreshPriorities extends Priorities {
  private readonly afterEveryAction = this.random.below(2) === 0;

  protected afterAction({ id }: Goroutine, kind: ActionKind): void {
    if (this.afterEveryAction || kind !== ActionKind.Internal)
      this.priorities.set(id, this.random.below(PRIORITIES));
  }
}

/** Demotes whoever comes to one of a random set of places. Its odds do not fall as the run gets longer. */
class SlowLines extends Priorities {
  private readonly salt = this.random.below(PRIORITIES);
  private readonly placeOdds = oneOf(this.random, [3, 5, 10, 25]);
  private readonly visitOdds = oneOf(this.random, [1, 1, 2, 4]);

  /** A server does hundreds of operations in `net/http` for each of the user's, and those would drown them out. */
  private readonly sparesLibraries = this.salt % 4 !== 0;

  protected afterAction(goroutine: Goroutine): void {
    if (this.sparesLibraries && isDeepInLibrary(goroutine)) return;
    const isSlowPlace =
      mix(this.salt + goroutine.next.site.start, goroutine.site.start) % this.placeOdds === 0;
    if (isSlowPlace && this.random.below(this.visitOdds) === 0) this.demote(goroutine);
  }
}

/** Inside a dependency or Go's own library, perhaps by way of a lock or a connection that those use. */
function isDeepInLibrary(goroutine: Goroutine): boolean {
  let { frame } = goroutine;
  while (frame?.routine.grain === 'opaque') frame = frame.caller;
  return frame?.routine.grain === 'synchronisation';
}
