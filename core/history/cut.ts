import type { Journal } from '../machine/journal';
import { STAGES, type ChannelLog } from './channel-log';
import { NONE } from './node-table';
import type { GoroutineMove } from './plan';
import { NEVER, type Lane, type Recording } from './recording';

/** By goroutine, how many actions are done. One that is missing has none done. */
export type SavedCut = ReadonlyMap<number, number>;

/** Which actions are done, with the counts that follow from that. */
export class Cut {
  undone = 0;
  private moves = 0;
  private readonly journal: Journal;
  private readonly changed: ChannelLog[] = [];
  private readonly gapped = new Set<ChannelLog>();
  private readonly overtaken = new Set<ChannelLog>();

  constructor(readonly recording: Recording) {
    this.journal = recording.journal;
  }

  get version(): number {
    return this.moves + this.journal.length;
  }

  get hasEnded(): boolean {
    return this.recording.machine.ending !== undefined && this.isDone(this.journal.length - 1);
  }

  isDone(action: number): boolean {
    return action < this.recording.laneOf(action).firstUndone;
  }

  /** Undoes a goroutine's last done action on the machine, or a handover from its receive. Returns how many. */
  undo(action: number): number {
    const first = this.recording.nodeOf(action);
    for (let at = action; at >= first; at--) {
      const lane = this.recording.laneOf(at);
      this.journal.undo(at);
      this.setDone(lane, lane.done - 1);
    }
    this.moves++;
    return action - first + 1;
  }

  /** Redoes a goroutine's first undone action on the machine, or a handover from its send. Returns how many. */
  redo(action: number): number {
    const last = this.journal.isHandover(action) ? action + 1 : action;
    for (let at = action; at <= last; at++) {
      const lane = this.recording.laneOf(at);
      this.journal.redo(at);
      this.setDone(lane, lane.done + 1);
    }
    this.moves++;
    return last - action + 1;
  }

  /** Changes the books but not the machine. */
  setDone(lane: Lane, done: number): void {
    const before = lane.done;
    const change = done < before ? 1 : -1;
    for (let index = Math.min(done, before), end = Math.max(done, before); index < end; index++) {
      this.tally(lane.actions.get(index), change);
    }
    this.undone += before - done;
    lane.undone += before - done;
    lane.firstUndone = lane.undone === 0 ? NEVER : lane.actions.get(done);
  }

  /** The buffered channels whose done receives are not a prefix of their messages. */
  gappedChannels(): ChannelLog[] {
    this.review();
    return [...this.gapped];
  }

  /** Those among them with a queued message that was recorded before a received one, by id. */
  overtakenChannels(): ChannelLog[] {
    this.review();
    return [...this.overtaken].sort((first, second) => first.channel.id - second.channel.id);
  }

  save(): SavedCut {
    const saved = new Map<number, number>();
    this.recording.lanes.forEach(({ id, done }) => done > 0 && saved.set(id, done));
    return saved;
  }

  firstUndone(): number {
    return this.recording.lanes.reduce((first, lane) => Math.min(first, lane.firstUndone), NEVER);
  }

  lastDone(): number {
    return this.recording.lanes.reduce(
      (last, { actions, done }) => (done > 0 ? Math.max(last, actions.get(done - 1)) : last),
      NONE,
    );
  }

  rewindSize(action: number): number {
    const { lanes } = this.recording;
    if (this.isDone(action)) {
      const start = this.recording.nodeOf(action);
      return lanes.reduce((sum, { actions, done }) => sum + Math.max(0, done - actions.lowerBound(start)), 0);
    }
    const end = action + (this.journal.isHandover(action) ? 2 : 1);
    return lanes.reduce((sum, { actions, done }) => sum + Math.max(0, actions.lowerBound(end) - done), 0);
  }

  private tally(action: number, change: number): void {
    const { recording } = this;
    recording.output.tally(action, change);
    const ordinal = recording.ordinalOf(action);
    if (ordinal === NONE) return;
    const log = recording.channelOf(action) as ChannelLog;
    log.tally(ordinal, recording.isReceive(action), change);
    if (log.changed || log.receives === undefined) return;
    log.changed = true;
    this.changed.push(log);
  }

  private review(): void {
    for (const log of this.changed.splice(0)) {
      log.changed = false;
      this.gapped.delete(log);
      this.overtaken.delete(log);
      if (!log.hasGap) continue;
      this.gapped.add(log);
      if (log.first(this, STAGES.queued, 0, log.last(this, STAGES.received)) !== NONE)
        this.overtaken.add(log);
    }
  }
}

/** A cut being tried out in the books alone. It must be discarded before anything else uses them. */
export class Draft {
  private readonly originals = new Map<Lane, number>();

  constructor(readonly cut: Cut) {}

  setDone(lane: Lane, done: number): void {
    if (done === lane.done) return;
    if (!this.originals.has(lane)) this.originals.set(lane, lane.done);
    this.cut.setDone(lane, done);
  }

  /** By id. */
  moves(): GoroutineMove[] {
    return [...this.originals]
      .map(([{ id, done }, from]) => ({ id, from, to: done }))
      .filter(({ from, to }) => from !== to)
      .sort((first, second) => first.id - second.id);
  }

  discard(): void {
    for (const [lane, done] of this.originals) this.cut.setDone(lane, done);
  }
}
