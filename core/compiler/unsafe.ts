// Package unsafe. Go allows a pointer to be a `uintptr` only within one expression, as in
// `unsafe.Pointer(uintptr(p) + offset)`. Such an expression is compiled with no address at all.
import { byteLayout, pathByteOffset } from '../language/sizes';
import type { Call, Expression, Selector } from '../language/syntax-tree';
import { isInteger } from '../language/type-relations';
import { underlying, type Member, type PointerType, type Type } from '../language/types';
import { withoutParentheses } from '../language/walk';
import { addressOf, pointerToAddress } from '../machine/addresses';
import type { Machine } from '../machine/machine';
import { addBytes, fromUnsafePointer, sliceAt, stringAt, stringData } from '../machine/unsafe';
import { isUnsafePointer } from '../machine/unsafe-layout';
import { toUnsafePointer } from '../machine/unsafe-positions';
import { Pointer, type Integer, type Slice, type Value } from '../machine/values';
import { compileExpression, compileInOrder } from './expressions';
import { applied, computed, constantOperand, derived, Effect, type Operand } from './operand';
import type { Unit } from './unit';

/** A conversion to or from unsafe.Pointer. */
export function compileUnsafeConversion(unit: Unit, node: Call): Operand {
  const type = unit.typeOf(node);
  const [argument] = node.arguments;
  const source = underlying(unit.typeOf(argument));
  const sum = isInteger(source) ? pointerSum(unit, argument) : undefined;
  if (sum) return compileSum(unit, sum, type);
  const operand = compileExpression(unit, argument);
  const target = underlying(type);
  if (source.kind === 'pointer')
    return derived(type, operand, 0, (pointer: Pointer | null) => toUnsafePointer(pointer, source.element));
  if (target.kind === 'pointer') {
    return derived(type, operand, 0, (pointer: Pointer | null, machine) =>
      fromUnsafePointer(machine, pointer, target.element),
    );
  }
  if (isInteger(source)) {
    return derived(type, operand, Effect.MayPanic, (address: Integer, machine) =>
      pointerToAddress(machine, address),
    );
  }
  if (!isInteger(target)) return { ...operand, type };
  // Looking at an address is recorded, so it must happen exactly once.
  return unit.code.produce(type, unit.code.temporary(), [operand], applied(addressOf, [operand]));
}

/** A call of one of unsafe's functions that is not constant. */
export function compileUnsafeBuiltin(unit: Unit, node: Call, qualifiedName: string): Operand {
  const type = unit.typeOf(node);
  const name = qualifiedName.replace('unsafe.', '');
  const [first] = node.arguments;
  // These three are left to now only where they depend on a type argument.
  if (name === 'Sizeof') return constantOperand(type, byteLayout(unit.typeOf(first)).size);
  if (name === 'Alignof') return constantOperand(type, byteLayout(unit.typeOf(first)).alignment);
  if (name === 'Offsetof')
    return constantOperand(type, offsetOf(unit, withoutParentheses(first) as Selector));
  const operands = compileInOrder(unit, node.arguments);
  if (name === 'StringData')
    return derived(type, operands[0], Effect.MayPanic, (text: string, machine) => stringData(machine, text));
  if (name === 'SliceData')
    return derived(
      type,
      operands[0],
      0,
      (slice: Slice | null) => slice && new Pointer(slice.block, slice.offset),
    );
  const effects = Effect.MayPanic | (name === 'String' ? Effect.SharedRead | Effect.Ordered : 0);
  const { element } = underlying(operands[0].type) as PointerType;
  const reach = (machine: Machine, pointer: Pointer | null, count: Integer): Value => {
    if (name === 'Add') return addBytes(machine, pointer, count);
    return name === 'String' ? stringAt(machine, pointer, count) : sliceAt(machine, pointer, element, count);
  };
  return computed(type, operands, effects, applied(reach, operands));
}

/** `uintptr(pointer) + a - b`. */
interface PointerSum {
  pointer: Expression;
  steps: { bytes: Expression; forwards: boolean }[];
}

function pointerSum(unit: Unit, expression: Expression): PointerSum | undefined {
  const node = withoutParentheses(expression);
  if (node.kind === 'Binary' && (node.operator === '+' || node.operator === '-')) {
    const sum = pointerSum(unit, node.left);
    sum?.steps.push({ bytes: node.right, forwards: node.operator === '+' });
    return sum;
  }
  const isConversion = node.kind === 'Call' && unit.factOf(node.callee).mode === 'type';
  if (!isConversion || !isUnsafePointer(unit.typeOf(node.arguments[0]))) return undefined;
  return { pointer: node.arguments[0], steps: [] };
}

function compileSum(unit: Unit, { pointer, steps }: PointerSum, type: Type): Operand {
  const operands = compileInOrder(unit, [pointer, ...steps.map(({ bytes }) => bytes)]);
  const sum = (machine: Machine, ...values: Value[]): Value => {
    let result = values[0] as Pointer | null;
    steps.forEach(({ forwards }, index) => {
      const bytes = values[index + 1] as Integer;
      result = addBytes(machine, result, forwards ? bytes : -bytes);
    });
    return result;
  };
  return computed(type, operands, Effect.MayPanic, applied(sum, operands));
}

function offsetOf(unit: Unit, selector: Selector): number {
  return pathByteOffset(unit.typeOf(selector.operand), (unit.selectionOf(selector) as Member).path);
}
