// What math leaves to assembly, and the functions of math and math/bits that the host does faster and as exactly.
import { runtimeError } from '../../../machine/endings';
import { canonical } from '../../../machine/integers';
import type { Integer } from '../../../machine/values';
import { pure, type Primitives } from '../../native/define';
import { bitsPrimitives, mathPrimitives } from '../../native/math';

const EXACT = 'Abs Ceil Copysign Floor Inf Max Min Mod NaN Round RoundToEven Signbit Sqrt Trunc';
const BITS = 'Float32bits Float32frombits Float64bits Float64frombits';

export const mathSupplied: Primitives = {
  ...Object.fromEntries(`${EXACT} ${BITS}`.split(' ').map((name) => [name, mathPrimitives[name]])),
  archExp: mathPrimitives.Exp,
  archHypot: mathPrimitives.Hypot,
  archLog: mathPrimitives.Log,
  IsNaN: pure(Number.isNaN),
  IsInf: pure((x: number, sign: Integer) => (sign >= 0 && x === Infinity) || (sign <= 0 && x === -Infinity)),
};

const WORD = 2 ** 32;
const MASK = 2n ** 64n - 1n;

const length = pure((x: Integer) =>
  highHalf(x) === 0 ? 32 - Math.clz32(Number(x)) : 64 - Math.clz32(highHalf(x)),
);

const trailingZeros = pure((x: Integer) => {
  const low = typeof x === 'number' ? x >>> 0 : Number(x & 0xffffffffn);
  return low === 0 ? 32 + trailingZeros32(highHalf(x)) : trailingZeros32(low);
});

const add = pure((x: Integer, y: Integer, carry: Integer) => {
  const sum = BigInt(x) + BigInt(y) + BigInt(carry);
  return [canonical(sum & MASK), sum > MASK ? 1 : 0];
});

const subtract = pure((x: Integer, y: Integer, borrow: Integer) => {
  const difference = BigInt(x) - BigInt(y) - BigInt(borrow);
  return [canonical(difference & MASK), difference < 0n ? 1 : 0];
});

const multiply = pure((x: Integer, y: Integer) => {
  const product = BigInt(x) * BigInt(y);
  return [canonical(product >> 64n), canonical(product & MASK)];
});

const divide = pure((high: Integer, low: Integer, divisor: Integer) => {
  if (divisor <= high) throw runtimeError(divisor === 0 ? 'integer divide by zero' : 'integer overflow');
  const dividend = (BigInt(high) << 64n) | BigInt(low);
  return [canonical(dividend / BigInt(divisor)), canonical(dividend % BigInt(divisor))];
});

const rotate = pure((x: Integer, count: Integer) => {
  const shifted = BigInt(x) << (BigInt(count) & 63n);
  return canonical((shifted & MASK) | (shifted >> 64n));
});

const wide = {
  Add: add,
  Div: divide,
  Len: length,
  Mul: multiply,
  OnesCount: bitsPrimitives.ones,
  RotateLeft: rotate,
  Sub: subtract,
  TrailingZeros: trailingZeros,
};

export const bitsSupplied: Primitives = {
  ...wide,
  ...Object.fromEntries(Object.entries(wide).map(([name, primitive]) => [`${name}64`, primitive])),
  Len32: length,
  TrailingZeros32: pure(trailingZeros32),
  RotateLeft32: pure((x: number, count: Integer) => {
    const by = typeof count === 'number' ? count & 31 : Number(count & 31n);
    return ((x << by) | (x >>> (32 - by))) >>> 0;
  }),
};

function highHalf(x: Integer): number {
  return typeof x === 'number' ? Math.floor(x / WORD) : Number(x >> 32n);
}

function trailingZeros32(x: number): number {
  return x === 0 ? 32 : 31 - Math.clz32(x & -x);
}
