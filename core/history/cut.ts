import { NEVER } from '../machine/folds';
import type { Journal } from '../machine/journal';
import type { Stretch } from '../machine/stretch';
import { STAGES, type ChannelLog } from './channel-log';
import type { Lane } from './lane';
import { NONE } from './node-table';
import type { Recording } from './recording';

/** By goroutine, how many actions are done. One that is missing has none done. */
export type SavedCut = ReadonlyMap<number, number>;

/** Which actions are done, with the counts that follow from that. */
export class Cut {
  undone = 0;
  /** Makes memory show that many of a stretch's actions. */
  seek!: (stretch: Stretch, done: number) => void;
  /** The version, and the length of the recording that it was given at, or -1 if the cut has moved since. */
  private stamp = { version: 0, length: 0 };
  private lastVersion = 0;
  private readonly journal: Journal;
  private readonly changed: ChannelLog[] = [];
  private readonly gapped = new Set<ChannelLog>();
  private readonly overtaken = new Set<ChannelLog>();

  constructor(readonly recording: Recording) {
    this.journal = recording.journal;
  }

  get version(): number {
    const { length } = this.journal;
    if (this.stamp.length !== length) this.stamp = { version: ++this.lastVersion, length };
    return this.stamp.version;
  }

  get hasEnded(): boolean {
    return this.recording.machine.ending !== undefined && this.isDone(this.journal.length - 1);
  }

  isDone(action: number): boolean {
    return action < this.recording.laneOf(action).firstUndone;
  }

  /** For work that moves the cut and brings it back. */
  keepingVersion<Result>(work: () => Result): Result {
    const stamp = { ...this.stamp };
    try {
      return work();
    } finally {
      this.stamp = stamp;
    }
  }

  /** Undoes a goroutine's last done action on the machine. */
  undo(action: number): void {
    const lane = this.recording.laneOf(action);
    this.moveLane(lane, lane.done - 1);
  }

  /** Redoes a goroutine's first undone action on the machine. */
  redo(action: number): void {
    const lane = this.recording.laneOf(action);
    this.moveLane(lane, lane.done + 1);
  }

  /** Undoes or redoes a goroutine's actions on the machine. Returns about how many single actions that was worth. */
  moveLane(lane: Lane, done: number): number {
    const { journal } = this;
    const { actions } = lane;
    const back = done < lane.done;
    let work = 0;
    while (lane.done !== done) {
      const index = back ? lane.done - 1 : lane.done;
      const action = actions.get(index);
      const stretch = actions.hasStretches ? journal.stretchAt(action) : undefined;
      let reached = back ? index : index + 1;
      if (stretch !== undefined) {
        const first = index - (action - stretch.first);
        reached = Math.max(first, Math.min(done, first + stretch.count));
        this.seek(stretch, reached - first);
        // Only its last action can send or print.
        if (back ? action === stretch.last : reached === first + stretch.count)
          this.tally(stretch.last, back ? 1 : -1);
        work += journal.firstEntry(stretch.row + 1) - journal.firstEntry(stretch.row);
      } else {
        if (back) journal.undo(action);
        else journal.redo(action);
        this.tally(action, back ? 1 : -1);
      }
      this.setCount(lane, reached);
      this.stamp.length = -1;
      work++;
    }
    return work;
  }

  /** Changes neither the machine nor the channels' counts. */
  setCount(lane: Lane, done: number): void {
    const change = lane.done - done;
    this.undone += change;
    lane.undone += change;
    lane.firstUndone = lane.undone === 0 ? NEVER : lane.actions.get(done);
  }

  /** Call it when a channel's counts change. */
  noteChange(log: ChannelLog): void {
    if (log.changed || log.receives === undefined) return;
    log.changed = true;
    this.changed.push(log);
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
    const log = recording.logOfMessage(action);
    if (log === undefined) return;
    log.tally(recording.ordinalOf(action), recording.isReceive(action), change);
    this.noteChange(log);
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
