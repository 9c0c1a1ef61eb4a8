import { goroutineName } from '../explore/goroutine-name';
import { stackOf, type Frame, type Goroutine } from '../machine/goroutine';
import type { Site } from '../machine/program';
import type { Run } from './run';

export interface StackFrame {
  name: string;
  site: Site;
  /** Absent for the one that stands in for a goroutine with no function of the user's under way. */
  frame: Frame | undefined;
}

/** Deeper than this, counting the user's frames would slow every step. */
const MOST_FRAMES_COUNTED = 10_000;

/** The user's frames, innermost first. For a very deep stack, `total` may count the library's too. */
export function stackPage(
  run: Run,
  goroutine: Goroutine,
  start: number,
  count: number,
): { total: number; frames: StackFrame[] } {
  const frames: StackFrame[] = [];
  let total = 0;
  for (const { frame, site } of stackOf(goroutine)) {
    if (frames.length === count && frame.depth > MOST_FRAMES_COUNTED)
      return { total: total + frame.depth, frames };
    if (frame.routine.library || total++ < start || frames.length === count) continue;
    const { statement } = goroutine.next;
    frames.push({ name: frame.routine.name, site: (frame === goroutine.frame && statement) || site, frame });
  }
  return total > 0 ? { total, frames } : { total: 1, frames: start === 0 ? [standIn(run, goroutine)] : [] };
}

/** The depth of the innermost frame of the user's, or `Infinity` if there is none. */
export function userDepth(innermost: Frame | undefined): number {
  let frame = innermost;
  while (frame?.routine.library) frame = frame.caller;
  return frame?.depth ?? Infinity;
}

/** Shows where a goroutine finished or failed its test, or what started one that is inside the library. */
function standIn(run: Run, goroutine: Goroutine): StackFrame {
  const { history, journal, failure } = run;
  const { id } = goroutine;
  const name = goroutineName(history, goroutine);
  if (goroutine.frame) return { name, site: goroutine.site, frame: undefined };
  const failed = failure?.kind === 'test' && failure.goroutines[0] === id ? failure.actions[0] : undefined;
  const last = failed ?? history.actionAt(id, history.doneBy(id) - 1);
  const site = last === undefined ? goroutine.spawnSite : journal.site(last);
  return { name: `${name} (finished)`, site, frame: undefined };
}
