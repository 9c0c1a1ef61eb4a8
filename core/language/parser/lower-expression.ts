import type { Binary, ChannelTypeNode, Expression, Literal, Unary } from '../syntax-tree';
import { formOfLiteral } from './literals';
import { lowerBlock } from './lower-statement';
import { lowerFunctionType, lowerType } from './lower-type';
import type { Syntax } from './matcher';
import { itemsOf, optional, spanOf, type Match } from './reader';
import { splitElements } from './split';
import { precedenceOf, type Token } from './tokens';

export function lowerExpression(match: Match, syntax: Syntax): Expression {
  const { children } = syntax;
  switch (syntax.rule) {
    case 'binary':
    case 'angledExpression':
      return children[1].children.length === 0 ? lowerUnary(match, children[0]) : lowerBinary(match, syntax);
    case 'identifier':
      return match.identifier(syntax);
    case 'number':
    case 'string':
    case 'rune':
      return literalOf(match.token(syntax));
    case 'parenthesized':
      return { kind: 'Parenthesized', ...match.span(syntax), operand: lowerExpression(match, children[1]) };
    case 'functionLiteral': {
      const signature = lowerFunctionType(match, children[0].children[1], match.start(syntax));
      return {
        kind: 'FunctionLiteral',
        ...match.span(syntax),
        signature,
        body: lowerBlock(match, children[1]),
      };
    }
    case 'compositeLiteral': {
      const type = lowerType(match, children[0]);
      return {
        kind: 'CompositeLiteral',
        ...match.span(syntax),
        type,
        elements: lowerElements(match, children[1]),
      };
    }
    case 'braces':
      return { kind: 'CompositeLiteral', ...match.span(syntax), elements: lowerElements(match, syntax) };
    default:
      return lowerType(match, syntax);
  }
}

export function lowerExpressions(match: Match, list: Syntax | undefined): Expression[] {
  return list ? itemsOf(list).map((item) => lowerExpression(match, item)) : [];
}

function lowerOptionalExpression(match: Match, iteration: Syntax | undefined): Expression | undefined {
  const syntax = iteration && optional(iteration);
  return syntax && lowerExpression(match, syntax);
}

export function literalOf(token: Token): Literal {
  return {
    kind: 'Literal',
    start: token.start,
    end: token.end,
    form: formOfLiteral(token),
    text: token.text,
  };
}

const longestLeaningSum = 100;

function lowerBinary(match: Match, { children: [first, operators, operands] }: Syntax): Expression {
  const isSum = (operator: Syntax): boolean => operator.rule === '+';
  const isString = ({ children }: Syntax): boolean => children[1].rule === 'string';
  if (
    operators.children.length > longestLeaningSum &&
    operators.children.every(isSum) &&
    operands.children.some(isString)
  ) {
    return lowerStringSum(match, [first, ...operands.children], operators.children);
  }
  let position = 0;
  const climb = (left: Expression, weakest: number): Expression => {
    while (position < operators.children.length) {
      const token = match.token(operators.children[position]);
      const precedence = precedenceOf(token.kind);
      if (precedence < weakest) break;
      const right = climb(lowerUnary(match, operands.children[position++]), precedence + 1);
      const operator = token.kind as Binary['operator'];
      left = {
        kind: 'Binary',
        start: left.start,
        end: right.end,
        operator,
        operatorStart: token.start,
        left,
        right,
      };
    }
    return left;
  };
  return climb(lowerUnary(match, first), 1);
}

/** Generated tables add up thousands of strings. Joining strings is associative, so the tree can be kept shallow. */
function lowerStringSum(match: Match, operands: Syntax[], operators: Syntax[]): Expression {
  if (operands.length === 1) return lowerUnary(match, operands[0]);
  const middle = operands.length >> 1;
  const left = lowerStringSum(match, operands.slice(0, middle), operators.slice(0, middle - 1));
  const right = lowerStringSum(match, operands.slice(middle), operators.slice(middle));
  const operatorStart = match.start(operators[middle - 1]);
  return { kind: 'Binary', start: left.start, end: right.end, operator: '+', operatorStart, left, right };
}

function lowerUnary(match: Match, { children: [operators, operand, suffixes] }: Syntax): Expression {
  let result = lowerExpression(match, operand);
  for (const suffix of suffixes.children) result = lowerSuffix(match, suffix, result);
  for (let at = operators.children.length - 1; at >= 0; at--) {
    const { kind, start } = match.token(operators.children[at]);
    result =
      kind === '<-' && result.kind === 'ChannelType'
        ? asReceiveOnly(match, result, start)
        : { kind: 'Unary', start, end: result.end, operator: kind as Unary['operator'], operand: result };
  }
  return result;
}

/** `<-chan<- chan T` was matched as a receive from `chan<- (chan T)`, so each arrow moves one `chan` along. */
function asReceiveOnly(match: Match, type: ChannelTypeNode, start: number): ChannelTypeNode {
  let { element } = type;
  if (type.direction === 'send' && element.kind === 'ChannelType') {
    element = asReceiveOnly(match, element, match.reader.file.text.lastIndexOf('<-', element.start));
  } else if (type.direction !== 'both') match.report(type, "unexpected '<-', expected 'chan'");
  return { ...type, start, direction: 'receive', element };
}

function lowerSuffix(match: Match, suffix: Syntax, operand: Expression): Expression {
  const { children } = suffix;
  const { start } = operand;
  const end = match.end(suffix);
  switch (suffix.rule) {
    case 'selector':
      return { kind: 'Selector', start, end, operand, member: match.identifier(children[1]) };
    case 'call':
      return lowerCall(match, suffix, operand);
    case 'typeAssertion': {
      const type = children[2].rule === 'type' ? undefined : lowerType(match, children[2]);
      return { kind: 'TypeAssertion', start, end, operand, type };
    }
    case 'index':
      return indexed(operand, lowerExpressions(match, children[1]), end);
    default: {
      const [low, high, max] = [children[1], children[3], optional(children[5])].map((part) =>
        lowerOptionalExpression(match, part),
      );
      if (optional(children[4]) && !(high && max)) {
        match.reader.problems.reportHarmless(
          match.span(suffix),
          `${high ? 'final' : 'middle'} index required in 3-index slice`,
        );
      }
      return { kind: 'SliceExpression', start, end, operand, low, high, max };
    }
  }
}

export function indexed(operand: Expression, indexes: Expression[], end: number): Expression {
  const { start } = operand;
  return indexes.length === 1
    ? { kind: 'Index', start, end, operand, index: indexes[0] }
    : { kind: 'IndexList', start, end, operand, indexes };
}

function lowerCall(match: Match, call: Syntax, callee: Expression): Expression {
  const [, list, , stars, ellipses] = call.children;
  const values = lowerExpressions(match, optional(list));
  const star = optional(stars)?.children[0];
  if (star) {
    const isCapacity = callee.kind === 'Identifier' && callee.name === 'make' && values.length === 1;
    if (!isCapacity)
      match.report(match.span(star), "expected an expression: '*' alone is only for make(chan T, *)");
    values.push({ kind: isCapacity ? 'Unbounded' : 'BadExpression', ...match.span(star) });
  }
  const spread = optional(ellipses)?.children.length === 1;
  return { kind: 'Call', start: callee.start, end: match.end(call), callee, arguments: values, spread };
}

function lowerElements(outer: Match, braces: Syntax): Expression[] {
  return splitElements(outer.reader, outer.contents(braces)).map((fragment): Expression => {
    const match = outer.reader.read('element', fragment);
    if (!match) return { kind: 'BadExpression', ...spanOf(fragment) };
    const key = lowerExpression(match, match.root.children[0]);
    const value = lowerOptionalExpression(match, match.root.children[2]);
    return value ? { kind: 'KeyValue', start: key.start, end: value.end, key, value } : key;
  });
}
