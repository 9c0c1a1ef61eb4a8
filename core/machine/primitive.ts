import type { FunctionEntity } from '../language/entities';
import type { ActionKind } from './action';
import type { Bubble } from './bubble';
import type { Goroutine } from './goroutine';
import type { Machine } from './machine';
import type { Program } from './program';
import type { Closure, Integer, Value } from './values';
import type { WaitQueue } from './wait-queue';

/**
 * A library function that is declared without a body. It makes every change through the machine, which keeps
 * it reversible, and fails by throwing something from `endings.ts`.
 */
export interface Primitive {
  /** A method's receiver is the first argument. Several results are returned as a list. */
  run: PrimitiveRun;
  /** It looks at the frames of the goroutine that calls it. */
  readsStack?: boolean;
  /** Makes it an operation, of which an action holds at most one, and gives that action its kind. */
  kind?: ActionKind;
  /** Like an operation, except in opaque code, which it leaves unbroken. */
  atomic?: boolean;
  blocker?: Blocker;
  /** `run` returns a `GoCall`, which is then made. Its result is the primitive's. */
  calls?: boolean;
}

/** Generated code calls `compute` or `perform` instead, if there is one, which saves it making a list. */
export interface PrimitiveRun {
  (machine: Machine, values: Value[]): Value;
  compute?: (...values: never) => Value;
  perform?: (machine: Machine, ...values: never) => Value | void;
}

/** Makes a primitive for one instance of a generic function or method, whose `type` has no type parameter. */
export type GenericPrimitive = (instance: FunctionEntity, program: Program) => Primitive;

export interface GoCall {
  closure: Closure | null;
  values: Value[];
}

/** Says when a primitive can run. It changes nothing and tells no observer; if it throws, `run` is tried. */
export interface Blocker {
  /** As in Go's stack traces: `sync.Mutex.Lock`, `sleep`. */
  reason: string;
  /** Whether it can run whatever the time. */
  isReady(values: Value[], goroutine: Goroutine): boolean;
  /** Where it parks. Whoever may have made it ready signals this queue, whose waiters all need the same. */
  queue?(values: Value[], goroutine: Goroutine): WaitQueue;
  /** The clock reading from which it can run in any case, if there is one. */
  deadline?(values: Value[], goroutine: Goroutine, machine: Machine): number | undefined;
  /** The clock does not jump ahead to its deadline unless someone else is asleep too. */
  passive?: boolean;
  /** Whether only the bubble's own goroutines, or its clock, can make it ready. See `bubble.ts`. */
  isDurable?: (values: Value[], bubble: Bubble) => boolean;
  /** The reading of the bubble's clock that makes it ready. */
  bubbleDeadline?(values: Value[]): Integer;
  /** Whether Go lets others get in ahead of it once it is ready, as it does at a mutex and not at a channel. */
  mayBeLate?(values: Value[], goroutine: Goroutine): boolean;
  /** The goroutine that holds what it waits for, if that is known. */
  holder?(values: Value[]): number | undefined;
}
