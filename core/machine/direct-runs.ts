// Runs code that is used often on the host's own stack, with no frames (see compiler/direct-generator.ts).
//
// A direct function goes on until its action must end, an instruction needs the frames, something is thrown, or the
// host's stack runs short. It then *stops*: it and each of its callers hand over their registers and return `STOPPED`,
// and the frames are made that a stepwise run would have had. So nothing outside can tell which way the code ran.
import { HALT, pushFrame } from './calls';
import type { Frame } from './goroutine';
import { limits } from './limits';
import type { Machine } from './machine';
import type { Instruction, Routine } from './program';
import type { Value } from './values';

/** After so many calls and loop turns, a routine is worth printing a second time. Tests change it. */
export const heat = { uses: 300 };

export const STOPPED: object = {};

/** No direct run makes more calls than this, one inside another. */
const DEEPEST_DIRECT_RUN = 1000;

/** In actions, or in loop turns. */
const BRIEF_RUN = 4;

interface StoppedCall {
  routine: Routine;
  at: Instruction;
  registers: Value[];
  /** The action that made the call, if the machine records. */
  born: number | undefined;
}

// What a run that is stopping has handed over so far. No Go runs meanwhile, so all machines can share it.
/** Innermost first. */
const stoppedCalls: StoppedCall[] = [];
let thrown: { value: unknown } | undefined;

/** Stands for the goroutine's frame during a direct run. A primitive that looks at the stack must say so. */
const NO_FRAMES = new Proxy({} as Frame, {
  get(): never {
    throw new Error('a primitive that is not marked `readsStack` has read the stack');
  },
});

export function stop(routine: Routine, index: number, registers: Value[], born: number | undefined): object {
  stoppedCalls.push({ routine, at: routine.instructions[index] ?? HALT, registers, born });
  return STOPPED;
}

export function stopAtThrow(value: unknown): void {
  thrown = { value };
}

export function isWorthRunningDirectly(machine: Machine, routine: Routine, frame: Frame): boolean {
  // The user's code would stop at its first statement.
  if (!routine.library && machine.spareActions === 0) return false;
  if (routine.uses < heat.uses) {
    routine.uses++;
    return false;
  }
  const { observer } = machine;
  const isWatched = observer !== undefined && observer.ignoresFrames !== true;
  return !isWatched && frame.depth < limits.callDepth - DEEPEST_DIRECT_RUN;
}

/** Like `enter`, but the call may have returned already. */
export function callDirectly(
  machine: Machine,
  call: Instruction,
  routine: Routine,
  given: Value[],
): Instruction {
  const caller = machine.goroutine.frame as Frame;
  const { actionCount: firstAction, turnsLeft } = machine;
  begin(machine);
  let result: Value;
  try {
    result =
      machine.journal === undefined
        ? routine.direct(machine, machine.hostStackWords, undefined, ...given)
        : routine.recordedDirect(machine, machine.hostStackWords, undefined, ...given);
  } finally {
    end(machine, caller, firstAction);
  }
  if (result === STOPPED) {
    coolIfBrief(machine, routine, firstAction, turnsLeft);
    return makeFrames(machine, call);
  }
  if (call.destination >= 0) machine.setRegister(caller.registers, call.destination, result);
  return call.next;
}

/** Goes on with the current frame from the top of a loop. Returns `undefined` if that is left to the caller. */
export function loopDirectly(machine: Machine, header: Instruction): Instruction | undefined {
  const frame = machine.goroutine.frame as Frame;
  const { routine, registers } = frame;
  if (!isWorthRunningDirectly(machine, routine, frame)) return undefined;
  const loop = routine.directLoop(header, machine.journal !== undefined);
  const { actionCount: firstAction, turnsLeft } = machine;
  begin(machine);
  try {
    loop(machine, machine.hostStackWords, registers);
  } finally {
    end(machine, frame, firstAction);
  }
  coolIfBrief(machine, routine, firstAction, turnsLeft);
  const own = stoppedCalls.pop() as StoppedCall;
  for (let register = 0; register < registers.length; register++) {
    const value = own.registers[register];
    if (!Object.is(value, registers[register])) machine.setRegister(registers, register, value);
  }
  return makeFrames(machine, own.at);
}

/** Stopping costs more than a few stepwise instructions, so a routine that soon stops is left stepwise for a while. */
function coolIfBrief(machine: Machine, routine: Routine, firstAction: number, turnsLeft: number): void {
  const isBrief = machine.actionCount - firstAction < BRIEF_RUN && turnsLeft - machine.turnsLeft < BRIEF_RUN;
  if (isBrief) routine.uses -= heat.uses >> 2;
}

function begin(machine: Machine): void {
  // The host's stack may have overflowed while an earlier run was stopping.
  if (stoppedCalls.length > 0) stoppedCalls.length = 0;
  machine.goroutine.frame = NO_FRAMES;
  machine.actionLimit = machine.actionCount + machine.spareActions;
  machine.checkActionLimit();
}

function end(machine: Machine, frame: Frame, firstAction: number): void {
  machine.switchTo(frame);
  if (machine.actionCount === firstAction) return;
  machine.spareActions = Math.max(0, machine.spareActions - (machine.actionCount - firstAction));
  machine.noteActionStart(machine.program.instructions[machine.begunAt]);
}

/** `position` is that of the current frame. Returns, or throws from, that of the innermost. */
function makeFrames(machine: Machine, position: Instruction): Instruction {
  const failure = thrown;
  thrown = undefined;
  let bytes = 0;
  for (let call = stoppedCalls.pop(); call !== undefined; call = stoppedCalls.pop()) {
    pushFrame(machine, position, call.routine, call.registers, call.born);
    bytes += 100 + call.registers.length * 8;
    position = call.at;
  }
  machine.thrownAt = position;
  if (failure) throw failure.value;
  machine.account(bytes);
  machine.thrownAt = undefined;
  return position;
}
