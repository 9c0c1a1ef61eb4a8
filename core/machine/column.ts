// Growable lists in chunks: no object an item, and no copying once they are large.
const SHIFT = 14;
const CHUNK = 1 << SHIFT;
const MASK = CHUNK - 1;

export class IntColumn {
  length = 0;
  // The first chunk starts small and doubles, because most goroutines and channels do little.
  private last = new Int32Array(4);
  private readonly chunks = [this.last];

  get(index: number): number {
    return this.chunks[index >>> SHIFT][index & MASK];
  }

  set(index: number, value: number): void {
    this.chunks[index >>> SHIFT][index & MASK] = value;
  }

  push(value: number): void {
    const slot = this.length & MASK;
    if (slot === this.last.length || (slot === 0 && this.length > 0)) this.grow();
    this.last[slot] = value;
    this.length++;
  }

  /** In a sorted column, the index of the first item that is at least `value`, or the length. */
  lowerBound(value: number): number {
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.get(middle) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private grow(): void {
    if (this.length < CHUNK) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.last);
      this.chunks[0] = this.last = larger;
    } else {
      this.chunks.push((this.last = new Int32Array(CHUNK)));
    }
  }
}

export class Column<Item> {
  length = 0;
  private last: Item[] = [];
  private readonly chunks = [this.last];

  get(index: number): Item {
    return this.chunks[index >>> SHIFT][index & MASK];
  }

  set(index: number, item: Item): void {
    this.chunks[index >>> SHIFT][index & MASK] = item;
  }

  push(item: Item): void {
    const slot = this.length & MASK;
    if (slot === 0 && this.length > 0) this.chunks.push((this.last = new Array<Item>(CHUNK)));
    this.last[slot] = item;
    this.length++;
  }
}
