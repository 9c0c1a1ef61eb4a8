// Reads the code before a cursor from its tokens, because code being typed seldom parses.
import { checkExpressionAt, visibleEntities } from '../checker/check';
import type { Entity, ExpressionFact, Package } from '../entities';
import { parseExpression } from '../parser/parse';
import { scan } from '../parser/scanner';
import { isCloser, isOpener, type Token } from '../parser/tokens';
import { SourceFile } from '../source-file';
import { withoutTypeArguments } from './occurrences';
import { firstFrom } from './spans';
import { sourceOf } from './only-file';

export interface OperandTokens {
  /** The index of its first token. */
  first: number;
  text: string;
  /** What it names, if it is a name or ends in one. */
  entity?: Entity;
  fact?: ExpressionFact;
}

export interface OpenCall {
  callee: OperandTokens;
  /** The index of the argument being written. */
  argument: number;
}

const scans = new WeakMap<Package, Token[]>();

export function tokensOf(pkg: Package): Token[] {
  let tokens = scans.get(pkg);
  if (!tokens) scans.set(pkg, (tokens = scan(sourceOf(pkg).text, pkg.notation).tokens));
  return tokens;
}

/** The index of the last written token that starts before an offset, or -1. */
export function tokenIndexBefore(pkg: Package, offset: number): number {
  const tokens = tokensOf(pkg);
  let index = firstFrom(tokens, offset) - 1;
  while (index >= 0 && tokens[index].start === tokens[index].end) index--;
  return index;
}

/** The operand, such as `a.b[i].c()`, that ends just before a token. */
export function operandBefore(pkg: Package, index: number): OperandTokens | undefined {
  const tokens = tokensOf(pkg);
  const first = startOfOperand(tokens, index);
  if (first === index) return undefined;
  const { start } = tokens[first];
  const text = sourceOf(pkg).text.slice(start, tokens[index - 1].end);
  const file = new SourceFile('operand', text);
  const { expression } = parseExpression(file);
  checkExpressionAt(pkg, start, expression, file);
  const name = withoutTypeArguments(pkg, expression);
  const entity =
    name.kind === 'Selector'
      ? pkg.facts.uses.get(name.member)
      : name.kind === 'Identifier'
        ? visibleEntities(pkg, start).get(name.name)
        : undefined;
  const fact = pkg.facts.expressions.get(expression);
  return { first, text, entity, fact };
}

/** The calls whose arguments are open at an offset, innermost first. */
export function* openCallsAt(pkg: Package, offset: number): Generator<OpenCall> {
  const tokens = tokensOf(pkg);
  const isCore = pkg.notation === 'core';
  let argument = 0;
  for (let at = tokenIndexBefore(pkg, offset); at > 0; at--) {
    const token = tokens[at];
    const { kind } = token;
    if (kind === ';' || (isCore && (kind === '>' || kind === '⟩' || kind === '='))) return;
    if (kind === ',') argument++;
    else if (isCloser(token)) at = openerOf(tokens, at);
    else if (isCore && (kind === '<' || kind === '⟨')) {
      const { text } = tokens[at - 1];
      const entity = pkg.scope.entities.get(text);
      if (entity) yield { callee: { first: at - 1, text, entity }, argument };
    } else if (isOpener(token)) {
      if (kind === '{' && opensFunction(tokens, at)) return;
      const callee = kind === '(' && !isCore ? operandBefore(pkg, at) : undefined;
      if (callee && tokens[callee.first - 1]?.kind !== 'func') yield { callee, argument };
      argument = 0;
    }
  }
}

function startOfOperand(tokens: Token[], end: number): number {
  let first = end;
  while (first > 0) {
    const token = tokens[first - 1];
    if (token.kind === 'identifier') {
      if (tokens[--first - 1]?.kind !== '.') break;
      first--;
    } else if (isCloser(token) && tokens[first].kind !== 'identifier') {
      const opener = openerOf(tokens, first - 1);
      if (opener < 0) break;
      // The parentheses of `x.(T)` follow a dot.
      first = tokens[opener - 1]?.kind === '.' ? opener - 1 : opener;
    } else break;
  }
  return first;
}

function openerOf(tokens: Token[], closer: number): number {
  let depth = 0;
  for (let at = closer; at >= 0; at--) {
    if (isCloser(tokens[at])) depth++;
    else if (isOpener(tokens[at]) && --depth === 0) return at;
  }
  return -1;
}

/** Whether a brace follows a signature rather than the type of a composite literal. */
function opensFunction(tokens: Token[], brace: number): boolean {
  for (let at = brace - 1; at >= 0 && tokens[at].kind !== ',' && tokens[at].kind !== ';'; at--) {
    if (tokens[at].kind === 'func') return tokens[at - 1]?.kind !== ']';
    if (isOpener(tokens[at])) return false;
    if (isCloser(tokens[at])) at = openerOf(tokens, at);
  }
  return false;
}
