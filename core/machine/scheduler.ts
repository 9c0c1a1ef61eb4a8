import { ActionKind, DEFAULT_CASE } from './action';
import type { Bubble } from './bubble';
import type { Channel } from './channel';
import type { Ending } from './endings';
import type { Frame, Goroutine } from './goroutine';
import type { Intervention } from './intervention';
import type { Machine } from './machine';
import type { ChannelCase, ChannelWait, PrimitiveWait } from './program';
import { Sleepers, wakeTogether } from './sleepers';
import { defaultStrategy, type Strategy } from './strategy';
import type { Waiter } from './wait-queue';
import { blockedArguments, canHandOver, canPerform, channelOf, pendingWait } from './waits';

// Time moves when nothing can run. So that a loop which spins until a deadline ends, work takes a little too.
const BUSY_TICK_NANOSECONDS = 1_000_000;
const ACTIONS_PER_TICK = 100_000;
const ACTIONS_PER_OPERATION = 10;
const ACTIONS_PER_POLL = 100;
/** So that two calls of `time.Now` differ, as they do on a real computer. */
const READING_NANOSECONDS = 50;

/** How many actions each other goroutine gets, at most, while one has yielded. */
const YIELD_ACTIONS = 64;

/** A way for one goroutine to act now. */
export interface WayToAct {
  choice: number;
  /** The other side of an unbuffered channel. */
  partner?: { goroutine: Goroutine; choice: number };
  /** The clock must first move to this time. */
  wakesAt?: number;
}

/**
 * Decides who acts next, at the tip. A goroutine that is picked while blocked is parked, and from then on is
 * found waiting by others and served in turn, as in Go. One machine has one scheduler for good.
 */
export class Scheduler {
  /** The user's goroutines that are not parked, and timers that are late, in no order. Some may prove to be blocked. */
  readonly runnable: Goroutine[] = [];
  /** Hears each answer of the strategy's `pick`. */
  onPick: ((picked: Goroutine | undefined) => void) | undefined = undefined;
  /** Timers that can run. They go first, as they stand for no work of the program's. */
  private readonly timers: Goroutine[] = [];
  private readonly sleepers = new Sleepers();
  private yielded: Goroutine[] = [];
  private yieldEnds = 0;
  private work = 0;
  private readonly readyCases: number[] = [];

  constructor(
    readonly machine: Machine,
    public strategy: Strategy = defaultStrategy(machine),
  ) {
    machine.spawned.length = machine.polls = 0;
    machine.yielded = false;
    for (const goroutine of machine.alive.values()) this.makeRunnable(goroutine);
  }

  /** When the next sleeper or timer is due. */
  get nextDeadline(): number | undefined {
    return this.sleepers.arePending ? this.sleepers.first?.deadline : undefined;
  }

  /**
   * Performs one action, or the two of a handover. Returns false if the run has ended or nothing can move.
   * If nothing needs to hear of each, it may go on with the same goroutine's actions, up to the one with the number given.
   */
  step(lastAction = 0): boolean {
    const { machine, runnable, timers } = this;
    if (machine.ending !== undefined) return false;
    for (;;) {
      if (machine.signalled.length > 0 && this.serveSignals()) return true;
      if (this.yielded.length > 0 && (runnable.length === 0 || machine.actionCount >= this.yieldEnds))
        this.endYields();
      let goroutine: Goroutine | undefined;
      if (timers.length > 0) {
        goroutine = timers[0];
      } else if (runnable.length > 0) {
        goroutine = this.strategy.pick(this);
        this.onPick?.(goroutine);
        const spare = lastAction > machine.actionCount && goroutine ? this.spareActionsOf(goroutine) : 0;
        if (goroutine && spare > 0) {
          const { strategy } = this;
          const most = Math.min(spare, lastAction - machine.actionCount, strategy.certainPicks?.() ?? 0);
          const skipped = this.runAhead(goroutine, Math.max(0, most));
          strategy.skipPicks?.(skipped);
          this.afterAction(goroutine);
          return true;
        }
      }
      if (goroutine === undefined) {
        if (!this.sleepers.arePending) return false;
        this.wakeNextSleeper();
        continue;
      }
      if (this.attempt(goroutine)) return true;
    }
  }

  /** Lets a runnable goroutine act, or parks it and returns false. */
  attempt(goroutine: Goroutine): boolean {
    const { wait } = goroutine.next;
    if (wait === undefined) return this.act(goroutine, 0);
    const acted =
      wait.kind === 'channel' ? this.tryChannels(goroutine, wait) : this.tryPrimitive(goroutine, wait);
    if (!acted) goroutine.bubble?.notice();
    return acted;
  }

  /** How the run has ended, once `step` has returned false. Absent if only frozen goroutines hold it up. */
  ending(): Ending | undefined {
    const { machine } = this;
    if (machine.ending) return machine.ending;
    if (machine.mainStatus !== undefined) return { kind: 'exit', status: machine.mainStatus };
    for (const goroutine of machine.alive.values()) if (goroutine.frozen) return undefined;
    if (machine.userGoroutines > 0) {
      return { kind: 'deadlock', message: 'fatal error: all goroutines are asleep - deadlock!' };
    }
    if (machine.program.package.notation === 'core') return { kind: 'exit', status: 0 };
    return {
      kind: 'deadlock',
      message: 'fatal error: no goroutines (main called runtime.Goexit) - deadlock!',
    };
  }

  /** The ways in which a goroutine could be stepped by hand: none if it is blocked. Changes nothing. */
  moves(goroutine: Goroutine): WayToAct[] {
    const { machine } = this;
    const { wait } = goroutine.next;
    if (goroutine.frame === undefined || machine.ending) return [];
    if (wait?.kind !== 'channel') {
      if (!wait || canPerform(machine, goroutine, 0)) return [{ choice: 0 }];
      const wakesAt = wait.blocker.deadline?.(
        blockedArguments(machine, goroutine, wait) ?? [],
        goroutine,
        machine,
      );
      return wakesAt === undefined ? [] : [{ choice: 0, wakesAt }];
    }
    const moves = wait.cases.flatMap((source, choice): WayToAct[] => {
      if (canPerform(machine, goroutine, choice)) return [{ choice }];
      const partner = this.findPartner(goroutine, source, choice);
      return partner ? [{ choice, partner }] : [];
    });
    // A partner might be late, so it does not rule `default` out; it comes last, as the least likely.
    return canPerform(machine, goroutine, DEFAULT_CASE) ? [...moves, { choice: DEFAULT_CASE }] : moves;
  }

  /** Makes one of the goroutine's `moves`. */
  move(goroutine: Goroutine, { choice, partner, wakesAt }: WayToAct): void {
    if (wakesAt !== undefined) this.advanceClock(wakesAt);
    this.unpark(goroutine);
    if (partner) this.meet(goroutine, choice, partner);
    else this.act(goroutine, choice);
  }

  /** Like `move` for as long as the goroutine only computes, up to `most` actions. Returns false if it cannot. */
  moveAhead(goroutine: Goroutine, most: number): boolean {
    const spare = goroutine.runIndex < 0 ? 0 : Math.min(most - 1, this.spareActionsOf(goroutine));
    if (spare <= 0) return false;
    this.runAhead(goroutine, spare);
    this.afterAction(goroutine);
    return true;
  }

  /** The goroutine keeps its place in any queue. */
  intervene(goroutine: Goroutine, intervention: Intervention): void {
    this.machine.intervene(goroutine, intervention);
    // The channel that it waits on may be the very variable that was set.
    if (intervention.kind === 'edit') this.unpark(goroutine);
    this.afterAction(goroutine);
  }

  /** A frozen goroutine acts only when moved by hand. */
  setFrozen(goroutine: Goroutine, frozen: boolean): void {
    goroutine.frozen = frozen;
    this.unpark(goroutine);
    if (frozen) this.withdraw(goroutine);
  }

  private tryChannels(goroutine: Goroutine, { cases, defaultClause }: ChannelWait): boolean {
    const { machine, readyCases } = this;
    let ready = 0;
    for (let choice = 0; choice < cases.length; choice++) {
      const channel = channelOf(machine, goroutine, cases[choice]);
      const sends = cases[choice].value !== undefined;
      if (channel !== null && (channel.isReady(sends) || parkedPartner(channel, sends) !== undefined)) {
        readyCases[ready++] = choice;
      }
    }
    if (ready > 0) {
      const choice = readyCases[ready === 1 ? 0 : this.strategy.chooseCase(ready)];
      const channel = channelOf(machine, goroutine, cases[choice]) as Channel;
      const partner = parkedPartner(channel, cases[choice].value !== undefined);
      return partner === undefined ? this.act(goroutine, choice) : this.meet(goroutine, choice, partner);
    }
    if (defaultClause >= 0) return this.act(goroutine, DEFAULT_CASE);
    this.withdraw(goroutine);
    for (let choice = 0; choice < cases.length; choice++) {
      const channel = channelOf(machine, goroutine, cases[choice]);
      if (channel === null) continue;
      const queue = cases[choice].value === undefined ? channel.receivers : channel.senders;
      // Cases on one channel share a place in its queue, and each has an even chance of holding it.
      const place = queue.last;
      if (place?.goroutine !== goroutine) queue.add(goroutine, choice);
      else if (this.strategy.chooseCase(++place.caseCount) === 0) place.choice = choice;
    }
    return false;
  }

  private tryPrimitive(goroutine: Goroutine, wait: PrimitiveWait): boolean {
    const values = blockedArguments(this.machine, goroutine, wait);
    if (values === undefined) return this.act(goroutine, 0);
    const deadline = wait.blocker.deadline?.(values, goroutine, this.machine);
    const isDue = deadline !== undefined && deadline <= this.machine.clock;
    if (isDue && !(this.timers[goroutine.runIndex] === goroutine && this.isLate(goroutine)))
      return this.act(goroutine, 0);
    this.withdraw(goroutine);
    if (isDue) {
      goroutine.runIndex = this.runnable.push(goroutine) - 1;
      return false;
    }
    wait.blocker.queue?.(values, goroutine).add(goroutine, 0);
    if (deadline !== undefined) this.sleepers.add(goroutine, deadline, wait.blocker.passive);
    return false;
  }

  /** Lets the longest waiter of a signalled queue act, before anyone can get in ahead of it, unless it is late. */
  private serveSignals(): boolean {
    const { machine } = this;
    const { signalled } = machine;
    for (; signalled.length > 0; signalled.pop()) {
      const waiter = signalled[signalled.length - 1].first;
      if (waiter !== undefined && canPerform(machine, waiter.goroutine, waiter.choice)) {
        this.unpark(waiter.goroutine);
        if (waiter.goroutine.system || !this.isLate(waiter.goroutine))
          return this.act(waiter.goroutine, waiter.choice);
      }
    }
    return false;
  }

  private isLate(goroutine: Goroutine): boolean {
    const { wait } = goroutine.next;
    if (this.strategy.isLate === undefined || wait?.kind !== 'primitive' || !wait.blocker.mayBeLate)
      return false;
    const values = wait.arguments((goroutine.frame as Frame).registers, this.machine);
    return wait.blocker.mayBeLate(values, goroutine) && this.strategy.isLate(this);
  }

  private findPartner(goroutine: Goroutine, source: ChannelCase, choice: number): WayToAct['partner'] {
    const { machine } = this;
    const channel = channelOf(machine, goroutine, source);
    if (channel?.capacity !== 0) return undefined;
    const sends = source.value !== undefined;
    // A select with a `default` meets only one that waits, which none does that has a case ready.
    const mustWait = (goroutine.next.wait as ChannelWait).defaultClause >= 0;
    const canMeet = (other: Goroutine): boolean =>
      other !== goroutine && !(mustWait && pendingWait(machine, other)?.ready);
    for (let waiter = parkedPartner(channel, sends); waiter; waiter = waiter.after) {
      if (canMeet(waiter.goroutine)) return waiter;
    }
    for (const other of [...this.runnable, ...this.yielded]) {
      const { wait } = other.next;
      if (wait?.kind !== 'channel' || wait.defaultClause >= 0 || !canMeet(other)) continue;
      const found = wait.cases.findIndex((_, theirs) =>
        sends
          ? canHandOver(machine, goroutine, choice, other, theirs)
          : canHandOver(machine, other, theirs, goroutine, choice),
      );
      if (found >= 0) return { goroutine: other, choice: found };
    }
    return undefined;
  }

  /** How many more actions the goroutine may take straight after its next one. */
  private spareActionsOf(goroutine: Goroutine): number {
    const { journal, observer, onArrival } = this.machine;
    if (goroutine.next.wait !== undefined || goroutine.bubble !== undefined) return 0;
    if (this.onPick || this.yielded.length > 0 || (!journal && (observer || onArrival))) return 0;
    return Math.min(ACTIONS_PER_TICK - this.work, journal ? journal.roomFor(goroutine) : Infinity) - 1;
  }

  /**
   * Performs the goroutine's next action, and up to `most` more, with the effect of as many steps. Most of a step's
   * cost is the way to the goroutine. Returns how many more it performed.
   */
  private runAhead(goroutine: Goroutine, most: number): number {
    const { machine } = this;
    const first = machine.actionCount;
    machine.spareActions = most;
    machine.perform(goroutine, 0);
    machine.spareActions = 0;
    const skipped = machine.actionCount - first - 1;
    this.work += skipped;
    return skipped;
  }

  private act(goroutine: Goroutine, choice: number): true {
    this.machine.perform(goroutine, choice);
    this.afterAction(goroutine);
    return true;
  }

  private meet(goroutine: Goroutine, choice: number, partner: NonNullable<WayToAct['partner']>): true {
    const other = partner.goroutine;
    this.unpark(other);
    if ((goroutine.next.wait as ChannelWait).cases[choice].value !== undefined) {
      this.machine.handOver(goroutine, choice, other, partner.choice);
    } else {
      this.machine.handOver(other, partner.choice, goroutine, choice);
    }
    this.afterAction(goroutine);
    this.afterAction(other);
    return true;
  }

  private afterAction(goroutine: Goroutine): void {
    const { machine } = this;
    if (goroutine.frame === undefined) this.withdraw(goroutine);
    if (machine.spawned.length > 0) {
      for (const child of machine.spawned) {
        this.strategy.noteSpawn?.(child);
        this.makeRunnable(child);
      }
      machine.spawned.length = 0;
    }
    if (goroutine.bubble !== undefined) this.afterActionIn(goroutine.bubble, goroutine);
    if (machine.yielded) this.giveWay(goroutine);
    if (machine.readingTakesTime) {
      machine.readingTakesTime = false;
      this.advanceClock(machine.clock + READING_NANOSECONDS, this.work);
    }
    this.work += machine.kind === ActionKind.Internal ? 1 : ACTIONS_PER_OPERATION;
    this.work += machine.polls * ACTIONS_PER_POLL;
    machine.polls = 0;
    if (this.work >= ACTIONS_PER_TICK) this.advanceClock(machine.clock + BUSY_TICK_NANOSECONDS);
  }

  private afterActionIn(bubble: Bubble, goroutine: Goroutine): void {
    if (goroutine.frame === undefined) bubble.notice();
    if (!bubble.hasSettled) return;
    bubble.hasSettled = false;
    // They are known to be blocked, so a select with a `default` must now find them waiting.
    for (const member of bubble.members) {
      if (member !== goroutine && member.runIndex >= 0 && bubble.isBlocked(member)) this.attempt(member);
    }
  }

  private giveWay(goroutine: Goroutine): void {
    const { machine, yielded } = this;
    machine.yielded = false;
    if (this.strategy.ignoresYield?.(this)) return;
    this.withdraw(goroutine);
    if (yielded.length === 0) this.yieldEnds = machine.actionCount + YIELD_ACTIONS * this.runnable.length;
    yielded.push(goroutine);
  }

  private endYields(): void {
    const { yielded } = this;
    this.yielded = [];
    // One that was moved by hand meanwhile may have parked since.
    for (const goroutine of yielded) this.unpark(goroutine);
  }

  /** Wakes all the sleepers that are then due. */
  advanceClock(time: number, workLeft = 0): void {
    this.work = workLeft;
    this.machine.clock = Math.max(this.machine.clock, time);
    while ((this.sleepers.first?.deadline ?? Infinity) <= time) this.wakeNextSleeper();
  }

  private wakeNextSleeper(): void {
    const { first } = this.sleepers;
    if (first === undefined) return;
    if (first.deadline > this.machine.clock) {
      // Only a long enough wait makes up for the work before it, or a loop on a 1 ns ticker would take no time.
      const waited = ((first.deadline - this.machine.clock) / BUSY_TICK_NANOSECONDS) * ACTIONS_PER_TICK;
      this.work = waited < this.work ? this.work - Math.ceil(waited) : 0;
      this.machine.clock = first.deadline;
    }
    this.unpark(first.goroutine);
    for (let next = this.sleepers.first; next && wakeTogether(first, next); next = this.sleepers.first)
      this.unpark(next.goroutine);
  }

  private unpark(goroutine: Goroutine): void {
    for (let waiter = goroutine.waiter; waiter !== undefined; waiter = waiter.sibling)
      waiter.queue.remove(waiter);
    goroutine.waiter = undefined;
    if (goroutine.sleepIndex >= 0) this.sleepers.remove(goroutine);
    this.makeRunnable(goroutine);
  }

  private makeRunnable(goroutine: Goroutine): void {
    if (goroutine.runIndex >= 0 || goroutine.frozen || goroutine.frame === undefined) return;
    goroutine.runIndex = (goroutine.system ? this.timers : this.runnable).push(goroutine) - 1;
    if (!goroutine.system) this.strategy.noteRunnable?.(goroutine);
  }

  private withdraw(goroutine: Goroutine): void {
    if (goroutine.runIndex < 0) return;
    const list =
      goroutine.system && this.timers[goroutine.runIndex] === goroutine ? this.timers : this.runnable;
    const last = list.pop() as Goroutine;
    if (last !== goroutine) list[(last.runIndex = goroutine.runIndex)] = last;
    goroutine.runIndex = -1;
  }
}

function parkedPartner(channel: Channel, sends: boolean): Waiter | undefined {
  if (channel.capacity !== 0 || channel.closed) return undefined;
  return sends ? channel.receivers.first : channel.senders.first;
}
