import type { History, Plan } from '../history/history';
import type { Program } from '../machine/program';

/**
 * Something that may take long, and so yields after each small slice. Whoever drives it may throw `Interrupted`
 * into it there, and it then leaves the session at a cut that a schedule reaches.
 */
export type Work<Result = void> = Generator<void, Result, void>;

export class Interrupted {}

/** Recorded actions are only moved or looked at. */
export const MOVING_SLICE = 4096;

/** New actions run the program, and one in Go's library can be thousands of turns of a loop. */
export function recordingSlice({ library }: Program): number {
  return library === 'go' ? 4 : 128;
}

export function* applyPlan(history: History, plan: Plan): Work {
  const move = history.start(plan);
  try {
    while (!move.advance(MOVING_SLICE)) yield;
  } finally {
    move.stop();
  }
}
