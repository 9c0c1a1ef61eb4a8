import type { Branch, History } from '../history/history';
import { refusals } from './refusals';
import type { KnownOutcome, Run } from './run';
import { recordingSlice, type Work } from './work';

const SLICES_BETWEEN_MEMORY_CHECKS = 256;

/** Runs the done actions on a fresh machine. Until that is over, both recordings are in memory. */
export function* makeBranch({ history, machine }: Run, seed: number | undefined): Work<Branch> {
  // A search runs on after `main` to find leaks. A branch from before that ends as any run does.
  const outliveMain = machine.options.outliveMain && machine.main.frame === undefined;
  const branch = history.branch({ seed, outliveMain });
  for (let slices = 1; !advance(branch); slices++) {
    if (slices % SLICES_BETWEEN_MEMORY_CHECKS === 0 && machine.options.isMemoryExhausted?.()) {
      throw refusals.noRoomToBranch();
    }
    yield;
  }
  return branch;
}

function advance(branch: Branch): boolean {
  try {
    return branch.advance(recordingSlice(branch.history.machine.program));
  } catch (error) {
    throw refusals.cannotBranch((error as Error).message);
  }
}

/** A limit that ended a trace need not end its branch. */
export function playedOfBranch(old: Run, branched: History): KnownOutcome {
  return {
    ending: old.ending?.kind === 'limit' ? undefined : old.ending,
    failure: failureAfterBranch(old, branched),
  };
}

/** A race is found only by a search, so a branch that keeps both accesses must keep the finding. */
function failureAfterBranch({ failure, history }: Run, branched: History): Run['failure'] {
  if (failure?.kind !== 'race' || !failure.actions.every((action) => history.isDone(action)))
    return undefined;
  return {
    ...failure,
    actions: failure.actions.map((action) => branched.find(history.idOf(action)) as number),
  };
}
