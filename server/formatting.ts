import type { TextEdit } from 'vscode-languageserver/node';
import { format } from '../core/language/format/format';
import type { RequestContext } from './requests';
import { sourceOf } from '../core/language/analysis/only-file';

/** Go has one layout, so the editor's options are not used. A file with a syntax error is left as it is. */
export function formatting({ document }: RequestContext): TextEdit[] | undefined {
  const formatted = format(sourceOf(document.pkg));
  if (formatted === undefined) return undefined;
  const mark = document.text.startsWith('\ufeff') ? '\ufeff' : '';
  const before = linesOf(document.text);
  const after = linesOf(mark + formatted.replace(/^\ufeff/, '').replace(/\r?\n/g, document.lineEnding));

  // The lines that stay at either end are left out, which keeps the cursor in place.
  const shared = Math.min(before.length, after.length);
  let head = 0;
  while (head < shared && before[head] === after[head]) head++;
  if (head === before.length && head === after.length) return [];
  let tail = 0;
  while (head + tail < shared && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const start = before.slice(0, head).join('').length;
  const end = before.slice(0, before.length - tail).join('').length;
  return [document.editOf({ start, end, text: after.slice(head, after.length - tail).join('') })];
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/);
}
