import type { Session } from '../core/debugger/session';
import type { Stop } from '../core/debugger/stops';
import { count } from '../core/debugger/wording';
import { Interrupted } from '../core/debugger/work';
import type { Outcome } from '../core/explore/batch';
import type { Subject } from '../core/explore/finding';
import { exploreSuite, type ExploreOptions, type Suite } from '../host/explore';
import type { Adapter } from './adapter';
import { keepFindings, openFinding } from './panel/findings';
import type { LaunchOptions } from './protocol';
import type { Steps } from './runner';
import { failureView } from './views';

/** A launch with `explore`: it opens the first of its findings in the session, or else ends the session. */
export function search(adapter: Adapter, session: Session, { seed, maxActions }: LaunchOptions): void {
  const { connection } = adapter;
  const subjects = subjectsOf(adapter, session);
  const suite: Suite = {
    tests: subjects.map(({ test }) => ({ name: test })),
    load: (test) => (subjects.find((subject) => subject.test === test) as Subject).program,
    recipe: adapter.launched.target?.recipe,
  };
  let runs = 0;
  function* steps(): Steps<Stop | undefined> {
    const outcomes = yield* exploreInSteps(suite, {
      seed,
      maxActions,
      onProgress: (tried) => (runs = tried),
    });
    if (outcomes.length > 0) runs = outcomes.reduce((sum, outcome) => sum + outcome.runs, 0);
    const found = outcomes.flatMap(({ findings }, index) =>
      findings.map((finding) => ({ subject: subjects[index], finding })),
    );
    if (found.length === 0) {
      connection.tell(
        `No failure was found in ${count(runs, 'schedule')}. That is no proof that there is none.`,
      );
      connection.announce('revgo/explored', { runs });
      adapter.terminated();
      return undefined;
    }
    yield* keepFindings(adapter, found);
    const stop = yield* openFinding(adapter, 0);
    connection.announce('revgo/explored', { runs, finding: failureView(adapter.launched) });
    return stop;
  }
  adapter.run('Finding a failing schedule', steps(), () => `${count(runs, 'schedule')} tried`);
}

/** A package's tests are searched one by one, so that a heavy test hides no other. They share the compiled code. */
function subjectsOf({ launched: { target } }: Adapter, { program, options: { test } }: Session): Subject[] {
  if (test !== undefined || program.library !== 'go' || !target?.tests.length) return [{ program, test }];
  return target.tests.map((name) => ({ program: target.load(name).program ?? program, test: name }));
}

/** Returns none if it is interrupted. */
function* exploreInSteps(suite: Suite, options: ExploreOptions): Steps<Outcome[]> {
  const abort = new AbortController();
  let outcomes: Outcome[] = [];
  try {
    yield exploreSuite(suite, { ...options, signal: abort.signal }).then((result) => (outcomes = result));
  } catch (thrown) {
    if (!(thrown instanceof Interrupted)) throw thrown;
  } finally {
    abort.abort();
  }
  return outcomes;
}
