import { resolve } from 'node:path';
import { loadProgram } from '../core/compiler/load';
import { refusals } from '../core/debugger/refusals';
import { count } from '../core/debugger/wording';
import { TraceError, type Trace } from '../core/explore/trace/trace';
import { formatDiagnostic, isError } from '../core/language/diagnostic';
import { SourceFile } from '../core/language/source-file';
import type { Program } from '../core/machine/program';
import { readSource, SourceError } from '../host/read-source';
import { readTrace } from '../host/trace-file';
import { pathFromClient } from './client';
import type { LaunchOptions } from './protocol';

export interface Loaded {
  /** Of the program or the trace. */
  path: string;
  program: Program;
  test: string | undefined;
  trace?: Trace;
}

const MOST_ERRORS_SHOWN = 10;

/** Reads and compiles what a launch names, or refuses it. */
export function load(options: LaunchOptions): Loaded {
  const path = resolve(pathFromClient(options.trace ?? options.program ?? ''));
  try {
    if (options.trace === undefined) return { path, ...compile(readSource(path), options.test || undefined) };
    const trace = readTrace(path);
    return { path, trace, ...compile(new SourceFile(trace.source.name, trace.source.text), trace.test) };
  } catch (thrown) {
    const isUnreadable = thrown instanceof SourceError || thrown instanceof TraceError;
    throw isUnreadable ? refusals.cannotLaunch(thrown.message) : thrown;
  }
}

function compile(file: SourceFile, test: string | undefined): Pick<Loaded, 'program' | 'test'> {
  const { program, diagnostics } = loadProgram(file, test);
  if (program) return { program, test };
  const errors = diagnostics.filter(isError);
  const lines = errors.slice(0, MOST_ERRORS_SHOWN).map(formatDiagnostic);
  if (errors.length > lines.length) lines.push(`and ${count(errors.length - lines.length, 'more error')}`);
  throw refusals.cannotLaunch(lines.join('\n'));
}
