import type { Goroutine } from './goroutine';
import { Random } from './random';
import type { Scheduler } from './scheduler';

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
  noteSpawn?(child: Goroutine): void;
}

const LONGEST_TURN = 16;

/** The default: a goroutine at random, for a turn of a random few actions. */
export class FairStrategy implements Strategy {
  private readonly random: Random;
  private current: Goroutine | undefined = undefined;
  private turnLeft = 0;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  pick({ runnable }: Scheduler): Goroutine {
    if (runnable.length === 1) return runnable[0];
    if (this.current === undefined || this.current.runIndex < 0 || --this.turnLeft < 0) {
      const draw = this.random.below(runnable.length * LONGEST_TURN);
      this.current = runnable[Math.floor(draw / LONGEST_TURN)];
      this.turnLeft = draw % LONGEST_TURN;
    }
    return this.current;
  }

  chooseCase(count: number): number {
    return this.random.below(count);
  }
}
