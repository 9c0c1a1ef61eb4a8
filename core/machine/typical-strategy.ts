// Many tests pass only on the schedules that Go usually takes: they expect a goroutine to reach its next wait before one
// that it has just started or woken gets going. So a program on Go's library takes such a schedule unless a seed asks
// for another.
import type { Goroutine } from './goroutine';
import { Random } from './random';
import type { Scheduler } from './scheduler';
import type { Strategy } from './strategy';

/** About how much a goroutine gets done while another processor wakes up. */
const ACTIONS_PER_TURN = 1000;

/**
 * A goroutine runs until it blocks or its turn is over. The rest of its turn goes to the one that it woke or started last,
 * as with `runnext` in Go's scheduler, and after that goroutines run in the order in which they became runnable.
 */
export class TypicalStrategy implements Strategy {
  private readonly random: Random;
  /** Some may have been moved by hand since, and be runnable no more. */
  private readonly queue = new Set<Goroutine>();
  private current: Goroutine | undefined = undefined;
  private next: Goroutine | undefined = undefined;
  private turnLeft = 0;
  private isAlone = false;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  noteRunnable(goroutine: Goroutine): void {
    // Its turn ended when it blocked, even if only timers have run since.
    if (goroutine === this.current) this.current = undefined;
    if (this.next) this.queue.add(this.next);
    this.next = goroutine;
  }

  pick({ runnable }: Scheduler): Goroutine {
    const { current, next, queue } = this;
    this.isAlone = runnable.length === 1;
    const isInTurn = --this.turnLeft >= 0;
    if (isInTurn && current !== undefined && current.runIndex >= 0) return current;
    this.next = undefined;
    if (isInTurn && next !== undefined && next.runIndex >= 0) return (this.current = next);
    for (const last of [next, current]) if (last !== undefined && last.runIndex >= 0) queue.add(last);
    this.turnLeft = ACTIONS_PER_TURN;
    for (const first of queue) {
      queue.delete(first);
      if (first.runIndex >= 0) return (this.current = first);
    }
    return (this.current = runnable[0]);
  }

  certainPicks(): number {
    return this.isAlone && this.queue.size === 0 && this.next === undefined ? Infinity : this.turnLeft;
  }

  skipPicks(count: number): void {
    // One that is alone has turn after turn, and the pick that starts a turn is not part of it.
    const cycle = ACTIONS_PER_TURN + 1;
    this.turnLeft = (((this.turnLeft - count) % cycle) + cycle) % cycle;
  }

  chooseCase(count: number): number {
    return this.random.below(count);
  }
}
