import { DebugClient } from '@vscode/debugadapter-testsupport';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { adapterCommand } from '../support/dap-client';
import { casePath, connect, launch, scratchPath } from './debugging';

const HELLO = `import "fmt"
func main() {
  name := "world"
  fmt.Println("hello", name)
}`;

describe('a refused request says why, and the session goes on unharmed', () => {
  test('at launch', async () => {
    const debug = await connect();
    const missing = scratchPath('missing.rgo');
    const broken = scratchPath('broken.rgo', 'func main() {\n  x = 1\n}');
    expect(await debug.refusal('launch', { program: missing })).toBe(`${missing}: no such file`);
    expect(await debug.refusal('launch', { program: broken })).toBe(`${broken}:2:3: undefined: x`);
    expect(await debug.refusal('launch', {})).toBe('Invalid launch request: give either program or trace.');
    expect(await debug.refusal('launch', { program: broken, order: 'lifo' })).toMatch(/order: .*"keys"/);
    expect(await debug.refusal('launch', { program: casePath('division'), test: 'TestX' })).toMatch(
      /no test named TestX/,
    );
    expect(await debug.refusal('continue', { threadId: 1 })).toMatch(/No program is being debugged/);
    expect(await debug.open({ program: scratchPath('hello.rgo', HELLO) })).toBe('entry 1: name := "world"');
    expect(await debug.refusal('launch', { program: debug.path })).toMatch(/already launched/);
  });

  test('in an open session', async () => {
    const debug = await launch(casePath('division-core'));
    await debug.stepEach('1 2');
    const refusals = [
      ['revgo/rollback', { action: '9:9' }, /^No action "9:9" is recorded/],
      ['revgo/replay', { action: 'first' }, /^No action "first" is recorded/],
      ['revgo/rollback', { action: 7 }, /give action/],
      ['revgo/rollback', { goroutine: 3, steps: 1 }, /no done action/],
      ['revgo/replay', undefined, /^Invalid revgo\/replay request: action is missing\.$/],
      ['revgo/step', { goroutine: '2' }, /goroutine: expected number, received string/],
      ['revgo/step', { goroutine: 9 }, /no goroutine 9/],
      ['revgo/step', { goroutine: 2, case: 0 }, /not at a select/],
      ['revgo/actions', { start: -1 }, /start: /],
      ['revgo/actions', [1], /expected object/],
      ['revgo/messages', { channel: 5, part: 'queued' }, /no channel 5/],
      ['revgo/messages', { channel: 1, part: 'lost' }, /part: /],
      ['revgo/causes', {}, /no failure/],
      ['next', { threadId: -1 }, /no goroutine -1/],
      ['variables', { variablesReference: 77 }, /no variables reference 77/],
      ['readMemory', {}, /does not support the request "readMemory"/],
      ['constructor', {}, /does not support/],
    ];
    for (const [command, args, message] of refusals)
      expect(await debug.refusal(command, args)).toMatch(message);
    expect(await debug.state()).toBe('paused 2/2');
    expect(debug.bodiesOf('stopped')).toHaveLength(3);
  });

  test.each([
    ['text that is not JSON', 'Content-Length: 5\r\n\r\n{oops'],
    ['JSON that is no request', 'Content-Length: 4\r\n\r\nnull'],
    ['a header with no length', 'Content-Type: json\r\n\r\n{}'],
    ['a length that is no number', 'Content-Length: many\r\n\r\n{}'],
    ['a length that is too small', 'Content-Length: 1\r\n\r\n{"seq": 1}'],
    ['a length that is too great', 'Content-Length: 12\r\n\r\n{}'],
    ['a length past the limit', 'Content-Length: 99999999999\r\n\r\n'],
  ])('after %s', async (_, bytes) => {
    const debug = await launch(HELLO);
    debug.process.stdin.write(bytes);
    expect(await debug.do('next')).toBe('step 1: fmt.Println("hello", name)');
    expect(debug.output('console')).toMatch(/^revGo ignored a message, as [^\n]*\n$/);
  });
});

describe('handshakes', () => {
  test('breakpoints and configurationDone may come before the launch', async () => {
    const debug = await connect();
    debug.path = scratchPath('hello.rgo', HELLO);
    const [{ id, verified }] = await debug.breakAt('name :=');
    await debug.ask('configurationDone');
    expect(verified).toBe(true);
    expect(await debug.do('launch', { program: debug.path, seed: null })).toBe(
      'breakpoint 1: name := "world"',
    );
    expect(debug.stop.hitBreakpointIds).toEqual([id]);
    expect(await debug.do('continue')).toBe('exit 1: }');
  });

  test('early breakpoints are put right when another file is launched', async () => {
    const debug = await connect();
    debug.path = scratchPath('other.rgo', HELLO);
    const [other] = await debug.breakAt('name :=');
    debug.path = scratchPath('hello.rgo', HELLO);
    const [ours] = await debug.breakAt('fmt.Println');
    expect([other.verified, ours.reason]).toEqual([true, 'pending']);
    expect(await debug.open({ program: debug.path, stopOnEntry: false })).toMatch(/^breakpoint 1: fmt/);
    expect(debug.bodiesOf('breakpoint').map(({ breakpoint }) => breakpoint)).toMatchObject([
      { id: other.id, verified: false },
      { id: ours.id, verified: true, line: 4 },
    ]);
  });

  test('a script need not send configurationDone, but a client that is configuring is waited for', async () => {
    const [script, editor] = await Promise.all([connect(), connect()]);
    editor.path = script.path = scratchPath('hello.rgo', HELLO);
    await editor.ask('launch', { program: editor.path });
    await editor.ask('setExceptionBreakpoints', { filters: [] });
    expect(await script.do('launch', { program: relative('.', script.path) })).toBe('exit 1: }');
    await editor.breakAt('fmt.Println');
    expect(await editor.do('configurationDone')).toMatch(/^breakpoint 1: fmt/);
  });

  test("the client of VS Code's own test support hits a breakpoint", async () => {
    const [node, adapter] = adapterCommand();
    const client = new DebugClient(node, adapter, 'revgo');
    client.defaultTimeout = 60_000;
    await client.start();
    onTestFinished(() => client.stop());
    const path = scratchPath('hello.rgo', HELLO);
    await client.hitBreakpoint({ program: path }, { path, line: 4 });
    await expect(client.customRequest('revgo/replay', { action: '7:7' })).rejects.toThrow(/No action "7:7"/);
  });

  test('a client may count from 0 and use URIs', async () => {
    const debug = await connect({ linesStartAt1: false, columnsStartAt1: false, pathFormat: 'uri' });
    const source = { path: pathToFileURL(scratchPath('héllo wörld.rgo', HELLO)).href };
    await debug.ask('launch', { program: source.path });
    const { breakpoints } = await debug.ask('setBreakpoints', {
      source,
      breakpoints: [{ line: 3, column: 2 }],
    });
    expect(breakpoints).toMatchObject([{ verified: true, line: 3, column: 2, source }]);
    await debug.move('configurationDone');
    expect(await debug.frame(1)).toMatchObject({ line: 3, column: 2, source });
    expect(await debug.ask('breakpointLocations', { source, line: 2 })).toEqual({
      breakpoints: [{ line: 2, column: 2 }],
    });
    expect(await debug.ask('source', { source, sourceReference: 0 })).toEqual({ content: HELLO });
  });
});

test('restart keeps the seed and the breakpoints, and reads the file again', async () => {
  const random = 'import "math/rand"\nfunc main() {\n  n := rand.Int()\n  println(n)\n}';
  const debug = await launch(random, { seed: 9 }, {});
  await debug.breakAt('println');
  await debug.do('continue');
  const n = await debug.value('n');
  writeFileSync(debug.path, 'func main() { broken }');
  expect(await debug.refusal('restart')).toMatch(/undefined: broken/);
  expect(await debug.value('n')).toBe(n);
  writeFileSync(debug.path, random.replace('println(n)', 'println(n, n)'));
  expect(await debug.do('restart', { arguments: { program: debug.path } })).toBe(
    'breakpoint 1: println(n, n)',
  );
  expect(await debug.value('n')).toBe(n);
});

test('noDebug runs to the end, past breakpoints, and reports a panic and the status', async () => {
  const debug = await connect();
  debug.path = scratchPath('main.rgo', HELLO.replace('name)', 'name); panic("late")'));
  await debug.ask('launch', { program: debug.path, noDebug: true, stopOnEntry: true });
  await debug.breakAt('name :=');
  await debug.ask('configurationDone');
  expect(await debug.event('exited')).toEqual({ exitCode: 2 });
  await debug.event('terminated');
  expect([debug.output(), debug.output('stderr').split('\n')[0]]).toEqual(['hello world\n', 'panic: late']);
});

describe('the process ends with its client, even in an endless run', () => {
  test.each(['disconnect', 'terminate and disconnect', 'closing its input'])('on %s', async (way) => {
    const debug = await launch('func main() { for {} }');
    await debug.ask('continue', { threadId: 1 });
    if (way.startsWith('terminate')) await Promise.all([debug.ask('terminate'), debug.event('terminated')]);
    if (way.endsWith('disconnect')) await debug.ask('disconnect');
    else debug.process.stdin.end();
    expect(await debug.exit).toBe(0);
  });
});

describe('traces and searches', () => {
  const CHECK_THEN_ACT = `import "sync"
  func main() {
    var wg sync.WaitGroup
    c := make(chan int, 1)
    go func() { for i := 0; i < 3; i++ { println("bystander") } }()
    for range 2 {
      wg.Add(1)
      go func() {
        defer wg.Done()
        select {
        case <-c:
        default:
          close(c)
        }
      }()
    }
    wg.Wait()
  }`;

  async function saved(program, options = {}) {
    const debug = await launch(program, { stopOnEntry: false, ...options });
    const trace = scratchPath('run.rgotrace');
    const { actions } = await debug.ask('revgo/actions');
    await debug.do('stepBack');
    expect(await debug.ask('revgo/save', { path: trace })).toEqual({});
    return { debug, trace, actions };
  }

  test('a saved run opens at its failure with the same actions, or at the entry, or at a breakpoint', async () => {
    const { trace, actions } = await saved(casePath('division'), { seed: 5 });
    const debug = await connect();
    expect(await debug.open({ trace, stopOnEntry: false })).toMatch(/^exception 1: func R/);
    expect(await debug.frame()).toMatchObject({ source: { path: casePath('division') } });
    expect((await debug.ask('revgo/actions')).actions).toEqual(actions);
    await debug.do('restart', { arguments: { trace, stopOnEntry: true } });
    expect(await debug.state()).toBe(`paused 0/${actions.length}`);
    await debug.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'S' }] });
    expect(await debug.do('restart', { arguments: { trace } })).toMatch(/^function breakpoint 2: func S/);
  });

  test.each([
    ['changed', (path) => writeFileSync(path, '// something else')],
    ['gone', (path) => rmSync(path)],
  ])('a trace whose source has %s serves its own copy', async (_, spoil) => {
    const { debug: first, trace } = await saved(HELLO);
    spoil(first.path);
    const debug = await connect();
    expect(await debug.open({ trace })).toBe('entry 1: name := "world"');
    const { source } = await debug.frame();
    expect(source).toEqual({ name: 'main.rgo', sourceReference: 1, origin: 'trace' });
    await debug.ask('setBreakpoints', { source, breakpoints: [{ line: 4 }] });
    const onDisk = await debug.ask('setBreakpoints', {
      source: { path: first.path },
      breakpoints: [{ line: 5 }],
    });
    expect(onDisk.breakpoints).toMatchObject([{ verified: false }]);
    expect(await debug.do('continue')).toBe('breakpoint 1: fmt.Println("hello", name)');
  });

  test('a damaged trace is refused, and so is saving where no file can be', async () => {
    const { debug: first, trace } = await saved(HELLO);
    expect(await first.refusal('revgo/save', { path: `${trace}/inside` })).toContain(`${trace}/inside`);
    const bytes = readFileSync(trace);
    writeFileSync(trace, bytes.subarray(0, bytes.length / 2));
    expect(await (await connect()).refusal('launch', { trace })).toContain(trace);
  });

  test('a search opens at the failure, whose causes leave the bystander out', async () => {
    const debug = await launch(CHECK_THEN_ACT, { explore: true, stopOnEntry: false });
    expect(await debug.lineOf(debug.stop.threadId)).toBe('close(c)');
    const { finding } = await debug.event('revgo/explored');
    expect(finding).toMatchObject({ kind: 'panic', message: 'panic: close of closed channel', line: 13 });
    expect(await debug.do('revgo/causes')).toMatch(/^exception \d: close\(c\)/);
    expect(await debug.actionIds({ goroutine: 2, done: true })).toEqual([]);
    expect(await debug.actionIds({ kind: 'close', done: true })).toHaveLength(1);
    expect(await debug.state()).toMatch(/^panicked/);
  });

  test.each([
    [
      'race',
      'var n int\nfunc main() {\n c := make(chan int)\n go func() { n = 1; c <- 1 }()\n n = 2\n <-c\n}',
    ],
    ['leak', 'func main() {\n c := make(chan int)\n go func() {\n c <- 1\n }()\n}'],
  ])('a %s that a search finds is shown, and survives saving', async (kind, program) => {
    const { trace } = await saved(program, { explore: true });
    const debug = await connect();
    expect(await debug.open({ trace, stopOnEntry: false })).toMatch(/^exception/);
    expect(await debug.ask('exceptionInfo', { threadId: debug.stop.threadId })).toMatchObject({
      exceptionId: kind,
    });
    expect(await debug.do('revgo/causes')).toMatch(/^exception/);
  });

  test('a search reports progress and, cancelled with nothing found, says so and ends', async () => {
    const debug = await connect({ supportsProgressReporting: true });
    const program = scratchPath('main.rgo', 'func main() {\n go println()\n for range 100000 {}\n}');
    await debug.ask('launch', { program, explore: true });
    await debug.ask('configurationDone');
    const { progressId, message } = await debug.event('progressStart');
    expect(message).toMatch(/schedules? tried/);
    await debug.ask('cancel', { progressId });
    expect((await debug.event('revgo/explored')).finding).toBeUndefined();
    await debug.event('terminated');
    expect(debug.output('console')).toMatch(/no proof/);
  });
});

test("Lua's empty tables are taken for empty objects", async () => {
  const debug = await connect();
  await debug.open({ program: scratchPath('main.rgo', HELLO), env: [] });
  expect((await debug.ask('threads', [])).threads).toHaveLength(1);
  expect(await debug.do('restart', { arguments: [] })).toMatch(/^entry 1/);
});

test('VS Code hears of a restart that fails by an event, and no refusal holds a link', async () => {
  const debug = await launch(HELLO, {}, { clientID: 'vscode' });
  expect(await debug.refusal('evaluate', { expression: '1 + "[a](command:b)"' })).not.toContain('](');
  writeFileSync(debug.path, 'func main() { broken }');
  await debug.ask('restart');
  expect((await debug.event('revgo/restartFailed')).message).toMatch(/undefined: broken/);
  expect(await debug.do('next')).toMatch(/^step 1: .*name\)/);
});

test('a file that is edited is shown as it ran, and breakpoints follow its lines', async () => {
  const text = 'func main() {\n  println(1)\n  println(2)\n  println(3)\n}';
  const debug = await launch(text, {}, {});
  await debug.ask('revgo/edited', { path: debug.path, text: text.replace('(1)', '(1)\n\n  println(0)') });
  expect(await debug.event('revgo/sourceChanged')).toMatchObject({ file: debug.path });
  const breakpoints = [{ line: 4 }, { line: 6 }];
  expect(
    (await debug.ask('setBreakpoints', { source: { path: debug.path }, breakpoints })).breakpoints,
  ).toMatchObject([
    { verified: false, message: expect.stringContaining('has changed') },
    { verified: true, line: 6 },
  ]);
  expect(await debug.do('continue')).toBe('breakpoint 1: println(3)');
  expect((await debug.frame()).source).toEqual({ name: 'main.rgo', sourceReference: 1, origin: 'recording' });
  expect(await debug.refusal('revgo/lines', { source: { path: debug.path } })).toMatch(/has changed/);
  await debug.ask('revgo/edited', { path: debug.path });
  expect((await debug.frame()).source.path).toBe(debug.path);
});

test('breakpoints under two paths to one file both hold', async () => {
  const debug = await launch('func main() {\n  println(1)\n  println(2)\n  println(3)\n}', {}, {});
  const link = scratchPath('link.rgo');
  symlinkSync(debug.path, link);
  await debug.breakAt('println(2)');
  await debug.ask('setBreakpoints', { source: { path: link }, breakpoints: [{ line: 4 }] });
  expect(await debug.repeat(2, 'continue')).toEqual(['breakpoint 1: println(2)', 'breakpoint 1: println(3)']);
});

test.each([
  [
    'race',
    'var n int\nfunc main() {\n  go func() {\n    n = 1\n    println()\n  }()\n  n = 1\n  println()\n}',
    'n = 1',
  ],
  [
    'failed test',
    'import "testing"\nfunc TestA(t *testing.T) {\n  t.Error("no")\n  println()\n}',
    't.Error("no")',
  ],
])('a %s stops on its own statement', async (_, text, statement) => {
  const debug = await launch(text, { explore: true });
  expect(await debug.lineOf(debug.stop.threadId)).toBe(statement);
});

test("a line's cause is the latest of its sends that the failure depends on", async () => {
  const debug = await launch(resolve(import.meta.dirname, '../../examples/division.rgo'), {
    stopOnEntry: false,
  });
  const filter = { file: debug.path, line: debug.line('c <- n'), kind: 'send' };
  const { action } = await debug.ask('revgo/cause', filter);
  expect(action).toMatchObject({ value: '0', file: debug.path, partner: { goroutine: 1, done: true } });
  expect((await debug.actionIds(filter)).at(-1)).not.toBe(action.id);
  expect(await debug.ask('revgo/lines', { source: { path: debug.path } })).toMatchObject({
    send: [filter.line],
    receive: [debug.line('<-c')],
    undone: [],
  });
  const [firstReceive] = await debug.actionIds({ kind: 'receive' });
  await debug.ask('revgo/rollback', { action: firstReceive });
  expect(await debug.ask('revgo/lines', { source: { path: debug.path } })).toMatchObject({
    send: [filter.line],
    receive: [],
    undone: ['<-c', 'if 2/n', '\t\tR(c)'].map((text) => debug.line(text)),
  });
});
