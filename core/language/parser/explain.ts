import type { Span } from '../source-file';
import type { Fragment } from './braces';
import type { Mismatch } from './matcher';
import type { Problems } from './problems';
import type { Notation } from './scanner';
import { goKeywords, isCloser, isNewline, isOpener, type Token, type TokenKind } from './tokens';

export interface Explanation {
  span: Span;
  message: string;
  code?: string;
}

/** Where a match failed. */
interface Scene {
  rule: string;
  before: Token[];
  found: Token;
  expected: ReadonlySet<TokenKind>;
  lineOf(token: Token): number;
}

/** Turns the set of tokens that Ohm would have accepted into one sentence. */
export function explainMismatch(
  problems: Problems,
  notation: Notation,
  rule: string,
  { tokens, next }: Fragment,
  { index, expected }: Mismatch,
): Explanation {
  const found = tokens[index] ?? next;
  const lineOf = (token: Token): number => problems.lineOf(token.start);
  const scene: Scene = { rule, before: tokens.slice(0, index), found, expected, lineOf };
  const message =
    notation === 'core'
      ? (explainCore(scene) ?? explainByExpectation(scene))
      : (explainCommonSlip(scene) ?? explainByExpectation(scene));
  return { span: found, message };
}

export function describeToken(token: Token): string {
  const text = token.text.length > 30 ? `${token.text.slice(0, 27)}...` : token.text;
  if (token.kind === 'end') return 'end of file';
  if (isNewline(token)) return 'newline';
  if (token.kind === 'identifier') return `name ${text}`;
  if (token.kind === 'number' || token.kind === 'string' || token.kind === 'rune') {
    return `literal ${text.replace(/\n[^]*/, '...')}`;
  }
  return (goKeywords as readonly string[]).includes(token.kind)
    ? `keyword ${text}`
    : `'${text || token.kind}'`;
}

/** Words from other languages, and what Go says instead. */
const foreignWords = new Map([
  ['while', "Go's only loop is 'for'"],
  ['foreach', "Go's only loop is 'for'"],
  ['elif', "write 'else if'"],
  ['let', "declare a variable with 'var' or ':='"],
  ['function', "declare a function with 'func'"],
  ['def', "declare a function with 'func'"],
  ['fn', "declare a function with 'func'"],
  ['class', "declare a type with 'type'"],
]);

function explainCommonSlip({ rule, before, found, expected }: Scene): string | undefined {
  const first = before[0] ?? found;
  const previous = before.at(-1);
  const unexpected = `unexpected ${describeToken(found)}`;
  const advice = foreignWords.get(first.text);
  if (advice && before.length <= 1) return `'${first.text}' is not a keyword: ${advice}`;
  if (rule === 'topLevel' && !previous) {
    return isCloser(found)
      ? `${unexpected} with nothing to close`
      : 'non-declaration statement outside function body';
  }
  if (rule === 'statement' && !previous) {
    if (found.kind === 'else') return "'else' without an 'if' before it";
    if (found.kind === 'case' || found.kind === 'default')
      return `'${found.kind}' outside a switch or select`;
  }
  if (rule === 'statement' && before.length === 1 && first.kind === 'func' && found.kind === 'identifier') {
    return `a function cannot be declared inside another; write ${found.text} := func(...) {...}`;
  }
  if (found.kind === '~') return `${unexpected}; Go's bitwise complement is '^'`;
  if (found.kind === ':=' && expected.has('=') && !expected.has(':=')) return `${unexpected}, expected '='`;
  if (previous?.kind === 'else') return `${unexpected}: 'else' must be followed by 'if' or a block`;
  if (previous?.kind === 'for' || (first.kind === 'for' && before[1]?.kind === '(' && found.kind === ':=')) {
    return found.kind === ':='
      ? "a 'for' header takes no parentheses"
      : `${unexpected}, expected a 'for' header or '{'`;
  }
  if (found.kind === '++' || found.kind === '--') {
    return `${unexpected}: it follows a variable, and is a statement rather than an expression`;
  }
  if (
    expected.has('string') &&
    !expected.has('number') &&
    (rule === 'importSpecification' || first.kind === 'import')
  ) {
    return `${unexpected}, expected an import path in double quotes`;
  }
  return undefined;
}

function explainCore({ before, found, expected, lineOf }: Scene): string | undefined {
  const unexpected = `unexpected ${describeToken(found)}`;
  const latest = (kind: TokenKind): number =>
    lineOf(before.findLast((token) => token.kind === kind) ?? found);
  if (before.length === 0) return `${unexpected}, expected a definition such as Name(c) = ..., or 'in'`;
  if (expected.has('newchan')) return `${unexpected}, expected a process`;
  if (expected.has('tau')) return `${unexpected}, expected a send, a receive or 'tau'`;
  if (expected.has('?')) return `${unexpected}, expected '!' to send, '?' to receive or '<' to invoke`;
  if (expected.has('⟨')) return `${unexpected}, expected '<' and the value to send`;
  if (expected.has('then')) return `${unexpected}, expected 'then' after the condition`;
  if (expected.has('else')) return `${unexpected}, expected 'else' for the 'if' on line ${latest('if')}`;
  if (expected.has('chan') && !expected.has('identifier')) return undefined;
  if (expected.has('number')) return undefined;
  if (expected.has('⟩')) return `${unexpected}, expected '⟩' to close the '⟨' on line ${latest('⟨')}`;
  if (expected.has('>') && !expected.has(')') && !expected.has(']')) {
    return `${unexpected}, expected '>' to close the '<' on line ${latest('<')}`;
  }
  if (
    before.at(-1)!.kind === '>' &&
    (found.kind === 'number' || (found.kind === 'identifier' && lineOf(found) === latest('>')))
  ) {
    return `${unexpected} after '>'; put ';' between actions, and parentheses around a comparison inside '<' and '>'`;
  }
  if (expected.has('‖'))
    return `${unexpected}, expected '||' or '}' to close the 'newchan' on line ${latest('newchan')}`;
  if (expected.has('=')) return `${unexpected}, expected '=' after the parameters`;
  return undefined;
}

const itemNames: Record<string, string> = {
  topLevel: 'declaration',
  statement: 'statement',
  field: 'field',
  interfaceElement: 'method',
  valueSpecification: 'declaration',
  typeSpecification: 'declaration',
  importSpecification: 'import',
  element: 'element',
  expression: 'expression',
  definition: 'definition',
  entry: 'process',
};

function explainByExpectation(scene: Scene): string {
  const { rule, before, found, expected } = scene;
  const unexpected = `unexpected ${describeToken(found)}`;
  const previous = before.at(-1);
  if (!previous) {
    if (rule === 'statement') return `${unexpected}, expected a statement`;
    if (rule === 'field' || rule === 'interfaceElement')
      return `${unexpected}, expected a ${itemNames[rule]}`;
  }
  if (previous?.kind === '.') return `${unexpected}, expected a name after '.'`;
  const opener = innermostOpener(before);
  const closer = opener && closerOf[opener.kind];
  const canClose = closer !== undefined && expected.has(closer);
  const endsHere =
    found.kind === ';' ||
    found.kind === 'end' ||
    isCloser(found) ||
    scene.lineOf(found) > scene.lineOf(previous ?? found);

  if (canClose && (endsHere || !expected.has('identifier'))) {
    const separator = expected.has(',') ? "',' or " : '';
    const what = describeBracket(before, opener!, expected);
    return `${unexpected}, expected ${separator}'${closer}' to close the ${what} opened on line ${scene.lineOf(opener!)}`;
  }
  const header = opener
    ? undefined
    : before.findLast(
        ({ kind }) => kind === 'if' || kind === 'for' || kind === 'switch' || kind === 'select',
      );
  const isOperandOptional = header && expected.has('{') && (previous === header || previous?.kind === ';');
  if (expected.has('number') && (previous?.kind !== 'return' || isOperandOptional)) {
    return `${unexpected}, expected an expression`;
  }
  if (header && expected.has('{')) return `${unexpected}, expected '{' after the '${header.kind}' header`;
  if (before[0]?.kind === 'func' && previous?.kind === ')' && expected.has('{')) {
    return `${unexpected}, expected '{' to open the function's body`;
  }
  if (
    expected.has('chan') &&
    expected.has('identifier') &&
    previous?.kind !== ')' &&
    !expected.has('number')
  ) {
    return `${unexpected}, expected ${canClose ? 'a parameter' : 'a type'}`;
  }
  if (expected.has('identifier') && !expected.has('chan')) return `${unexpected}, expected a name`;
  if (expected.has(':') && (rule === 'switchCase' || rule === 'selectCase'))
    return `${unexpected}, expected ':' after the case`;
  if (
    before[0]?.kind === 'func' &&
    expected.has('(') &&
    !expected.has('+') &&
    previous?.kind === 'identifier'
  ) {
    return `${unexpected}, expected '(' after the function's name`;
  }
  if (!opener && (found.kind === ')' || found.kind === ']')) return `${unexpected} with nothing to close`;
  if (expected.has(':=') && !expected.has('++')) return `${unexpected}, expected ':=', '=' or ','`;
  if (expected.size > 0 && expected.size <= 2 && !expected.has('else') && !expected.has('=')) {
    return `${unexpected}, expected ${[...expected].map((kind) => `'${kind}'`).join(' or ')}`;
  }
  if (rule === 'element') return `${unexpected} in composite literal; expected ',' or '}'`;
  return `${unexpected} at the end of the ${itemNames[rule] ?? 'case'}`;
}

const closerOf: Record<string, TokenKind> = { '(': ')', '[': ']', '{': '}' };

function innermostOpener(tokens: Token[]): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens) {
    if (isOpener(token)) open.push(token);
    else if (isCloser(token)) open.pop();
  }
  return open.at(-1);
}

function describeBracket(before: Token[], opener: Token, expected: ReadonlySet<TokenKind>): string {
  if (opener.kind !== '(') return opener.kind === '[' ? 'bracket' : 'block';
  const isCall = ['identifier', ')', ']', '}'].includes(before[before.indexOf(opener) - 1]?.kind);
  if (expected.has('+')) return isCall ? 'argument list' : 'parenthesis';
  return expected.has(',') || expected.has('identifier') ? 'parameter list' : 'parenthesis';
}
