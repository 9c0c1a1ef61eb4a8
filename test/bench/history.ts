import { orders } from '../../debug-adapter/protocol';
import { atMost, buildNative, commandTime, median, medians, round, samples, save, timeOf } from './measure';
import { daisyChain, fanIn, independentMessages, manyChannels, pingPong, workerPool } from './programs';
import { inRevgo, lookAround } from './sessions';

const RUNS = 3;
const PAIRS = 5;

export async function record(session) {
  const before = session.residentBytes();
  const recording = await timeOf(() => session.move('continue'));
  const { status } = await session.ask('revgo/state');
  if (status !== 'exited') throw new Error(`the program is ${status}, not exited`);
  return { recording, bytes: session.residentBytes() - before };
}

export async function firstSend({ ask }, filter = {}) {
  const { actions } = await ask('revgo/actions', { kind: 'send', count: 1, ...filter });
  return { action: actions[0].id };
}

export async function recording() {
  const messages = 2_000_000;
  const native = await commandTime(5, buildNative(save(pingPong(messages))));
  const found = await medians(RUNS, () =>
    inRevgo(pingPong(messages), async (session) => {
      const recorded = await record(session);
      const send = await firstSend(session);
      const rollback = await timeOf(() => session.move('revgo/rollback', send));
      return { ...recorded, rollback, replay: await timeOf(() => session.move('revgo/replayAll', {})) };
    }),
  );
  const each = (time) => `${round((time * 1e6) / messages)} ns`;
  const detail = `${each(found.recording)} a message; Go ${each(native)}`;
  atMost(
    'Recording a ping-pong of 1M round trips, against native Go',
    found.recording / native,
    3,
    '×',
    detail,
  );
  atMost('History held for it, a message', found.bytes / messages, 64, ' bytes');
  for (const [name, time] of [
    ['Rolling back its first send', found.rollback],
    ['Replaying it all', found.replay],
  ]) {
    atMost(`${name}, against recording`, time / found.recording, 1, '×', `${round(time)} ms`);
  }
}

export async function scaling() {
  for (const [name, program] of Object.entries({
    'ping-pong': pingPong,
    'fan-in': fanIn,
    'worker pool': workerPool,
  })) {
    const measure = (messages) => inRevgo(program(messages), recordAndRollBack);
    // In pairs, so that a machine whose speed drifts slows both sizes alike.
    const pairs = await samples(PAIRS, async () => [await measure(100_000), await measure(1_000_000)]);
    const growth = (figure) => median(pairs.map(([small, large]) => large[figure] / small[figure]));
    const detail = (figures) => figures.map((figure) => `${figure} ${round(growth(figure))}×`).join(', ');
    const times = ['recording', ...orders];
    atMost(
      `Time for ten times the messages, ${name}`,
      Math.max(...times.map(growth)),
      13,
      '×',
      detail(times),
    );
    atMost(
      `Memory for ten times the messages, ${name}`,
      Math.max(growth('bytes'), growth('bytes after rollbacks')),
      13,
      '×',
    );
  }
}

async function recordAndRollBack(session) {
  const before = session.residentBytes();
  const figures = await record(session);
  const send = await firstSend(session);
  for (const order of orders) {
    await session.ask('revgo/setOrder', { order });
    figures[order] = await timeOf(() => session.move('revgo/rollback', send));
    await session.move('revgo/replayAll', {});
  }
  return { ...figures, 'bytes after rollbacks': session.residentBytes() - before };
}

export async function smallRollback() {
  const { recording, first, later } = await medians(RUNS, () =>
    inRevgo(independentMessages(1_000_000), async (session) => {
      const { recording } = await record(session);
      const send = await firstSend(session, { goroutine: 2 });
      const [first, ...later] = await samples(6, async () => {
        let move;
        const time = await timeOf(async () => (move = await session.move('revgo/rollback', send)));
        // The send and the receive, and the end of each goroutine.
        if (move.moved !== 4) throw new Error(`the rollback moved ${move.moved} actions`);
        await session.move('revgo/replayAll', {});
        return time;
      });
      return { recording, first, later: median(later) };
    }),
  );
  const work = 'Rolling back one message behind 1M independent ones, against recording';
  atMost(`${work}: the first time`, first / recording, 1 / 4, '×', `${round(first)} ms`);
  atMost(`${work}: later`, later / recording, 1 / 50, '×', `${round(later)} ms`);
}

export async function breadth() {
  for (const [name, program, size] of [
    ['a daisy chain of 100,000 goroutines', daisyChain, 100_000],
    ['10,000 channels with three senders each', manyChannels, 10_000],
  ]) {
    const measure = (count) => medians(RUNS, () => inRevgo(program(count), recordAndBrowse));
    const [small, large] = [await measure(size / 10), await measure(size)];
    const growth = Math.max(large.recording / small.recording, large.rollback / small.rollback);
    const detail = `recording ${round(large.recording)} ms, rollback ${round(large.rollback)} ms`;
    atMost(`Time for ${name}, against a tenth as many`, growth, 13, '×', detail);
    atMost(
      'Refreshing the views there, against recording',
      large.refresh / large.recording,
      1 / 4,
      '×',
      `${round(large.refresh)} ms`,
    );
  }
}

async function recordAndBrowse(session) {
  const { recording } = await record(session);
  const send = await firstSend(session);
  const rollback = await timeOf(() => session.move('revgo/rollback', send));
  const refresh = await timeOf(async () => {
    await lookAround(session);
    await session.ask('revgo/channels', { count: 50 });
    await session.ask('revgo/goroutines', { count: 50 });
  });
  return { recording, rollback, refresh };
}
