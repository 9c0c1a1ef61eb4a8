// What the debugger's user does to a run from outside. Each is recorded as an action of one goroutine, which stays where it
// stands even if it is blocked. So it is rolled back, replayed and saved like any other action.
import type { FunctionEntity } from '../language/entities';
import { ActionKind } from './action';
import { limitReached } from './endings';
import type { Machine } from './machine';
import type { Program } from './program';
import { Closure } from './values';

/** Plain data, which a trace holds as JSON. */
export type Intervention = Signal | Edit;

interface Signal {
  kind: 'signal';
  number: number;
}

/** `target = value`, as Go text. */
export interface Edit {
  kind: 'edit';
  /** Of the frame whose variables it may name, from 1 for the outermost. With 0, it names only the package's. */
  depth: number;
  /** Where that frame stands in its file, which decides what is in scope. */
  offset: number;
  target: string;
  value: string;
}

const LAST_SIGNAL = 64;

/** Whether it can be done to this program. It may come from a damaged trace. */
export function isIntervention(given: unknown, program: Program): given is Intervention {
  const edit = (given ?? {}) as Partial<Edit>;
  if (edit.kind === 'edit') {
    const { depth, offset, target, value } = edit;
    return [depth, offset].every(Number.isInteger) && typeof target === 'string' && typeof value === 'string';
  }
  const { kind, number } = (given ?? {}) as Partial<Signal>;
  if (kind !== 'signal' || typeof number !== 'number' || !Number.isInteger(number)) return false;
  return number >= 1 && number <= LAST_SIGNAL && program.library === 'go';
}

/** Called within the action. */
export function carryOut(machine: Machine, intervention: Intervention): void {
  const { program } = machine;
  if (intervention.kind === 'edit') {
    const assign = program.assignmentFor(machine.goroutine, intervention);
    if (typeof assign !== 'function') throw limitReached(`an edit cannot be repeated: ${assign.problem}`);
    assign(machine);
    machine.kind = ActionKind.Edit;
    return;
  }
  const raise = program.libraryEntity('internal/kernel', 'Raise') as FunctionEntity;
  machine.kind = ActionKind.Spawn;
  // Like a timer, the goroutine that delivers the signal is none of the program's.
  machine.spawn(new Closure(program.routineOf(raise), []), [intervention.number], true);
}
