import type { Type } from '../language/types';
import { cannotRun, limitReached, runtimeError, type Panic } from './endings';
import { byteLayout, cellCount, zeroCells } from './layout';
import { limits } from './limits';
import type { Machine } from './machine';
import { Slice, type Integer, type Value } from './values';

/** The sizes in which Go allocates, which decide the capacity that `append` leaves. */
const SIZE_CLASSES = [
  8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256, 288, 320, 352, 384, 416,
  448, 480, 512, 576, 640, 704, 768, 896, 1024, 1152, 1280, 1408, 1536, 1792, 2048, 2304, 2688, 3072, 3200,
  3456, 4096, 4864, 5376, 6144, 6528, 6784, 6912, 8192, 9472, 9728, 10240, 10880, 12288, 13568, 14336, 16384,
  18432, 19072, 20480, 21760, 24576, 27264, 28672, 32768,
];
const PAGE_BYTES = 8192;
/** Go panics at a larger request, where a smaller one could only run out of memory. */
export const MOST_BYTES_GO_ALLOCATES = 2 ** 48;

/** A slice of new cells, which it takes over. For elements of one cell, the length can be left out. */
export function sliceOf(machine: Machine, cells: Value[], length = cells.length, element?: Type): Slice {
  checkCellCount(cells.length);
  return new Slice(machine.allocate(cells, element), 0, length, length);
}

/** A copy of a slice's cells, read as the program would read them. */
export function cellsOf(machine: Machine, slice: Slice | null, cellsPerElement = 1): Value[] {
  return slice === null ? [] : machine.readCells(slice.block, slice.offset, slice.length * cellsPerElement);
}

export function makeSlice(machine: Machine, element: Type, length: Integer, capacity: Integer): Slice {
  const most = MOST_BYTES_GO_ALLOCATES / byteLayout(element).size;
  if (length < 0 || length > most) throw runtimeError('makeslice: len out of range');
  if (capacity < length || capacity > most) throw runtimeError('makeslice: cap out of range');
  checkElementCount(Number(capacity), cellCount(element));
  return new Slice(
    machine.allocate(zeroCells(element, Number(capacity)), element),
    0,
    Number(length),
    Number(capacity),
  );
}

/** Appends `count` elements, given as their cells. */
export function append(
  machine: Machine,
  element: Type,
  slice: Slice | null,
  cells: Value[],
  count: number,
): Slice | null {
  if (count === 0) return slice;
  const size = cells.length / count;
  const oldLength = slice?.length ?? 0;
  const length = oldLength + count;
  if (slice !== null && length <= slice.capacity) {
    machine.writeCells(slice.block, slice.offset + oldLength * size, cells);
    return new Slice(slice.block, slice.offset, length, slice.capacity);
  }
  checkElementCount(length, size);
  const grown = grownCapacity(slice?.capacity ?? 0, length, byteLayout(element).size);
  const capacity = Math.min(grown, Math.floor(limits.cells / size));
  const all = cellsOf(machine, slice, size).concat(cells, zeroCells(element, capacity - length));
  return new Slice(machine.allocate(all, element), 0, length, capacity);
}

export function indexOutOfRange(index: Integer, length: number): Panic {
  return runtimeError(`index out of range [${index}]${index < 0 ? '' : ` with length ${length}`}`);
}

/** `text[low:high]`. */
export function substring(text: string, low: Integer = 0, high: Integer = text.length): string {
  if (!(low >= 0 && low <= high && high <= text.length))
    checkSliceBounds(low, high, undefined, text.length, 'length');
  return text.slice(low as number, high as number);
}

/** `slice[low:high:max]`. Go speaks of an array's length where it would speak of a slice's capacity. */
export function subslice(
  cellsPerElement: number,
  limitName: 'length' | 'capacity',
  slice: Slice | null,
  low: Integer = 0,
  high: Integer = slice?.length ?? 0,
  max?: Integer,
): Slice | null {
  const limit = slice?.capacity ?? 0;
  const end = (max ?? limit) as number;
  if (!(low >= 0 && low <= high && high <= end && end <= limit))
    checkSliceBounds(low, high, max, limit, limitName);
  const [from, to] = [low as number, high as number];
  return slice && new Slice(slice.block, slice.offset + from * cellsPerElement, to - from, end - from);
}

/** Checks the bounds of `[low:high:max]` against what may be sliced, in Go's order and words. */
export function checkSliceBounds(
  low: Integer,
  high: Integer,
  max: Integer | undefined,
  limit: number,
  limitName: 'length' | 'capacity',
): void {
  let bounds: string | undefined;
  const tail = max === undefined ? '' : ':';
  if (max !== undefined && (max < 0 || max > limit)) {
    bounds = `[::${max}]${max < 0 ? '' : ` with ${limitName} ${limit}`}`;
  } else if (high < 0) {
    bounds = `[:${high}${tail}]`;
  } else if (high > (max ?? limit)) {
    bounds = max === undefined ? `[:${high}] with ${limitName} ${limit}` : `[:${high}:${max}]`;
  } else if (low < 0 || low > high) {
    bounds = `[${low}:${low < 0 ? '' : high}${tail}]`;
  }
  if (bounds !== undefined) throw runtimeError(`slice bounds out of range ${bounds}`);
}

function checkCellCount(count: number): void {
  if (count > limits.cells) {
    throw limitReached(`an allocation of ${count} values is more than the limit of ${limits.cells}`);
  }
}

/** Empty elements take no cells, but their number must still be exact. */
function checkElementCount(count: number, cellsPerElement: number): void {
  checkCellCount(count * cellsPerElement);
  if (!Number.isSafeInteger(count)) throw cannotRun('a slice of more than 2^53 empty elements');
}

function grownCapacity(capacity: number, needed: number, elementBytes: number): number {
  if (elementBytes === 0) return needed;
  if (needed > capacity * 2) capacity = needed;
  else if (capacity < 256) capacity *= 2;
  else while (capacity < needed) capacity += (capacity + 768) >> 2;
  const bytes = capacity * elementBytes;
  const rounded = SIZE_CLASSES.find((size) => size >= bytes) ?? Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES;
  return Math.floor(rounded / elementBytes);
}
