import { failureOfEnding } from '../explore/failures';
import { isStuck, type Failure } from '../explore/finding';
import type { History } from '../history/history';
import { runtimeTypeText } from '../language/type-text';
import type { Channel } from '../machine/channel';
import type { Ending } from '../machine/endings';
import type { Goroutine } from '../machine/goroutine';
import type { Journal } from '../machine/journal';
import { limits } from '../machine/limits';
import type { Machine } from '../machine/machine';
import { Scheduler } from '../machine/scheduler';
import { pendingWait } from '../machine/waits';
import { Pace } from './pace';
import { refusals } from './refusals';
import { count } from './wording';

export interface RunLimits {
  maxActions?: number;
  /** Whether recording more would leave too little memory to move through the history and save it. */
  isHistoryFull?: (history: History) => boolean;
}

/** What is known of the actions that a machine has already performed. */
export interface KnownOutcome {
  ending?: Ending;
  failure?: Failure;
}

export type Status = 'paused' | 'exited' | 'panicked' | 'deadlocked' | 'limit';

const statuses = { exit: 'exited', panic: 'panicked', deadlock: 'deadlocked', limit: 'limit' } as const;

const ACTIONS_BETWEEN_MEMORY_CHECKS = 1 << 15;
/** With more goroutines than this, only running on finds that none can move. */
const MOST_GOROUTINES_TO_TRY = 200;

/** One recording, the means to extend it, and how it ends. A branch makes a new one. */
export class Run {
  readonly machine: Machine;
  readonly journal: Journal;
  readonly scheduler: Scheduler;
  /** Set when a goroutine has come to rest at a breakpoint's instruction. Whoever records clears it. */
  hasArrival = false;
  /** Why nothing more is recorded, although the program could go on. */
  limit: string | undefined = undefined;
  /** How the recording fails, wherever the cut is. */
  failure: Failure | undefined;
  private standstill: Ending | undefined = undefined;
  private isEndingKnown = false;
  private isFailureFinal: boolean;
  private nextLimitCheck = 0;
  private frozen: Goroutine[] = [];
  readonly pace = new Pace();

  constructor(
    readonly history: History,
    private readonly limits: RunLimits,
    played: KnownOutcome = {},
  ) {
    this.machine = history.machine;
    this.journal = history.journal;
    this.scheduler = new Scheduler(this.machine);
    this.machine.onArrival = () => (this.hasArrival = true);
    this.standstill = played.ending;
    this.failure = played.failure;
    this.isFailureFinal = played.ending !== undefined && played.failure !== undefined;
  }

  /** How the recording ends, wherever the cut is. */
  get finalEnding(): Ending | undefined {
    return this.machine.ending ?? this.standstill;
  }

  /** How the run has ended at the cut. */
  get ending(): Ending | undefined {
    return this.history.ending ?? (this.history.atTip ? this.standstill : undefined);
  }

  get status(): Status {
    const { ending } = this;
    if (ending && !this.isIdle) return statuses[ending.kind];
    return this.limit !== undefined && this.history.atTip ? 'limit' : 'paused';
  }

  goroutine(id: number): Goroutine {
    const goroutine = this.journal.goroutineById(id);
    if (!goroutine) throw refusals.unknownGoroutine(id);
    return goroutine;
  }

  channel(id: number): Channel {
    const channel = this.history.channelById(id);
    if (!channel) throw refusals.unknownChannel(id);
    return channel;
  }

  action(id: string): number {
    const action = this.history.find(id);
    if (action === undefined) throw refusals.unknownAction(id);
    return action;
  }

  /** A goroutine that stands at a receive from a channel of signals. */
  get signalWaiter(): Goroutine | undefined {
    return [...this.liveGoroutines()].find((goroutine) =>
      pendingWait(this.machine, goroutine)?.cases.some(
        ({ channel }) => channel && runtimeTypeText(channel.element) === 'os.Signal',
      ),
    );
  }

  /** Nothing can move, but that is no deadlock, as a signal could still come. */
  get isIdle(): boolean {
    return this.ending?.kind === 'deadlock' && this.signalWaiter !== undefined;
  }

  /** The earliest of a goroutine's last few done actions. */
  recentAction(id: number, steps: number): number {
    const done = this.history.doneBy(this.goroutine(id).id);
    if (done === 0) throw refusals.nothingDone(id);
    return this.history.actionAt(id, Math.max(0, done - steps)) as number;
  }

  /** The goroutine's latest done action, or else its spawn. The first goroutine starts from -1. */
  arrivalOf(id: number): number {
    const { history } = this;
    return history.actionAt(id, history.doneBy(id) - 1) ?? history.spawnOf(id) ?? -1;
  }

  /** Those that have started and not finished at the cut, timers aside. */
  *liveGoroutines(): Generator<Goroutine> {
    const { history } = this;
    for (const goroutine of history.atTip ? this.machine.alive.values() : this.journal.goroutines) {
      if (goroutine?.frame && !goroutine.system && history.goroutineExists(goroutine.id)) yield goroutine;
    }
  }

  // The rest is for recording, and so for the tip.

  /** Whether there is room for whatever comes next, which may be the two actions of a handover. */
  hasRoom(): boolean {
    if (this.machine.actionCount < this.nextLimitCheck) return true;
    if (this.limit !== undefined) return false;
    const { isHistoryFull } = this.limits;
    const maxActions = Math.min(this.limits.maxActions ?? Infinity, limits.recordedActions);
    const { recorded } = this.history;
    const kept = 'Everything recorded can still be rolled back, replayed and saved.';
    if (recorded >= maxActions || (recorded === maxActions - 1 && this.canHandOver())) {
      this.limit = `The recording has reached its limit of ${count(maxActions, 'action')}${maxActions < limits.recordedActions ? ' (maxActions)' : ''}. ${kept}`;
    } else if (recorded > 0 && isHistoryFull?.(this.history)) {
      this.limit = `The history has reached its memory limit, at ${count(recorded, 'action')}. ${kept}`;
    }
    if (this.limit !== undefined) return false;
    this.nextLimitCheck = Math.min(maxActions - 1, recorded + ACTIONS_BETWEEN_MEMORY_CHECKS);
    return true;
  }

  /** How many actions may be performed in one go, once `hasRoom` has said yes. */
  get actionsAtOnce(): number {
    return Math.min(this.pace.actions, this.nextLimitCheck - this.machine.actionCount);
  }

  /** Performs the action that the scheduler picks, and perhaps more of a stretch. Returns false if nothing can move. */
  step(runsAhead = false): boolean {
    const { actionCount } = this.machine;
    if (this.scheduler.step(runsAhead ? actionCount + this.actionsAtOnce - 1 : 0)) {
      this.pace.note(this.machine.actionCount - actionCount);
      return true;
    }
    this.standstill = this.scheduler.ending();
    return false;
  }

  /** Finds out, without performing anything, whether actions made by hand have left nothing that can move. */
  noteStandstill(): void {
    const { machine, scheduler } = this;
    if (this.finalEnding || machine.alive.size > MOST_GOROUTINES_TO_TRY) return;
    for (const goroutine of machine.alive.values()) if (scheduler.moves(goroutine).length > 0) return;
    this.standstill = scheduler.ending();
  }

  /** Something from outside may let the goroutines of a deadlock go on. */
  forgetStandstill(): void {
    if (this.standstill?.kind !== 'deadlock') return;
    if (this.failure && isStuck(this.failure.kind)) this.failure = undefined;
    this.standstill = undefined;
    this.isEndingKnown = this.isFailureFinal = false;
  }

  /** Returns the ending the first time that there is one. Call it after recording, before the cut moves. */
  takeNewEnding(): Ending | undefined {
    const ending = this.finalEnding;
    if (!ending || this.isEndingKnown) return undefined;
    this.isEndingKnown = true;
    if (this.isIdle) return undefined;
    if (!this.isFailureFinal) this.failure = failureOfEnding(this.machine, ending) ?? this.failure;
    return ending;
  }

  /** Makes a test that has just failed the run's failure, before the run ends. Returns whether there was one. */
  takeNewTestFailure(): boolean {
    if (this.failure || this.machine.testFailures.length === 0) return false;
    this.failure = failureOfEnding(this.machine, { kind: 'exit', status: 1 });
    return true;
  }

  /** The scheduler knows only the tip, so it is told of frozen goroutines just before it runs. */
  freezeOnly(ids: ReadonlySet<number>): void {
    const { scheduler, machine } = this;
    if (ids.size + this.frozen.length === 0) return;
    for (const goroutine of this.frozen) if (!ids.has(goroutine.id)) scheduler.setFrozen(goroutine, false);
    this.frozen = [...ids].flatMap((id) => machine.alive.get(id) ?? []);
    for (const goroutine of this.frozen) if (!goroutine.frozen) scheduler.setFrozen(goroutine, true);
  }

  private canHandOver(): boolean {
    const sides = [new Set<Channel>(), new Set<Channel>()];
    for (const goroutine of this.machine.alive.values()) {
      const cases = pendingWait(this.machine, goroutine)?.cases ?? [];
      if (cases.some(({ channel, sends }) => channel && sides[Number(!sends)].has(channel))) return true;
      for (const { channel, sends } of cases) if (channel?.capacity === 0) sides[Number(sends)].add(channel);
    }
    return false;
  }
}
