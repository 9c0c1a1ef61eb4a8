import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { adapterCommand } from '../support/dap-client';
import { connect, launch, scratchPath } from './debugging';

const ENDLESS = 'func main() {\n  for n := 0; ; n++ {\n    _ = n\n  }\n}';
/** It does more than compute, so each of its actions is kept. */
const ENDLESS_MESSAGES =
  'func main() {\n  c := make(chan int, 1)\n  for n := 0; ; n++ {\n    c <- n\n    <-c\n  }\n}';

test('an endless run reports progress, answers readers, refuses moves, and can be paused or cancelled', async () => {
  const debug = await launch(ENDLESS, {}, { supportsProgressReporting: true });
  await debug.ask('continue', { threadId: 1 });
  const { progressId, message } = await debug.event('progressStart');
  expect(message).toMatch(/actions recorded/);
  expect(await debug.state()).toMatch(/^running/);
  expect(await debug.send('stepBack', { threadId: 1 })).toMatchObject({
    success: false,
    message: 'The program is running. Pause it first.',
  });
  expect(await debug.do('cancel', { progressId })).toMatch(/^pause 1/);
  expect(await debug.event('progressEnd')).toEqual({ progressId });
  await debug.ask('continue', { threadId: 1 });
  expect(await debug.do('pause')).toMatch(/^pause 1/);
});

test('pause interrupts going back and replaying, and leaves a cut to go on from', async () => {
  const debug = await launch(ENDLESS_MESSAGES, { stopOnEntry: false, maxActions: 1_000_000 });
  const done = async () => (await debug.ask('revgo/state')).done;
  // Sent together, so that the pause is read after the first slice however slow the computer is.
  const interrupt = async (command, args = {}) => {
    debug.process.stdin.cork();
    const both = Promise.all([debug.ask(command, { threadId: 1, ...args }), debug.do('pause')]);
    debug.process.stdin.uncork();
    const [body, stop] = await both;
    expect(stop).toMatch(/^pause 1/);
    return body;
  };
  await interrupt('reverseContinue');
  const first = await done();
  // The pause comes while the move is still being planned, unless a preview has done that.
  const unplanned = await interrupt('revgo/rollback', { action: '1:0' });
  expect([unplanned, await done()]).toMatchObject([{ interrupted: true, moved: 0 }, first]);
  await debug.ask('revgo/rollback', { action: '1:0', preview: true });
  const move = await interrupt('revgo/rollback', { action: '1:0' });
  expect(move).toMatchObject({ interrupted: true, moved: first - (await done()) });
  await debug.do('revgo/rollback', { action: '1:1' });
  await interrupt('continue');
  expect([first < 1_000_000, move.moved > 0, (await done()) > 1, (await done()) < 1_000_000]).toEqual([
    true,
    true,
    true,
    true,
  ]);
  await debug.do('continue');
  expect([await debug.state(), await debug.value('n')]).toEqual(['limit 1000000/1000000', '333332']);
});

test('a long preview lets other requests in, can be cancelled, and is true of the cut when it answers', async () => {
  const debug = await launch(ENDLESS_MESSAGES, { stopOnEntry: false, maxActions: 1_000_000 });
  const preview = (action) => debug.send('revgo/rollback', { action, preview: true });
  debug.process.stdin.cork();
  const [cancelled, outdated] = [preview('1:2'), preview('1:3')];
  const state = debug.ask('revgo/state');
  const others = [
    debug.ask('cancel', { requestId: cancelled.seq }),
    debug.do('stepBack', { granularity: 'instruction' }),
  ];
  debug.process.stdin.uncork();
  expect(await state).toMatchObject({ status: 'limit', done: 1_000_000 });
  await Promise.all(others);
  expect(await cancelled).toMatchObject({ success: false, message: 'cancelled' });
  expect((await outdated).body.moved).toBe(999_996);
});

test('maxActions pauses with an explanation, and the recording can be rolled back, saved and branched', async () => {
  const debug = await launch(ENDLESS, { stopOnEntry: false, maxActions: 1000 });
  expect(debug.stop).toMatchObject({
    reason: 'pause',
    text: expect.stringMatching(/limit of 1,000 actions/),
  });
  await debug.do('continue');
  await debug.do('next');
  expect(await debug.refusal('revgo/step', { goroutine: 1 })).toMatch(/limit of 1,000 actions/);
  expect(await debug.state()).toBe('limit 1000/1000');
  await debug.do('revgo/rollback', { action: '1:10' });
  expect(await debug.state()).toBe('paused 10/1000');
  const path = scratchPath('long.rgotrace');
  await debug.ask('revgo/save', { path });
  expect(existsSync(path)).toBe(true);
  await debug.do('revgo/branch');
  await debug.do('next');
  expect(await debug.state()).toBe('paused 11/11');
});

test('with little memory, the history limit comes before the process dies', async () => {
  const [node, adapter] = adapterCommand();
  const debug = await connect({}, [node, '--max-old-space-size=200', adapter]);
  await debug.open({ program: scratchPath('main.rgo', ENDLESS_MESSAGES), stopOnEntry: false });
  expect(debug.stop.text).toMatch(/history has reached its memory limit/);
  expect(await debug.state()).toMatch(/^limit/);
  expect(await debug.do('reverseContinue')).toMatch(/^entry 1/);
});

test('endless recursion stops at a limit, with a stack that pages', async () => {
  const debug = await launch('func down(n int) int {\n  return down(n+1) + 1\n}\nfunc main() { down(0) }', {
    stopOnEntry: false,
  });
  expect(debug.stop.description).toMatch(/stack overflow/);
  expect(await debug.state()).toMatch(/^limit/);
  const { stackFrames, totalFrames } = await debug.ask('stackTrace', {
    threadId: 1,
    startFrame: 999_998,
    levels: 20,
  });
  expect([totalFrames, ...stackFrames.map(({ name }) => name)]).toEqual([
    1_000_000,
    'main.down',
    'main.main',
  ]);
  expect(await debug.stack()).toHaveLength(10_000);
  await debug.repeat(2, 'stepBack');
  expect(await debug.locals()).toEqual({ n: '999997' });
});

test('threads are capped, keeping the one in focus, and goroutines page', async () => {
  const debug = await launch(
    'func main() {\n  c := make(chan int)\n  for range 20000 { go func() { <-c }() }\n  <-c\n}',
    {
      stopOnEntry: false,
    },
  );
  expect((await debug.ask('exceptionInfo', { threadId: 1 })).description).toMatch(
    /and 19,971 more goroutines$/,
  );
  await debug.do('stepBack', { threadId: 19_000 });
  const threads = await debug.threads();
  expect([threads.length, threads[0], threads.at(-1)]).toEqual([
    1000,
    '1 main: receive on c',
    '19000 main.func1: receive on c',
  ]);
  const { total, goroutines } = await debug.ask('revgo/goroutines', { start: 19_500 });
  expect([total, goroutines.length]).toEqual([20_001, 501]);
});

test('huge values are abridged and paged', async () => {
  const debug = await launch(
    `import "strings"
    func main() {
      list, table, text := make([]int, 5_000_000), map[int]int{}, strings.Repeat("é", 1_000_000)
      list[4_999_999] = 7
      for i := range 5000 { table[i] = -i }
      _ = text
    }`,
    { stopOnEntry: false },
  );
  const locals = await debug.locals();
  expect(locals.list).toMatch(/^\[\]int\{(0, ){20,99}…\} \(len 5000000, cap 5000000\)$/);
  expect(locals.table).toMatch(/^.{50,300}…\} \(len 5000\)$/);
  expect(locals.text).toMatch(/^"é{100,999}"… \(len 2000000\)$/);
  const list = await debug.evaluate('list');
  expect(list.indexedVariables).toBe(5_000_000);
  expect(await debug.children(list, { filter: 'indexed', start: 4_999_998, count: 100 })).toEqual({
    '[4999998]': '0',
    '[4999999]': '7',
  });
  expect(await debug.children(list, { filter: 'named' })).toEqual({});
  expect((await debug.children(list))['…']).toBe('4,999,000 more elements');
  expect(await debug.children(await debug.evaluate('table'), { start: 4000, count: 1 })).toEqual({
    '[4000]': '-4000',
  });
});

test('a flood of output is cut down to its start and its end', async () => {
  const debug = await launch(
    `import ("fmt"; "strings")
    func main() {
      line := strings.Repeat("x", 9999)
      fmt.Println("first")
      for range 5000 { fmt.Println(line) }
      fmt.Println("last")
    }`,
    { stopOnEntry: false },
    {},
  );
  expect(debug.output()).toMatch(/^first\n[x\n]*last\n$/);
  expect(debug.output().length).toBeLessThan(10_000_000);
  expect(debug.output('console')).toMatch(/characters of output are left out/);
  expect((await debug.ask('revgo/output', { count: 1 })).total).toBe(5002);
});

test('a handover never takes the recording past maxActions', async () => {
  const debug = await launch(`func main() {
    c := make(chan int)
    go func() { for range c {} }()
    for { c <- 1 }
  }`);
  for (let maxActions = 1; maxActions <= 12; maxActions++) {
    await debug.do('restart', { arguments: { program: debug.path, maxActions } });
    const { status, recorded } = await debug.ask('revgo/state');
    expect([status, [0, 1].includes(maxActions - recorded)]).toEqual(['limit', true]);
  }
});

test('the status is limit as soon as the last action that fits is recorded', async () => {
  const debug = await launch(ENDLESS, { maxActions: 2 });
  await debug.stepEach('1 1');
  expect(await debug.state()).toBe('limit 2/2');
  expect(await debug.refusal('revgo/step', { goroutine: 1 })).toMatch(/maxActions/);
  await debug.do('revgo/branch');
  expect(await debug.state()).toBe('limit 2/2');
});
