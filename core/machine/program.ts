// What the compiler makes and the machine runs. One program serves any number of machines.
import type { Package, Variable } from '../language/entities';
import type { SourceFile } from '../language/source-file';
import type { Type } from '../language/types';
import type { Machine } from './machine';
import type { Blocker } from './primitive';
import type { RuntimeType } from './runtime-type';
import type { Block, InterfaceValue, Value } from './values';

export interface Program {
  readonly package: Package;
  /** What goroutine 1 runs. */
  readonly entry: Routine;
  /** Sets up the library's variables, unobserved, before the entry. */
  readonly libraryInitializers: readonly Routine[];
  /** Compiles all of the user's functions now, for breakpoints, and returns them. */
  userRoutines(): readonly Routine[];
  /** Where a package-level variable lives on one machine. */
  global(machine: Machine, variable: Variable): Block;
  runtimeType(type: Type): RuntimeType;
  /** A `runtime.Error` with this text. */
  runtimeErrorValue(text: string): InterfaceValue;
}

/** A place in the source. */
export interface Site {
  readonly id: number;
  readonly file: SourceFile;
  /** Where the statement or expression starts, as an offset and as a line and column from 1. */
  readonly start: number;
  readonly line: number;
  readonly column: number;
}

/** A compiled function. Its registers hold the parameters, then the receiver or captures, then the rest. */
export class Routine {
  /** Absent until `compile` has run, as is all that follows. */
  entry: Instruction | undefined = undefined;
  instructions: Instruction[] = [];
  /** The registers of a new frame. */
  template: Value[] = [];
  /** Moves the parameters and results that escape into blocks. */
  prepare: ((registers: Value[], machine: Machine) => void) | undefined = undefined;
  variables: LocalVariable[] = [];
  /** The register with the deferred calls, or -1 if the function defers none. */
  deferRegister = -1;
  /** Runs the remaining deferred calls and returns. A recovered panic goes on from here. */
  epilogue: Instruction | undefined = undefined;

  constructor(
    /** As Go's stack traces give it: `main.worker`, `main.(*Queue).Push`, `main.main.func1`. */
    readonly name: string,
    readonly site: Site,
    readonly library: boolean,
    readonly parameterCount: number,
    readonly compile: (routine: Routine) => void,
  ) {}
}

/** It is in scope within `variable.visible`. Its register holds `undefined` until it is declared. */
export interface LocalVariable {
  variable: Variable;
  register: number;
  /** The register holds the `Block` that holds the value. */
  boxed: boolean;
  /** It belongs to an enclosing function. */
  captured: boolean;
}

/** What an action has done so far. It ends before an instruction that yields to any of these. */
export enum Held {
  /** Held from the start, so an instruction that yields to it always begins an action. */
  Anything = 1,
  /** A channel or lock operation, a spawn or a print. */
  Operation = 2,
  /** A return from one of the user's functions. */
  Return = 4,
  SharedRead = 8,
  Atomic = 16,
}

export type Evaluate<Result = Value> = (registers: Value[], machine: Machine) => Result;

/** Does the instruction's work and returns the one to run next. */
export type Run = (this: Instruction, registers: Value[], machine: Machine) => Instruction;

export class Instruction {
  next: Instruction = this;
  /** Where a branch goes if its condition is false, or a select if it takes `default`. */
  otherwise: Instruction = this;
  holds = 0;
  yieldsTo = 0;
  /** Set where one of the user's statements starts: the places for breakpoints and steps to stop. */
  statement: Site | undefined = undefined;
  /** Set if it can block. It then always begins an action. */
  wait: Wait | undefined = undefined;
  /** For a call, the register that takes the result, or -1. */
  destination = -1;
  /** A goroutine that comes to rest here is reported to `Machine.onArrival`. */
  watched = false;

  constructor(
    readonly id: number,
    readonly site: Site,
    readonly library: boolean,
    readonly run: Run,
  ) {}
}

/** The operands of a wait depend on the goroutine's own frame alone, so they can be evaluated at any time. */
export type Wait = ChannelWait | PrimitiveWait;

/** A send or receive is a select with one case. */
export interface ChannelWait {
  kind: 'channel';
  cases: ChannelCase[];
  isSelect: boolean;
  /** Where `default` stands among the clauses as written, or -1. */
  defaultClause: number;
}

export interface ChannelCase {
  site: Site;
  /** The channel expression as written. */
  text: string;
  channel: Evaluate;
  /** Present for a send. */
  value: Evaluate | undefined;
  /** The registers that take a received value and its `ok`, or -1. */
  destination: number;
  okDestination: number;
  target: Instruction;
}

export interface PrimitiveWait {
  kind: 'primitive';
  /** The receiver as written, or empty. */
  text: string;
  blocker: Blocker;
  arguments: Evaluate<Value[]>;
}
