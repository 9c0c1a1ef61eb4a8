import type { SourceFile, Span } from '../source-file';

/** Whether two tokens written with nothing between them would be read as something else. */
export function wouldMerge(first: string, second: string): boolean {
  if (/^\d/.test(first)) return second[0] === '.';
  return first.length === 1 && ['++', '--', '/*', '<-', '<<', '&&', '&^'].includes(first + second[0]);
}

export function commentLines(file: SourceFile, { start, end }: Span): string[] {
  return file.text
    .slice(start, end)
    .split('\n')
    .map((line) => line.trimEnd());
}

/** Takes the margin off a block comment's later lines, leaving how they stand relative to its opening. */
export function withoutMargin([first, ...others]: string[], staysInset: boolean): string[] {
  if (others.length === 0) return [first];
  const lines = others.map((line) => (staysInset && line !== '' ? `   ${line}` : line));
  const last = lines.pop()!;
  const inner = lines.filter((line) => line !== '');
  let margin = commonPrefix((inner.length > 0 ? inner : [last]).map((line) => /^[ \t]*\*?/.exec(line)![0]));
  const hasStars = margin.endsWith('*');
  const gap = /^[ \t]*/.exec(first.slice('/*'.length))![0];
  const textInset = gap.startsWith('\t') ? gap : `  ${gap}`;
  if (hasStars) margin = margin.replace(/ ?\*$/, '');
  else if (first === '/*') margin = margin.replace(/(?: {1,3}|\t)$/, '');
  else if (margin.endsWith(textInset)) margin = margin.slice(0, -textInset.length);

  const closesAlone = last.trim() === '*/';
  if (!closesAlone) margin = commonPrefix([margin, last]);
  const closing = closesAlone ? `${hasStars ? ' ' : ''}*/` : last.slice(margin.length);
  return [first, ...lines.map((line) => line.slice(margin.length)), closing];
}

export function commonPrefix(texts: string[]): string {
  let prefix = texts[0] ?? '';
  for (const text of texts) while (!text.startsWith(prefix)) prefix = prefix.slice(0, -1);
  return prefix;
}

/** Prefixes and exponents are in lower case; hexadecimal digits stay as written. */
export function normalizeNumber(text: string): string {
  if (/^0x/i.test(text)) return `0x${text.slice(2).replace('P', 'p')}`;
  return text.toLowerCase().replace(/^[0_]+(?=\d[\d_]*i$)/, '');
}
