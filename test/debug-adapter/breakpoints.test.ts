import { describe, expect, test } from 'vitest';
import { casePath, launch, scratchPath } from './debugging';

const SQUARES = `type Box struct{ side, area int }
var calls int

func (b *Box) grow(by int) {
  calls++
  b.side += by
  b.area = b.side * b.side
}

func countDown(n int) int {
  for n > 0 {
    n--
  }
  return n
} // end of countDown

func main() {
  box := Box{}
  // a comment
  for i := 0; i < 6; i++ {
    box.grow(i)
  }
  countDown(3)
  var none *Box
  println(box.area, none == nil)
}`;

const PAIR = `func send(c chan int, n int) {
  c <- n
  sent := n
  _ = sent
}
func main() {
  c := make(chan int)
  go send(c, 1)
  go send(c, 2)
  first := <-c
  second := <-c
  println(first + second)
}`;

/** The value of an expression at each stop, until one that is no breakpoint. */
async function valuesAtStops(debug, command, expression) {
  const values = [];
  while (/breakpoint/.test((await debug.do(command)).split(':')[0]))
    values.push(await debug.value(expression));
  return values.join(' ');
}

async function bothWays(debug, expression) {
  return {
    recording: await valuesAtStops(debug, 'continue', expression),
    back: await valuesAtStops(debug, 'reverseContinue', expression),
    replaying: await valuesAtStops(debug, 'continue', expression),
  };
}

function sameStops(values) {
  return { recording: values, back: values.split(' ').reverse().join(' '), replaying: values };
}

describe('the same passes stop while recording, going back and replaying', () => {
  test.each([
    [{}, '0 1 2 3 4 5'],
    [{ condition: 'i%2 == 1' }, '1 3 5'],
    [{ condition: 'box.area > 8 && calls < 5' }, '3 4'],
    [{ hitCondition: '3' }, '2'],
    [{ hitCondition: '>= 5' }, '4 5'],
    [{ hitCondition: '% 2', condition: 'i > 0' }, '2 4'],
  ])('%o', async (options, values) => {
    const debug = await launch(SQUARES);
    await debug.breakAt({ at: 'box.grow(i)', ...options });
    expect(await bothWays(debug, 'i')).toEqual(sameStops(values));
  });

  test.each(['grow', 'Box.grow', 'main.(*Box).grow'])('function %s', async (name) => {
    const debug = await launch(SQUARES);
    await debug.ask('setFunctionBreakpoints', { breakpoints: [{ name, condition: 'by > 3' }] });
    expect(await bothWays(debug, 'by')).toEqual(sameStops('4 5'));
  });

  test('a function that starts with a loop stops once a call', async () => {
    const debug = await launch(SQUARES);
    await debug.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'countDown' }] });
    expect(await bothWays(debug, 'n')).toEqual(sameStops('3'));
  });

  test("a loop's header, with a condition on its own variable", async () => {
    const debug = await launch(SQUARES);
    await debug.breakAt({ at: 'for i := 0', condition: 'i >= 4' });
    expect(await bothWays(debug, 'i')).toEqual(sameStops('4 5'));
  });

  test('a hit count that is set late still counts from the start', async () => {
    const debug = await launch(SQUARES, { stopOnEntry: false });
    await debug.breakAt(
      { at: 'box.grow(i)', hitCondition: '2', condition: 'i > 1' },
      { at: 'calls++', hitCondition: '1' },
    );
    expect(await valuesAtStops(debug, 'reverseContinue', 'calls')).toBe('3 0');
  });
});

test('a breakpoint slides to the next statement of its function, or says what is wrong', async () => {
  const debug = await launch(SQUARES);
  const set = await debug.breakAt(
    '// a comment',
    '// end of countDown',
    { at: 'calls++', condition: 'missing > 1' },
    { at: 'calls++', condition: 'by' },
    { at: 'calls++', hitCondition: 'often' },
  );
  expect(set.map(({ verified, line, message }) => (verified ? line : message))).toEqual([
    debug.line('for i := 0'),
    'No statement is on this line or later in its function.',
    'undefined: missing',
    'the condition is of type int, not bool',
    'a hit count is a number, alone or after ==, !=, >, >=, <, <= or %',
  ]);
  const elsewhere = { source: { path: scratchPath('other.rgo', SQUARES) }, breakpoints: [{ line: 5 }] };
  expect((await debug.ask('setBreakpoints', elsewhere)).breakpoints).toMatchObject([{ verified: false }]);
  const functions = await debug.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'shrink' }] });
  expect(functions.breakpoints).toMatchObject([{ verified: false }]);
  expect(await debug.do('continue')).toBe('breakpoint 1: for i := 0; i < 6; i++ {');
  expect(debug.stop.hitBreakpointIds).toEqual([set[0].id]);
  await debug.breakAt();
  expect(await debug.do('continue')).toBe('exit 1: }');
});

test('a condition that panics stops the program and says so', async () => {
  const debug = await launch(SQUARES);
  await debug.breakAt({ at: 'println(box', condition: 'none.side > 0' });
  expect(await debug.do('continue')).toMatch(/^breakpoint 1: println/);
  expect(debug.stop.description).toMatch(/condition failed: .*nil pointer dereference/);
  expect(await debug.do('continue')).toBe('exit 1: }');
});

test('a logpoint prints in both directions and never stops', async () => {
  const debug = await launch(SQUARES);
  await debug.breakAt({ at: 'box.grow(i)', condition: 'i > 3', logMessage: '{i}: {box} {"{}"} {}' });
  expect([await debug.do('continue'), await debug.do('reverseContinue')]).toEqual([
    'exit 1: }',
    'entry 1: box := Box{}',
  ]);
  const [four, five] = ['4: Box{side: 6, area: 36} {} {}\n', '5: Box{side: 10, area: 100} {} {}\n'];
  expect(debug.output('console')).toBe(four + five + five + four);
});

test('a line of several statements stops once a pass, or at the column given', async () => {
  const debug = await launch(casePath('division'));
  const source = { path: debug.path };
  const { breakpoints: places } = await debug.ask('breakpointLocations', { source, line: 2 });
  expect(places.map(({ column }) => column)).toEqual([22, 32, 46, 53]);
  await debug.ask('setBreakpoints', { source, breakpoints: [{ line: 2 }] });
  const columns = [];
  while ((await debug.do('continue')).startsWith('breakpoint')) columns.push((await debug.frame()).column);
  expect(columns).toEqual((await debug.actionIds({ kind: 'receive' })).map(() => 22));
  await debug.ask('setBreakpoints', { source, breakpoints: [{ line: 2, column: 35 }] });
  await debug.do('reverseContinue');
  expect(await debug.frame()).toMatchObject({ line: 2, column: 32 });
});

describe('among goroutines', () => {
  test('both sides of a handover stop, one after the other', async () => {
    const debug = await launch(PAIR);
    await debug.breakAt('sent := n', 'second := <-c');
    const stops = await debug.repeat(2, 'continue');
    expect(stops).toEqual([
      expect.stringMatching(/^breakpoint [23]: sent := n/),
      'breakpoint 1: second := <-c',
    ]);
  });

  test('a goroutine stops at its first statement, even one at which it was already standing', async () => {
    const debug = await launch(PAIR);
    await debug.repeat(2, 'next');
    await debug.ask('revgo/freeze', { goroutine: 2, frozen: true });
    await debug.repeat(2, 'next');
    await debug.ask('revgo/freeze', { goroutine: 2, frozen: false });
    await debug.breakAt('sent := n');
    expect(await debug.do('continue')).toBe('breakpoint 3: sent := n');
    expect(await debug.do('continue')).toBe('breakpoint 2: sent := n');
    await debug.do('reverseContinue');
    await debug.breakAt();
    await debug.do('reverseContinue');
    await debug.breakAt('c <- n');
    expect(await debug.repeat(2, 'continue')).toEqual(['breakpoint 2: c <- n', 'breakpoint 3: c <- n']);
  });

  test('Reverse Continue undoes the hit and its consequences, and no more', async () => {
    const debug = await launch(
      `import "time"
    func count(name string, pause time.Duration) {
      for i := 0; i < 3; i++ {
        time.Sleep(pause)
        println(name, i)
      }
    }
    func main() {
      go count("quick", time.Second)
      go count("slow", time.Minute)
      time.Sleep(time.Hour)
    }`,
      { stopOnEntry: false },
    );
    await debug.breakAt({ at: 'println(name', condition: 'name == "quick" && i == 1' });
    expect(await debug.do('reverseContinue')).toBe('breakpoint 2: println(name, i)');
    const { lines } = await debug.ask('revgo/output');
    expect(lines.map(({ text }) => text)).toEqual(['quick 0', 'slow 0', 'slow 1', 'slow 2']);
  });

  test("a channel's sends or receives stop in both directions", async () => {
    const debug = await launch(PAIR);
    await debug.do('next');
    await debug.ask('revgo/setChannelBreakpoints', { channel: 1, breakOn: ['receive'] });
    expect((await debug.ask('revgo/channels')).channels[0].breakOn).toEqual(['receive']);
    expect(await debug.repeat(2, 'continue')).toEqual([
      'data breakpoint 1: second := <-c',
      'data breakpoint 1: println(first + second)',
    ]);
    expect(debug.stop.description).toBe('Receive on c');
    await debug.ask('revgo/setChannelBreakpoints', { channel: 1, breakOn: ['send'] });
    expect(await debug.do('reverseContinue')).toMatch(/^data breakpoint [23]: c <- n/);
    expect(await debug.lineOf(1)).toBe('second := <-c');
  });
});

describe('a data breakpoint', () => {
  async function watch(debug, variable, options = {}) {
    const { dataId } = await debug.ask('dataBreakpointInfo', variable);
    return (await debug.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...options }] })).breakpoints[0];
  }

  test('stops after each write of its field, and before it going back', async () => {
    const debug = await launch(SQUARES);
    await debug.do('next');
    const { variablesReference } = await debug.evaluate('box');
    await debug.children({ variablesReference });
    await watch(debug, { variablesReference, name: 'area' }, { condition: 'box.side > 5' });
    expect(await bothWays(debug, 'b.area')).toEqual({
      recording: '36 100 225',
      back: '100 36 9',
      replaying: '36 100 225',
    });
  });

  test('outlives a branch on a package-level variable, and says that it does not on a local', async () => {
    const debug = await launch(SQUARES);
    await watch(debug, { name: 'calls' }, { hitCondition: '4' });
    await debug.repeat(2, 'next');
    await debug.do('revgo/branch');
    expect(await debug.do('continue')).toBe('data breakpoint 1: b.side += by');
    expect(await debug.value('calls')).toBe('4');
    const { id } = await watch(debug, { name: 'by', frameId: (await debug.frame()).id });
    await debug.do('revgo/branch');
    expect((await debug.event('breakpoint')).breakpoint).toMatchObject({ id, verified: false });
    expect(await watch(debug, { name: 'calls' }, { accessType: 'read' })).toMatchObject({ verified: false });
    expect(await debug.ask('dataBreakpointInfo', { name: 'calls + 1' })).toMatchObject({ dataId: null });
  });
});

describe('failures', () => {
  const DEADLOCK = `import "sync"
  func worker(mu *sync.Mutex, results chan int) {
    mu.Lock()
    results <- 1
  }
  func main() {
    var mu sync.Mutex
    results := make(chan int)
    mu.Lock()
    go worker(&mu, results)
    <-results
  }`;

  test('a deadlock says who waits for whom, and the session stays open', async () => {
    const debug = await launch(DEADLOCK);
    expect(await debug.do('continue')).toBe('exception 1: <-results');
    expect(await debug.threads()).toEqual([
      '1 main: receive on results',
      '2 worker: Lock on mu, held by goroutine 1',
    ]);
    const { exceptionId, description } = await debug.ask('exceptionInfo', { threadId: 1 });
    expect([exceptionId, ...description.split('\n')]).toEqual([
      'deadlock',
      'fatal error: all goroutines are asleep - deadlock!',
      '1 main, line 11: receive on results; waits for 2 worker',
      '2 worker, line 3: Lock on mu, held by goroutine 1; waits for 1 main',
    ]);
    expect(await debug.do('stepBack')).toBe('step 1: go worker(&mu, results)');
    expect(await debug.refusal('exceptionInfo', { threadId: 1 })).toMatch(/not stopped at a failure/);
    expect(await debug.do('continue')).toBe('exception 1: <-results');
    expect(debug.output('stderr').match(/all goroutines are asleep/g)).toHaveLength(1);
    await debug.ask('continue', { threadId: 1 });
    expect(await debug.event('exited')).toEqual({ exitCode: 2 });
  });

  test.each([
    ['deadlock', DEADLOCK, 'panic'],
    ['panic', 'func main() { panic("no") }', 'deadlock'],
  ])('with its filter off, a %s stops as a plain exit', async (kind, program, other) => {
    const debug = await launch(program);
    await debug.ask('setExceptionBreakpoints', { filters: [other] });
    expect(await debug.do('continue')).toMatch(/^exit 1/);
    await debug.ask('setExceptionBreakpoints', { filters: [kind] });
    await debug.do('reverseContinue');
    expect(await debug.do('continue')).toMatch(/^exception 1/);
  });
});

test("a breakpoint on a case stops in that case, and never in another's", async () => {
  const debug = await launch(`func main() {
    c := make(chan int, 1)
    for i := 0; i < 4; i++ {
      select {
      case c <- i:
      case got := <-c:
        println(got)
      }
    }
  }`);
  const [empty] = await debug.breakAt('case c <- i', 'case got');
  expect(empty).toMatchObject({ verified: false, message: 'This case has no statement to stop at.' });
  expect(await bothWays(debug, 'got')).toEqual(sameStops('0 2'));
});

test('a logpoint on the first statement speaks whenever the run sets out from the entry', async () => {
  const debug = await launch(SQUARES);
  await debug.breakAt({ at: 'box := Box{}', logMessage: 'begin' });
  await debug.do('continue');
  expect(debug.output('console')).toBe('begin\n');
  await debug.do('revgo/rollback', { action: '1:0' });
  await debug.do('continue');
  expect(debug.output('console')).toBe('begin\nbegin\n');
});
