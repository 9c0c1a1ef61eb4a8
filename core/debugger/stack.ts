import { goroutineName } from '../explore/goroutine-name';
import { stackOf, type Frame, type Goroutine, type StackEntry } from '../machine/goroutine';
import type { Routine, Site } from '../machine/program';
import type { Run } from './run';
import { withoutFolders } from './wording';

export interface StackFrame {
  goroutine: number;
  name: string;
  site: Site;
  /** Absent for the one that stands in for a goroutine with no function to show. */
  frame: Frame | undefined;
}

export interface StackPage {
  start: number;
  count: number;
  /** The stop is at a failure, so a goroutine that has just raced or failed its test is shown doing that. */
  showsFailure: boolean;
}

/** Deeper than this, counting the frames to show would slow every step. */
const MOST_FRAMES_COUNTED = 10_000;

/** Innermost first, without revGo's own functions. For a very deep stack, `total` may count those too. */
export function stackPage(
  run: Run,
  goroutine: Goroutine,
  { start, count, showsFailure }: StackPage,
): { total: number; frames: StackFrame[] } {
  const frames: StackFrame[] = [];
  let total = 0;
  for (const { frame, site } of (showsFailure && stackOfFailure(run, goroutine)) || stackAtRest(goroutine)) {
    if (frames.length === count && frame.depth > MOST_FRAMES_COUNTED)
      return { total: total + frame.depth, frames };
    if (!isShown(frame.routine) || total++ < start || frames.length === count) continue;
    frames.push({ goroutine: goroutine.id, name: withoutFolders(frame.routine.name), site, frame });
  }
  return total > 0 ? { total, frames } : { total: 1, frames: start === 0 ? [standIn(run, goroutine)] : [] };
}

/** The `stepDepth` of the innermost frame of the user's, or `Infinity` if there is none. */
export function userDepth(innermost: Frame | undefined): number {
  let frame = innermost;
  while (frame?.routine.library) frame = frame.caller;
  return frame ? stepDepth(frame) : Infinity;
}

/**
 * How deep a frame is for stepping. The body of `for v := range seq` is a function that `seq` calls, but to the user
 * it is part of the function that has the loop, and `seq` is the call to step over.
 */
export function stepDepth(frame: Frame): number {
  const { name } = frame.routine;
  const suffix = name.lastIndexOf('-range');
  if (suffix < 0 || !/^-range\d+$/.test(name.slice(suffix))) return frame.depth;
  const enclosing = name.replace(/(-range\d+)+$/, '');
  let { caller } = frame;
  while (caller && caller.routine.name !== enclosing) caller = caller.caller;
  return (caller ?? frame).depth;
}

/** Whether a frame's depth alone can show that it is deeper than these for stepping. */
export function hasPlainDepths(innermost: Frame | undefined): boolean {
  for (let frame = innermost; frame; frame = frame.caller) if (frame.routine.rangesOverFunction) return false;
  return true;
}

function isShown({ grain, package: owner }: Routine): boolean {
  return grain === 'statement' || (grain === 'synchronisation' && owner !== undefined);
}

function* stackAtRest(goroutine: Goroutine): Generator<StackEntry> {
  for (const { frame, site } of stackOf(goroutine))
    yield { frame, site: (frame === goroutine.frame && goroutine.next.statement) || site };
}

/** The stack in which the goroutine's last done action began, if that action is a race or fails a test. */
function stackOfFailure({ failure, history, journal }: Run, goroutine: Goroutine): StackEntry[] | undefined {
  const last = history.actionAt(goroutine.id, history.doneBy(goroutine.id) - 1);
  const isPassed = failure?.kind === 'race' || failure?.kind === 'test';
  if (!isPassed || last === undefined || !failure.actions.includes(last)) return undefined;
  const entries: StackEntry[] = [];
  const start = journal.start(last);
  let site = start.library ? start.site : journal.site(last);
  for (let frame = journal.frameBefore(last, goroutine.frame); frame; frame = frame.caller) {
    entries.push({ frame, site });
    site = frame.call.site;
  }
  return entries;
}

/** Shows where a goroutine finished or failed its test, or what started one that is inside the library. */
function standIn(run: Run, goroutine: Goroutine): StackFrame {
  const { history, journal, failure } = run;
  const { id } = goroutine;
  const name = goroutineName(history, goroutine);
  if (goroutine.frame) return { goroutine: id, name, site: goroutine.site, frame: undefined };
  const failed = failure?.kind === 'test' && failure.goroutines[0] === id ? failure.actions[0] : undefined;
  const last = failed ?? history.actionAt(id, history.doneBy(id) - 1);
  const site = last === undefined ? goroutine.spawnSite : journal.site(last);
  return { goroutine: id, name: `${name} (finished)`, site, frame: undefined };
}
