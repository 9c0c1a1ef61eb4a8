import type { Cut, SavedCut } from './cut';
import type { Detours } from './detours';
import { Shift } from './moves';

const ACTIONS_PER_SLICE = 4096;

/**
 * Does work that looks into one stretch after another, which is quick only if the cut follows. So after each look,
 * what that stretch depends on may have been redone, or what depends on it undone. In the end the cut comes home.
 */
export function* tour<Result>(
  cut: Cut,
  detours: Detours,
  work: Generator<void, Result>,
): Generator<void, Result, void> {
  const release = detours.opener.hold();
  let home: SavedCut | undefined;
  try {
    for (;;) {
      const step = detours.straying(
        () => (home ??= cut.save()),
        () => work.next(),
      );
      if (step.done) return step.value;
      yield;
    }
  } finally {
    const lanes = home ? cut.recording.lanes : [];
    const shift = new Shift(
      cut,
      lanes.flatMap(({ id, done }) => [{ id, from: done, to: home?.get(id) ?? 0 }]),
    );
    try {
      while (!shift.advance(ACTIONS_PER_SLICE)) yield;
    } finally {
      shift.advance(Infinity);
      release();
    }
  }
}
