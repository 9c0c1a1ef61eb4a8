import { decodeText } from './byte-strings';
import type { ComplexConstant, ConstantValue, Fraction } from './entities';
import type { ArithmeticOperator, ComparisonOperator } from './syntax-tree';
import type { BasicName } from './types';

export type NumberValue = bigint | Fraction;

/** As in Go's compiler. */
const integerConstantBits = 512;
/** The language asks for a binary exponent of 16 bits. */
export const floatExponentLimit = 1 << 15;
const longestStringConstant = 1 << 24;

/** The nearest float of that width, ties to even; infinite if it overflows. */
export function toFloat(value: NumberValue, bits: 32 | 64): number {
  const { numerator, denominator } = toFraction(value);
  if (numerator === 0n) return 0;
  const [precision, leastExponent] = bits === 32 ? [24, -149] : [53, -1074];
  const { mantissa, exponent } = rounded(absolute(numerator), denominator, precision, leastExponent);
  // Two steps, because the smallest powers of two may not be computed exactly.
  const half = exponent >> 1;
  const size = Number(mantissa) * 2 ** half * 2 ** (exponent - half);
  if (size === 0) return 0;
  return (numerator < 0n ? -1 : 1) * (bits === 32 ? Math.fround(size) : size);
}

/** The exact value of a finite float. */
export function fromFloat(value: number): Fraction {
  let doublings = 0n;
  for (; !Number.isInteger(value); doublings++) value *= 2;
  return { numerator: BigInt(value), denominator: 1n << doublings };
}

export function toFraction(value: NumberValue): Fraction {
  return typeof value === 'bigint' ? { numerator: value, denominator: 1n } : value;
}

/** Undefined unless the value is a whole number. */
export function toInteger(value: ConstantValue | undefined): bigint | undefined {
  const real = toReal(value);
  return typeof real !== 'object' ? real : real.denominator === 1n ? real.numerator : undefined;
}

/** Undefined unless the value is a number without an imaginary part. */
export function toReal(value: ConstantValue | undefined): NumberValue | undefined {
  if (isComplexConstant(value)) return value.imaginary.numerator === 0n ? value.real : undefined;
  return isNumberValue(value) ? value : undefined;
}

export function toComplex(value: NumberValue | ComplexConstant): ComplexConstant {
  return isComplexConstant(value) ? value : { real: toFraction(value), imaginary: toFraction(0n) };
}

export function isComplexConstant(value: ConstantValue | undefined): value is ComplexConstant {
  return typeof value === 'object' && 'real' in value;
}

function isNumberValue(value: ConstantValue | undefined): value is NumberValue {
  return typeof value === 'bigint' || (typeof value === 'object' && 'numerator' in value);
}

export function signOf(value: NumberValue): number {
  const { numerator } = toFraction(value);
  return numerator < 0n ? -1 : numerator > 0n ? 1 : 0;
}

const longestExactPart = 1n << 4096n;

/** In lowest terms. Like Go's compiler it rounds very long ones, which bounds the cost of arithmetic. */
export function fraction(numerator: bigint, denominator: bigint): Fraction {
  if (denominator < 0n) return fraction(-numerator, -denominator);
  if (numerator === 0n) return { numerator, denominator: 1n };
  if (absolute(numerator) < longestExactPart && denominator < longestExactPart) {
    let [divisor, rest] = [absolute(numerator), denominator];
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    return { numerator: numerator / divisor, denominator: denominator / divisor };
  }
  const { mantissa, exponent } = rounded(absolute(numerator), denominator, 512, -floatExponentLimit);
  if (mantissa === 0n) return toFraction(0n);
  const zeros = bitLength(mantissa & -mantissa) - 1;
  const odd = (numerator < 0n ? -mantissa : mantissa) >> BigInt(zeros);
  const power = BigInt(exponent + zeros);
  return power >= 0n ? toFraction(odd << power) : { numerator: odd, denominator: 1n << -power };
}

/** Both operands are integers, or the operator is one of `+ - * /`. A divisor is not zero. */
export function arithmetic(operator: ArithmeticOperator, left: NumberValue, right: NumberValue): NumberValue {
  if (typeof left === 'bigint' && typeof right === 'bigint') return integerOperations[operator](left, right);
  const { numerator: a, denominator: b } = toFraction(left);
  const { numerator: c, denominator: d } = toFraction(right);
  if (operator === '*') return fraction(a * c, b * d);
  if (operator === '/') return fraction(a * d, b * c);
  return fraction(integerOperations[operator](a * d, c * b), b * d);
}

/** The operator is one of `+ - * /`. A divisor is not zero. */
export function complexArithmetic(
  operator: ArithmeticOperator,
  left: ComplexConstant,
  right: ComplexConstant,
): ComplexConstant {
  const exact = (one: Fraction, sign: ArithmeticOperator, other: Fraction): Fraction =>
    toFraction(arithmetic(sign, one, other));
  const { real: a, imaginary: b } = left;
  const { real: c, imaginary: d } = right;
  if (operator === '+' || operator === '-')
    return { real: exact(a, operator, c), imaginary: exact(b, operator, d) };
  const [ac, bd, bc, ad] = [exact(a, '*', c), exact(b, '*', d), exact(b, '*', c), exact(a, '*', d)];
  if (operator === '*') return { real: exact(ac, '-', bd), imaginary: exact(bc, '+', ad) };
  const norm = exact(exact(c, '*', c), '+', exact(d, '*', d));
  return { real: exact(exact(ac, '+', bd), '/', norm), imaginary: exact(exact(bc, '-', ad), '/', norm) };
}

export function compareConstants(
  operator: ComparisonOperator,
  left: ConstantValue,
  right: ConstantValue,
): boolean {
  if (isComplexConstant(left) || isComplexConstant(right)) {
    const [first, second] = [toComplex(left as NumberValue), toComplex(right as NumberValue)];
    const equal =
      compareConstants('==', first.real, second.real) &&
      compareConstants('==', first.imaginary, second.imaginary);
    return equal === (operator === '==');
  }
  if (isNumberValue(left) && isNumberValue(right)) {
    const [first, second] = [toFraction(left), toFraction(right)];
    [left, right] = [first.numerator * second.denominator, second.numerator * first.denominator];
  }
  if (left === right) return operator === '==' || operator === '<=' || operator === '>=';
  return operator === '!=' || operator[0] === (left < right ? '<' : '>');
}

const largestInteger = 1n << BigInt(integerConstantBits);
const largestFloat = 1n << BigInt(floatExponentLimit);

/** Whether a value is past what an untyped constant may hold. */
export function isTooLarge(value: ConstantValue): boolean {
  if (typeof value === 'bigint') return absolute(value) >= largestInteger;
  if (isComplexConstant(value)) return isTooLarge(value.real) || isTooLarge(value.imaginary);
  if (typeof value === 'object') return absolute(value.numerator) >= largestFloat;
  return typeof value === 'string' && value.length > longestStringConstant;
}

export function integerBits(name: BasicName): number {
  return name.endsWith('8') ? 8 : name.endsWith('16') ? 16 : name.endsWith('32') ? 32 : 64;
}

/** The type of the real and imaginary parts of each complex type. */
export const partNames = {
  complex64: 'float32',
  complex128: 'float64',
  'untyped complex': 'untyped float',
} as const;

/** The value as a constant of that type, rounded if it is a float; undefined if it cannot be one. */
export function represent(value: ConstantValue, name: BasicName): ConstantValue | undefined {
  switch (name) {
    case 'bool':
    case 'untyped bool':
      return typeof value === 'boolean' ? value : undefined;
    case 'string':
    case 'untyped string':
      return typeof value === 'string' ? value : undefined;
    case 'untyped float':
    case 'float32':
    case 'float64': {
      const real = toReal(value);
      if (real === undefined) return undefined;
      if (name === 'untyped float') return toFraction(real);
      const float = toFloat(real, name === 'float32' ? 32 : 64);
      return Number.isFinite(float) ? fromFloat(float) : undefined;
    }
    case 'untyped complex':
    case 'complex64':
    case 'complex128': {
      if (typeof value !== 'bigint' && typeof value !== 'object') return undefined;
      const exact = toComplex(value);
      const [real, imaginary] = [exact.real, exact.imaginary].map(
        (part) => represent(part, partNames[name]) as Fraction | undefined,
      );
      return real && imaginary && { real, imaginary };
    }
    case 'untyped int':
    case 'untyped rune':
      return toInteger(value);
    case 'untyped nil':
    case 'unsafe.Pointer':
    case 'invalid':
      return undefined;
    default: {
      const integer = toInteger(value);
      if (integer === undefined) return undefined;
      const bits = integerBits(name);
      const wrapped = name[0] === 'u' ? BigInt.asUintN(bits, integer) : BigInt.asIntN(bits, integer);
      return wrapped === integer ? integer : undefined;
    }
  }
}

const longestShownString = 72;

/** A short form for messages, which may abbreviate. */
export function constantText(value: ConstantValue): string {
  if (typeof value === 'string') {
    const shown = JSON.stringify(decodeText(value.slice(0, longestShownString)));
    return value.length > longestShownString ? `${shown.slice(0, -1)}..."` : shown;
  }
  if (typeof value !== 'object') return String(value);
  if (isComplexConstant(value)) return `(${constantText(value.real)} + ${constantText(value.imaginary)}i)`;
  if (value.numerator === 0n) return '0';
  // Scaled by a power of ten first, so that it has a text even where it does not fit a float.
  const scale = Math.round(
    (bitLength(absolute(value.numerator)) - bitLength(value.denominator)) * Math.log10(2),
  );
  const power = toFraction(10n ** BigInt(Math.abs(scale)));
  const scaled = toFloat(arithmetic(scale < 0 ? '*' : '/', value, power), 64);
  const [digits, shift] = scaled.toExponential(5).split('e').map(Number);
  const exponent = scale + shift;
  if (exponent >= -4 && exponent < 6) return String(Number(`${digits}e${exponent}`));
  return `${digits}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

const integerOperations: Record<ArithmeticOperator, (left: bigint, right: bigint) => bigint> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '&^': (left, right) => left & ~right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
};

/** A positive quotient as `mantissa * 2 ** exponent`, with so many bits of mantissa, ties to even. */
function rounded(
  numerator: bigint,
  denominator: bigint,
  precision: number,
  leastExponent: number,
): { mantissa: bigint; exponent: number } {
  let exponent = Math.max(bitLength(numerator) - bitLength(denominator) - precision, leastExponent);
  const dividend = exponent < 0 ? numerator << BigInt(-exponent) : numerator;
  let divisor = exponent > 0 ? denominator << BigInt(exponent) : denominator;
  if (dividend >= divisor << BigInt(precision)) {
    divisor <<= 1n;
    exponent++;
  }
  const mantissa = dividend / divisor;
  const twiceRest = (dividend % divisor) << 1n;
  const roundsUp = twiceRest > divisor || (twiceRest === divisor && (mantissa & 1n) === 1n);
  return { mantissa: roundsUp ? mantissa + 1n : mantissa, exponent };
}

function bitLength(value: bigint): number {
  const digits = value.toString(16);
  return (digits.length - 1) * 4 + 32 - Math.clz32(parseInt(digits[0], 16));
}

function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}
