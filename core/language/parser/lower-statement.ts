import type { Assignment, Block, BranchStatement, Statement } from '../syntax-tree';
import type { Fragment } from './braces';
import { lowerFor, lowerIf, lowerSelect, lowerSwitch } from './lower-control';
import { lowerGroup } from './lower-declaration';
import { lowerExpression, lowerExpressions } from './lower-expression';
import type { Syntax } from './matcher';
import { optional, spanOf, type Match, type Reader } from './reader';
import { splitStatements } from './split';

export function lowerBlock(match: Match, braces: Syntax): Block {
  const { reader } = match;
  const statements = splitStatements(reader, match.contents(braces)).map((fragment) =>
    readStatement(reader, fragment),
  );
  return { kind: 'Block', start: match.start(braces), end: match.end(braces), statements };
}

export function readStatement(reader: Reader, fragment: Fragment): Statement {
  const match = reader.read('statement', fragment);
  return match ? lowerStatement(match, match.root) : { kind: 'BadStatement', ...spanOf(fragment) };
}

export function lowerStatement(match: Match, syntax: Syntax): Statement {
  const [first, second, third] = syntax.children;
  const start = match.start(syntax);
  const end = match.end(syntax);
  switch (syntax.rule) {
    case 'assignment': {
      const targets = lowerExpressions(match, first);
      const operator = second.rule as Assignment['operator'];
      const values = lowerExpressions(match, third);
      if (operator !== '=' && operator !== ':=' && targets.length + values.length > 2) {
        match.report(match.span(second), `'${operator}' takes one operand on each side`);
        return { kind: 'BadStatement', start, end };
      }
      return { kind: 'Assignment', start, end, targets, operator, values };
    }
    case 'sendStatement': {
      const channel = lowerExpression(match, first);
      return { kind: 'SendStatement', start, end, channel, value: lowerExpression(match, third) };
    }
    case 'incrementStatement': {
      const operator = second.rule as '++' | '--';
      return { kind: 'IncrementStatement', start, end, target: lowerExpression(match, first), operator };
    }
    case 'returnStatement':
      return { kind: 'ReturnStatement', start, end, values: lowerExpressions(match, optional(second)) };
    case 'callStatement': {
      const kind = first.rule === 'go' ? 'GoStatement' : 'DeferStatement';
      const call = lowerExpression(match, second);
      if (call.kind === 'FunctionType')
        match.report({ start: end, end }, "expected '{' to open the function's body");
      return { kind, start, end, call };
    }
    case 'branchStatement':
      return lowerBranch(match, syntax);
    case 'labeledStatement': {
      const body = optional(third);
      const statement: Statement = body
        ? match.nested(body, lowerStatement)
        : { kind: 'EmptyStatement', start: end, end };
      return { kind: 'LabeledStatement', start, end, label: match.identifier(first), statement };
    }
    case 'declaration':
      if (first.rule !== 'import')
        return { kind: 'DeclarationStatement', start, end, declaration: lowerGroup(match, syntax) };
      match.report(match.span(first), 'imports must be at the top of the file, outside any function');
      return { kind: 'BadStatement', start, end };
    case 'braces':
      return lowerBlock(match, syntax);
    case 'ifStatement':
      return lowerIf(match, syntax);
    case 'rangeLoop':
    case 'countingLoop':
    case 'conditionLoop':
      return lowerFor(match, syntax);
    case 'switchStatement':
      return lowerSwitch(match, syntax);
    case 'selectStatement':
      return lowerSelect(match, syntax);
    default:
      return { kind: 'ExpressionStatement', start, end, expression: lowerExpression(match, syntax) };
  }
}

function lowerBranch(match: Match, syntax: Syntax): Statement {
  const keyword = syntax.children[0].rule as BranchStatement['keyword'];
  const name = optional(syntax.children[1]);
  const span = match.span(syntax);
  if (keyword === (name ? 'fallthrough' : 'goto')) {
    match.report(span, name ? "'fallthrough' takes no label" : "expected a label after 'goto'");
    return { kind: 'BadStatement', ...span };
  }
  return { kind: 'BranchStatement', ...span, keyword, label: name && match.identifier(name) };
}
