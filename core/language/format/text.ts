import type { SourceFile, Span } from '../source-file';

/** Whether two tokens written with nothing between them would be read as something else. */
export function wouldMerge(first: string, second: string): boolean {
  if (/^\d/.test(first)) return second[0] === '.';
  return first.length === 1 && ['++', '--', '/*', '<-', '<<', '&&', '&^'].includes(first + second[0]);
}

/** A comment's lines, less the indentation of the line that it starts on, so that they move with it. */
export function commentLines(file: SourceFile, { start, end }: Span): string[] {
  const [first, ...others] = file.text
    .slice(start, end)
    .split('\n')
    .map((line) => line.trimEnd());
  if (others.length === 0) return [first];
  const margin = /^[ \t]*/.exec(file.lineText(file.positionAt(start).line))![0];
  return [
    first,
    ...others.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line.trimStart())),
  ];
}

/** Prefixes and exponents are in lower case; hexadecimal digits stay as written. */
export function normalizeNumber(text: string): string {
  if (/^0x/i.test(text)) return `0x${text.slice(2).replace('P', 'p')}`;
  return text.toLowerCase().replace(/^[0_]+(?=\d[\d_]*i$)/, '');
}
