import { encodeText } from '../byte-strings';
import { floatExponentLimit, fraction, isTooLarge, toFraction } from '../constants';
import type { ComplexConstant, Fraction } from '../entities';
import type { Literal } from '../syntax-tree';
import { basicTypes } from '../universe';
import type { Checker } from './checker';
import { makeOperand, refuse } from './operand';
import type { CheckedOperand } from './operand';

const decoders = {
  int: decodeInteger,
  float: decodeFloat,
  imaginary: decodeImaginary,
  rune: decodeRune,
  string: decodeString,
};
const types = {
  int: basicTypes['untyped int'],
  float: basicTypes['untyped float'],
  imaginary: basicTypes['untyped complex'],
  rune: basicTypes['untyped rune'],
  string: basicTypes['untyped string'],
};

/** The scanner has already refused what is malformed. */
export function checkLiteral(checker: Checker, node: Literal): CheckedOperand {
  const { form, text } = node;
  if (!checker.allowsVersion(13) && form !== 'string' && form !== 'rune' && /_|^0[bo]|^0x.*p/i.test(text)) {
    checker.requireVersion(node, 13, `numeric literal ${text}`);
  }
  const value = decoders[form](text);
  if (value === undefined || isTooLarge(value)) return refuse(checker, node, 'excessively large constant');
  return makeOperand('constant', types[form], node, value);
}

function decodeInteger(text: string): bigint {
  return BigInt(text.length === 1 ? text : text.replaceAll('_', '').replace(/^0(?=\d)/, '0o'));
}

/** Undefined if it is far too large. */
function decodeFloat(text: string): Fraction | undefined {
  const digits = text.toLowerCase().replaceAll('_', '');
  const hexadecimal = digits.startsWith('0x');
  const [written, writtenExponent = '0'] = digits.split(hexadecimal ? 'p' : 'e');
  const [whole, part = ''] = written.split('.');
  const mantissa = BigInt(whole + part);
  const exponent = Number(writtenExponent) - part.length * (hexadecimal ? 4 : 1);
  // Decided from the exponent alone, because the power could take long to compute.
  const farthest = floatExponentLimit + 4 * digits.length;
  if (mantissa === 0n || exponent < -farthest) return toFraction(0n);
  if (exponent > farthest) return undefined;
  const power = (hexadecimal ? 2n : 10n) ** BigInt(Math.abs(exponent));
  return exponent < 0 ? fraction(mantissa, power) : fraction(mantissa * power, 1n);
}

/** A leading zero does not make it octal. */
function decodeImaginary(text: string): ComplexConstant | undefined {
  const digits = text.slice(0, -1);
  const imaginary = /^0[bo]/i.test(digits) ? toFraction(decodeInteger(digits)) : decodeFloat(digits);
  return imaginary && { real: toFraction(0n), imaginary };
}

function decodeRune(text: string): bigint {
  return BigInt(text[1] === '\\' ? escapeValue(text.slice(2, -1)) : text.codePointAt(1)!);
}

function decodeString(text: string): string {
  const bytes = encodeText(text.slice(1, -1));
  if (text[0] === '`') return bytes;
  return bytes.replace(/\\(\d..|x..|u.{4}|U.{8}|.)/g, (_, escape: string) => {
    const character = String.fromCodePoint(escapeValue(escape));
    return /^u/i.test(escape) ? encodeText(character) : character;
  });
}

const controlCodes: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** Takes what follows the backslash. */
function escapeValue(escape: string): number {
  if (escape.length === 1) return controlCodes[escape] ?? escape.charCodeAt(0);
  return /^\d/.test(escape) ? parseInt(escape, 8) : parseInt(escape.slice(1), 16);
}
