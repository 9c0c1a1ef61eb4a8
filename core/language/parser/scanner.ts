import type { Span } from '../source-file';
import type { FileNode } from '../syntax-tree';
import { problemWithNumber, problemWithQuoted } from './literals';
import { describeStrayCharacter, operatorResembling, straightQuoteFor } from './stray-characters';
import { coreKeywords, coreOperators, goKeywords, goOperators, type Token, type TokenKind } from './tokens';

export type Notation = FileNode['notation'];

export interface Scan {
  /** Ends with an `end` token. In Go notation, an inserted semicolon is empty and follows its line's last token. */
  tokens: Token[];
  comments: Span[];
  problems: (Span & { message: string })[];
}

export function scan(text: string, notation: Notation = notationOf(text)): Scan {
  return new Scanner(text, notation).scan();
}

/** Scans Go notation from `start` to the next function. The last token is that function's `func`, or the end. */
export function scanRegion(text: string, start: number): Scan {
  return new Scanner(text, 'go', start).scan({ stopsAtFunction: true });
}

/** Scans a stretch of Go notation that starts and ends between tokens. */
export function scanSpan(text: string, { start, end }: Span): Scan {
  return new Scanner(text, 'go', start).scan({ end });
}

/** A line that starts with `func name` or `func (receiver) name(` can be no function literal or type. */
const functionStart =
  /(?<=\n)func(?:[ \t]+[\p{L}_]|[ \t]*\([^()\n]*\)[ \t]*(?!func\b)[\p{L}_][\p{L}\p{Nd}_]*(?:\[\w+(?:, \w+)* .*\])?[ \t]*\()/uy;

/** Files are read in regions, so that a brace missing from one function never affects the next. */
export function isRegionBoundary(text: string, offset: number): boolean {
  if (!text.startsWith('func', offset)) return offset === text.length;
  functionStart.lastIndex = offset;
  return functionStart.test(text);
}

/** Core notation starts with `in` or `Name(`. Any other start is Go, so that a misspelt keyword reads as one. */
export function notationOf(text: string): Notation {
  const { tokens } = new Scanner(text, 'core').scan({ mostTokens: 64 });
  if (tokens[0].kind === 'in') return 'core';
  if (tokens[0].kind !== 'identifier' || tokens[1].kind !== '(') return 'go';
  const afterParameters = tokens[tokens.findIndex(({ kind }) => kind === ')') + 1];
  return afterParameters.kind === '{' ? 'go' : 'core';
}

interface Vocabulary {
  keywords: Map<string, TokenKind>;
  /** By first character, the longest first. */
  operators: Map<number, TokenKind[]>;
}

function vocabularyOf(keywords: readonly TokenKind[], operators: readonly TokenKind[]): Vocabulary {
  const byFirstCharacter = new Map<number, TokenKind[]>();
  for (const operator of operators.toSorted((first, second) => second.length - first.length)) {
    const first = operator.charCodeAt(0);
    byFirstCharacter.set(first, [...(byFirstCharacter.get(first) ?? []), operator]);
  }
  return { keywords: new Map(keywords.map((keyword) => [keyword, keyword])), operators: byFirstCharacter };
}

const vocabularies: Record<Notation, Vocabulary> = {
  go: vocabularyOf(goKeywords, goOperators),
  // Without `<-`, so that `c!<-1>` sends minus one.
  core: vocabularyOf(
    [...goKeywords, ...coreKeywords],
    [...goOperators.filter((operator) => operator !== '<-'), ...coreOperators],
  ),
};
vocabularies.core.keywords.set('τ', 'tau');

// prettier-ignore
const endsStatement = new Set<TokenKind>([
  'identifier', 'number', 'rune', 'string', 'invalid', 'break', 'continue', 'fallthrough', 'return', '++', '--',
  ')', ']', '}',
]);

const numberPattern = /0[xX](?:[pP][+-]|\w)*(?:\.(?:[pP][+-]|\w)*)?|(?:[eE][+-]|\w)*(?:\.(?:[eE][+-]|\w)*)?/y;

/** Past this many malformed tokens the text is no program, and the rest of it is skipped. */
const mostProblems = 10_000;

class Scanner {
  private readonly result: Scan = { tokens: [], comments: [], problems: [] };
  private readonly vocabulary: Vocabulary;
  private at: number;

  constructor(
    private readonly text: string,
    private readonly notation: Notation,
    start = 0,
  ) {
    this.vocabulary = vocabularies[notation];
    this.at = start === 0 && text.startsWith('\ufeff') ? 1 : start;
  }

  scan({ mostTokens = Infinity, stopsAtFunction = false, end = this.text.length } = {}): Scan {
    const { text, result } = this;
    while (this.at < end && result.tokens.length < mostTokens) {
      const code = text.charCodeAt(this.at);
      if (result.problems.length > mostProblems) this.at = text.length;
      else if (code === 32 || code === 9 || code === 13) this.at++;
      else if (code === 10) {
        this.endLine();
        this.at++;
        if (stopsAtFunction && isRegionBoundary(text, this.at)) break;
      } else if (isAsciiLetter(code)) this.word();
      else if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(this.at + 1)))) this.number();
      else if (code === 34 || code === 39) this.quoted();
      else if (code === 96) this.rawString();
      else if (code === 47 && text[this.at + 1] === '/') this.lineComment();
      else if (code === 47 && text[this.at + 1] === '*') this.blockComment();
      else if (!this.operator(code)) this.other();
    }
    this.endLine();
    if (stopsAtFunction && this.at < text.length) this.word();
    else this.add('end', this.at, '');
    return result;
  }

  private add(kind: TokenKind, end: number, text: string): void {
    this.result.tokens.push({ kind, start: this.at, end, text });
    this.at = end;
  }

  private report(end: number, message: string): void {
    this.result.problems.push({ start: this.at, end, message });
  }

  private addLiteral(kind: TokenKind, end: number, problem: string | undefined): void {
    if (problem) this.report(end, problem);
    this.add(problem ? 'invalid' : kind, end, this.text.slice(this.at, end));
  }

  private endLine(): void {
    const { tokens } = this.result;
    if (this.notation === 'core' || tokens.length === 0) return;
    const { kind, end } = tokens[tokens.length - 1];
    if (endsStatement.has(kind)) tokens.push({ kind: ';', start: end, end, text: '\n' });
  }

  private word(): void {
    const { text } = this;
    let end = this.at;
    while (end < text.length) {
      const code = text.charCodeAt(end);
      if (isAsciiLetter(code) || isDigit(code)) end++;
      else if (code > 127 && /[\p{L}\p{Nd}]/u.test(this.characterAt(end)))
        end += this.characterAt(end).length;
      else break;
    }
    const word = text.slice(this.at, end);
    this.add(this.vocabulary.keywords.get(word) ?? 'identifier', end, word);
  }

  private number(): void {
    numberPattern.lastIndex = this.at;
    const written = numberPattern.exec(this.text)![0];
    this.addLiteral('number', this.at + written.length, problemWithNumber(written));
  }

  private quoted(): void {
    const { text } = this;
    const quote = text[this.at];
    const kind = quote === '"' ? 'string' : 'rune';
    const end = this.findOnLine((character) => character === quote);
    if (text[end] === quote)
      return this.addLiteral(kind, end + 1, problemWithQuoted(text.slice(this.at, end + 1)));
    const curly = [...text.slice(this.at, end)].find((character) => straightQuoteFor(character) === quote);
    const problem = `${kind} literal not terminated: expected ${quote} before the end of the line`;
    this.addLiteral(kind, end, curly ? describeStrayCharacter(curly) : problem);
  }

  /** The offset of the next unescaped character that passes the test, or else of the line's end. */
  private findOnLine(test: (character: string) => boolean): number {
    const { text } = this;
    let escaped = false;
    for (let at = this.at + 1; at < text.length; at++) {
      const character = text[at];
      if (character === '\n' || (character === '\r' && text[at + 1] === '\n')) return at;
      if (!escaped && test(character)) return at;
      escaped = !escaped && character === '\\';
    }
    return text.length;
  }

  private endOfLine(): number {
    const newline = this.text.indexOf('\n', this.at);
    if (newline < 0) return this.text.length;
    return this.text[newline - 1] === '\r' ? newline - 1 : newline;
  }

  private rawString(): void {
    const end = this.text.indexOf('`', this.at + 1) + 1;
    if (end > 0) return this.add('string', end, this.text.slice(this.at, end).replaceAll('\r', ''));
    const lineEnd = this.endOfLine();
    this.addLiteral('string', lineEnd, 'raw string literal not terminated: expected a closing `');
  }

  private lineComment(): void {
    const end = this.endOfLine();
    this.result.comments.push({ start: this.at, end });
    this.at = end;
  }

  private blockComment(): void {
    const close = this.text.indexOf('*/', this.at + 2);
    if (close < 0) this.report(this.at + 2, "comment not terminated: expected '*/'");
    const end = close < 0 ? this.text.length : close + 2;
    if (this.text.slice(this.at, end).includes('\n')) this.endLine();
    this.result.comments.push({ start: this.at, end });
    this.at = end;
  }

  private operator(code: number): boolean {
    for (const operator of this.vocabulary.operators.get(code) ?? []) {
      if (operator.length > 1 && !this.text.startsWith(operator, this.at)) continue;
      this.add(operator, this.at + operator.length, operator);
      return true;
    }
    return false;
  }

  /** A stray character is read as what it resembles, so that it causes one error and no more. */
  private other(): void {
    const character = this.characterAt(this.at);
    if (/\p{L}/u.test(character)) return this.word();
    const end = this.at + character.length;
    this.report(end, describeStrayCharacter(character));
    const operator = operatorResembling(character);
    const quote = straightQuoteFor(character);
    if (operator) this.add(operator, end, character);
    else if (quote) this.curlyQuoted(quote);
    else if (/[\p{Z}\p{C}\p{M}]/u.test(character)) this.at = end;
    else this.add('invalid', end, character);
  }

  private curlyQuoted(quote: string): void {
    const closes = (character: string): boolean => (straightQuoteFor(character) ?? character) === quote;
    const close = this.findOnLine(closes);
    if (close === this.text.length || !closes(this.text[close])) return this.add('invalid', close, quote);
    const straightened = quote + this.text.slice(this.at + 1, close) + quote;
    const kind = quote === '"' ? 'string' : 'rune';
    this.add(problemWithQuoted(straightened) ? 'invalid' : kind, close + 1, straightened);
  }

  private characterAt(offset: number): string {
    return String.fromCodePoint(this.text.codePointAt(offset)!);
  }
}

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}
