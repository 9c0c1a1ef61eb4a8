// `//revgo:ignore leak the pool lives as long as the process` excuses the line that it ends, or else the next one.
import type { Diagnostic } from '../language/diagnostic';
import type { SourceFile } from '../language/source-file';
import type { Site } from '../machine/program';
import { failureKinds, type FailureKind } from './finding';

const DIRECTIVE = /\/\/revgo:ignore\b[ \t]*(\S*)/;

/** The text before a comment's `//`, in which every string, rune and general comment is closed. */
const CODE = /^(?:[^"'`/]|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|\/\*.*?\*\/|\/(?![/*]))*$/;

export function isExcused(kind: FailureKind, { file, line }: Site): boolean {
  if (kindsIn(file.lineText(line))?.includes(kind)) return true;
  for (let above = line - 1; above > 0 && /^\s*\/\//.test(file.lineText(above)); above--)
    if (kindsIn(file.lineText(above))?.includes(kind)) return true;
  return false;
}

/** A warning for each such comment that names no kind of finding, and so excuses nothing. */
export function faultyExcuses(file: SourceFile): Diagnostic[] {
  return [...file.text.matchAll(new RegExp(DIRECTIVE, 'g'))].flatMap(({ index: start, 0: text }) => {
    const kinds = kindsIn(file.lineText(file.positionAt(start).line)) ?? [];
    if (kinds.every((kind) => failureKinds.includes(kind as FailureKind))) return [];
    const message = `//revgo:ignore must be followed by one of ${failureKinds.join(', ')}, and a reason`;
    return [{ file, start, end: start + text.length, severity: 'warning', message }];
  });
}

function kindsIn(line: string): string[] | undefined {
  const match = DIRECTIVE.exec(line);
  return match && CODE.test(line.slice(0, match.index)) ? match[1].split(',') : undefined;
}
