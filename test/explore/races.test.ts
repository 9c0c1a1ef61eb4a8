import { describe, expect, test } from 'vitest';
import { join, timeAt, withTime, ZERO_CLOCK } from '../../core/explore/races/vector-clock';
import { Random } from '../../core/machine/random';
import { withProgram } from '../support/run-module';
import { found, go, search } from './support';

/** One goroutine writes `x` and then does `after`. Main does `before` and then writes `x`. */
function handing(setup, after, before) {
  return `var x int
  func main() { ${setup}
    go func() { x = 1; ${after} }()
    ${before}; x = 2
  }`;
}

/** Two goroutines each write `x` between `enter` and `leave`. */
function guarding(setup, enter, leave, other = `${enter}; x++; ${leave}`) {
  return `var x int
  func main() { ${setup}; done := make(chan bool)
    go func() { ${enter}; x++; ${leave}; done <- true }()
    ${other}; <-done
  }`;
}

const spin = (condition) => `for !(${condition}) { runtime.Gosched() }`;

describe('no false race through', () => {
  test.each(
    Object.entries({
      'a go statement': `var x int; func main() { x = 1; go func() { x = 2 }() }`,
      'an unbuffered send': handing('c := make(chan int)', 'c <- 1', '<-c'),
      'an unbuffered receive': handing('c := make(chan int)', '<-c', 'c <- 1'),
      'a buffered send': handing('c := make(chan int, 3)', 'c <- 1', '<-c'),
      'an unbounded send': handing('c := make(chan int, *)', 'c <- 1', '<-c'),
      'a freed place in a buffer': handing('c := make(chan int, 2); c <- 0', '<-c', 'c <- 1; c <- 2'),
      'a channel used as a lock': guarding('c := make(chan struct{}, 1)', 'c <- struct{}{}', '<-c'),
      close: handing('c := make(chan int)', 'close(c)', 'for range c {}'),
      select: handing(
        'c, d := make(chan int), make(chan int, 1)',
        'select { case c <- 1: case d <- 1: }',
        'select { case <-c: case <-d: }',
      ),
      'a close by the receiver': `func main() { c := make(chan int); go func() { c <- 1 }(); <-c; close(c) }`,
      Mutex: guarding('var m sync.Mutex', 'm.Lock()', 'm.Unlock()'),
      TryLock: guarding('var m sync.Mutex', spin('m.TryLock()'), 'm.Unlock()'),
      'an Unlock by another goroutine': handing('var m sync.Mutex; m.Lock()', 'm.Unlock()', 'm.Lock()'),
      RWMutex: guarding(
        'var m sync.RWMutex',
        'm.Lock()',
        'm.Unlock()',
        'm.RLock(); _ = x + 1; fmt.Sprint(x); m.RUnlock()',
      ),
      TryRLock: guarding(
        'var m sync.RWMutex',
        spin('m.TryLock()'),
        'm.Unlock()',
        `${spin('m.TryRLock()')}; fmt.Sprint(x); m.RUnlock()`,
      ),
      RLocker: guarding(
        'var m sync.RWMutex',
        'm.Lock()',
        'm.Unlock()',
        'l := m.RLocker(); l.Lock(); fmt.Sprint(x); l.Unlock()',
      ),
      WaitGroup: handing('var wg sync.WaitGroup; wg.Add(1)', 'wg.Done()', 'wg.Wait()'),
      'a negative Add': handing('var wg sync.WaitGroup; wg.Add(2)', 'wg.Add(-2)', 'wg.Wait()'),
      'WaitGroup.Go, nested and used again': `var x, y int; func main() { var wg sync.WaitGroup
        for i := 0; i < 2; i++ { wg.Go(func() { x++; wg.Go(func() { y++ }) }); wg.Wait(); x += y } }`,
      Once: `var x int; var once sync.Once
        func use() { once.Do(func() { x = 1 }); fmt.Sprint(x) }; func main() { go use(); go use(); use() }`,
      OnceFunc: `var x int; var set = sync.OnceFunc(func() { x = 1 })
        func use() { set(); fmt.Sprint(x) }; func main() { go use(); use() }`,
      Cond: handing(
        'c := sync.NewCond(new(sync.Mutex)); ready := false',
        'c.L.Lock(); ready = true; c.L.Unlock(); c.Broadcast()',
        'c.L.Lock(); for !ready { c.Wait() }; c.L.Unlock()',
      ),
      'sync.Map': handing(
        'var m sync.Map; has := func() bool { _, ok := m.Load(1); return ok }',
        'm.Store(1, 1)',
        spin('has()'),
      ),
      'a deletion from a sync.Map': handing(
        'var m sync.Map; m.Store(1, 1); has := func() bool { _, ok := m.Load(1); return ok }',
        'm.Delete(1)',
        spin('!has()'),
      ),
      'clearing a sync.Map': handing(
        'var m sync.Map; m.Store(1, 1); has := func() bool { _, ok := m.Load(1); return ok }',
        'm.Clear()',
        spin('!has()'),
      ),
      'ranging over a sync.Map': handing(
        'var m sync.Map; has := func() (ok bool) { m.Range(func(_, _ any) bool { ok = true; return true }); return }',
        'm.LoadOrStore(1, 1)',
        spin('has()'),
      ),
      'a sync.Map used as a lock': guarding(
        'var m sync.Map; m.Store(1, false)',
        spin('m.CompareAndSwap(1, false, true)'),
        'm.Swap(1, false)',
      ),
      "a lock that a sync.Map's Range calls for": `var x int; var mu sync.Mutex; var m sync.Map
        func use() { m.Range(func(_, _ any) bool { mu.Lock(); x++; mu.Unlock(); return true }) }
        func main() { m.Store(1, 1); go use(); use() }`,
      Pool: handing('var p sync.Pool', 'p.Put(1)', spin('p.Get() != nil')),
      'an atomic store': handing(
        'var f int32',
        'atomic.StoreInt32(&f, 1)',
        spin('atomic.LoadInt32(&f) == 1'),
      ),
      'an atomic add': handing('var f atomic.Int64', 'f.Add(1)', spin('f.Add(0) == 1')),
      'compare and swap': guarding(
        'var f atomic.Bool',
        spin('f.CompareAndSwap(false, true)'),
        'f.Store(false)',
      ),
      'atomic.Value': handing('var v atomic.Value', 'v.Store(1)', spin('v.Load() != nil')),
      'a cancelled context': handing(
        'ctx, cancel := context.WithCancel(context.Background())',
        'cancel()',
        '<-ctx.Done()',
      ),
      "a context's Err": handing(
        'ctx, cancel := context.WithCancel(context.Background())',
        'cancel()',
        spin('ctx.Err() != nil'),
      ),
      'a tree of contexts': `func main() { top, cancel := context.WithTimeout(context.Background(), time.Second)
        for i := 0; i < 2; i++ { go func() { c, stop := context.WithTimeout(context.WithValue(top, 1, 1), time.Second)
          go stop(); <-c.Done(); fmt.Sprint(c.Err(), context.Cause(c), c.Value(1)) }() }
        cancel() }`,
      AfterFunc: `var x int; func main() { done := make(chan int); x = 1; time.AfterFunc(5, func() { x++; close(done) }); <-done; x++ }`,
      'a shared timer': `func main() { t := time.NewTimer(5); go t.Reset(3); go t.Stop(); select { case <-t.C: case <-time.After(9): } }`,
      'a shared ticker': `func main() { t := time.NewTicker(5); go t.Reset(3); go func() { <-t.C }(); <-t.C; <-t.C }`,
      'printing, logging and random numbers': `func use() { fmt.Println(rand.Intn(5)); log.Println(time.Now()); fmt.Fprint(os.Stderr, 1) }
        func main() { go use(); go use(); use() }`,
      'subtests, cleanups and logs': `var x int
        func TestA(t *testing.T) { x++; t.Cleanup(func() { x++ })
          t.Run("serial", func(t *testing.T) { x++ }); x++
          for i := 0; i < 2; i++ { t.Run("parallel", func(u *testing.T) { u.Parallel(); u.Log(x); t.Log(t.Failed()) }) }; x++ }
        func TestB(t *testing.T) { x++ }`,
      'separate elements and fields': `type P struct{ a, b int }; func main() { s := make([]P, 2)
        go func() { s[0].a++ }(); go func() { s[0].b++ }(); s[1] = P{1, 2} }`,
      'reads alone': `func main() { m := map[int]int{1: 1}; go func() { for range m {} }(); go func() { _ = len(m) }(); fmt.Sprint(m) }`,
    }),
  )('%s', (_, program) => expect(found(program)).toEqual([]));
});

describe('a race is found despite', () => {
  test.each(
    Object.entries({
      'a sleep': handing('', '', 'time.Sleep(time.Hour)'),
      'a receive from a buffer with room': handing(
        'c := make(chan int, 2); c <- 0',
        '<-c',
        'time.Sleep(9); c <- 1',
      ),
      'a semaphore of two': guarding('c := make(chan int, 2)', 'c <- 1', '<-c'),
      'len of a channel': handing('c := make(chan int, 1)', 'c <- 1', spin('len(c) == 1')),
      'read locks': guarding('var m sync.RWMutex', 'm.RLock()', 'm.RUnlock()'),
      'two locks': guarding('var m, n sync.Mutex', 'm.Lock()', 'm.Unlock()', 'n.Lock(); x++; n.Unlock()'),
      'a failed TryLock': handing(
        'var m sync.Mutex',
        'm.Lock()',
        'for m.TryLock() { m.Unlock(); time.Sleep(9) }',
      ),
      'two Dones': guarding('var wg sync.WaitGroup; wg.Add(4)', 'wg.Done()', 'wg.Done()'),
      'an atomic load': handing('var f atomic.Bool', 'f.Load()', 'time.Sleep(9); f.Load()'),
      'two atomic stores': handing('var f atomic.Bool', 'f.Store(true)', 'time.Sleep(9); f.Store(true)'),
      'a load of a later store': `var x int; func main() { var f atomic.Int32; go func() { x = 1; f.Store(1) }()
        go func() { time.Sleep(9); f.Store(2) }(); time.Sleep(99); if f.Load() == 2 { x = 2 } }`,
      'another key of a sync.Map': handing(
        'var m sync.Map',
        'm.Store(1, 1)',
        'time.Sleep(9); m.Load(2); m.Swap(3, 3)',
      ),
      'two stores to one key of a sync.Map': handing(
        'var m sync.Map',
        'm.Store(1, 1)',
        'time.Sleep(9); m.Store(1, 2)',
      ),
      'a load from a sync.Map': handing(
        'var m sync.Map; m.Store(1, 1)',
        'm.LoadOrStore(1, 2)',
        'time.Sleep(9); m.Delete(1)',
      ),
      'two ticks of one ticker': handing(
        't := time.NewTicker(time.Second); defer t.Stop()',
        '<-t.C',
        'time.Sleep(1500 * time.Millisecond); <-t.C',
      ),

      'one side being atomic': `var n int32; func main() { go atomic.AddInt32(&n, 1); fmt.Sprint(n) }`,
      'one side being a copy of a lock': `type C struct{ m sync.Mutex }; func main() { c := new(C); go c.m.Lock(); d := *c; d.m.TryLock() }`,
      'one side being inside the library': `func main() { s := []int{2, 1}; go sort.Ints(s); fmt.Sprint(s) }`,
      'one side being append': `func main() { s := make([]int, 0, 4); go func() { _ = append(s, 1) }(); _ = append(s, 2) }`,
      'an earlier reader being followed by another': `var x int; func main() { c := make(chan int)
        go func() { fmt.Sprint(x) }(); go func() { time.Sleep(9); fmt.Sprint(x); c <- 1 }(); <-c; x = 1 }`,
      'no send coming after the close': `func main() { c := make(chan int, 1); go func() { c <- 1 }(); time.Sleep(9); close(c) }`,
    }),
  )('%s', (_, program) =>
    expect(found(program, { ignore: ['slow'] })).toEqual([expect.stringMatching(/^race/)]),
  );
});

test(
  "with Go's library, a sync.Map orders a write only before the reads that see it",
  { timeout: 120_000 },
  () => {
    const main = go(handing('var m sync.Map', 'm.Store(1, 1)', 'time.Sleep(9); m.Load(2); m.Store(1, 2)'));
    return withProgram(`-- main.go --\n${main}\n`, {}, (program) =>
      expect(search(program, { runs: 5, ignore: ['slow'] }).findings).toMatchObject([{ kind: 'race' }]),
    );
  },
);

test("both accesses are told, at the user's lines", () => {
  const { findings } = search(
    go(`var total int
    func slow() int {
      time.Sleep(time.Second)
      return 1
    }
    func main() {
      go func() { fmt.Println(total) }()
      total = slow()
    }`),
    { runs: 1 },
  );
  expect(findings).toMatchObject([
    {
      line: 8,
      message:
        'data race on total: goroutine 2 reads at line 7 and goroutine 1 writes at line 8, in no set order',
    },
  ]);
});

test.each([
  ['c.hits[2]', 'c.hits[2]++'],
  ['c.next.rows[1].n', 'c.next.rows[1].n++'],
  ['c.index', 'c.index[1]++'],
  ['*c.total', '*c.total++'],
])('a race on %s is named so', (name, statement) => {
  const { findings } = search(
    go(`type Row struct{ m, n int }; type C struct{ hits [3]int; next *C; rows []Row; index map[int]int; total *int }
    func touch(c *C) { ${statement} }
    func main() { c := &C{next: &C{rows: make([]Row, 3)[1:]}, index: map[int]int{}, total: new(int)}; go touch(c); touch(c) }`),
    { runs: 1 },
  );
  expect(findings[0].message.split(':')[0]).toBe(`data race on ${name}`);
});

test('one missing edge is found among 20,000 goroutines that share a lock', () => {
  const program = (stray) => `var n int; var m sync.Mutex
    func main() { var wg sync.WaitGroup; results := make([]int, 20000)
      for i := range results { wg.Go(func() { m.Lock(); n++; m.Unlock(); results[i] = i; if i == ${stray} { results[7]++ } }) }
      wg.Wait(); for _, r := range results { n += r } }`;
  expect(found(program(7), { runs: 1 })).toEqual([]);
  expect(found(program(12345), { runs: 1 })).toEqual(['race:3']);
});

test('vector clocks behave as plain lists of times', () => {
  const random = new Random(1);
  const slots = [0, 1, 15, 16, 17, 255, 256, 4095, 4096, 70_000];
  const pairs = [[ZERO_CLOCK, slots.map(() => 0)]];
  for (let round = 1; round < 2000; round++) {
    const [[clock, times], [otherClock, otherTimes]] = [0, 0].map(() => pairs[random.below(pairs.length)]);
    const index = random.below(slots.length);
    const made = random.below(2)
      ? [withTime(clock, slots[index], round), times.with(index, round)]
      : [join(clock, otherClock), times.map((time, at) => Math.max(time, otherTimes[at]))];
    pairs.push(made);
  }
  for (const [clock, times] of pairs) expect(slots.map((slot) => timeAt(clock, slot))).toEqual(times);
});
