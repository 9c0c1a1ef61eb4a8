import type { Block, Call, Expression, FunctionLiteral, SelectClause, Statement } from '../syntax-tree';
import { lowerExpression } from './lower-expression';
import { lowerNames, lowerType } from './lower-type';
import type { Syntax } from './matcher';
import { optional, type Match } from './reader';

/** A process of core notation as a block, in the forms that `NewChanStatement` describes. */
export function lowerProcess(match: Match, process: Syntax): Block {
  const [steps, last] = process.children;
  const end = match.end(process);
  const whole: Block = { kind: 'Block', start: match.start(process), end, statements: [] };
  let { statements } = whole;
  for (const step of steps.children) {
    const rest: Block = { kind: 'Block', start: match.tokens[step.to].start, end, statements: [] };
    if (step.rule === 'conditional') {
      const condition = lowerExpression(match, step.children[1]);
      const then = match.nested(step.children[3], lowerProcess);
      statements.push({ kind: 'IfStatement', start: match.start(step), end, condition, then, else: rest });
    } else {
      statements.push(lowerPrefix(match, step.children[0]));
      if (step.children[0].rule !== 'receive') continue;
      statements.push(rest);
    }
    statements = rest.statements;
  }
  if (last.rule !== 'parenthesizedProcess') statements.push(lowerLastProcess(match, last));
  else for (const statement of lowerProcess(match, last.children[1]).statements) statements.push(statement);
  return whole;
}

function lowerPrefix(match: Match, prefix: Syntax): Statement {
  const span = match.span(prefix);
  const { children } = prefix;
  if (prefix.rule === 'send') {
    const value = lowerExpression(match, children[2].children[1]);
    return { kind: 'SendStatement', ...span, channel: match.identifier(children[0]), value };
  }
  const operand = { ...match.identifier(prefix), ...(prefix.rule === 'tau' && { name: 'tau' }) };
  const end = match.end(children[1] ?? prefix);
  const receive: Expression = { kind: 'Unary', start: span.start, end, operator: '<-', operand };
  if (prefix.rule === 'tau') return { kind: 'ExpressionStatement', ...span, expression: receive };
  return {
    kind: 'Assignment',
    ...span,
    targets: [match.identifier(children[3])],
    operator: ':=',
    values: [receive],
  };
}

function lowerLastProcess(match: Match, syntax: Syntax): Statement {
  const span = match.span(syntax);
  const { children } = syntax;
  switch (syntax.rule) {
    case 'number':
      if (match.token(syntax).text !== '0')
        match.report(span, 'expected a process: the only number that is one is 0');
      return { kind: 'EmptyStatement', ...span };
    case 'invocation': {
      const [first, , others] = children[1].children[1].children;
      const values = [...first.children, ...(optional(others)?.children ?? [])].map((value) =>
        lowerExpression(match, value),
      );
      const call: Call = {
        kind: 'Call',
        ...span,
        callee: match.identifier(children[0]),
        arguments: values,
        spread: false,
      };
      return { kind: 'Invocation', ...span, call };
    }
    case 'choice': {
      const clauses = [children[2], ...children[4].children].map((branch): SelectClause => ({
        kind: 'SelectClause',
        ...match.span(branch),
        communication: lowerPrefix(match, branch.children[0]),
        body: lowerProcess(match, branch.children[2]).statements,
      }));
      if (clauses.length < 2) match.report(match.span(children[0]), "a 'select' needs at least two branches");
      return { kind: 'SelectStatement', ...span, clauses };
    }
    case 'newChannels': {
      const names = lowerNames(match, children[2]);
      const elementType = lowerType(match, children[4]);
      const processes = [children[7], ...children[9].children].map((process) =>
        asFunction(lowerProcess(match, process)),
      );
      return { kind: 'NewChanStatement', ...span, names, elementType, processes };
    }
    case 'invalid':
      return { kind: 'BadStatement', ...span };
    default:
      return lowerPrefix(match, syntax);
  }
}

function asFunction(body: Block): FunctionLiteral {
  const { start, end } = body;
  const signature = { kind: 'FunctionType' as const, start, end: start, parameters: [], results: [] };
  return { kind: 'FunctionLiteral', start, end, signature, body };
}
