// Set Value. An edit is an action of the goroutine whose frame it names, so it is rolled back, replayed and saved.
import { stackOf } from '../machine/goroutine';
import type { Edit } from '../machine/intervention';
import { failureText } from './expressions';
import { Refusal, refusals } from './refusals';
import { Rehearsal } from './rehearsal';
import type { Session } from './session';
import type { StackFrame } from './stack';

export interface PlannedEdit {
  goroutine: number;
  edit: Edit;
}

/** With no frame, the names are the package's and the goroutine is the one in focus. */
export function editIn(
  session: Session,
  at: StackFrame | undefined,
  target: string,
  value: string,
): PlannedEdit {
  const goroutine = at?.goroutine ?? session.focus;
  const isLive =
    !at?.frame || [...stackOf(session.existing(goroutine))].some(({ frame }) => frame === at.frame);
  if (!isLive) throw refusals.cannotEvaluate('this function has already returned');
  const [depth, offset] = at?.frame ? [at.frame.depth, at.site.start] : [0, 0];
  return { goroutine, edit: { kind: 'edit', depth, offset, target, value } };
}

/** Refuses an edit that would fail, which as an action would end the run. */
export function checkEdit(session: Session, { goroutine, edit }: PlannedEdit): void {
  const { machine } = session.run;
  const performer = session.existing(goroutine);
  if (!performer.frame) throw refusals.finished(goroutine);
  const assign = machine.program.assignmentFor(performer, edit);
  if (typeof assign !== 'function') throw refusals.cannotEvaluate(assign.problem);
  try {
    new Rehearsal(machine, machine.clock).attempt(assign);
  } catch (thrown) {
    throw thrown instanceof Refusal ? thrown : refusals.cannotEvaluate(failureText(thrown));
  }
}
