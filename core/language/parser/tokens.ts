import type { Span } from '../source-file';

export interface Token extends Span {
  kind: TokenKind;
  /** As written, but `\n` for an inserted semicolon and empty for a token supplied by error recovery. */
  text: string;
}

/** A keyword or an operator is its own kind. `invalid` stands for an operand that is malformed or missing. */
export type TokenKind = (typeof tokenKinds)[number];

// prettier-ignore
export const goKeywords = [
  'break', 'case', 'chan', 'const', 'continue', 'default', 'defer', 'else', 'fallthrough', 'for', 'func', 'go',
  'goto', 'if', 'import', 'interface', 'map', 'package', 'range', 'return', 'select', 'struct', 'switch', 'type',
  'var',
] as const;

export const coreKeywords = ['in', 'then', 'newchan', 'tau'] as const;

// prettier-ignore
export const goOperators = [
  '+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '&^', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=',
  '>>=', '&^=', '&&', '||', '<-', '++', '--', '==', '<', '>', '=', '!', '~', '!=', '<=', '>=', ':=', '...',
  '(', ')', '[', ']', '{', '}', ',', ';', '.', ':',
] as const;

export const coreOperators = ['?', '⟨', '⟩', '‖'] as const;

const tokenKinds = [
  ...(['identifier', 'number', 'rune', 'string', 'invalid', 'end'] as const),
  ...goKeywords,
  ...coreKeywords,
  ...goOperators,
  ...coreOperators,
];

const firstCode = 0x21;
const codes = new Map<string, string>(
  tokenKinds.map((kind, index) => [kind, String.fromCharCode(firstCode + index)]),
);

/** The grammars match one character for each token, so a position in Ohm's input is a token's index. */
export function codeOfKind(kind: string): string {
  const code = codes.get(kind);
  if (code === undefined) throw new Error(`"${kind}" is not a kind of token`);
  return code;
}

export function kindOfCode(code: string): TokenKind {
  return tokenKinds[code.charCodeAt(0) - firstCode];
}

export function suppliedToken(kind: TokenKind, offset: number): Token {
  return { kind, start: offset, end: offset, text: '' };
}

export function isNewline(token: Token): boolean {
  return token.text === '\n';
}

export function isOpener({ kind }: Token): boolean {
  return kind === '(' || kind === '[' || kind === '{';
}

export function isCloser({ kind }: Token): boolean {
  return kind === ')' || kind === ']' || kind === '}';
}

export function isDeclarationKeyword({ kind }: Token): boolean {
  return kind === 'var' || kind === 'const' || kind === 'type' || kind === 'import';
}

/** How tightly a binary operator binds, from 1 for `||` to 5 for `*`. */
export function precedenceOf(operator: string): number {
  return precedences.get(operator) ?? 0;
}

const precedences = new Map(
  ['||', '&&', '== != < <= > >=', '+ - | ^', '* / % << >> & &^'].flatMap((operators, index) =>
    operators.split(' ').map((operator): [string, number] => [operator, index + 1]),
  ),
);
