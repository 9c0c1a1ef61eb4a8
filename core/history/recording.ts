import type { Channel } from '../machine/channel';
import { IntColumn } from '../machine/column';
import { slotOf, type Goroutine } from '../machine/goroutine';
import type { Journal } from '../machine/journal';
import type { Machine } from '../machine/machine';
import { ChannelLog, type Message } from './channel-log';
import { EdgeKind, Edges } from './edges';
import { NONE, SparseInts, type IntStack } from './node-table';
import { Output } from './output';
import type { GoroutineMove } from './plan';

/** Greater than any action, and still a small integer to the host. */
export const NEVER = 2 ** 30 - 1;

const BYTES_PER_LANE = 400;
const BYTES_PER_CHANNEL = 900;

/** One goroutine's actions. The cut is told by what is undone, so that recording need not touch it. */
export class Lane {
  readonly actions = new IntColumn();
  undone = 0;
  firstUndone = NEVER;
  /** Where the latest stored edge from this lane starts, and the lane that it leads to. */
  lastSource = NONE;
  lastFollower = 0;

  constructor(
    readonly id: number,
    readonly spawn: number,
  ) {}

  get done(): number {
    return this.actions.length - this.undone;
  }
}

/** What the journal does not know of the actions: their lanes, messages and output, and happens-before. */
export class Recording {
  readonly journal: Journal;
  /** By the slot of the id, and so with gaps. */
  readonly lanes: Lane[] = [];
  /** By id, with gaps after a branch. */
  readonly logs: ChannelLog[] = [];
  readonly channels: Channel[] = [];
  readonly edges = new Edges();
  readonly output = new Output();
  /** The actions that end a sleep or fire a timer. */
  readonly wakings = new IntColumn();
  /** What the recorder's messages and notes take up. */
  notedBytes = 0;
  private laneCount = 0;

  // By action.
  private readonly indexes = new IntColumn();
  private readonly channelIds = new SparseInts();
  /** One more than the ordinal of its message: positive for a send, and negative for a receive. */
  private readonly roles = new SparseInts();

  constructor(readonly machine: Machine) {
    if (machine.journal === undefined || machine.actionCount > 0) {
      throw new Error('A history needs a reversible machine that has performed nothing.');
    }
    this.journal = machine.journal;
    this.addLane(machine.main, NONE);
  }

  get bytes(): number {
    const byAction = this.indexes.length * 8 + this.channelIds.bytes + this.roles.bytes;
    const fixed = this.laneCount * BYTES_PER_LANE + this.channels.length * BYTES_PER_CHANNEL;
    return byAction + fixed + this.edges.bytes + this.output.bytes + this.notedBytes;
  }

  lane(goroutine: number): Lane | undefined {
    return this.lanes[slotOf(goroutine)];
  }

  laneOf(action: number): Lane {
    return this.lanes[slotOf(this.journal.goroutine(action))];
  }

  indexOf(action: number): number {
    return this.indexes.get(action);
  }

  idOf(action: number): string {
    return `${this.journal.goroutine(action)}:${this.indexOf(action)}`;
  }

  channelOf(action: number): ChannelLog | undefined {
    const id = this.channelIds.get(action);
    return id === 0 ? undefined : this.logs[id];
  }

  /** Of the message that it sends or receives, or `NONE`. */
  ordinalOf(action: number): number {
    return Math.abs(this.roles.get(action)) - 1;
  }

  isReceive(action: number): boolean {
    return this.roles.get(action) < 0;
  }

  /** The first action of its node: the send, if it is the receive of a handover. */
  nodeOf(action: number): number {
    return action > 0 && this.journal.isHandover(action - 1) ? action - 1 : action;
  }

  /** Empty if the action has no message. */
  keyOf(action: number): string {
    const ordinal = this.ordinalOf(action);
    return ordinal === NONE ? '' : this.message(this.channelOf(action) as ChannelLog, ordinal).key;
  }

  message(log: ChannelLog, ordinal: number): Message {
    const send = log.sends.get(ordinal);
    const sender = this.journal.goroutine(send);
    return {
      channel: log.channel,
      key: `${sender < 0 ? 't' : 'k'}${Math.abs(sender)}.${this.indexOf(send)}`,
      value: log.values.get(ordinal),
      send,
      receive: ordinal < log.taken ? log.receiveOf(ordinal) : undefined,
    };
  }

  /** The actions between each goroutine's two counts, in recorded order. */
  actionsOf(moves: readonly GoroutineMove[]): Int32Array {
    const actions = new Int32Array(moves.reduce((sum, { from, to }) => sum + Math.abs(to - from), 0));
    let count = 0;
    let low = NEVER;
    let high = 0;
    for (const { id, from, to } of moves) {
      const lane = this.lane(id) as Lane;
      low = Math.min(low, lane.actions.get(Math.min(from, to)));
      for (let index = Math.min(from, to), end = Math.max(from, to); index < end; index++) {
        actions[count++] = lane.actions.get(index);
      }
      high = Math.max(high, actions[count - 1]);
    }
    if (moves.length < 2 || high - low > 16 * count) return moves.length < 2 ? actions : actions.sort();
    // They lie close together, so marking them is quicker than sorting.
    const marks = new Uint8Array(high - low + 1);
    for (let at = 0; at < count; at++) marks[actions[at] - low] = 1;
    for (let action = low, at = 0; action <= high; action++) if (marks[action - low]) actions[at++] = action;
    return actions;
  }

  // Happens-before. Each of these pushes nodes that come straight after (`later`) or straight before a node.

  /** All but program order. The two halves of a handover lead to each other both ways. */
  neighbours(node: number, later: boolean, found: IntStack, kinds?: IntStack): void {
    this.edges.neighbours(node, later, found, kinds);
    const role = node < 0 ? 0 : this.roles.get(node);
    if (role === 0) return;
    const { sends, receives, channel } = this.logs[this.channelIds.get(node)];
    const ordinal = Math.abs(role) - 1;
    if (receives === undefined) {
      found.push(role > 0 ? node + 1 : node - 1);
      kinds?.push(EdgeKind.Handover);
    } else if (role > 0 === later) {
      if (ordinal >= receives.length) return;
      found.push((later ? receives : sends).get(ordinal));
      kinds?.push(EdgeKind.Message);
    } else {
      const other = later ? ordinal + channel.capacity : ordinal - channel.capacity;
      if (other < 0 || other >= sends.length) return;
      found.push((later ? sends : receives).get(other));
      kinds?.push(EdgeKind.Capacity);
    }
  }

  laneNeighbour(node: number, later: boolean, found: IntStack): void {
    if (node < 0) return;
    const { actions } = this.laneOf(node);
    const index = this.indexOf(node) + (later ? 1 : -1);
    if (index >= 0 && index < actions.length) found.push(actions.get(index));
  }

  /** Happens-before with an edge from every receive back to its send, which is where keys depend on keys. */
  keyNeighbours(node: number, later: boolean, found: IntStack): void {
    this.laneNeighbour(node, later, found);
    this.neighbours(node, later, found);
    const role = node < 0 ? 0 : this.roles.get(node);
    if (role === 0 || role > 0 === later) return;
    const { sends, receives } = this.logs[this.channelIds.get(node)];
    const ordinal = Math.abs(role) - 1;
    if (receives !== undefined && ordinal < receives.length)
      found.push((later ? sends : receives).get(ordinal));
  }

  // The recorder calls the rest.

  addLane(goroutine: Goroutine, spawn: number): void {
    this.laneCount++;
    goroutine.shadow = this.lanes[slotOf(goroutine.id)] = new Lane(goroutine.id, spawn);
  }

  addAction(lane: Lane, action: number): void {
    this.indexes.push(lane.actions.length);
    lane.actions.push(action);
  }

  /** A channel that the library made before the entry gets its log when it is first met. */
  logOf(channel: Channel, made = NONE): ChannelLog {
    if (this.logs[channel.id] === undefined) {
      this.logs[channel.id] = new ChannelLog(channel, made);
      this.channels.push(channel);
    }
    return this.logs[channel.id];
  }

  setMessage(action: number, log: ChannelLog, ordinal: number, isReceive: boolean): void {
    this.channelIds.set(action, log.channel.id);
    this.roles.set(action, isReceive ? -1 - ordinal : ordinal + 1);
  }

  /** For an action that uses a channel without a message. One that has a message keeps its channel. */
  setChannel(action: number, log: ChannelLog): void {
    if (this.roles.get(action) !== 0) return;
    this.channelIds.set(action, log.channel.id);
    log.otherActions.push(action);
  }
}
