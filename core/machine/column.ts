// Growable lists in chunks: no object an item, and no copying once they are large.
const SHIFT = 12;
const CHUNK = 1 << SHIFT;
const MASK = CHUNK - 1;

const SLOPE_SHIFT = 8;
/** Between these two, the rise across a chunk is worth taking out. */
const [LEAST_RISE, MOST_RISE] = [1 << 8, 1 << 22];

/**
 * A full chunk of integers. Many columns rise steadily, so each item is kept as its distance from a straight line, in as
 * few bits as the farthest needs.
 */
class PackedChunk {
  private readonly least: number;
  private readonly slope: number;
  private readonly bits: number;
  private readonly mask: number;
  readonly words: Int32Array;

  /** It overwrites the items. */
  constructor(items: Int32Array) {
    const rise = items[MASK] - items[0];
    const slope = rise < LEAST_RISE || rise > MOST_RISE ? 0 : rise >> (SHIFT - SLOPE_SHIFT);
    let least = items[0];
    let greatest = least;
    for (let at = 1; at < CHUNK; at++) {
      const item = (items[at] - (Math.imul(slope, at) >> SLOPE_SHIFT)) | 0;
      items[at] = item;
      if (item < least) least = item;
      if (item > greatest) greatest = item;
    }
    // A power of two, so that no item lies across two words.
    let bits = 1;
    while (2 ** bits <= greatest - least) bits *= 2;
    const words = new Int32Array((CHUNK * bits) / 32);
    if (bits === 32) for (let at = 0; at < CHUNK; at++) words[at] = items[at] - least;
    // Two at a time, which halves the turns.
    for (let at = 0, bit = 0; bits < 32 && at < CHUNK; at += 2, bit += 2 * bits)
      words[bit >>> 5] |= ((items[at] - least) | ((items[at + 1] - least) << bits)) << (bit & 31);
    this.least = least;
    this.slope = slope;
    this.bits = bits;
    this.mask = bits === 32 ? -1 : (1 << bits) - 1;
    this.words = words;
  }

  get(slot: number): number {
    const bit = slot * this.bits;
    const line = this.least + (Math.imul(this.slope, slot) >> SLOPE_SHIFT);
    return (line + ((this.words[bit >>> 5] >> (bit & 31)) & this.mask)) | 0;
  }
}

export class IntColumn {
  length = 0;
  /** What the full chunks take up. */
  bytes = 0;
  private packedLength = 0;
  // It starts small and doubles, because most goroutines and channels do little.
  private last = new Int32Array(4);
  private chunks: PackedChunk[] | undefined = undefined;

  get(index: number): number {
    if (index >= this.packedLength) return this.last[index - this.packedLength];
    return (this.chunks as PackedChunk[])[index >>> SHIFT].get(index & MASK);
  }

  setLast(value: number): void {
    this.last[this.length - 1 - this.packedLength] = value;
  }

  push(value: number): void {
    if (this.length - this.packedLength === this.last.length) this.grow();
    this.last[this.length++ - this.packedLength] = value;
  }

  /** In a sorted column, the index of the first item that is at least `value`, or the length. */
  lowerBound(value: number): number {
    return lowerBound(this, value);
  }

  private grow(): void {
    if (this.length < CHUNK) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.last);
      this.last = larger;
    } else {
      const chunk = new PackedChunk(this.last);
      (this.chunks ??= []).push(chunk);
      this.bytes += chunk.words.byteLength;
      this.packedLength += CHUNK;
    }
  }
}

/** In a sorted list, the index of the first item that is at least `value`, or the length. */
export function lowerBound(list: { length: number; get(index: number): number }, value: number): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list.get(middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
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

/** A list that is never changed. It takes far less room for as long as its items are all small integers. */
export class ValueColumn<Item> {
  private readonly integers = new IntColumn();
  private others: Column<Item> | undefined = undefined;

  get(index: number): Item {
    const { length } = this.integers;
    return index < length
      ? (this.integers.get(index) as Item)
      : (this.others as Column<Item>).get(index - length);
  }

  push(item: Item): void {
    if (this.others === undefined && typeof item === 'number' && Object.is(item | 0, item))
      this.integers.push(item);
    else (this.others ??= new Column<Item>()).push(item);
  }
}

/** Numbers that only some actions have. */
export class SparseColumn {
  readonly actions = new IntColumn();
  readonly values = new Column<number>();

  get bytes(): number {
    return this.actions.bytes + 8 * this.values.length;
  }

  add(action: number, value: number): void {
    this.actions.push(action);
    this.values.push(value);
  }

  /** Those of the actions from `first` to `last`. */
  all(first: number, last = first): number[] {
    const found: number[] = [];
    const { actions } = this;
    for (let at = actions.lowerBound(first); at < actions.length && actions.get(at) <= last; at++) {
      found.push(this.values.get(at));
    }
    return found;
  }

  /** The last one added at or before an action. */
  latest(action: number): number | undefined {
    const after = this.actions.lowerBound(action + 1);
    return after === 0 ? undefined : this.values.get(after - 1);
  }
}
