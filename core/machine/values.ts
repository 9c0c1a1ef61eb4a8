import type { Type } from '../language/types';
import type { Channel } from './channel';
import type { Routine } from './program';
import type { RuntimeType } from './runtime-type';
import type { WaitQueue } from './wait-queue';

/**
 * A Go value. `null` is every nil. A string holds one byte in each character. A struct or array is the flat
 * list of its scalar cells (see `layout.ts`), and several results are a list of values; neither list is ever
 * changed. Other objects are the machine's own, kept in registers. A map is a `Block` (see `maps.ts`).
 */
export type Value =
  | Integer
  | boolean
  | string
  | null
  | undefined
  | Complex
  | Pointer
  | Slice
  | Block
  | Channel
  | Closure
  | InterfaceValue
  | Value[]
  | object;

/** A number wherever that is exact, and a bigint only beyond, so `===` compares integers. */
export type Integer = number | bigint;

export class Complex {
  constructor(
    readonly real: number,
    readonly imaginary: number,
  ) {}
}

/** One allocation: a variable that escapes, or the array behind a slice. */
export class Block {
  /** The observer's notes on who has touched the cells. */
  shadow: unknown = undefined;
  /** Goroutines parked on a lock or counter in this block, by its offset. */
  waiters: Map<number, WaitQueue> | undefined = undefined;
  /** Tells blocks apart in map keys and printed addresses; zero until one is needed. */
  identity = 0;
  // The journal's notes: see `Stamped`.
  stamp = 0;
  stampedCells = 0;
  stamps: Int32Array | undefined = undefined;

  constructor(
    readonly cells: Value[],
    /** The number of the action that made it. */
    readonly born: number,
    /** If known, the block is a row of values of this type. Only `unsafe` needs it. */
    public type: Type | undefined = undefined,
  ) {}
}

export class Pointer {
  readonly offset: number;

  constructor(
    readonly block: Block,
    offset: number,
  ) {
    this.offset = unboxed(offset);
  }
}

export class Slice {
  /** In cells; the length and capacity are in elements. */
  readonly offset: number;
  readonly length: number;
  readonly capacity: number;

  constructor(
    readonly block: Block,
    offset: number,
    length: number,
    capacity: number,
  ) {
    this.offset = unboxed(offset);
    this.length = unboxed(length);
    this.capacity = unboxed(capacity);
  }
}

/**
 * The same number, in the host's form for small integers if it fits. Once one object has a field in the other form, the
 * host allocates that field apart in every object of the class.
 */
function unboxed(integer: number): number {
  return (integer | 0) === integer ? integer | 0 : integer;
}

export class Closure {
  constructor(
    readonly routine: Routine,
    /** The variables that a function literal uses, or a method's receiver. */
    readonly captured: readonly Value[],
  ) {}
}

/** An interface that is not nil. */
export class InterfaceValue {
  constructor(
    readonly type: RuntimeType,
    readonly value: Value,
  ) {}
}
