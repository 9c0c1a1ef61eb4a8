import type { Channel } from '../machine/channel';
import { IntColumn, ValueColumn } from '../machine/column';
import type { Value } from '../machine/values';
import type { Cut } from './cut';
import { NONE } from './node-table';

export type Part = 'replay' | 'queued' | 'received';

export interface Message {
  readonly channel: Channel;
  /** From its send's id: `k2.1`. */
  readonly key: string;
  readonly value: Value;
  readonly send: number;
  /** Present if one is recorded, done or not. */
  readonly receive: number | undefined;
}

/** The parts as bits, so that a search can ask for several. */
export const STAGES = { replay: 1, queued: 2, received: 4 } as const;

const BLOCK_SHIFT = 9;
const BLOCK = 1 << BLOCK_SHIFT;

/** How many of a channel's sends and receives are undone. */
export class Undone {
  sends = 0;
  receives = 0;
  /** Of the ordinals of those receives. */
  receiveSum = 0;
  /** For each block, its sends and then its receives. */
  byBlock: number[] = [];
  /** The draft whose counts these are, if they are not the cut's. */
  draft: object | undefined = undefined;

  copyFor(draft: object): Undone {
    return Object.assign(new Undone(), this, { byBlock: this.byBlock.slice(), draft });
  }
}

/**
 * A channel's messages by ordinal, which is the order in which they were sent and received. Counting the
 * undone ones by block lets a search skip ahead, and costs nothing while recording.
 */
export class ChannelLog {
  readonly sends = new IntColumn();
  readonly values = new ValueColumn<Value>();
  /** Absent on an unbuffered channel, where a receive is the action after its send. */
  readonly receives: IntColumn | undefined;
  /** Those that made it, closed it or found it closed. */
  readonly otherActions: number[] = [];
  undone = new Undone();
  /** It is on the cut's list of channels to look at again. */
  changed = false;

  constructor(
    readonly channel: Channel,
    /** The action that made it, or `NONE` if the library did before the entry. */
    readonly made: number,
  ) {
    this.receives = channel.capacity > 0 ? new IntColumn() : undefined;
  }

  get sent(): number {
    return this.sends.length;
  }

  /** How many receives are recorded. */
  get taken(): number {
    return (this.receives ?? this.sends).length;
  }

  /** Whether the done receives are not a prefix of the messages: only a suffix has the greatest sum. */
  get hasGap(): boolean {
    const count = this.undone.receives;
    return this.undone.receiveSum !== (count * (2 * this.taken - count - 1)) / 2;
  }

  receiveOf(ordinal: number): number {
    if (ordinal >= this.taken) return NONE;
    return this.receives === undefined ? this.sends.get(ordinal) + 1 : this.receives.get(ordinal);
  }

  /** Merges the sends, the receives and the other actions that `belong` into recorded order. */
  actions(belongs: (action: number) => boolean): Int32Array {
    const others = this.otherActions.filter(belongs);
    const merged = new Int32Array(this.sent + this.taken + others.length);
    let count = 0;
    for (let sent = 0, taken = 0, other = 0; sent + taken + other < merged.length;) {
      const send = sent < this.sent ? this.sends.get(sent) : Infinity;
      const receive = taken < this.taken ? this.receiveOf(taken) : Infinity;
      const action = Math.min(send, receive, other < others.length ? others[other] : Infinity);
      if (action === send) sent++;
      else if (action === receive) taken++;
      else other++;
      if (count === 0 || merged[count - 1] !== action) merged[count++] = action;
    }
    return merged.subarray(0, count);
  }

  total(part: Part): number {
    const received = this.taken - this.undone.receives;
    if (part === 'queued') return this.sent - this.undone.sends - received;
    return part === 'replay' ? this.undone.sends : received;
  }

  /** Notes that a send or receive was undone (1) or redone (-1). */
  tally(ordinal: number, isReceive: boolean, change: number): void {
    const undoneByBlock = this.undone.byBlock;
    const slot = 2 * (ordinal >>> BLOCK_SHIFT);
    while (undoneByBlock.length <= slot) undoneByBlock.push(0, 0);
    if (isReceive) {
      undoneByBlock[slot + 1] += change;
      this.undone.receives += change;
      this.undone.receiveSum += change * ordinal;
    } else {
      undoneByBlock[slot] += change;
      this.undone.sends += change;
    }
  }

  stage(cut: Cut, ordinal: number): number {
    if (ordinal < this.taken && cut.isDone(this.receiveOf(ordinal))) return STAGES.received;
    return cut.isDone(this.sends.get(ordinal)) ? STAGES.queued : STAGES.replay;
  }

  /** The first message in one of these stages from `from` up to `to`, or `NONE`. */
  first(cut: Cut, stages: number, from = 0, to = this.sent): number {
    for (let ordinal = from; ordinal < to; ordinal++) {
      if (this.countInBlock(stages, ordinal) === 0) ordinal |= BLOCK - 1;
      else if (this.stage(cut, ordinal) & stages) return ordinal;
    }
    return NONE;
  }

  last(cut: Cut, stages: number, from = 0, to = this.sent): number {
    for (let ordinal = to - 1; ordinal >= from; ordinal--) {
      if (this.countInBlock(stages, ordinal) === 0) ordinal &= -BLOCK;
      else if (this.stage(cut, ordinal) & stages) return ordinal;
    }
    return NONE;
  }

  count(cut: Cut, stages: number, from: number, to: number): number {
    let count = 0;
    for (let ordinal = from; ordinal < to; ordinal++) {
      const inBlock = this.countInBlock(stages, ordinal);
      if (inBlock === 0 || (ordinal % BLOCK === 0 && ordinal + BLOCK <= to)) {
        count += inBlock;
        ordinal |= BLOCK - 1;
      } else if (this.stage(cut, ordinal) & stages) count++;
    }
    return count;
  }

  /** Up to `count` of the messages in these stages from `from` up to `to`. */
  list(cut: Cut, stages: number, from = 0, to = this.sent, count = Infinity): number[] {
    const found: number[] = [];
    for (let at = from; found.length < count && (at = this.first(cut, stages, at, to)) !== NONE; at++) {
      found.push(at);
    }
    return found;
  }

  page(cut: Cut, stages: number, start: number, count: number): number[] {
    let from = 0;
    let skip = start;
    for (; from < this.sent && this.countInBlock(stages, from) <= skip; from += BLOCK) {
      skip -= this.countInBlock(stages, from);
    }
    return this.list(cut, stages, from, this.sent, skip + count).slice(skip);
  }

  private countInBlock(stages: number, ordinal: number): number {
    const start = ordinal & -BLOCK;
    const slot = 2 * (ordinal >>> BLOCK_SHIFT);
    const tallied = slot < this.undone.byBlock.length;
    const replay = tallied ? this.undone.byBlock[slot] : 0;
    const received =
      Math.max(0, Math.min(BLOCK, this.taken - start)) - (tallied ? this.undone.byBlock[slot + 1] : 0);
    const queued = Math.min(BLOCK, this.sent - start) - replay - received;
    return (
      (stages & STAGES.replay ? replay : 0) +
      (stages & STAGES.queued ? queued : 0) +
      (stages & STAGES.received ? received : 0)
    );
  }
}
