import type { Fragment } from './braces';
import { isMismatch } from './matcher';
import type { Reader } from './reader';
import { isNewline, type Token, type TokenKind } from './tokens';

/** Cuts a list at its semicolons, except for those in the header of an `if`, `for` or `switch`. */
export function splitStatements(reader: Reader, list: Fragment): Fragment[] {
  const statements: Fragment[] = [];
  let tokens: Token[] = [];
  let depth = 0;
  /** Where in `tokens` the latest header starts, and how many more semicolons it may hold. */
  let header = -1;
  let semicolonsLeft = 0;
  const finish = (next: Token): void => {
    if (tokens.length > 0) statements.push({ tokens, next });
    tokens = [];
    header = -1;
  };

  for (let at = 0; at < list.tokens.length; at++) {
    const token = list.tokens[at];
    const { kind } = token;
    if (depth === 0 && kind === ';') {
      const following = list.tokens[at + 1] ?? list.next;
      const isHeaderOpen = header >= 0 && !endsWithBody(reader, tokens, header);
      if (
        isHeaderOpen &&
        semicolonsLeft-- > 0 &&
        !statementKeywords.has(following.kind) &&
        following !== list.next
      ) {
        tokens.push(token);
      } else if (!isNewline(token) || !continuesOnNextLine(reader, tokens, isHeaderOpen, token, following)) {
        finish(token);
      }
      continue;
    }
    if (depth === 0 && tokens.length > 0 && interruptsStatement(reader, tokens.at(-1)!, token)) finish(token);
    if (depth === 0 && (kind === 'if' || kind === 'for' || kind === 'switch')) {
      header = tokens.length;
      semicolonsLeft = kind === 'for' ? 2 : 1;
    }
    depth += reader.brackets.depthChange(token);
    tokens.push(token);
    if (depth === 0 && kind === ':' && isCaseKeyword(tokens[0])) finish(list.tokens[at + 1] ?? list.next);
  }
  finish(list.next);
  return statements;
}

export function isCaseKeyword({ kind }: Token): boolean {
  return kind === 'case' || kind === 'default';
}

// prettier-ignore
const statementKeywords = new Set<TokenKind>([
  'break', 'case', 'const', 'continue', 'default', 'defer', 'fallthrough', 'for', 'go', 'goto', 'if', 'import',
  'return', 'select', 'switch', 'type', 'var',
]);

/** A half-typed line such as `x :=` gets no semicolon, but a keyword on the next line still starts afresh. */
function interruptsStatement(reader: Reader, previous: Token, token: Token): boolean {
  if (!statementKeywords.has(token.kind) || previous.kind === 'else') return false;
  if (previous.kind === ':') return isCaseKeyword(token);
  return reader.file.text.slice(previous.end, token.start).includes('\n');
}

/** Only the grammar can tell the body in `if a {};` from the literal in `if a := []int{};`. */
function endsWithBody(reader: Reader, tokens: Token[], header: number): boolean {
  if (tokens.at(-1)!.kind !== '}') return false;
  const outcome = reader.match('statement', tokens.slice(header));
  return !isMismatch(outcome) || outcome.index < tokens.length - header;
}

/** Reports an `else` or a `{` that belongs on the line above, and has it read as if it were there. */
function continuesOnNextLine(
  reader: Reader,
  tokens: Token[],
  isHeaderOpen: boolean,
  newline: Token,
  following: Token,
): boolean {
  if (following.kind === 'else' && tokens.at(-1)?.kind === '}') {
    reader.problems.report(following, "'else' must be on the same line as the '}' before it");
    return true;
  }
  if (following.kind !== '{') return false;
  const isBodilessFunction = tokens[0]?.kind === 'func' && tokens.at(-1)!.kind !== '}';
  if (isHeaderOpen) reader.problems.report(newline, misplacedBrace);
  else if (isBodilessFunction) reader.problems.report(following, misplacedBrace);
  return isHeaderOpen || isBodilessFunction;
}

export const misplacedBrace = "unexpected newline before '{': it must be on the same line as what it opens";

/** Cuts the contents of a composite literal at its commas. */
export function splitElements(reader: Reader, list: Fragment): Fragment[] {
  const elements: Fragment[] = [];
  let hasSemicolon = false;
  let tokens: Token[] = [];
  let depth = 0;
  for (const token of list.tokens) {
    depth += reader.brackets.depthChange(token);
    if (depth > 0 || (token.kind !== ',' && token.kind !== ';')) {
      tokens.push(token);
      continue;
    }
    if (token.kind === ';' && token.text !== '' && !hasSemicolon) {
      hasSemicolon = true;
      const found = isNewline(token) ? 'newline' : "';'";
      reader.problems.report(token, `unexpected ${found} in composite literal; expected ',' or '}'`);
    }
    if (tokens.length > 0 || token.kind === ',') elements.push({ tokens, next: token });
    tokens = [];
  }
  if (tokens.length > 0) elements.push({ tokens, next: list.next });
  return elements;
}
