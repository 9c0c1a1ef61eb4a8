import type { Expression } from '../syntax-tree';
import { printExpression } from './print-expression';
import type { Printer } from './printer';

interface ListOptions {
  depth?: number;
  /** The list may start on a new line, after the token just copied. */
  mayBreakFirst?: boolean;
  /** The list is followed by a closing bracket, which needs a comma before it if it is on a later line. */
  isBracketed?: boolean;
  indents?: boolean;
}

/** Prints expressions with commas between them, breaking lines where the source does. */
export function printList(printer: Printer, items: Expression[], options: ListOptions = {}): void {
  if (items.length === 0) return;
  const { depth = 1, mayBreakFirst = false, isBracketed = false, indents = true } = options;
  const alignment = new KeyAlignment();
  let isBroken = false;
  let lastBreak = -1;
  items.forEach((item, index) => {
    if (index > 0) printer.copy();
    const startsLine = (index > 0 || mayBreakFirst) && printer.lineOf(item.start) > printer.lastLine;
    const width = isBracketed && items.length > 1 ? keyWidth(printer, item) : 0;
    if (startsLine) {
      const section = index === 0 || lastBreak + 1 < index || !alignment.fits(width);
      const breaks = printer.breakBefore(item.start, { indent: indents && !isBroken, section });
      if (section || breaks > 1) alignment.restart();
      isBroken = true;
      lastBreak = index;
    } else if (index > 0) printer.space('space');
    alignment.add(width);

    if (item.kind === 'KeyValue' && startsLine && width > 0) {
      printExpression(printer, item.key);
      printer.copy();
      printer.space('cell');
      printExpression(printer, item.value);
    } else printExpression(printer, item, depth);
  });
  const closesOnLaterLine = isBracketed && printFinalComma(printer);
  if (isBroken && indents) printer.space('outdent');
  if (closesOnLaterLine) printer.space('section');
}

/** Keeps the comma before a closing bracket only if the bracket is on a later line, and says whether it is. */
export function printFinalComma(printer: Printer): boolean {
  if (printer.next.kind !== ',') return false;
  const isNeeded = printer.lineOf(printer.tokenFrom(printer.next.end).start) > printer.lastLine;
  if (isNeeded) printer.copy();
  else printer.skip();
  return isNeeded;
}

/** Zero for an item of several lines. */
function keyWidth(printer: Printer, item: Expression): number {
  const width = printer.measure(item, printExpression);
  if (width === Infinity) return 0;
  return item.kind === 'KeyValue' ? printer.measure(item.key, printExpression) : width;
}

/** Neighbours line up unless one is long and far from the geometric mean of those before it. */
class KeyAlignment {
  private previous = 0;
  private logarithms = 0;
  private count = 0;

  fits(width: number): boolean {
    const short = 40;
    const tolerance = 2.5;
    if (width === 0 || this.previous === 0) return false;
    if (this.count === 0 || (width <= short && this.previous <= short)) return true;
    const ratio = width / Math.exp(this.logarithms / this.count);
    return ratio * tolerance > 1 && ratio < tolerance;
  }

  add(width: number): void {
    this.previous = width;
    if (width === 0) return;
    this.logarithms += Math.log(width);
    this.count++;
  }

  restart(): void {
    this.logarithms = 0;
    this.count = 0;
  }
}
