import type { Span } from '../source-file';

export interface Replacement extends Span {
  text: string;
}

/** The replacements are in source order and do not overlap. */
export function applyReplacements(text: string, replacements: Replacement[]): string {
  let result = '';
  let from = 0;
  for (const replacement of replacements) {
    result += text.slice(from, replacement.start) + replacement.text;
    from = replacement.end;
  }
  return result + text.slice(from);
}

/** Among spans in source order, the index of the first that starts at or after an offset. */
export function firstFrom(spans: Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
