// Continue and Reverse Continue.
import type { Rewind, SavedCut } from '../history/history';
import type { Trap } from './breakpoints';
import type { Hit } from './hits';
import type { Session } from './session';
import { failureStop, frozenStop, hitStop, type Stop } from './stops';
import { MOVING_SLICE, recordingSlice, type Work } from './work';

/** Replays in recorded order, and past the tip records, until a breakpoint or the end. */
export function* continueForward(session: Session, stopsAtTip = false): Work<Stop> {
  const { run, hits } = session;
  const { history } = run;
  const unseen = hits.unseen();
  const startedBehind = !history.atTip;
  const hadFailed = failureStop(run) !== undefined;
  for (;;) {
    yield* hits.takeCensus();
    const failedTest = !hadFailed && !run.ending && failingAction(session) !== undefined && failureStop(run);
    if (failedTest) return failedTest;
    const hit = hits.take();
    if (hit) return hitStop(hit);
    if (!history.atTip) {
      if (!(yield* replay(session, unseen))) return frozenStop;
      continue;
    }
    const end = session.endStop() ?? (startedBehind || stopsAtTip ? failureStop(run) : undefined);
    if (end) return end;
    if (stopsAtTip) return { reason: 'pause', description: 'Paused at the end of the trace' };
    // One that is blocked is already inside its statement, as it would be in Go.
    for (const id of unseen) {
      if (!session.frozen.has(id) && !session.waiters().isBlocked(run.goroutine(id))) hits.checkStanding(id);
    }
    unseen.clear();
    if (!(yield* record(session)) && !session.endStop() && hits.waiting.size === 0) return frozenStop;
  }
}

/** The action that fails a test, if the user wants to stop there. */
function failingAction({ run: { failure }, filters }: Session): number | undefined {
  return failure?.kind === 'test' && filters.has('test') ? failure.actions[0] : undefined;
}

/** Returns false if all that is left needs a frozen goroutine. */
function* replay(session: Session, unseen: Set<number>): Work<boolean> {
  const { run, hits, breakpoints } = session;
  const { history, journal } = run;
  const failing = failingAction(session);
  const replaying = history.replayInOrder(session.order, [...session.frozen]);
  try {
    for (let count = 1; hits.waiting.size === 0; count++) {
      const action = replaying.peek();
      if (action === undefined) return history.atTip;
      let last = journal.isHandover(action) ? action + 1 : action;
      for (let next = action; next <= last && unseen.size > 0; next++) {
        if (unseen.delete(journal.goroutine(next))) hits.checkStanding(journal.goroutine(next));
      }
      if (hits.waiting.size > 0) break;
      const clear = hits.skip(action, true);
      const first = replaying.step(
        failing !== undefined && failing >= action ? Math.min(clear, failing) : clear,
      ) as number;
      last = Math.max(last, first);
      for (let next = first; next <= last && breakpoints.all.length > 0; next++)
        hits.checkAfter(next, 'replay');
      if (failing === first || failing === last) break;
      if (count % MOVING_SLICE !== 0 && first === action) continue;
      yield;
      if (hits.needCensus) break;
    }
    return true;
  } finally {
    session.noteWidening(replaying.stop());
  }
}

/** Returns false if nothing more can be recorded. */
function* record(session: Session): Work<boolean> {
  const { run, hits } = session;
  const { failure } = run;
  while (hits.waiting.size === 0 && !hits.needCensus && run.failure === failure) {
    run.freezeOnly(session.frozen);
    if (!recordSlice(session)) return false;
    if (hits.waiting.size === 0 && run.failure === failure) yield;
  }
  return true;
}

function recordSlice(session: Session): boolean {
  const { run, hits } = session;
  const { machine } = run;
  const isWatching = session.breakpoints.watches.length > 0;
  const watchesTests = session.filters.has('test');
  for (let left = recordingSlice(machine.program); left > 0; left--) {
    const first = machine.actionCount;
    if (machine.ending !== undefined || !run.hasRoom() || !run.step(true)) return false;
    if (machine.actionCount > first + 2) left = 0;
    const hasFailed = watchesTests && run.takeNewTestFailure();
    if (!run.hasArrival && !isWatching && !hasFailed) continue;
    session.checkRecorded(first);
    if (hits.waiting.size > 0 || hasFailed) break;
  }
  return true;
}

/** Rolls back the latest done action that hits a breakpoint, with its consequences, or else everything. */
export function* continueBackward(session: Session): Work<Stop> {
  const { history } = session.run;
  yield* session.hits.takeCensus();
  session.hits.forget();
  const found = session.breakpoints.all.length > 0 ? yield* findLatestHit(session) : undefined;
  if (!found) return yield* rewindToEntry(session);
  if (found.home) yield* session.apply(yield* history.planner.toCut(found.home));
  yield* session.apply(yield* history.planner.move('back', [found.action], session.order));
  return hitStop(found.hit);
}

/** Unlike a plan, this starts at once, so a pause is heard at once. */
function* rewindToEntry(session: Session): Work<Stop> {
  const { history, journal } = session.run;
  const entry = yield* entryOf(session);
  const rewind = history.rewindInOrder(session.order);
  try {
    yield* rewindTo(rewind, entry);
  } finally {
    session.noteWidening(rewind.stop());
  }
  return { reason: 'entry', goroutine: entry > 0 ? journal.goroutine(entry) : 1 };
}

/** Undoes every done action from this position on. */
function* rewindTo(rewind: Rewind, position: number): Work {
  for (let work = 0; (rewind.peek() ?? -1) >= position;) {
    if ((work += rewind.step(position)) < MOVING_SLICE) continue;
    work = 0;
    yield;
  }
}

/** The position of the first action that the user can care about. On Go's library, that is their first statement. */
function* entryOf({ program, run: { journal } }: Session): Work<number> {
  for (let action = 0; program.library === 'go' && action < journal.length; action++) {
    if (journal.start(action).statement) return action;
    if (action % MOVING_SLICE === 0) yield;
  }
  return 0;
}

/** Only a condition, a logpoint or a stretch makes it move the cut. If it has, `home` is the cut at which it started. */
function* findLatestHit({
  run,
  hits,
  breakpoints,
  order,
}: Session): Work<{ action: number; hit: Hit; home?: SavedCut } | undefined> {
  const { history, journal } = run;
  let home: SavedCut | undefined;
  let rewind: Rewind | undefined;
  function* undoFrom(position: number): Work {
    home ??= history.saveCut();
    rewind ??= history.rewindInOrder(order);
    yield* rewindTo(rewind, position);
  }
  try {
    let wasDone = false;
    for (let action = history.recorded - 1; action >= 0; action--) {
      if (action % MOVING_SLICE === 0) yield;
      const stretch = journal.stretchAt(action);
      if (stretch !== undefined) {
        const id = stretch.goroutine.id;
        const lastDone = history.actionAt(id, history.doneBy(id) - 1) ?? -1;
        action = Math.min(action, Math.max(lastDone, stretch.first - 1));
        const isOpened = action >= stretch.first && !hits.isClear(stretch, journal);
        if (isOpened && stretch.inner === undefined) yield* undoFrom(stretch.last + 1);
        const next = action < stretch.first ? action : hits.skip(action, false);
        if (next < action || next < stretch.first) {
          action = next + 1;
          yield;
          continue;
        }
      }
      // Undoing a handover's receive has undone its send too.
      wasDone = journal.isHandover(action) ? wasDone : history.isDone(action);
      if (!wasDone) continue;
      const id = journal.goroutine(action);
      for (const watch of hits.watchesOf(action)) {
        if (hits.needsState(watch, action, id)) yield* undoFrom(action + 1);
        hits.spring(watch, run.goroutine(id), action, 'replay');
      }
      const start = journal.start(action);
      if (start.watched) {
        const arrival = history.actionAt(id, history.indexOf(action) - 1) ?? history.spawnOf(id) ?? -1;
        for (const trap of breakpoints.trapsAt[start.id] as Trap[]) {
          if (hits.needsState(trap, arrival, id)) yield* undoFrom(action);
          hits.spring(trap, run.goroutine(id), arrival, 'replay');
        }
      }
      if (hits.waiting.size === 0) continue;
      const hit = hits.waiting.get(id) as Hit;
      hits.forget();
      return { action, hit, home };
    }
    return undefined;
  } finally {
    rewind?.stop();
  }
}
