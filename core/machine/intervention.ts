// What the debugger's user does to a run from outside. Each is recorded as an action of one goroutine, which stays where it
// stands even if it is blocked. So it is rolled back, replayed and saved like any other action.
import type { FunctionEntity } from '../language/entities';
import { ActionKind } from './action';
import type { Machine } from './machine';
import type { Program } from './program';
import { Closure } from './values';

/** Plain data, which a trace holds as JSON. */
export type Intervention = { kind: 'signal'; number: number };

const LAST_SIGNAL = 64;

/** Whether it can be done to this program. It may come from a damaged trace. */
export function isIntervention(given: unknown, program: Program): given is Intervention {
  const { kind, number } = (given ?? {}) as Partial<Intervention>;
  if (kind !== 'signal' || typeof number !== 'number' || !Number.isInteger(number)) return false;
  return number >= 1 && number <= LAST_SIGNAL && program.library === 'go';
}

/** Called within the action. */
export function carryOut(machine: Machine, { number }: Intervention): void {
  const { program } = machine;
  const raise = program.libraryEntity('internal/kernel', 'Raise') as FunctionEntity;
  machine.kind = ActionKind.Spawn;
  // Like a timer, the goroutine that delivers the signal is none of the program's.
  machine.spawn(new Closure(program.routineOf(raise), []), [number], true);
}
