import { STAGES, type ChannelLog } from './channel-log';
import { Components } from './components';
import type { Cut } from './cut';
import { IntStack, NodeTable, NONE } from './node-table';
import type { Recording } from './recording';
import { SearchGraph } from './search-graph';
import { STEPS_PER_SLICE, type Sliced } from './sliced';
import { Timetable } from './timetable';

/** Why no witness was found: a queued message, and a received one that could not be sent before it. */
export interface Impasse {
  readonly log: ChannelLog;
  readonly overtaken: number;
  readonly overtaker: number;
  /** It could have been, but only with the clock running backwards. */
  readonly isTooLate?: boolean;
}

/** A channel with sends in the tail. Its vertex comes after the received sends, and before the queued ones. */
interface Gate {
  readonly vertex: number;
  readonly received: number[];
}

/** The first `count` queued messages that were recorded before a received one. */
export function overtakenOn(cut: Cut, log: ChannelLog, count = Infinity): number[] {
  return log.list(cut, STAGES.queued, 0, log.last(cut, STAGES.received), count);
}

/**
 * The witness search. It takes only the done actions that the overtaken sends lead to, through happens-before,
 * the gates, and the edges from receives back to sends. What is left out is a cut in which nothing is overtaken,
 * and it leaves no message queued that the tail receives or must get ahead of, so it runs first as recorded.
 *
 * Any order of the tail that keeps happens-before and each queue's order is a witness. A buffer cannot overflow,
 * as messages a capacity apart are never queued together; looks and closes have edges to all that they could see.
 * If the tail reads the clock, the order must also have a `Timetable`.
 */
export class Tail {
  private readonly recording: Recording;
  /** Each vertex is labelled with its node, or `NONE` for a gate. A handover is one vertex. */
  private readonly graph = new SearchGraph();
  private readonly vertices = new NodeTable();
  private readonly gates = new Map<ChannelLog, Gate>();
  private readonly found = new IntStack();
  private expanded = 0;
  private earliestAction = Infinity;
  private readsClock = false;

  /** With `wholeQueues`, a queue is in the tail whole or not at all, so that it keeps its order where it can. */
  constructor(
    private readonly cut: Cut,
    private readonly overtakenChannels: readonly ChannelLog[],
    private readonly wholeQueues: boolean,
  ) {
    this.recording = cut.recording;
  }

  /** The tail's actions in the order of a witness. */
  *schedule(): Sliced<Int32Array | Impasse> {
    const { graph } = this;
    yield* this.build();
    let sorted = yield* this.sort(yield* this.chains(() => 0));
    if (!(sorted instanceof Int32Array)) {
      const impasse = sorted;
      const components = new Components((vertex, found) => this.pushCyclicSuccessors(vertex, found));
      for (let vertex = graph.size - 1; vertex >= 0; vertex--)
        for (components.add(vertex); !components.advance();) yield;
      sorted = yield* this.sort(yield* this.chains((vertex) => components.rank(vertex)));
      if (!(sorted instanceof Int32Array)) return impasse;
    }
    const actions = new IntStack();
    for (let at = 0; at < sorted.length; at++) {
      if (at % STEPS_PER_SLICE === STEPS_PER_SLICE - 1) yield;
      const node = graph.label(sorted[at]);
      if (node >= 0) actions.push(node);
      if (node >= 0 && this.recording.journal.isHandover(node)) actions.push(node + 1);
    }
    return actions.view();
  }

  private *build(): Sliced<void> {
    const { cut, graph } = this;
    for (const log of this.overtakenChannels) {
      for (const ordinal of overtakenOn(cut, log)) this.vertexOf(log.sends.get(ordinal));
    }
    const ending = cut.hasEnded ? this.vertexOf(this.recording.journal.length - 1) : NONE;
    yield* this.expandAll();
    this.readsClock = this.hasReading();
    if (this.readsClock) yield* this.addTimedActions();
    if (ending !== NONE) for (let vertex = 0; vertex < graph.size; vertex++) graph.connect(vertex, ending);
  }

  /** The vertices in the order of a witness, if there is one with the received messages in this order. */
  private *sort(chains: Int32Array): Sliced<Int32Array | Impasse> {
    const { graph, recording } = this;
    const timetable = this.readsClock
      ? new Timetable(recording, graph, (action) => this.vertices.get(recording.nodeOf(action)) - 1)
      : undefined;
    const sorted = yield* graph.sort(chains, timetable);
    if (sorted.length < graph.size) return this.impasse(sorted);
    return timetable?.runsBack ? this.lateImpasse(timetable) : sorted;
  }

  private *expandAll(): Sliced<void> {
    while (this.expanded < this.graph.size) {
      this.expand(this.expanded++);
      if (this.expanded % STEPS_PER_SLICE === 0) yield;
    }
  }

  private hasReading(): boolean {
    const { clockReadings } = this.recording.journal;
    for (let at = clockReadings.lowerBound(this.earliestAction); at < clockReadings.length; at++) {
      if (this.vertices.get(this.recording.nodeOf(clockReadings.get(at))) !== 0) return true;
    }
    return false;
  }

  /** A reading or the end of a sleep can run ahead of the tail only if it was recorded before all of it. */
  private *addTimedActions(): Sliced<void> {
    const { cut, recording } = this;
    for (let covered = Infinity; this.earliestAction < covered; yield* this.expandAll()) {
      const [from, to] = [this.earliestAction, covered];
      covered = from;
      for (const actions of [recording.journal.clockReadings, recording.wakings]) {
        for (let at = actions.lowerBound(from); at < actions.length && actions.get(at) < to; at++) {
          if (cut.isDone(actions.get(at))) this.vertexOf(actions.get(at));
        }
      }
    }
  }

  private vertexOf(actionOrJunction: number): number {
    const node = this.recording.nodeOf(actionOrJunction);
    if (node >= 0 && node < this.earliestAction) this.earliestAction = node;
    if (this.vertices.get(node) === 0) this.vertices.set(node, this.graph.add(node) + 1);
    return this.vertices.get(node) - 1;
  }

  private expand(vertex: number): void {
    const { cut, recording, graph, found } = this;
    const node = graph.label(vertex);
    if (node === NONE) return;
    const last = node >= 0 && recording.journal.isHandover(node) ? node + 1 : node;
    for (let at = node; at <= last; at++) {
      recording.laneNeighbour(at, true, found);
      recording.neighbours(at, true, found);
    }
    while (found.length > 0) {
      const next = found.pop();
      if (next < 0 || cut.isDone(next)) graph.connect(vertex, this.vertexOf(next));
    }
    const log = node >= 0 ? recording.channelOf(node) : undefined;
    if (log?.receives === undefined || recording.ordinalOf(node) === NONE) return;
    const ordinal = recording.ordinalOf(node);
    if (recording.isReceive(node)) {
      this.vertexOf(log.sends.get(ordinal));
    } else if (log.stage(cut, ordinal) === STAGES.received) {
      const gate = this.gateOf(log);
      gate.received.push(ordinal);
      graph.connect(vertex, gate.vertex);
    } else if (this.wholeQueues) {
      this.gateOf(log);
    }
  }

  private gateOf(log: ChannelLog): Gate {
    let gate = this.gates.get(log);
    if (gate !== undefined) return gate;
    this.gates.set(log, (gate = { vertex: this.graph.add(NONE), received: [] }));
    for (const ordinal of log.list(this.cut, STAGES.queued)) {
      this.graph.connect(gate.vertex, this.vertexOf(log.sends.get(ordinal)));
    }
    return gate;
  }

  private pushCyclicSuccessors(vertex: number, found: IntStack): void {
    const { recording } = this;
    const node = this.graph.label(vertex);
    this.graph.pushSuccessors(vertex, found);
    if (node < 0 || !recording.isReceive(node)) return;
    found.push(this.vertexOf((recording.channelOf(node) as ChannelLog).sends.get(recording.ordinalOf(node))));
  }

  /** Puts each channel's received messages in a row, highest rank first and then as recorded, at both ends. */
  private *chains(rankOf: (vertex: number) => number): Sliced<Int32Array> {
    const next = new Int32Array(this.graph.size).fill(NONE);
    for (const [log, { received }] of this.gates) {
      const send = (ordinal: number): number => this.vertexOf(log.sends.get(ordinal));
      const receive = (ordinal: number): number => this.vertexOf(log.receiveOf(ordinal));
      received.sort((first, second) => rankOf(send(second)) - rankOf(send(first)) || first - second);
      for (let at = 1; at < received.length; at++) {
        if (at % STEPS_PER_SLICE === 0) yield;
        next[send(received[at - 1])] = send(received[at]);
        next[receive(received[at - 1])] = receive(received[at]);
      }
    }
    return next;
  }

  /** Blames the overtaken send that has to wait longest. */
  private lateImpasse(timetable: Timetable): Impasse {
    const { cut } = this;
    const delay = ({ log, overtaken }: Impasse): number => timetable.delayOf(log.sends.get(overtaken));
    return this.overtakenChannels
      .map((log): Impasse => ({
        log,
        overtaken: overtakenOn(cut, log, 1)[0],
        overtaker: log.last(cut, STAGES.received),
        isTooLate: true,
      }))
      .reduce((longest, other) => (delay(other) > delay(longest) ? other : longest));
  }

  /** With the messages in recorded order, only the edge from a gate to an overtaken send goes back in time. */
  private impasse(sorted: Int32Array): Impasse {
    const scheduled = new Uint8Array(this.graph.size);
    for (const vertex of sorted) scheduled[vertex] = 1;
    const isStuck = (log: ChannelLog, ordinal: number): boolean =>
      scheduled[this.vertexOf(log.sends.get(ordinal))] === 0;
    const impasses = this.overtakenChannels.flatMap((log) => {
      const [overtaken] = overtakenOn(this.cut, log, 1);
      const overtaker = this.gates
        .get(log)
        ?.received.find((other) => other > overtaken && isStuck(log, other));
      return overtaker === undefined ? [] : [{ log, overtaken, overtaker }];
    });
    return impasses[0];
  }
}
