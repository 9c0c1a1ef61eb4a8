// The program that a trace carries, to and from plain data.
import type { CompiledProgram } from '../../compiler/compiled-program';
import { loadProgram, loadSources, type Loaded } from '../../compiler/load';
import { SourceFile } from '../../language/source-file';
import type { Program } from '../../machine/program';
import { processOf } from './process-record';
import type { Trace, TracedProgram } from './trace';

/** Version 1 had the loop variables of Go 1.22, and its timers. */
const VERSION_1_GO = 22;

/** Compiles a trace's program, which needs no Go and reads no file. */
export function loadTrace({ program, process: record, test }: Trace): Loaded {
  const process = processOf(record);
  if (program.library === 'go') return loadSources(program.sources, process);
  const { file, goVersion = VERSION_1_GO } = program;
  const followsVersion1 = program.goVersion === undefined;
  return loadProgram(new SourceFile(file.name, file.text), test, { goVersion, process, followsVersion1 });
}

export function tracedProgramOf(program: Program): TracedProgram {
  const { sources } = program as CompiledProgram;
  if (sources) return { library: 'go', sources };
  const { name, text } = program.package.files[0].source;
  const goVersion = program.followsVersion1 ? undefined : program.goVersion;
  return { library: 'builtin', file: { name, text }, goVersion };
}
