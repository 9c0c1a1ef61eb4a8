import type { Session } from '../core/debugger/session';
import { failureStop, type Stop } from '../core/debugger/stops';
import { count } from '../core/debugger/wording';
import { Interrupted } from '../core/debugger/work';
import type { Outcome } from '../core/explore/batch';
import type { Subject } from '../core/explore/finding';
import { traceOfFinding } from '../core/explore/reproduce';
import { explore, type ExploreOptions } from '../host/explore';
import { isMemoryExhausted } from '../host/memory';
import type { Recipe } from '../host/targets';
import type { Adapter } from './adapter';
import type { LaunchOptions } from './protocol';
import type { Steps } from './runner';
import { recordingOf } from './traces';
import { failureView } from './views';

/** A launch with `explore`: it opens the first failing run in the session, or else ends the session. */
export function search(adapter: Adapter, session: Session, { seed, maxActions }: LaunchOptions): void {
  const { connection } = adapter;
  const subject = {
    program: session.program,
    test: session.options.test,
    recipe: adapter.launched.target?.recipe,
  };
  let runs = 0;
  function* steps(): Steps<Stop | undefined> {
    const outcome = yield* exploreInSteps(subject, {
      seed,
      maxActions,
      firstOnly: true,
      onProgress: (tried) => (runs = tried),
    });
    runs = outcome?.runs ?? runs;
    if (!outcome?.findings.length) {
      connection.tell(
        `No failure was found in ${count(runs, 'schedule')}. That is no proof that there is none.`,
      );
      connection.announce('revgo/explored', { runs });
      adapter.terminated();
      return undefined;
    }
    const trace = yield* traceOfFinding(subject, outcome.findings[0], isMemoryExhausted);
    const { history, played } = yield* recordingOf(adapter, subject.program, trace);
    session.open(history, played);
    connection.announce('revgo/explored', { runs, finding: failureView(adapter.launched) });
    return session.endStop() ?? failureStop(session.run) ?? { reason: 'pause' };
  }
  adapter.run('Finding a failing schedule', steps(), () => `${count(runs, 'schedule')} tried`);
}

/** Returns nothing if it is interrupted. */
function* exploreInSteps(
  subject: Subject & { recipe?: Recipe },
  options: ExploreOptions,
): Steps<Outcome | undefined> {
  const abort = new AbortController();
  let outcome: Outcome | undefined;
  try {
    yield explore(subject, { ...options, signal: abort.signal }).then((result) => (outcome = result));
  } catch (thrown) {
    if (!(thrown instanceof Interrupted)) throw thrown;
  } finally {
    abort.abort();
  }
  return outcome;
}
