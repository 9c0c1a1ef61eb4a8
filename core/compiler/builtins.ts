import type { Call } from '../language/syntax-tree';
import { anyType, basicTypes } from '../language/universe';
import { isFloat } from '../language/type-relations';
import {
  underlying,
  type ArrayType,
  type MapType,
  type PointerType,
  type SliceType,
  type Type,
} from '../language/types';
import { ActionKind } from '../machine/action';
import { channelCapacity, channelLength, closeChannel, makeChannel, type Channel } from '../machine/channel';
import { Panic } from '../machine/endings';
import { hasher } from '../machine/equality';
import { byteLayout, cellCount, zeroCells, zeroValue } from '../machine/layout';
import { makeMap, mapClear, mapDelete, mapLength } from '../machine/maps';
import { recover } from '../machine/panics';
import { printedForm } from '../machine/printed-form';
import { append, cellsOf, makeSlice, MOST_BYTES_GO_ALLOCATES } from '../machine/slices';
import { byteValues } from '../language/byte-strings';
import {
  Closure,
  Complex,
  type Block,
  type Integer,
  type InterfaceValue,
  type Slice,
  type Value,
} from '../machine/values';
import { assigned } from './conversions';
import { compileExpression, compileInOrder, compileValues } from './expressions';
import { emitReturn } from './functions';
import { cellsOfOperands } from './literals';
import {
  computed,
  constantOperand,
  derived,
  Effect,
  evaluateAll,
  registerOperand,
  type Operand,
} from './operand';
import { pointerToNew, throughPointer } from './places';
import type { Unit } from './unit';
import { compileUnsafeBuiltin } from './unsafe';

/** One use of a built-in function. */
interface Use {
  unit: Unit;
  node: Call;
  type: Type;
  operands: Operand[];
  /** It is the call of a `defer` or `go` statement, made in a frame of its own. */
  postponed: boolean;
}

const builtins: Record<string, (use: Use) => Operand | void> = {
  append: compileAppend,
  cap: ({ unit, operands }) => sizeOf(unit, operands[0], 'capacity'),
  clear: compileClear,
  close: compileClose,
  complex: compileComplex,
  copy: compileCopy,
  delete: compileDelete,
  imag: ({ type, operands }) => derived(type, operands[0], 0, (value: Complex) => value.imaginary),
  len: ({ unit, operands }) => sizeOf(unit, operands[0], 'length'),
  max: (use) => extreme(use, Math.max, (one, other) => one > other),
  min: (use) => extreme(use, Math.min, (one, other) => one < other),
  panic: compilePanic,
  print: (use) => compilePrint(use, '', ''),
  println: (use) => compilePrint(use, ' ', '\n'),
  real: ({ type, operands }) => derived(type, operands[0], 0, (value: Complex) => value.real),
  recover: compileRecover,
};

export function compileBuiltinCall(unit: Unit, node: Call): Operand {
  const name = unit.entityOf(node.callee)?.name as string;
  const type = unit.typeOf(node);
  if (name === 'make') return compileMake(unit, node, type);
  if (name === 'new') {
    const { element } = underlying(type) as PointerType;
    const [argument] = node.arguments;
    if (unit.factOf(argument).mode === 'type')
      return pointerToNew(type, constantOperand(element, zeroValue(element)));
    return pointerToNew(type, assigned(unit.program, compileExpression(unit, argument), element));
  }
  if (name.startsWith('unsafe.')) return compileUnsafeBuiltin(unit, node, name);
  const operands = compileValues(unit, node.arguments);
  return builtins[name]({ unit, node, type, operands, postponed: false }) ?? constantOperand(type, null);
}

/** Wraps a built-in function in a routine, for `defer` and `go`. */
export function deferredBuiltin(outer: Unit, node: Call): { closure: Operand; operands: Operand[] } {
  const name = outer.entityOf(node.callee)?.name as string;
  const type = outer.typeOf(node);
  const operands = compileValues(outer, node.arguments);
  const routine = outer.program.newRoutine(
    `${outer.routine.name}.${name}`,
    outer.context,
    node,
    operands.length,
    (unit) => {
      const parameters = operands.map((operand) => registerOperand(operand.type, unit.code.register(), true));
      builtins[name]({ unit, node, type, operands: parameters, postponed: true });
      emitReturn(unit);
    },
  );
  return { closure: constantOperand(anyType, new Closure(routine, [])), operands };
}

function compileMake(unit: Unit, node: Call, type: Type): Operand {
  const shape = underlying(type);
  const unbounded = node.arguments[1]?.kind === 'Unbounded';
  const sizes = unbounded ? [] : compileInOrder(unit, node.arguments.slice(1));
  const evaluate = evaluateAll(sizes);
  if (shape.kind === 'channel') {
    const { element } = shape;
    const name = unit.nameFor(node);
    const most = Math.min(MOST_BYTES_GO_ALLOCATES / byteLayout(element).size, Number.MAX_SAFE_INTEGER);
    return unit.code.produce(
      type,
      unit.registerFor(node),
      sizes,
      (registers, machine, at) => {
        const [size = 0] = evaluate(registers, machine) as Integer[];
        if (size < 0 || size > most) throw new Panic('makechan: size out of range');
        return makeChannel(machine, at, name, element, unbounded ? Infinity : Number(size));
      },
      { at: node },
    );
  }
  return computed(type, sizes, Effect.MayPanic | Effect.Ordered, (registers, machine) => {
    const [length, capacity = length] = evaluate(registers, machine) as Integer[];
    return shape.kind === 'slice' ? makeSlice(machine, shape.element, length, capacity) : makeMap(machine);
  });
}

export function sizeOf(unit: Unit, operand: Operand, measure: 'length' | 'capacity'): Operand {
  const size = <Input extends Value>(effects: number, find: Parameters<typeof derived<Input>>[3]): Operand =>
    derived(basicTypes.int, operand, effects | Effect.Ordered, find);
  switch (underlying(operand.type).kind) {
    case 'basic':
      return size(0, (text: string) => text.length);
    case 'slice':
      return measure === 'length'
        ? size(0, (slice: Slice | null) => (slice === null ? 0 : slice.length))
        : size(0, (slice: Slice | null) => (slice === null ? 0 : slice.capacity));
    case 'map':
      return size(Effect.SharedRead, (map: Block | null, machine) => mapLength(machine, map));
    case 'channel':
      if (measure === 'length')
        return size(Effect.SharedRead, (channel: Channel | null, machine) => channelLength(machine, channel));
      return size(0, channelCapacity);
    default:
      unit.code.discard(operand);
      return constantOperand(basicTypes.int, (underlying(throughPointer(operand).type) as ArrayType).length);
  }
}

function compileAppend({ unit, node, type, operands: [slice, ...added] }: Use): Operand {
  const { element } = underlying(type) as SliceType;
  const size = cellCount(element);
  const source = node.spread
    ? added[0]
    : cellsOfOperands(
        element,
        added.map((one) => assigned(unit.program, one, element)),
      );
  return unit.code.produce(type, unit.registerFor(node), [slice, source], (registers, machine) => {
    const target = slice.evaluate(registers, machine) as Slice | null;
    const more = source.evaluate(registers, machine) as Value[] | Slice | string | null;
    if (Array.isArray(more)) return append(machine, element, target, more, added.length);
    const cells = typeof more === 'string' ? byteValues(more) : cellsOf(machine, more, size);
    return append(machine, element, target, cells, more?.length ?? 0);
  });
}

function compileComplex({ type, operands }: Use): Operand {
  const evaluate = evaluateAll(operands);
  return computed(type, operands, 0, (registers, machine) => {
    const [real, imaginary] = evaluate(registers, machine) as number[];
    return new Complex(real, imaginary);
  });
}

function compileCopy({ unit, type, operands }: Use): Operand {
  const size = cellCount((underlying(operands[0].type) as SliceType).element);
  const evaluate = evaluateAll(operands);
  return unit.code.produce(type, unit.code.temporary(), operands, (registers, machine) => {
    const [target, source] = evaluate(registers, machine) as [Slice | null, Slice | string | null];
    if (target === null || source === null) return 0;
    const count = Math.min(target.length, source.length);
    const cells =
      typeof source === 'string'
        ? byteValues(source.slice(0, count))
        : machine.readCells(source.block, source.offset, count * size);
    machine.writeCells(target.block, target.offset, cells);
    return count;
  });
}

function compileClear({ unit, operands: [operand] }: Use): void {
  const shape = underlying(operand.type);
  unit.code.perform(
    [operand],
    (registers, machine) => {
      const value = operand.evaluate(registers, machine);
      if (shape.kind !== 'slice') return mapClear(machine, value as Block | null);
      const slice = value as Slice | null;
      if (slice !== null)
        machine.writeCells(slice.block, slice.offset, zeroCells(shape.element, slice.length));
    },
    { role: 'sharedWrite' },
  );
}

function compileDelete({ unit, operands: [map, given] }: Use): void {
  const keyType = (underlying(map.type) as MapType).key;
  const key = assigned(unit.program, given, keyType);
  const hash = hasher(keyType);
  unit.code.perform(
    [map, key],
    (registers, machine) => {
      mapDelete(
        machine,
        map.evaluate(registers, machine) as Block | null,
        hash,
        key.evaluate(registers, machine),
      );
    },
    { role: 'sharedWrite' },
  );
}

function compileClose({ unit, operands: [channel] }: Use): void {
  unit.code.perform(
    [channel],
    (registers, machine, at) => {
      machine.mark(machine.kind, at);
      closeChannel(machine, channel.evaluate(registers, machine) as Channel | null);
    },
    { role: 'operation' },
  );
}

function compilePanic({ unit, operands }: Use): void {
  const { evaluate, effects } = assigned(unit.program, operands[0], anyType);
  unit.code.emit(
    (registers, machine) => {
      throw new Panic(
        (evaluate(registers, machine) as InterfaceValue | null) ?? 'panic called with nil argument',
      );
    },
    { effects },
  );
}

function compileRecover({ unit, postponed }: Use): Operand {
  return unit.code.produce(anyType, unit.code.temporary(), [], (_, machine) => {
    // `defer recover()` counts as a call by the function that deferred it.
    const { frame } = machine.goroutine;
    return recover(machine, postponed ? frame?.caller : frame);
  });
}

function compilePrint({ unit, operands }: Use, separator: string, end: string): void {
  const evaluate = evaluateAll(operands);
  unit.code.perform(
    operands,
    (registers, machine, at) => {
      const texts = evaluate(registers, machine).map((value, index) =>
        printedForm(operands[index].type, value),
      );
      machine.mark(ActionKind.Print, at);
      machine.print('stderr', texts.join(separator) + end);
    },
    { role: 'operation' },
  );
}

function extreme(
  { type, operands }: Use,
  ofFloats: (...values: number[]) => number,
  beats: (one: Integer | string, other: Integer | string) => boolean,
): Operand {
  const evaluate = evaluateAll(operands);
  const floats = isFloat(type);
  return computed(type, operands, Effect.Ordered, (registers, machine) => {
    const values = evaluate(registers, machine) as (Integer | string)[];
    return floats
      ? ofFloats(...(values as number[]))
      : values.reduce((best, one) => (beats(one, best) ? one : best));
  });
}
