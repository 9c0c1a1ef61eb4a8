import { isError, type Diagnostic } from '../diagnostic';
import { sourceLimits } from '../limits';
import type { SourceFile } from '../source-file';

/** Puts the parser's and the checker's problems in source order, and cuts the list off where it grows too long. */
export function mergeDiagnostics(
  files: SourceFile[],
  syntaxErrors: Diagnostic[],
  checked: Diagnostic[],
): Diagnostic[] {
  const lineOf = ({ file, start }: Diagnostic): string => `${file.name}:${file.positionAt(start).line}`;
  // The parser repairs what it can, and what the checker thinks of a repair is of no interest.
  const repairedLines = new Set(syntaxErrors.map(lineOf));
  const merged = [...syntaxErrors, ...checked.filter((diagnostic) => !repairedLines.has(lineOf(diagnostic)))];
  merged.sort(
    (first, second) => files.indexOf(first.file) - files.indexOf(second.file) || first.start - second.start,
  );
  const firstTooMany = merged.filter(isError)[sourceLimits.errors];
  if (firstTooMany) {
    merged.splice(merged.indexOf(firstTooMany), Infinity, {
      ...firstTooMany,
      message: 'too many errors',
      code: 'limit',
    });
  }
  return merged;
}
