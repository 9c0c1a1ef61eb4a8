// Exact, wrapping integer arithmetic. Each operation tries the host's numbers before its big integers.
import { integerBits } from '../language/constants';
import type { ArithmeticOperator } from '../language/syntax-tree';
import { underlying, type BasicType, type Type } from '../language/types';
import { runtimeError } from './endings';
import { HIGH, LOW, SIGNED, SIGNED_HALVES, UNSIGNED_HALVES } from './halves';
import type { Integer } from './values';

export type IntegerOperation = (left: Integer, right: Integer) => Integer;

const SAFE = Number.MAX_SAFE_INTEGER;
const [LEAST_SAFE, MOST_SAFE] = [BigInt(-SAFE), BigInt(SAFE)];
const WORD = 2 ** 32;

export function canonical(value: bigint): Integer {
  if (value > MOST_SAFE || value < LEAST_SAFE) return value;
  SIGNED[0] = value;
  const high = SIGNED_HALVES[HIGH];
  const low = UNSIGNED_HALVES[LOW];
  return high === 0 ? low : high * WORD + low;
}

export function integerShape(type: Type): { bits: number; signed: boolean } {
  const { name } = underlying(type) as BasicType;
  return {
    bits: name === 'untyped rune' ? 32 : integerBits(name),
    signed: !name.startsWith('uint'),
  };
}

/** Converts any integer to this type. */
export function wrapper(type: Type): (value: Integer) => Integer {
  const { bits, signed } = integerShape(type);
  const wrapBig = (value: bigint): Integer =>
    canonical(signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
  if (bits === 64) {
    return (value) => (typeof value === 'number' && (signed || value >= 0) ? value : wrapBig(BigInt(value)));
  }
  const spare = 32 - bits;
  return signed
    ? (value) => (typeof value === 'number' ? (value << spare) >> spare : wrapBig(value))
    : (value) => (typeof value === 'number' ? (value << spare) >>> spare : wrapBig(value));
}

/** Like amd64, gives the most negative integer for what is out of range. */
export function truncate(value: number): Integer {
  if (Math.abs(value) <= SAFE) return Math.trunc(value) + 0;
  return Math.abs(value) < 2 ** 64 ? BigInt(value) : -(2n ** 63n);
}

export function integerOperation(operator: ArithmeticOperator, type: Type): IntegerOperation {
  const wrap = wrapper(type);
  const { bits, signed } = integerShape(type);
  const operation = exactOperation(operator, bits);
  if (bits < 64 || !signed) return (left, right) => wrap(operation(left, right));
  return (left, right) => {
    const result = operation(left, right);
    return typeof result === 'number' ? result : wrap(result);
  };
}

/** Its result is right in its low `bits` bits. Adding 0 turns the host's -0 into 0. */
function exactOperation(operator: ArithmeticOperator, bits: number): IntegerOperation {
  switch (operator) {
    case '+':
      return (left, right) =>
        typeof left === 'number' && typeof right === 'number' && Math.abs(left + right) <= SAFE
          ? left + right
          : BigInt(left) + BigInt(right);
    case '-':
      return (left, right) =>
        typeof left === 'number' && typeof right === 'number' && Math.abs(left - right) <= SAFE
          ? left - right
          : BigInt(left) - BigInt(right);
    case '*':
      if (bits <= 32) return (left, right) => Math.imul(left as number, right as number);
      return (left, right) =>
        typeof left === 'number' && typeof right === 'number' && Math.abs(left * right) <= SAFE
          ? left * right + 0
          : BigInt(left) * BigInt(right);
    case '/':
      return (left, right) => {
        if (right === 0) throw runtimeError('integer divide by zero');
        if (typeof left === 'number' && typeof right === 'number') return Math.trunc(left / right) + 0;
        return BigInt(left) / BigInt(right);
      };
    case '%':
      return (left, right) => {
        if (right === 0) throw runtimeError('integer divide by zero');
        if (typeof left === 'number' && typeof right === 'number') return (left % right) + 0;
        return BigInt(left) % BigInt(right);
      };
    case '&':
      return bitwise(
        (left, right) => left & right,
        (left, right) => left & right,
      );
    case '|':
      return bitwise(
        (left, right) => left | right,
        (left, right) => left | right,
      );
    case '^':
      return bitwise(
        (left, right) => left ^ right,
        (left, right) => left ^ right,
      );
    case '&^':
      return bitwise(
        (left, right) => left & ~right,
        (left, right) => left & ~right,
      );
    case '<<':
      return (left, right) => {
        const count = shiftCount(right);
        if (typeof left === 'number' && Math.abs(left * 2 ** count) <= SAFE) return left * 2 ** count;
        return BigInt(left) << BigInt(count);
      };
    case '>>':
      return (left, right) => {
        const count = shiftCount(right);
        return typeof left === 'number' ? Math.floor(left / 2 ** count) : left >> BigInt(count);
      };
  }
}

function bitwise(
  onWords: (left: number, right: number) => number,
  onBig: (left: bigint, right: bigint) => bigint,
): IntegerOperation {
  return (left, right) => {
    if (typeof left === 'number' && typeof right === 'number') {
      if ((left | 0) === left && (right | 0) === right) return onWords(left, right);
      const result =
        onWords(Math.floor(left / WORD), Math.floor(right / WORD)) * WORD + (onWords(left, right) >>> 0);
      if (result >= -SAFE) return result;
    }
    return onBig(BigInt(left), BigInt(right));
  };
}

function shiftCount(count: Integer): number {
  if (count < 0) throw runtimeError('negative shift amount');
  return count > 64 ? 64 : (count as number);
}
