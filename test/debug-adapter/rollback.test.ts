import { describe, expect, test } from 'vitest';
import { casePath, launch } from './debugging';

const DIVISION = '1 2 3 4 3 4 2 4 4 3 3 3 3 3 3 4';
const DISCUSSION = '1 2 2 3 3 4 4';
const CROSSED = '1 2 2 3 3 4 5 6';

async function afterSteps(name, steps, order = 'keys') {
  const debug = await launch(casePath(name), { order });
  await debug.stepEach(steps);
  return debug;
}

describe('the results table', () => {
  test.each([
    ['division-core', DIVISION, '2:1', 'fifo', '2:1 3:3 3:4 3:5 3:6 3:7 4:4', false],
    ['division-core', DIVISION, '2:1', 'keys', '2:1 4:4', false],
    ['division-core', DIVISION, '2:1', 'causal', '2:1 4:4', false],
    ['discussion', DISCUSSION, '3:0', 'fifo', '3:0 3:1 4:1', false],
    ['discussion', DISCUSSION, '3:0', 'keys', '3:0 3:1 4:1', false],
    ['discussion', DISCUSSION, '3:0', 'causal', '3:0 3:1', false],
    ['crossed-queues', CROSSED, '4:0', 'fifo', '4:0 5:0', false],
    ['crossed-queues', CROSSED, '4:0', 'keys', '4:0 5:0', true],
    ['crossed-queues', CROSSED, '4:0', 'causal', '4:0 5:0', true],
  ])('%s, steps %s, rolling back %s in %s order', async (name, steps, action, order, undone, widened) => {
    const debug = await afterSteps(name, steps, order);
    const preview = await debug.ask('revgo/rollback', { action, preview: true });
    expect(await debug.undone()).toBe('');
    await debug.do('revgo/rollback', { action });
    expect(await debug.undone()).toBe(undone);
    expect(debug.answer).toMatchObject({ moved: undone.split(' ').length, widened });
    expect(debug.answer).toEqual(preview);
  });
});

test('the channel gives the 0 back, keeps the other messages, and takes it again on replay', async () => {
  const debug = await afterSteps('division-core', DIVISION);
  expect(await debug.do('revgo/rollback', { action: '2:1' })).toBe('step 2: S(n, w) = w!<n>; S<n, w>');
  expect(debug.answer.goroutines).toEqual([
    { id: 2, moved: 1, first: 1 },
    { id: 4, moved: 1, first: 4 },
  ]);
  expect(await debug.queue('w')).toEqual({ replay: '0', queued: '1 1 1', received: '1' });
  expect((await debug.ask('revgo/channels')).channels).toMatchObject([
    { name: 'w', type: 'chan int', capacity: null, closed: false, replay: 1, queued: 3, received: 1 },
  ]);
  expect(await debug.ask('revgo/messages', { channel: 1, part: 'replay' })).toEqual({
    total: 1,
    messages: [{ key: 'k2.1', value: '0', send: '2:1', receive: '4:4' }],
  });
  await debug.do('revgo/replay', { action: '4:4' });
  expect(await debug.state()).toBe('paused 16/16');
  expect(await debug.queue('w')).toEqual({ replay: '', queued: '1 1 1', received: '1 0' });
});

test('the story in Go notation: from the panic, roll back the send of 0 and run into it again', async () => {
  const debug = await launch(casePath('division'), { stopOnEntry: false });
  expect(debug.stop).toMatchObject({
    reason: 'exception',
    text: 'panic: runtime error: integer divide by zero',
  });
  expect(await debug.locals()).toMatchObject({ n: '0' });
  const { actions } = await debug.ask('revgo/actions', { kind: 'send', line: 1 });
  await debug.do('revgo/rollback', { action: actions.find(({ value }) => value === '0').id });
  expect(await debug.state()).toMatch(/^paused/);
  expect(await debug.actionIds({ goroutine: 3, done: false })).toEqual([]);
  expect(await debug.do('continue')).toMatch(/^exception 1: func R/);
  expect(await debug.state()).toMatch(/^panicked (\d+)\/\1$/);
});

test('a widened move says why, naming the messages', async () => {
  const debug = await afterSteps('crossed-queues', CROSSED);
  await debug.do('revgo/rollback', { action: '4:0' });
  expect(debug.answer.explanation).toMatch(/k3\.1.*k2\.0/);
  expect(await debug.event('revgo/widened')).toEqual({ explanation: debug.answer.explanation });
});

test('a move can be compared with the other orders and explained, and the order changed', async () => {
  const debug = await afterSteps('division-core', DIVISION);
  expect(await debug.ask('revgo/compare', { action: '2:1' })).toEqual({
    keys: 2,
    fifo: 7,
    causal: 2,
    rewind: 10,
  });
  const why = async (moved) =>
    (await debug.ask('revgo/why', { action: '2:1', moved })).chain.map(({ action, reason }) => [
      action.id,
      reason,
    ]);
  expect(await why('4:4')).toEqual([
    ['2:1', undefined],
    ['4:4', 'receives k2.1'],
  ]);
  expect(await why('3:7')).toEqual([]);
  await debug.ask('revgo/setOrder', { order: 'fifo' });
  expect((await why('3:7')).at(-1)[0]).toBe('3:7');
  expect(await debug.ask('revgo/rollback', { action: '2:1', preview: true })).toMatchObject({ moved: 7 });
});

test('the last steps of a goroutine, and a spawn with all that it started, roll back', async () => {
  const debug = await afterSteps('division-core', DIVISION);
  await debug.do('revgo/rollback', { goroutine: 3, steps: 2 });
  expect(await debug.undone()).toBe('3:6 3:7');
  await debug.do('revgo/rollback', { action: '1:0' });
  expect(await debug.state()).toBe('paused 0/16');
  expect(await debug.threads()).toEqual(['1 main']);
  expect(await debug.refusal('stackTrace', { threadId: 2 })).toMatch(/its spawn is undone/);
  await debug.do('revgo/replayAll');
  expect(await debug.state()).toBe('paused 16/16');
});

test('a bookmark returns to its cut, and goes when a branch drops what it needs', async () => {
  const debug = await afterSteps('division-core', DIVISION);
  await debug.ask('revgo/bookmark', { name: 'tip' });
  await debug.do('revgo/rollback', { action: '3:5' });
  await debug.ask('revgo/bookmark', { name: 'few' });
  await debug.do('revgo/replayAll');
  await debug.do('revgo/rollback', { action: '2:1' });
  expect(await debug.do('revgo/goToBookmark', { name: 'few' })).toMatch(/^step 3/);
  expect(await debug.undone()).toBe('3:5 3:6 3:7');
  await debug.do('revgo/branch');
  expect((await debug.ask('revgo/state')).bookmarks).toEqual(['few']);
  expect(await debug.refusal('revgo/goToBookmark', { name: 'tip' })).toBe('There is no bookmark "tip".');
});

describe('going on by hand', () => {
  test('a goroutine at the end of its recording stays put until the user branches', async () => {
    const debug = await afterSteps('division-core', DIVISION);
    await debug.do('revgo/rollback', { action: '2:1' });
    await debug.do('next', { threadId: 3 });
    expect(await debug.event('revgo/endOfRecording')).toEqual({ goroutine: 3 });
    expect(await debug.refusal('revgo/step', { goroutine: 3 })).toMatch(/Replay the rest, or branch here/);
    expect(await debug.refusal('revgo/step', { goroutine: 4 })).toMatch(
      /4:4 is blocked behind undone actions/,
    );
    expect(await debug.state()).toBe('paused 14/16');
    await debug.do('revgo/branch', { seed: 7 });
    expect(debug.answer).toEqual({ dropped: 2 });
    await debug.do('revgo/step', { goroutine: 4 });
    expect(debug.answer.action).toMatchObject({ id: '4:4', kind: 'receive', value: '1', done: true });
    expect(await debug.ask('revgo/state')).toMatchObject({ recorded: 15, seed: 7 });
  });

  test('the user picks the case of a select, and another after a branch', async () => {
    const debug = await launch(`func main() {
      a, b := make(chan int, 1), make(chan int)
      a <- 1
      select {
      case <-b:
      default:
      case n := <-a:
        println(n)
      case <-tau:
        println("silent")
      }
    }`);
    await debug.repeat(2, 'next');
    expect((await debug.ask('revgo/goroutines')).goroutines[0].cases).toEqual([
      { text: 'receive on b', ready: false },
      { text: 'default', ready: false },
      { text: 'receive on a', ready: true },
      { text: 'receive on tau', ready: true },
    ]);
    expect(await debug.refusal('revgo/step', { goroutine: 1, case: 0 })).toBe(
      'Case 0 of the select is blocked.',
    );
    expect(await debug.refusal('revgo/step', { goroutine: 1, case: 4 })).toMatch(/the select has 4/);
    expect(await debug.do('revgo/step', { goroutine: 1, case: 2 })).toBe('step 1: println(n)');
    await debug.do('stepBack');
    expect(await debug.refusal('revgo/step', { goroutine: 1, case: 3 })).toMatch(
      /recorded with another case/,
    );
    await debug.do('revgo/branch');
    expect(await debug.do('revgo/step', { goroutine: 1, case: 3 })).toBe('step 1: println("silent")');
  });

  test('a blocked goroutine is refused, and the last possible step ends the run', async () => {
    const debug = await launch('in newchan(c: int) { c?(x); c?(y) || c!<1> }');
    await debug.stepEach('1');
    expect(await debug.refusal('revgo/step', { goroutine: 2 })).toBe('Goroutine 2 is blocked: receive on c.');
    expect(await debug.refusal('revgo/step', { goroutine: 1 })).toBe('Goroutine 1 has finished.');
    await debug.stepEach('3 2');
    expect(await debug.state()).toBe('deadlocked 3/3');
  });
});
