import { limitReached } from './endings';
import type { Machine } from './machine';

/** What one run may use. Going past one ends the run with a `limit` ending. */
export const limits = {
  callDepth: 1_000_000,
  /** Alive at once. */
  goroutines: 1_000_000,
  /** Scalar values in one allocation, and messages in one channel. */
  cells: 2 ** 25,
  stringBytes: 2 ** 26,
  /** In a journal, an action's number must fit in 31 bits. */
  recordedActions: 2_000_000_000,
} as const;

/** After this many loop turns in one action, code of grain `synchronisation` lets others run. */
export const TURNS_PER_ACTION = 10_000;

/** Call it before building a string of this many bytes. */
export function reserveString(machine: Machine, length: number): void {
  if (length > limits.stringBytes)
    throw limitReached(`a string would be longer than ${limits.stringBytes} bytes`);
  machine.account(length);
}
