import type { Lane } from './lane';
import type { GoroutineMove } from './plan';
import type { Recording } from './recording';
import { Heap } from './search-graph';

/** Goes through the actions between some goroutines' two counts: in recorded order, or against it if they go back. */
export class Sweep {
  // What `next` found: some actions of one lane that were recorded one straight after the other.
  lane: Lane | undefined = undefined;
  /** How many of the lane's actions are done once the sweep has passed them. */
  reached = 0;

  private readonly lanes: Lane[];
  private readonly counts: Int32Array;
  private readonly goals: Int32Array;
  /** Each lane's next action, negated if the sweep goes back. */
  private readonly keys: Int32Array;
  private readonly heap: Heap;

  constructor(
    recording: Recording,
    moves: readonly GoroutineMove[],
    private readonly back: boolean,
  ) {
    const own = moves.filter(({ from, to }) => from !== to && to < from === back);
    const keys = (this.keys = new Int32Array(own.length));
    this.heap = new Heap((one, other) => keys[one] < keys[other]);
    this.lanes = own.map(({ id }) => recording.lane(id) as Lane);
    this.counts = Int32Array.from(own, ({ from }) => from);
    this.goals = Int32Array.from(own, ({ to }) => to);
    for (let place = 0; place < own.length; place++) {
      keys[place] = this.keyOf(place);
      this.heap.push(place);
    }
  }

  /** Passes at most so many of a lane's actions, or up to the end of a stretch. Returns the lane, until the end. */
  next(mostRows: number): Lane | undefined {
    const { heap, keys, counts, back } = this;
    if (heap.length === 0) return undefined;
    const place = heap.top;
    const goal = this.goals[place];
    const { actions } = (this.lane = this.lanes[place]);
    let count = counts[place];
    let key = keys[place];
    for (let rows = 0; rows < mostRows; rows++) {
      const before = count;
      if (!actions.hasStretches) count += back ? -1 : 1;
      else if (back) count = Math.max(goal, actions.firstOfRow(count - 1));
      else count = Math.min(goal, actions.lastOfRow(count) + 1);
      counts[place] = count;
      if (count === goal) break;
      const adjacent = key + Math.abs(count - before);
      const wasStretch = adjacent > key + 1;
      if ((key = this.keyOf(place)) !== adjacent || wasStretch) break;
    }
    this.reached = count;
    keys[place] = key;
    if (count === goal) heap.pop();
    else heap.sink(place);
    return this.lane;
  }

  private keyOf(place: number): number {
    const { actions } = this.lanes[place];
    return this.back ? 0 - actions.get(this.counts[place] - 1) : actions.get(this.counts[place]);
  }
}
