import type { Diagnostic } from '../diagnostic';
import { sourceLimits, sourceTooLarge } from '../limits';
import type { SourceFile } from '../source-file';
import type { Expression, FileNode } from '../syntax-tree';
import { balanceBraces } from './braces';
import { readCoreFile } from './core-file';
import { checkTreeDepth, withinLimits } from './depth';
import { readGoFile } from './go-file';
import { lowerExpression } from './lower-expression';
import { ParseCache } from './matcher';
import { Reader } from './reader';
import { notationOf, scan, type Scan } from './scanner';
import { isNewline } from './tokens';

export { ParseCache };

/** Never fails: what cannot be read becomes a diagnostic and a `Bad` node. Every call returns a new tree. */
export function parse(
  file: SourceFile,
  cache = new ParseCache(),
): { tree: FileNode; diagnostics: Diagnostic[] } {
  cache.age();
  const notation = notationOf(file.text);
  const reader = new Reader(file, notation, cache);
  const scanned = scanWithinLimit(reader);
  const tree: FileNode = {
    kind: 'File',
    start: 0,
    end: file.text.length,
    notation,
    sharedLoopVariables: scanned !== undefined && asksForSharedLoopVariables(file, scanned),
    declarations: [],
    comments: scanned?.comments ?? [],
  };
  if (scanned) (notation === 'go' ? readGoFile : readCoreFile)(reader, scanned.tokens, tree);
  return { tree, diagnostics: reader.problems.toDiagnostics() };
}

/** Reads a whole text, such as a line of the debug console, as one expression in Go notation. */
export function parseExpression(file: SourceFile): { expression: Expression; diagnostics: Diagnostic[] } {
  const reader = new Reader(file, 'go', new ParseCache());
  const tokens = scanWithinLimit(reader)?.tokens;
  const expression = withinLimits(reader, () => {
    if (!tokens) return undefined;
    const next = tokens.pop()!;
    if (tokens.length > 0 && isNewline(tokens.at(-1)!)) tokens.pop();
    const { tokens: balanced, imbalance } = balanceBraces({ tokens, next }, file);
    if (imbalance) reader.problems.report(imbalance.token, imbalance.message);
    const match = reader.read('expression', reader.brackets.fold({ tokens: balanced, next }));
    return match && checkTreeDepth(lowerExpression(match, match.root));
  });
  return {
    expression: expression ?? { kind: 'BadExpression', start: 0, end: file.text.length },
    diagnostics: reader.problems.toDiagnostics(),
  };
}

function scanWithinLimit({ file, notation, problems }: Reader): Scan | undefined {
  if (file.text.length > sourceLimits.size) {
    problems.report({ start: 0, end: 0 }, sourceTooLarge, 'limit');
    return undefined;
  }
  const scanned = scan(file.text, notation);
  for (const problem of scanned.problems) problems.report(problem, problem.message);
  return scanned;
}

function asksForSharedLoopVariables(file: SourceFile, { comments, tokens }: Scan): boolean {
  const firstVersionPerIteration = 22;
  for (const { start, end } of comments) {
    if (start > tokens[0].start) break;
    const version = /^\/\/go:build\s.*?(?<![!\w])go1\.(\d+)/.exec(file.text.slice(start, end));
    if (version) return Number(version[1]) < firstVersionPerIteration;
  }
  return false;
}
