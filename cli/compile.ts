import { isAbsolute, relative } from 'node:path';
import type { Loaded } from '../core/compiler/load';
import { formatDiagnostic, type Diagnostic } from '../core/language/diagnostic';
import { SourceFile } from '../core/language/source-file';
import type { Program } from '../core/machine/program';
import { terminal } from './terminal';

/** Prints a program's problems on standard error. Absent if any is an error. */
export function compile({ program, diagnostics }: Loaded): Program | undefined {
  for (const diagnostic of diagnostics) terminal.printError(formatDiagnostic(diagnostic));
  return program;
}

export function printWarnings({ warnings }: { warnings: string[] }): void {
  for (const warning of warnings) terminal.printError(`revgo: warning: ${warning}`);
}

/** For a file of a package, which has an absolute path. Like Go, it names a nearby file from the current folder. */
export function packageDiagnosticText(diagnostic: Diagnostic): string {
  const { name, text } = diagnostic.file;
  const nearby = isAbsolute(name) ? relative('.', name) : name;
  return formatDiagnostic(
    nearby.length < name.length ? { ...diagnostic, file: new SourceFile(nearby, text) } : diagnostic,
  );
}
