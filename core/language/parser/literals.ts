import type { Literal } from '../syntax-tree';
import type { Token } from './tokens';

export function formOfLiteral({ kind, text }: Token): Literal['form'] {
  if (kind === 'rune' || kind === 'string') return kind;
  if (text.endsWith('i')) return 'imaginary';
  return (/^0x/i.test(text) ? /[.p]/i : /[.e]/i).test(text) ? 'float' : 'int';
}

const decimals = '\\d+(?:_\\d+)*';
const hexadecimals = '[\\da-f]+(?:_[\\da-f]+)*';
const wellFormedNumber = new RegExp(
  `^(?:${[
    '0b(?:_?[01])+',
    '0o(?:_?[0-7])+',
    `0x_?${hexadecimals}`,
    `0x(?:_?${hexadecimals}(?:\\.(?:${hexadecimals})?)?|\\.${hexadecimals})p[+-]?${decimals}`,
    `(?:${decimals}(?:\\.(?:${decimals})?)?|\\.${decimals})(?:e[+-]?${decimals})?`,
  ].join('|')})i?$`,
  'i',
);
const longestNumber = 10_000;

export function problemWithNumber(text: string): string | undefined {
  if (text.length > longestNumber) return `number is too long: the limit is ${longestNumber} digits`;
  const badOctal = /^0(?:o[0-7_]*|[0-7_]*)([89])[\d_]*$/i.exec(text);
  if (badOctal) return `invalid digit '${badOctal[1]}' in octal literal`;
  if (wellFormedNumber.test(text) && !text.endsWith('I')) return undefined;
  const badBinary = /^0b[01_]*([2-9])/i.exec(text);
  if (badBinary) return `invalid digit '${badBinary[1]}' in binary literal`;
  if (wellFormedNumber.test(text.replaceAll('_', ''))) return "'_' must separate successive digits";
  if (/^0[box]$/i.test(text)) return `${text} must be followed by digits`;
  if (/^(?:[\d.]+e|0x.*p)[+-]?$/i.test(text)) return 'exponent has no digits';
  return `malformed number ${text.slice(0, 40)}`;
}

const escapeOrCharacter = /\\(?:[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)|./gsu;

/** Checks a rune or an interpreted string, given with both of its quotes. */
export function problemWithQuoted(text: string): string | undefined {
  const quote = text[0];
  if (quote === '"' && !text.includes('\\')) return undefined;
  const parts = text.slice(1, -1).match(escapeOrCharacter) ?? [];
  for (const part of parts) {
    const problem = part[0] === '\\' ? problemWithEscape(part.slice(1), quote) : undefined;
    if (problem) return problem;
  }
  if (quote === '"' || parts.length === 1) return undefined;
  return parts.length === 0
    ? 'empty rune literal'
    : 'more than one character in rune literal; a string needs double quotes';
}

function problemWithEscape(escape: string, quote: string): string | undefined {
  if (escape.length <= 2) {
    if (escape === quote || 'abfnrtv\\'.includes(escape)) return undefined;
    return /[0-7xuU]/.test(escape)
      ? `too few digits in the escape sequence \\${escape}`
      : `unknown escape sequence \\${escape}`;
  }
  if (/^\d/.test(escape))
    return parseInt(escape, 8) > 255 ? `octal escape \\${escape} is over 255` : undefined;
  const value = parseInt(escape.slice(1), 16);
  const isCodePoint = value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
  return isCodePoint ? undefined : `escape \\${escape} is not a valid Unicode code point`;
}
