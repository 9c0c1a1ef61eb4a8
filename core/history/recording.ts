import type { Channel } from '../machine/channel';
import { IntColumn } from '../machine/column';
import { slotOf, type Goroutine } from '../machine/goroutine';
import type { Journal } from '../machine/journal';
import type { Machine } from '../machine/machine';
import type { Stretch } from '../machine/stretch';
import { ChannelLog, type Message } from './channel-log';
import { EdgeKind, Edges } from './edges';
import { InnerEdges } from './inner-edges';
import { Lane } from './lane';
import { NONE, type IntStack } from './node-table';
import { Output } from './output';

/** What an action does with its channel. */
enum Role {
  Other,
  Send,
  Receive,
}
const ROLE_BITS = 2;
const ROLE_MASK = 3;

const BYTES_PER_LANE = 400;
const BYTES_PER_CHANNEL = 900;

/** What the journal does not know of the actions: their lanes, messages and output, and happens-before. */
export class Recording {
  readonly journal: Journal;
  /** By the slot of the id, and so with gaps. */
  readonly lanes: Lane[] = [];
  /** By id, with gaps after a branch. */
  readonly logs: ChannelLog[] = [];
  readonly channels: Channel[] = [];
  readonly edges = new Edges();
  readonly innerEdges = new Map<Stretch, InnerEdges>();
  readonly output = new Output();
  /** The actions that end a sleep or fire a timer. */
  readonly wakings = new IntColumn();
  /** What the recorder's messages and notes take up. */
  notedBytes = 0;
  private laneCount = 0;

  // By the journal's row.
  /** How far an action's number is ahead of its index. */
  private readonly leads = new IntColumn();
  /** The id of its channel, or zero, above its role. */
  private readonly uses = new IntColumn();
  /** That of its message. An action with none repeats the one before, as a column of close numbers is smaller. */
  private readonly ordinals = new IntColumn();
  private lastOrdinal = 0;

  constructor(readonly machine: Machine) {
    if (machine.journal === undefined || machine.actionCount > 0) {
      throw new Error('A history needs a reversible machine that has performed nothing.');
    }
    this.journal = machine.journal;
    this.addLane(machine.main, NONE);
  }

  get bytes(): number {
    const byAction = 2 * this.leads.bytes + this.uses.bytes + this.ordinals.bytes;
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
    return action - this.leads.get(this.journal.rowOf(action));
  }

  idOf(action: number): string {
    return `${this.journal.goroutine(action)}:${this.indexOf(action)}`;
  }

  channelOf(action: number): ChannelLog | undefined {
    const id = this.useOf(action) >> ROLE_BITS;
    return id === 0 ? undefined : this.logs[id];
  }

  /** Absent unless it sends or receives a message. */
  logOfMessage(action: number): ChannelLog | undefined {
    const use = this.useOf(action);
    return roleOf(use) === Role.Other ? undefined : this.logs[use >> ROLE_BITS];
  }

  /** Of the message that it sends or receives, or `NONE`. */
  ordinalOf(action: number): number {
    const row = this.journal.ownRowOf(action);
    return row < 0 || (this.uses.get(row) & ROLE_MASK) === 0 ? NONE : this.ordinals.get(row);
  }

  isReceive(action: number): boolean {
    return roleOf(this.useOf(action)) === Role.Receive;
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

  // Happens-before. Each of these pushes nodes that come straight after (`later`) or straight before a node.

  /** All but program order. The two halves of a handover lead to each other both ways. */
  neighbours(node: number, later: boolean, found: IntStack, kinds?: IntStack): void {
    this.edges.neighbours(node, later, found, kinds);
    const use = node < 0 ? 0 : this.useOf(node);
    if (roleOf(use) === Role.Other) return;
    const { sends, receives, channel } = this.logs[use >> ROLE_BITS];
    const isSend = roleOf(use) === Role.Send;
    const ordinal = receives === undefined ? NONE : this.ordinalOf(node);
    if (receives === undefined) {
      found.push(isSend ? node + 1 : node - 1);
      kinds?.push(EdgeKind.Handover);
    } else if (isSend === later) {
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

  /** How far it is to the next action that is a node. In a stretch, those are its ends and where edges start. */
  leap(action: number, later: boolean): number {
    const stretch = this.journal.stretchAt(action);
    if (stretch === undefined) return 1;
    const next =
      this.innerEdges.get(stretch)?.sourceBeyond(action, later) ?? (later ? stretch.last : stretch.first);
    return Math.max(1, Math.abs(next - action));
  }

  laneNeighbour(node: number, later: boolean, found: IntStack): void {
    if (node < 0) return;
    const { actions } = this.laneOf(node);
    const index = this.indexOf(node) + (later ? 1 : -1) * (actions.hasStretches ? this.leap(node, later) : 1);
    if (index >= 0 && index < actions.length) found.push(actions.get(index));
  }

  /** Happens-before with an edge from every receive back to its send, which is where keys depend on keys. */
  keyNeighbours(node: number, later: boolean, found: IntStack): void {
    this.laneNeighbour(node, later, found);
    this.neighbours(node, later, found);
    const use = node < 0 ? 0 : this.useOf(node);
    if (roleOf(use) !== (later ? Role.Receive : Role.Send)) return;
    const { sends, receives } = this.logs[use >> ROLE_BITS];
    const ordinal = this.ordinalOf(node);
    if (receives !== undefined && ordinal < receives.length)
      found.push((later ? sends : receives).get(ordinal));
  }

  // The recorder calls the rest.

  addLane(goroutine: Goroutine, spawn: number): void {
    this.laneCount++;
    goroutine.shadow = this.lanes[slotOf(goroutine.id)] = new Lane(goroutine.id, spawn);
  }

  addRow(lane: Lane, action: number): void {
    this.leads.push(action - lane.actions.length);
    this.uses.push(0);
    this.ordinals.push(this.lastOrdinal);
    lane.actions.push(action);
  }

  addEdge(source: number, target: number, kind: EdgeKind): void {
    const { journal, machine } = this;
    this.edges.add(source, target, kind);
    if (source < 0 || source >= journal.length || journal.ownRowOf(source) >= 0) return;
    const stretch = journal.stretchAt(source) as Stretch;
    const inner = this.innerEdges.get(stretch) ?? new InnerEdges();
    this.innerEdges.set(stretch, inner);
    inner.addSource(source);
    if (target < 0) inner.junctions.push(target);
    else if (!inner.followers.has(machine.goroutine.id)) inner.followers.set(machine.goroutine.id, target);
  }

  /** A channel that the library made before the entry gets its log when it is first met. */
  logOf(channel: Channel, made = NONE): ChannelLog {
    if (this.logs[channel.id] === undefined) {
      this.logs[channel.id] = new ChannelLog(channel, made);
      this.channels.push(channel);
    }
    return this.logs[channel.id];
  }

  // These three are for the action that is being recorded.

  get hasChannel(): boolean {
    return this.uses.get(this.uses.length - 1) >> ROLE_BITS !== 0;
  }

  setMessage(log: ChannelLog, ordinal: number, isReceive: boolean): void {
    this.uses.setLast((log.channel.id << ROLE_BITS) | (isReceive ? Role.Receive : Role.Send));
    this.ordinals.setLast((this.lastOrdinal = ordinal));
  }

  /** For an action that uses a channel without a message. One that has a message keeps its channel. */
  setChannel(log: ChannelLog): void {
    if (roleOf(this.uses.get(this.uses.length - 1)) !== Role.Other) return;
    this.uses.setLast(log.channel.id << ROLE_BITS);
    log.otherActions.push(this.machine.actionCount);
  }

  private useOf(action: number): number {
    const row = this.journal.ownRowOf(action);
    return row < 0 ? 0 : this.uses.get(row);
  }
}

function roleOf(use: number): Role {
  return use & ROLE_MASK;
}
