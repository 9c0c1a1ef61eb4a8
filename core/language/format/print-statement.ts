import type { Block, Clause, Expression, LabeledStatement, RangeStatement, Statement } from '../syntax-tree';
import { walk, withoutParentheses } from '../walk';
import { printGroup } from './print-declaration';
import { printExpression } from './print-expression';
import { printList } from './print-list';
import type { Printer } from './printer';

/** A short body that the source has on one line stays there. */
export function printFunctionBody(
  printer: Printer,
  body: Block,
  headerWidth: number,
  separator: 'cell' | 'space',
): void {
  const longestLine = 100;
  const mostStatements = 5;
  const { statements } = body;
  let width = printer.spansLines(body) || statements.length > mostStatements ? Infinity : headerWidth;
  for (const [index, statement] of statements.entries()) {
    if (width <= longestLine)
      width += printer.measure(statement, printStatement) + (index > 0 ? '; '.length : 0);
  }
  if (width > longestLine || width + printer.commentWidthBefore(body.end) > longestLine) {
    printer.space('space');
    return printBlock(printer, body);
  }
  printer.space(separator);
  printer.copy();
  statements.forEach((statement, index) => {
    if (index > 0) printer.write(';');
    printer.space('space');
    printStatement(printer, statement);
  });
  if (statements.length > 0 || printer.hasCommentBefore(body.end)) printer.space('space');
  printer.copy('}', true);
}

function printBlock(printer: Printer, block: Block): void {
  printer.copy();
  printIndented(printer, block.statements);
  printClosingBrace(printer);
}

function printIndented(printer: Printer, statements: Statement[]): void {
  printer.space('indent');
  printer.lines(statements, (statement) => printStatement(printer, statement));
  printer.space('outdent');
}

function printClosingBrace(printer: Printer): void {
  printer.breakBefore(printer.next.start, { atLeast: 1 });
  printer.copy();
}

/** Copies a keyword or an operator, and a space after it. */
function printSpaced(printer: Printer): void {
  printer.copy();
  printer.space('space');
}

function printStatement(printer: Printer, node: Statement): void {
  switch (node.kind) {
    case 'ExpressionStatement':
      return printExpression(printer, node.expression);
    case 'Assignment': {
      const depth = node.targets.length > 1 && node.values.length > 1 ? 2 : 1;
      printList(printer, node.targets, { depth });
      printer.space('space');
      printSpaced(printer);
      return printList(printer, node.values, { depth, mayBreakFirst: true });
    }
    case 'SendStatement':
      printExpression(printer, node.channel);
      printer.space('space');
      printSpaced(printer);
      return printExpression(printer, node.value);
    case 'IncrementStatement':
      printExpression(printer, node.target, 2);
      return printer.copy();
    case 'GoStatement':
    case 'DeferStatement':
      printSpaced(printer);
      return printExpression(printer, node.call);
    case 'ReturnStatement':
      return printReturn(printer, node.values);
    case 'BranchStatement':
      if (node.label) printSpaced(printer);
      return printer.copy();
    case 'DeclarationStatement':
      return printGroup(printer, node.declaration);
    case 'LabeledStatement':
      return printLabeled(printer, node);
    case 'Block':
      return printBlock(printer, node);
    case 'IfStatement':
      printHeader(printer, node.init, node.condition);
      printBlock(printer, node.then);
      if (!node.else) return;
      printer.space('space');
      printSpaced(printer);
      return printStatement(printer, node.else);
    case 'ForStatement':
      printHeader(printer, node.init, node.condition, node.post ?? null);
      return printBlock(printer, node.body);
    case 'RangeStatement':
      return printRange(printer, node);
    case 'SwitchStatement':
      printHeader(printer, node.init, node.tag);
      return printClauses(printer, node.clauses);
    case 'TypeSwitchStatement':
      printHeader(printer, node.init, undefined);
      if (node.binding) {
        printSpaced(printer);
        printSpaced(printer);
      }
      printExpression(printer, {
        ...node.subject,
        kind: 'TypeAssertion',
        operand: node.subject,
        type: undefined,
      });
      printer.space('space');
      return printClauses(printer, node.clauses);
    case 'SelectStatement':
      printSpaced(printer);
      if (node.clauses.length > 0 || printer.hasCommentBefore(node.end))
        return printClauses(printer, node.clauses);
      printer.copy();
      return printer.copy();
  }
}

function printReturn(printer: Printer, values: Expression[]): void {
  printer.copy();
  if (values.length === 0) return;
  printer.space('space');
  const breaksBetween = values.some(
    (value, at) => at > 0 && printer.spansLines({ start: values[at - 1].end, end: value.start }),
  );
  const indentsAll = breaksBetween || values.filter((value) => printer.spansLines(value)).length > 1;
  if (indentsAll) printer.space('indent');
  printList(printer, values, { indents: !indentsAll });
  if (indentsAll) printer.space('outdent');
}

function printLabeled(printer: Printer, { statement }: LabeledStatement): void {
  printer.space('outdent');
  printer.copy();
  printer.copy();
  printer.space('indent');
  if (statement.kind !== 'EmptyStatement') {
    printer.breakBefore(statement.start, { atLeast: 1 });
    printStatement(printer, statement);
  } else if (printer.next.kind === ';') {
    if (printer.tokenFrom(printer.next.end).kind === '}') return printer.skip();
    printer.space('line');
    printer.copy();
  }
}

/** `post` is null for a `for` that has none, and absent for other statements. */
function printHeader(
  printer: Printer,
  init: Statement | undefined,
  condition: Expression | undefined,
  post?: Statement | null,
): void {
  printSpaced(printer);
  const hasSemicolons = Boolean(init ?? post);
  if (init) printStatement(printer, init);
  if (hasSemicolons) {
    printer.write(';');
    printer.space('space');
  }
  if (condition) printCondition(printer, condition);
  if (hasSemicolons && post !== undefined) printer.write(';');
  if (condition || (hasSemicolons && post !== undefined)) printer.space('space');
  if (!post) return;
  printStatement(printer, post);
  printer.space('space');
}

/** Drops the parentheses around a whole condition, unless they keep a literal's brace from opening the body. */
function printCondition(printer: Printer, condition: Expression): void {
  if (condition.kind !== 'Parenthesized' || hasExposedLiteral(withoutParentheses(condition))) {
    return printExpression(printer, condition);
  }
  printer.skip();
  printCondition(printer, condition.operand);
  printer.skip();
}

function hasExposedLiteral(expression: Expression): boolean {
  let found = false;
  walk(expression, (node) => {
    if (node.kind === 'CompositeLiteral')
      found ||= node.type?.kind === 'Identifier' || node.type?.kind === 'Selector';
    return node.kind !== 'Parenthesized' && node.kind !== 'CompositeLiteral';
  });
  return found;
}

function printRange(printer: Printer, { key, value, collection, body }: RangeStatement): void {
  printSpaced(printer);
  if (key) {
    printList(printer, value ? [key, value] : [key]);
    printer.space('space');
    printSpaced(printer);
  }
  printSpaced(printer);
  printCondition(printer, collection);
  printer.space('space');
  printBlock(printer, body);
}

function printClauses(printer: Printer, clauses: Clause[]): void {
  printer.copy();
  for (const clause of clauses) {
    printer.breakBefore(clause.start, { atLeast: 1 });
    if (printer.next.kind === 'default') printer.copy();
    else printSpaced(printer);
    if (clause.kind === 'CaseClause') printList(printer, clause.values, { mayBreakFirst: true });
    else if (clause.communication) printStatement(printer, clause.communication);
    printer.copy();
    printIndented(printer, clause.body);
  }
  printClosingBrace(printer);
}
