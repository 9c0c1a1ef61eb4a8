// Source steps of one goroutine, in both directions.
import { ActionKind, DEFAULT_CASE } from '../machine/action';
import { NEVER } from '../machine/folds';
import type { Frame, Goroutine } from '../machine/goroutine';
import type { Journal } from '../machine/journal';
import type { Instruction } from '../machine/program';
import type { WayToAct } from '../machine/scheduler';
import type { Stretch } from '../machine/stretch';
import type { Run } from './run';
import type { Session } from './session';
import { hasPlainDepths, stepDepth, userDepth } from './stack';
import { frozenStop, hitStop, type Stop } from './stops';
import { MOVING_SLICE, recordingSlice, type Work } from './work';

/** What a step does about calls. */
export type StepKind = 'over' | 'into' | 'out';
export type Granularity = 'statement' | 'line' | 'action';

export interface SourceStep {
  goroutine: Goroutine;
  kind: StepKind;
  granularity: Granularity;
  /** It is also complete once the goroutine has returned from all the user's functions. */
  endsInLibrary?: boolean;
}

interface Goal {
  /** Whether a step is complete when its goroutine stands here. */
  isComplete: (at: Instruction, frame: Frame | undefined) => boolean;
  /** It never is in a frame deeper than this. */
  deepest: number;
}

// A goroutine that spins until another acts is never blocked, so after this many actions the others run too.
const PATIENCE = 1_000_000;
/** What a sign of spinning counts for: taking a select's `default`, or yielding. */
const POLL = 1000;

/** Behind the tip, replays the step and its causes. At the tip, runs it, and others only while it is blocked. */
export function* stepForward(session: Session, step: SourceStep): Work<Stop> {
  const { history } = session.run;
  const { id } = step.goroutine;
  // One that has already finished has no step to take, so the focus passes to one that has.
  if (!step.goroutine.frame)
    return session.endStop() ?? { ...stepStop(step.goroutine), goroutine: undefined };
  yield* session.hits.takeCensus();
  session.hits.waiting.delete(id);
  const goal = goalOf(step);
  const stop = yield* replayStep(session, step.goroutine, goal);
  if (stop) return stop;
  if (!step.goroutine.frame) return stepStop(step.goroutine);
  if (history.atTip) return session.endStop() ?? (yield* recordStep(session, step.goroutine, goal));
  return { reason: 'step', goroutine: id, description: 'At the end of its recording', endOfRecording: true };
}

/** Returns nothing if the goroutine's recorded actions run out first. */
function* replayStep(
  session: Session,
  goroutine: Goroutine,
  { isComplete, deepest }: Goal,
): Work<Stop | undefined> {
  const { run, hits } = session;
  const { history, journal } = run;
  const { id } = goroutine;
  const recorded = history.recordedBy(id);
  const isDull = (stretch: Stretch, holder: Journal): boolean =>
    stretch.shallowest > deepest && hits.isClear(stretch, holder);
  while (history.doneBy(id) < recorded) {
    let { frame } = goroutine;
    let action: number;
    let complete: boolean;
    let wasOpened: boolean;
    let index = history.doneBy(id);
    do {
      if (index % MOVING_SLICE === 0) yield;
      const first = history.actionAt(id, index) as number;
      action = history.stretches.skip(first, true, isDull);
      index += action - first + 1;
      if (action > first) yield;
      // Opening a stretch is quick only near the cut.
      const stretch = journal.stretchAt(action);
      wasOpened = stretch?.last === action && stretch.inner !== undefined;
      frame = journal.frameAfter(action, frame);
      complete = isComplete(journal.finish(action), frame);
    } while (!complete && index < recorded && !wasOpened && !hits.couldStop(action));
    yield* session.apply(yield* history.planner.move('forward', [action], session.order));
    if (history.doneBy(id) === index) hits.checkAfter(action, 'replay');
    const endedRun = action === history.recorded - 1 && run.machine.ending !== undefined;
    const stop = endedRun ? session.endStop() : stopAfterAction(session, goroutine, complete);
    if (stop) return stop;
    yield;
  }
  return undefined;
}

function* recordStep(session: Session, goroutine: Goroutine, { isComplete, deepest }: Goal): Work<Stop> {
  const { run } = session;
  const { history, machine } = run;
  const { id } = goroutine;
  const frozen = new Set([...session.frozen].filter((other) => other !== id));
  run.freezeOnly(frozen);
  let impatience = 0;
  let hasTriedByHand = false;
  const slice = recordingSlice(machine.program);
  for (let count = 1; ; count++) {
    if (count % slice === 0) yield;
    const first = machine.actionCount;
    const before = history.recordedBy(id);
    // Looking for a partner is slow among many goroutines, so it is done once for each wait.
    const moved =
      run.hasRoom() &&
      (impatience < PATIENCE
        ? computeWithin(run, goroutine, deepest, PATIENCE - impatience) ||
          advance(run, goroutine, !hasTriedByHand) ||
          run.step()
        : stepWithin(run, goroutine, deepest));
    if (machine.actionCount > first + 2) count = slice - 1;
    if (!moved) return session.endStop() ?? { ...frozenStop, goroutine: id };
    session.checkRecorded(first);
    if (machine.ending) return session.endStop() as Stop;
    hasTriedByHand = history.recordedBy(id) === before;
    if (hasTriedByHand) continue;
    const stop = stopAfterAction(session, goroutine, isComplete(goroutine.next, goroutine.frame));
    if (stop) {
      // A deadlock is left for the next step to run into, as it would be in Go.
      if (machine.alive.size === 0) run.noteStandstill();
      return (run.ending && session.endStop()) ?? stop;
    }
    impatience += machine.kind === ActionKind.Default || goroutine.runIndex < 0 ? POLL : 1;
    impatience += history.recordedBy(id) - before - 1;
  }
}

/** Performs up to `most` of the goroutine's actions in one go, if they only compute, and too deep to end the step. */
function computeWithin(run: Run, goroutine: Goroutine, deepest: number, most: number): boolean {
  const { machine, scheduler, pace } = run;
  const first = machine.actionCount;
  if ((goroutine.frame as Frame).depth <= deepest) return false;
  machine.stopDepth = deepest;
  const moved = scheduler.moveAhead(goroutine, Math.min(most, run.actionsAtOnce));
  machine.stopDepth = 0;
  pace.note(machine.actionCount - first);
  return moved;
}

/** The same for whichever goroutine the scheduler picks. */
function stepWithin(run: Run, goroutine: Goroutine, deepest: number): boolean {
  run.machine.stopDepth = Math.min(deepest, NEVER);
  const moved = run.step((goroutine.frame as Frame).depth > deepest);
  run.machine.stopDepth = 0;
  return moved;
}

/** Lets the goroutine act if it can without time passing. If not, it is parked, to be served in its turn. */
function advance({ scheduler }: Run, goroutine: Goroutine, byHand: boolean): boolean {
  const moves = byHand ? scheduler.moves(goroutine).filter(({ wakesAt }) => wakesAt === undefined) : [];
  if (moves.length === 0) return goroutine.runIndex >= 0 && scheduler.attempt(goroutine);
  scheduler.move(goroutine, chooseMove({ scheduler }, moves));
  return true;
}

/** As the scheduler would: any ready case, and `default` only if there is none. */
export function chooseMove({ scheduler }: Pick<Run, 'scheduler'>, moves: WayToAct[]): WayToAct {
  const cases = moves.filter(({ choice }) => choice !== DEFAULT_CASE).length;
  return moves[cases > 1 ? scheduler.strategy.chooseCase(cases) : 0];
}

/** Only the goroutine's own breakpoints end its step. Others' wait for the next Continue. */
function stopAfterAction({ hits }: Session, goroutine: Goroutine, complete: boolean): Stop | undefined {
  const hit = hits.waiting.size > 0 ? hits.take(goroutine.id) : undefined;
  if (hit && (!complete || hit.description)) return hitStop(hit);
  return complete ? stepStop(goroutine) : undefined;
}

export function stepStop({ id, frame }: Goroutine): Stop {
  return { reason: 'step', goroutine: id, description: frame ? undefined : `Goroutine ${id} has finished` };
}

function goalOf({ goroutine, kind, granularity, endsInLibrary }: SourceStep): Goal {
  const depth = userDepth(goroutine.frame);
  const { frame: home, site: from } = goroutine;
  const staysOutOfCalls = kind === 'out' || (kind === 'over' && granularity !== 'action');
  const deepest = staysOutOfCalls && hasPlainDepths(home) ? depth - Number(kind === 'out') : Infinity;
  const isComplete: Goal['isComplete'] = ({ library, statement }, frame) => {
    if (frame === undefined || (granularity === 'action' && kind !== 'out')) return true;
    if (library) return endsInLibrary === true && userDepth(frame) === Infinity;
    const here = stepDepth(frame);
    if (here < depth) return true;
    if (statement === undefined || kind === 'out' || (kind === 'over' && here > depth)) return false;
    return (
      granularity !== 'line' ||
      !isSameCall(frame, home) ||
      statement.line !== from.line ||
      statement.start <= from.start
    );
  };
  return { isComplete, deepest };
}

/** Running a stretch again makes copies of its frames. */
function isSameCall(one: Frame, other: Frame | undefined): boolean {
  return one.born === other?.born && one.depth === other.depth;
}

/** How many of the goroutine's actions are done at the start of its last step. */
export function* startOfLastStep(
  { history, journal }: Run,
  { goroutine, kind, granularity }: SourceStep,
): Work<number> {
  const { id } = goroutine;
  let index = history.doneBy(id);
  if (granularity === 'action') return index - 1;
  let { frame } = goroutine;
  let deepest = kind === 'out' ? userDepth(frame) - 1 : userDepth(frame);
  let found: { index: number; frame: Frame; line: number; start: number } | undefined;
  const skipsCalls = kind !== 'into' && hasPlainDepths(frame);
  const isDull = ({ shallowest }: Stretch): boolean => skipsCalls && shallowest > deepest;
  while (--index >= 0) {
    if (index % MOVING_SLICE === MOVING_SLICE - 1) yield;
    const action = history.actionAt(id, index) as number;
    const next = history.stretches.skip(action, false, isDull);
    if (next < action) {
      index -= action - next - 1;
      frame = journal.frameBefore(next + 1, frame);
      continue;
    }
    const before = journal.frameBefore(action, frame) as Frame;
    frame = before;
    // Once out of a call, it goes over the statement's earlier ones.
    const depth = stepDepth(before);
    deepest = Math.min(deepest, depth);
    const { statement } = journal.start(action);
    if (!statement || (kind !== 'into' && depth > deepest)) continue;
    const { line, start } = statement;
    if (granularity === 'statement') return index;
    if (found && (!isSameCall(before, found.frame) || line !== found.line || start >= found.start)) break;
    found = { index, frame: before, line, start };
  }
  return found?.index ?? 0;
}
