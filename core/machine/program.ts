// What the compiler makes and the machine runs. One program serves any number of machines.
import type { Entity, FunctionEntity, Package, Variable } from '../language/entities';
import type { SourceFile } from '../language/source-file';
import type { Member, Type } from '../language/types';
import type { Goroutine } from './goroutine';
import type { Edit } from './intervention';
import type { Machine } from './machine';
import type { Blocker } from './primitive';
import type { Process } from './process';
import type { RuntimeType } from './runtime-type';
import type { Block, Closure, InterfaceValue, Value } from './values';

/** Where the standard library comes from: revGo itself, or the user's GOROOT. One run never mixes the two. */
export type Library = 'builtin' | 'go';

/**
 * How finely a function is cut into actions. `statement`: the user's code. `synchronisation`: dependencies and
 * GOROOT, which yield at locks, channels and atomics, and after many loop turns. `opaque`: revGo's own code, which
 * yields only between operations.
 */
export type Grain = 'statement' | 'synchronisation' | 'opaque';

export interface Program {
  /** The package that the user asked for. */
  readonly package: Package;
  /** Those of grain `statement`. */
  readonly userPackages: readonly Package[];
  readonly library: Library;
  /** The N of the `go 1.N` whose run-time rules apply, such as those of timer channels. */
  readonly goVersion: number;
  /** The N of the Go 1.N whose standard library it runs on. */
  readonly libraryVersion: number;
  /** It comes from a version 1 trace, so its sleeps are exact and its library works as it did then. */
  readonly followsVersion1: boolean;
  readonly process: Process;
  readonly dynamic: DynamicCode;
  /** What goroutine 1 runs. */
  readonly entry: Routine;
  /** Those compiled so far, by id. */
  readonly instructions: readonly Instruction[];
  /** Each is told of every routine of grain `statement` as soon as it is compiled. */
  readonly onCompiled: Set<(routine: Routine) => void>;
  /** The same code, started with other arguments or input. */
  withProcess(process: Process): Program;
  /** Sets up those of the library's variables that cannot wait until they are used. */
  prepare(machine: Machine): void;
  /** Compiles the functions of `userPackages` now, and returns them, with the generic ones called so far. */
  userRoutines(): readonly Routine[];
  /** The same for one file. */
  userRoutinesIn(file: SourceFile): readonly Routine[];
  /** Where a package-level variable lives on one machine. */
  global(machine: Machine, variable: Variable): Block;
  /** A package-level name of one of the program's packages. */
  libraryEntity(path: string, name: string): Entity | undefined;
  routineOf(entity: FunctionEntity): Routine;
  /** A routine of `count` parameters. It passes them, as one list, to the closure that it has captured. */
  gatherer(count: number): Routine;
  /** What an edit does, as part of an action of this goroutine. */
  assignmentFor(goroutine: Goroutine, edit: Edit): ((machine: Machine) => void) | { problem: string };
  runtimeType(type: Type): RuntimeType;
  /** A `runtime.Error` with this text. */
  runtimeErrorValue(text: string): InterfaceValue;
}

export type SelectClauseKind = 'send' | 'receive' | 'default';

/** What `reflect` needs compiled for types that are known only as the program runs. */
export interface DynamicCode {
  convert(machine: Machine, value: Value, from: Type, to: Type): Value;
  methodFunction(receiver: Type, member: Member): Closure;
  select(clauses: SelectClauseKind[]): Closure;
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
  /** The registers of a new frame, from its arguments and its receiver. The first call compiles the routine. */
  newRegisters: (...given: Value[]) => Value[] = registersOnceCompiled;
  /** Its calls and loop turns, counted until it is worth running directly. */
  uses = 0;
  /** See `direct-runs.ts`. The first call compiles the routine. */
  direct: DirectFunction = directOnceCompiled;
  /** The same for a machine that has a journal. */
  recordedDirect: DirectFunction = recordedDirectOnceCompiled;
  directLoop!: (header: Instruction, records: boolean) => DirectLoop;
  /** Call it when one of its instructions becomes watched, or ceases to be. */
  discardDirect!: () => void;
  /** Moves the parameters and results that escape into blocks. */
  prepare: ((registers: Value[], machine: Machine) => void) | undefined = undefined;
  variables: LocalVariable[] = [];
  /** The register with the deferred calls, or -1 if the function defers none. */
  deferRegister = -1;
  /** Runs the remaining deferred calls and returns. A recovered panic goes on from here. */
  epilogue: Instruction | undefined = undefined;
  /** Its grain is not `statement`: steps pass over it, and its caller answers for what it does. */
  readonly library: boolean;
  /** What it reads and writes belongs to the simulated kernel, where there are no data races. */
  unraced = false;
  /** It has a `range` over a function, whose body runs in a deeper frame. */
  rangesOverFunction = false;
  readonly package: Package | undefined;

  constructor(
    /** As Go's stack traces give it: `main.worker`, `main.(*Queue).Push`, `main.main.func1`. */
    readonly name: string,
    readonly site: Site,
    readonly grain: Grain,
    readonly parameterCount: number,
    readonly compile: (routine: Routine) => void,
    /** Absent for a routine that stands in no source, and that no stack shows. */
    owner?: Package,
  ) {
    this.library = grain !== 'statement';
    this.package = owner;
  }
}

function registersOnceCompiled(this: Routine, ...given: Value[]): Value[] {
  // Working out the arguments may have initialised a package, which may have called this very routine.
  if (this.entry === undefined) this.compile(this);
  return this.newRegisters(...given);
}

/** `given` are the parameters, and then the receiver or captures unless `captured` has them. */
export type DirectFunction = (
  machine: Machine,
  hostStackWords: number,
  captured: readonly Value[] | undefined,
  ...given: Value[]
) => Value;

/** It never returns from its routine, but stops when it leaves the loop. */
export type DirectLoop = (machine: Machine, hostStackWords: number, registers: readonly Value[]) => void;

function directOnceCompiled(this: Routine, ...values: Parameters<DirectFunction>): Value {
  if (this.entry === undefined) this.compile(this);
  return this.direct(...values);
}

function recordedDirectOnceCompiled(this: Routine, ...values: Parameters<DirectFunction>): Value {
  if (this.entry === undefined) this.compile(this);
  return this.recordedDirect(...values);
}

/** It is in scope within `variable.visible`. Its register holds `undefined` until it is declared. */
export interface LocalVariable {
  variable: Variable;
  /** In a generic function, with the type arguments put in. */
  type: Type;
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

/** Does the instruction's work, and perhaps that of those after it, and returns the one to run next. */
export type InstructionRun = (this: Instruction, registers: Value[], machine: Machine) => Instruction;

export class Instruction {
  next: Instruction = this;
  /** Where a branch goes if its condition is false, or a select if it takes `default`. */
  otherwise: Instruction = this;
  /** Its place among its routine's instructions. */
  index = 0;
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
    public run: InstructionRun = standStill,
  ) {}
}

function standStill(this: Instruction): Instruction {
  return this;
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
