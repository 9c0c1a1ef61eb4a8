import type { Machine } from '../../machine/machine';
import { cellsOf, sliceOf } from '../../machine/slices';
import { decodeRune, encodeRune, runesOf } from '../../language/byte-strings';
import { reserveString } from '../../machine/limits';
import type { Integer, Slice } from '../../machine/values';
import * as runes from '../text/runes';
import { native, pure, stringPanic, type Primitives } from './define';
import { utf8Primitives } from './unicode';

const ASCII_SPACE = /[\t-\r ]+/;

export const stringsPrimitives: Primitives = {
  Compare: pure((first: string, second: string) => (first < second ? -1 : first > second ? 1 : 0)),
  EqualFold: pure((first: string, second: string) => {
    const fold = (rune: number): number => runes.toLower(runes.toUpper(rune));
    return first === second || mapRunes(first, fold) === mapRunes(second, fold);
  }),
  HasPrefix: pure((text: string, prefix: string) => text.startsWith(prefix)),
  HasSuffix: pure((text: string, suffix: string) => text.endsWith(suffix)),
  Contains: pure((text: string, part: string) => text.includes(part)),
  Count: pure((text: string, part: string) =>
    part === '' ? runes.countRunes(text) + 1 : text.split(part).length - 1,
  ),

  Index: pure((text: string, part: string) => text.indexOf(part)),
  IndexByte: pure((text: string, byte: number) => text.indexOf(String.fromCharCode(byte))),
  IndexRune: pure((text: string, wanted: number) => firstIndex(text, (rune) => rune === wanted)),
  IndexAny: pure((text: string, set: string) => firstIndex(text, memberOf(set))),
  LastIndex: pure((text: string, part: string) => text.lastIndexOf(part)),
  LastIndexByte: pure((text: string, byte: number) => text.lastIndexOf(String.fromCharCode(byte))),
  LastIndexAny: pure((text: string, set: string) => {
    const isMember = memberOf(set);
    const { length } = trimRight(text, (rune) => !isMember(rune));
    return length === 0 ? -1 : length - runes.decodeLastRune(text, length).width;
  }),

  split: native((machine, text: string, separator: string, most: Integer, keepsSeparator: boolean) => {
    if (most === 0) return null;
    const parts = limited(separator === '' ? runes.splitRunes(text) : text.split(separator), separator, most);
    const last = parts.length - 1;
    return sliceOf(
      machine,
      keepsSeparator ? parts.map((part, at) => (at < last ? part + separator : part)) : parts,
    );
  }),
  Fields: native((machine, text: string) => {
    const blank = (bytes: string): string => (runes.isSpace(decodeRune(bytes, 0).rune) ? ' ' : bytes);
    const spaced = runes.isAscii(text) ? text : runes.splitRunes(text).map(blank).join('');
    return sliceOf(machine, spaced.split(ASCII_SPACE).filter(Boolean));
  }),
  Cut: pure((text: string, separator: string) => {
    const at = text.indexOf(separator);
    return at < 0 ? [text, '', false] : [text.slice(0, at), text.slice(at + separator.length), true];
  }),

  Join: native((machine, parts: Slice | null, separator: string) =>
    join(machine, cellsOf(machine, parts) as string[], separator),
  ),
  Repeat: native((machine, text: string, count: Integer) => {
    if (count < 0) throw stringPanic(machine, 'strings: negative Repeat count');
    reserveString(machine, text.length * Number(count));
    return text.repeat(Number(count));
  }),
  Replace: native((machine, text: string, old: string, replacement: string, count: Integer) => {
    const parts = old === '' ? ['', ...runes.splitRunes(text), ''] : text.split(old);
    return join(machine, limited(parts, old, count < 0 ? count : Number(count) + 1), replacement);
  }),
  replacePairs: native((machine, text: string, pairs: Slice | null) =>
    replacePairs(machine, text, cellsOf(machine, pairs) as string[]),
  ),

  ToUpper: pure((text: string) => (runes.isAscii(text) ? text.toUpperCase() : mapRunes(text, runes.toUpper))),
  ToLower: pure((text: string) => (runes.isAscii(text) ? text.toLowerCase() : mapRunes(text, runes.toLower))),
  Title: pure((text: string) => {
    let startsWord = true;
    return mapRunes(text, (rune) => {
      const changed = startsWord ? runes.toUpper(rune) : rune;
      startsWord = rune < 0x80 ? /\W/.test(encodeRune(rune)) : runes.isSpace(rune);
      return changed;
    });
  }),

  TrimSpace: pure((text: string) => trimLeft(trimRight(text, runes.isSpace), runes.isSpace)),
  TrimLeft: pure((text: string, set: string) => trimLeft(text, memberOf(set))),
  TrimRight: pure((text: string, set: string) => trimRight(text, memberOf(set))),
  TrimPrefix: pure((text: string, prefix: string) =>
    text.startsWith(prefix) ? text.slice(prefix.length) : text,
  ),
  TrimSuffix: pure((text: string, suffix: string) =>
    text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text,
  ),

  firstRune: utf8Primitives.DecodeRuneInString,
  lastRune: utf8Primitives.DecodeLastRuneInString,
  byteString: pure((byte: number) => String.fromCharCode(byte)),
};

function memberOf(set: string): runes.RuneTest {
  const members = new Set(runesOf(set));
  return (rune) => members.has(rune);
}

function firstIndex(text: string, accepts: runes.RuneTest): number {
  for (let index = 0; index < text.length;) {
    const { rune, width } = decodeRune(text, index);
    if (accepts(rune)) return index;
    index += width;
  }
  return -1;
}

function trimLeft(text: string, drops: runes.RuneTest): string {
  const start = firstIndex(text, (rune) => !drops(rune));
  return start < 0 ? '' : text.slice(start);
}

function trimRight(text: string, drops: runes.RuneTest): string {
  let end = text.length;
  while (end > 0) {
    const { rune, width } = runes.decodeLastRune(text, end);
    if (!drops(rune)) break;
    end -= width;
  }
  return text.slice(0, end);
}

function mapRunes(text: string, change: (rune: number) => number): string {
  return runesOf(text)
    .map((rune) => encodeRune(change(rune)))
    .join('');
}

/** Joins the last parts again until there are at most this many. A negative number is no limit. */
function limited(parts: string[], separator: string, most: Integer): string[] {
  if (most > 0 && most < parts.length) parts.push(parts.splice(Number(most) - 1).join(separator));
  return parts;
}

function join(machine: Machine, parts: string[], separator: string): string {
  const separators = separator.length * Math.max(0, parts.length - 1);
  reserveString(
    machine,
    parts.reduce((length, part) => length + part.length, separators),
  );
  return parts.join(separator);
}

function replacePairs(machine: Machine, text: string, pairs: string[]): string {
  const parts: string[] = [];
  // An empty string matches once at each place.
  let matchedEmptyAt = -1;
  for (let at = 0; at <= text.length;) {
    const found = pairs.findIndex(
      (old, index) => index % 2 === 0 && text.startsWith(old, at) && (old !== '' || matchedEmptyAt !== at),
    );
    if (found < 0) {
      parts.push(text.charAt(at++));
    } else {
      parts.push(pairs[found + 1]);
      if (pairs[found] === '') matchedEmptyAt = at;
      at += pairs[found].length;
    }
  }
  return join(machine, parts, '');
}
