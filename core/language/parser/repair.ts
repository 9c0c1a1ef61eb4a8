import type { SourceFile } from '../source-file';
import type { Fragment } from './braces';
import { isMismatch, type Mismatch, type MatchOutcome } from './matcher';
import { suppliedToken, type Token, type TokenKind } from './tokens';

type Attempt = (tokens: Token[]) => MatchOutcome;

const mostEdits = 6;
const longestEdited = 400;

/** Finds tokens close to a broken fragment's that do match, so that half-typed code stays in the tree. */
export function repair(
  file: SourceFile,
  fragment: Fragment,
  mismatch: Mismatch,
  attempt: Attempt,
): Token[] | undefined {
  let tokens: Token[] | undefined = fragment.tokens;
  for (let edits = 0; edits < mostEdits && tokens.length <= longestEdited; edits++) {
    tokens = edit(file, tokens, fragment.next, mismatch, attempt);
    if (!tokens) break;
    const outcome = attempt(tokens);
    if (!isMismatch(outcome)) return tokens;
    mismatch = outcome;
  }
  return outlinesOf(fragment.tokens).find((outline) => !isMismatch(attempt(outline)));
}

// prettier-ignore
const insertions: TokenKind[][] = [
  [')'], [']'], ['>'], ['⟩'], ['}'], ['then'], ['else', 'invalid'], ['invalid'], ['{', '}'], [':'], [','], [';'],
];

/** One insertion or deletion that gets the match past the token where it failed. */
function edit(
  file: SourceFile,
  tokens: Token[],
  next: Token,
  { index, expected }: Mismatch,
  attempt: Attempt,
): Token[] | undefined {
  const previous = tokens[index - 1];
  if (!previous) return undefined;
  if (previous.kind === '.' && expected.has('identifier')) {
    return tokens.toSpliced(index, 0, suppliedToken('identifier', previous.end));
  }
  const reaches = (edited: Token[], target: number): boolean => {
    const outcome = attempt(edited);
    return !isMismatch(outcome) || outcome.index >= target;
  };
  const found = tokens[index];
  // Trailing spaces stay inside an unclosed call, where the cursor is.
  const gap = file.text.slice(previous.end, (found ?? next).start);
  const offset = previous.end + gap.search(/[^ \t]|$/);
  for (const kinds of insertions) {
    if (!expected.has(kinds[0]) || (kinds[0] === '>' && !hasOpenAngle(tokens, index))) continue;
    const edited = tokens.toSpliced(index, 0, ...kinds.map((kind) => suppliedToken(kind, offset)));
    if (!found || reaches(edited, index + kinds.length + 1)) return edited;
  }
  if (found?.kind !== ';' && found?.kind !== ')' && found?.kind !== ']') return undefined;
  return tokens.toSpliced(index, 1);
}

/** Whether `>` would close core notation's `c!<` or `Name<` rather than compare. */
function hasOpenAngle(tokens: Token[], index: number): boolean {
  const isCore = tokens[0].kind === 'in' || (tokens[0].kind === 'identifier' && tokens[1]?.kind === '(');
  const last = tokens.slice(0, index).findLast(({ kind }) => kind === '<' || kind === '>' || kind === 'if');
  return isCore && last?.kind === '<';
}

/** The fragment reduced to what other code depends on: the names that it declares, or its body. */
function outlinesOf(tokens: Token[]): Token[][] {
  const [first] = tokens;
  if (!first) return [];
  const end = tokens.at(-1)!.end;
  const invalid = (start: number, until = end): Token => ({ kind: 'invalid', start, end: until, text: '' });
  const keeping = (count: number): Token[] => [
    ...tokens.slice(0, count),
    invalid(tokens[count]?.start ?? end),
  ];

  if (first.kind === 'if' || first.kind === 'for' || first.kind === 'switch') {
    const body = tokens.findLastIndex(({ kind }) => kind === '{');
    return body < 0
      ? []
      : [[first, invalid(tokens[1].start, tokens[body].start), ...tokens.slice(body, body + 2)]];
  }
  if (first.kind === 'case') return [[...keeping(1), suppliedToken(':', end)]];
  if (first.kind === 'return' || first.kind === 'in') return [keeping(1)];
  const assigns = tokens.findIndex(({ kind }) => kind === ':=' || kind === '=');
  const afterNames = tokens.findIndex(
    ({ kind }, at) =>
      at > 0 && kind !== ',' && !(kind === 'identifier' && tokens[at - 1].kind !== 'identifier'),
  );
  return [
    ...(assigns > 0 ? [keeping(assigns + 1)] : []),
    keeping(afterNames < 0 ? tokens.length : afterNames),
  ];
}
