import { describe, expect, test } from 'vitest';
import { launch } from './debugging';

const VALUES = `import ("errors"; "sync"; "sync/atomic"; "time")
type Node struct {
  name string
  next *Node
}
type Shape interface{ Area() int }
type Square struct{ side int }
func (s Square) Area() int { return s.side * s.side }
var limit = 3

func main() {
  big, ratio, letter := int64(1)<<62, float32(0.1), 'é'
  text := "tab\\t\\"世界\\"\\xff"
  list := make([]int, 2, 4)
  grid := [2][2]bool{{true}}
  ages := map[string]int{"bo": 2, "al": 1}
  mixed := map[any]int{1: 1, int8(1): 2, 1.0: 3}
  ring := &Node{name: "a"}
  ring.next = ring
  var shape Shape = Square{3}
  var nothing error
  var typedNil any = (*Node)(nil)
  failure := errors.New("boom")
  run := main
  wait := 1500 * time.Millisecond
  var mu sync.Mutex
  var wg sync.WaitGroup
  var hits atomic.Int32
  mu.Lock()
  wg.Add(2)
  hits.Add(5)
  for limit := 7; limit > 0; limit = 0 {
    text := limit
    println(text, big, ratio, letter, list, grid[0][0], ages, mixed, shape, nothing, typedNil, failure, run, wait)
  }
  later := 1
  println(text, later)
}`;

async function stoppedAt(program, line) {
  const debug = await launch(program);
  await debug.breakAt(line);
  await debug.do('continue');
  return debug;
}

test('a sync.Map shows its entries', async () => {
  const debug = await stoppedAt(
    'import "sync"\nfunc main() {\n var m sync.Map\n m.Store("k", 1)\n println()\n}',
    'println()',
  );
  expect(await debug.locals()).toEqual({ m: 'sync.Map{"k": 1}' });
});

test('variables read as Go, and only those in scope are listed', async () => {
  const debug = await stoppedAt(VALUES, 'println(text, big');
  expect(await debug.locals()).toEqual({
    big: '4611686018427387904',
    ratio: '0.1',
    letter: "233 'é'",
    '(text)': '"tab\\t\\"世界\\"\\xff"',
    list: '[]int{0, 0} (len 2, cap 4)',
    grid: '[2][2]bool{{true, false}, {false, false}}',
    ages: 'map[string]int{"al": 1, "bo": 2}',
    mixed: 'map[any]int{1: 1, 1: 2, 1: 3}',
    ring: '&Node{name: "a", next: &Node{…}}',
    shape: 'Square{side: 3}',
    nothing: 'nil',
    typedNil: '(*Node)(nil)',
    failure: 'error("boom")',
    run: 'main.main',
    wait: '1.5s',
    mu: 'sync.Mutex (locked by goroutine 1)',
    wg: 'sync.WaitGroup (counter 2)',
    hits: 'atomic.Int32(5)',
    limit: '7',
    text: '7',
  });
  expect(await debug.children(await debug.scope('Globals'))).toEqual({ limit: '3' });
  expect(await debug.children(await debug.evaluate('mixed'))).toEqual({
    '[1]': '1',
    '[int8(1)]': '2',
    '[float64(1)]': '3',
  });
  expect(await debug.evaluate('shape')).toMatchObject({ type: 'Shape (Square)' });
});

test("every row's evaluateName evaluates to that row", async () => {
  const debug = await stoppedAt(VALUES, 'println(text, big');
  const names = [];
  const visit = async (variablesReference, depth) => {
    for (const row of (await debug.ask('variables', { variablesReference })).variables) {
      if (row.evaluateName) expect(await debug.value(row.evaluateName)).toBe(row.value);
      names.push(row.evaluateName);
      if (row.variablesReference && depth < 2) await visit(row.variablesReference, depth + 1);
    }
  };
  await visit((await debug.scope()).variablesReference, 0);
  expect(names).toEqual(
    expect.arrayContaining(['grid[1][0]', 'ages["al"]', 'ring.next.name', 'shape.(Square).side']),
  );
});

test('expressions see their frame, report mistakes, and never change the run', async () => {
  const debug = await stoppedAt(
    `var calls int
    func inner(c chan int) int {
      calls++
      return len(c)
    }
    func main() {
      c := make(chan int, 1)
      c <- 4
      words := []string{"a"}
      println(inner(c), words)
    }`,
    'return len',
  );
  const before = await debug.state();
  const { stackFrames } = await debug.ask('stackTrace', { threadId: 1 });
  const inFrame = (index, expression) => ({ expression, frameId: stackFrames[index].id, context: 'repl' });
  expect(await debug.ask('evaluate', inFrame(0, 'len(c) + calls'))).toMatchObject({
    result: '2',
    type: 'int',
  });
  expect(await debug.ask('evaluate', inFrame(1, 'words[0] + "!"'))).toMatchObject({ result: '"a!"' });
  expect(await debug.ask('evaluate', { expression: 'calls' })).toMatchObject({ result: '1' });
  expect(await debug.refusal('evaluate', inFrame(0, 'words'))).toBe('undefined: words');
  expect(await debug.refusal('evaluate', inFrame(1, 'words[calls]'))).toMatch(/index out of range \[1\]/);
  for (const expression of ['<-c', 'calls = 9', 'calls++', '', '(((']) {
    expect(await debug.refusal('evaluate', inFrame(1, expression))).not.toMatch(/could not do that/);
  }
  for (const expression of ['inner(c)', 'close(c)', 'copy(words, words)'])
    await debug.ask('evaluate', inFrame(1, expression));
  expect([await debug.state(), await debug.value('calls'), await debug.value('len(c)')]).toEqual([
    before,
    '1',
    '1',
  ]);
  await debug.do('next');
  expect(await debug.refusal('evaluate', inFrame(0, 'calls'))).toMatch(/last only until the program moves/);
});

test('a channel shows its queue in order and its waiters, at any cut', async () => {
  const debug = await stoppedAt(
    `import "time"
    func offer(c chan int) { c <- 5 }
    func main() {
      c := make(chan int, 3)
      c <- 1; c <- 2; c <- 3
      <-c
      c <- 4
      go offer(c)
      time.Sleep(time.Second)
      println("full")
    }`,
    'println',
  );
  const channel = await debug.evaluate('c');
  expect(channel).toMatchObject({
    result: 'chan int [2, 3, 4] (len 3, cap 3)',
    indexedVariables: 3,
    namedVariables: 5,
  });
  expect(await debug.children(channel)).toEqual({
    len: '3',
    cap: '3',
    closed: 'false',
    'waiting to send': '2 offer',
    'waiting to receive': 'none',
    '[0]': '2',
    '[1]': '3',
    '[2]': '4',
  });
  expect((await debug.ask('revgo/channels')).channels[0].blockedSenders).toEqual({
    total: 1,
    goroutines: [2],
  });
  await debug.repeat(4, 'stepBack');
  expect(await debug.value('c')).toBe('chan int [1, 2, 3] (len 3, cap 3)');
});

test('threads and goroutines say what they wait on, and timers stay out of the way', async () => {
  const debug = await stoppedAt(
    `import ("sync"; "time")
    func choose(in, out chan int) { select { case <-in: case out <- 1: case <-time.After(time.Hour): } }
    func join(wg *sync.WaitGroup) { wg.Wait() }
    func nap() { time.Sleep(time.Hour) }
    func quit() {}
    func main() {
      var wg sync.WaitGroup
      wg.Add(1)
      go join(&wg); go nap(); go quit(); go choose(nil, make(chan int))
      time.Sleep(time.Second)
      println("now")
    }`,
    'println',
  );
  expect(await debug.threads()).toEqual([
    '1 main',
    '2 join: Wait on wg',
    '3 nap: sleep',
    '5 choose: select: receive on in (nil), send on out, receive on time.After(time.Hour)',
  ]);
  const statuses = async (filter) =>
    (await debug.ask('revgo/goroutines', filter)).goroutines.map(({ name, status }) => `${name} ${status}`);
  expect(await statuses({})).toEqual([
    'main ready',
    'join blocked',
    'nap blocked',
    'quit finished',
    'choose blocked',
  ]);
  await debug.do('revgo/rollback', { action: (await debug.actionIds({ goroutine: 1, kind: 'spawn' }))[1] });
  expect(await statuses({ ids: [3, -1, 2, 99] })).toEqual(['timer unborn', 'join blocked', 'nap unborn']);
});

test('timers leave no gaps among the goroutines, and their messages move and outlast a branch', async () => {
  const debug = await stoppedAt(
    `import "time"
    func worker() { select {} }
    func main() {
      <-time.After(time.Second)
      go worker()
      time.AfterFunc(time.Second, worker)
      <-time.After(time.Minute)
      go worker()
      println("now")
    }`,
    'println',
  );
  const ids = async () => (await debug.ask('revgo/goroutines')).goroutines.map(({ id }) => id);
  expect(await ids()).toEqual([1, 2, 3, 4]);
  const { channels } = await debug.ask('revgo/channels');
  const received = async () =>
    (await debug.ask('revgo/messages', { channel: channels.at(-1).id, part: 'received' })).messages;
  const [message] = await received();
  expect(message).toMatchObject({ key: expect.stringMatching(/^t3\./), send: expect.stringMatching(/^-3:/) });
  await debug.do('revgo/rollback', { action: message.send });
  expect(await received()).toEqual([]);
  expect((await debug.ask('threads')).threads.map(({ id }) => id)).toEqual([1, 2, 3]);
  await debug.do('revgo/replay', { action: message.receive });
  await debug.do('revgo/branch', {});
  expect(await received()).toEqual([message]);
  expect(await ids()).toEqual([1, 2, 3]);
});

describe('where a value came from', () => {
  const ORIGINS = `type Job struct{ id, size int }
  func use(job *Job) {
    println(job.id)
  }
  func main() {
    jobs, pointers := make(chan Job, 2), make(chan *Job, 1)
    jobs <- Job{1, 10}
    jobs <- Job{2, 20}
    job := <-jobs
    job.size = 11
    kept := job.id + 100
    pointers <- &Job{kept, 0}
    pointer := <-pointers
    use(pointer)
  }`;

  async function origin(debug, container, name) {
    await debug.children(container);
    const { write, send } = await debug.ask('revgo/origin', {
      variablesReference: container.variablesReference,
      name,
    });
    return [write?.line, send?.line];
  }

  test('the last write, and the send that delivered it', async () => {
    const debug = await stoppedAt(ORIGINS, 'use(pointer)');
    const lines = (...texts) => texts.map((text) => text && debug.line(text));
    expect(await origin(debug, await debug.scope(), 'kept')).toEqual(lines('kept :=', undefined));
    expect(await origin(debug, await debug.evaluate('job'), 'id')).toEqual(lines('job := <-', 'Job{1, 10}'));
    expect(await origin(debug, await debug.evaluate('job'), 'size')).toEqual(
      lines('job.size = 11', undefined),
    );
    expect(await origin(debug, await debug.evaluate('jobs'), '[0]')).toEqual(lines(undefined, 'Job{2, 20}'));
    await debug.do('stepIn');
    expect(await origin(debug, await debug.scope(), 'job')).toEqual(lines('use(pointer)', 'pointers <- &'));
  });
});

describe('the views of the recording', () => {
  const RELAY = `import "fmt"
  func relay(in, out chan string) {
    for word := range in {
      fmt.Println("got", word)
      out <- word
    }
  }
  func main() {
    in, out := make(chan string), make(chan string, 5)
    go relay(in, out)
    for _, word := range []string{"a", "b", "ç"} {
      in <- word
    }
    close(in)
    for range 3 { <-out }
  }`;

  test('every filter and page of actions agrees with the whole list, at each cut and as the recording grows', async () => {
    const debug = await stoppedAt(RELAY, 'close(in)');
    const filters = [
      {},
      { goroutine: 2 },
      { channel: 2 },
      { kind: 'send' },
      { line: 12 },
      { goroutine: 1, channel: 1, kind: 'send' },
    ];
    const check = async () => {
      const { actions: all } = await debug.ask('revgo/actions');
      for (const filter of filters.flatMap((one) => [one, { ...one, done: true }, { ...one, done: false }])) {
        const wanted = all.filter((action) =>
          Object.entries(filter).every(([key, value]) => action[key] === value),
        );
        const page = await debug.ask('revgo/actions', { ...filter, start: 1, count: 4 });
        expect(page).toEqual({ total: wanted.length, actions: wanted.slice(1, 5) });
      }
    };
    await check();
    await debug.do('continue');
    await check();
    await debug.do('revgo/rollback', { action: (await debug.actionIds({ kind: 'send', channel: 2 }))[2] });
    await check();
    await debug.do('reverseContinue');
    await check();
  });

  test('output follows the cut, and the console is not told it twice', async () => {
    const debug = await launch(RELAY, { stopOnEntry: false });
    const { total, lines } = await debug.ask('revgo/output', { start: 1 });
    expect([total, ...lines.map(({ text }) => text)]).toEqual([3, 'got b', 'got ç']);
    await debug.do('revgo/rollback', { action: lines[0].action });
    expect((await debug.ask('revgo/output')).total).toBe(1);
    await debug.do('continue');
    await debug.do('revgo/branch');
    expect(debug.output()).toBe('got a\ngot b\ngot ç\n');
  });

  test('the timeline has a mark a column, the cut, and arrows for messages and spawns', async () => {
    const debug = await launch(RELAY, { stopOnEntry: false });
    const { total, actions } = await debug.ask('revgo/actions');
    const undone = actions.findLast(({ goroutine, kind }) => goroutine === 2 && kind === 'send');
    await debug.do('revgo/rollback', { action: undone.id });
    const window = { from: 0, to: total, goroutines: [1, 2] };
    const { lanes, arrows } = await debug.ask('revgo/timeline', { ...window, columns: total });
    const own = actions.filter(({ goroutine }) => goroutine === 2).map(({ position }) => position);
    expect(lanes[1]).toMatchObject({ goroutine: 2, span: [own[0], own.at(-1)], cut: undone.position });
    expect(lanes[1].marks.map(({ position }) => position)).toEqual(own);
    expect(arrows.map(({ kind, from, to }) => `${kind} ${from.goroutine}>${to.goroutine}`).sort()).toEqual([
      ...Array(3).fill('message 1>2'),
      ...Array(3).fill('message 2>1'),
      'spawn 1>2',
    ]);
    const coarse = await debug.ask('revgo/timeline', { ...window, columns: 1, channel: 2 });
    expect(coarse.lanes.map(({ marks }) => marks.map(({ channel }) => channel))).toEqual([[2], [2]]);
  });
});

test("the library's values read as what they stand for", async () => {
  const debug = await stoppedAt(
    `import ("context"; "strings"; "time")
    func main() {
      root := context.Background()
      live, cancel := context.WithCancel(root)
      late, stop := context.WithTimeout(root, time.Microsecond)
      timer := time.NewTimer(time.Hour)
      brief := 1500 * time.Nanosecond
      var text strings.Builder
      text.WriteString("é")
      <-late.Done()
      defer func() {
        caught := recover()
        println(caught, root, live, late, cancel, stop, timer, brief, text.Len())
      }()
      brief /= brief - brief
    }`,
    'println(caught',
  );
  expect(await debug.locals()).toMatchObject({
    root: 'context.Background()',
    live: 'context.Context (not cancelled)',
    late: 'context.Context (done: error("context deadline exceeded"))',
    timer: '&time.Timer (pending)',
    brief: '1.5µs',
    text: 'strings.Builder("é")',
    caught: 'error("runtime error: integer divide by zero")',
  });
});

test('a seed gives one run, however often it is stopped, looked at and gone back over', async () => {
  const debug = await launch(
    `import ("fmt"; "math/rand")
    var seen = map[int]int{}
    func work(id int, c chan int) {
      for key := range map[int]bool{1: true, 2: true, 3: true} {
        c <- id*key + rand.Intn(9)
      }
    }
    func main() {
      c := make(chan int, 2)
      go work(100, c)
      go work(1000, c)
      for range 6 {
        seen[<-c]++
        fmt.Println(seen)
      }
    }`,
    { seed: 7, stopOnEntry: false },
  );
  const run = async () => [
    await debug.ask('revgo/actions'),
    await debug.ask('revgo/output'),
    await debug.ask('revgo/compare', { action: '2:1' }),
  ];
  const undisturbed = await run();
  await debug.breakAt({ at: 'c <- id', condition: 'len(c) >= seen[0]' }, 'fmt.Println');
  for (
    let stop = await debug.do('restart');
    stop.startsWith('breakpoint');
    stop = await debug.do('continue')
  ) {
    for (const expression of ['len(c)', 'seen', 'map[int]int{1: 2}', '[]int{len(seen)}', 'new(int)'])
      await debug.evaluate(expression);
    await debug.do('stepBack');
    await debug.do('revgo/replayAll');
  }
  expect(await run()).toEqual(undisturbed);
});
