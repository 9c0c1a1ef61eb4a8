/** No action, and no message. */
export const NONE = -1;

const SHIFT = 12;
const MASK = (1 << SHIFT) - 1;
const ZEROS = new Int32Array(1 << SHIFT);

/** An integer for every index, zero until set. Stretches that are never set take no memory. */
export class SparseInts {
  bytes = 0;
  private readonly chunks: Int32Array[] = [];

  get(index: number): number {
    const chunk = index >>> SHIFT;
    return chunk < this.chunks.length ? this.chunks[chunk][index & MASK] : 0;
  }

  set(index: number, value: number): void {
    const chunk = index >>> SHIFT;
    if (chunk >= this.chunks.length || this.chunks[chunk] === ZEROS) this.allocate(chunk);
    this.chunks[chunk][index & MASK] = value;
  }

  private allocate(chunk: number): void {
    while (this.chunks.length <= chunk) this.chunks.push(ZEROS);
    this.chunks[chunk] = new Int32Array(ZEROS.length);
    this.bytes += ZEROS.byteLength;
  }
}

/** The same for every node. A node is an action, or below `NONE` a junction (see `Edges`). */
export class NodeTable {
  private readonly actions = new SparseInts();
  private readonly junctions = new SparseInts();

  get bytes(): number {
    return this.actions.bytes + this.junctions.bytes;
  }

  get(node: number): number {
    return node >= 0 ? this.actions.get(node) : this.junctions.get(-node);
  }

  set(node: number, value: number): void {
    if (node >= 0) this.actions.set(node, value);
    else this.junctions.set(-node, value);
  }
}

/** A stack of integers that keeps its room when emptied. */
export class IntStack {
  length = 0;
  items = new Int32Array(16);

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  pop(): number {
    return this.items[--this.length];
  }

  /** The items themselves, until the next push. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  get top(): number {
    return this.items[this.length - 1];
  }
}
