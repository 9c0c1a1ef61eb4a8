// Go's string and rune literals.
import { decodeRune, encodeRune, REPLACEMENT_RUNE } from '../../language/byte-strings';
import { isPrintable, isValidRune, isValidText } from './runes';

const ESCAPED = '\x07\b\f\n\r\t\v\\';
const ESCAPE_LETTERS = 'abfnrtv\\';
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

export function quote(bytes: string, asciiOnly = false): string {
  if (!/[^ !#-[\]-~]/.test(bytes)) return `"${bytes}"`;
  let text = '"';
  for (let index = 0; index < bytes.length;) {
    const { rune, width } = decodeRune(bytes, index);
    const isStray = rune === REPLACEMENT_RUNE && width === 1;
    text += isStray ? `\\x${hex(bytes.charCodeAt(index), 2)}` : escapeRune(rune, '"', asciiOnly);
    index += width;
  }
  return `${text}"`;
}

export function quoteRune(rune: number, asciiOnly = false): string {
  return `'${escapeRune(isValidRune(rune) ? rune : REPLACEMENT_RUNE, "'", asciiOnly)}'`;
}

export function canBackquote(bytes: string): boolean {
  return !/[^\t -_a-~\x80-\xff]/.test(bytes) && !bytes.includes(BYTE_ORDER_MARK) && isValidText(bytes);
}

/** The value of a literal, if it is one. */
export function unquote(literal: string): string | undefined {
  const mark = literal[0];
  if (literal.length < 2 || !literal.endsWith(mark)) return undefined;
  const body = literal.slice(1, -1);
  if (mark === '`') return body.includes(mark) ? undefined : body.replaceAll('\r', '');
  if (mark !== '"' && mark !== "'") return undefined;
  const parts = body.match(/\\(?:x..|u.{4}|U.{8}|[0-7]{3}|.)|[\xc0-\xff][\x80-\xbf]*|./gs) ?? [];
  const values = parts.map((part) => unescape(part, mark));
  return values.includes(undefined) || (mark === "'" && parts.length > 1) ? undefined : values.join('');
}

export function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}

function escapeRune(rune: number, mark: string, asciiOnly: boolean): string {
  if (rune < 0x80) {
    const character = String.fromCharCode(rune);
    if (character === mark) return `\\${mark}`;
    if (ESCAPED.includes(character)) return `\\${ESCAPE_LETTERS[ESCAPED.indexOf(character)]}`;
    return rune < 0x20 || rune === 0x7f ? `\\x${hex(rune, 2)}` : character;
  }
  if (!asciiOnly && isPrintable(rune)) return encodeRune(rune);
  return rune < 0x10000 ? `\\u${hex(rune, 4)}` : `\\U${hex(rune, 8)}`;
}

function unescape(part: string, mark: string): string | undefined {
  if (part[0] !== '\\') return part === mark || part === '\n' ? undefined : part;
  const code = part.slice(1);
  if (code === mark) return mark;
  if (code.length === 1) return ESCAPED[ESCAPE_LETTERS.indexOf(code)];
  if (/^[0-3][0-7]{2}$/.test(code)) return String.fromCharCode(parseInt(code, 8));
  if (!/^[xuU][\da-fA-F]+$/.test(code)) return undefined;
  const value = parseInt(code.slice(1), 16);
  if (code[0] === 'x') return String.fromCharCode(value);
  return isValidRune(value) ? encodeRune(value) : undefined;
}
