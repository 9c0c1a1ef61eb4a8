import { sourceLimits } from '../limits';
import type { SourceFile, Span } from '../source-file';
import { nestedTooDeeply, type Problems } from './problems';
import { isCloser, isDeclarationKeyword, isOpener, suppliedToken, type Token } from './tokens';

/** A run of tokens, and the one that follows it. */
export interface Fragment {
  tokens: Token[];
  next: Token;
}

export interface Imbalance {
  /** Where Go notices it. */
  token: Token;
  message: string;
  /** An error here explains the imbalance, as an unclosed string explains the loss of a brace after it. */
  causes: Span;
}

/** Supplies missing closing braces and drops extra ones, going by indentation. */
export function balanceBraces(
  region: Fragment,
  file: SourceFile,
): { tokens: Token[]; imbalance?: Imbalance } {
  let { unclosed, extra } = countUnpaired(region.tokens);
  if (unclosed === 0 && extra === 0) return region;

  const tokens: Token[] = [];
  const open: { token: Token; indentation: number }[] = [];
  let imbalance: Imbalance | undefined;
  const lineOf = (token: Token): number => file.positionAt(token.start).line;
  const supplyCloser = (before: Token): void => {
    const line = lineOf(open.pop()!.token);
    const causes = {
      start: file.offsetAt({ line, column: 1 }),
      end: file.offsetAt({ line: line + 1, column: 1 }) - 1,
    };
    imbalance ??= {
      token: region.next,
      message: `expected '}' to close the block opened on line ${line}`,
      causes,
    };
    tokens.push(suppliedToken('}', before.start));
    unclosed--;
  };

  const indentations = indentationsOf(region.tokens, file);
  region.tokens.forEach((token, at) => {
    const { indentation, startsLine } = indentations[at];
    const outdented = (): number => (startsLine ? open.at(-1)!.indentation - indentation : 0);
    if (token.kind === '}') {
      while (unclosed > 0 && open.length > 1 && outdented() > 0) supplyCloser(token);
      if (open.length === 0 || (extra > 0 && outdented() < 0)) {
        imbalance ??= extraBrace(region.tokens, token, lineOf(token));
        extra--;
        return;
      }
      open.pop();
    } else if (token.kind === '{') open.push({ token, indentation });
    else if (startsLine && token.kind !== 'case' && token.kind !== 'default' && !isLabel(region.tokens, at)) {
      while (unclosed > 0 && open.length > 0 && outdented() >= 0 && !isCloser(token)) {
        if (open.length === 1 && !isDeclarationKeyword(token)) break;
        supplyCloser(token);
        tokens.push(suppliedToken(';', token.start));
      }
    }
    tokens.push(token);
  });
  while (open.length > 0) supplyCloser(region.next);
  return { tokens, imbalance };
}

function isLabel(tokens: Token[], at: number): boolean {
  return tokens[at].kind === 'identifier' && tokens[at + 1]?.kind === ':';
}

function countUnpaired(tokens: Token[]): { unclosed: number; extra: number } {
  let unclosed = 0;
  let extra = 0;
  for (const { kind } of tokens) {
    if (kind === '{') unclosed++;
    else if (kind === '}' && unclosed > 0) unclosed--;
    else if (kind === '}') extra++;
  }
  return { unclosed, extra };
}

/** For each token, the indentation of its line. */
function indentationsOf(tokens: Token[], file: SourceFile): { indentation: number; startsLine: boolean }[] {
  let line = 0;
  let indentation = 0;
  return tokens.map((token) => {
    const position = file.positionAt(token.start);
    const startsLine = position.line > line;
    if (startsLine) {
      const margin = file.text.slice(token.start - position.column + 1, token.start);
      indentation = margin.replaceAll('\t', '    ').length;
    }
    line = file.positionAt(token.end).line;
    return { indentation, startsLine };
  });
}

/** An extra brace ends its function early, and Go notices whatever follows that end. */
function extraBrace(tokens: Token[], brace: Token, line: number): Imbalance {
  let depth = 0;
  let noticed = brace;
  for (const [at, token] of tokens.entries()) {
    if (token.kind === '{') depth++;
    if (token.kind !== '}' || --depth > 0 || token.start < brace.start) continue;
    if (depth === 0) noticed = tokens.slice(at + 1).find(({ kind }) => kind !== ';') ?? brace;
    break;
  }
  const message =
    noticed.kind === '}'
      ? `unexpected '}': the one on line ${line} has no matching '{'`
      : `non-declaration statement outside function body: the '}' on line ${line} has no matching '{'`;
  return { token: noticed, message, causes: { start: tokens[0].start, end: noticed.start } };
}

/** What folding has learnt about a file's brackets. */
export class Brackets {
  /** What stood between an opening brace, or a declaration group's parenthesis, and its closer. */
  readonly contents = new Map<Token, Fragment>();
  readonly unpaired = new Set<Token>();

  constructor(private readonly problems: Problems) {}

  /** Empties every pair of braces and every declaration group. The braces must be balanced. */
  fold({ tokens, next }: Fragment): Fragment {
    const open: { opener: Token; outside?: Token[] }[] = [];
    let current: Token[] = [];
    const close = (closer: Token): void => {
      const { opener, outside } = open.pop()!;
      if (!outside) return;
      this.contents.set(opener, { tokens: current, next: closer });
      current = outside;
    };
    const abandon = (before: Token): void => {
      const { opener, outside } = open.at(-1)!;
      const closer = suppliedToken(')', before.start);
      close(closer);
      if (!outside) return void this.unpaired.add(opener);
      current.push(closer);
      const line = this.problems.lineOf(opener.start);
      this.problems.report(before, `expected ')' to close the group opened on line ${line}`);
    };

    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      if (isCloser(token)) {
        if (token.kind === '}') while (open.at(-1)!.opener.kind !== '{') abandon(token);
        if (token.kind === ')' && open.at(-1)?.opener.kind === '[' && open.at(-2)?.opener.kind === '(') {
          abandon(token);
        }
        if (open.at(-1)?.opener.kind === openerOf[token.kind]) close(token);
        else this.unpaired.add(token);
      }
      current.push(token);
      if (!isOpener(token)) continue;
      const folds =
        token.kind === '{' || (token.kind === '(' && at > 0 && isDeclarationKeyword(tokens[at - 1]));
      open.push({ opener: token, outside: folds ? current : undefined });
      if (open.length > sourceLimits.nesting) throw nestedTooDeeply(token);
      if (folds) current = [];
    }
    while (open.length > 0) abandon(next);
    return { tokens: current, next };
  }

  /** How a token changes the depth of brackets. */
  depthChange(token: Token): number {
    const change = isOpener(token) ? 1 : isCloser(token) ? -1 : 0;
    return change !== 0 && this.unpaired.size > 0 && this.unpaired.has(token) ? 0 : change;
  }
}

const openerOf: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
