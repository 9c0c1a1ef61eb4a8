import type { Ending } from '../../machine/endings';
import type { MachineOptions } from '../../machine/machine';
import type { Failure } from '../finding';

/** One run, in terms of its source. docs/trace-format.md defines it. */
export interface Trace {
  source: { name: string; text: string };
  test?: string;
  seed: number;
  /** The run went on after `main` had returned. */
  outliveMain: boolean;
  /** How many it took when it was recorded. */
  actions: number;
  /** The line and column of each statement that the schedule counts. */
  statements: [number, number][];
  schedule: Uint8Array;
  draws: Uint8Array;
  outputHash: number;
  /** Absent if the run was saved before its end. */
  ending?: Ending;
  failure?: Pick<Failure, 'kind' | 'message' | 'line' | 'slow'>;
}

/** A trace that cannot be read, played or written. The message is ready to show. */
export class TraceError extends Error {
  override name = 'TraceError';
}

export function machineOptionsOf({ seed, outliveMain }: Trace): MachineOptions {
  return { seed, outliveMain };
}
