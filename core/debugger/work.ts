import type { History, Plan } from '../history/history';

/**
 * Something that may take long, and so yields after each small slice. Whoever drives it may throw `Interrupted`
 * into it there, and it then leaves the session at a cut that a schedule reaches.
 */
export type Work<Result = void> = Generator<void, Result, void>;

export class Interrupted {}

/** New actions run the program, and one can be slow. Recorded ones are only moved or looked at. */
export const RECORDING_SLICE = 128;
export const MOVING_SLICE = 4096;

export function* applyPlan(history: History, plan: Plan): Work {
  const move = history.start(plan);
  try {
    while (!move.advance(MOVING_SLICE)) yield;
  } finally {
    move.stop();
  }
}
