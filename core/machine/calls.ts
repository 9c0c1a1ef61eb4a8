import { SourceFile } from '../language/source-file';
import { callDirectly, isWorthRunningDirectly } from './direct-runs';
import { limitReached, nilDereference, Termination } from './endings';
import { Frame } from './goroutine';
import { limits } from './limits';
import type { Machine } from './machine';
import { Held, Instruction, type Routine, type Site } from './program';
import type { Closure, Value } from './values';

/** The site of the machine's own instructions, and the first of every program. */
export const NOWHERE: Site = { id: 0, file: new SourceFile('runtime', ''), start: 0, line: 1, column: 1 };

/** Where a goroutine stands once it has finished. */
export const FINISHED = new Instruction(0, NOWHERE, true);
FINISHED.yieldsTo = Held.Anything;

/** Core notation's `0`, which ends the process within the action that reaches it. */
export const HALT = new Instruction(1, NOWHERE, true, (_, machine) => machine.finish());

/** A deferred call, and those deferred before it. */
export interface Deferred {
  closure: Closure | null;
  values: Value[];
  earlier: Deferred | undefined;
}

export function registersFor({ routine, captured }: Closure, values: readonly Value[]): Value[] {
  const registers = routine.newRegisters();
  for (let index = 0; index < captured.length; index++)
    registers[routine.parameterCount + index] = captured[index];
  for (let index = 0; index < values.length; index++) registers[index] = values[index];
  return registers;
}

export function newFrame(
  machine: Machine,
  routine: Routine,
  registers: Value[],
  caller: Frame | undefined,
  call: Instruction,
  userSite: Site,
): Frame {
  routine.prepare?.(registers, machine);
  return new Frame(routine, registers, caller, call, userSite, machine.actionCount);
}

/** Calls a routine. When it returns, the caller goes on at `call.next`. */
export function enter(
  machine: Machine,
  call: Instruction,
  routine: Routine,
  registers: Value[],
  captured?: readonly Value[],
): Instruction {
  const caller = machine.goroutine.frame as Frame;
  if (captured !== undefined)
    for (let index = 0; index < captured.length; index++)
      registers[routine.parameterCount + index] = captured[index];
  if (isWorthRunningDirectly(machine, routine, caller))
    return callDirectly(machine, call, routine, registers);
  if (caller.depth >= limits.callDepth) {
    throw limitReached(
      `stack overflow: calls of ${routine.name} are nested more than ${limits.callDepth} deep`,
    );
  }
  machine.account(100 + registers.length * 8);
  routine.prepare?.(registers, machine);
  pushFrame(machine, call, routine, registers);
  return routine.entry as Instruction;
}

/** The registers must have been prepared. */
export function pushFrame(
  machine: Machine,
  call: Instruction,
  routine: Routine,
  registers: Value[],
  born = machine.actionCount,
): void {
  const { goroutine } = machine;
  machine.switchTo(new Frame(routine, registers, goroutine.frame, call, machine.userSite(call), born));
}

export function enterClosure(
  machine: Machine,
  call: Instruction,
  closure: Closure | null,
  values: Value[],
): Instruction {
  if (closure === null) throw nilDereference();
  return enter(machine, call, closure.routine, registersFor(closure, values));
}

/** Calls a closure in place of the current frame. */
export function replaceFrame(machine: Machine, closure: Closure, values: Value[]): Instruction {
  const { caller, call, userSite } = machine.goroutine.frame as Frame;
  machine.switchTo(newFrame(machine, closure.routine, registersFor(closure, values), caller, call, userSite));
  return closure.routine.entry as Instruction;
}

export function leave(machine: Machine, result: Value): Instruction {
  const { goroutine } = machine;
  const { caller, call } = goroutine.frame as Frame;
  if (caller === undefined) {
    if (goroutine === machine.main) {
      // Only the test runner has a result. The frame stays, so that the debugger can show it at the exit.
      machine.mainStatus = (result as number | undefined) ?? 0;
      if (!machine.options.outliveMain) throw new Termination({ kind: 'exit', status: machine.mainStatus });
    }
    return machine.finish();
  }
  machine.switchTo(caller);
  if (call.destination >= 0) machine.setRegister(caller.registers, call.destination, result);
  return call.next;
}

/** Takes the latest call that a frame has deferred. */
export function popDeferred(machine: Machine, { routine, registers }: Frame): Deferred | undefined {
  if (routine.deferRegister < 0) return undefined;
  const deferred = registers[routine.deferRegister] as Deferred | undefined;
  if (deferred !== undefined) machine.overwrite(registers, routine.deferRegister, deferred.earlier);
  return deferred;
}
