// A panic or Goexit is a frame on top of the stack, which calls what the frames below it have deferred.
// Those frames stay in place until a recovery, so the debugger shows where the panic happened.
import { underlying } from '../language/types';
import { enterClosure, newFrame, NOWHERE, popDeferred } from './calls';
import { GoroutineExit, Panic, Termination } from './endings';
import type { Frame } from './goroutine';
import type { Machine } from './machine';
import { printedForm } from './printed-form';
import { Held, Instruction, Routine } from './program';
import { runtimeErrorText } from './runtime-errors';
import { decodeText } from '../language/byte-strings';
import type { InterfaceValue, Value } from './values';

// The unwinder's registers.
/** What was thrown. */
const CAUSE = 0;
/** The frame whose deferred calls are being run. */
const CURSOR = 1;
const RECOVERED = 2;
/** The panic's value as the crash report gives it. */
const TEXT = 3;
/** The unwinder whose value's `Error` or `String` method is being called, and what that returned. */
const DESCRIBED = 4;
const RESULT = 5;

const unwinder = new Routine('panic', NOWHERE, 'opaque', 0, () => undefined);

export const UNWIND: Instruction = new Instruction(2, NOWHERE, true, (registers, machine) => {
  const top = machine.goroutine.frame as Frame;
  if (registers[RECOVERED]) return resume(machine, top);
  for (let frame = registers[CURSOR] as Frame | undefined; frame; frame = frame.caller) {
    const deferred = popDeferred(machine, frame);
    if (deferred) {
      machine.setRegister(registers, CURSOR, frame);
      return enterClosure(machine, UNWIND, deferred.closure, deferred.values);
    }
  }
  return registers[CAUSE] instanceof GoroutineExit ? machine.finish() : crash(machine, top);
});
UNWIND.yieldsTo = Held.Operation;
UNWIND.destination = RESULT;

export function beginUnwinding(machine: Machine, at: Instruction, cause: Panic | GoroutineExit): Instruction {
  const failed = machine.goroutine.frame;
  const registers: Value[] = [cause, failed, false, undefined, undefined, undefined];
  machine.switchTo(newFrame(machine, unwinder, registers, failed, at, machine.userSite(at)));
  return UNWIND;
}

/** Whether this is the frame of a panic or of `runtime.Goexit`. */
export function isUnwinder({ routine }: Frame): boolean {
  return routine === unwinder;
}

/** The frame that deferred this one's call, if a panic or `runtime.Goexit` has made it. */
export function deferrerOf({ caller }: Frame): Frame | undefined {
  return caller?.routine === unwinder ? (caller.registers[CURSOR] as Frame) : undefined;
}

/** `recover`, as called by the function of this frame. */
export function recover(machine: Machine, frame: Frame | undefined): Value {
  if (frame?.caller && isMadeByReflect(frame.caller.routine)) frame = frame.caller;
  if (frame?.caller?.routine !== unwinder) return null;
  const { registers } = frame.caller;
  const cause = registers[CAUSE];
  if (!(cause instanceof Panic) || registers[RECOVERED]) return null;
  machine.overwrite(registers, RECOVERED, true);
  return typeof cause.value === 'string' ? machine.program.runtimeErrorValue(cause.value) : cause.value;
}

/** The body of a deferred function that `reflect.MakeFunc` made may recover, though this stands between. */
function isMadeByReflect({ name, grain }: Routine): boolean {
  return name === 'reflect.MakeFunc.func1' && grain === 'opaque';
}

function resume(machine: Machine, top: Frame): Instruction {
  const recovering = top.registers[CURSOR] as Frame;
  // A recovery cannot cancel a Goexit.
  for (let frame = top; frame !== recovering; frame = frame.caller as Frame) {
    if (frame.routine === unwinder && frame.registers[CAUSE] instanceof GoroutineExit) {
      machine.switchTo(frame);
      return UNWIND;
    }
  }
  machine.switchTo(recovering);
  return recovering.routine.epilogue as Instruction;
}

/** Ends the run. It returns only to call a value's method for the report, and is then run again. */
function crash(machine: Machine, top: Frame): Instruction {
  const described = top.registers[DESCRIBED] as Frame | undefined;
  if (described) machine.overwrite(described.registers, TEXT, top.registers[RESULT]);
  const panics: { frame: Frame; value: Panic['value']; repanicked: boolean }[] = [];
  for (let frame: Frame | undefined = top; frame; frame = frame.caller) {
    const cause = frame.routine === unwinder ? frame.registers[CAUSE] : undefined;
    if (!(cause instanceof Panic)) continue;
    // As in Go, a value that is thrown again is reported once.
    const repanicked = isThrownAgain(cause.value, panics.at(-1)?.value);
    if (repanicked) panics.pop();
    panics.push({ frame, value: cause.value, repanicked });
  }
  const lines: string[] = [];
  for (const { frame, value, repanicked } of panics) {
    const { registers } = frame;
    if (typeof value !== 'string' && registers[TEXT] === undefined) {
      machine.overwrite(registers, TEXT, plainText(value));
      const describe = value.type.textMethod();
      if (describe) {
        machine.setRegister(top.registers, DESCRIBED, frame);
        return enterClosure(machine, UNWIND, describe(value.value, machine), []);
      }
    }
    const text = typeof value === 'string' ? value : (registers[TEXT] as string);
    const note = repanicked ? ' [recovered, repanicked]' : ' [recovered]';
    lines.push(`panic: ${decodeText(text).replaceAll('\n', '\n\t')}${registers[RECOVERED] ? note : ''}`);
  }
  throw new Termination({
    kind: 'panic',
    message: lines.reverse().join('\n\t'),
    goroutine: machine.goroutine.id,
  });
}

function isThrownAgain(earlier: Panic['value'], later: Panic['value'] | undefined): boolean {
  if (typeof later !== 'object') return false;
  // A run-time error is only text until it is recovered.
  return later === earlier || runtimeErrorText(later) === earlier;
}

function plainText({ type: { type, name }, value }: InterfaceValue): string {
  const text = printedForm(type, value);
  if (type.kind === 'basic') return text;
  if (underlying(type).kind !== 'basic') return `(${name}) ${text}`;
  return typeof value === 'string' ? `${name}("${text}")` : `${name}(${text})`;
}
