// How values lie in memory. Structs and arrays are flattened, so a location is a block and an offset.
import { underlying, type StructType, type Type } from '../language/types';
import { COMPLEX_ZERO } from './complex';
import type { Value } from './values';

const fieldOffsets = new WeakMap<StructType, number[]>();
const zeroAggregates = new WeakMap<Type, Value[]>();

/** Whether a value of this type is a list of cells rather than one. */
export function isAggregate(type: Type): boolean {
  const { kind } = underlying(type);
  return kind === 'struct' || kind === 'array';
}

export function cellCount(type: Type): number {
  const shape = underlying(type);
  if (shape.kind === 'array') return shape.length * cellCount(shape.element);
  return shape.kind === 'struct' ? fieldOffset(shape, shape.fields.length) : 1;
}

export function fieldOffset(struct: StructType, field: number): number {
  let offsets = fieldOffsets.get(struct);
  if (!offsets) {
    offsets = [0];
    for (const { type } of struct.fields) offsets.push(offsets[offsets.length - 1] + cellCount(type));
    fieldOffsets.set(struct, offsets);
  }
  return offsets[field];
}

/** The value that starts at an offset. No observer hears of this read. */
export function valueAt(cells: readonly Value[], offset: number, type: Type): Value {
  return isAggregate(type) ? cells.slice(offset, offset + cellCount(type)) : cells[offset];
}

export function zeroValue(type: Type): Value {
  const shape = underlying(type);
  if (shape.kind === 'basic') {
    if (shape.name.endsWith('string')) return '';
    if (shape.name.endsWith('bool')) return false;
    if (shape.name.includes('complex')) return COMPLEX_ZERO;
    return shape.name === 'untyped nil' || shape.name === 'unsafe.Pointer' ? null : 0;
  }
  if (shape.kind !== 'struct' && shape.kind !== 'array') return null;
  let zero = zeroAggregates.get(shape);
  if (!zero) {
    zero =
      shape.kind === 'array'
        ? zeroCells(shape.element, shape.length)
        : shape.fields.flatMap((field) => zeroValue(field.type));
    zeroAggregates.set(shape, zero);
  }
  return zero;
}

/** Copying is several times quicker than filling, so zeros are cut from rows of up to this many, which are kept. */
const LONGEST_ROW_OF_ZEROS = 1 << 17;
const rowsOfZeros = new Map<Value, Value[]>();

/** Fresh cells for `count` zero values. */
export function zeroCells(type: Type, count: number): Value[] {
  const zero = zeroValue(type);
  if (!Array.isArray(zero)) return repeated(zero, count);
  if (count === 1) return zero.slice();
  const cells = repeated(zero[0], count * zero.length);
  for (let field = 1; field < zero.length; field++) {
    const value = zero[field];
    if (value !== zero[0])
      for (let cell = field; cell < cells.length; cell += zero.length) cells[cell] = value;
  }
  return cells;
}

function repeated(zero: Value, count: number): Value[] {
  if (count > LONGEST_ROW_OF_ZEROS) return new Array<Value>(count).fill(zero);
  let row = rowsOfZeros.get(zero) ?? [zero];
  if (row.length <= count) {
    while (row.length < count) row = row.concat(row);
    rowsOfZeros.set(zero, row);
  }
  return row.slice(0, count);
}
