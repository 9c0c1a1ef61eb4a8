import type { Type } from '../language/types';
import { ActionKind, DEFAULT_CASE, Draw } from './action';
import type { Bubble } from './bubble';
import type { Conduit } from './conduits';
import { fatalError, limitReached, Panic } from './endings';
import { libraryEntry } from './goroutine';
import { zeroValue } from './layout';
import { limits } from './limits';
import type { Machine } from './machine';
import type { ChannelWait, Instruction, Site } from './program';
import type { Integer, Value } from './values';
import { WaitQueue } from './wait-queue';

const LENGTH = 0;
const CLOSED = 1;

export class Channel {
  /** The observer's notes. */
  shadow: unknown = undefined;
  /** Its length and whether it is closed. Undo restores these two; the rest describes the tip. */
  readonly state: Value[] = [0, false];
  readonly senders = new WaitQueue();
  readonly receivers = new WaitQueue();
  /** The synctest bubble that made it, outside which it may not be used. */
  bubble: Bubble | undefined = undefined;
  /** From Go 1.23, `len` and `cap` of a timer's channel are zero. */
  hidesBuffer = false;
  /** Set if it carries a connection, a pipe or the like. */
  conduit: Conduit | undefined = undefined;
  private buffer: Value[] = [];
  private head = 0;

  constructor(
    readonly id: number,
    /** The variable or field that it was made for, or the library function that made it. May be empty. */
    public name: string,
    readonly element: Type,
    /** `Infinity` if unbounded. */
    readonly capacity: number,
    /** Absent only for `tau`. */
    readonly site: Site | undefined,
    readonly madeByLibrary: boolean,
  ) {}

  get length(): number {
    return this.state[LENGTH] as number;
  }

  get closed(): boolean {
    return this.state[CLOSED] as boolean;
  }

  /** The messages queued at the tip, oldest first. */
  get queued(): Value[] {
    return this.buffer.slice(this.head);
  }

  /** Whether an operation can go ahead with no partner, if only to panic. */
  isReady(sends: boolean): boolean {
    if (this.closed) return true;
    return sends ? this.length < this.capacity : this.length > 0 || this === TAU;
  }

  enqueue(value: Value): void {
    this.buffer.push(value);
  }

  dequeue(): Value {
    const value = this.buffer[this.head];
    this.buffer[this.head++] = undefined;
    if (this.head >= 64 && this.head * 2 >= this.buffer.length) {
      this.buffer = this.buffer.slice(this.head);
      this.head = 0;
    }
    return value;
  }
}

/** Always ready to be received from, which is a silent step. */
export const TAU = new Channel(0, 'tau', { kind: 'struct', fields: [] }, 0, undefined, false);

export function makeChannel(
  machine: Machine,
  at: Instruction,
  name: string,
  element: Type,
  capacity: number,
): Channel {
  const id = machine.recorded(machine.lastChannelId + 1, Draw.ChannelId);
  machine.lastChannelId = Math.max(machine.lastChannelId, id);
  const { frame } = machine.goroutine;
  const keepsName = !at.library || frame?.routine.package?.origin === 'dependency';
  const shownName = keepsName ? name : (libraryEntry(frame)?.name ?? name);
  const channel = new Channel(id, shownName, element, capacity, machine.userSite(at), at.library);
  channel.bubble = machine.goroutine.bubble;
  machine.account(300);
  if (machine.kind === ActionKind.Internal) machine.mark(ActionKind.Make, at);
  machine.observer?.makeChannel(channel);
  return channel;
}

export function closeChannel(machine: Machine, channel: Channel | null): void {
  if (channel === null) throw new Panic('close of nil channel');
  if (channel.bubble !== undefined) checkBubble(machine, channel, 'close of');
  if (channel.closed) {
    machine.observer?.sawClosed(channel, 'panic');
    throw new Panic('close of closed channel');
  }
  machine.overwrite(channel.state, CLOSED, true);
  machine.kind = ActionKind.Close;
  machine.observer?.close(channel);
  machine.signal(channel.receivers);
  machine.signal(channel.senders);
}

export function channelLength(machine: Machine, channel: Channel | null): number {
  if (channel === null || channel.capacity === 0 || channel.hidesBuffer) return 0;
  machine.observer?.look(channel);
  return channel.length;
}

export function channelCapacity(channel: Channel | null): Integer {
  if (channel === null || channel.hidesBuffer) return 0;
  return channel.capacity === Infinity ? 2n ** 63n - 1n : channel.capacity;
}

function checkBubble({ goroutine }: Machine, { bubble }: Channel, use: string): void {
  if (bubble !== goroutine.bubble)
    throw fatalError(`${use} synctest channel from outside bubble`, goroutine.id);
}

/** Runs a send, receive or select, taking the case that was chosen for this action. */
export function communicate(this: Instruction, registers: Value[], machine: Machine): Instruction {
  const { cases, isSelect } = this.wait as ChannelWait;
  if (isSelect) machine.journal?.noteChoice(machine.choice);
  if (machine.choice === DEFAULT_CASE) {
    machine.mark(ActionKind.Default, this);
    machine.polls++;
    lookAtCases(machine, cases, registers);
    return this.otherwise;
  }
  // It waited, which it would not have done with another case ready.
  if (machine.wasFoundWaiting) lookAtCases(machine, cases, registers);
  const chosen = cases[machine.choice];
  const channel = chosen.channel(registers, machine) as Channel;
  if (!this.library) machine.site = chosen.site;
  if (channel.bubble !== undefined)
    checkBubble(machine, channel, isSelect ? 'select on' : chosen.value ? 'send on' : 'receive on');
  if (chosen.value !== undefined) {
    send(machine, channel, chosen.value(registers, machine));
    return chosen.target;
  }
  const delivers = channel.length > 0 || (!channel.closed && channel !== TAU);
  const value = delivers ? receive(machine, channel) : receiveNothing(machine, channel);
  if (chosen.destination >= 0) machine.setRegister(registers, chosen.destination, value);
  machine.delivered = delivers || channel === TAU;
  if (chosen.okDestination >= 0) machine.setRegister(registers, chosen.okDestination, machine.delivered);
  return chosen.target;
}

/** Tells the observer of the cases that are not taken. */
function lookAtCases(machine: Machine, cases: ChannelWait['cases'], registers: Value[]): void {
  for (const [index, { channel }] of cases.entries()) {
    const looked = index === machine.choice ? null : (channel(registers, machine) as Channel | null);
    if (looked !== null) machine.observer?.look(looked);
  }
}

export function send(machine: Machine, channel: Channel, value: Value): void {
  if (channel.closed) {
    machine.observer?.sawClosed(channel, 'panic');
    throw new Panic('send on closed channel');
  }
  if (channel.capacity === 0) {
    machine.handedOver = value;
  } else {
    if (channel.length >= limits.cells)
      throw limitReached(`a channel holds more than ${limits.cells} messages`);
    machine.account(16);
    channel.enqueue(value);
    machine.add(channel.state, LENGTH, 1);
    machine.signal(channel.receivers);
  }
  machine.kind = ActionKind.Send;
  machine.observer?.send(channel, value);
}

export function receive(machine: Machine, channel: Channel): Value {
  machine.kind = ActionKind.Receive;
  machine.observer?.receive(channel);
  if (channel.capacity === 0) return machine.handedOver;
  machine.add(channel.state, LENGTH, -1);
  machine.signal(channel.senders);
  return channel.dequeue();
}

function receiveNothing(machine: Machine, channel: Channel): Value {
  if (channel !== TAU) {
    machine.kind = ActionKind.Receive;
    machine.observer?.sawClosed(channel, 'receive');
  }
  return zeroValue(channel.element);
}
