import { IntStack, NodeTable, NONE } from './node-table';
import { STEPS_PER_SLICE } from './sliced';

/** On the work stack, above a node: all that the node leads to has been visited. */
const LEAVE = NONE;

/**
 * Numbers the strongly connected components of a graph from 1, by the path-based method. A component's rank
 * is higher than that of any other that it reaches.
 */
export class Components {
  /** Zero if not visited, and while a node is open, minus its height in `open`. */
  private readonly ranks = new NodeTable();
  private readonly work = new IntStack();
  private readonly open = new IntStack();
  private readonly boundaries = new IntStack();
  private count = 0;
  private steps = 0;

  constructor(private readonly pushSuccessors: (node: number, found: IntStack) => void) {}

  /** Zero if no visit has reached the node. */
  rank(node: number): number {
    return this.ranks.get(node);
  }

  /** Call it only once `advance` has returned true. */
  add(root: number): void {
    this.work.push(root);
  }

  /** Ranks all that the root reaches. Returns false if a slice is over first. */
  advance(): boolean {
    const { ranks, work, open, boundaries } = this;
    while (work.length > 0) {
      if (++this.steps % STEPS_PER_SLICE === 0) return false;
      const node = work.pop();
      if (node === LEAVE) {
        const height = -ranks.get(work.pop());
        if (boundaries.top !== height) continue;
        boundaries.pop();
        for (this.count++; open.length >= height;) ranks.set(open.pop(), this.count);
        continue;
      }
      const rank = ranks.get(node);
      if (rank < 0) while (boundaries.top > -rank) boundaries.pop();
      if (rank !== 0) continue;
      open.push(node);
      boundaries.push(open.length);
      ranks.set(node, -open.length);
      work.push(node);
      work.push(LEAVE);
      this.pushSuccessors(node, work);
    }
    return true;
  }
}
