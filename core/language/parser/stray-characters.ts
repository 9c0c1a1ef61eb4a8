import type { TokenKind } from './tokens';

/** Characters that web pages and word processors put in place of an operator. */
const lookalikes: Record<string, TokenKind | undefined> = {
  '–': '-',
  '—': '-',
  '−': '-',
  '‐': '-',
  '‑': '-',
  '←': '<-',
  '…': '...',
  '≠': '!=',
  '≤': '<=',
  '≥': '>=',
  '×': '*',
  '∗': '*',
  '≔': ':=',
  '\u037e': ';',
  '；': ';',
  '，': ',',
  '：': ':',
  '（': '(',
  '）': ')',
  '｛': '{',
  '｝': '}',
  '＝': '=',
};

export function operatorResembling(character: string): TokenKind | undefined {
  return lookalikes[character];
}

export function straightQuoteFor(character: string): string | undefined {
  if ('“”„‟″«»'.includes(character)) return '"';
  return '‘’‚‛′´'.includes(character) ? "'" : undefined;
}

/** Names the likely cause of a character that belongs to no token. */
export function describeStrayCharacter(character: string): string {
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const pasted = 'perhaps pasted from a web page';
  const quote = straightQuoteFor(character);
  const operator = operatorResembling(character);
  if (quote) return `curly quote ${character} (${code}), ${pasted}; use a straight quote (${quote})`;
  if (operator) return `typographic character '${character}' (${code}), ${pasted}; use '${operator}'`;
  if (/[\u00a0\u2007\u202f]/.test(character)) return `no-break space (${code}), ${pasted}; use a plain space`;
  if (/\p{Z}/u.test(character)) return `special space (${code}), ${pasted}; use a plain space`;
  if (character === '\ufeff') return `byte-order mark (${code}) in the middle of the file; delete it`;
  if (character === '\ufffd') return `bytes that are not valid text (${code}); save the file as UTF-8`;
  if (character === '\0') return `NUL character (${code}); the file may be binary, or UTF-16 read as UTF-8`;
  if (/\p{Cf}/u.test(character)) return `invisible character (${code}), ${pasted}; delete it`;
  if (/\p{M}/u.test(character)) return `combining mark (${code}) in a name; use a precomposed letter`;
  if (/\p{C}/u.test(character)) return `invalid character ${code}`;
  if (character === '?')
    return `invalid character '?' (${code}); Go has no conditional operator, so use 'if'`;
  if (character === '#') return `invalid character '#' (${code}); a comment starts with //`;
  return `invalid character '${character}' (${code})`;
}
