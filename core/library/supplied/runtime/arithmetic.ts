// What math leaves to assembly, and the functions of math and math/bits that the host does faster and as exactly.
import { runtimeError } from '../../../machine/endings';
import { HIGH, LOW, UNSIGNED, UNSIGNED_HALVES } from '../../../machine/halves';
import { canonical } from '../../../machine/integers';
import type { Integer } from '../../../machine/values';
import { pure, type Primitives } from '../../native/define';
import { mathPrimitives } from '../../native/math';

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

const length = pure((x: Integer) =>
  highHalf(x) === 0 ? 32 - Math.clz32(lowHalf(x)) : 64 - Math.clz32(highHalf(x)),
);

const trailingZeros = pure((x: Integer) =>
  lowHalf(x) === 0 ? 32 + trailingZeros32(highHalf(x)) : trailingZeros32(lowHalf(x)),
);

const add = pure((x: Integer, y: Integer, carry: number) => {
  const low = lowHalf(x) + lowHalf(y) + lowHalf(carry);
  const high = highHalf(x) + highHalf(y) + (low >= WORD ? 1 : 0);
  return [joined(high >>> 0, low >>> 0), high >= WORD ? 1 : 0];
});

const subtract = pure((x: Integer, y: Integer, borrow: number) => {
  const low = lowHalf(x) - lowHalf(y) - lowHalf(borrow);
  const high = highHalf(x) - highHalf(y) - (low < 0 ? 1 : 0);
  return [joined(high >>> 0, low >>> 0), high < 0 ? 1 : 0];
});

const multiply = pure((x: Integer, y: Integer) => {
  if (typeof x === 'number' && typeof y === 'number' && x * y <= Number.MAX_SAFE_INTEGER) return [0, x * y];
  const product = BigInt(x) * BigInt(y);
  return [canonical(product >> 64n), canonical(BigInt.asUintN(64, product))];
});

const divide = pure((high: Integer, low: Integer, divisor: Integer) => {
  if (divisor <= high) throw runtimeError(divisor === 0 ? 'integer divide by zero' : 'integer overflow');
  const dividend = (BigInt(high) << 64n) | BigInt(low);
  return [canonical(dividend / BigInt(divisor)), canonical(dividend % BigInt(divisor))];
});

const rotate = pure((x: Integer, count: Integer) => {
  const by = lowHalf(count) & 63;
  const high = by < 32 ? highHalf(x) : lowHalf(x);
  const low = by < 32 ? lowHalf(x) : highHalf(x);
  if (by % 32 === 0) return joined(high, low);
  // The host's shifts take their count modulo 32.
  return joined(((high << by) | (low >>> -by)) >>> 0, ((low << by) | (high >>> -by)) >>> 0);
});

const ones = pure((x: Integer) => ones32(lowHalf(x)) + ones32(highHalf(x)));

const wide = {
  Add: add,
  Div: divide,
  Len: length,
  Mul: multiply,
  OnesCount: ones,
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
    const by = lowHalf(count) & 31;
    return ((x << by) | (x >>> (32 - by))) >>> 0;
  }),
};

function highHalf(x: Integer): number {
  if (typeof x === 'number') return (x / WORD) >>> 0;
  UNSIGNED[0] = x;
  return UNSIGNED_HALVES[HIGH];
}

function lowHalf(x: Integer): number {
  if (typeof x === 'number') return x >>> 0;
  UNSIGNED[0] = x;
  return UNSIGNED_HALVES[LOW];
}

function joined(high: number, low: number): Integer {
  if (high < 2 ** 21) return high * WORD + low;
  UNSIGNED_HALVES[HIGH] = high;
  UNSIGNED_HALVES[LOW] = low;
  return UNSIGNED[0];
}

function ones32(x: number): number {
  let count = 0;
  for (let rest = x | 0; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function trailingZeros32(x: number): number {
  return x === 0 ? 32 : 31 - Math.clz32(x & -x);
}
