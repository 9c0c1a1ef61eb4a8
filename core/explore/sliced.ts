import type { Program } from '../machine/program';

/** Long work that yields every few milliseconds, so that whoever drives it can report progress or give up. */
export type Sliced<Result> = Generator<void, Result>;

export const ACTIONS_PER_SLICE = 10_000;

/** One action in Go's library or a dependency can be thousands of turns of a loop. */
export function stepsPerSlice({ library }: Program): number {
  return library === 'go' ? 50 : ACTIONS_PER_SLICE;
}

/** Does all of the work now. */
export function finish<Result>(work: Sliced<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
