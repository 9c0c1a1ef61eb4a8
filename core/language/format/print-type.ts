import type { Expression, Field, FunctionTypeNode, InterfaceTypeNode, StructTypeNode } from '../syntax-tree';
import { printExpression } from './print-expression';
import { printFinalComma, printList } from './print-list';
import type { Printer } from './printer';

export function printType(printer: Printer, node: Expression): void {
  printer.copy();
  switch (node.kind) {
    case 'ArrayType':
      if (node.length) printExpression(printer, node.length);
      else printer.copy();
      printer.copy();
      return printExpression(printer, node.element);
    case 'SliceType':
      printer.copy();
      return printExpression(printer, node.element);
    case 'VariadicType':
      return printExpression(printer, node.element);
    case 'MapType':
      printer.copy();
      printExpression(printer, node.key);
      printer.copy();
      return printExpression(printer, node.element);
    case 'ChannelType':
      if (node.direction !== 'both') printer.copy();
      printer.space('space');
      return printExpression(printer, node.element);
    case 'FunctionType':
      return printSignature(printer, node);
    case 'StructType':
    case 'InterfaceType':
      return printMembers(printer, node);
  }
}

export function printSignature(printer: Printer, node: FunctionTypeNode): void {
  const { parameters, results } = node;
  printParameters(printer, parameters);
  if (results.length > 1 || results[0]?.names.length > 0) {
    printer.space('space');
    return printParameters(printer, results);
  }
  // No result, or one without a name, needs no parentheses.
  while (printer.next.start < (results[0]?.start ?? node.end)) printer.skip();
  if (results.length === 0) return;
  printer.space('space');
  printBareType(printer, results[0].type);
  while (printer.next.start < node.end) printer.skip();
}

export function printParameters(printer: Printer, fields: Field[], needsFinalComma = false): void {
  printer.copy();
  let isBroken = false;
  fields.forEach((field, index) => {
    if (index > 0) printer.copy();
    if (printer.breakBefore(field.start, { indent: !isBroken }) > 0) isBroken = true;
    else if (index > 0) printer.space('space');
    printList(printer, field.names, { indents: !isBroken });
    if (field.names.length > 0) printer.space('space');
    printBareType(printer, field.type);
  });
  if (printFinalComma(printer)) printer.breakBefore(printer.next.start, {});
  else if (needsFinalComma) printer.write(',');
  if (isBroken) printer.space('outdent');
  printer.copy();
}

function printBareType(printer: Printer, type: Expression): void {
  if (type.kind !== 'Parenthesized') return printExpression(printer, type);
  printer.skip();
  printBareType(printer, type.operand);
  printer.skip();
}

function printMembers(printer: Printer, node: StructTypeNode | InterfaceTypeNode): void {
  const members = node.kind === 'StructType' ? node.fields : node.elements;
  const print = node.kind === 'StructType' ? printField : printInterfaceElement;
  const hasComments = printer.hasCommentBefore(node.end);
  if (!hasComments && !printer.spansLines(node) && fitsOnOneLine(printer, node, members)) {
    printer.copy();
    for (const member of members) {
      printer.space('space');
      print(printer, member, 'space');
      printer.space('space');
    }
    return printer.copy();
  }
  printer.space('space');
  printer.copy();
  printer.space('indent');
  printer.lines(members, (member) => print(printer, member, members.length > 1 ? 'cell' : 'space'), true);
  printer.space('outdent', 'section');
  printer.copy();
}

function fitsOnOneLine(
  printer: Printer,
  node: StructTypeNode | InterfaceTypeNode,
  members: Field[],
): boolean {
  if (members.length !== 1) return members.length === 0;
  const longest = 30;
  const [{ names, type, tag }] = members;
  const isMethod = node.kind === 'InterfaceType' && type.kind === 'FunctionType' && names.length > 0;
  const width = isMethod
    ? 'func'.length + printer.measure(type, printSignature)
    : printer.measure(type, printExpression);
  return !tag && Math.min(names.length, 1) + width <= longest;
}

function printField(printer: Printer, { names, type, tag }: Field, separator: 'cell' | 'space'): void {
  printList(printer, names, { indents: false });
  if (names.length > 0) printer.space(separator);
  printExpression(printer, type);
  if (tag) {
    if (names.length > 0 && separator === 'cell') printer.space(separator);
    printer.space(separator);
    printer.copy();
  } else if (printer.hasTrailingComment()) {
    printer.space(separator);
    if (names.length === 0) printer.space(separator);
  }
}

function printInterfaceElement(printer: Printer, { names, type }: Field): void {
  if (names.length === 0 || type.kind !== 'FunctionType') return printExpression(printer, type);
  printer.copy();
  printSignature(printer, type);
}
