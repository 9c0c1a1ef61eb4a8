// How long a Pause has to wait during long work on about ten million actions.
import { setTimeout } from 'node:timers/promises';
import { firstSend, record } from './history';
import { atMost, round, save, timeOf } from './measure';
import { pingPong, workerPool } from './programs';
import { inRevgo } from './sessions';

const PROBE_MILLISECONDS = 5;

export async function pausing() {
  for (const [name, text] of Object.entries({
    'ping-pong': pingPong(4_000_000),
    'worker pool': workerPool(4_000_000),
  })) {
    const found = await inRevgo(text, measureAll);
    const longest = Math.max(...Object.values(found).map(({ time }) => time));
    const waits = Object.entries(found).map(([work, { wait }]) => `${work} ${round(wait)}`);
    atMost(
      `Longest wait for Pause at 10M actions, ${name}, against the longest work`,
      Math.max(...Object.values(found).map(({ wait }) => wait)) / longest,
      1 / 10,
      '×',
      `${waits.join(', ')} ms; the longest work ${round(longest)} ms`,
    );
  }
}

async function measureAll(session) {
  const { ask, move, client } = session;
  const found = { recording: await probed(session, () => record(session)) };
  const send = await firstSend(session);
  for (const order of ['keys', 'causal']) {
    await ask('revgo/setOrder', { order });
    found[`preview by ${order}`] = await probed(session, () =>
      ask('revgo/rollback', { ...send, preview: true }),
    );
    await move('stepBack');
    found[`rollback by ${order}`] = await probed(session, () => move('revgo/rollback', send));
    found[`replay by ${order}`] = await probed(session, () => move('revgo/replayAll', {}));
  }
  const trace = save('', 'rgotrace');
  await ask('revgo/save', { path: trace });
  found.loading = await probed(session, () => client.move('restart', { arguments: { trace } }));
  return found;
}

/**
 * Times some work, and the longest that the adapter takes to answer meanwhile. A pause would end the work at its first
 * slice, so the probe is a request that is read in the same way and cancels nothing.
 */
async function probed({ ask }, work) {
  let [wait, isOver] = [0, false];
  const probing = (async () => {
    for (; !isOver; await setTimeout(PROBE_MILLISECONDS))
      wait = Math.max(wait, await timeOf(() => ask('cancel', { requestId: 0 })));
  })();
  const time = await timeOf(work).finally(() => (isOver = true));
  await probing;
  return { time, wait };
}
