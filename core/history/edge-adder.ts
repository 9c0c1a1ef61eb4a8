import type { Machine } from '../machine/machine';
import type { Value } from '../machine/values';
import type { EdgeKind } from './edges';
import { mayBeMadeIn } from './inner-edges';
import type { Lane } from './lane';
import { NONE } from './node-table';
import type { Recording } from './recording';

/** Adds the edges that lead to the action being recorded. */
export class EdgeAdder {
  private readonly machine: Machine;
  lane: Lane;
  /** Every action from this one on is the present goroutine's. */
  turnStart = 0;

  constructor(readonly recording: Recording) {
    this.machine = recording.machine;
    this.lane = recording.machine.main.shadow as Lane;
  }

  get action(): number {
    return this.machine.actionCount;
  }

  /** The action does more than compute. */
  noteOperation(): void {
    this.machine.endStretch();
  }

  begin(lane: Lane, action: number): void {
    if (lane === this.lane) return;
    this.lane = lane;
    this.turnStart = action;
  }

  goroutineOf(action: number): number {
    return action >= this.turnStart ? this.lane.id : this.recording.journal.goroutine(action);
  }

  /** Puts the action after a node, unless program order or the edge before has done so. */
  follow(node: number, kind: EdgeKind): void {
    if (node === NONE || node >= this.turnStart) return;
    const { lane, recording } = this;
    if (node >= 0) {
      const source = recording.laneOf(node);
      if (source === lane || (source.lastFollower === lane.id && source.lastSource >= node)) return;
      source.lastFollower = lane.id;
      source.lastSource = node;
    }
    this.noteOperation();
    recording.addEdge(node, this.action, kind);
  }

  /** Where an edge from a write must start, if the action may get hold of the value that was written. */
  sourceOfWrite(write: number, value: Value): number {
    if (write === NONE || write >= this.turnStart || typeof value !== 'object') return write;
    const stretch = this.recording.journal.stretchAt(write);
    if (stretch === undefined || stretch.goroutine.id === this.lane.id) return write;
    return mayBeMadeIn(stretch, value) ? stretch.last : write;
  }

  followAll({ entries }: Group, kind: EdgeKind): void {
    for (let at = 1; at < entries.length; at += 2) this.follow(entries[at], kind);
  }

  /** One node that comes after a whole group and an `earlier` node. The action must then follow it. */
  join(group: Group, kind: EdgeKind, earlier = NONE): number {
    const { entries } = group;
    if (entries.length === 0) return earlier;
    if (entries.length === 2 && earlier === NONE) return entries[1];
    const { recording } = this;
    const ownNode = recording.nodeOf(this.action);
    if (entries.some((entry, at) => at % 2 === 1 && entry >= ownNode)) {
      // A junction would come both before and after the action, which can stand in for it.
      this.follow(earlier, kind);
      this.followAll(group, kind);
      return this.action;
    }
    const junction = recording.edges.newJunction(entries[1], this.action);
    if (earlier !== NONE) recording.addEdge(earlier, junction, kind);
    for (let at = 1; at < entries.length; at += 2) recording.addEdge(entries[at], junction, kind);
    return junction;
  }
}

const MOST_ENTRIES_TO_SCAN = 16;

/** Actions that are not ordered among themselves. Only each goroutine's latest is kept: the rest precede it. */
export class Group {
  /** A goroutine and then its action, for each. */
  entries: number[] = [];
  private places: Map<number, number> | undefined = undefined;

  /** Returns whether the goroutine is new to the group. */
  add(goroutine: number, action: number): boolean {
    const { entries } = this;
    const place = this.placeOf(goroutine);
    if (place !== NONE) {
      if (action > entries[place + 1]) entries[place + 1] = action;
      return false;
    }
    this.places?.set(goroutine, entries.length);
    entries.push(goroutine, action);
    if (this.places === undefined && entries.length > MOST_ENTRIES_TO_SCAN) {
      this.places = new Map();
      for (let at = 0; at < entries.length; at += 2) this.places.set(entries[at], at);
    }
    return true;
  }

  clear(): void {
    // Popping keeps the array's room, which setting its length would give up.
    while (this.entries.length > 0) this.entries.pop();
    this.places = undefined;
  }

  private placeOf(goroutine: number): number {
    if (this.places !== undefined) return this.places.get(goroutine) ?? NONE;
    const { entries } = this;
    for (let at = 0; at < entries.length; at += 2) if (entries[at] === goroutine) return at;
    return NONE;
  }
}

/** How an action uses an object. Two uses in a row of one mode are not ordered, unless it is `Exclusive`. */
export enum Mode {
  Exclusive,
  /** A look at a channel or at the number of goroutines, or a plain read of a lock or WaitGroup. */
  Look,
  /** A channel operation, a goroutine's spawn or end, a reader's lock or unlock, or an `Add` or `Done`. */
  Change,
  Wait,
}

/** Orders the uses of one object in runs of one mode, each run after the one before. */
export class Phases {
  readonly members = new Group();
  private barrier = NONE;

  constructor(public mode: Mode) {}

  enter(edgeAdder: EdgeAdder, mode: Mode, kind: EdgeKind): void {
    const { members } = this;
    if (mode === Mode.Exclusive) {
      edgeAdder.followAll(members, kind);
      members.clear();
      this.barrier = NONE;
    } else if (mode !== this.mode) {
      this.barrier = edgeAdder.join(members, kind);
      members.clear();
    }
    this.mode = mode;
    if (members.add(edgeAdder.lane.id, edgeAdder.action)) edgeAdder.follow(this.barrier, kind);
  }
}
