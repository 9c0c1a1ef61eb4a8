import type { Goroutine } from './goroutine';
import type { Block } from './values';

/** Parked goroutines, oldest first. Parking is the scheduler's business: it is no action and is not undone. */
export class WaitQueue {
  first: Waiter | undefined = undefined;
  last: Waiter | undefined = undefined;

  add(goroutine: Goroutine, choice: number): void {
    const waiter: Waiter = {
      goroutine,
      choice,
      caseCount: 1,
      queue: this,
      before: this.last,
      after: undefined,
      sibling: goroutine.waiter,
    };
    if (this.last === undefined) this.first = waiter;
    else this.last.after = waiter;
    this.last = goroutine.waiter = waiter;
  }

  remove({ before, after }: Waiter): void {
    if (before === undefined) this.first = after;
    else before.after = after;
    if (after === undefined) this.last = before;
    else after.before = before;
  }
}

export interface Waiter {
  goroutine: Goroutine;
  /** The select case that waits here. */
  choice: number;
  /** How many of the select's cases it was chosen from. */
  caseCount: number;
  queue: WaitQueue;
  before: Waiter | undefined;
  after: Waiter | undefined;
  /** The same goroutine's place in another queue. */
  sibling: Waiter | undefined;
}

/** The queue of those who wait for a cell to change. */
export function queueAt(block: Block, offset: number): WaitQueue {
  block.waiters ??= new Map();
  let queue = block.waiters.get(offset);
  if (!queue) block.waiters.set(offset, (queue = new WaitQueue()));
  return queue;
}
