import type { Binary, Call, Expression, Selector, SliceExpression } from '../syntax-tree';
import { isOperatorSpaced, leftDepth } from './operator-spacing';
import { printFinalComma, printList } from './print-list';
import { printFunctionBody } from './print-statement';
import { printType } from './print-type';
import type { Printer } from './printer';
import { normalizeNumber } from './text';

export function printExpression(printer: Printer, node: Expression, depth = 1): void {
  switch (node.kind) {
    case 'Identifier':
    case 'Unbounded':
      return printer.copy();
    case 'Literal':
      return printer.copy(
        node.form === 'string' || node.form === 'rune' ? node.text : normalizeNumber(node.text),
      );
    case 'Binary':
      return printBinary(printer, node, depth);
    case 'Unary':
      printer.copy();
      return printExpression(printer, node.operand, node.operator === '*' ? 1 : depth);
    case 'Parenthesized':
      if (node.operand.kind === 'Parenthesized') return printWithoutParentheses(printer, node.operand, depth);
      printer.copy();
      printExpression(printer, node.operand, Math.max(1, depth - 1));
      printer.copy();
      return;
    case 'Selector':
      if (printSelector(printer, node, depth)) printer.space('outdent');
      return;
    case 'TypeAssertion':
      printExpression(printer, node.operand, depth);
      printer.copy();
      printer.copy();
      if (node.type) printExpression(printer, node.type);
      else printer.copy();
      return printer.copy();
    case 'Index':
      printExpression(printer, node.operand);
      printer.copy();
      printExpression(printer, node.index, depth + 1);
      if (printer.next.kind === ',') printer.skip();
      return printer.copy();
    case 'IndexList':
      printExpression(printer, node.operand);
      printer.copy();
      printList(printer, node.indexes, { depth: depth + 1, mayBreakFirst: true, isBracketed: true });
      return printer.copy();
    case 'SliceExpression':
      return printSlice(printer, node, depth);
    case 'Call':
      return printCall(printer, node, node.arguments.length > 1 ? depth + 1 : depth);
    case 'CompositeLiteral':
      if (node.type) printExpression(printer, node.type, depth);
      printer.copy();
      printList(printer, node.elements, { mayBreakFirst: true, isBracketed: true });
      // A comment in an otherwise empty literal is indented.
      printer.space('indent', 'outdent');
      return printer.copy('}', true);
    case 'KeyValue':
      printExpression(printer, node.key);
      printer.copy();
      printer.space('space');
      return printExpression(printer, node.value);
    case 'FunctionLiteral':
      printType(printer, node.signature);
      return printFunctionBody(printer, node.body, printer.measure(node.signature, printType), 'space');
    default:
      return printType(printer, node);
  }
}

/** Prints what a pair of parentheses holds, and drops the pair. */
function printWithoutParentheses(printer: Printer, operand: Expression, depth = 1): void {
  printer.skip();
  printExpression(printer, operand, depth);
  printer.skip();
}

function printBinary(printer: Printer, node: Binary, depth: number): void {
  const isSpaced = isOperatorSpaced(node, depth);
  const [first, ...others] = isBalancedSum(node) ? termsOf(node) : [node.left, node.right];
  printExpression(printer, first, leftDepth(node, depth) + (first === node.left ? 0 : 1));
  for (const operand of others) {
    if (isSpaced) printer.space('space');
    printer.copy();
    const isBroken = printer.breakBefore(operand.start, { indent: true }) > 0;
    if (isSpaced && !isBroken) printer.space('space');
    printExpression(printer, operand, depth + 1);
    if (isBroken) printer.space('outdent');
  }
}

/** The parser balances a long sum of strings, where every other chain leans to the left. */
function isBalancedSum({ operator, right }: Binary): boolean {
  return operator === '+' && right.kind === 'Binary' && right.operator === '+';
}

function termsOf(node: Expression): Expression[] {
  return node.kind === 'Binary' ? [...termsOf(node.left), ...termsOf(node.right)] : [node];
}

/** Says whether the member went on a new line, which is left indented. */
function printSelector(printer: Printer, node: Selector, depth: number): boolean {
  printExpression(printer, node.operand, depth);
  printer.copy();
  const isBroken = printer.lineOf(node.member.start) > printer.lastLine;
  if (isBroken) printer.space('indent', 'line');
  printer.copy();
  return isBroken;
}

function printSlice(printer: Printer, { operand, low, high, max }: SliceExpression, depth: number): void {
  const indexes = max ? [low, high, max] : [low, high];
  const present = indexes.filter((index) => index !== undefined);
  const isSpaced = depth <= 1 && present.length > 1 && present.some(({ kind }) => kind === 'Binary');
  printExpression(printer, operand);
  printer.copy();
  indexes.forEach((index, at) => {
    if (at > 0) {
      if (isSpaced && indexes[at - 1]) printer.space('space');
      printer.copy();
      if (isSpaced && index) printer.space('space');
    }
    if (index) printExpression(printer, index, depth + 1);
  });
  printer.copy();
}

function printCall(printer: Printer, node: Call, depth: number): void {
  let isIndented = false;
  if (node.callee.kind === 'Selector') isIndented = printSelector(printer, node.callee, depth);
  else if (node.callee.kind === 'FunctionType') {
    printer.write('(');
    printType(printer, node.callee);
    printer.write(')');
  } else printExpression(printer, node.callee, depth);
  printer.copy();
  printList(printer, node.arguments, { depth, mayBreakFirst: true, isBracketed: true });
  if (node.spread) {
    printer.copy();
    if (printFinalComma(printer)) printer.space('section');
  }
  printer.copy();
  if (isIndented) printer.space('outdent');
}
