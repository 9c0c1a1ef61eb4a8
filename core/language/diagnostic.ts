import type { SourceFile, Span } from './source-file';

export interface Diagnostic extends Span {
  file: SourceFile;
  severity: 'error' | 'warning';
  message: string;
  /** Set where a tool acts on the kind of problem, such as `unused-import`. */
  code?: string;
}

/** `file:line:column: message`. A terminal shows characters, so the column counts code points. */
export function formatDiagnostic({ file, start, severity, message }: Diagnostic): string {
  const { line, column } = file.positionAt(start);
  const characters = [...file.text.slice(start - column + 1, start)].length + 1;
  return `${file.name}:${line}:${characters}: ${severity === 'warning' ? 'warning: ' : ''}${message}`;
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}
