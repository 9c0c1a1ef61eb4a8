import { refusals } from '../core/debugger/refusals';
import type { Session } from '../core/debugger/session';
import type { Work } from '../core/debugger/work';
import { Outdated } from '../core/history/planner';
import type { Adapter } from './adapter';
import { Runner } from './runner';
import { Task } from './task';

/**
 * A request that changes nothing but may take long, such as a preview. It is worked out in slices, beside any other,
 * and only `cancel` stops it.
 */
export function inquiry<Body>(adapter: Adapter, ask: (session: Session) => Work<Body>): Task<Body> {
  const { session, inquiries } = adapter;
  function* steps(): Work<Body> {
    const { run } = session;
    try {
      const answer = yield* ask(session);
      if (session.run === run) return answer;
    } catch (thrown) {
      if (!(thrown instanceof Outdated)) throw thrown;
    }
    if (adapter.session !== session) throw refusals.interrupted();
    // The run is moving, so only an answer in one piece can be true of it.
    return session.run.history.planner.now(ask(session));
  }
  return new Task((reply) => {
    const runner = new Runner(adapter.connection, () => adapter.client);
    const conclude = (respond: () => void): void => {
      inquiries.delete(runner);
      respond();
    };
    inquiries.add(runner);
    runner.start({
      steps: steps(),
      request: reply.request,
      done: (body) => conclude(() => reply.send(body)),
      failed: (thrown) => conclude(() => reply.fail(thrown)),
    });
  });
}
