import { canonical } from '../../machine/integers';
import type { Integer } from '../../machine/values';
import { binaryParts } from '../../machine/float-text';
import { pure, type Primitives } from './define';

const AS_ON_THE_HOST = [
  ...['Abs', 'Floor', 'Ceil', 'Trunc', 'Sqrt', 'Cbrt', 'Exp', 'Expm1', 'Log', 'Log1p'],
  ...[
    'Sin',
    'Cos',
    'Tan',
    'Asin',
    'Acos',
    'Atan',
    'Atan2',
    'Sinh',
    'Cosh',
    'Tanh',
    'Asinh',
    'Acosh',
    'Atanh',
  ],
];

const GO_NAN_BITS = 0x7ff8000000000001n;

const view = new DataView(new ArrayBuffer(8));

export const mathPrimitives: Primitives = {
  ...Object.fromEntries(AS_ON_THE_HOST.map((name) => [name, pure(Math[name.toLowerCase() as 'atan2'])])),
  Inf: pure((sign: Integer) => (sign < 0 ? -Infinity : Infinity)),
  NaN: pure(() => NaN),
  Signbit: pure(isNegative),
  Copysign: pure(withSign),
  Max: pure((x: number, y: number) => (x === Infinity || y === Infinity ? Infinity : Math.max(x, y))),
  Min: pure((x: number, y: number) => (x === -Infinity || y === -Infinity ? -Infinity : Math.min(x, y))),
  Round: pure((x: number) => withSign(Math.round(Math.abs(x)), x)),
  RoundToEven: pure((x: number) =>
    withSign(Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x), x),
  ),
  Mod: pure((x: number, y: number) => x % y),
  Frexp: pure(splitExponent),
  Ldexp: pure((fraction: number, exponent: Integer) => scale(fraction, Number(exponent))),
  Nextafter: pure((x: number, y: number) => {
    if (x === y || Number.isNaN(x) || Number.isNaN(y)) return x === y ? x : NaN;
    if (x === 0) return withSign(Number.MIN_VALUE, y);
    return floatOfBits(bitsOfFloat(x) + (x < y === x > 0 ? 1n : -1n));
  }),
  Hypot: pure((p: number, q: number) => {
    const [larger, smaller] = [Math.max(Math.abs(p), Math.abs(q)), Math.min(Math.abs(p), Math.abs(q))];
    const ratio = smaller / larger;
    return Number.isNaN(ratio) ? Math.hypot(p, q) : larger * Math.sqrt(1 + ratio * ratio);
  }),
  Pow: pure(power),
  Pow10: pure((exponent: Integer) => Number(`1e${exponent}`)),
  Log2: pure(Math.log2),
  Float32bits: pure((value: number) => {
    view.setFloat32(0, value);
    return view.getUint32(0);
  }),
  Float32frombits: pure((bits: number) => {
    view.setUint32(0, bits);
    return view.getFloat32(0);
  }),
  Float64bits: pure((value: number) => canonical(bitsOfFloat(value))),
  Float64frombits: pure((bits: Integer) => floatOfBits(BigInt(bits))),
};

/** The value times two to the exponent, rounded once. */
export function scale(value: number, exponent: number): number {
  const [fraction, own] = splitExponent(value);
  const total = Math.max(-1100, Math.min(1100, own + exponent));
  const half = Math.trunc(total / 2);
  return fraction * 2 ** half * 2 ** (total - half);
}

function splitExponent(value: number): [fraction: number, exponent: number] {
  if (value === 0 || !Number.isFinite(value)) return [value, 0];
  const { mantissa, exponent } = binaryParts(Math.abs(value), 64);
  const length = mantissa.toString(2).length;
  return [withSign(Number(mantissa) / 2 ** length, value), exponent + length];
}

/** A whole power is found by squaring, which rounds as Go does where the host's last digit would differ. */
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (!Number.isSafeInteger(exponent)) return base ** exponent;
  let product = 1;
  for (let square = base, left = Math.abs(exponent); left > 0; square *= square, left = Math.floor(left / 2))
    if (left % 2 === 1) product *= square;
  const isInRange = Math.abs(product) > 1e-300 && Math.abs(product) < 1e300;
  return !isInRange ? base ** exponent : exponent < 0 ? 1 / product : product;
}

function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

function withSign(value: number, sign: number): number {
  return isNegative(sign) ? -Math.abs(value) : Math.abs(value);
}

function bitsOfFloat(value: number): bigint {
  view.setFloat64(0, value);
  return Number.isNaN(value) ? GO_NAN_BITS : view.getBigUint64(0);
}

function floatOfBits(bits: bigint): number {
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

export const bitsPrimitives: Primitives = {
  ones: pure((value: Integer) => value.toString(2).replaceAll('0', '').length),
  length: pure((value: Integer) => (value === 0 ? 0 : value.toString(2).length)),
};
