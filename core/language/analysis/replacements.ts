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
