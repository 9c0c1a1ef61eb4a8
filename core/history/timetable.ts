// Gives the actions of a witness their times. A goroutine can be arbitrarily slow, so only two things bind: a
// reading of the clock happens at the time that it read, and a sleep that starts late ends as much later.
//
//   go func() { c <- "early"; println(time.Since(start)) }()  // prints 0s
//   go func() { time.Sleep(5 * time.Second); c <- "late" }()  // so this message cannot overtake that one
import { ActionKind } from '../machine/action';
import { NONE } from './node-table';
import type { Recording } from './recording';
import { Heap, type ReadyVertices, type SearchGraph } from './search-graph';

/** Takes each vertex as early as it can be. If the clock runs back even so, it does in every order. */
export class Timetable implements ReadyVertices {
  runsBack = false;
  private now = 0;
  /** For a vertex that is ready, its earliest time, and once it is taken, its time. */
  private readonly times: Float64Array;
  private readonly ready: Heap;

  /** `vertexOf` gives `NONE` for an action that runs before all of the graph's. */
  constructor(
    private readonly recording: Recording,
    private readonly graph: SearchGraph,
    private readonly vertexOf: (action: number) => number,
  ) {
    const times = (this.times = new Float64Array(graph.size));
    this.ready = new Heap(
      (one, other) =>
        times[one] < times[other] || (times[one] === times[other] && graph.label(one) < graph.label(other)),
    );
  }

  get length(): number {
    return this.ready.length;
  }

  push(vertex: number): void {
    const { journal } = this.recording;
    const node = this.graph.label(vertex);
    if (node >= 0 && journal.kind(node) === ActionKind.Sleep) {
      this.times[vertex] = journal.clockAt(node) + this.delayOf(this.actionBefore(node));
    } else if (this.readsClock(node)) this.times[vertex] = journal.clockAt(node);
    this.ready.push(vertex);
  }

  pop(): number {
    const vertex = this.ready.pop();
    const node = this.graph.label(vertex);
    this.times[vertex] = this.now = Math.max(this.now, this.times[vertex]);
    if (this.readsClock(node) && this.now > this.recording.journal.clockAt(node)) this.runsBack = true;
    return vertex;
  }

  /** How much later than it was recorded an action has been put. */
  delayOf(action: number): number {
    const vertex = action === NONE ? NONE : this.vertexOf(action);
    return vertex === NONE ? 0 : Math.max(0, this.times[vertex] - this.recording.journal.clockAt(action));
  }

  private actionBefore(action: number): number {
    const { actions, spawn } = this.recording.laneOf(action);
    const index = this.recording.indexOf(action);
    return index === 0 ? spawn : actions.get(index - 1);
  }

  private readsClock(node: number): boolean {
    const { journal } = this.recording;
    return (
      node >= 0 && (journal.readsClock(node) || (journal.isHandover(node) && journal.readsClock(node + 1)))
    );
  }
}
