// How runs end, and what is thrown to end an action early. None is an Error: no host stack is wanted.
import type { InterfaceValue } from './values';

export type Ending =
  | { kind: 'exit'; status: number }
  /** The message is Go's first line or lines, `panic: …` or `fatal error: …`, as text. */
  | { kind: 'panic'; message: string; goroutine: number }
  | { kind: 'deadlock'; message: string }
  /** `unsupported`: the program did something that revGo cannot run, rather than too much. */
  | { kind: 'limit'; message: string; unsupported?: boolean };

export function exitStatus(ending: Ending): number {
  if (ending.kind === 'exit') return ending.status;
  return ending.kind === 'limit' ? 3 : 2;
}

/** Thrown to start a panic: with the program's own value, or with the whole text of a run-time error. */
export class Panic {
  constructor(readonly value: InterfaceValue | string) {}
}

/** Thrown to end the run within the current action. */
export class Termination {
  constructor(readonly ending: Ending) {}
}

/** Thrown by `runtime.Goexit`. */
export class GoroutineExit {}

export function runtimeError(message: string): Panic {
  return new Panic(`runtime error: ${message}`);
}

export function nilDereference(): Panic {
  return runtimeError('invalid memory address or nil pointer dereference');
}

/** A failure that no `recover` can stop. */
export function fatalError(message: string, goroutine: number): Termination {
  return new Termination({ kind: 'panic', message: `fatal error: ${message}`, goroutine });
}

/** `thing` is a noun phrase: "assembly function x.f". The machine adds the place. */
export function cannotRun(thing: string): Termination {
  return new Termination({ kind: 'limit', message: `revgo cannot run ${thing}`, unsupported: true });
}

export function limitReached(message: string): Termination {
  return new Termination({ kind: 'limit', message });
}
