import type { ArithmeticOperator, ComparisonOperator, Unary } from '../language/syntax-tree';
import { isComplex, isFloat, isInterface, isString } from '../language/type-relations';
import type { Type } from '../language/types';
import { complexOperation } from '../machine/complex';
import { equality, isComparedAsItIs } from '../machine/equality';
import { integerOperation, integerShape, wrapper } from '../machine/integers';
import type { Evaluate } from '../machine/program';
import { reserveString } from '../machine/limits';
import { Complex, type Integer } from '../machine/values';
import type { CompiledProgram } from './compiled-program';
import { assigned, floatBits, isNil } from './conversions';
import { computed, derived, Effect, type Operand } from './operand';

const floatOperations: Partial<Record<ArithmeticOperator, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
};

export function arithmetic(operator: ArithmeticOperator, type: Type, left: Operand, right: Operand): Operand {
  const first = left.evaluate as Evaluate<number>;
  const second = right.evaluate as Evaluate<number>;
  const result = (effects: number, evaluate: Evaluate): Operand =>
    computed(type, [left, right], effects, evaluate);
  if (isString(type)) {
    return result(Effect.MayPanic, (registers, machine) => {
      const head = left.evaluate(registers, machine) as string;
      const tail = right.evaluate(registers, machine) as string;
      reserveString(machine, head.length + tail.length);
      return head + tail;
    });
  }
  if (isComplex(type)) {
    const operate = complexOperation(operator, type);
    return result(0, (registers, machine) =>
      operate(left.evaluate(registers, machine) as Complex, right.evaluate(registers, machine) as Complex),
    );
  }
  if (isFloat(type)) {
    const operate = floatOperations[operator] as (left: number, right: number) => number;
    const exact = result(0, (registers, machine) =>
      operate(first(registers, machine), second(registers, machine)),
    );
    return floatBits(type) === 32 ? derived(type, exact, 0, Math.fround) : exact;
  }
  const operate = integerOperation(operator, type);
  const { bits, signed } = integerShape(type);
  if (bits === 64 && signed && (operator === '+' || operator === '-')) {
    // Most arithmetic is counting, so it is done here where it can be.
    const sign = operator === '+' ? 1 : -1;
    return result(0, (registers, machine) => {
      const one: Integer = first(registers, machine);
      const other: Integer = second(registers, machine);
      if (typeof one === 'number' && typeof other === 'number') {
        const sum = one + sign * other + 0;
        if (Number.isSafeInteger(sum)) return sum;
      }
      return operate(one, other);
    });
  }
  const canFail = ['/', '%', '<<', '>>'].includes(operator) && !right.constant;
  return result(canFail ? Effect.MayPanic : 0, (registers, machine) =>
    operate(first(registers, machine), second(registers, machine)),
  );
}

export function comparison(
  program: CompiledProgram,
  operator: ComparisonOperator,
  type: Type,
  left: Operand,
  right: Operand,
): Operand {
  // The host's operators order numbers, big integers and byte strings alike.
  const first = left.evaluate as Evaluate<number>;
  const second = right.evaluate as Evaluate<number>;
  const result = (evaluate: Evaluate): Operand => computed(type, [left, right], 0, evaluate);
  switch (operator) {
    case '<':
      return result((registers, machine) => first(registers, machine) < second(registers, machine));
    case '<=':
      return result((registers, machine) => first(registers, machine) <= second(registers, machine));
    case '>':
      return result((registers, machine) => first(registers, machine) > second(registers, machine));
    case '>=':
      return result((registers, machine) => first(registers, machine) >= second(registers, machine));
  }
  const wanted = operator === '==';
  const common = isInterface(right.type) ? right.type : left.type;
  if (isNil(left) || isNil(right) || isComparedAsItIs(common)) {
    return result(
      (registers, machine) => (first(registers, machine) === second(registers, machine)) === wanted,
    );
  }
  const equal = equality(common);
  const [one, other] = [left, right].map((operand) => assigned(program, operand, common).evaluate);
  return computed(type, [left, right], Effect.MayPanic, (registers, machine) => {
    return equal(one(registers, machine), other(registers, machine)) === wanted;
  });
}

export function unary(operator: Unary['operator'], type: Type, operand: Operand): Operand {
  if (operator === '+') return operand;
  if (operator === '!') return derived(type, operand, 0, (value: boolean) => !value);
  if (isFloat(type)) return derived(type, operand, 0, (value: number) => -value);
  if (isComplex(type))
    return derived(type, operand, 0, (value: Complex) => new Complex(-value.real, -value.imaginary));
  const subtract = integerOperation('-', type);
  const from = operator === '-' ? 0 : wrapper(type)(-1);
  return derived(type, operand, 0, (value: Integer) => subtract(from, value));
}
