// What an instruction does, as the compiler hands it to the two generators.
import type { Instruction, Routine, InstructionRun } from '../machine/program';
import type { Code } from './code';

export type Body =
  /** A statement. The instruction goes on to its `next`. */
  | { kind: 'perform'; code: Code; needs?: Need }
  /** A condition, which chooses between `next` and `otherwise`. */
  | { kind: 'branch'; code: Code }
  | CallBody
  /** The result, if there is one. */
  | { kind: 'return'; code: Code | undefined }
  /** An expression that gives the instruction to run next, which may be in another frame. */
  | { kind: 'transfer'; code: Code }
  /** The machine has the code for it. While `isIdle` holds, that only goes on to `otherwise`. */
  | { kind: 'machine'; run: InstructionRun; isIdle?: Code };

/**
 * What a direct function keeps to itself, and must first hand to the machine. `action`: the number of the action and
 * what it holds. `frames`: those too, so the instruction is left to the stepwise function.
 */
export type Need = 'action' | 'frames';

export interface CallBody {
  kind: 'call';
  /** An expression that is evaluated before the arguments. It gives something with `newRegisters` and `direct`. */
  routine: Code;
  /** What a closure has captured, or `undefined`. It can be read once `routine` has been evaluated. */
  captured: Code | undefined;
  /** The parameters, and then the receiver if `captured` does not hold it. */
  given: Code;
}

/** One routine's instructions, and what is known of its registers. */
export interface RoutineListing {
  routine: Routine;
  /** By the index of the instruction. */
  bodies: readonly Body[];
  registerCount: number;
  /** The parameters, and the receiver or captures. */
  givenCount: number;
  /** Does what `routine.prepare` does. */
  prologue: readonly Code[];
  /** Those that hold nothing of use when a loop comes round to this instruction. */
  deadRegistersAt(header: Instruction): number[];
}
