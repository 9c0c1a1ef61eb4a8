import { loadProgram } from '../core/compiler/load';
import { formatDiagnostic } from '../core/language/diagnostic';
import type { SourceFile } from '../core/language/source-file';
import type { Program } from '../core/machine/program';
import { terminal } from './terminal';

/** Prints the file's problems on standard error. Absent if any is an error. */
export function compile(file: SourceFile, test: string | undefined): Program | undefined {
  const { program, diagnostics } = loadProgram(file, test);
  for (const diagnostic of diagnostics) terminal.printError(formatDiagnostic(diagnostic));
  return program;
}
