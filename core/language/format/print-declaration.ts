import type {
  Declaration,
  Field,
  FileNode,
  FunctionDeclaration,
  GroupDeclaration,
  Specification,
  ValueSpecification,
} from '../syntax-tree';
import { isPlainlyType, withoutParentheses } from '../walk';
import { printExpression } from './print-expression';
import { printList } from './print-list';
import { printFunctionBody } from './print-statement';
import { printParameters, printSignature } from './print-type';
import type { Printer } from './printer';

export function printFile(printer: Printer, tree: FileNode): void {
  if (tree.packageName) {
    printer.copy();
    printer.space('space');
    printer.copy();
  }
  const keywordOf = (node: Declaration | undefined): string | undefined =>
    node?.kind === 'GroupDeclaration' ? node.keyword : node?.kind;
  tree.declarations.forEach((declaration, index) => {
    if (!printer.output.isEmpty) {
      const atLeast = keywordOf(declaration) === keywordOf(tree.declarations[index - 1]) ? 1 : 2;
      const section = declaration.kind === 'FunctionDeclaration' && printer.spansLines(declaration);
      printer.breakBefore(declaration.start, { atLeast, section });
    }
    if (declaration.kind === 'FunctionDeclaration') printFunction(printer, declaration);
    else if (declaration.kind === 'GroupDeclaration') printGroup(printer, declaration);
  });
}

function printFunction(printer: Printer, node: FunctionDeclaration): void {
  const printHeader = (target: Printer): void => {
    target.copy();
    target.space('space');
    if (node.receiver) {
      printParameters(target, [node.receiver]);
      target.space('space');
    }
    target.copy();
    if (node.typeParameters) printParameters(target, node.typeParameters);
    printSignature(target, node.signature);
  };
  printHeader(printer);
  if (!node.body) return;
  const headerWidth = printer.measure({ start: node.start, end: node.signature.end }, printHeader);
  printFunctionBody(printer, node.body, headerWidth, 'cell');
}

export function printGroup(printer: Printer, { parenthesized, specifications }: GroupDeclaration): void {
  printer.copy();
  printer.space('space');
  if (!parenthesized) return printSpecification(printer, specifications[0], 'space', true);
  printer.copy();
  if (specifications.length > 0) {
    const isTable = specifications.length > 1;
    const typeColumns = typeColumnsOf(specifications);
    const print = (specification: Specification, index: number): void =>
      isTable && specification.kind === 'ValueSpecification'
        ? printValueRow(printer, specification, typeColumns[index])
        : printSpecification(printer, specification, isTable ? 'cell' : 'space', false);
    printer.space('indent');
    printer.lines(specifications, print, true);
    printer.space('outdent', 'section');
  }
  printer.copy();
}

function printSpecification(
  printer: Printer,
  node: Specification,
  separator: 'cell' | 'space',
  indents: boolean,
): void {
  if (node.kind === 'ImportSpecification') {
    if (node.name) {
      printer.copy();
      printer.space('space');
    }
    return printer.copy(node.path.text.replace(/^`([\w./-]+)`$/, '"$1"'));
  }
  if (node.kind === 'TypeSpecification') {
    printer.copy();
    if (node.typeParameters)
      printParameters(printer, node.typeParameters, readsAsArrayLength(node.typeParameters));
    printer.space(separator);
    if (node.alias) {
      printer.copy();
      printer.space('space');
    }
    return printExpression(printer, node.type);
  }
  printList(printer, node.names, { indents });
  if (node.type) {
    printer.space('space');
    printExpression(printer, node.type);
  }
  printValues(printer, node, 'space');
}

/** `[P *C]` is an array's length unless a comma follows. */
function readsAsArrayLength([{ names, type }, ...others]: Field[]): boolean {
  let first = withoutParentheses(type);
  for (; first.kind === 'Binary'; first = first.left) if (isPlainlyType(first.right)) return false;
  const continuesName = first.kind === 'Parenthesized' || (first.kind === 'Unary' && first.operator === '*');
  return others.length === 0 && names.length === 1 && continuesName && !isPlainlyType(first);
}

function printValues(printer: Printer, { values }: ValueSpecification, separator: 'cell' | 'space'): void {
  if (values.length === 0) return;
  printer.space(separator);
  printer.copy();
  printer.space('space');
  printList(printer, values);
}

/** Names, type, values and comment each have a column. */
function printValueRow(printer: Printer, node: ValueSpecification, hasTypeColumn: boolean): void {
  printList(printer, node.names, { indents: false });
  if (hasTypeColumn) printer.space('cell');
  if (node.type) printExpression(printer, node.type);
  printValues(printer, node, 'cell');
  if (!printer.hasTrailingComment()) return;
  printer.space('cell');
  if (!hasTypeColumn) printer.space('cell');
  if (node.values.length === 0) printer.space('cell');
}

/** In a run of specifications with values, all leave room for a type if any has one. */
function typeColumnsOf(specifications: Specification[]): boolean[] {
  const rows = specifications.filter((specification) => specification.kind === 'ValueSpecification');
  const columns = rows.map(({ type }) => type !== undefined);
  const spread = (from: number, to: number): void => {
    if (columns[from] && rows[from].values.length > 0 && rows[to].values.length > 0) columns[to] = true;
  };
  for (let at = 1; at < rows.length; at++) spread(at - 1, at);
  for (let at = rows.length - 1; at > 0; at--) spread(at, at - 1);
  return columns;
}
