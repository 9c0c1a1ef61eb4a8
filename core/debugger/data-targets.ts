import type { Block } from '../machine/values';
import type { Storage } from './places';
import type { Run } from './run';
import type { StackFrame } from './stack';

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
  const names = [...run.machine.program.package.scope.entities.keys()];
  const global = names.find((candidate) => globalBlock(run, candidate)?.cells === storage.cells);
  if (global === undefined) {
    const home = new WeakRef(run);
    return { name, frame, storageIn: (other) => (other === home.deref() ? storage : undefined) };
  }
  const { offset, count } = storage;
  return {
    name,
    storageIn(other) {
      const block = globalBlock(other, global);
      return block && { cells: block.cells, offset, count };
    },
  };
}

function globalBlock({ machine }: Run, name: string): Block | undefined {
  const entity = machine.program.package.scope.entities.get(name);
  return entity?.kind === 'variable' ? machine.program.global(machine, entity) : undefined;
}
