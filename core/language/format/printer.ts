import type { Token } from '../parser/tokens';
import type { SourceFile, Span } from '../source-file';
import { Columns } from './columns';
import { commentLines, withoutMargin, wouldMerge } from './text';

/** `cell` starts the next aligned column. `section` is a line break that no alignment crosses. */
export type Space = 'space' | 'cell' | 'line' | 'section' | 'indent' | 'outdent';

/**
 * Copies a file's tokens in order, with the spacing that the caller asks for. Spacing is held back until the next
 * token, because any comments before that token decide what becomes of it.
 */
export class Printer {
  readonly output = new Columns();
  private pending: Space[] = [];
  private indentation = 0;
  private nextComment = 0;
  private previousText = '';
  /** Each is told the output line of the next text written. */
  private readonly awaitingText: { line: number }[] = [];
  /** The source line on which the latest token or comment ended. */
  lastLine = 0;

  constructor(
    readonly file: SourceFile,
    /** Without semicolons, which are written where needed instead of copied. */
    private readonly tokens: Token[],
    private readonly comments: Span[],
    private position = 0,
    private readonly widths = new Map<Span, number>(),
  ) {}

  get next(): Token {
    return this.tokens[this.position];
  }

  lineOf(offset: number): number {
    return this.file.positionAt(offset).line;
  }

  spansLines({ start, end }: Span): boolean {
    return this.lineOf(start) !== this.lineOf(end);
  }

  /** The first token that starts at or after the offset. */
  tokenFrom(offset: number): Token {
    return this.tokens[this.indexFrom(offset)];
  }

  space(...spaces: Space[]): void {
    this.pending.push(...spaces);
  }

  /** Copies the next token. `isInline` says that a comment before this `}` does not push it to a new line. */
  copy(text = this.next.text, isInline = false): void {
    const token = this.tokens[this.position++];
    if (this.hasCommentBefore(token.start)) this.writeComments(token, isInline);
    this.write(text);
    this.lastLine = this.lineOf(token.end);
  }

  skip(): void {
    this.position++;
  }

  /** Writes text that is not a token of the source. */
  write(text: string): void {
    if (this.pending.length === 0 && wouldMerge(this.previousText, text)) this.space('space');
    this.flush(this.pending.length);
    this.output.write(text, this.indentation);
    this.previousText = text;
    for (const first of this.awaitingText.splice(0)) first.line = this.output.lineCount;
  }

  /** Breaks the line if the source does before `offset`, keeping one blank line at most. Returns how many times. */
  breakBefore(offset: number, { atLeast = 0, indent = false, section = true }): number {
    const breaks = Math.max(atLeast, Math.min(2, this.lineOf(offset) - this.lastLine));
    if (breaks > 0 && indent) this.space('indent');
    for (let count = 0; count < breaks; count++) this.space(section && count === 0 ? 'section' : 'line');
    return breaks;
  }

  /** Prints items one to a line. Alignment does not reach across an item that takes several lines. */
  lines<Item extends Span>(
    items: Item[],
    print: (item: Item, index: number) => void,
    startsTight = false,
  ): void {
    let section = true;
    items.forEach((item, index) => {
      if (index === 0 && startsTight) this.space('section');
      else this.breakBefore(item.start, { atLeast: 1, section });
      const first = { line: -1 };
      this.awaitingText.push(first);
      print(item, index);
      section = this.output.lineCount > first.line;
    });
  }

  hasCommentBefore(offset: number): boolean {
    return this.nextComment < this.comments.length && this.comments[this.nextComment].start < offset;
  }

  commentWidthBefore(offset: number): number {
    let width = 0;
    for (let at = this.nextComment; this.comments[at]?.start < offset; at++) {
      width += this.comments[at].end - this.comments[at].start;
    }
    return width;
  }

  hasTrailingComment(): boolean {
    return (
      this.hasCommentBefore(this.next.start) &&
      this.lineOf(this.comments[this.nextComment].start) === this.lastLine
    );
  }

  /** The width of a node printed alone and without comments; infinite if that takes several lines. */
  measure<Measured extends Span>(node: Measured, print: (printer: Printer, node: Measured) => void): number {
    let width = this.widths.get(node);
    if (width === undefined) {
      width = Infinity;
      if (!this.spansLines(node)) {
        const trial = new Printer(this.file, this.tokens, [], this.indexFrom(node.start), this.widths);
        trial.lastLine = this.lineOf(node.start);
        print(trial, node);
        if (trial.output.lineCount === 0) width = trial.output.column;
      }
      this.widths.set(node, width);
    }
    return width;
  }

  finish(): string {
    this.space('line');
    if (this.hasCommentBefore(Infinity)) this.writeComments(this.next, false);
    else if (!this.output.isEmpty) this.flush(this.pending.length);
    return this.output.render('\t');
  }

  private indexFrom(offset: number): number {
    let low = 0;
    let high = this.tokens.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tokens[middle].start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private flush(count: number): void {
    if (count === 0) return;
    const spaces = this.pending.splice(0, count);
    spaces.forEach((space, at) => {
      if (space === 'indent') this.indentation++;
      else if (space === 'outdent') this.indentation--;
      else if (space === 'cell') this.output.endCell();
      else if (space !== 'space') this.output.endLine(space === 'section' || spaces[at + 1] === 'outdent');
      else if (!this.output.isAtLineStart) this.output.write(' ', this.indentation);
    });
  }

  private writeComments(token: Token, isInline: boolean): void {
    const limit = token.kind === 'end' ? Infinity : token.start;
    const isSpacedBrace = token.kind === '}' && this.pending.includes('space');
    let previous: Span | undefined;
    while (this.hasCommentBefore(limit)) {
      const comment = this.comments[this.nextComment++];
      if (this.output.isEmpty) this.pending = [];
      else if (this.lineOf(comment.start) === this.lastLine)
        this.spaceTrailingComment(comment, token, !previous);
      else this.spaceOwnLineComment(comment, token, !previous);
      const staysInset = this.indentation > 0 && this.file.positionAt(comment.start).column === 1;
      withoutMargin(commentLines(this.file, comment), staysInset).forEach((line, at) => {
        if (at > 0) this.output.endLine(true);
        if (line !== '') this.output.write(line, this.indentation);
      });
      this.lastLine = this.lineOf(comment.end);
      previous = comment;
    }
    this.spaceAfterComments(previous!, token, isInline, isSpacedBrace);
    this.previousText = '';
  }

  private spaceTrailingComment(comment: Span, token: Token, isFirst: boolean): void {
    let hasCell = false;
    if (isFirst) {
      const stop = this.pending.findIndex((space) => isBreak(space) || space === 'outdent');
      const before = this.pending
        .splice(0, stop < 0 ? this.pending.length : stop)
        .filter((space) => space !== 'space');
      hasCell = before.includes('cell');
      this.pending.unshift(...before);
      this.flush(before.length);
    }
    if (hasCell) return;
    if (token.kind !== 'end' && this.lineOf(comment.start) === this.lineOf(token.start))
      this.output.write(' ', this.indentation);
    else this.output.endCell();
  }

  /** A comment before an outdent stays indented, unless the source has it in line with the `case` that follows. */
  private spaceOwnLineComment(comment: Span, token: Token, isFirst: boolean): void {
    const columnOf = ({ start }: Span): number => this.file.positionAt(start).column;
    const joinsToken = token.kind !== '}' && columnOf(comment) === columnOf(token);
    this.pending = this.pending.filter((space) => space !== 'space' && space !== 'cell');
    let count = 0;
    for (const [at, space] of this.pending.entries()) {
      if (space !== 'indent' && !(space === 'outdent' && (joinsToken || this.pending[at + 1] === 'outdent')))
        break;
      count++;
    }
    this.flush(count);
    const replacesBreak = this.pending.length > 0 && isBreak(this.pending[0]);
    if (replacesBreak) this.pending.shift();
    const isBetweenDeclarations = isFirst && replacesBreak && this.indentation === 0;
    const breaks = isBetweenDeclarations ? 2 : Math.min(2, this.lineOf(comment.start) - this.lastLine);
    for (let line = 0; line < breaks; line++) this.output.endLine(true);
  }

  private spaceAfterComments(comment: Span, token: Token, isInline: boolean, isSpaced: boolean): void {
    const endsSection = this.pending.includes('section');
    const mustBreak =
      token.kind === 'end' || (token.kind === '}' && !isInline) || (this.pending.some(isBreak) && !isInline);
    const breaks =
      token.kind === 'end'
        ? 1
        : Math.max(mustBreak ? 1 : 0, Math.min(2, this.lineOf(token.start) - this.lineOf(comment.end)));
    this.pending = this.pending.filter((space) => space === 'indent' || space === 'outdent');
    this.flush(this.pending.length);
    for (let line = 0; line < breaks; line++) this.output.endLine(endsSection);
    const closes =
      (token.kind === ')' || token.kind === ']' || token.kind === '}') && !'([{'.includes(this.previousText);
    if (breaks === 0 && token.kind !== ',' && (isSpaced || !closes)) this.output.write(' ', this.indentation);
  }
}

function isBreak(space: Space): boolean {
  return space === 'line' || space === 'section';
}
