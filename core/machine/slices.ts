import { byteValues, stringOfBytes } from '../language/byte-strings';
import { byteLayout } from '../language/sizes';
import type { Type } from '../language/types';
import { cannotRun, limitReached, runtimeError, type Panic } from './endings';
import { cellCount, isAggregate, zeroCells, zeroValue } from './layout';
import { limits, reserveString } from './limits';
import type { Machine } from './machine';
import { View } from './unsafe-positions';
import { Slice, type Block, type Integer, type Value } from './values';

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
  const longer = lengthened(machine, element, size, slice, count);
  machine.writeCells(longer.block, longer.offset + (longer.length - count) * size, cells);
  return longer;
}

/** `append(slice, more...)`, for elements of `size` cells. */
export function appendAll(
  machine: Machine,
  element: Type,
  size: number,
  slice: Slice | null,
  more: Slice | string | null,
): Slice | null {
  if (more === null || more.length === 0) return slice;
  const longer = lengthened(machine, element, size, slice, more.length);
  copyCells(
    machine,
    longer.block,
    longer.offset + (longer.length - more.length) * size,
    more,
    more.length * size,
  );
  return longer;
}

/** `copy(target, source)`, for elements of `size` cells. */
export function copy(
  machine: Machine,
  size: number,
  target: Slice | null,
  source: Slice | string | null,
): number {
  if (target === null || source === null) return 0;
  const count = Math.min(target.length, source.length);
  copyCells(machine, target.block, target.offset, source, count * size);
  return count;
}

export function clear(machine: Machine, element: Type, slice: Slice | null): void {
  if (slice === null) return;
  const { block, offset, length } = slice;
  if (isAggregate(element)) return machine.writeCells(block, offset, zeroCells(element, length));
  machine.noteWrites(block, offset, length);
  const [{ cells }, zero] = [block, zeroValue(element)];
  for (let cell = offset; cell < offset + length; cell++) cells[cell] = zero;
}

/** Otherwise a write needs nothing but the store. */
function isSeen({ observer, journal }: Machine): boolean {
  return observer !== undefined || journal !== undefined;
}

/** The caller fills in the `count` elements at its end. */
function lengthened(
  machine: Machine,
  element: Type,
  size: number,
  slice: Slice | null,
  count: number,
): Slice {
  const length = (slice?.length ?? 0) + count;
  if (slice !== null && length <= slice.capacity)
    return new Slice(slice.block, slice.offset, length, slice.capacity);
  checkElementCount(length, size);
  const grown = grownCapacity(slice?.capacity ?? 0, length, byteLayout(element).size);
  const capacity = Math.min(grown, Math.floor(limits.cells / size));
  const cells = zeroCells(element, capacity);
  if (slice !== null && slice.length * size > 0) {
    const { block, offset } = slice;
    machine.observer?.read(block, offset, slice.length * size);
    for (let index = 0; index < slice.length * size; index++) cells[index] = block.cells[offset + index];
  }
  return new Slice(machine.allocate(cells, element), 0, length, capacity);
}

function copyCells(
  machine: Machine,
  block: Block,
  offset: number,
  source: Slice | string,
  count: number,
): void {
  const { cells } = block;
  if (typeof source === 'string') {
    if (isSeen(machine)) return machine.writeCells(block, offset, byteValues(source.slice(0, count)));
    for (let index = 0; index < count; index++) cells[offset + index] = source.charCodeAt(index);
    return;
  }
  const { block: from, offset: start } = source;
  const mayOverlap = from === block ? start < offset : from instanceof View || block instanceof View;
  if (isSeen(machine) || mayOverlap)
    return machine.writeCells(block, offset, machine.readCells(from, start, count));
  for (let index = 0; index < count; index++) cells[offset + index] = from.cells[start + index];
}

/** `string(bytes)`. */
export function stringOfSlice(machine: Machine, bytes: Slice | null): string {
  if (bytes === null || bytes.length === 0) return '';
  reserveString(machine, bytes.length);
  return stringOfBytes(machine.readCells(bytes.block, bytes.offset, bytes.length) as number[]);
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
