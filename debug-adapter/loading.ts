import { dirname, resolve } from 'node:path';
import type { Loaded } from '../core/compiler/load';
import { refusals } from '../core/debugger/refusals';
import { count } from '../core/debugger/wording';
import { loadTrace } from '../core/explore/trace/program';
import { TraceError, type Trace } from '../core/explore/trace/trace';
import { formatDiagnostic, isError } from '../core/language/diagnostic';
import type { Program } from '../core/machine/program';
import { loadTargets, TargetError, type Target } from '../host/targets';
import { readTrace } from '../host/trace-file';
import { pathFromClient } from './client';
import type { LaunchOptions } from './protocol';

/** What a launch names, compiled. It has either a target or a trace. */
export interface Launched {
  /** Of the program or the trace. */
  path: string;
  program: Program;
  test: string | undefined;
  target?: Target;
  trace?: Trace;
}

const MOST_ERRORS_SHOWN = 10;

/** Reads and compiles what a launch names, or refuses it. */
export async function load(options: LaunchOptions): Promise<Launched> {
  const path = resolve(pathFromClient(options.trace ?? options.program ?? ''));
  try {
    return options.trace === undefined ? await loadTarget(path, options) : traceAt(path);
  } catch (thrown) {
    const isUnreadable = thrown instanceof TargetError || thrown instanceof TraceError;
    throw isUnreadable ? refusals.cannotLaunch(thrown.message) : thrown;
  }
}

async function loadTarget(path: string, options: LaunchOptions): Promise<Launched> {
  const { library, tags, stepInto, args, env, trusted } = options;
  const test = options.test || undefined;
  const cwd = options.cwd ?? (/\.r?go$/.test(path) ? dirname(path) : undefined);
  const mode = test === undefined ? 'auto' : 'test';
  const given = { library, tags, stepInto, args, env, trusted, cwd };
  const [target, ...others] = await loadTargets([path], { mode, widenToPackage: true, ...given });
  if (others.length > 0)
    throw refusals.cannotLaunch(
      `${path}: names ${count(others.length + 1, 'package')}; a session debugs one`,
    );
  return { path, target, test, program: programOf(target.load(test)) };
}

function traceAt(path: string): Launched {
  const trace = readTrace(path);
  return { path, trace, test: trace.test, program: programOf(loadTrace(trace)) };
}

function programOf({ program, diagnostics }: Loaded): Program {
  if (program) return program;
  const errors = diagnostics.filter(isError);
  const lines = errors.slice(0, MOST_ERRORS_SHOWN).map(formatDiagnostic);
  if (errors.length > lines.length) lines.push(`and ${count(errors.length - lines.length, 'more error')}`);
  throw refusals.cannotLaunch(lines.join('\n'));
}
