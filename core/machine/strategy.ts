import type { Goroutine } from './goroutine';
import { DEFAULT_SEED, type Machine } from './machine';
import { Random } from './random';
import type { Scheduler } from './scheduler';
import { TypicalStrategy } from './typical-strategy';

/** The choices that Go leaves open. */
export interface Strategy {
  /**
   * One of `scheduler.runnable`, which is never empty here. If it proves to be blocked it is parked, and this
   * is asked again. `undefined`, allowed while there is a `nextDeadline`, wakes the next sleeper instead.
   */
  pick(scheduler: Scheduler): Goroutine | undefined;
  /** Which of a select's `count` ready cases to take. */
  chooseCase(count: number): number;
  /** Whether one that has just called `runtime.Gosched` may go straight on, as it can with several cores. */
  ignoresYield?(scheduler: Scheduler): boolean;
  /**
   * Whether a goroutine whose lock has just been freed, or a timer that is due, must wait to be picked like any
   * other, so that others can get in ahead of it. Otherwise it acts at once.
   */
  isLate?(scheduler: Scheduler): boolean;
  /** After a `pick`, how many more would give the same goroutine if nobody else started or stopped waiting. */
  certainPicks?(): number;
  /** That many of them were not asked for. */
  skipPicks?(count: number): void;
  noteSpawn?(child: Goroutine): void;
  /** It has been spawned, or has stopped waiting. */
  noteRunnable?(goroutine: Goroutine): void;
}

export function defaultStrategy({ program, seed }: Machine): Strategy {
  return program.library === 'go' && seed === DEFAULT_SEED
    ? new TypicalStrategy(seed)
    : new FairStrategy(seed);
}

const LONGEST_TURN = 16;

/** A goroutine at random, for a turn of a random few actions. */
export class FairStrategy implements Strategy {
  private readonly random: Random;
  private current: Goroutine | undefined = undefined;
  private turnLeft = 0;
  private isAlone = false;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  pick({ runnable }: Scheduler): Goroutine {
    this.isAlone = runnable.length === 1;
    if (this.isAlone) return runnable[0];
    if (this.current === undefined || this.current.runIndex < 0 || --this.turnLeft < 0) {
      const draw = this.random.below(runnable.length * LONGEST_TURN);
      this.current = runnable[Math.floor(draw / LONGEST_TURN)];
      this.turnLeft = draw % LONGEST_TURN;
    }
    return this.current;
  }

  certainPicks(): number {
    return this.isAlone ? Infinity : this.turnLeft;
  }

  skipPicks(count: number): void {
    if (!this.isAlone) this.turnLeft -= count;
  }

  chooseCase(count: number): number {
    return this.random.below(count);
  }
}
