/** Long work that yields every few milliseconds, so that whoever drives it can report progress or give up. */
export type Sliced<Result> = Generator<void, Result>;

/** Does all of the work now. */
export function finish<Result>(work: Sliced<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** About how many nodes of a graph are a millisecond's work. */
export const STEPS_PER_SLICE = 8192;
