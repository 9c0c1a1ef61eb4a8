// Go's strings are bytes, kept one to a character.

export const REPLACEMENT_RUNE = 0xfffd;

const ASCII = /^[\0-\x7f]*$/;

export function encodeRune(rune: number): string {
  if (rune < 0 || rune > 0x10ffff || (rune >= 0xd800 && rune < 0xe000)) rune = REPLACEMENT_RUNE;
  if (rune < 0x80) return String.fromCharCode(rune);
  const tail = (shift: number): number => 0x80 | ((rune >> shift) & 0x3f);
  if (rune < 0x800) return String.fromCharCode(0xc0 | (rune >> 6), tail(0));
  if (rune < 0x10000) return String.fromCharCode(0xe0 | (rune >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (rune >> 18), tail(12), tail(6), tail(0));
}

/** The rune that starts at an index. A byte that starts none is the replacement rune, with width 1. */
export function decodeRune(bytes: string, index: number): { rune: number; width: number } {
  const first = bytes.charCodeAt(index);
  if (first < 0x80) return { rune: first, width: 1 };
  const width = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
  let rune = first & (0x7f >> width);
  for (let at = 1; at < width; at++) rune = (rune << 6) | (bytes.charCodeAt(index + at) & 0x3f);
  // Only a well-formed sequence is what its rune encodes to.
  return bytes.startsWith(encodeRune(rune), index) ? { rune, width } : { rune: REPLACEMENT_RUNE, width: 1 };
}

export function runesOf(bytes: string): number[] {
  const runes: number[] = [];
  for (let index = 0; index < bytes.length;) {
    const { rune, width } = decodeRune(bytes, index);
    runes.push(rune);
    index += width;
  }
  return runes;
}

export function byteValues(bytes: string): number[] {
  const values = new Array<number>(bytes.length);
  for (let index = 0; index < bytes.length; index++) values[index] = bytes.charCodeAt(index);
  return values;
}

export function stringOfBytes(values: readonly number[] | Uint8Array): string {
  if (values.length <= 8192) return String.fromCharCode.apply(null, values as number[]);
  let bytes = '';
  // In pieces, because a call takes only so many arguments.
  for (let at = 0; at < values.length; at += 8192) bytes += stringOfBytes(values.slice(at, at + 8192));
  return bytes;
}

/** From a Go string to text that a person reads. */
export function decodeText(bytes: string): string {
  if (ASCII.test(bytes)) return bytes;
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(byteValues(bytes)));
}

export function encodeText(text: string): string {
  return ASCII.test(text) ? text : stringOfBytes(new TextEncoder().encode(text));
}
