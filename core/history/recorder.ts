import { ActionKind } from '../machine/action';
import type { Channel } from '../machine/channel';
import type { IntColumn } from '../machine/column';
import type { Goroutine } from '../machine/goroutine';
import type { Observer, Stream, Synchronisation } from '../machine/observer';
import type { Block, Value } from '../machine/values';
import type { ChannelLog } from './channel-log';
import type { Cut } from './cut';
import { EdgeKind } from './edges';
import type { Lane } from './lane';
import { Group, EdgeAdder, Mode, Phases } from './edge-adder';
import { MemoryEdges } from './memory-edges';
import { NONE } from './node-table';
import type { Recording } from './recording';

const BYTES_PER_MESSAGE = 10;

/** A channel's shadow. */
class ChannelNotes {
  close = NONE;
  /** A node after the close and every receive, once a receive has found the channel closed. */
  emptied = NONE;
  /** Absent until it is first looked at. */
  looks: Phases | undefined = undefined;

  constructor(readonly log: ChannelLog) {}
}

/** Fills the recording as the machine runs. */
export class Recorder implements Observer {
  readonly ignoresFrames = true;
  private readonly recording: Recording;
  private readonly edgeAdder: EdgeAdder;
  private readonly memory: MemoryEdges;
  /** Orders the counts of goroutines among their spawns and ends. Absent until the first count. */
  private counts: Phases | undefined = undefined;

  constructor(private readonly cut: Cut) {
    this.recording = cut.recording;
    this.edgeAdder = new EdgeAdder(this.recording);
    this.memory = new MemoryEdges(this.edgeAdder);
  }

  begin(goroutine: Goroutine): void {
    if (this.cut.undone > 0) throw new Error('New actions are recorded only at the tip.');
    const lane = goroutine.shadow as Lane;
    const { machine, journal } = this.recording;
    const action = machine.actionCount;
    this.edgeAdder.begin(lane, action);
    if (lane.actions.length === 0) this.edgeAdder.follow(lane.spawn, EdgeKind.Spawn);
    if (journal.since === action) this.recording.addRow(lane, action);
  }

  end(goroutine: Goroutine): void {
    const { stretch } = this.recording.journal;
    if (stretch !== undefined) this.edgeAdder.lane.actions.fold(stretch.first, stretch.last);
    if (this.recording.machine.kind === ActionKind.Sleep) this.recording.wakings.push(this.edgeAdder.action);
    if (goroutine.frame === undefined) this.noteSpawnOrEnd(goroutine);
  }

  read(block: Block, offset: number, count: number): void {
    this.memory.read(block, offset, count);
  }

  write(block: Block, offset: number, count: number): void {
    this.memory.write(block, offset, count);
  }

  synchronise(operation: Synchronisation, block: Block, offset: number, count: number): void {
    this.edgeAdder.noteOperation();
    this.memory.synchronise(operation, block, offset, count);
  }

  spawn(child: Goroutine): void {
    this.edgeAdder.noteOperation();
    this.recording.addLane(child, this.edgeAdder.action);
    this.noteSpawnOrEnd(child);
  }

  countGoroutines(): void {
    const { edgeAdder, recording } = this;
    edgeAdder.noteOperation();
    if (this.counts === undefined) {
      const { members } = (this.counts = new Phases(Mode.Change));
      recording.lanes.forEach(({ id, spawn, actions }) => {
        if (id < 0) return;
        if (spawn !== NONE) members.add(edgeAdder.goroutineOf(spawn), spawn);
        if (!recording.machine.alive.has(id) && actions.length > 0)
          members.add(id, actions.get(actions.length - 1));
      });
    }
    this.counts.enter(edgeAdder, Mode.Look, EdgeKind.Count);
  }

  waitedFor(goroutine: Goroutine): void {
    const { actions, spawn } = goroutine.shadow as Lane;
    this.edgeAdder.noteOperation();
    this.edgeAdder.follow(actions.length > 0 ? actions.get(actions.length - 1) : spawn, EdgeKind.Bubble);
  }

  makeChannel(channel: Channel): void {
    const { action } = this.edgeAdder;
    const log = this.recording.logOf(channel, action);
    if (!this.recording.hasChannel) this.recording.setChannel(log);
  }

  send(channel: Channel, value: Value): void {
    const { log, looks } = this.notesOf(channel);
    const { action } = this.edgeAdder;
    this.recording.setMessage(log, log.sends.length, false);
    this.recording.notedBytes += BYTES_PER_MESSAGE;
    log.sends.push(action);
    log.values.push(value);
    if (log.receives !== undefined) looks?.enter(this.edgeAdder, Mode.Change, EdgeKind.AfterLook);
  }

  receive(channel: Channel): void {
    const { log, looks } = this.notesOf(channel);
    const { action } = this.edgeAdder;
    if (log.receives === undefined) return this.recording.setMessage(log, log.sends.length - 1, true);
    this.recording.setMessage(log, log.receives.length, true);
    log.receives.push(action);
    looks?.enter(this.edgeAdder, Mode.Change, EdgeKind.AfterLook);
  }

  close(channel: Channel): void {
    const notes = this.notesOf(channel);
    this.recording.setChannel(notes.log);
    this.edgeAdder.followAll(this.gather(new Group(), notes.log.sends), EdgeKind.Close);
    notes.looks?.enter(this.edgeAdder, Mode.Change, EdgeKind.AfterLook);
    notes.close = this.edgeAdder.action;
  }

  sawClosed(channel: Channel, by: 'receive' | 'panic'): void {
    const { edgeAdder } = this;
    const notes = this.notesOf(channel);
    this.recording.setChannel(notes.log);
    if (by === 'panic') return edgeAdder.follow(notes.close, EdgeKind.SawClosed);
    if (notes.emptied === NONE) {
      notes.emptied = edgeAdder.join(this.gatherEnd(new Group(), notes), EdgeKind.SawClosed);
    }
    edgeAdder.follow(notes.emptied, EdgeKind.SawClosed);
  }

  look(channel: Channel): void {
    const notes = this.notesOf(channel);
    if (notes.looks === undefined) {
      notes.looks = new Phases(Mode.Change);
      // On an unbuffered channel only a close can change what a look finds.
      if (channel.capacity > 0) this.gatherEnd(this.gather(notes.looks.members, notes.log.sends), notes);
    }
    notes.looks.enter(this.edgeAdder, Mode.Look, EdgeKind.Look);
  }

  print(stream: Stream, bytes: string): void {
    this.edgeAdder.noteOperation();
    this.recording.output.add(this.edgeAdder.action, stream, bytes);
  }

  private noteSpawnOrEnd({ system }: Goroutine): void {
    if (!system) this.counts?.enter(this.edgeAdder, Mode.Change, EdgeKind.AfterCount);
  }

  private notesOf(channel: Channel): ChannelNotes {
    this.edgeAdder.noteOperation();
    return (channel.shadow ??= new ChannelNotes(this.recording.logOf(channel))) as ChannelNotes;
  }

  private gather(group: Group, actions: IntColumn): Group {
    for (let at = 0; at < actions.length; at++) {
      group.add(this.edgeAdder.goroutineOf(actions.get(at)), actions.get(at));
    }
    return group;
  }

  /** Adds the close and the receives. The receive of a handover is left out, as it precedes the close. */
  private gatherEnd(group: Group, { close, log }: ChannelNotes): Group {
    if (close !== NONE) group.add(this.edgeAdder.goroutineOf(close), close);
    return log.receives === undefined ? group : this.gather(group, log.receives);
  }
}
