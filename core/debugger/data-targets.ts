import type { Variable } from '../language/entities';
import type { Block } from '../machine/values';
import type { Storage } from './places';
import type { Run } from './run';
import type { StackFrame } from './stack';
import { globalsOf } from './variables';

/** What a data breakpoint watches. */
export interface DataTarget {
  name: string;
  /** Absent if the variable does not exist in that run. */
  storageIn(run: Run): Storage | undefined;
  /** Whose variables a condition may use. */
  frame?: StackFrame;
}

/** A package-level variable is found again after a branch or a restart. Any other belongs to this run alone. */
export function dataTarget(
  run: Run,
  name: string,
  storage: Storage,
  frame: StackFrame | undefined,
): DataTarget {
  const global = userGlobals(run).find((variable) => blockOf(run, variable).cells === storage.cells);
  if (global === undefined) {
    const home = new WeakRef(run);
    // The variable may be a copy, made by running a stretch again. It has to outlast this visit there.
    run.history.stretches.matchCopies();
    run.history.stretches.hold();
    return { name, frame, storageIn: (other) => (other === home.deref() ? storage : undefined) };
  }
  const { offset, count } = storage;
  const [path, variableName] = [global.package?.path, global.name];
  return {
    name,
    storageIn(other) {
      const namesake = userGlobals(other).find(
        (one) => one.name === variableName && one.package?.path === path,
      );
      return namesake && { cells: blockOf(other, namesake).cells, offset, count };
    },
  };
}

function userGlobals({ machine }: Run): Variable[] {
  return machine.program.userPackages.flatMap(globalsOf);
}

function blockOf({ machine }: Run, variable: Variable): Block {
  return machine.program.global(machine, variable);
}
