// What package unsafe does. A cast to a type with the same cells costs nothing afterwards, and any other gives a
// view. Strings are values here, so one made from bytes is a copy, and so are the bytes of a string.
import { byteValues, stringOfBytes } from '../language/byte-strings';
import { underlying, type Type } from '../language/types';
import { basicTypes } from '../language/universe';
import { pointerToAddress } from './addresses';
import { cannotRun, runtimeError } from './endings';
import { cellCount } from './layout';
import { reserveString } from './limits';
import type { Machine } from './machine';
import { fitsAt, rowElement } from './unsafe-layout';
import { pointerAt, positionOf, View } from './unsafe-positions';
import { pointerIntoView } from './unsafe-views';
import { Pointer, Slice, type Integer } from './values';

const rowsOfTwo = new WeakMap<Type, Type>();

/** `(*type)(pointer)`, for one value or for the first of a row of them. */
export function fromUnsafePointer(
  machine: Machine,
  pointer: Pointer | null,
  type: Type,
  extent: 'one' | 'row' = 'one',
): Pointer | null {
  if (pointer === null) return null;
  if (pointer.block instanceof View) pointer = pointerAt(positionOf(pointer));
  const { block, offset } = pointer;
  const count = cellCount(type);
  if (!block.type || count === 0) return pointer;
  // An array's length is often far too great, as in `(*[1 << 30]byte)(p)[:n]`.
  const needed = extent === 'row' ? 0 : underlying(type).kind === 'array' ? 1 : count;
  const isInside = Number.isInteger(offset) && offset >= 0 && offset + needed <= block.cells.length;
  const isRow = extent === 'row' && offset + 2 * count <= block.cells.length;
  if (isInside && fitsAt(block.type, offset, isRow ? rowOfTwo(type) : type)) return pointer;
  return pointerIntoView(machine, positionOf(pointer), rowElement(type));
}

/** `unsafe.Add`. */
export function addBytes(machine: Machine, pointer: Pointer | null, count: Integer): Pointer | null {
  if (count === 0) return pointer;
  // A `uintptr` that is too large for a number has wrapped round, and stands for a step backwards.
  const step = typeof count === 'bigint' ? Number(BigInt.asIntN(64, count)) : count;
  if (pointer === null) return pointerToAddress(machine, step);
  const { block, byte } = positionOf(pointer);
  return pointerAt({ block, byte: byte + step });
}

/** `unsafe.Slice`. */
export function sliceAt(
  machine: Machine,
  data: Pointer | null,
  element: Type,
  length: Integer,
): Slice | null {
  checkLength('Slice', data, length);
  if (data === null) return null;
  const { block, offset } = length > 1 ? (fromUnsafePointer(machine, data, element, 'row') as Pointer) : data;
  if (offset + Number(length) * cellCount(element) > block.cells.length)
    throw cannotRun('unsafe.Slice beyond the end of the variable pointed to');
  return new Slice(block, offset, Number(length), Number(length));
}

/** `unsafe.String`. */
export function stringAt(machine: Machine, data: Pointer | null, length: Integer): string {
  checkLength('String', data, length);
  if (length === 0) return '';
  const first = fromUnsafePointer(machine, data, basicTypes.byte);
  const { block, offset, length: count } = sliceAt(machine, first, basicTypes.byte, length) as Slice;
  reserveString(machine, count);
  const bytes = machine.acting
    ? machine.readCells(block, offset, count)
    : block.cells.slice(offset, offset + count);
  return stringOfBytes(bytes as number[]);
}

/** `unsafe.StringData`. */
export function stringData(machine: Machine, text: string): Pointer | null {
  return text === '' ? null : new Pointer(machine.allocate(byteValues(text), basicTypes.byte), 0);
}

function checkLength(name: string, data: Pointer | null, length: Integer): void {
  if (length < 0 || typeof length === 'bigint') throw runtimeError(`unsafe.${name}: len out of range`);
  if (data === null && length > 0) throw runtimeError(`unsafe.${name}: ptr is nil and len is not zero`);
}

function rowOfTwo(element: Type): Type {
  let row = rowsOfTwo.get(element);
  if (!row) rowsOfTwo.set(element, (row = { kind: 'array', element, length: 2 }));
  return row;
}
