import * as lsp from 'vscode-languageserver/node';
import { tokensOf } from '../core/language/analysis/cursor';
import { isCloser, isOpener } from '../core/language/parser/tokens';
import type { Span } from '../core/language/source-file';
import { walk } from '../core/language/walk';
import type { Document } from './document';
import type { RequestContext } from './requests';
import { treeOf } from '../core/language/analysis/only-file';

/** Whole lines, which every editor can fold. A closing bracket's line stays in view. */
export function foldingRanges({ document, client }: RequestContext): lsp.FoldingRange[] {
  const lineAt = (offset: number): number => document.positionAt(offset).line;
  const ranges = new Map<number, lsp.FoldingRange>();
  const add = (start: number, endLine: number, kind?: string): void => {
    const startLine = lineAt(start);
    if (endLine > (ranges.get(startLine)?.endLine ?? startLine))
      ranges.set(startLine, { startLine, endLine, kind });
  };

  const [{ tree }] = document.pkg.files;
  const tokens = tokensOf(document.pkg);
  const openers: number[] = [];
  tokens.forEach((token, index) => {
    if (isOpener(token)) openers.push(index);
    const opener = isCloser(token) ? openers.pop() : undefined;
    if (opener === undefined) return;
    const kind = tokens[opener - 1]?.kind === 'import' ? lsp.FoldingRangeKind.Imports : undefined;
    add(tokens[opener].start, lineAt(token.start) - 1, kind);
  });
  walk(tree, (node) => {
    const isDefinition = node.kind === 'FunctionDeclaration' && tree.notation === 'core';
    const isFoldable = node.kind === 'CaseClause' || node.kind === 'SelectClause' || node.kind === 'Literal';
    if (isDefinition || isFoldable) add(node.start, lineAt(node.end));
  });
  for (const { start, end } of commentGroups(document)) add(start, lineAt(end), lsp.FoldingRangeKind.Comment);

  const limit = client.textDocument?.foldingRange?.rangeLimit;
  return [...ranges.values()].sort((first, second) => first.startLine - second.startLine).slice(0, limit);
}

function commentGroups(document: Document): Span[] {
  const { text, pkg } = document;
  const groups: Span[] = [];
  for (const { start, end } of treeOf(pkg).comments) {
    const last = groups.at(-1);
    const startsLine = text.slice(start - document.positionAt(start).character, start).trim() === '';
    if (last && /^\r?\n[ \t]*$/.test(text.slice(last.end, start))) last.end = end;
    else if (startsLine) groups.push({ start, end });
  }
  return groups;
}
