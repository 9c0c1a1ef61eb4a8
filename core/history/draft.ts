import type { ChannelLog, Undone } from './channel-log';
import type { Cut } from './cut';
import type { Lane } from './lane';
import type { GoroutineMove } from './plan';

/**
 * A cut being tried out in the books alone. Nothing else may use them until it is set aside, which takes a time that
 * grows with its goroutines and channels, not with its actions.
 */
export class Draft {
  // What is not in the books now: the cut's own counts, or while the draft is aside, the draft's.
  private readonly lanes = new Map<Lane, number>();
  private readonly logs = new Map<ChannelLog, Undone>();
  private isAside = false;

  constructor(readonly cut: Cut) {}

  get size(): number {
    return this.lanes.size + this.logs.size;
  }

  setDone(lane: Lane, done: number): void {
    const { actions, done: before } = lane;
    const end = Math.max(done, before);
    // Only the last action of a stretch can send.
    for (let index = Math.min(done, before); index < end && (index = actions.lastOfRow(index)) < end; index++)
      this.tally(actions.get(index), done < before);
    this.setCount(lane, done);
  }

  /** Like `setDone`, but the caller must `tally` each action that moves. */
  setCount(lane: Lane, done: number): void {
    if (done === lane.done) return;
    if (!this.lanes.has(lane)) this.lanes.set(lane, lane.done);
    this.cut.setCount(lane, done);
  }

  tally(action: number, isUndone: boolean): void {
    const { cut } = this;
    const { recording } = cut;
    const log = recording.logOfMessage(action);
    // No plan asks about the messages of a channel that has no queue.
    if (log?.receives === undefined) return;
    if (log.undone.draft !== this) {
      this.logs.set(log, log.undone);
      log.undone = log.undone.copyFor(this);
    }
    log.tally(recording.ordinalOf(action), recording.isReceive(action), isUndone ? 1 : -1);
    cut.noteChange(log);
  }

  /** By id. */
  moves(): GoroutineMove[] {
    return [...this.lanes]
      .map(([{ id, done }, from]) => ({ id, from, to: done }))
      .filter(({ from, to }) => from !== to)
      .sort((first, second) => first.id - second.id);
  }

  setAside(): void {
    if (!this.isAside) this.swap();
  }

  /** The cut must be where it was. */
  takeUp(): void {
    if (this.isAside) this.swap();
  }

  private swap(): void {
    const { cut, lanes, logs } = this;
    this.isAside = !this.isAside;
    lanes.forEach((done, lane) => {
      lanes.set(lane, lane.done);
      cut.setCount(lane, done);
    });
    logs.forEach((undone, log) => {
      logs.set(log, log.undone);
      log.undone = undone;
      cut.noteChange(log);
    });
  }
}
