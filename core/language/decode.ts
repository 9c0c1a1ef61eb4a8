import type { Position } from './source-file';

export type Decoded = { text: string } | { problem: string; position: Position };

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. The text has no mark, and keeps its line endings. */
export function decode(bytes: Uint8Array): Decoded {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    return problemAfter('', 'the file is encoded as UTF-32; save it as UTF-8');
  }
  const encoding = encodingOf(bytes);
  const text = decodeStrictly(bytes, encoding, false);
  const readable = text ?? readablePrefix(bytes, encoding);
  const nul = readable.indexOf('\0');
  if (nul >= 0) return problemAfter(readable.slice(0, nul), 'the file is not text: it holds a NUL byte');
  if (text !== undefined) return { text };
  if (encoding !== 'utf-8')
    return problemAfter(readable, 'the file is not valid UTF-16 text: half of a character is missing');
  const markLength = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0;
  const byte = bytes[markLength + new TextEncoder().encode(readable).length].toString(16).toUpperCase();
  return problemAfter(
    readable,
    `byte 0x${byte} is not valid UTF-8 text; the file may be in another encoding such as Latin-1, so save it as UTF-8`,
  );
}

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  const dominates = (many: number, few: number): boolean => many > sample.length / 10 && many > few * 4;
  if (dominates(zeros[1], zeros[0])) return 'utf-16le';
  return dominates(zeros[0], zeros[1]) ? 'utf-16be' : 'utf-8';
}

function decodeStrictly(bytes: Uint8Array, encoding: string, mayEndEarly: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: mayEndEarly });
  } catch {
    return undefined;
  }
}

/** The text before the first invalid byte, found by bisection because a decoder does not say where it failed. */
function readablePrefix(bytes: Uint8Array, encoding: string): string {
  let low = 0;
  let high = bytes.length;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (decodeStrictly(bytes.subarray(0, middle), encoding, true) === undefined) high = middle - 1;
    else low = middle;
  }
  return decodeStrictly(bytes.subarray(0, low), encoding, true) ?? '';
}

/** The problem is printed in a terminal, so its column counts characters. */
function problemAfter(text: string, problem: string): Decoded {
  const lines = text.split('\n');
  return { problem, position: { line: lines.length, column: [...lines.at(-1)!].length + 1 } };
}
