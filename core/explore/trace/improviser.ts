import type { Actor, Stage } from './stage';
import { Rest } from './steps';

/**
 * Decides what a trace cannot, when it was made by a version with another library or compiler. Each method
 * performs one action, and returns false if there is none to perform. On the same version none is called.
 */
export class Improviser {
  constructor(private readonly stage: Stage) {}

  /** Lets anyone but `waiting` take a step towards the end of the statement or library call that it is in. */
  help(waiting?: Actor): boolean {
    const { stage } = this;
    const helpers = stage.living.filter(
      (actor) => actor !== waiting && stage.restOf(actor) !== Rest.Landmark,
    );
    return this.advanceAny(helpers.filter(isInLibrary)) || this.advanceAny(helpers);
  }

  /** Before time moves on, library calls that are under way go as far as they can. */
  catchUp(): boolean {
    const { stage } = this;
    return this.advanceAny(
      stage.living.filter((actor) => isInLibrary(actor) && stage.deadlineOf(actor) === undefined),
    );
  }

  /** Stands in for a timer's turn, whose name no longer says which: the one that has been due longest fires. */
  playTimer(): boolean {
    const { stage } = this;
    const timers = stage.living.filter(({ goroutine }) => goroutine.system);
    const deadlines = new Map(timers.map((timer) => [timer, stage.deadlineOf(timer) ?? -1]));
    const deadlineOf = (timer: Actor): number => deadlines.get(timer) as number;
    const candidates = stage.hasTimerFired ? timers.filter((timer) => deadlineOf(timer) < 0) : timers;
    return this.advanceAny(candidates.sort((first, second) => deadlineOf(first) - deadlineOf(second)));
  }

  private advanceAny(actors: Actor[]): boolean {
    return actors.some((actor) => this.stage.advance(actor, false));
  }
}

function isInLibrary({ goroutine }: Actor): boolean {
  return goroutine.next.library;
}
