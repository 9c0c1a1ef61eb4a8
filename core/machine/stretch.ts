// A goroutine that only computes is not recorded action by action. A stretch of its actions keeps their number, and the
// first old value of each cell that they change, which is enough to undo or redo them all at once. To stand between
// two of them, or to tell what one of them did, the stretch is opened: undone, and run again into a journal of its own.
//
// Only its last action may do more than compute, or come after another goroutine's. That one is never run again.
import type { Frame, Goroutine } from './goroutine';
import type { Journal } from './journal';
import type { Instruction } from './program';

/** When stretches begin and end. It changes what a recording costs, and nothing else. */
export interface StretchSizes {
  /** A journal has this many rows before its first stretch, as a short run gains nothing by them. */
  firstRows: number;
  /** A goroutine's actions in a row that only compute, before a stretch of them begins. */
  warmUp: number;
  /** A stretch ends at this many actions, or sooner if they are slow, so that it is quick to open. */
  actions: number;
  /** An opened stretch is cut into this many shorter ones… */
  parts: number;
  /** …unless it has no more than this many actions. */
  singles: number;
}

export const STRETCH_SIZES: StretchSizes = {
  firstRows: 250_000,
  warmUp: 64,
  actions: 1 << 16,
  parts: 16,
  singles: 1 << 11,
};

const MILLISECONDS = 2;

// Where stretches change much memory, they grow longer to stay within an allowance, up to a point.
const FREE_BYTES = 64 << 20;
const BYTES_PER_ACTION = 0.3;
const MOST_LENGTHENING = 256;

export class Stretch {
  /** The number of its last action. */
  last: number;
  /** How many of its actions memory shows as done. */
  done = 0;
  frameAfter: Frame | undefined = undefined;
  /** None of its actions begins or ends in a frame less deep than this. */
  shallowest: number;
  /** While it is open, all its actions but the last. The frames and blocks that they made there are copies. */
  inner: Journal | undefined = undefined;

  constructor(
    readonly goroutine: Goroutine,
    readonly first: number,
    readonly row: number,
    /** Where its goroutine stood before it. */
    readonly start: Instruction,
    readonly frameBefore: Frame,
    /** No instruction that was watched in this edition of the breakpoints begins any of its actions. */
    readonly edition: number,
  ) {
    this.last = first;
    this.shallowest = frameBefore.depth;
  }

  get count(): number {
    return this.last - this.first + 1;
  }

  get isPartlyDone(): boolean {
    return this.done > 0 && this.done < this.count;
  }
}

/** Says when the stretch that is being recorded should end. */
export class StretchGauge {
  /** Roughly what stretches take up or keep alive. */
  bytes = 0;
  private actions = 0;
  private began = 0;

  constructor(
    readonly sizes: StretchSizes,
    /** Otherwise only the number of actions counts. */
    private readonly adapts: boolean,
  ) {}

  begin(): void {
    this.began = Date.now();
  }

  /** How many more actions it may take before `isFull` is asked. */
  room(count: number): number {
    return this.sizes.actions - (count % this.sizes.actions);
  }

  isFull(count: number, added: number): boolean {
    this.actions += added;
    const size = count / this.sizes.actions;
    if (!this.adapts) return size >= 1;
    const isCostly = this.bytes > FREE_BYTES + this.actions * BYTES_PER_ACTION;
    // The time is slow to ask for, where actions come one by one.
    const time = added > 1 || count % 16 === 0 ? (Date.now() - this.began) / MILLISECONDS : 0;
    return Math.max(size, time) >= (isCostly ? MOST_LENGTHENING : 1);
  }

  /** For the journal of an opened stretch, which repeats this many actions. */
  within(count: number): StretchGauge | undefined {
    const { parts, singles } = this.sizes;
    if (count <= singles) return undefined;
    const actions = Math.max(singles, Math.ceil(count / parts));
    return new StretchGauge({ ...this.sizes, firstRows: 0, warmUp: 0, actions }, false);
  }
}
