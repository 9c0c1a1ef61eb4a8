import { canonical } from '../../machine/integers';
import { reserveString } from '../../machine/limits';
import type { Integer } from '../../machine/values';
import { formatFloat } from '../../machine/float-text';
import { quote, quoteRune, unquote } from '../text/quoting';
import { native, pure, stringPanic, type Primitives } from './define';
import { scale } from './math';

/** The problem is empty, `syntax`, `range`, or the text of some other error. */
type Parsed<Number> = [value: Number, problem: string];

const PREFIXED_BASES: Record<string, number | undefined> = { '0b': 2, '0o': 8, '0x': 16 };

const formatInteger = native((machine, value: Integer, base: Integer) => {
  if (base < 2 || base > 36) throw stringPanic(machine, 'strconv: illegal AppendInt/FormatInt base');
  return value.toString(base as number);
});

export const strconvPrimitives: Primitives = {
  Itoa: pure((value: Integer) => String(value)),
  FormatInt: formatInteger,
  FormatUint: formatInteger,
  FormatBool: pure((value: boolean) => String(value)),
  FormatFloat: native((machine, value: number, verb: number, precision: Integer, bits: Integer) => {
    if (bits !== 32 && bits !== 64)
      throw stringPanic(machine, 'strconv: illegal AppendFloat/FormatFloat bitSize');
    reserveString(machine, Math.max(0, Number(precision)));
    return formatFloat(
      bits === 32 ? Math.fround(value) : value,
      String.fromCharCode(verb),
      Number(precision),
      bits,
    );
  }),
  ...Object.fromEntries(
    [false, true].flatMap((asciiOnly) => [
      [
        asciiOnly ? 'QuoteToASCII' : 'Quote',
        native((machine, bytes: string) => {
          const quoted = quote(bytes, asciiOnly);
          reserveString(machine, quoted.length);
          return quoted;
        }),
      ],
      [asciiOnly ? 'QuoteRuneToASCII' : 'QuoteRune', pure((rune: number) => quoteRune(rune, asciiOnly))],
    ]),
  ),
  unquote: pure((literal: string) => {
    const value = unquote(literal);
    return [value ?? '', value !== undefined];
  }),
  parseUnsigned: pure((text: string, base: Integer, bits: Integer) => {
    const [value, problem] = parseUnsigned(text, Number(base), Number(bits) || 64);
    return [canonical(value), problem];
  }),
  parseSigned: pure((text: string, base: Integer, bits: Integer) =>
    parseSigned(text, Number(base), Number(bits) || 64),
  ),
  parseFloat: pure(parseFloat),
};

export function parseSigned(text: string, base: number, bits: number): Parsed<Integer> {
  if (base === 10 && bits === 64 && /^[+-]?\d{1,15}$/.test(text)) return [Number(text) + 0, ''];
  const [size, problem] = parseUnsigned(text.replace(/^[+-]/, ''), base, bits);
  if (problem !== '' && problem !== 'range') return [0, problem];
  const sign = text.startsWith('-') ? -1n : 1n;
  const most = 2n ** BigInt(bits - 1) - (sign < 0 ? 0n : 1n);
  return size > most ? [canonical(sign * most), 'range'] : [canonical(sign * size), problem];
}

export function parseUnsigned(text: string, base: number, bits: number): Parsed<bigint> {
  if (text === '') return [0n, 'syntax'];
  if (base !== 0 && (base < 2 || base > 36)) return [0n, `invalid base ${base}`];
  if (bits < 0 || bits > 64) return [0n, `invalid bit size ${bits}`];
  if (base === 0) {
    const prefixed = PREFIXED_BASES[text.slice(0, 2).toLowerCase()];
    if (/^_|__|_$/.test(text) || (prefixed && text.length === 2)) return [0n, 'syntax'];
    base = prefixed ?? (text.startsWith('0') ? 8 : 10);
    text = text.slice(prefixed ? 2 : 0).replaceAll('_', '');
  }
  const most = 2n ** BigInt(bits) - 1n;
  let value = 0n;
  for (const character of text) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) return [0n, 'syntax'];
    value = value * BigInt(base) + BigInt(digit);
    if (value > most) return [most, 'range'];
  }
  return [value, ''];
}

export function parseFloat(text: string, bits: Integer): Parsed<number> {
  const sign = text.startsWith('-') ? -1 : 1;
  if (/^nan$/i.test(text)) return [NaN, ''];
  if (/^[+-]?inf(inity)?$/i.test(text)) return [sign * Infinity, ''];
  const size = unsignedFloat(text.replace(/^[+-]/, ''));
  if (size === undefined) return [0, 'syntax'];
  const value = sign * (bits === 32 ? Math.fround(size) : size);
  return [value, Number.isFinite(value) ? '' : 'range'];
}

function unsignedFloat(text: string): number | undefined {
  const isHexadecimal = /^0x/i.test(text);
  const bare = text.replace(isHexadecimal ? /(?<=[\da-fx])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g, '');
  if (!isHexadecimal) return /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(bare) ? Number(bare) : undefined;
  const [, whole = '', fraction = '', exponent] =
    /^0x([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i.exec(bare) ?? [];
  if (whole + fraction === '') return undefined;
  return scale(Number(BigInt(`0x${whole}${fraction}`)), Number(exponent) - 4 * fraction.length);
}
