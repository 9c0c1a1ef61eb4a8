// Locations in memory, and the parts of values. Nothing here emits, apart from pinning.
import type { Variable } from '../language/entities';
import { basicTypes } from '../language/universe';
import { underlying, type ArrayType, type PointerType, type StructType, type Type } from '../language/types';
import { nilDereference } from '../machine/endings';
import { cellCount, fieldOffset, isAggregate } from '../machine/layout';
import type { Evaluate } from '../machine/program';
import { indexOutOfRange } from '../machine/slices';
import { Pointer, type Block, type Integer, type Slice, type Value } from '../machine/values';
import type { Emitter } from './emitter';
import { computed, derived, Effect, effectsOf, registerOperand, type Operand } from './operand';
import type { Unit } from './unit';

export interface Place {
  kind: 'place';
  type: Type;
  /** Gives the block, and leaves the offset in `machine.offset`. */
  locate: Evaluate<Block>;
  effects: number;
  shared: boolean;
  /** The same place, with the operands that choose it evaluated now. */
  pinned(code: Emitter): Place;
}

/** A value that may be in memory, in which case its parts can be reached without reading the whole. */
export type Reference = Operand | Place;

export function variableReference(unit: Unit, variable: Variable): Reference {
  const type = unit.typeOfVariable(variable);
  const shared = unit.isShared(variable);
  let block: Evaluate<Block>;
  if (variable.role === 'global') {
    const global = unit.program.globals.accessor(variable);
    block = (_, machine) => ((machine.offset = 0), global(machine));
  } else {
    const { register, boxed } = unit.local(variable);
    if (!boxed) return registerOperand(type, register, !unit.escapes.isReassigned(variable));
    block = (registers, machine) => ((machine.offset = 0), registers[register] as Block);
  }
  const place: Place = { kind: 'place', type, locate: block, effects: 0, shared, pinned: () => place };
  return place;
}

export function load(reference: Reference): Operand {
  if (reference.kind === 'operand') return reference;
  const { type, locate, shared } = reference;
  const count = cellCount(type);
  let evaluate: Evaluate;
  if (!isAggregate(type)) {
    evaluate = shared
      ? (registers, machine) => machine.read(locate(registers, machine), machine.offset)
      : (registers, machine) => locate(registers, machine).cells[machine.offset];
  } else {
    evaluate = shared
      ? (registers, machine) => machine.readCells(locate(registers, machine), machine.offset, count)
      : (registers, machine) =>
          locate(registers, machine).cells.slice(machine.offset, machine.offset + count);
  }
  return computed(type, [reference], shared ? Effect.SharedRead : 0, evaluate);
}

export function addressOf(place: Place): Operand {
  const { type, locate } = place;
  return computed({ kind: 'pointer', element: type }, [place], 0, (registers, machine) => {
    return new Pointer(locate(registers, machine), machine.offset);
  });
}

/** A new block that holds a copy of the value. */
export function boxed(value: Operand): Operand {
  return isAggregate(value.type)
    ? derived(value.type, value, Effect.MayPanic, (cells: Value[], machine) =>
        machine.allocate(cells.slice(), value.type),
      )
    : derived(value.type, value, Effect.MayPanic, (cell, machine) => machine.allocate([cell], value.type));
}

export function pointerToNew(type: Type, value: Operand): Operand {
  return derived(type, boxed(value), 0, (block: Block) => new Pointer(block, 0));
}

export function dereference(pointer: Operand): Place {
  const { evaluate } = pointer;
  return {
    kind: 'place',
    type: (underlying(pointer.type) as PointerType).element,
    locate(registers, machine) {
      const target = evaluate(registers, machine) as Pointer | null;
      if (target === null) throw nilDereference();
      machine.offset = target.offset;
      return target.block;
    },
    effects: pointer.effects | Effect.MayPanic,
    shared: true,
    pinned: (code) => dereference(code.spill(pointer)),
  };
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
  if (struct.kind === 'operand') return partOf(struct, type, [], () => offset);
  const { locate } = struct;
  return {
    ...struct,
    type,
    locate(registers, machine) {
      const block = locate(registers, machine);
      machine.offset += offset;
      return block;
    },
    pinned: (code) => fieldOf(struct.pinned(code), field) as Place,
  };
}

/** An element of a string, slice, array or pointer to an array. */
export function elementOf(collection: Reference, index: Operand): Reference {
  const shape = underlying(collection.type);
  if (shape.kind === 'slice') return sliceElement(load(collection), shape.element, index);
  if (shape.kind !== 'basic') return arrayElement(throughPointer(collection), index);
  const text = load(collection);
  return computed(basicTypes.byte, [text, index], Effect.MayPanic, (registers, machine) => {
    const bytes = text.evaluate(registers, machine) as string;
    return bytes.charCodeAt(checkedIndex(index.evaluate(registers, machine), bytes.length));
  });
}

function sliceElement(slice: Operand, type: Type, index: Operand): Place {
  const size = cellCount(type);
  const { evaluate: evaluateSlice } = slice;
  const { evaluate: evaluateIndex } = index;
  return {
    kind: 'place',
    type,
    locate(registers, machine) {
      const value = evaluateSlice(registers, machine) as Slice | null;
      const at = checkedIndex(evaluateIndex(registers, machine), value === null ? 0 : value.length);
      machine.offset = (value as Slice).offset + at * size;
      return (value as Slice).block;
    },
    effects: effectsOf([slice, index]) | Effect.MayPanic,
    shared: true,
    pinned: (code) => sliceElement(code.spill(slice), type, code.spill(index)),
  };
}

function arrayElement(array: Reference, index: Operand): Reference {
  const { element: type, length } = underlying(array.type) as ArrayType;
  const size = cellCount(type);
  const { evaluate } = index;
  const offsetOf: Evaluate<number> = (registers, machine) =>
    checkedIndex(evaluate(registers, machine), length) * size;
  const check = { effects: index.effects | (index.constant === undefined ? Effect.MayPanic : 0) };
  if (array.kind === 'operand') return partOf(array, type, [check], offsetOf);
  const { locate } = array;
  return {
    ...array,
    type,
    locate(registers, machine) {
      const block = locate(registers, machine);
      // Read before the index is evaluated, which may find other locations.
      const base = machine.offset;
      machine.offset = base + offsetOf(registers, machine);
      return block;
    },
    effects: array.effects | check.effects,
    pinned: (code) => arrayElement(array.pinned(code), code.spill(index)) as Place,
  };
}

function partOf(
  whole: Operand,
  type: Type,
  others: { effects: number }[],
  offsetOf: Evaluate<number>,
): Operand {
  const { evaluate } = whole;
  const count = isAggregate(type) ? cellCount(type) : undefined;
  return computed(type, [whole, ...others], 0, (registers, machine) => {
    const cells = evaluate(registers, machine) as Value[];
    const offset = offsetOf(registers, machine);
    return count === undefined ? cells[offset] : cells.slice(offset, offset + count);
  });
}

function checkedIndex(index: Value, length: number): number {
  if (typeof index === 'number' && index >= 0 && index < length) return index;
  throw indexOutOfRange(index as Integer, length);
}
