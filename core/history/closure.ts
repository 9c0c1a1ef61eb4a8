import { STAGES, type ChannelLog } from './channel-log';
import type { Cut, Draft } from './cut';
import type { Dependence } from './dependence';
import { EdgeKind } from './edges';
import type { Lane } from './lane';
import { IntStack, NONE } from './node-table';
import type { Direction, Order } from './plan';
import type { Recording } from './recording';
import type { Trail } from './trail';

/** The sends, or the receives, of one channel that have moved since its order was last applied. */
interface Side {
  readonly log: ChannelLog;
  readonly isReceive: boolean;
  readonly ordinals: IntStack;
}

/**
 * Moves actions in a draft along with all that follows them (going back) or precedes them (going forward).
 * Happens-before is always closed first, so that the order is asked only about the messages that survive it.
 */
export class Closure {
  moved = 0;
  private readonly cut: Cut;
  private readonly recording: Recording;
  private readonly back: boolean;
  private widened = false;
  /** Runs of actions whose edges are yet to be followed: a goroutine, the index to start at, and a count. */
  private readonly runs = new IntStack();
  private readonly found = new IntStack();
  private readonly kinds: IntStack | undefined;
  private readonly junctions = new Set<number>();
  private readonly sides = new Map<number, Side>();

  constructor(
    private readonly draft: Draft,
    private readonly dependence: Dependence,
    direction: Direction,
    private readonly order: Order,
    private readonly trail?: Trail,
  ) {
    this.cut = draft.cut;
    this.recording = draft.cut.recording;
    this.back = direction === 'back';
    this.kinds = trail && new IntStack();
  }

  move(actions: readonly number[]): void {
    for (const action of actions) this.add(action, NONE, EdgeKind.Program);
    this.close();
  }

  /** Orders all the receives of each channel, after which the recorded order is a witness. */
  widen(): void {
    const { cut } = this;
    this.widened = true;
    const gaps = cut.gappedChannels().map((log) => ({
      log,
      ordinal: this.back ? log.first(cut, STAGES.replay | STAGES.queued) : log.last(cut, STAGES.received),
    }));
    for (const { log, ordinal } of gaps) this.sideOf(log, true).ordinals.push(ordinal);
    this.close();
  }

  private close(): void {
    this.followEdges();
    // A side that is touched again joins the end of the map, and so of this loop.
    for (const [key, side] of this.sides) {
      this.sides.delete(key);
      this.applyOrder(side);
      this.followEdges();
    }
  }

  /** Moves an action, if it has yet to move, and its goroutine's actions beyond it. */
  private add(action: number, cause: number, kind: EdgeKind): void {
    const { recording, runs, back } = this;
    const lane = recording.laneOf(action);
    if (action < lane.firstUndone !== back) return;
    const index = recording.indexOf(action);
    const count = back ? lane.done - index : index + 1 - lane.done;
    this.draft.setDone(lane, back ? index : index + 1);
    this.moved += count;
    runs.push(lane.id);
    runs.push(index);
    runs.push(count);
    this.trail?.note(action, count, cause, kind);
  }

  private followEdges(): void {
    const { runs } = this;
    const step = this.back ? 1 : -1;
    for (let at = 0; at < runs.length; at += 3) {
      const { actions } = this.recording.lane(runs.items[at]) as Lane;
      for (let index = runs.items[at + 1], left = runs.items[at + 2]; left > 0;) {
        const action = actions.get(index);
        this.followEdgesOf(action);
        const leap = actions.hasStretches ? this.recording.leap(action, this.back) : 1;
        left -= leap;
        index += step * leap;
      }
    }
    runs.length = 0;
  }

  private followEdgesOf(action: number): void {
    const { recording, found, kinds, back } = this;
    for (recording.neighbours(action, back, found, kinds); found.length > 0;) {
      const node = found.pop();
      const kind = kinds?.pop() ?? EdgeKind.Program;
      if (node >= 0) this.add(node, action, kind);
      else if (this.opens(node, action)) {
        this.junctions.add(node);
        recording.neighbours(node, back, found, kinds);
      }
    }
    if (this.order === 'causal' && !this.widened) return;
    const ordinal = recording.ordinalOf(action);
    if (ordinal === NONE) return;
    const log = recording.channelOf(action) as ChannelLog;
    if (log.receives !== undefined) this.sideOf(log, recording.isReceive(action)).ordinals.push(ordinal);
  }

  /** What lies beyond a junction is left to its guard if that has moved too, now or earlier. */
  private opens(junction: number, action: number): boolean {
    const guard = this.recording.edges.guardOf(junction, this.back);
    return (guard === action || this.cut.isDone(guard) === this.back) && !this.junctions.has(junction);
  }

  private sideOf(log: ChannelLog, isReceive: boolean): Side {
    const key = 2 * log.channel.id + Number(isReceive);
    let side = this.sides.get(key);
    if (side === undefined) this.sides.set(key, (side = { log, isReceive, ordinals: new IntStack() }));
    return side;
  }

  /** Moves the sends, or receives, that the order ties to those that have moved. */
  private applyOrder({ log, isReceive, ordinals }: Side): void {
    const { cut, back } = this;
    const widens = isReceive && this.widened;
    if (this.order === 'causal' && !widens) return;
    const actionOf = (ordinal: number): number =>
      isReceive ? log.receiveOf(ordinal) : log.sends.get(ordinal);
    const doneStages = isReceive ? STAGES.received : STAGES.received | STAGES.queued;
    const stages = back ? doneStages : ~doneStages;
    let farthest = ordinals.top;
    for (let at = 0; at < ordinals.length; at++)
      if (back === ordinals.items[at] < farthest) farthest = ordinals.items[at];
    const [from, to] = back ? [farthest + 1, log.sent] : [0, farthest];
    const candidateCount = log.count(cut, stages, from, to);
    if (candidateCount === 0) return;
    const kind = widens ? EdgeKind.Widening : isReceive ? EdgeKind.ReceiveOrder : EdgeKind.SendOrder;
    const candidates = (): number[] => log.list(cut, stages, from, to);

    if (widens || this.order === 'fifo') {
      for (const ordinal of back ? candidates() : candidates().reverse()) {
        this.add(actionOf(ordinal), actionOf(farthest), kind);
      }
      return;
    }

    // Moving one candidate moves its goroutine's others beyond it, and the channel's totals show how many.
    const part = isReceive ? 'received' : 'replay';
    const before = log.total(part);
    const report = (ordinal: number, source: number): boolean => {
      if (back ? ordinal <= source : ordinal >= source) return false;
      if (actionOf(ordinal) !== NONE) this.add(actionOf(ordinal), actionOf(source), kind);
      return Math.abs(log.total(part) - before) === candidateCount;
    };
    const sources = ordinals.view().sort();
    const earliest = log.sends.get(back ? farthest : Math.min(sources[0], log.first(cut, stages, from, to)));
    if (!back) sources.reverse();
    this.dependence.answer({ log, sources, candidateCount, candidates, report }, earliest);
  }
}
