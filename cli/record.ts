import { failureOfEnding } from '../core/explore/failures';
import { finish } from '../core/explore/sliced';
import { traceOfRun } from '../core/explore/trace/record';
import type { Ending } from '../core/machine/endings';
import type { Machine } from '../core/machine/machine';
import { limitInputToTrace } from '../host/standard-input';
import { checkTracePath, writeTrace } from '../host/trace-file';

/** Checks the path now, and returns what saves the run there. */
export function prepareToSave(
  path: string,
  test: string | undefined,
): (machine: Machine, ending: Ending | undefined) => void {
  checkTracePath(path);
  limitInputToTrace();
  return (machine, ending) => {
    const failure = ending && failureOfEnding(machine, ending);
    writeTrace(path, finish(traceOfRun(machine, { test, ending, failure })));
  };
}
