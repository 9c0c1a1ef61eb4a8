import { analyze } from '../language/analyze';
import { isError, type Diagnostic } from '../language/diagnostic';
import type { SourceFile } from '../language/source-file';
import { libraryImporter } from '../library/packages';
import type { Program } from '../machine/program';
import { CompiledProgram } from './compiled-program';
import { findEntry } from './entry';

export interface Loaded {
  /** Absent if any diagnostic is an error. */
  program?: Program;
  diagnostics: Diagnostic[];
}

/** From text to a program that runs `main`, or the named test, or all the tests of a file with no `main`. */
export function loadProgram(file: SourceFile, test?: string): Loaded {
  const checked = analyze(file, libraryImporter);
  const { diagnostics } = checked;
  if (diagnostics.some(isError)) return { diagnostics };
  const entry = findEntry(checked, test);
  if ('problem' in entry) {
    return {
      diagnostics: [...diagnostics, { file, start: 0, end: 0, severity: 'error', message: entry.problem }],
    };
  }
  return { program: new CompiledProgram(checked, entry), diagnostics };
}
