// A `testing/synctest` bubble: goroutines with a clock of their own, which moves only when all of them are durably
// blocked, that is, when nothing but another of them or that clock can let any go on.
//
// Whether that is so follows from where the goroutines stand, not from who is parked, so a run can be repeated on a
// machine that has no scheduler.
import type { Channel } from './channel';
import type { Goroutine } from './goroutine';
import type { Machine } from './machine';
import { Synchronisation } from './observer';
import type { ChannelWait } from './program';
import { mix } from './random';
import { Block, type Integer } from './values';
import { queueAt, WaitQueue } from './wait-queue';
import { blockedArguments, channelOf } from './waits';

const NOW = 0;
const WAITING = 1;

export class Bubble {
  /** Those that have not finished, and those that nobody has waited for since they did. The root is not one. */
  readonly members = new Set<Goroutine>();
  /** The goroutine that `synctest.Test` started. Time stops when it has finished. */
  main: Goroutine | undefined = undefined;
  /** Where the caller of `synctest.Wait` parks, and where the root does until it can move the clock. */
  readonly waiters = new WaitQueue();
  readonly root = new WaitQueue();
  /** The last action found all members blocked, though the scheduler may not have parked them yet. */
  hasSettled = false;
  /** Nanoseconds since the bubble was made, and whether a `synctest.Wait` is under way. */
  private readonly clock: Block;
  /** The member that was last found busy, which most likely still is. */
  private busy: Goroutine | undefined = undefined;

  /** The id of its root, which tells it from others in a stack trace. */
  readonly id: number;

  constructor(private readonly machine: Machine) {
    this.id = machine.goroutine.id;
    this.clock = new Block([0, false], machine.actionCount);
  }

  /** No observer hears of this read. */
  get now(): Integer {
    return this.clock.cells[NOW] as Integer;
  }

  readClock(): Integer {
    this.machine.observer?.synchronise(Synchronisation.AtomicLoad, this.clock, NOW, 1);
    return this.now;
  }

  admit(goroutine: Goroutine): void {
    goroutine.bubble = this;
    this.members.add(goroutine);
  }

  expel(goroutine: Goroutine): void {
    goroutine.bubble = undefined;
    this.members.delete(goroutine);
  }

  /** Says that a member has parked or finished. */
  notice(): void {
    this.machine.signal(this.root);
    this.machine.signal(this.waiters);
  }

  /** Whether every member but `asker` is durably blocked. */
  isIdle(asker: Goroutine): boolean {
    const isBusy = (member: Goroutine): boolean => member !== asker && !this.isBlocked(member);
    if (this.busy !== undefined && isBusy(this.busy)) return false;
    for (const member of this.members) {
      if (!isBusy(member)) continue;
      this.busy = member;
      return false;
    }
    return !this.hasHandover();
  }

  /** Whether it has finished, or cannot go on by itself and waits only for the bubble. */
  isBlocked(member: Goroutine): boolean {
    if (member.frame === undefined) return true;
    const { wait } = member.next;
    if (wait === undefined) return false;
    if (wait.kind === 'channel') {
      const isStuck = (source: ChannelWait['cases'][number]): boolean => {
        const channel = channelOf(this.machine, member, source);
        return channel === null || (channel.bubble === this && !channel.isReady(source.value !== undefined));
      };
      return wait.defaultClause < 0 && wait.cases.every(isStuck);
    }
    const { isDurable } = wait.blocker;
    if (isDurable === undefined) return false;
    const values = blockedArguments(this.machine, member, wait);
    return values !== undefined && isDurable(values, this);
  }

  /** Puts the action after all that the members have done. The bubble must be idle. */
  settle(): void {
    const { observer, goroutine } = this.machine;
    observer?.synchronise(Synchronisation.AtomicStore, this.clock, NOW, 1);
    for (const member of this.members) {
      if (member !== goroutine) observer?.waitedFor(member);
      if (member.frame === undefined) this.members.delete(member);
    }
    this.machine.overwrite(this.clock.cells, WAITING, false);
    this.hasSettled = true;
  }

  /** Returns false if another member is in `synctest.Wait`. */
  beginWait(): boolean {
    const { machine, clock } = this;
    machine.observer?.synchronise(Synchronisation.Contend, clock, WAITING, 1);
    if (clock.cells[WAITING]) return false;
    machine.overwrite(clock.cells, WAITING, true);
    return true;
  }

  /** Moves the clock to when the next sleeper or timer is due. Returns false if there is none. */
  advance(): boolean {
    const { machine } = this;
    const sleepers = [...this.members].flatMap((goroutine) => {
      const { wait } = goroutine.next;
      const values = wait?.kind === 'primitive' && blockedArguments(machine, goroutine, wait);
      const due = values ? wait.blocker.bubbleDeadline?.(values) : undefined;
      return due === undefined ? [] : [{ goroutine, due }];
    });
    if (sleepers.length === 0) return false;
    const { due: time } = sleepers.reduce((first, other) => (other.due < first.due ? other : first));
    machine.overwrite(this.clock.cells, NOW, time);
    // As in Go, those that are due at one instant wake in a random order.
    const salt = mix(machine.seed, machine.actionCount);
    const woken = sleepers.filter(({ due }) => due === time).map(({ goroutine }) => goroutine);
    woken.sort((first, second) => mix(salt, first.id) - mix(salt, second.id));
    for (const { waiter } of woken) machine.signal(waiter?.queue);
    return true;
  }

  /** Where one sleeper parks. */
  queueFor({ id }: Goroutine): WaitQueue {
    return queueAt(this.clock, id);
  }

  /** Whether two members stand at the two ends of one unbuffered channel. */
  private hasHandover(): boolean {
    const senders = new Map<Channel, Goroutine[]>();
    const receivers: [Channel, Goroutine][] = [];
    for (const member of this.members) {
      const { wait } = member.next;
      for (const source of wait?.kind === 'channel' ? wait.cases : []) {
        const channel = channelOf(this.machine, member, source);
        if (channel?.capacity !== 0) continue;
        if (source.value === undefined) receivers.push([channel, member]);
        else if (!senders.get(channel)?.push(member)) senders.set(channel, [member]);
      }
    }
    return receivers.some(([channel, member]) => senders.get(channel)?.some((other) => other !== member));
  }
}
