// Where values are kept. Large arrays are shown and searched in place, never copied.
import { underlying, type StructType, type Type } from '../language/types';
import { cellCount, fieldOffset, isAggregate } from '../machine/layout';
import type { Block, Value } from '../machine/values';

/** A value of a type, starting at an offset in some cells. */
export interface StoredValue {
  type: Type;
  cells: readonly Value[];
  offset: number;
  /** Absent for a value that is stored nowhere, such as the result of an expression. */
  storage?: Storage;
}

/** The cells that an action must write to change a value. */
export interface Storage {
  cells: Value[];
  offset: number;
  count: number;
  /** The position of the action that made them, if that gave them their first value. */
  born?: number;
  /** The same in any case. */
  made?: number;
}

export function placeOf(type: Type, value: Value, storage?: Storage): StoredValue {
  return { type, cells: isAggregate(type) ? (value as Value[]) : [value], offset: 0, storage };
}

export function placeInBlock(type: Type, { cells, born }: Block, offset: number): StoredValue {
  return { type, cells, offset, storage: { cells, offset, count: cellCount(type), born, made: born } };
}

/** For a type that is one cell. */
export function scalarAt({ cells, offset }: StoredValue): Value {
  return cells[offset];
}

export function fieldPlace(whole: StoredValue, field: number): StoredValue {
  const struct = underlying(whole.type) as StructType;
  return partOf(whole, struct.fields[field].type, fieldOffset(struct, field));
}

export function elementPlace(array: StoredValue, element: Type, index: number): StoredValue {
  return partOf(array, element, index * cellCount(element));
}

function partOf({ cells, offset, storage }: StoredValue, type: Type, distance: number): StoredValue {
  const start = offset + distance;
  // A struct or array in a register or a map is only ever replaced whole.
  if (storage?.cells !== cells) return { type, cells, offset: start, storage };
  return { type, cells, offset: start, storage: { ...storage, offset: start, count: cellCount(type) } };
}
