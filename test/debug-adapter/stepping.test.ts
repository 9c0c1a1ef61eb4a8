import { expect, test } from 'vitest';
import { casePath, launch } from './debugging';

const CALLS = `import "fmt"
func double(n int) int {
  twice := 2 * n
  return twice
}
func main() {
  total := 0
  for i := 1; i <= 2; i++ {
    total += double(i)
  }
  fmt.Println(total)
}`;

const WORKERS = `import "time"
func worker(jobs, results chan int) {
  for job := range jobs {
    results <- job * 2
  }
}
func bystander() {
  n := 0
  time.Sleep(time.Second)
  n++
}
func main() {
  jobs, results := make(chan int), make(chan int)
  go worker(jobs, results)
  go bystander()
  jobs <- 21
  answer := <-results
  time.Sleep(time.Minute)
  println(answer)
}`;

test('Step Over goes statement by statement to the exit, and Continue there ends the session', async () => {
  const debug = await launch(CALLS);
  expect(await debug.state()).toBe('paused 0/0');
  expect(await debug.repeat(8, 'next')).toEqual([
    'step 1: for i := 1; i <= 2; i++ {',
    'step 1: total += double(i)',
    'step 1: for i := 1; i <= 2; i++ {',
    'step 1: total += double(i)',
    'step 1: for i := 1; i <= 2; i++ {',
    'step 1: fmt.Println(total)',
    'step 1: }',
    'exit 1: }',
  ]);
  expect(debug.output()).toBe('6\n');
  expect(await debug.locals()).toEqual({ total: '6' });
  await debug.ask('continue', { threadId: 1 });
  expect(await debug.event('exited')).toEqual({ exitCode: 0 });
  await debug.event('terminated');
});

test.each([
  ['at the tip', false],
  ['behind the tip', true],
])('Step In and Out, %s', async (_, recordsFirst) => {
  const debug = await launch(CALLS, { stopOnEntry: !recordsFirst });
  if (recordsFirst) expect(await debug.do('reverseContinue')).toBe('entry 1: total := 0');
  await debug.repeat(2, 'next');
  expect(await debug.do('stepIn')).toBe('step 1: twice := 2 * n');
  expect(await debug.stack()).toEqual(['main.double', 'main.main']);
  expect(await debug.do('stepOut')).toBe('step 1: total += double(i)');
  expect(await debug.repeat(4, 'next')).toContain('step 1: fmt.Println(total)');
  expect(await debug.do('stepIn')).toBe('step 1: }');
  expect(debug.output()).toBe('6\n');
});

test('Step Back retraces the steps that were taken', async () => {
  const debug = await launch(CALLS);
  const visited = [await debug.state()];
  for (const command of ['next', 'next', 'stepIn', 'next', 'next', 'next', 'next', 'stepIn', 'stepOut']) {
    await debug.do(command);
    visited.push(await debug.state());
  }
  const done = (state) => state.split('/')[0];
  for (const state of visited.reverse().slice(1)) {
    await debug.do('stepBack');
    expect(done(await debug.state())).toBe(done(state));
  }
  expect(await debug.do('stepBack')).toBe('step 1: total := 0');
});

test('Step Back goes over calls, or into or out of them on request, and restores values', async () => {
  const debug = await launch(CALLS, { stopOnEntry: false });
  expect(await debug.repeat(4, 'stepBack')).toEqual([
    'step 1: }',
    'step 1: fmt.Println(total)',
    'step 1: for i := 1; i <= 2; i++ {',
    'step 1: total += double(i)',
  ]);
  expect(await debug.locals()).toEqual({ total: '2', i: '2' });
  expect((await debug.ask('revgo/output')).lines).toEqual([]);
  await debug.do('stepBack');
  expect(await debug.do('revgo/stepBack', { goroutine: 1, call: 'into' })).toBe('step 1: return twice');
  expect(await debug.locals()).toEqual({ n: '1', twice: '2' });
  expect(await debug.do('revgo/stepBack', { goroutine: 1, call: 'out' })).toBe('step 1: total += double(i)');
  expect(await debug.locals()).toEqual({ total: '0', i: '1' });
});

test('granularity chooses between a line, a statement and one action', async () => {
  const debug = await launch(`func one() int { return 1 }
  func main() {
    a := 1; b := 2; c := a + b
    c += one()
    println(c)
  }`);
  await debug.do('next');
  expect(await debug.locals()).toEqual({ a: '1' });
  expect(await debug.do('next', { granularity: 'line' })).toBe('step 1: c += one()');
  await debug.do('next', { granularity: 'instruction' });
  expect(await debug.stack()).toEqual(['main.one', 'main.main']);
  await debug.do('stepBack', { granularity: 'instruction' });
  await debug.do('stepBack', { granularity: 'line' });
  expect(await debug.state()).toBe('paused 0/4');
});

test('others run only while the stepped goroutine is blocked, and the focus stays on it', async () => {
  const debug = await launch(WORKERS);
  await debug.breakAt('results <- job');
  await debug.repeat(4, 'next');
  expect(await debug.actionIds({ goroutine: 3 })).toEqual([]);
  expect(await debug.do('next')).toBe('step 1: time.Sleep(time.Minute)');
  expect(await debug.locals()).toMatchObject({ answer: '42' });
  expect(await debug.do('next')).toBe('step 1: println(answer)');
  expect(await debug.threads()).toEqual(['1 main', '2 worker: receive on jobs']);
});

test('a step back takes its consequences with it, and a step forward its causes, and nothing else', async () => {
  const debug = await launch(WORKERS, { stopOnEntry: false });
  expect(await debug.do('stepBack', { threadId: 2 })).toBe('step 2: results <- job * 2');
  expect(await debug.lineOf(1)).toBe('answer := <-results');
  expect(await debug.actionIds({ goroutine: 3, done: false })).toEqual([]);
  await debug.do('reverseContinue');
  await debug.repeat(5, 'next');
  expect(await debug.lineOf(2)).toBe('for job := range jobs {');
  expect(await debug.actionIds({ goroutine: 3, done: true })).toEqual([]);
});

test('a goroutine that finishes keeps the focus, so that it can be stepped back', async () => {
  const debug = await launch(WORKERS);
  await debug.repeat(3, 'next');
  await debug.do('stepOut', { threadId: 3 });
  expect(await debug.threads()).toContain('3 bystander: finished');
  expect(await debug.do('revgo/stepBack', { goroutine: 3, call: 'into' })).toBe('step 3: }');
  expect(await debug.locals()).toEqual({ n: '1' });
});

test.each([
  ['a flag', 'for !ready {}'],
  ['a select', 'for len(c) == 0 { select { case <-never: default: } }'],
])('stepping over a call that spins on %s lets the others run', async (_, spin) => {
  const debug = await launch(`var ready bool
  var c, never chan int
  func spin() { ${spin} }
  func main() {
    c = make(chan int, 1)
    go func() { ready = true; c <- 1 }()
    spin()
    println("through")
  }`);
  expect((await debug.repeat(3, 'next')).at(-1)).toBe('step 1: println("through")');
});

test('a step stops at its own breakpoint inside a call, at a panic, and at a deadlock', async () => {
  const debug = await launch(`func fail() {
    defer println("deferred")
    var none []int
    none[0]++
  }
  func main() {
    fail()
  }`);
  await debug.breakAt('var none');
  expect(await debug.repeat(3, 'next')).toEqual([
    'breakpoint 1: var none []int',
    'step 1: none[0]++',
    'exception 1: none[0]++',
  ]);
  expect(await debug.do('next')).toBe('exception 1: none[0]++');
  expect(debug.stop).toMatchObject({
    description: 'Panic',
    text: expect.stringMatching(/^panic: runtime error/),
  });
  expect(await debug.do('stepBack')).toBe('step 1: none[0]++');
  expect(await debug.do('next')).toBe('exception 1: none[0]++');

  const stuck = await launch('func main() {\n<-make(chan int)\n}');
  expect(await stuck.do('next')).toBe('exception 1: <-make(chan int)');
  expect(await stuck.state()).toMatch(/^deadlocked/);
});

test('Continue ends the session only after it has shown how the run ends', async () => {
  const debug = await launch('func main() {\nprintln()\nselect {}\n}');
  expect([await debug.do('next'), await debug.state()]).toEqual(['step 1: select {}', 'paused 1/1']);
  expect(await debug.do('continue')).toBe('exception 1: select {}');
  await debug.do('stepBack');
  await debug.do('next');
  expect(await debug.do('continue')).toBe('exception 1: select {}');
  await debug.ask('continue', { threadId: 1 });
  await debug.event('terminated');
  expect(await debug.refusal('stepBack', { threadId: 1 })).toMatch(/session has ended/);
});

test('steps skip the library but enter what it calls back', async () => {
  const debug = await launch(`import "sync"
  func main() {
    var once sync.Once
    once.Do(func() {
      println("once")
    })
    println("after")
  }`);
  expect(await debug.repeat(2, 'stepIn')).toEqual(['step 1: once.Do(func() {', 'step 1: println("once")']);
  expect(await debug.stack()).toEqual(['main.main.func1', 'main.main']);
  expect(await debug.do('stepOut')).toBe('step 1: println("after")');
});

test('the first step of a test run leads into the test', async () => {
  const source = `import "testing"
  func TestA(t *testing.T) {}
  func TestB(t *testing.T) {
    t.Error("wrong")
  }`;
  const debug = await launch(source, { test: 'TestB' });
  expect(await debug.do('next')).toBe('step 2: t.Error("wrong")');
  expect(await debug.threads()).toContain('2 TestB');
  expect(await debug.do('continue')).toBe('exception 2: t.Error("wrong")');
  expect((await debug.ask('revgo/state')).failure).toMatchObject({ kind: 'test', line: 4 });
});

test('a frozen goroutine neither runs nor replays until it is thawed, but can be stepped', async () => {
  const debug = await launch(WORKERS, {}, { supportsInvalidatedEvent: true });
  await debug.repeat(3, 'next');
  await debug.ask('revgo/freeze', { goroutine: 2, frozen: true });
  expect(await debug.event('invalidated')).toEqual({ areas: ['threads'] });
  expect(await debug.do('continue')).toBe('pause 1: jobs <- 21');
  expect(await debug.threads()).toEqual(['1 main: send on jobs', '2 worker: receive on jobs (frozen)']);
  expect(await debug.do('next', { threadId: 2 })).toBe('step 2: results <- job * 2');
  expect(await debug.do('continue')).toBe('pause 2: results <- job * 2');
  await debug.ask('revgo/freeze', { goroutine: 2, frozen: false });
  expect(await debug.do('continue')).toBe('exit 1: }');

  await debug.do('reverseContinue');
  await debug.ask('revgo/freeze', { goroutine: 3, frozen: true });
  expect(await debug.do('continue')).toBe('pause 1: }');
  expect(await debug.actionIds({ goroutine: 3, done: true })).toEqual([]);
  await debug.ask('revgo/freeze', { goroutine: 3, frozen: false });
  await debug.do('continue');
  expect(await debug.undone()).toBe('');
});

test('processes go by the names that they invoke, and stepping a finished one passes the focus on', async () => {
  const debug = await launch(casePath('division-core'));
  expect(await debug.do('next')).toMatch(/^step 1/);
  expect(await debug.threads()).toEqual(['1 main: finished', '2 S', '3 S', '4 R']);
  expect(await debug.do('next')).toMatch(/^step 2/);
  expect(await debug.state()).toBe('paused 1/1');
});
