import type { Program } from '../machine/program';

export { finish, type Sliced } from '../history/sliced';

export const ACTIONS_PER_SLICE = 10_000;

/** One action in Go's library or a dependency can be thousands of turns of a loop. */
export function stepsPerSlice({ library }: Program): number {
  return library === 'go' ? 50 : ACTIONS_PER_SLICE;
}
