// A goroutine's stack just before one of its done actions, for a user who wants to look there without going there.
import type { Site } from '../machine/program';
import { refusals } from './refusals';
import type { Session } from './session';
import { stackPage } from './stack';
import { Inspector } from './variables';

export interface PeekedFrame {
  name: string;
  site: Site;
  /** Empty outside the user's code. */
  variables: { name: string; value: string }[];
}

/** The way there and back is not sliced, so it has to be short. */
const MOST_ACTIONS_MOVED = 500_000;
const MOST_FRAMES = 20;
const ROOM_FOR_A_VALUE = 60;

export function peekBefore(session: Session, action: number): PeekedFrame[] {
  const { run } = session;
  const { history, journal } = run;
  if (!history.isDone(action)) throw refusals.cannotEvaluate('that action is not done');
  const plan = history.planRollback([action], 'causal');
  if (plan.moved > MOST_ACTIONS_MOVED)
    throw refusals.cannotEvaluate('that is too far back to look at; roll it back');
  return history.after(plan, () => {
    const { frames } = stackPage(run, journal.performer(action), {
      start: 0,
      count: MOST_FRAMES,
      showsFailure: false,
    });
    return frames.map((at) => {
      const routine = at.frame?.routine;
      const inspector = new Inspector(
        run,
        () => session.waiters(),
        routine?.package ?? session.program.package,
      );
      const locals = routine?.library ? [] : inspector.locals(at).named();
      const variables = locals.map((entry) => ({
        name: entry.name,
        value: inspector.text(entry, ROOM_FOR_A_VALUE),
      }));
      return { name: at.name, site: at.site, variables };
    });
  });
}
