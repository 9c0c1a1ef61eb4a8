// How one number or string looks under a directive. `undefined` means that the verb does not suit it.
import { encodeRune, REPLACEMENT_RUNE } from '../../language/byte-strings';
import type { Complex, Integer } from '../../machine/values';
import { formatFloat, type FloatBits } from '../../machine/float-text';
import { canBackquote, hex, quote, quoteRune } from '../text/quoting';
import { countRunes, isPrintable, MAX_RUNE, splitRunes } from '../text/runes';

/** What follows a `%`. */
export interface Directive {
  verb: string;
  /** Those of `+-# 0` that apply to a single value. */
  flags: string;
  /** Each is -1 if absent. */
  width: number;
  precision: number;
  /** `%+v` and `%#v`, whose flag has another meaning and so is not among the others. */
  namesFields: boolean;
  goSyntax: boolean;
}

export const DEFAULT_DIRECTIVE: Directive = {
  verb: 'v',
  flags: '',
  width: -1,
  precision: -1,
  namesFields: false,
  goSyntax: false,
};

const BASES: Record<string, number | undefined> = { v: 10, d: 10, b: 2, o: 8, O: 8, x: 16, X: 16 };

export function pad({ flags, width }: Directive, text: string, zeros = flags.includes('0')): string {
  const missing = width > 0 ? width - countRunes(text) : 0;
  if (missing <= 0) return text;
  return flags.includes('-') ? text + ' '.repeat(missing) : (zeros ? '0' : ' ').repeat(missing) + text;
}

export function integerText(directive: Directive, value: Integer, unsigned: boolean): string | undefined {
  const { verb, flags } = directive;
  if (directive.goSyntax && unsigned) return digitsText({ ...directive, flags: `${flags}#` }, value, 16);
  const base = BASES[verb];
  if (base !== undefined) return digitsText(directive, value, base);
  const rune = value < 0 || value > MAX_RUNE ? REPLACEMENT_RUNE : Number(value);
  if (verb === 'c') return pad(directive, encodeRune(rune));
  if (verb === 'q') return pad(directive, quoteRune(rune, flags.includes('+')));
  if (verb !== 'U') return undefined;
  const digits = BigInt.asUintN(64, BigInt(value)).toString(16).toUpperCase();
  const shown = flags.includes('#') && rune === value && isPrintable(rune) ? ` '${encodeRune(rune)}'` : '';
  return pad(directive, `U+${digits.padStart(Math.max(4, directive.precision), '0')}${shown}`, false);
}

export function floatText(directive: Directive, value: number, bits: FloatBits): string | undefined {
  const { flags, width } = directive;
  if (!'vbgGxXeEfF'.includes(directive.verb)) return undefined;
  const verb = directive.verb === 'v' ? 'g' : directive.verb === 'F' ? 'f' : directive.verb;
  const precision = directive.precision < 0 && 'eEf'.includes(verb) ? 6 : directive.precision;
  const text = formatFloat(value, verb, precision, bits);
  let sign = signText(flags, text[0] === '-');
  let digits = text.replace(/^[+-]/, '');
  if (!Number.isFinite(value)) return pad(directive, (sign || (value > 0 ? '+' : '')) + digits, false);
  if (flags.includes('#') && verb !== 'b') digits = withPointKept(digits, verb, precision);
  if (flags.includes('0') && !flags.includes('-')) sign = sign.padEnd(width - digits.length, '0');
  return pad(directive, sign + digits);
}

export function complexText(
  directive: Directive,
  { real, imaginary }: Complex,
  bits: FloatBits,
): string | undefined {
  const first = floatText(directive, real, bits);
  const second = floatText({ ...directive, flags: `${directive.flags}+` }, imaginary, bits);
  return first && `(${first}${second}i)`;
}

export function stringText(directive: Directive, bytes: string): string | undefined {
  const { verb, flags, precision, goSyntax } = directive;
  if (verb === 'x' || verb === 'X')
    return hexText(directive, precision < 0 ? bytes : bytes.slice(0, precision));
  if (verb !== 'v' && verb !== 's' && verb !== 'q') return undefined;
  const text =
    precision < 0
      ? bytes
      : splitRunes(bytes.slice(0, precision * 4))
          .slice(0, precision)
          .join('');
  if (verb !== 'q' && !goSyntax) return pad(directive, text);
  return pad(
    directive,
    flags.includes('#') && canBackquote(text) ? `\`${text}\`` : quote(text, flags.includes('+')),
  );
}

export function digitsText(directive: Directive, value: Integer, base: number): string {
  const { verb, flags, width, precision } = directive;
  if (precision === 0 && value === 0) return pad(directive, '', false);
  const sign = signText(flags, value < 0);
  const fillsWidth = precision < 0 && flags.includes('0') && !flags.includes('-');
  let digits = (value < 0 ? -value : value)
    .toString(base)
    .padStart(fillsWidth ? width - sign.length : precision, '0');
  if (flags.includes('#')) {
    if (base === 8) digits = digits.replace(/^0?/, '0');
    else if (base !== 10) digits = (base === 2 ? '0b' : '0x') + digits;
  }
  return pad(
    directive,
    sign + (verb === 'O' ? `0o${digits}` : verb === 'X' ? digits.toUpperCase() : digits),
    false,
  );
}

function signText(flags: string, negative: boolean): string {
  return negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

/** The `#` flag: always a point and, for `%g` and `%x`, the trailing zeros too. */
function withPointKept(text: string, verb: string, precision: number): string {
  const tail = text.search(verb === 'x' || verb === 'X' ? /p/i : /e|$/i);
  const number = text.slice(0, tail);
  const significant = number === '0' ? 1 : number.replace('.', '').replace(/^0+/, '').length;
  const wanted = 'gGx'.includes(verb) ? (precision < 0 ? 6 : precision) : 0;
  const zeros = '0'.repeat(Math.max(0, wanted - significant));
  return `${number}${number.includes('.') ? '' : '.'}${zeros}${text.slice(tail)}`;
}

function hexText(directive: Directive, bytes: string): string {
  const prefix = directive.flags.includes('#') && bytes !== '' ? '0x' : '';
  const pairs = Array.from(bytes, (byte) => hex(byte.charCodeAt(0), 2));
  const text = prefix + pairs.join(directive.flags.includes(' ') ? ` ${prefix}` : '');
  return pad(directive, directive.verb === 'X' ? text.toUpperCase() : text);
}
