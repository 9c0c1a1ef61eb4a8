import type { Bubble } from './bubble';
import type { Instruction, Routine, Site } from './program';
import type { Block, Value } from './values';
import type { Waiter } from './wait-queue';

export class Goroutine {
  /** The observer's notes. */
  shadow: unknown = undefined;

  // Undo restores only `frame` and `next`. The rest describes the tip, and all but the clock is the scheduler's.
  /** The time of its last action, from which a sleep counts. */
  clock = 0;
  drawCount = 0;
  stampCount = 0;
  /** How many of its latest actions have only computed. Only a machine with a journal counts them. */
  quietActions = 0;
  /** Its place among the runnable goroutines, or -1. */
  runIndex = -1;
  /** The first of its places in wait queues. */
  waiter: Waiter | undefined = undefined;
  /** Its place among the sleepers, or -1. */
  sleepIndex = -1;
  frozen = false;
  /** The `testing/synctest` bubble that it was started in. */
  bubble: Bubble | undefined = undefined;
  /** What it has put into the standard library's pools, by the block and offset of each. Undo restores the lists. */
  pooled: Map<Block, Value[]> | undefined = undefined;
  /** The function that started it. */
  creator: Routine | undefined = undefined;

  constructor(
    /** From 1 in the order spawned. Timers count down from -1, so that they leave no gaps among the others. */
    readonly id: number,
    /** Absent once it has finished. */
    public frame: Frame | undefined,
    /** Where its next action starts. */
    public next: Instruction,
    /** The function that it started with. */
    readonly routine: Routine,
    /** The user's statement that started it. */
    readonly spawnSite: Site,
    /** Zero for the first goroutine. */
    readonly parent: number,
    /** It stands for a timer: the program cannot count it, and it cannot leak or deadlock. */
    readonly system: boolean,
  ) {}

  inherit({ frame, bubble }: Goroutine): void {
    this.creator = frame?.routine;
    bubble?.admit(this);
  }

  /** Where it stands in the user's code: inside the library, that is the call that led there. */
  get site(): Site {
    return this.next.library ? (this.frame?.userSite ?? this.spawnSite) : this.next.site;
  }
}

/** Where a list of both goroutines and timers keeps this id. */
export function slotOf(id: number): number {
  return id < 0 ? -2 * id - 1 : 2 * id;
}

export class Frame {
  readonly depth: number;

  constructor(
    readonly routine: Routine,
    readonly registers: Value[],
    readonly caller: Frame | undefined,
    /** The caller's instruction that made this frame, and so the caller's position. */
    readonly call: Instruction,
    /** The innermost position in the user's code among the callers. */
    readonly userSite: Site,
    /** The number of the action that made it. */
    readonly born: number,
  ) {
    this.depth = caller === undefined ? 1 : caller.depth + 1;
  }
}

export interface StackEntry {
  frame: Frame;
  site: Site;
}

/** From the innermost frame outwards, the library's included. */
export function* stackOf(goroutine: Goroutine): Generator<StackEntry> {
  let { site } = goroutine.next;
  for (let frame = goroutine.frame; frame; frame = frame.caller) {
    yield { frame, site };
    site = frame.call.site;
  }
}

/** The library function that the user's code called, if this frame is inside one. */
export function libraryEntry(innermost: Frame | undefined): Routine | undefined {
  let entry: Routine | undefined;
  for (let frame = innermost; frame?.routine.library; frame = frame.caller) entry = frame.routine;
  return entry;
}
