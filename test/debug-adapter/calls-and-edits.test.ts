import { expect, test } from 'vitest';
import { connect, launch, scratchPath } from './debugging';

const PROGRAM = `
import ("errors"; "fmt"; "sync")

type point struct{ x, y int }

func (p *point) move() int { p.x++; return p.x }

var calls int
var limit = 3
var seen = map[string]int{"a": 1, "b": 2, "c": 3}

func note(key string) map[string]int { calls++; seen[key]++; return seen }
func pair() (int, error) { return 7, errors.New("no") }
func spin() int { for { calls++ } }
func launch() { go spin() }

func main() {
  var mu sync.Mutex
  mu.Lock()
  c := make(chan int, 1)
  err := fmt.Errorf("wrapped: %w", errors.New("inner"))
  p := point{1, 2}
  var none *point
  list := make([]int, 1, 4)
  n := 5
  calls = 0
  go func() { c <- calls }()
  fmt.Println(n, p, <-c, seen["z"], err, list, none, limit)
  for key := range seen { fmt.Print(key) }
}`;

async function stopped() {
  const debug = await launch(PROGRAM);
  await debug.breakAt('go func');
  await debug.do('continue');
  await debug.breakAt();
  return debug;
}

async function set(debug, expression, value) {
  return debug.send('setExpression', { expression, value, frameId: (await debug.frame()).id });
}

test('calls are run and undone, and the run goes on as it would have', async () => {
  const plain = await stopped();
  await plain.do('continue');

  const debug = await stopped();
  const before = await debug.state();
  expect(await debug.value('err.Error()')).toBe('"wrapped: inner"');
  expect(await debug.value('p.move() + p.move()')).toBe('5');
  expect(await debug.value('pair()')).toBe('(7, error("no"))');
  expect(await debug.value('append(list, 9)')).toBe('[]int{0, 9} (len 2, cap 4)');
  expect(await debug.value('mu.Unlock()')).toBe('(no value)');
  const noted = await debug.evaluate('note("z")');
  for (const key of 'uvwxy') await debug.evaluate(`note("${key}")`);
  expect(await debug.children(noted)).toEqual({ '["a"]': '1', '["b"]': '2', '["c"]': '3', '["z"]': '1' });
  expect(await debug.value('fmt.Sprint(calls, len(seen), p, list[:2])')).toBe('"0 3 {1 2} [0 0]"');
  expect(await debug.state()).toBe(before);
  await debug.do('continue');
  expect(debug.output()).toBe(plain.output());
  expect(debug.output()).toMatch(/\n[abc]{3}$/);

  await debug.breakAt('calls = 0');
  await debug.do('reverseContinue');
  expect(await debug.value('note("a")["a"]')).toBe('2');
  await debug.evaluate('fmt.Println("said")', 'repl');
  expect(debug.output()).toMatch(/said\n$/);
});

test('a call that would block, communicate, start a goroutine, panic or never end is refused', async () => {
  const debug = await stopped();
  const frameId = (await debug.frame()).id;
  const refusal = (expression, context = 'repl') =>
    debug.refusal('evaluate', { expression, frameId, context });
  expect(await refusal('mu.Lock()')).toMatch(/would block in sync.Mutex.Lock, held by goroutine 1/);
  expect(await refusal('<-c')).toMatch(/would block/);
  expect(await refusal('launch()')).toMatch(/start a goroutine/);
  expect(await refusal('none.move()')).toMatch(/nil pointer/);
  expect(await refusal('spin()')).toMatch(/takes too long/);
  expect(await refusal('err.Error()', 'hover')).toMatch(/not evaluated/);
  expect(await debug.value('calls')).toBe('0');
});

test('an edit is an action that is rolled back with what read it, branched over and saved', async () => {
  const debug = await stopped();
  const { variablesReference } = await debug.scope();
  expect(await debug.ask('setVariable', { variablesReference, name: 'n', value: 'n * 2' })).toMatchObject({
    value: '10',
  });
  expect(await debug.children({ variablesReference })).toMatchObject({ n: '10' });
  for (const [target, value] of [
    ['p.y', '8'],
    ['seen["z"]', '4'],
    ['err', 'nil'],
    ['list', '[]int{6}'],
    ['calls', '9'],
  ])
    expect(await set(debug, target, value)).toMatchObject({ success: true });
  await debug.do('continue');
  const printed = '10 {1 8} 9 4 <nil> [6] <nil> 3';
  const firstLine = async (session) => (await session.ask('revgo/output')).lines[0]?.text;
  expect(await firstLine(debug)).toBe(printed);
  expect(await debug.ask('revgo/state')).toMatchObject({ status: 'exited', edits: 6 });

  const trace = scratchPath('edited.rgotrace');
  await debug.ask('revgo/save', { path: trace });
  const opened = await connect();
  await opened.open({ trace, stopOnEntry: false });
  expect([await firstLine(opened), (await opened.ask('revgo/state')).edits]).toEqual([printed, 6]);

  const last = (await debug.ask('revgo/actions', { kind: 'edit' })).actions.at(-1);
  expect(last.value).toBe('calls = 9');
  await debug.do('revgo/rollback', { action: last.id });
  expect(await debug.value('calls')).toBe('0');
  expect((await set(debug, 'calls', '1')).message).toMatch(/branch here/);
  const planned = await debug.event('revgo/editNeedsBranch');
  await debug.do('revgo/branch');
  await debug.do('revgo/edit', planned);
  await debug.do('continue');
  expect(await firstLine(debug)).toBe(printed.replace('9', '1'));
});

test('an edit that cannot be made says why, and records nothing', async () => {
  const debug = await stopped();
  const before = await debug.state();
  for (const [target, value, reason] of [
    ['n', '"five"', /cannot use/],
    ['n', 'p.move()', /cannot call/],
    ['n', '1; calls = 2', /one expression/],
    ['none.x', '1', /nil pointer/],
    ['list[3]', '1', /out of range/],
    ['limit', '1', /never changes limit/],
    ['none', '&p', /no address/],
  ] as const)
    expect((await set(debug, target, value)).message).toMatch(reason);
  expect(await debug.state()).toBe(before);
});

test("a done action's stack is read without moving the cut", async () => {
  const debug = await launch(
    'func main() {\n  c := make(chan int, 3)\n  for i := range 3 { c <- i * 10 }\n  println()\n}',
    { stopOnEntry: false },
  );
  const [before, scope] = [await debug.state(), await debug.scope()];
  const [, second] = await debug.actionIds({ kind: 'send' });
  expect((await debug.ask('revgo/stackAt', { action: second })).frames).toMatchObject([
    {
      name: 'main.main',
      file: debug.path,
      line: 3,
      variables: [
        { name: 'c', value: expect.stringContaining('[0]') },
        { name: 'i', value: '1' },
      ],
    },
  ]);
  expect(await debug.state()).toBe(before);
  expect((await debug.children(scope)).c).toContain('[0, 10, 20]');
});

test('a call may take a free lock, and an edit can end a deadlock', async () => {
  const debug = await launch(
    `import "sync"
    var mu sync.RWMutex
    var plain sync.Mutex
    func guarded() int { mu.Lock(); defer mu.Unlock(); plain.Lock(); defer plain.Unlock(); return 1 }
    func main() {
      var none chan int
      ready := make(chan int, 1)
      ready <- 4
      println(<-none)
    }`,
    { stopOnEntry: false },
  );
  expect(await debug.value('guarded() + guarded()')).toBe('2');
  await set(debug, 'none', 'ready');
  expect(await debug.do('continue')).toMatch(/^exit/);
  expect(debug.output('stderr')).toMatch(/4\n$/);
});
