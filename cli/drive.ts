import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Sliced } from '../core/explore/sliced';
import { causeOf } from '../host/file-errors';
import { BROKEN_PIPE_STATUS, terminal } from './terminal';

const MILLISECONDS_BETWEEN_FLUSHES = 20;

/** Does work that prints, to its end unless it is interrupted or its output is no longer read. */
export async function drive<Result>(
  work: Sliced<Result>,
  signal?: AbortSignal,
): Promise<{ result: Result } | { status: number }> {
  for (let flushAt = 0; ;) {
    const step = work.next();
    if (!step.done && performance.now() < flushAt) continue;
    terminal.flush();
    if (terminal.failure?.code === 'EPIPE') return { status: BROKEN_PIPE_STATUS };
    if (terminal.failure) {
      terminal.printError(`revgo: cannot write the output: ${causeOf(terminal.failure)}`);
      return { status: 1 };
    }
    if (step.done) return { result: step.value };
    if (signal) await setImmediate();
    if (signal?.aborted) return { status: signal.reason as number };
    flushAt = performance.now() + MILLISECONDS_BETWEEN_FLUSHES;
  }
}

/** Aborted by the first Ctrl+C or SIGTERM, with the exit status as its reason. A second one kills the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.once(name, () => controller.abort(128 + constants.signals[name]));
  }
  return controller.signal;
}
