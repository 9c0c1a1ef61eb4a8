import type { ChannelLog } from './channel-log';
import { Components } from './components';
import { IntStack, NodeTable, NONE } from './node-table';
import type { Recording } from './recording';
import { STEPS_PER_SLICE, type Sliced } from './sliced';

/** Which of a channel's messages depend on some that have moved? Messages are told by ordinal. */
export interface DependenceQuestion {
  readonly log: ChannelLog;
  /** The farthest from the candidates first. */
  readonly sources: Int32Array;
  readonly candidateCount: number;
  candidates(): number[];
  /** Hears of a message that depends on a source, candidate or not. Returns true if no candidate is left. */
  report(ordinal: number, source: number): boolean;
}

/** Steps that any question may take before it is worth bounding. */
const FREE_STEPS = 64;

/**
 * Finds dependent keys by growing one frontier each way from the sources. That is quick where a frontier is
 * small or soon meets every candidate. Once searching has cost as much as ranking the components of the graph
 * would, they are ranked, from the tip back as far as needed, and no frontier then passes the candidates.
 */
export class Dependence {
  private readonly marks = new NodeTable();
  private mark = 0;
  private readonly queue = new IntStack();
  private readonly found = new IntStack();

  private components: Components | undefined = undefined;
  /** The actions from `rankedFrom` to `rankedTo` are ranked. A longer recording needs new ranks. */
  private rankedFrom = 0;
  private rankedTo = 0;
  private stepsSinceRanking = 0;
  private stepsInSlice = 0;

  // The question being answered.
  /** In the queue. */
  private next = 0;
  private stepsUntilBounded = 0;
  private lowestRank = 0;
  private highestRank = 0;

  constructor(private readonly recording: Recording) {}

  /** If it is given up, this object is of no more use. */
  *answer(question: DependenceQuestion, earliest: number): Sliced<void> {
    const { length } = this.recording.journal;
    if (this.rankedTo !== length) {
      this.components = undefined;
      this.rankedFrom = this.rankedTo = length;
      this.stepsSinceRanking = 0;
    }
    const rankingCost = Math.max(0, this.rankedFrom - earliest - this.stepsSinceRanking);
    this.stepsUntilBounded = FREE_STEPS + question.candidateCount + rankingCost;
    const { marks, queue } = this;
    const { log, sources } = question;
    for (const later of [true, false]) {
      this.mark++;
      for (let at = 0; at < sources.length; at++) {
        const start = log.sends.get(sources[at]);
        this.next = queue.length = 0;
        if (marks.get(start) !== this.mark) queue.push(start);
        marks.set(start, this.mark);
        do {
          if (this.grow(question, sources[at], later)) return;
          if (this.stepsUntilBounded === 1) yield* this.bound(question, earliest);
          if (++this.stepsInSlice < STEPS_PER_SLICE) continue;
          this.stepsInSlice = 0;
          yield;
        } while (this.next < queue.length);
      }
    }
  }

  /**
   * Adds what the queue's nodes reach (`later`), or what reaches them, until the slice is over or it is time to bound
   * the question. Returns true if no candidate is left.
   */
  private grow(question: DependenceQuestion, source: number, later: boolean): boolean {
    const { recording, marks, mark, queue, found } = this;
    while (
      this.next < queue.length &&
      this.stepsUntilBounded !== 1 &&
      this.stepsInSlice++ < STEPS_PER_SLICE
    ) {
      const node = queue.items[this.next++];
      this.stepsSinceRanking++;
      this.stepsUntilBounded--;
      if (this.stepsUntilBounded <= 0 && this.isPastCandidates(node, later)) continue;
      if (node >= 0 && recording.channelOf(node) === question.log) {
        const ordinal = recording.ordinalOf(node);
        if (ordinal !== NONE && question.report(ordinal, source)) return true;
      }
      for (recording.keyNeighbours(node, later, found); found.length > 0;) {
        const next = found.pop();
        if (marks.get(next) === mark) continue;
        marks.set(next, mark);
        queue.push(next);
      }
    }
    return false;
  }

  private *bound(question: DependenceQuestion, earliest: number): Sliced<void> {
    this.stepsUntilBounded = 0;
    const components = (this.components ??= new Components((node, found) =>
      this.recording.keyNeighbours(node, true, found),
    ));
    if (earliest < this.rankedFrom) this.stepsSinceRanking = 0;
    while (earliest < this.rankedFrom) {
      this.rankedFrom -= this.rankedFrom < this.rankedTo ? this.recording.leap(this.rankedFrom, false) : 1;
      for (components.add(this.rankedFrom); !components.advance();) yield;
    }
    this.lowestRank = Infinity;
    this.highestRank = 0;
    for (const ordinal of question.candidates()) {
      const rank = components.rank(question.log.sends.get(ordinal));
      this.lowestRank = Math.min(this.lowestRank, rank);
      this.highestRank = Math.max(this.highestRank, rank);
    }
  }

  /** No candidate reaches a node that has no rank, as all that they reach has one. */
  private isPastCandidates(node: number, later: boolean): boolean {
    const rank = (this.components as Components).rank(node);
    return later ? rank < this.lowestRank : rank === 0 || rank > this.highestRank;
  }
}
