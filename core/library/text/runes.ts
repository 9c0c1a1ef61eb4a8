// Classes and cases of runes, from the host's Unicode tables.
import { decodeRune, encodeRune } from '../../language/byte-strings';

export const MAX_RUNE = 0x10ffff;

export type RuneTest = (rune: number) => boolean;

export const isPrintable = runeClass('\\p{L}\\p{M}\\p{N}\\p{P}\\p{S} ');
export const isSpace = runeClass('\\p{White_Space}');
export const isLetter = runeClass('\\p{L}');
export const isDigit = runeClass('\\p{Nd}');

/** From the inside of a bracketed class. It is compiled when first used, as such patterns are slow to build. */
export function runeClass(members: string): RuneTest {
  let pattern: RegExp | undefined;
  return (rune) =>
    rune >= 0 &&
    rune <= MAX_RUNE &&
    (pattern ??= new RegExp(`[${members}]`, 'u')).test(String.fromCodePoint(rune));
}

export function isValidRune(rune: number): boolean {
  return rune >= 0 && rune <= MAX_RUNE && (rune < 0xd800 || rune >= 0xe000);
}

export function isAscii(bytes: string): boolean {
  return !/[\x80-\xff]/.test(bytes);
}

export function toUpper(rune: number): number {
  return changeCase(rune, (text) => text.toUpperCase());
}

export function toLower(rune: number): number {
  // The host keeps the dot of a capital dotted I as a second rune.
  return rune === 0x130 ? 0x69 : changeCase(rune, (text) => text.toLowerCase());
}

/** The bytes of each rune. A byte that starts none stands alone. */
export function splitRunes(bytes: string): string[] {
  const parts: string[] = [];
  for (let index = 0; index < bytes.length;) {
    const { width } = decodeRune(bytes, index);
    parts.push(bytes.slice(index, (index += width)));
  }
  return parts;
}

export function countRunes(bytes: string): number {
  if (isAscii(bytes)) return bytes.length;
  let count = 0;
  for (let index = 0; index < bytes.length; index += decodeRune(bytes, index).width) count++;
  return count;
}

/** The rune whose last byte is just before `end`. */
export function decodeLastRune(bytes: string, end: number): { rune: number; width: number } {
  for (let width = 2; width <= Math.min(4, end); width++) {
    const decoded = decodeRune(bytes, end - width);
    if (decoded.width === width) return decoded;
  }
  return decodeRune(bytes[end - 1], 0);
}

export function isValidText(bytes: string): boolean {
  for (let index = 0; index < bytes.length;) {
    const { rune, width } = decodeRune(bytes, index);
    if (encodeRune(rune).length !== width) return false;
    index += width;
  }
  return true;
}

/** Go maps one rune to one, so a rune whose other case is several stays as it is. */
function changeCase(rune: number, change: (text: string) => string): number {
  if (!isValidRune(rune)) return rune;
  const changed = [...change(String.fromCodePoint(rune))];
  return changed.length === 1 ? (changed[0].codePointAt(0) as number) : rune;
}
