import { loadProgram } from '../core/compiler/load';
import { diagnosticsWithWarnings } from '../core/language/analysis/warnings';
import { formatDiagnostic } from '../core/language/diagnostic';
import { readSource, SourceError } from '../host/read-source';
import { terminal } from './terminal';

/** Returns the exit status. Warnings alone leave it 0. */
export function check(paths: string[]): number {
  let status = 0;
  for (const path of paths) {
    try {
      const { program, diagnostics } = loadProgram(readSource(path));
      const all = program ? diagnosticsWithWarnings(program.package) : diagnostics;
      for (const diagnostic of all) terminal.print(formatDiagnostic(diagnostic));
      if (!program) status = 1;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      terminal.printError(error.message);
      status = 1;
    }
  }
  return status;
}
