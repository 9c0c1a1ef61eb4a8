import type { Call } from '../language/syntax-tree';
import { anyType, basicTypes } from '../language/universe';
import { byteLayout } from '../language/sizes';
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
import { cellCount, isAggregate, zeroValue } from '../machine/layout';
import { makeMap, mapClear, mapDelete, mapLength } from '../machine/maps';
import type { Machine } from '../machine/machine';
import { recover } from '../machine/panics';
import { printedForm } from '../machine/printed-form';
import type { Instruction } from '../machine/program';
import { append, appendAll, clear, copy, makeSlice, MOST_BYTES_GO_ALLOCATES } from '../machine/slices';
import { Closure, Complex, Slice, type Integer, type InterfaceValue, type Value } from '../machine/values';
import { HERE, js, list, temporary, type Code } from './code';
import { assigned } from './conversions';
import { compileExpression, compileInOrder, compileValues } from './expressions';
import { emitReturn } from './functions';
import { cellsOfOperands } from './literals';
import {
  applied,
  codesOf,
  computed,
  constantOperand,
  derived,
  Effect,
  registerOperand,
  valuesOf,
  type Operand,
} from './operand';
import { pointerToNew, sharedWrite, sharedWriteOfRow, throughPointer } from './places';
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
  imag: ({ type, operands }) =>
    derived(type, operands[0], Effect.Ordered, (value: Complex) => value.imaginary),
  len: ({ unit, operands }) => sizeOf(unit, operands[0], 'length'),
  max: (use) => extreme(use, Math.max, js`>`),
  min: (use) => extreme(use, Math.min, js`<`),
  panic: compilePanic,
  print: (use) => compilePrint(use, '', ''),
  println: (use) => compilePrint(use, ' ', '\n'),
  real: ({ type, operands }) => derived(type, operands[0], Effect.Ordered, (value: Complex) => value.real),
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
  if (shape.kind === 'channel') {
    const { element } = shape;
    const name = unit.nameFor(node);
    const most = Math.min(MOST_BYTES_GO_ALLOCATES / byteLayout(element).size, Number.MAX_SAFE_INTEGER);
    const make = (machine: Machine, at: Instruction, size: Integer = 0): Channel => {
      if (size < 0 || size > most) throw new Panic('makechan: size out of range');
      return makeChannel(machine, at, name, element, unbounded ? Infinity : Number(size));
    };
    return unit.code.produce(type, unit.registerFor(node), sizes, js`${make}(m,${HERE},${codesOf(sizes)})`, {
      at: node,
      needs: 'frames',
    });
  }
  const make = (machine: Machine, length: Integer, capacity: Integer = length): Value =>
    shape.kind === 'slice' ? makeSlice(machine, shape.element, length, capacity) : makeMap(machine);
  return computed(type, sizes, Effect.MayPanic | Effect.Ordered, applied(make, sizes));
}

export function sizeOf(unit: Unit, operand: Operand, measure: 'length' | 'capacity'): Operand {
  const size = (effects: number, code: Code): Operand =>
    computed(basicTypes.int, [operand], effects | Effect.Ordered, code);
  const { code } = operand;
  switch (underlying(operand.type).kind) {
    case 'basic':
      return size(0, js`${code}.length`);
    case 'slice':
      return size(0, measure === 'length' ? js`(${code}?.length??0)` : js`(${code}?.capacity??0)`);
    case 'map':
      return size(Effect.SharedRead, applied(mapLength, [operand]));
    case 'channel':
      if (measure === 'length') return size(Effect.SharedRead, applied(channelLength, [operand]));
      return size(0, js`${channelCapacity}(${code},m)`);
    default:
      unit.code.discard(operand);
      return constantOperand(basicTypes.int, (underlying(throughPointer(operand).type) as ArrayType).length);
  }
}

function compileAppend({ unit, node, type, operands: [slice, ...added] }: Use): Operand {
  const { element } = underlying(type) as SliceType;
  const result = (source: Operand, code: Code): Operand =>
    unit.code.produce(type, unit.registerFor(node), [slice, source], code);
  if (node.spread)
    return result(
      added[0],
      js`${appendAll}(m,${element},${cellCount(element)},${slice.code},${added[0].code})`,
    );
  const elements = added.map((one) => assigned(unit.program, one, element));
  if (elements.length === 1) return result(elements[0], appendOne(slice, elements[0]));
  const cells = cellsOfOperands(element, elements);
  return result(cells, js`${append}(m,${element},${slice.code},${cells.code},${added.length})`);
}

/** The commonest `append` makes no call while there is room. */
function appendOne(slice: Operand, added: Operand): Code {
  const [old, value] = [temporary(), temporary()];
  const [isRow, size] = [isAggregate(added.type), cellCount(added.type)];
  const [block, offset] = [js`${old}.block`, js`${old}.offset+${old}.length*${size}`];
  const write = isRow ? sharedWriteOfRow(block, offset, value, size) : sharedWrite(block, offset, value);
  const inPlace = js`(${write},new ${Slice}(${old}.block,${old}.offset,${old}.length+1,${old}.capacity))`;
  const growing = js`${append}(m,${added.type},${old},${isRow ? value : js`[${value}]`},1)`;
  return js`(${old}=${slice.code},${value}=${added.code},${old}!==null&&${old}.length<${old}.capacity?${inPlace}:${growing})`;
}

function compileComplex({ type, operands }: Use): Operand {
  return computed(type, operands, Effect.Ordered, js`new ${Complex}(${codesOf(operands)})`);
}

function compileCopy({ unit, type, operands }: Use): Operand {
  const size = cellCount((underlying(operands[0].type) as SliceType).element);
  return unit.code.produce(
    type,
    unit.code.temporary(),
    operands,
    js`${copy}(m,${size},${codesOf(operands)})`,
  );
}

function compileClear({ unit, operands }: Use): void {
  const shape = underlying(operands[0].type);
  const code =
    shape.kind === 'slice'
      ? js`${clear}(m,${shape.element},${operands[0].code})`
      : applied(mapClear, operands);
  unit.code.perform(operands, code, { role: 'sharedWrite' });
}

function compileDelete({ unit, operands: [map, given] }: Use): void {
  const keyType = (underlying(map.type) as MapType).key;
  const key = assigned(unit.program, given, keyType);
  unit.code.perform([map, key], js`${mapDelete}(m,${map.code},${hasher(keyType)},${key.code})`, {
    role: 'sharedWrite',
  });
}

function compileClose({ unit, operands }: Use): void {
  unit.code.perform(operands, js`m.mark(m.kind,${HERE});${applied(closeChannel, operands)}`, {
    role: 'operation',
  });
}

function compilePanic({ unit, operands }: Use): void {
  const value = assigned(unit.program, operands[0], anyType);
  unit.code.transfer([value], applied(startPanic, [value]));
}

function startPanic(_: Machine, value: InterfaceValue | null): never {
  throw new Panic(value ?? 'panic called with nil argument');
}

function compileRecover({ unit, postponed }: Use): Operand {
  // `defer recover()` counts as a call by the function that deferred it.
  const frame = postponed ? js`m.goroutine.frame.caller` : js`m.goroutine.frame`;
  return unit.code.produce(anyType, unit.code.temporary(), [], js`${recover}(m,${frame})`, {
    needs: 'frames',
  });
}

function compilePrint({ unit, operands }: Use, separator: string, end: string): void {
  const print = (machine: Machine, at: Instruction, values: Value[]): void => {
    const texts = values.map((value, index) => printedForm(operands[index].type, value));
    machine.mark(ActionKind.Print, at);
    machine.print('stderr', texts.join(separator) + end);
  };
  unit.code.perform(operands, js`${print}(m,${HERE},${valuesOf(operands)})`, { role: 'operation' });
}

function extreme({ type, operands }: Use, ofFloats: (...values: number[]) => number, beats: Code): Operand {
  if (isFloat(type)) return computed(type, operands, Effect.Ordered, js`${ofFloats}(${codesOf(operands)})`);
  const [best, other] = [temporary(), temporary()];
  const contests = operands
    .slice(1)
    .map(({ code }) => js`(${other}=${code})${beats}${best}&&(${best}=${other})`);
  return computed(
    type,
    operands,
    Effect.Ordered,
    js`(${list([js`${best}=${operands[0].code}`, ...contests, best])})`,
  );
}
