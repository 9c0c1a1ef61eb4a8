import type { PlayedGoroutine, TraceStepper } from './stepper';
import { Rest } from './steps';

/** Busy work moves the clock by this much at a time. */
const MOST_LATE_NANOSECONDS = 1_000_000;

/**
 * Decides what a trace cannot, when it was made by a version with another library or compiler. Each method
 * performs one action, and returns false if there is none to perform. On the same version none is called.
 */
export class Fallback {
  constructor(private readonly stepper: TraceStepper) {}

  /** Lets anyone but `waiting` take a step towards the end of the statement or library call that it is in. */
  help(waiting?: PlayedGoroutine): boolean {
    const { stepper } = this;
    const helpers = stepper.living.filter(
      (played) => played !== waiting && stepper.restOf(played) !== Rest.Landmark,
    );
    return this.advanceAny(helpers.filter(isInLibrary)) || this.advanceAny(helpers);
  }

  /** Before time moves on, library calls that are under way go as far as they can. */
  catchUp(): boolean {
    const { stepper } = this;
    return this.advanceAny(
      stepper.living.filter((played) => isInLibrary(played) && stepper.deadlineOf(played) === undefined),
    );
  }

  /** Stands in for a timer's turn, whose name no longer says which: the one that has been due longest fires. */
  playTimer(): boolean {
    const { stepper } = this;
    const timers = stepper.living.filter(({ goroutine }) => goroutine.system);
    const deadlines = new Map(timers.map((timer) => [timer, stepper.deadlineOf(timer) ?? -1]));
    const deadlineOf = (timer: PlayedGoroutine): number => deadlines.get(timer) as number;
    const candidates = stepper.hasTimerFired ? timers.filter((timer) => deadlineOf(timer) < 0) : timers;
    return this.advanceAny(candidates.sort((first, second) => deadlineOf(first) - deadlineOf(second)));
  }

  /** A timer that was started a moment later than recorded is due a moment later too. The first such one goes off. */
  wakeNearlyDue(): boolean {
    const { stepper } = this;
    let first: PlayedGoroutine | undefined;
    let earliest = stepper.clock + MOST_LATE_NANOSECONDS;
    for (const played of stepper.living) {
      const deadline = played.goroutine.system ? stepper.deadlineOf(played) : undefined;
      if (deadline !== undefined && deadline <= earliest) [first, earliest] = [played, deadline];
    }
    return first !== undefined && stepper.advance(first, true);
  }

  private advanceAny(goroutines: PlayedGoroutine[]): boolean {
    return goroutines.some((played) => this.stepper.advance(played, false));
  }
}

function isInLibrary({ goroutine }: PlayedGoroutine): boolean {
  return goroutine.next.library;
}
