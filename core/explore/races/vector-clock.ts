// A vector clock is an immutable tree, and clocks share the branches in which they agree. Passing one on costs
// nothing and a join visits only what differs, so 100,000 goroutines do not need 100,000 entries each.
const BITS = 4;
const MASK = (1 << BITS) - 1;

let lastId = 0;

export class VectorClock {
  readonly id = ++lastId;
  /** The id of a clock that it is known to include, so that joining the two again costs nothing. */
  includes = 0;

  constructor(
    /** Zero for a leaf, whose items are times. */
    readonly height: number,
    readonly items: readonly (number | VectorClock | undefined)[],
  ) {}
}

export const ZERO_CLOCK = new VectorClock(0, []);

export function timeAt(clock: VectorClock, slot: number): number {
  if (slot >> (BITS * clock.height) > MASK) return 0;
  let node: VectorClock | undefined = clock;
  while (node !== undefined && node.height > 0) {
    node = node.items[(slot >> (BITS * node.height)) & MASK] as VectorClock | undefined;
  }
  return (node?.items[slot & MASK] as number | undefined) ?? 0;
}

export function withTime(clock: VectorClock, slot: number, time: number): VectorClock {
  while (slot >> (BITS * clock.height) > MASK) clock = raised(clock);
  return replaced(clock, clock.height, slot, time);
}

/** The later time in every slot. It is one of the two clocks if that one has them all. */
export function join(first: VectorClock, second: VectorClock): VectorClock {
  if (first === second || second === ZERO_CLOCK || first.includes === second.id) return first;
  if (first === ZERO_CLOCK || second.includes === first.id) return second;
  while (first.height < second.height) first = raised(first);
  while (second.height < first.height) second = raised(second);
  const items: (number | VectorClock | undefined)[] = [];
  let isFirst = true;
  let isSecond = true;
  for (let index = 0; index < first.items.length || index < second.items.length; index++) {
    const one = first.items[index];
    const other = second.items[index];
    let later = one ?? other;
    if (one !== other && one !== undefined && other !== undefined) {
      later = typeof one === 'number' ? Math.max(one, other as number) : join(one, other as VectorClock);
    }
    isFirst &&= later === one;
    isSecond &&= later === other;
    items.push(later);
  }
  // The second is preferred, so that those who acquire from one place come to share its branches.
  const joined = isSecond ? second : isFirst ? first : new VectorClock(first.height, items);
  joined.includes = isSecond ? first.id : second.id;
  return joined;
}

function raised(clock: VectorClock): VectorClock {
  return new VectorClock(clock.height + 1, [clock]);
}

function replaced(node: VectorClock | undefined, height: number, slot: number, time: number): VectorClock {
  const items = node === undefined ? [] : node.items.slice();
  const index = (slot >> (BITS * height)) & MASK;
  items[index] =
    height === 0 ? time : replaced(items[index] as VectorClock | undefined, height - 1, slot, time);
  return new VectorClock(height, items);
}
