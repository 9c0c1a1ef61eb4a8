// Exactly one action of one goroutine, with the select case that the user chooses.
import type { Goroutine } from '../machine/goroutine';
import { choiceOfClause } from '../machine/waits';
import { selectAt, waitsOn } from './goroutines';
import { refusals } from './refusals';
import type { Session } from './session';
import { chooseMove } from './stepping';

/** Returns the action. It is replayed if it is recorded, and otherwise needs the tip. */
export function performByHand(session: Session, goroutine: Goroutine, clause: number | undefined): number {
  const { history } = session.run;
  const { id } = goroutine;
  if (!goroutine.frame) throw refusals.finished(id);
  const index = history.doneBy(id);
  const recorded = history.actionAt(id, index);
  const choice = clause === undefined ? undefined : choiceAt(goroutine, clause);
  if (recorded === undefined) recordAction(session, goroutine, choice, clause);
  else replayAction(session, recorded, choice);
  return history.actionAt(id, index) as number;
}

function choiceAt(goroutine: Goroutine, clause: number): number {
  const select = selectAt(goroutine);
  if (!select) throw refusals.notAtSelect(goroutine.id);
  const clauses = select.cases.length + (select.defaultClause >= 0 ? 1 : 0);
  if (clause >= clauses) throw refusals.unknownCase(clause, clauses);
  return choiceOfClause(select, clause);
}

function replayAction(
  { run: { history, journal }, order }: Session,
  action: number,
  choice: number | undefined,
): void {
  const id = history.idOf(action);
  if (choice !== undefined && choice !== journal.decision(action).choice)
    throw refusals.otherCaseRecorded(id);
  const plan = history.planReplay([action], order);
  const isHandover = journal.isHandover(action) || (action > 0 && journal.isHandover(action - 1));
  if (plan.moved > (isHandover ? 2 : 1)) throw refusals.needsCauses(id);
  history.apply(plan);
}

function recordAction(
  session: Session,
  goroutine: Goroutine,
  choice: number | undefined,
  clause: number | undefined,
): void {
  const { run } = session;
  const { history, scheduler, machine } = run;
  const { id } = goroutine;
  if (!history.atTip) throw refusals.pastRecording(id);
  if (machine.ending || !run.hasRoom())
    throw refusals.ended(run.limit ?? `${session.endStop()?.description}.`);
  run.freezeOnly(session.frozen);
  const moves = scheduler.moves(goroutine).filter((move) => choice === undefined || move.choice === choice);
  if (moves.length === 0) {
    throw clause === undefined
      ? refusals.blocked(id, waitsOn(run, goroutine) ?? 'waiting')
      : refusals.caseNotReady(clause);
  }
  const first = machine.actionCount;
  scheduler.move(goroutine, chooseMove(run, moves));
  session.checkRecorded(first);
  run.noteStandstill();
}
