import { lowerBound } from '../machine/column';
import { Table } from '../machine/maps';
import type { Stretch } from '../machine/stretch';
import { Channel } from '../machine/channel';
import { Block, Closure, Complex, InterfaceValue, Pointer, Slice, type Value } from '../machine/values';

const MOST_VALUES_SEARCHED = 200;

/** The edges that start inside one stretch. None leads there, as an action that needs one ends its stretch. */
export class InnerEdges {
  /** For each goroutine that the edges lead to, the earliest such action; and every junction that they lead to. */
  readonly followers = new Map<number, number>();
  readonly junctions: number[] = [];
  private readonly sources: number[] = [];
  private isSorted = true;

  addSource(source: number): void {
    this.isSorted &&= source >= (this.sources.at(-1) ?? 0);
    this.sources.push(source);
  }

  /** The nearest source after (`later`) or before an action. */
  sourceBeyond(action: number, later: boolean): number | undefined {
    const { sources } = this;
    if (!this.isSorted) sources.sort((first, second) => first - second);
    this.isSorted = true;
    const list = { length: sources.length, get: (index: number) => sources[index] };
    return sources[later ? lowerBound(list, action + 1) : lowerBound(list, action) - 1];
  }
}

/**
 * Whether a value may lead straight to something that the stretch made. Whoever gets hold of that has the original,
 * which exists only while the whole stretch is done.
 */
export function mayBeMadeIn({ first, last }: Stretch, value: Value): boolean {
  const values = [value];
  for (let at = 0; at < values.length; at++) {
    const held = values[at];
    if (typeof held !== 'object' || held === null || held instanceof Complex || held instanceof Channel)
      continue;
    if ((held instanceof Block || held instanceof Table) && held.born >= first && held.born <= last)
      return true;
    const parts = partsOf(held);
    if (parts === undefined || values.length + parts.length > MOST_VALUES_SEARCHED) return true;
    values.push(...parts);
  }
  return false;
}

/** An older block has none, as its cells have edges of their own. Absent for what is unknown or large. */
function partsOf(value: object): readonly Value[] | undefined {
  if (Array.isArray(value)) return value as Value[];
  if (value instanceof Pointer || value instanceof Slice) return [value.block];
  if (value instanceof InterfaceValue) return [value.value];
  if (value instanceof Closure) return value.captured;
  if (value instanceof Table) return [value.keys, value.values];
  return value instanceof Block ? [] : undefined;
}
