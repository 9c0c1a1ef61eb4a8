import type { Goroutine } from './goroutine';

interface Sleeper {
  goroutine: Goroutine;
  deadline: number;
  /** Breaks ties as real time would: who fell asleep first wakes first. */
  order: number;
  /** The clock does not jump ahead for its sake alone. */
  passive: boolean;
}

/** A binary heap by deadline, from which a goroutine can also be taken early. */
export class Sleepers {
  private readonly heap: Sleeper[] = [];
  private added = 0;
  private passiveCount = 0;

  get first(): Sleeper | undefined {
    return this.heap[0];
  }

  /** Whether time passing would let any work go on. */
  get arePending(): boolean {
    return this.heap.length > this.passiveCount;
  }

  add(goroutine: Goroutine, deadline: number, passive = false): void {
    if (passive) this.passiveCount++;
    this.settle({ goroutine, deadline, order: this.added++, passive }, this.heap.length);
  }

  remove(goroutine: Goroutine): void {
    if (this.heap[goroutine.sleepIndex].passive) this.passiveCount--;
    const last = this.heap.pop() as Sleeper;
    if (last.goroutine !== goroutine) this.settle(last, goroutine.sleepIndex);
    goroutine.sleepIndex = -1;
  }

  /** Puts a sleeper into the gap at `index`, moving the gap up or down until it fits. */
  private settle(sleeper: Sleeper, index: number): void {
    const { heap } = this;
    while (index > 0 && isEarlier(sleeper, heap[(index - 1) >> 1])) {
      this.place(heap[(index - 1) >> 1], index);
      index = (index - 1) >> 1;
    }
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && isEarlier(heap[child + 1], heap[child])) child++;
      if (!isEarlier(heap[child], sleeper)) break;
      this.place(heap[child], index);
      index = child;
    }
    this.place(sleeper, index);
  }

  private place(sleeper: Sleeper, index: number): void {
    this.heap[index] = sleeper;
    sleeper.goroutine.sleepIndex = index;
  }
}

/** Goroutines that began equal sleeps at one instant would, in real time, wake in any order and overlap. */
export function wakeTogether(first: Sleeper, second: Sleeper): boolean {
  const [one, other] = [first.goroutine, second.goroutine];
  return first.deadline === second.deadline && one.clock === other.clock && !one.system && !other.system;
}

function isEarlier(first: Sleeper, second: Sleeper): boolean {
  return (
    first.deadline < second.deadline || (first.deadline === second.deadline && first.order < second.order)
  );
}
