import { IntStack, NONE } from './node-table';
import { STEPS_PER_SLICE, type Sliced } from './sliced';

/** The vertices that a sort could take next, of which `pop` chooses one. */
export interface ReadyVertices {
  readonly length: number;
  push(vertex: number): void;
  pop(): number;
}

/** A graph built for one search, whose vertices count from 0. */
export class SearchGraph {
  private readonly labels = new IntStack();
  private readonly firstEdges = new IntStack();
  private readonly nextEdges = new IntStack();
  private readonly targets = new IntStack();

  get size(): number {
    return this.labels.length;
  }

  label(vertex: number): number {
    return this.labels.items[vertex];
  }

  add(label: number): number {
    this.firstEdges.push(NONE);
    this.labels.push(label);
    return this.size - 1;
  }

  /** An edge from a vertex to itself is dropped. */
  connect(source: number, target: number): void {
    if (source === target) return;
    this.nextEdges.push(this.firstEdges.items[source]);
    this.firstEdges.items[source] = this.targets.length;
    this.targets.push(target);
  }

  pushSuccessors(vertex: number, found: IntStack): void {
    for (let edge = this.firstEdges.items[vertex]; edge !== NONE; edge = this.nextEdges.items[edge]) {
      found.push(this.targets.items[edge]);
    }
  }

  /**
   * In topological order, by default lowest label first wherever there is a choice, with one more edge from each
   * vertex that has a `next`. Vertices in or after a cycle are left out.
   */
  *sort(
    next: Int32Array,
    ready: ReadyVertices = new Heap((one, other) => this.label(one) < this.label(other)),
  ): Sliced<Int32Array> {
    const waits = new Int32Array(this.size);
    this.targets.view().forEach((target) => waits[target]++);
    yield;
    next.forEach((target) => target !== NONE && waits[target]++);
    yield;
    waits.forEach((count, vertex) => count === 0 && ready.push(vertex));
    const sorted = new IntStack();
    const found = new IntStack();
    while (ready.length > 0) {
      const vertex = ready.pop();
      sorted.push(vertex);
      if (sorted.length % STEPS_PER_SLICE === 0) yield;
      if (next[vertex] !== NONE) found.push(next[vertex]);
      for (this.pushSuccessors(vertex, found); found.length > 0;) {
        const successor = found.pop();
        if (--waits[successor] === 0) ready.push(successor);
      }
    }
    return sorted.view();
  }
}

export class Heap implements ReadyVertices {
  private readonly items: number[] = [];

  constructor(private readonly isBefore: (one: number, other: number) => boolean) {}

  get length(): number {
    return this.items.length;
  }

  get top(): number {
    return this.items[0];
  }

  push(item: number): void {
    const { items, isBefore } = this;
    let at = items.length;
    for (; at > 0 && isBefore(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) {
      items[at] = items[(at - 1) >> 1];
    }
    items[at] = item;
  }

  pop(): number {
    const lowest = this.top;
    const item = this.items.pop() as number;
    if (this.items.length > 0) this.sink(item);
    return lowest;
  }

  /** Puts an item in the place of the top one, and lets it sink to its own. */
  sink(item: number): void {
    const { items, isBefore } = this;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * child + 1) {
      if (child + 1 < items.length && isBefore(items[child + 1], items[child])) child++;
      if (!isBefore(items[child], item)) break;
      items[at] = items[child];
    }
    items[at] = item;
  }
}
