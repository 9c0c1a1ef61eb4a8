import { STAGES, type ChannelLog } from './channel-log';
import type { Cut } from './cut';
import type { Dependence } from './dependence';
import type { Draft } from './draft';
import { EdgeKind } from './edges';
import type { Lane } from './lane';
import { IntStack, NONE } from './node-table';
import type { Direction, Order } from './plan';
import type { Recording } from './recording';
import { STEPS_PER_SLICE, type Sliced } from './sliced';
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
export class DependenceClosure {
  moved = 0;
  private readonly cut: Cut;
  private readonly recording: Recording;
  private readonly back: boolean;
  private widened = false;
  /** Runs of actions whose edges are yet to be followed: a goroutine, the index to start at, a count, and 1 if tallied. */
  private readonly runs = new IntStack();
  private nextRun = 0;
  private steps = 0;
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

  *move(actions: readonly number[]): Sliced<void> {
    for (const action of actions) this.add(action, NONE, EdgeKind.Program);
    yield* this.close();
  }

  /** Orders all the receives of each channel, after which the recorded order is a witness. */
  *widen(): Sliced<void> {
    const { cut } = this;
    this.widened = true;
    const gaps = cut.gappedChannels().map((log) => ({
      log,
      ordinal: this.back ? log.first(cut, STAGES.replay | STAGES.queued) : log.last(cut, STAGES.received),
    }));
    for (const { log, ordinal } of gaps) this.sideOf(log, true).ordinals.push(ordinal);
    yield* this.close();
  }

  private *close(): Sliced<void> {
    while (!this.followEdges()) yield;
    // A side that is touched again joins the end of the map, and so of this loop.
    for (const [key, side] of this.sides) {
      this.sides.delete(key);
      const ordering = this.applyOrder(side);
      if (ordering) yield* ordering;
      while (!this.followEdges()) yield;
    }
  }

  /** Moves an action, if it has yet to move, and its goroutine's actions beyond it. */
  private add(action: number, cause: number, kind: EdgeKind, tallies = false): void {
    const { recording, runs, back } = this;
    const lane = recording.laneOf(action);
    if (action < lane.firstUndone !== back) return;
    const index = recording.indexOf(action);
    const count = back ? lane.done - index : index + 1 - lane.done;
    if (tallies) this.draft.setDone(lane, back ? index : index + 1);
    else this.draft.setCount(lane, back ? index : index + 1);
    this.moved += count;
    runs.push(lane.id);
    runs.push(index);
    runs.push(count);
    runs.push(Number(tallies));
    this.trail?.note(action, count, cause, kind);
  }

  /** Returns false if a slice is over first. */
  private followEdges(): boolean {
    const { runs, back, recording } = this;
    for (; this.nextRun < runs.length; this.nextRun += 4) {
      const at = this.nextRun;
      const { actions } = recording.lane(runs.items[at]) as Lane;
      const isTallied = runs.items[at + 3] === 1;
      for (let index = runs.items[at + 1], left = runs.items[at + 2]; left > 0;) {
        if (++this.steps > STEPS_PER_SLICE) {
          this.steps = 0;
          runs.items[at + 1] = index;
          runs.items[at + 2] = left;
          return false;
        }
        const action = actions.get(index);
        if (!isTallied) this.draft.tally(action, back);
        this.followEdgesOf(action);
        const leap = actions.hasStretches ? recording.leap(action, back) : 1;
        left -= leap;
        index += back ? leap : -leap;
      }
    }
    this.nextRun = runs.length = 0;
    return true;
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
    const log = recording.logOfMessage(action);
    if (log?.receives !== undefined)
      this.sideOf(log, recording.isReceive(action)).ordinals.push(recording.ordinalOf(action));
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
  private applyOrder({ log, isReceive, ordinals }: Side): Sliced<void> | undefined {
    const { cut, back } = this;
    const widens = isReceive && this.widened;
    if (this.order === 'causal' && !widens) return undefined;
    const actionOf = (ordinal: number): number =>
      isReceive ? log.receiveOf(ordinal) : log.sends.get(ordinal);
    const doneStages = isReceive ? STAGES.received : STAGES.received | STAGES.queued;
    const stages = back ? doneStages : ~doneStages;
    let farthest = ordinals.top;
    for (let at = 0; at < ordinals.length; at++)
      if (back === ordinals.items[at] < farthest) farthest = ordinals.items[at];
    const [from, to] = back ? [farthest + 1, log.sent] : [0, farthest];
    const candidateCount = log.count(cut, stages, from, to);
    if (candidateCount === 0) return undefined;
    const kind = widens ? EdgeKind.Widening : isReceive ? EdgeKind.ReceiveOrder : EdgeKind.SendOrder;
    const candidates = (): number[] => log.list(cut, stages, from, to);

    if (widens || this.order === 'fifo')
      return this.addAll(back ? candidates() : candidates().reverse(), actionOf, actionOf(farthest), kind);

    // Moving one candidate moves its goroutine's others beyond it, and the channel's totals show how many.
    const part = isReceive ? 'received' : 'replay';
    const before = log.total(part);
    const report = (ordinal: number, source: number): boolean => {
      if (back ? ordinal <= source : ordinal >= source) return false;
      if (actionOf(ordinal) !== NONE) this.add(actionOf(ordinal), actionOf(source), kind, true);
      return Math.abs(log.total(part) - before) === candidateCount;
    };
    const sources = ordinals.view().sort();
    const earliest = log.sends.get(back ? farthest : Math.min(sources[0], log.first(cut, stages, from, to)));
    if (!back) sources.reverse();
    return this.dependence.answer({ log, sources, candidateCount, candidates, report }, earliest);
  }

  private *addAll(
    ordinals: number[],
    actionOf: (ordinal: number) => number,
    cause: number,
    kind: EdgeKind,
  ): Sliced<void> {
    for (let at = 0; at < ordinals.length; at++) {
      this.add(actionOf(ordinals[at]), cause, kind);
      if (at % STEPS_PER_SLICE === STEPS_PER_SLICE - 1) yield;
    }
  }
}
