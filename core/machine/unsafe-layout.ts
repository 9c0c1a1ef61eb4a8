// Where Go would put each cell of a block. `unsafe` counts in bytes, and the machine in cells (see `layout.ts`).
import { byteLayout, fieldByteOffsets } from '../language/sizes';
import { identical } from '../language/type-relations';
import { underlying, type BasicName, type Type, type UnderlyingType } from '../language/types';
import { cellCount, fieldOffset } from './layout';

/** One cell of a row of values. */
export interface Scalar {
  type: Type;
  cell: number;
  /** Its first byte, from the start of the row. */
  start: number;
}

/** The scalar in a cell of a row of `type`, which must have cells. The row has no end in either direction. */
export function scalarInCell(type: Type, cell: number): Scalar {
  let rest = cell;
  let start = 0;
  for (;;) {
    const cells = cellCount(type);
    const index = Math.floor(rest / cells);
    rest -= index * cells;
    start += index * byteLayout(type).size;
    const shape = underlying(type);
    if (shape.kind === 'array') {
      type = shape.element;
    } else if (shape.kind === 'struct') {
      const field = shape.fields.findIndex((_, at) => fieldOffset(shape, at + 1) > rest);
      rest -= fieldOffset(shape, field);
      start += fieldByteOffsets(shape)[field];
      type = shape.fields[field].type;
    } else {
      return { type, cell, start };
    }
  }
}

/** The last scalar that starts at or before a byte of such a row. The byte may be in the padding after it. */
export function scalarAtByte(type: Type, byte: number): Scalar {
  let cell = 0;
  let start = 0;
  let last = Infinity;
  for (;;) {
    const { size } = byteLayout(type);
    const index = Math.min(Math.floor((byte - start) / size), last);
    cell += index * cellCount(type);
    start += index * size;
    const shape = underlying(type);
    if (shape.kind === 'array') {
      type = shape.element;
      last = shape.length - 1;
    } else if (shape.kind === 'struct') {
      const field = shape.fields.findLastIndex(
        (one, at) => fieldByteOffsets(shape)[at] <= byte - start && cellCount(one.type) > 0,
      );
      cell += fieldOffset(shape, field);
      start += fieldByteOffsets(shape)[field];
      type = shape.fields[field].type;
      last = 0;
    } else {
      return { type, cell, start };
    }
  }
}

/** What an array, or an array of arrays, is a row of. */
export function rowElement(type: Type): Type {
  const shape = underlying(type);
  return shape.kind === 'array' ? rowElement(shape.element) : type;
}

export function isUnsafePointer(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind === 'basic' && shape.name === 'unsafe.Pointer';
}

const verdicts = new WeakMap<Type, WeakMap<Type, boolean[]>>();

/** Whether the cells of a row of `actual`, from one of them on, can be used as a `wanted` just as they are. */
export function fitsAt(actual: Type, cell: number, wanted: Type): boolean {
  const period = cellCount(rowElement(actual));
  if (period === 0) return cellCount(wanted) === 0;
  let byWanted = verdicts.get(actual);
  if (!byWanted) verdicts.set(actual, (byWanted = new WeakMap()));
  let byCell = byWanted.get(wanted);
  if (!byCell) byWanted.set(wanted, (byCell = []));
  return (byCell[cell % period] ??= fits(actual, cell % period, wanted, 0));
}

/** Whether a cell of one type means the same as a cell of the other. */
export function isSameScalar(actual: Type, wanted: Type, depth = 0): boolean {
  const [one, other] = [underlying(actual), underlying(wanted)];
  if (one === other) return true;
  if (isUnsafePointer(one) || isUnsafePointer(other)) return isAnyPointer(one) && isAnyPointer(other);
  if (one.kind === 'basic' && other.kind === 'basic')
    return (SIZED_NAMES[one.name] ?? one.name) === (SIZED_NAMES[other.name] ?? other.name);
  if (one.kind !== other.kind) return false;
  if (one.kind === 'interface' || identical(one, other)) return true;
  if (one.kind !== 'pointer' && one.kind !== 'slice') return false;
  const { element } = other as typeof one;
  const haveSameSize =
    cellCount(one.element) === cellCount(element) &&
    byteLayout(one.element).size === byteLayout(element).size;
  return haveSameSize && (depth >= DEEPEST_COMPARISON || fits(one.element, 0, element, depth + 1));
}

const SIZED_NAMES: Partial<Record<BasicName, BasicName>> = {
  int: 'int64',
  uint: 'uint64',
  uintptr: 'uint64',
};

/** Types that refer to themselves are taken to agree if they do through this many pointers. */
const DEEPEST_COMPARISON = 4;

function fits(actual: Type, cell: number, wanted: Type, depth: number): boolean {
  // Both sides repeat, so a long array needs no more than one round of the two together.
  const count = Math.min(
    cellCount(wanted),
    2 * cellCount(rowElement(actual)) * cellCount(rowElement(wanted)),
  );
  if (count === 0) return true;
  const origin = scalarInCell(actual, cell).start;
  for (let index = 0; index < count; index++) {
    const held = scalarInCell(actual, cell + index);
    const used = scalarInCell(wanted, index);
    if (held.start - origin !== used.start || !isSameScalar(held.type, used.type, depth)) return false;
  }
  return true;
}

function isAnyPointer(shape: UnderlyingType): boolean {
  return shape.kind === 'pointer' || isUnsafePointer(shape);
}
