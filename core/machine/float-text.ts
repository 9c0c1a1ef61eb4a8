// The host rounds ties upwards and stops at 100 digits, so digits are rounded here, from the exact value.

/** The value is 0.`digits` times ten to the `point`. The digits do not end in 0; zero has none. */
interface Decimal {
  digits: string;
  point: number;
}

export type FloatBits = 32 | 64;

/** As `strconv.FormatFloat`. A negative precision asks for the fewest digits that identify the value. */
export function formatFloat(value: number, verb: string, precision: number, bits: FloatBits): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? '+Inf' : '-Inf';
  if (!'bxXeEfgG'.includes(verb)) return `%${verb}`;
  const lower = verb.toLowerCase();
  const text = formatMagnitude(Math.abs(value), lower, precision, bits);
  return (value < 0 || Object.is(value, -0) ? '-' : '') + (verb === lower ? text : text.toUpperCase());
}

/** The value is exactly `mantissa` times two to the `exponent`, as a float of this size stores them. */
export function binaryParts(magnitude: number, bits: FloatBits): { mantissa: bigint; exponent: number } {
  const view = new DataView(new ArrayBuffer(8));
  if (bits === 32) view.setFloat32(4, magnitude);
  else view.setFloat64(0, magnitude);
  const [fractionBits, bias] = bits === 32 ? [23, 127] : [52, 1023];
  const stored = view.getBigUint64(0);
  const biased = Number(stored >> BigInt(fractionBits));
  return {
    mantissa: BigInt.asUintN(fractionBits, stored) | (biased > 0 ? 1n << BigInt(fractionBits) : 0n),
    exponent: Math.max(biased, 1) - bias - fractionBits,
  };
}

function formatMagnitude(magnitude: number, verb: string, precision: number, bits: FloatBits): string {
  if (verb === 'x') return hexadecimal(magnitude, precision);
  if (verb === 'b') {
    const { mantissa, exponent } = binaryParts(magnitude, bits);
    return `${mantissa}p${signed(exponent, 1)}`;
  }
  if (precision < 0) {
    const decimal = shortest(magnitude, bits);
    if (verb === 'g') return general(decimal, 6);
    return verb === 'e' ? scientific(decimal) : plain(decimal);
  }
  const decimal = exact(magnitude);
  if (verb === 'e') return scientific(round(decimal, precision + 1), precision);
  if (verb === 'f') return plain(round(decimal, decimal.point + precision), precision);
  return general(round(decimal, precision || 1), precision || 1);
}

function shortest(magnitude: number, bits: FloatBits): Decimal {
  if (magnitude === 0) return exact(0);
  if (bits === 32) {
    const decimal = exact(magnitude);
    for (let count = 1; ; count++) {
      const { digits, point } = round(decimal, count);
      if (Math.fround(Number(`0.${digits}e${point}`)) === magnitude) return { digits, point };
    }
  }
  const [digits, exponent] = magnitude.toExponential().split('e');
  return { digits: digits.replace('.', ''), point: Number(exponent) + 1 };
}

function exact(magnitude: number): Decimal {
  if (magnitude === 0) return { digits: '', point: 1 };
  const { mantissa, exponent } = binaryParts(magnitude, 64);
  const digits = String(exponent >= 0 ? mantissa << BigInt(exponent) : mantissa * 5n ** BigInt(-exponent));
  return trimmed(digits, digits.length + Math.min(exponent, 0));
}

/** To `count` digits, with ties going to the even one. */
function round(decimal: Decimal, count: number): Decimal {
  const { digits, point } = decimal;
  if (count >= digits.length) return decimal;
  if (count < 0) return exact(0);
  const kept = digits.slice(0, count);
  const dropped = digits.slice(count);
  const roundsUp = dropped === '5' ? /[13579]$/.test(kept) : dropped > '5';
  if (!roundsUp) return count === 0 ? exact(0) : trimmed(kept, point);
  const raised = String(BigInt(kept) + 1n);
  return trimmed(raised, point + raised.length - count);
}

function trimmed(digits: string, point: number): Decimal {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { digits: digits.slice(0, end), point };
}

function general(decimal: Decimal, mostWholeDigits: number): string {
  return decimal.point < -3 || decimal.point > mostWholeDigits ? scientific(decimal) : plain(decimal);
}

function scientific({ digits, point }: Decimal, places = digits.length - 1): string {
  return `${plain({ digits, point: 1 }, places)}e${signed(point - 1, 2)}`;
}

function plain({ digits, point }: Decimal, places = digits.length - point): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return places > 0 ? `${whole}.${fraction.padEnd(places, '0')}` : whole;
}

function hexadecimal(magnitude: number, precision: number): string {
  let { mantissa, exponent } = magnitude === 0 ? { mantissa: 0n, exponent: -52 } : binaryParts(magnitude, 64);
  for (; mantissa > 0n && mantissa < 1n << 52n; exponent--) mantissa <<= 1n;
  if (precision >= 0 && precision < 13) {
    const spare = BigInt(52 - 4 * precision);
    mantissa = ((mantissa + (1n << (spare - 1n)) - 1n + ((mantissa >> spare) & 1n)) >> spare) << spare;
    if (mantissa >> 53n) [mantissa, exponent] = [mantissa >> 1n, exponent + 1];
  }
  const { digits } = trimmed(mantissa.toString(16), 1);
  return `0x${plain({ digits, point: 1 }, precision < 0 ? undefined : precision)}p${signed(exponent + 52, 2)}`;
}

function signed(exponent: number, width: number): string {
  return (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(width, '0');
}
