import { originalOf } from '../history/twins';
import { ActionKind } from '../machine/action';
import type { Frame, Goroutine } from '../machine/goroutine';
import type { Journal } from '../machine/journal';
import type { Instruction } from '../machine/program';
import type { Stretch } from '../machine/stretch';
import type { Value } from '../machine/values';
import type { Breakpoints, Trap, Watch } from './breakpoints';
import { failureText } from './expressions';
import type { Run } from './run';
import { applyPlan, MOVING_SLICE, type Work } from './work';

/** The breakpoints that want to stop one goroutine at one point. */
export interface Hit {
  goroutine: number;
  /** How many of its actions are done there. */
  done: number;
  traps: Trap[];
  description?: string;
}

/** New actions add to hit counts; recorded ones look their hits up; a census does nothing but count. */
export type Pass = 'record' | 'replay' | 'census';

/**
 * Springs the traps of one run. A goroutine hits a breakpoint when it comes to rest before the statement, even if it
 * then blocks for ever; an action hits a watch once it is done.
 */
export class Hits {
  /** By goroutine, in the order found. One action can bring several goroutines to breakpoints. */
  readonly waiting = new Map<number, Hit>();
  /** By goroutine, how many actions it had done when the user last saw it stop. */
  private readonly seen = new Map<number, number>();
  private conditionFailure: string | undefined;

  constructor(
    private readonly run: Run,
    private readonly breakpoints: Breakpoints,
    private readonly log: (text: string) => void,
  ) {}

  get needCensus(): boolean {
    return this.breakpoints.all.some(({ hitCount }) => hitCount?.complete === false);
  }

  /** The oldest hit, or that goroutine's, provided that it still stands there and the breakpoint is still set. */
  take(only?: number): Hit | undefined {
    for (const id of only === undefined ? this.waiting.keys() : [only]) {
      const hit = this.waiting.get(id);
      this.waiting.delete(id);
      const traps = hit?.traps.filter((trap) => this.breakpoints.all.includes(trap)) ?? [];
      if (hit?.done === this.run.history.doneBy(id) && traps.length > 0) return { ...hit, traps };
    }
    return undefined;
  }

  noteSeen(goroutine: number): void {
    this.seen.set(goroutine, this.run.history.doneBy(goroutine));
  }

  /** After a jump, what was hit or seen on the way to the old cut means nothing. */
  forget(): void {
    this.waiting.clear();
    this.seen.clear();
  }

  /** Those that stand at a breakpoint without having been stopped by it: it is new, or they were moved there. */
  unseen(): Set<number> {
    const found = new Set<number>();
    if (this.breakpoints.trapsAt.length === 0) return found;
    for (const { id, next } of this.run.liveGoroutines()) {
      if (next.watched && this.seen.get(id) !== this.run.history.doneBy(id)) found.add(id);
    }
    return found;
  }

  /** Tries the breakpoints where a goroutine stands. Its logpoints had their turn when it arrived. */
  checkStanding(id: number): void {
    const goroutine = this.run.goroutine(id);
    for (const trap of this.breakpoints.trapsAt[goroutine.next.id] ?? []) {
      if (!trap.log) this.spring(trap, goroutine, this.run.arrivalOf(id), 'replay');
    }
  }

  /** The first goroutine arrives at its first statement before any action. */
  checkEntry(pass: Pass): void {
    const { main } = this.run.machine;
    this.arrive(main, this.firstInstruction(main), -1, pass);
  }

  /** Whether `checkAfter` could find that an action stops its own goroutine. */
  couldStop(action: number): boolean {
    return this.run.journal.finish(action).watched || this.watchesOf(action).length > 0;
  }

  /** See `StretchOpener.skip`: it passes over actions that no breakpoint can stop at. */
  skip(action: number, later: boolean): number {
    return this.run.history.stretches.skip(action, later, this.isClear);
  }

  /** Whether no breakpoint is hit before any of its actions, and no watch by one. */
  readonly isClear = (stretch: Stretch, holder: Journal): boolean => {
    const { journal, history } = this.run;
    const { trapsAt, watches } = this.breakpoints;
    if (trapsAt.length > 0 && stretch.edition !== journal.edition) return false;
    return !watches.some((watch) =>
      watch.storage
        ? history.stretches.mayWrite(stretch, holder, watch.storage)
        : watch.matches(this.run, stretch.last),
    );
  };

  /** Call it as soon as the action is done. */
  checkAfter(action: number, pass: Pass): void {
    const { run, breakpoints } = this;
    const { journal } = run;
    const goroutine = journal.performer(action);
    for (const watch of breakpoints.watches) {
      if (watch.matches(run, action)) this.spring(watch, goroutine, action, pass);
    }
    if (journal.kind(action) === ActionKind.Spawn && breakpoints.trapsAt.length > 0) {
      for (const child of run.history.childrenOf(action)) {
        this.arrive(child, this.firstInstruction(child), action, pass);
      }
    }
    const hasEnded = run.machine.ending !== undefined && action === journal.length - 1;
    // An intervention leaves its goroutine where it had already arrived.
    if (!hasEnded && !journal.interventions.has(action))
      this.arrive(goroutine, journal.finish(action), action, pass);
  }

  watchesOf(action: number): readonly Watch[] {
    const { watches } = this.breakpoints;
    return watches.length === 0 ? watches : watches.filter((watch) => watch.matches(this.run, action));
  }

  /** Whether springing it needs the machine to stand at that point. */
  needsState(trap: Trap, position: number, goroutine: number): boolean {
    if (trap.hitCount) return trap.log !== undefined && trap.hitCount.wants(position, goroutine);
    return trap.log !== undefined || isConditional(trap);
  }

  /** `position` is that of the action that brought the goroutine to the trap, or that a watch matches. */
  spring(trap: Trap | Watch, goroutine: Goroutine, position: number, pass: Pass): void {
    const { hitCount, log } = trap;
    const { id } = goroutine;
    this.conditionFailure = undefined;
    if (hitCount === undefined) {
      if (pass === 'census' || !this.holds(trap, goroutine, position)) return;
    } else {
      const counts = pass === (hitCount.complete ? 'record' : 'census');
      if (counts && this.holds(trap, goroutine, position)) hitCount.add(position, id);
      if (pass === 'census' || !hitCount.wants(position, id)) return;
    }
    if (log) return this.log(this.conditionFailure ?? log(registersOf(trap, goroutine), this.run.history));
    const done = this.run.history.doneBy(id);
    const earlier = this.waiting.get(id);
    const hit: Hit = earlier?.done === done ? earlier : { goroutine: id, done, traps: [] };
    if (!hit.traps.includes(trap)) hit.traps.push(trap);
    hit.description ??=
      this.conditionFailure ?? ('describe' in trap ? trap.describe(this.run, position) : undefined);
    this.waiting.set(id, hit);
  }

  /** Numbers the recorded hits of new hit counts. Conditions and stretches need a tour of the recording, which ends at this cut. */
  *takeCensus(): Work {
    const { history } = this.run;
    const uncounted = (): Trap[] =>
      this.breakpoints.all.filter(({ hitCount }) => hitCount?.complete === false);
    for (let traps = uncounted(); traps.length > 0; traps = uncounted()) {
      for (const { hitCount } of traps) hitCount?.reset();
      const tours = traps.some(isConditional) || history.journal.stretches.length > 0;
      const home = tours ? history.saveCut() : undefined;
      if (home) yield* applyPlan(history, history.planEntry());
      yield* this.countRecording(home !== undefined);
      if (home) yield* applyPlan(history, yield* history.planner.toCut(home));
      for (const { hitCount } of traps) if (hitCount) hitCount.complete = true;
    }
  }

  private *countRecording(redoes: boolean): Work {
    const { history } = this.run;
    const replay = redoes ? history.replayInOrder('fifo') : undefined;
    this.checkEntry('census');
    for (let action = 0; action < history.recorded; action++) {
      const first = action;
      action = this.skip(action, true);
      if (replay && !history.isDone(action)) replay.step(action);
      this.checkAfter(action, 'census');
      if (action > first || action % MOVING_SLICE === 0) yield;
    }
    replay?.stop();
  }

  private arrive(goroutine: Goroutine, at: Instruction, position: number, pass: Pass): void {
    if (!at.watched) return;
    for (const trap of this.breakpoints.trapsAt[at.id] as Trap[])
      this.spring(trap, goroutine, position, pass);
  }

  private firstInstruction({ id, next }: Goroutine): Instruction {
    const first = this.run.history.actionAt(id, 0);
    return first === undefined ? next : this.run.journal.start(first);
  }

  /** A condition that fails stops the program, so that the mistake is seen. */
  private holds(trap: Trap, goroutine: Goroutine, position: number): boolean {
    if (trap.onlyOnCall && goroutine.frame?.born !== position) return false;
    try {
      return trap.condition === undefined || trap.condition(registersOf(trap, goroutine), this.run.machine);
    } catch (thrown) {
      this.conditionFailure = `The breakpoint's condition failed: ${failureText(thrown)}`;
      return true;
    }
  }
}

function isConditional({ condition, onlyOnCall }: Trap): boolean {
  return condition !== undefined || onlyOnCall === true;
}

function registersOf(trap: Trap | Watch, goroutine: Goroutine): Value[] {
  if (!('registers' in trap)) return (goroutine.frame as Frame).registers;
  // Inside the stretch that made the frame, a copy stands for it.
  const original = originalOf(trap.registers);
  for (let { frame } = goroutine; frame; frame = frame.caller)
    if (originalOf(frame.registers) === original) return frame.registers;
  return original;
}
