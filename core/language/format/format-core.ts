import { splitDefinitions } from '../parser/core-file';
import { isCloser, isOpener, type Token, type TokenKind } from '../parser/tokens';
import type { SourceFile } from '../source-file';
import type { FileNode, Node } from '../syntax-tree';
import { walk } from '../walk';
import { Columns } from './columns';
import { isOperatorSpaced, leftDepth } from './operator-spacing';
import { commentLines, wouldMerge } from './text';

const step = 2;

/** Keeps the author's line breaks, and sets the spacing and indentation as the paper does. */
export function formatCore(file: SourceFile, tree: FileNode, tokens: Token[]): string {
  const lineOf = (offset: number): number => file.positionAt(offset).line;
  const binaryOperators = operatorSpacing(tree);
  const definitionStarts = new Set(splitDefinitions(tokens).map((definition) => definition.tokens[0]));
  const isParallel = (token: Token): boolean =>
    token.kind === '‖' || (token.kind === '||' && !binaryOperators.has(token.start));
  const isSpacedOperator = (token: Token): boolean => binaryOperators.get(token.start) ?? isParallel(token);
  const startsLine = tokens.map(
    (token, at) =>
      at === 0 || definitionStarts.has(token) || lineOf(token.start) > lineOf(tokens[at - 1].end),
  );
  const indenter = new Indenter(hangingWidths(tokens, (token, at) => startsLine[at] && isParallel(token)));

  const output = new Columns();
  let lastLine = 0;
  let nextComment = 0;
  const breakBefore = (offset: number): void => {
    if (output.isEmpty) return;
    output.endLine(false);
    if (lineOf(offset) > lastLine + 1) output.endLine(false);
  };

  tokens.forEach((token, at) => {
    const previous = tokens[at - 1];
    const inside = indenter.insideBracket;
    const startsAfresh = definitionStarts.has(token) || token.kind === 'end';
    const indentation = startsAfresh
      ? indenter.restart()
      : indenter.advance(token, startsLine[at], isParallel(token));
    let followsComment = false;
    for (
      let comment = tree.comments[nextComment];
      comment && (comment.start < token.start || token.kind === 'end');
      comment = tree.comments[++nextComment]
    ) {
      if (lineOf(comment.start) > lastLine) breakBefore(comment.start);
      else output.write(' ', 0);
      commentLines(file, comment).forEach((line, index) => {
        if (index > 0) output.endLine(true);
        output.write(line, index > 0 ? 0 : isCloser(token) ? inside : indentation);
      });
      lastLine = lineOf(comment.end);
      followsComment = true;
    }
    if (token.kind === 'end') return output.endLine(false);

    if (lineOf(token.start) > lastLine || (startsAfresh && !followsComment)) breakBefore(token.start);
    else if (token.kind === '=' && !followsComment) output.endCell();
    else if (
      followsComment ||
      isSpacedOperator(previous) ||
      isSpacedOperator(token) ||
      needsSpace(previous, token)
    ) {
      output.write(' ', 0);
    }
    output.write(token.text, indentation);
    lastLine = lineOf(token.end);
  });
  return output.render(' ');
}

/** Whether each binary operator, by its offset, has spaces around it. */
function operatorSpacing(tree: FileNode): Map<number, boolean> {
  const spacing = new Map<number, boolean>();
  const depths = new Map<Node, number>();
  walk(tree, (node) => {
    const depth = depths.get(node) ?? 1;
    if (node.kind === 'Parenthesized') depths.set(node.operand, Math.max(1, depth - 1));
    if (node.kind !== 'Binary') return;
    spacing.set(node.operatorStart, isOperatorSpaced(node, depth));
    depths.set(node.left, leftDepth(node, depth)).set(node.right, depth + 1);
  });
  return spacing;
}

const spacedAfter = new Set<TokenKind>([',', ';', ':', '=', '{', 'in', 'if', 'then', 'else', 'chan']);
const spacedBefore = new Set<TokenKind>(['{', '}', 'then', 'else']);

function needsSpace(previous: Token, token: Token): boolean {
  if (previous.kind === '<') return false;
  return (
    spacedAfter.has(previous.kind) || spacedBefore.has(token.kind) || wouldMerge(previous.text, token.text)
  );
}

/** For each brace with a `||` that starts a line inside it, how far that hangs to the left of the processes. */
function hangingWidths(tokens: Token[], hangs: (token: Token, at: number) => boolean): Map<Token, number> {
  const widths = new Map<Token, number>();
  const open: Token[] = [];
  tokens.forEach((token, at) => {
    if (isOpener(token)) open.push(token);
    else if (isCloser(token)) open.pop();
    else if (hangs(token, at)) widths.set(open.at(-1)!, token.text.length + 1);
  });
  return widths;
}

interface Frame {
  kind: 'bracket' | 'if' | 'else' | 'branch';
  /** The indentation of its closer, or of its `then` and `else`. */
  outside: number;
  inside: number;
}

/** Follows the brackets, conditionals and select branches that are open at each token. */
class Indenter {
  private frames: Frame[] = [];
  /** Where the current line's process starts. */
  private margin = 0;
  private previous: TokenKind = 'end';

  constructor(private readonly hangingWidths: Map<Token, number>) {}

  get insideBracket(): number {
    return this.frames.findLast(({ kind }) => kind === 'bracket')?.inside ?? step;
  }

  private get inside(): number {
    return this.frames.at(-1)?.inside ?? step;
  }

  restart(): number {
    this.frames = [];
    return (this.margin = 0);
  }

  /** The indentation that the token has if it starts a line. */
  advance(token: Token, startsLine: boolean, isParallel: boolean): number {
    const { frames } = this;
    const { kind } = token;
    if (isCloser(token) || isParallel || kind === ',' || kind === 'else') {
      while (frames.at(-1)?.kind === 'else' || frames.at(-1)?.kind === 'branch') frames.pop();
    }
    const frame = frames.at(-1);
    const isOutdented = isCloser(token) || kind === 'then' || kind === 'else';
    const margin = isOutdented ? frame!.outside : this.inside;
    if (startsLine) this.margin = margin;

    if (isCloser(token)) frames.pop();
    else if (kind === 'else') frame!.kind = 'else';
    else if (kind === ':') frames.push({ kind: 'branch', outside: this.margin, inside: this.margin + step });
    else if (kind === 'if') {
      const outside = startsLine ? margin : this.previous === 'else' ? frame!.outside : this.margin + step;
      frames.push({ kind, outside, inside: outside + step });
    } else if (isOpener(token)) {
      const inside = this.margin + step + (this.hangingWidths.get(token) ?? 0);
      frames.push({ kind: 'bracket', outside: this.margin, inside });
    }
    this.previous = kind;
    return isParallel ? frame!.outside + step : margin;
  }
}
