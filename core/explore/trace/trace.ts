import type { ProgramSources, SourceText } from '../../library/sources';
import type { Ending } from '../../machine/endings';
import type { MachineOptions } from '../../machine/machine';
import type { Failure } from '../finding';
import type { ProcessRecord } from './process-record';

/** The version that is written. Every earlier one is read too. */
export const TRACE_VERSION = 2;

/** One run, in terms of its source. docs/trace-format.md defines it. */
export interface Trace {
  version: 1 | 2;
  program: TracedProgram;
  process: ProcessRecord;
  /** The one test that was asked for, if any. */
  test?: string;
  seed: number;
  /** The run went on after `main` had returned. */
  outliveMain: boolean;
  /** How many it took when it was recorded. */
  actions: number;
  /** The names of the files that `statements` refers to. */
  files: string[];
  /** The file, line and column of each statement that the schedule counts. */
  statements: [number, number, number][];
  schedule: Uint8Array;
  draws: Uint8Array;
  /** Samples of the running hash, one after every `checkInterval` statements. */
  checks: Uint8Array;
  checkInterval: number;
  outputHash: number;
  /** Absent if the run was saved before its end. */
  ending?: Ending;
  failure?: TracedFailure;
}

export type TracedProgram =
  /** `goVersion` is absent for a version 1 trace, from before files had one. */
  { library: 'builtin'; file: SourceText; goVersion?: number } | { library: 'go'; sources: ProgramSources };

export type TracedFailure = Pick<Failure, 'kind' | 'message' | 'file' | 'line' | 'slow'>;

/** A trace that cannot be read, played or written. The message is ready to show. */
export class TraceError extends Error {
  override name = 'TraceError';
}

export function machineOptionsOf({ seed, outliveMain }: Trace): MachineOptions {
  return { seed, outliveMain };
}
