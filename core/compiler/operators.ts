import type { ArithmeticOperator, ComparisonOperator, Unary } from '../language/syntax-tree';
import { isComplex, isFloat, isInterface, isString } from '../language/type-relations';
import type { Type } from '../language/types';
import { complexOperation } from '../machine/complex';
import { equality, isComparedAsItIs } from '../machine/equality';
import { wrapper } from '../machine/integers';
import { reserveString } from '../machine/limits';
import type { Machine } from '../machine/machine';
import { Complex } from '../machine/values';
import { js, type Code } from './code';
import type { CompiledProgram } from './compiled-program';
import { assigned, floatBits, isNil } from './conversions';
import { integerCode, symbolOf } from './integer-code';
import { applied, computed, constantOperand, derived, Effect, type Operand } from './operand';

export function arithmetic(operator: ArithmeticOperator, type: Type, left: Operand, right: Operand): Operand {
  const result = (effects: number, code: Code): Operand => computed(type, [left, right], effects, code);
  if (isString(type)) return result(Effect.MayPanic, applied(concatenate, [left, right]));
  if (isComplex(type)) return result(0, js`${complexOperation(operator, type)}(${left.code},${right.code})`);
  if (isFloat(type)) {
    const exact = js`(${left.code}${symbolOf(operator)}${right.code})`;
    return result(0, floatBits(type) === 32 ? js`Math.fround${exact}` : exact);
  }
  const canFail = ['/', '%', '<<', '>>'].includes(operator) && !right.constant;
  return result(canFail ? Effect.MayPanic : 0, integerCode(operator, type, left, right));
}

function concatenate(machine: Machine, head: string, tail: string): string {
  reserveString(machine, head.length + tail.length);
  return head + tail;
}

/** The host's operators order numbers, big integers and byte strings alike. */
const comparisons: Record<ComparisonOperator, Code> = {
  '<': js`<`,
  '<=': js`<=`,
  '>': js`>`,
  '>=': js`>=`,
  '==': js`===`,
  '!=': js`!==`,
};

export function comparison(
  program: CompiledProgram,
  operator: ComparisonOperator,
  type: Type,
  left: Operand,
  right: Operand,
): Operand {
  const common = isInterface(right.type) ? right.type : left.type;
  if (isNil(left) || isNil(right) || isComparedAsItIs(common))
    return computed(type, [left, right], 0, js`(${left.code}${comparisons[operator]}${right.code})`);
  const [one, other] = [left, right].map((operand) => assigned(program, operand, common).code);
  const equal = js`${equality(common)}(${one},${other})`;
  return computed(type, [left, right], Effect.MayPanic, operator === '==' ? equal : js`(!${equal})`);
}

export function unary(operator: Unary['operator'], type: Type, operand: Operand): Operand {
  if (operator === '+') return operand;
  if (operator === '!') return computed(type, [operand], 0, js`(!${operand.code})`);
  if (isFloat(type)) return computed(type, [operand], 0, js`(-${operand.code})`);
  if (isComplex(type))
    return derived(type, operand, 0, (value: Complex) => new Complex(-value.real, -value.imaginary));
  return arithmetic('-', type, constantOperand(type, operator === '-' ? 0 : wrapper(type)(-1)), operand);
}
