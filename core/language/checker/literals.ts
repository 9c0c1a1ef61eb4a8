import { encodeBytes, floatExponentLimit, fraction, isTooLarge, toFraction } from '../constants';
import type { ConstantValue, Fraction } from '../entities';
import type { Literal } from '../syntax-tree';
import { basicTypes } from '../universe';
import type { Checker } from './checker';
import { invalidOperand, makeOperand, refuse } from './operand';
import type { Operand } from './operand';

class MalformedLiteral extends Error {}

const longestNumber = 10_000;
const decoders = { int: decodeInteger, float: decodeFloat, rune: decodeRune, string: decodeString };
const types = {
  int: basicTypes['untyped int'],
  float: basicTypes['untyped float'],
  rune: basicTypes['untyped rune'],
  string: basicTypes['untyped string'],
};

export function checkLiteral(checker: Checker, node: Literal): Operand {
  const { form, text } = node;
  if (form === 'imaginary') {
    checker.unsupported(node, 'complex numbers are');
    return invalidOperand(node);
  }
  if (form !== 'string' && text.length > longestNumber) {
    return refuse(checker, node, `excessively long constant: ${text.length} characters`);
  }
  try {
    const value: ConstantValue = decoders[form](text);
    if (isTooLarge(value)) throw new MalformedLiteral('excessively large constant');
    return makeOperand('constant', types[form], node, value);
  } catch (error) {
    if (error instanceof MalformedLiteral) return refuse(checker, node, error.message);
    throw error;
  }
}

function decodeInteger(text: string): bigint {
  if (/^(0|[1-9]\d*)$/.test(text)) return BigInt(text);
  const digits = withoutSeparators(text).replace(/^0(?=\d)/, '0o');
  if (/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(digits)) return BigInt(digits);
  const base = { o: 'octal', b: 'binary', x: 'hexadecimal' }[digits[1]] ?? 'decimal';
  const wrong = (base === 'binary' ? /[2-9]/ : /[89]/).exec(digits);
  throw new MalformedLiteral(
    wrong ? `invalid digit '${wrong[0]}' in ${base} literal` : `${base} literal has no digits`,
  );
}

function decodeFloat(text: string): Fraction {
  const digits = withoutSeparators(text);
  const hexadecimal = digits.startsWith('0x');
  const pattern = hexadecimal ? /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)$/ : /^(\d*)\.?(\d*)(?:e([+-]?\d+))?$/;
  const [, whole = '', part = '', written = '0'] = pattern.exec(digits) ?? [];
  if (whole + part === '') throw new MalformedLiteral(`malformed floating-point literal ${text}`);
  const mantissa = BigInt((hexadecimal ? '0x' : '') + whole + part);
  const exponent = Number(written) - part.length * (hexadecimal ? 4 : 1);
  // Decided from the exponent alone, because the power could take long to compute.
  const farthest = floatExponentLimit + 4 * digits.length;
  if (mantissa === 0n || exponent < -farthest) return toFraction(0n);
  if (exponent > farthest) throw new MalformedLiteral('excessively large constant');
  const power = (hexadecimal ? 2n : 10n) ** BigInt(Math.abs(exponent));
  return exponent < 0 ? fraction(mantissa, power) : fraction(mantissa * power, 1n);
}

function withoutSeparators(text: string): string {
  const lower = text.toLowerCase();
  const misplaced = lower.startsWith('0x') ? /(?<![\da-fx])_|_(?![\da-f])/ : /(?<![\dob])_|_(?!\d)/;
  if (misplaced.test(lower)) throw new MalformedLiteral("'_' must separate successive digits");
  return lower.replaceAll('_', '');
}

const escapePattern = /\\(?:[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]?)/g;
const namedEscapes: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '\\': 92 };

function decodeRune(text: string): bigint {
  const inside = text.slice(1, -1);
  const escape = inside.startsWith('\\') ? inside.match(escapePattern)![0] : undefined;
  const code = escape ? escapeValue(escape, "'") : inside.codePointAt(0);
  if (code === undefined) throw new MalformedLiteral("empty rune literal or unescaped ' in rune literal");
  if (inside !== (escape ?? String.fromCodePoint(code))) {
    throw new MalformedLiteral('more than one character in rune literal');
  }
  return BigInt(code);
}

function decodeString(text: string): string {
  const bytes = encodeBytes(text.slice(1, -1));
  if (text[0] === '`') return bytes.replaceAll('\r', '');
  return bytes.replace(escapePattern, (escape) => {
    const code = escapeValue(escape, '"');
    return /^.u/i.test(escape) ? encodeBytes(String.fromCodePoint(code)) : String.fromCharCode(code);
  });
}

function escapeValue(escape: string, quote: string): number {
  if (escape.length <= 2) {
    const code = escape[1] === quote ? quote.charCodeAt(0) : namedEscapes[escape[1]];
    if (code !== undefined) return code;
    throw new MalformedLiteral(/[0-7xuU]/.test(escape) ? 'too few digits in escape' : 'unknown escape');
  }
  if (/\d/.test(escape[1])) {
    const code = parseInt(escape.slice(1), 8);
    if (code > 255) throw new MalformedLiteral(`octal escape value ${code} > 255`);
    return code;
  }
  const code = parseInt(escape.slice(2), 16);
  if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
    throw new MalformedLiteral(`escape is invalid Unicode code point U+${code.toString(16).toUpperCase()}`);
  }
  return code;
}
