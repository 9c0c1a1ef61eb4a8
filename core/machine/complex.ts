import type { ArithmeticOperator } from '../language/syntax-tree';
import { underlying, type BasicType, type Type } from '../language/types';
import { Complex } from './values';

export const COMPLEX_ZERO = new Complex(0, 0);

type ComplexOperation = (left: Complex, right: Complex) => Complex;

const operations: Partial<Record<ArithmeticOperator, ComplexOperation>> = {
  '+': (left, right) => new Complex(left.real + right.real, left.imaginary + right.imaginary),
  '-': (left, right) => new Complex(left.real - right.real, left.imaginary - right.imaginary),
  '*': ({ real: a, imaginary: b }, { real: c, imaginary: d }) => new Complex(a * c - b * d, a * d + b * c),
  '/': divide,
};

export function complexOperation(operator: ArithmeticOperator, type: Type): ComplexOperation {
  const operate = operations[operator] as ComplexOperation;
  const round = complexRounder(type);
  return (left, right) => round(operate(left, right));
}

/** Converts any complex number to this type. */
export function complexRounder(type: Type): (value: Complex) => Complex {
  if ((underlying(type) as BasicType).name !== 'complex64') return (value) => value;
  return ({ real, imaginary }) => new Complex(Math.fround(real), Math.fround(imaginary));
}

/** Smith's algorithm, with the infinities and zeros of C99's annex G, as in Go. */
function divide({ real: a, imaginary: b }: Complex, { real: c, imaginary: d }: Complex): Complex {
  const isWide = Math.abs(c) >= Math.abs(d);
  const ratio = isWide ? d / c : c / d;
  const scale = isWide ? c + ratio * d : d + ratio * c;
  const real = (isWide ? a + b * ratio : a * ratio + b) / scale;
  const imaginary = (isWide ? b - a * ratio : b * ratio - a) / scale;
  if (!Number.isNaN(real) || !Number.isNaN(imaginary)) return new Complex(real, imaginary);

  const scaled = (factor: number, [a, b, c, d]: number[]): Complex =>
    new Complex(factor * (a * c + b * d), factor * (b * c - a * d));
  if (c === 0 && d === 0 && !(Number.isNaN(a) && Number.isNaN(b)))
    return new Complex((1 / c) * a, (1 / c) * b);
  if ((isInfinite(a) || isInfinite(b)) && Number.isFinite(c) && Number.isFinite(d))
    return scaled(Infinity, [direction(a), direction(b), c, d]);
  if ((isInfinite(c) || isInfinite(d)) && Number.isFinite(a) && Number.isFinite(b))
    return scaled(0, [a, b, direction(c), direction(d)]);
  return new Complex(real, imaginary);
}

function isInfinite(value: number): boolean {
  return Math.abs(value) === Infinity;
}

/** One for an infinity and zero for anything else, with the value's sign. */
function direction(value: number): number {
  const size = isInfinite(value) ? 1 : 0;
  return value < 0 || Object.is(value, -0) ? -size : size;
}
