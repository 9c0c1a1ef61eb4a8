// Locations in memory, and the parts of values. Nothing here emits, apart from pinning.
import type { Variable } from '../language/entities';
import { basicTypes } from '../language/universe';
import { underlying, type ArrayType, type PointerType, type StructType, type Type } from '../language/types';
import { nilDereference } from '../machine/endings';
import { cellCount, fieldOffset, isAggregate } from '../machine/layout';
import { indexOutOfRange } from '../machine/slices';
import { Pointer, type Integer, type Slice } from '../machine/values';
import { js, list, registerValue, temporary, type Code } from './code';
import type { Emitter } from './emitter';
import { computed, Effect, effectsOf, registerOperand, type Operand } from './operand';
import type { Unit } from './unit';

/** Up to this many cells are copied one by one, which is quicker than the host's `slice`. */
const MOST_CELLS_COPIED_SINGLY = 8;

export interface Place {
  kind: 'place';
  type: Type;
  /** Evaluates what chooses the place, and may panic. After it, `block` and `offset` can be used any number of times. */
  locate: Code;
  block: Code;
  offset: Code;
  effects: number;
  shared: boolean;
  /** The same place, with the operands that choose it evaluated now. */
  pinned(code: Emitter): Place;
}

/** A value that may be in memory, in which case its parts can be reached without reading the whole. */
export type Reference = Operand | Place;

const ZERO = js`0`;

export function variableReference(unit: Unit, variable: Variable): Reference {
  const type = unit.typeOfVariable(variable);
  const block = temporary();
  let locate: Code;
  if (variable.role === 'global') {
    const { slot, make } = unit.program.globals.homeOf(variable);
    locate = js`${block}=m.globals[${slot}]??${make}(m)`;
  } else {
    const { register, boxed } = unit.local(variable);
    if (!boxed) return registerOperand(type, register, !unit.escapes.isReassigned(variable));
    locate = js`${block}=${registerValue(register)}`;
  }
  const shared = unit.isShared(variable);
  const place: Place = {
    kind: 'place',
    type,
    locate,
    block,
    offset: ZERO,
    effects: 0,
    shared,
    pinned: () => place,
  };
  return place;
}

export function load(reference: Reference): Operand {
  if (reference.kind === 'operand') return reference;
  const { type, locate, block, offset, shared } = reference;
  const count = cellCount(type);
  const value = partCode(js`${block}.cells`, offset, type);
  let code = js`(${locate},${value})`;
  if (shared && count > MOST_CELLS_COPIED_SINGLY)
    code = js`(${locate},m.readCells(${block},${offset},${count}))`;
  else if (shared && count > 0)
    code = js`(${locate},o===void 0||o.read(${block},${offset},${count}),${value})`;
  return computed(type, [reference], shared ? Effect.SharedRead : 0, code);
}

/** A statement that evaluates the value, and then what chooses the place. */
export function storeCode({ type, locate, block, offset, shared }: Place, value: Operand): Code {
  const held = temporary();
  const start = js`${held}=${value.code};${locate}`;
  if (isAggregate(type) && shared)
    return js`${start};${sharedWriteOfRow(block, offset, held, cellCount(type))}`;
  if (isAggregate(type)) return js`${start};m.overwriteCells(${block},${offset},${held})`;
  if (shared) return js`${start};${sharedWrite(block, offset, held)}`;
  return js`${start};m.journal===void 0||m.noteOverwrite(${block},${offset});${block}.cells[${offset}]=${held}`;
}

/** An expression that writes one cell. The block and offset are evaluated several times. */
export function sharedWrite(block: Code, offset: Code, value: Code): Code {
  return js`o===void 0&&m.journal===void 0||m.noteWrite(${block},${offset}),${block}.cells[${offset}]=${value}`;
}

/** The same for the cells of a struct or array. */
export function sharedWriteOfRow(block: Code, offset: Code, row: Code, count: number): Code {
  const whole = js`m.writeCells(${block},${offset},${row})`;
  if (count === 0 || count > MOST_CELLS_COPIED_SINGLY) return whole;
  const writes = Array.from(
    { length: count },
    (_, index) => js`${block}.cells[${offset}+${index}]=${row}[${index}]`,
  );
  return js`(o===void 0&&m.journal===void 0||m.noteWrites(${block},${offset},${count}),${list(writes)})`;
}

export function addressOf(place: Place): Operand {
  const { type, locate, block, offset } = place;
  return computed(
    { kind: 'pointer', element: type },
    [place],
    0,
    js`(${locate},new ${Pointer}(${block},${offset}))`,
  );
}

/** A new block that holds a copy of the value. */
export function boxed(value: Operand): Operand {
  const cells = isAggregate(value.type) ? copyOfRow(value) : js`[${value.code}]`;
  return computed(value.type, [value], Effect.MayPanic, js`m.allocate(${cells},${value.type})`);
}

function copyOfRow({ type, code }: Operand): Code {
  const row = temporary();
  return js`(${row}=${code},${partCode(row, ZERO, type)})`;
}

export function pointerToNew(type: Type, value: Operand): Operand {
  const block = boxed(value);
  return computed(type, [block], 0, js`new ${Pointer}(${block.code},0)`);
}

export function dereference(pointer: Operand): Place {
  const target = temporary();
  return {
    kind: 'place',
    type: (underlying(pointer.type) as PointerType).element,
    locate: js`${target}=${pointer.code}??${failOnNil}()`,
    block: js`${target}.block`,
    offset: js`${target}.offset`,
    effects: pointer.effects | Effect.MayPanic,
    shared: true,
    pinned: (code) => dereference(code.spill(pointer)),
  };
}

export function failOnNil(): never {
  throw nilDereference();
}

/** What it points to, if it is a pointer. */
export function throughPointer(reference: Reference): Reference {
  return underlying(reference.type).kind === 'pointer' ? dereference(load(reference)) : reference;
}

export function fieldOf(holder: Reference, field: number): Reference {
  const struct = throughPointer(holder);
  const shape = underlying(struct.type) as StructType;
  const { type } = shape.fields[field];
  const offset = fieldOffset(shape, field);
  if (struct.kind === 'operand') return partOf(struct, type, 0, js`${offset}`);
  return {
    ...struct,
    type,
    offset: offset === 0 ? struct.offset : js`${struct.offset}+${offset}`,
    pinned: (code) => fieldOf(struct.pinned(code), field) as Place,
  };
}

/** An element of a string, slice, array or pointer to an array. */
export function elementOf(collection: Reference, index: Operand): Reference {
  const shape = underlying(collection.type);
  if (shape.kind === 'slice') return sliceElement(load(collection), shape.element, index);
  if (shape.kind !== 'basic') return arrayElement(throughPointer(collection), index);
  const text = load(collection);
  const bytes = temporary();
  const code = js`(${bytes}=${text.code}).charCodeAt(${checkedIndex(index, js`${bytes}.length`)})`;
  return computed(basicTypes.byte, [text, index], Effect.MayPanic, code);
}

function sliceElement(slice: Operand, type: Type, index: Operand): Place {
  const [value, at] = [temporary(), temporary()];
  const isInRange = js`${value}!==null&&${at}>=0&&${at}<${value}.length`;
  return {
    kind: 'place',
    type,
    locate: js`${value}=${slice.code},${at}=${index.code},${isInRange}||${failInSlice}(${at},${value})`,
    block: js`${value}.block`,
    offset: js`${value}.offset+${scaled(at, cellCount(type))}`,
    effects: effectsOf([slice, index]) | Effect.MayPanic,
    shared: true,
    pinned: (code) => sliceElement(code.spill(slice), type, code.spill(index)),
  };
}

function arrayElement(array: Reference, index: Operand): Reference {
  const { element: type, length } = underlying(array.type) as ArrayType;
  const offset = scaled(checkedIndex(index, js`${length}`), cellCount(type));
  const effects = index.effects | (index.constant === undefined ? Effect.MayPanic : 0);
  if (array.kind === 'operand') return partOf(array, type, effects, offset);
  const within = temporary();
  return {
    ...array,
    type,
    locate: js`${array.locate},${within}=${offset}`,
    offset: array.offset === ZERO ? within : js`${array.offset}+${within}`,
    effects: array.effects | effects,
    pinned: (code) => arrayElement(array.pinned(code), code.spill(index)) as Place,
  };
}

function partOf(whole: Operand, type: Type, effects: number, offset: Code): Operand {
  if (!isAggregate(type)) return computed(type, [whole], effects, js`${whole.code}[${offset}]`);
  const [cells, start] = [temporary(), temporary()];
  const code = js`(${cells}=${whole.code},${start}=${offset},${partCode(cells, start, type)})`;
  return computed(type, [whole], effects, code);
}

/** The value that starts at an offset of some cells. Both may be evaluated several times. */
function partCode(cells: Code, offset: Code, type: Type): Code {
  if (!isAggregate(type)) return js`${cells}[${offset}]`;
  const count = cellCount(type);
  if (count > MOST_CELLS_COPIED_SINGLY) return js`${cells}.slice(${offset},${offset}+${count})`;
  return js`[${list(Array.from({ length: count }, (_, index) => js`${cells}[${offset}+${index}]`))}]`;
}

function scaled(index: Code, size: number): Code {
  return size === 1 ? index : js`${index}*${size}`;
}

function checkedIndex(index: Operand, length: Code): Code {
  const at = temporary();
  return js`((${at}=${index.code})>=0&&${at}<${length}?${at}:${failAtIndex}(${at},${length}))`;
}

function failAtIndex(index: Integer, length: number): never {
  throw indexOutOfRange(index, length);
}

function failInSlice(index: Integer, slice: Slice | null): never {
  throw indexOutOfRange(index, slice?.length ?? 0);
}
