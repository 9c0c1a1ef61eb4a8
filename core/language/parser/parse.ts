import type { Diagnostic } from '../diagnostic';
import { sourceLimits, sourceTooLarge } from '../limits';
import type { SourceFile } from '../source-file';
import type { Expression, FileNode } from '../syntax-tree';
import { balanceBraces } from './braces';
import { goVersionOfFile } from './build-constraint';
import { ParseCache } from './cache';
import { readCoreFile } from './core-file';
import { checkTreeDepth, withinLimits } from './depth';
import { readGoFile } from './go-file';
import { lowerExpression } from './lower-expression';
import { Reader } from './reader';
import { notationOf, scan } from './scanner';
import { isNewline } from './tokens';

export { ParseCache };

/** Never fails: what cannot be read becomes a diagnostic and a `Bad` node. Trees from one cache may share nodes. */
export function parse(
  file: SourceFile,
  cache = new ParseCache(),
  sizeLimit = sourceLimits.size,
): { tree: FileNode; diagnostics: Diagnostic[] } {
  const notation = notationOf(file.text);
  const reader = new Reader(file, notation);
  const end = file.text.length;
  const tree: FileNode = {
    kind: 'File',
    start: 0,
    end,
    notation,
    declarations: [],
    comments: [],
  };
  if (checkSize(reader, sizeLimit)) {
    if (notation === 'go') readGoFile(reader, tree, cache);
    else readCoreFile(reader, tree);
  }
  const goVersion = goVersionOfFile(file.text);
  if (goVersion !== undefined) tree.goVersion = goVersion;
  const diagnostics = reader.problems.toDiagnostics();
  const isUnread = diagnostics.length > 0 || tree.declarations.length === 0;
  return { tree, diagnostics: (isUnread && loneCarriageReturns(file)) || diagnostics };
}

/** To Go such a file is one line, which explains whatever else seems wrong with it. */
function loneCarriageReturns(file: SourceFile): Diagnostic[] | undefined {
  const start = file.text.includes('\n') ? -1 : file.text.search(/\r[^\r]/);
  if (start < 0) return undefined;
  const message = 'lines end in a carriage return alone; save the file with LF or CRLF line endings';
  return [{ file, start, end: start + 1, severity: 'error', message, code: 'syntax' }];
}

/** Reads a whole text, such as a line of the debug console, as one expression in Go notation. */
export function parseExpression(file: SourceFile): { expression: Expression; diagnostics: Diagnostic[] } {
  const reader = new Reader(file, 'go');
  const expression = withinLimits(reader, () => {
    if (!checkSize(reader, sourceLimits.size)) return undefined;
    const { tokens } = reader.problems.reportScan(scan(file.text, 'go'));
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

function checkSize({ file, problems }: Reader, limit: number): boolean {
  const fits = file.text.length <= limit;
  if (!fits) problems.report({ start: 0, end: 0 }, sourceTooLarge, 'limit');
  return fits;
}
