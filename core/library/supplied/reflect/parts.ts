// The parts of a `reflect.Value`: fields, elements and what a pointer points to. Also slices.
import { byteValues } from '../../../language/byte-strings';
import type { ArrayType } from '../../../language/types';
import { basicTypes } from '../../../language/universe';
import { channelCapacity, channelLength, type Channel } from '../../../machine/channel';
import { zeroCells } from '../../../machine/layout';
import type { Machine } from '../../../machine/machine';
import { mapClear, mapLength } from '../../../machine/maps';
import { append, cellsOf, makeSlice } from '../../../machine/slices';
import { fromUnsafePointer, sliceAt } from '../../../machine/unsafe';
import { Slice, type Block, type Integer, type InterfaceValue, type Pointer } from '../../../machine/values';
import { native, stringPanic, type Primitives } from '../../native/define';
import { describe, Kind, type Descriptor } from './descriptor';
import {
  ADDRESSABLE,
  assignedTo,
  cellsOfValue,
  descriptorIn,
  HIDDEN,
  HIDDEN_EMBEDDED,
  hiddenIn,
  kindOf,
  load,
  locationOf,
  namedValueError,
  NO_VALUE,
  READ_ONLY,
  reflected,
  reflectedAt,
  requireExported,
  requireKind,
  requireSettable,
  store,
  valueError,
  valueOfInterface,
  valuesIn,
  type Reflected,
} from './value';

export const partPrimitives: Primitives = {
  'Value.Elem': native((machine, value: Reflected) => {
    const kind = kindOf(value);
    if (kind === Kind.Interface)
      return valueOfInterface(machine, load(machine, value) as InterfaceValue | null, hiddenIn(value));
    if (kind !== Kind.Pointer) throw valueError(machine, 'Value.Elem', kind);
    const target = load(machine, value) as Pointer | null;
    if (target === null) return NO_VALUE;
    return reflectedAt(value[0].element, target.block, target.offset, ADDRESSABLE | (value[2] & READ_ONLY));
  }),

  'Value.NumField': native((machine, value: Reflected) => {
    requireKind(machine, value, Kind.Struct, 'Value.NumField');
    return value[0].fields.length;
  }),

  'Value.Field': native((machine, value: Reflected, index: number) => {
    requireKind(machine, value, Kind.Struct, 'Value.Field');
    const field = value[0].fields[index];
    if (!field) throw stringPanic(machine, 'reflect: Field index out of range');
    const { block, offset } = value[1] as Pointer;
    const hidden = field.exported ? 0 : field.variable.embedded ? HIDDEN_EMBEDDED : HIDDEN;
    return reflectedAt(
      field.type,
      block,
      offset + field.offset,
      (value[2] & (HIDDEN | ADDRESSABLE)) | hidden,
    );
  }),

  'Value.Index': native(elementAt),
  'Value.Len': native((machine, value: Reflected) => sizeOf(machine, value, 'Len')),
  'Value.Cap': native((machine, value: Reflected) => sizeOf(machine, value, 'Cap')),

  'Value.Slice': native((machine, value: Reflected, low: number, high: number) => {
    if (kindOf(value) !== Kind.String) return sliced(machine, value, 'Value.Slice', low, high);
    const text = load(machine, value) as string;
    if (low < 0 || high < low || high > text.length)
      throw stringPanic(machine, 'reflect.Value.Slice: string slice index out of bounds');
    return reflected(value[0], text.slice(low, high), hiddenIn(value));
  }),
  'Value.Slice3': native((machine, value: Reflected, low: number, high: number, max: number) =>
    sliced(machine, value, 'Value.Slice3', low, high, max),
  ),

  'Value.Bytes': native((machine, value: Reflected) => {
    const kind = kindOf(value);
    if (kind !== Kind.Slice && kind !== Kind.Array) throw valueError(machine, 'Value.Bytes', kind);
    if (value[0].element.kind !== Kind.Uint8)
      throw stringPanic(machine, `reflect.Value.Bytes of non-byte ${Kind[kind].toLowerCase()}`);
    if (kind === Kind.Array && !(value[2] & ADDRESSABLE))
      throw stringPanic(machine, 'reflect.Value.Bytes of unaddressable byte array');
    return kind === Kind.Array ? wholeArray(machine, value) : load(machine, value);
  }),

  'Value.SetBytes': native((machine, target: Reflected, bytes: Slice | null) => {
    settableSlice(machine, target, 'Value.SetBytes');
    if (target[0].element.kind !== Kind.Uint8)
      throw stringPanic(machine, 'reflect.Value.SetBytes of non-byte slice');
    store(machine, target, bytes);
  }),

  'Value.SetLen': native((machine, target: Reflected, length: number) => {
    const slice = settableSlice(machine, target, 'Value.SetLen');
    if (length < 0 || length > (slice?.capacity ?? 0))
      throw stringPanic(machine, 'reflect: slice length out of range in SetLen');
    store(machine, target, slice && new Slice(slice.block, slice.offset, length, slice.capacity));
  }),

  'Value.SetCap': native((machine, target: Reflected, capacity: number) => {
    const slice = settableSlice(machine, target, 'Value.SetCap');
    if (capacity < (slice?.length ?? 0) || capacity > (slice?.capacity ?? 0))
      throw stringPanic(machine, 'reflect: slice capacity out of range in SetCap');
    store(machine, target, slice && new Slice(slice.block, slice.offset, slice.length, capacity));
  }),

  'Value.Grow': native((machine, target: Reflected, count: Integer) => {
    const slice = settableSlice(machine, target, 'Value.Grow');
    const [length, capacity] = [slice?.length ?? 0, slice?.capacity ?? 0];
    if (count < 0) throw stringPanic(machine, 'reflect.Value.Grow: negative len');
    if (BigInt(count) + BigInt(length) >= 2n ** 63n)
      throw stringPanic(machine, 'reflect.Value.Grow: slice overflow');
    const missing = length + Number(count) - capacity;
    if (missing <= 0) return;
    const { type } = target[0].element;
    const full = slice && new Slice(slice.block, slice.offset, capacity, capacity);
    const added = makeSlice(machine, type, missing, missing).block.cells;
    const grown = append(machine, type, full, added, missing) as Slice;
    store(machine, target, new Slice(grown.block, grown.offset, length, grown.capacity));
  }),

  'Value.Clear': native((machine, value: Reflected) => {
    if (kindOf(value) === Kind.Map) return mapClear(machine, load(machine, value) as Block | null);
    requireKind(machine, value, Kind.Slice, 'Value.Clear');
    const slice = load(machine, value) as Slice | null;
    if (slice) machine.writeCells(slice.block, slice.offset, zeroCells(value[0].element.type, slice.length));
  }),

  MakeSlice: native((machine, given: InterfaceValue | null, length: Integer, capacity: Integer) => {
    const type = descriptorIn(given);
    if (type.kind !== Kind.Slice) throw stringPanic(machine, 'reflect.MakeSlice of non-slice type');
    if (length < 0) throw stringPanic(machine, 'reflect.MakeSlice: negative len');
    if (capacity < 0) throw stringPanic(machine, 'reflect.MakeSlice: negative cap');
    if (length > capacity) throw stringPanic(machine, 'reflect.MakeSlice: len > cap');
    return reflected(type, makeSlice(machine, type.element.type, length, capacity));
  }),

  SliceAt: native((machine, given: InterfaceValue | null, data: Pointer | null, length: Integer) => {
    const element = descriptorIn(given);
    const first = fromUnsafePointer(machine, data, element.type);
    return reflected(sliceType(element), sliceAt(machine, first, element.type, length));
  }),

  Append: native((machine, slice: Reflected, more: Slice | null) => {
    requireKind(machine, slice, Kind.Slice, 'Append');
    requireExported(machine, slice, 'Append');
    const { element } = slice[0];
    const values = valuesIn(machine, more);
    const cells = values.flatMap((value) => {
      requireExported(machine, value, 'Value.Set');
      return cellsOfValue(element, assignedTo(machine, value, element, 'reflect.Set'));
    });
    const before = load(machine, slice) as Slice | null;
    return reflected(slice[0], append(machine, element.type, before, cells, values.length));
  }),

  AppendSlice: native((machine, slice: Reflected, more: Reflected) => {
    for (const value of [slice, more]) requireKind(machine, value, Kind.Slice, 'AppendSlice');
    const { element } = slice[0];
    requireSame(machine, 'AppendSlice', element, more[0].element);
    for (const value of [slice, more]) requireExported(machine, value, 'AppendSlice');
    const [before, added] = [slice, more].map((value) => load(machine, value) as Slice | null);
    const cells = cellsOf(machine, added, element.cells);
    return reflected(slice[0], append(machine, element.type, before, cells, added?.length ?? 0));
  }),

  Copy: native(copy),

  swappable: native((machine, held: InterfaceValue | null) => {
    const kind = kindOf(valueOfInterface(machine, held));
    if (kind !== Kind.Slice) throw namedValueError(machine, 'Swapper', kind);
    return valueOfInterface(machine, held);
  }),

  swap: native((machine, value: Reflected, first: number, second: number) => {
    const slice = load(machine, value) as Slice | null;
    if (
      slice === null ||
      Math.min(Number(first), Number(second)) < 0 ||
      first >= slice.length ||
      second >= slice.length
    )
      throw stringPanic(machine, 'reflect: slice index out of range');
    const { cells } = value[0].element;
    const [one, other] = [slice.offset + first * cells, slice.offset + second * cells];
    const held = machine.readCells(slice.block, one, cells);
    machine.writeCells(slice.block, one, machine.readCells(slice.block, other, cells));
    machine.writeCells(slice.block, other, held);
  }),
};

function elementAt(machine: Machine, value: Reflected, index: number): Reflected {
  const kind = kindOf(value);
  if (kind !== Kind.Array && kind !== Kind.Slice && kind !== Kind.String)
    throw valueError(machine, 'Value.Index', kind);
  const [type, pointer, flags] = value;
  const held =
    kind === Kind.Array ? (type.shape as ArrayType) : (load(machine, value) as Slice | string | null);
  if (index < 0 || index >= (held?.length ?? 0))
    throw stringPanic(machine, `reflect: ${Kind[kind].toLowerCase()} index out of range`);
  if (typeof held === 'string')
    return reflected(describe(machine.program, basicTypes.uint8), held.charCodeAt(index), hiddenIn(value));
  const { block, offset } = kind === Kind.Array ? (pointer as Pointer) : (held as Slice);
  const addressable = kind === Kind.Array ? flags & ADDRESSABLE : ADDRESSABLE;
  return reflectedAt(type.element, block, offset + index * type.element.cells, addressable | hiddenIn(value));
}

function sizeOf(machine: Machine, value: Reflected, name: 'Len' | 'Cap'): Integer {
  const kind = kindOf(value);
  if (kind === Kind.Slice) {
    const slice = load(machine, value) as Slice | null;
    return slice === null ? 0 : name === 'Len' ? slice.length : slice.capacity;
  }
  if (kind === Kind.String && name === 'Len') return (load(machine, value) as string).length;
  if (kind === Kind.Map && name === 'Len') return mapLength(machine, load(machine, value) as Block | null);
  if (kind === Kind.Chan) {
    const channel = load(machine, value) as Channel | null;
    return name === 'Len' ? channelLength(machine, channel) : channelCapacity(channel);
  }
  if (kind !== Kind.Array && kind !== Kind.Pointer) throw valueError(machine, `Value.${name}`, kind);
  const { shape } = kind === Kind.Pointer ? value[0].element : value[0];
  if (shape.kind === 'array') return shape.length;
  throw stringPanic(machine, `reflect: call of reflect.Value.${name} on ptr to non-array Value`);
}

function sliced(
  machine: Machine,
  value: Reflected,
  method: string,
  low: number,
  high: number,
  max?: number,
): Reflected {
  const isArray = kindOf(value) === Kind.Array;
  if (!isArray) requireKind(machine, value, Kind.Slice, method);
  else if (!(value[2] & ADDRESSABLE))
    throw stringPanic(machine, `reflect.${method}: slice of unaddressable array`);
  const whole = isArray ? wholeArray(machine, value) : (load(machine, value) as Slice | null);
  const capacity = whole?.capacity ?? 0;
  max ??= capacity;
  if (low < 0 || high < low || max < high || max > capacity)
    throw stringPanic(machine, `reflect.${method}: slice index out of bounds`);
  const { element } = value[0];
  const part = whole && new Slice(whole.block, whole.offset + low * element.cells, high - low, max - low);
  return reflected(isArray ? sliceType(element) : value[0], part, hiddenIn(value));
}

function copy(machine: Machine, target: Reflected, source: Reflected): number {
  const [targetKind, sourceKind] = [kindOf(target), kindOf(source)];
  if (targetKind === Kind.Array) requireSettable(machine, target, 'Copy');
  else requireKind(machine, target, Kind.Slice, 'Copy');
  requireExported(machine, target, 'Copy');
  const { element } = target[0];
  const isText = sourceKind === Kind.String && element.kind === Kind.Uint8;
  if (!isText && sourceKind !== Kind.Array) requireKind(machine, source, Kind.Slice, 'Copy');
  requireExported(machine, source, 'Copy');
  if (!isText) requireSame(machine, 'Copy', element, source[0].element);
  const [to, from] = [target, source].map((value) =>
    kindOf(value) === Kind.Array
      ? wholeArray(machine, value)
      : (load(machine, value) as Slice | string | null),
  );
  if (to === null || from === null) return 0;
  const count = Math.min(to.length, from.length);
  const cells =
    typeof from === 'string'
      ? byteValues(from.slice(0, count))
      : machine.readCells(from.block, from.offset, count * element.cells);
  machine.writeCells((to as Slice).block, (to as Slice).offset, cells);
  return count;
}

function wholeArray(machine: Machine, value: Reflected): Slice {
  const { block, offset } = locationOf(machine, value);
  const { length } = value[0].shape as ArrayType;
  return new Slice(block, offset, length, length);
}

function sliceType({ program, type }: Descriptor): Descriptor {
  return describe(program, { kind: 'slice', element: type });
}

function settableSlice(machine: Machine, target: Reflected, method: string): Slice | null {
  requireSettable(machine, target, method);
  requireKind(machine, target, Kind.Slice, method);
  return load(machine, target) as Slice | null;
}

function requireSame(machine: Machine, method: string, one: Descriptor, other: Descriptor): void {
  if (one !== other) throw stringPanic(machine, `reflect.${method}: ${one.name} != ${other.name}`);
}
