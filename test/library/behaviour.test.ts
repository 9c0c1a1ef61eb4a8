// Behaviour that is stated here, not compared with Go: newer functions, and all that depends on the virtual clock or the seed.
import { describe, expect, it } from 'vitest';
import { compile, runGo } from '../support/run-go';
import { withMain } from './snippets';

const SEEDS = Array.from({ length: 30 }, (_, index) => index + 1);

function outputOf(body: string, seed = 1): string {
  const { stdout, stderr } = runGo(withMain(body), { seed });
  return (stdout + stderr).trimEnd();
}

/** Every output that the seeds give. */
function outputsOf(body: string): string[] {
  const program = compile(withMain(body));
  const runs = SEEDS.map((seed) => runGo(program, { seed, maxActions: 100_000 }));
  return [...new Set(runs.map(({ stdout, stderr }) => (stdout + stderr).trimEnd()))].sort();
}

describe('time', () => {
  it('keeps a value that was sent before Stop only before Go 1.23', () => {
    const source = withMain(
      `t := time.NewTimer(1); time.Sleep(time.Second); fmt.Println(t.Stop(), len(t.C), cap(t.C))`,
    );
    const outputs = [22, 23].map((version) => runGo(`//go:build go1.${version}\n\n${source}`).stdout);
    expect(outputs).toEqual(['false 1 1\n', 'true 0 0\n']);
  });

  it('starts at a fixed instant and counts exactly, with a microsecond more for each sleep', () => {
    expect(
      outputOf(`start := time.Now(); time.Sleep(1500 * time.Millisecond); time.Sleep(-1)
        fmt.Println(start, time.Since(start), time.Now().UnixNano())
        time.Sleep(200 * 24 * time.Hour); fmt.Println(time.Since(start))`),
    ).toBe('2009-11-10 23:00:00 +0000 UTC 1.500001s 1257894001500001000\n4800h0m1.500002s');
  });

  it('drops the ticks that nobody takes, without running through them', () => {
    const { stdout, machine } = runGo(
      withMain(`start := time.Now(); t := time.NewTicker(time.Millisecond); time.Sleep(time.Hour)
        fmt.Println((<-t.C).Sub(start), (<-t.C).Sub(start))`),
    );
    expect(stdout).toBe('1.001ms 1h0m0.001001s\n');
    expect(machine.actionCount).toBeLessThan(50);
  });

  it('resets and stops a ticker that waits for room', () => {
    expect(
      outputsOf(`start := time.Now(); t := time.NewTicker(time.Second); time.Sleep(5 * time.Second)
        t.Reset(time.Minute); fmt.Println((<-t.C).Sub(start), (<-t.C).Sub(start))
        time.Sleep(time.Hour); t.Stop(); time.Sleep(time.Hour); fmt.Println(len(t.C))`),
    ).toEqual(['1m5.000002s 2m5.000002s\n0']);
  });

  it('leaves nothing behind a stopped timer, and counts no timer as a goroutine', () => {
    const { stdout, machine } = runGo(
      withMain(
        `t := time.NewTimer(time.Hour); fmt.Println(runtime.NumGoroutine(), t.Reset(time.Hour), t.Stop(), t.Stop())`,
      ),
      { outliveMain: true },
    );
    expect([stdout, machine.clock, machine.alive.size]).toEqual(['1 true true false\n', 0, 0]);
  });

  it.each([
    'for start := time.Now(); time.Since(start) < 20*time.Millisecond; {}',
    'var f atomic.Bool; time.AfterFunc(20*time.Millisecond, func() { f.Store(true) }); for !f.Load() {}',
    'c, _ := context.WithTimeout(context.TODO(), 20*time.Millisecond); for c.Err() == nil {}',
    'var m sync.Mutex; m.Lock(); time.AfterFunc(20*time.Millisecond, m.Unlock); for !m.TryLock() {}',
    'go time.Sleep(20*time.Millisecond); for runtime.NumGoroutine() > 1 {}',
  ])('passes while a loop polls: %s', (body) => {
    expect(runGo(withMain(body), { maxActions: 200_000 }).status).toBe(0);
  });
});

describe('sync', () => {
  it('keeps new readers behind a waiting writer, and lets them in before the next', () => {
    expect(
      outputsOf(`var rw sync.RWMutex; var wg sync.WaitGroup; rw.RLock()
        for _, name := range []string{"w1", "w2", "r"} {
          wg.Go(func() {
            var l sync.Locker = &rw
            if name == "r" { l = rw.RLocker() }
            l.Lock(); fmt.Print(name, " "); l.Unlock()
          })
          time.Sleep(1)
        }
        fmt.Print(rw.TryRLock(), " "); rw.RUnlock(); wg.Wait()`),
    ).toEqual(['false w1 r w2']);
  });

  it('signals one waiter at a time, oldest first, and loses a signal that nobody waits for', () => {
    expect(
      outputsOf(`c := sync.NewCond(new(sync.Mutex)); c.Signal()
        for i := range 4 { go func() { c.L.Lock(); c.Wait(); fmt.Print(min(i, 2)); c.L.Unlock() }(); time.Sleep(1) }
        for _, wake := range []func(){c.Signal, c.Signal, c.Broadcast} { fmt.Print("/"); wake(); time.Sleep(1) }`),
    ).toEqual(['/0/1/22']);
  });

  it('holds every Do until the first has returned', () => {
    expect(
      outputsOf(`var wg sync.WaitGroup; n := 0; once := sync.OnceFunc(func() { time.Sleep(1); n++ })
        for range 3 { wg.Go(func() { once(); fmt.Print(n) }) }; wg.Wait()`),
    ).toEqual(['111']);
  });

  it('reports a panic under WaitGroup.Go before Wait can return', () => {
    for (const output of outputsOf('var wg sync.WaitGroup; wg.Go(func() { panic("x") }); wg.Wait()'))
      expect(output).toMatch(/^panic: x/);
  });

  it('has the newer methods of Map and the atomics', () => {
    expect(
      outputOf(`var m sync.Map; m.Store(1, "a"); fmt.Println(m.Swap(1, "b"))
        fmt.Println(m.CompareAndSwap(1, "a", "c"), m.CompareAndSwap(1, "b", "c"), m.CompareAndDelete(1, "c"))
        m.Store(2, 2); m.Clear(); fmt.Println(m.Load(2))
        var bits atomic.Uint32; fmt.Println(bits.Or(6), bits.And(3), bits.Load())`),
    ).toBe('a true\nfalse true true\n<nil> false\n0 6 2');
  });

  it.each([
    ['new(sync.Mutex).Unlock()', 'unlock of unlocked mutex'],
    ['var rw sync.RWMutex; rw.RLock(); rw.Unlock()', 'Unlock of unlocked RWMutex'],
    ['var rw sync.RWMutex; rw.Lock(); rw.RUnlock()', 'RUnlock of unlocked RWMutex'],
  ])('cannot recover from %s', (body, message) => {
    expect(outputOf(`defer func() { recover() }(); ${body}`)).toMatch(`fatal error: sync: ${message}\n`);
  });

  it.each([
    ['var m sync.Mutex; m.Lock(); m.Lock()', 'sync.Mutex.Lock'],
    ['var m sync.RWMutex; m.RLock(); m.Lock()', 'sync.RWMutex.Lock'],
    ['var m sync.RWMutex; m.Lock(); m.RLock()', 'sync.RWMutex.RLock'],
    ['var wg sync.WaitGroup; wg.Add(1); wg.Wait()', 'sync.WaitGroup.Wait'],
    ['c := sync.NewCond(new(sync.Mutex)); c.L.Lock(); c.Wait()', 'sync.Cond.Wait'],
    ['var o sync.Once; o.Do(func() { o.Do(nil) })', 'sync.Once.Do'],
  ])('names the wait in the deadlock of %s', (body, reason) => {
    expect(outputOf(body)).toMatch(`deadlock!\n\ngoroutine 1 [${reason}]:`);
  });
});

describe('context', () => {
  it('passes causes down, but not through WithoutCancel', () => {
    expect(
      outputsOf(`parent, cancel := context.WithCancelCause(context.WithValue(context.Background(), "k", 1))
        child, _ := context.WithTimeout(parent, time.Hour); free := context.WithoutCancel(child)
        fmt.Println(context.Cause(child)); cancel(io.EOF); cancel(nil); late, _ := context.WithCancel(child)
        fmt.Println(child.Err(), context.Cause(child), context.Cause(late), context.Cause(free), free.Value("k"))
        timed, _ := context.WithTimeoutCause(free, time.Second, io.ErrShortWrite); <-timed.Done()
        fmt.Println(timed.Err(), context.Cause(timed))`),
    ).toEqual(['<nil>\ncontext canceled EOF EOF <nil> 1\ncontext deadline exceeded short write']);
  });

  it('either calls the function of AfterFunc or stops it', () => {
    expect(
      outputsOf(`c, cancel := context.WithCancel(context.TODO()); stop := context.AfterFunc(c, func() { time.Sleep(2); fmt.Print(" ran") })
        go cancel(); for range rand.Intn(2) { time.Sleep(1) }; fmt.Print(stop(), stop()); time.Sleep(time.Second)`),
    ).toEqual(['false false ran', 'true false']);
  });
});

describe('rand', () => {
  it("takes the top-level numbers from the run's seed, and a source's from its own", () => {
    const [top, own] = ['rand.Int63()', 'rand.New(rand.NewSource(5)).Int63()'].map(
      (draw) => `fmt.Print(${draw})`,
    );
    expect(outputOf(top, 3)).toBe(outputOf(top, 3));
    expect([outputsOf(top).length, outputsOf(own).length]).toEqual([SEEDS.length, 1]);
    expect(outputOf(own)).not.toBe(outputOf(own.replace('5', '6')));
  });

  it.each([
    ['math/rand', 'Intn', 'NewSource(1)'],
    ['math/rand/v2', 'IntN', 'NewPCG(1, 2)'],
  ])('spreads the numbers of %s evenly', (path, below, source) => {
    const { stdout } = runGo(`import ("fmt"; "${path}")
      func main() {
        r := rand.New(rand.${source}); var sums [7]float64
        for range 4000 {
          n := r.NormFloat64()
          for i, x := range []float64{float64(rand.${below}(3)), float64(r.${below}(3)), 2 * rand.Float64(),
            2 * float64(r.Float32()), r.ExpFloat64(), n*n + n, float64(r.Perm(3)[0])} { sums[i] += x / 4000 }
        }
        fmt.Print(sums)
      }`);
    const means = stdout.slice(1, -1).split(' ').map(Number);
    expect(means.map((mean) => Math.abs(mean - 1) < 0.08)).toEqual(Array(7).fill(true));
  });
});

describe('fmt, log and runtime', () => {
  it('wraps several errors', () => {
    expect(
      outputOf(`err := fmt.Errorf("%[2]w, %[1]w, %[2]w", io.EOF, io.ErrShortWrite)
        fmt.Println(err, errors.Is(err, io.EOF), errors.Unwrap(err), err.(interface{ Unwrap() []error }).Unwrap())`),
    ).toBe('short write, EOF, short write true <nil> [EOF short write]');
  });

  it('finds standard input empty', () => {
    expect(outputOf('var s string; fmt.Println(fmt.Scanln(&s)); fmt.Println(io.ReadAll(os.Stdin))')).toBe(
      '0 EOF\n[] <nil>',
    );
  });

  it('follows a line directive', () => {
    expect(outputOf('\n//line grammar.y:70\nfmt.Println(runtime.Caller(0))')).toMatch(/ grammar\.y 70 true/);
  });

  it('counts a panic among the callers', () => {
    expect(outputOf('defer func() { recover(); fmt.Println(runtime.Caller(2)) }()\npanic(1)')).toMatch(
      / 3 true/,
    );
  });

  it('logs the virtual time and the place', () => {
    const { stderr, status } = runGo(
      withMain(`log.Print("a"); time.Sleep(1500 * time.Microsecond)
        log.SetFlags(log.Lmicroseconds | log.Lshortfile); log.Fatalf("b%d", 1)`),
      { name: 'folder/p.go' },
    );
    expect([stderr, status]).toEqual(['2009/11/10 23:00:00 a\n23:00:00.001501 p.go:3: b1\n', 1]);
  });

  it('knows its callers and its settings', () => {
    expect(
      outputOf(`func() { fmt.Println(runtime.Caller(0)) }()
        fmt.Println(runtime.Caller(1)); b := make([]byte, 11); fmt.Println(string(b[:runtime.Stack(b, false)]))
        fmt.Println(runtime.GOMAXPROCS(2), runtime.GOMAXPROCS(0))`),
    ).toBe('0 main.go 2 true\n0  0 false\ngoroutine 1\n4 2');
  });

  it.each([
    'strings.Repeat("ab", 1 << 40)',
    'strings.ReplaceAll(strings.Repeat("a", 1 << 16), "a", strings.Repeat("b", 1 << 16))',
    'strings.Join(make([]string, 1 << 16), strings.Repeat("b", 1 << 16))',
    'fmt.Sprintf("%999999d", make([]int, 1 << 16))',
    "strconv.FormatFloat(1, 'f', 1 << 40, 64)",
    's := []any{nil}; s[0] = s; fmt.Println(s)',
  ])('stops at a limit for %s', (body) => {
    expect(runGo(withMain(body)).machine.ending?.kind).toBe('limit');
  });
});

describe('testing', () => {
  const runTests = (tests: string) => runGo(`import ("testing"; "time")\n${tests}`, { name: 'a_test.go' });

  it('notes the first failure of each test, at the call outside any helper', () => {
    const { machine, status } = runTests(`func must(t *testing.T) { t.Helper(); t.Error("no", 1) }
      func TestA(t *testing.T) {
        t.Run("b", func(t *testing.T) { must(t); t.Error("again") })
        t.Fail()
      }`);
    expect(status).toBe(2);
    expect(
      machine.testFailures.map(({ message, site, goroutine }) => [message, site.line, goroutine]),
    ).toEqual([
      ['TestA/b: no 1', 4, 3],
      ['TestA failed', 5, 2],
    ]);
  });

  it('runs parallel tests together, and cancels the context before the cleanups', () => {
    const { machine, stdout } = runTests(`func TestA(t *testing.T) { t.Parallel(); time.Sleep(time.Second) }
      func TestB(t *testing.T) { t.Parallel(); c := t.Context(); t.Cleanup(func() { t.Log(c.Err()) }); time.Sleep(2 * time.Second) }`);
    expect(machine.clock).toBe(2e9 + 1000);
    expect(stdout).toMatch(
      /--- PASS: TestA \(1.00s\)\n {4}a_test.go:3: context canceled\n--- PASS: TestB \(2.00s\)\nPASS\n$/,
    );
  });

  it('panics at a failure that comes after its test', () => {
    const { stderr } = runTests(`func TestA(t *testing.T) { time.AfterFunc(1, t.Fail) }
      func TestB(t *testing.T) { time.Sleep(2) }`);
    expect(stderr).toMatch(/^panic: Fail in goroutine after TestA has completed/);
  });
});

describe('a source seeded from the clock', () => {
  const source = (seed) => `rand.New(rand.NewSource(${seed})).Int()`;
  const outputs = (body) => {
    const program = compile(`import ("math/rand"; "time")\nfunc main() { time.Sleep(time.Hour); ${body} }`);
    return new Set(SEEDS.map((seed) => runGo(program, { seed }).stderr));
  };

  it.each(['Unix', 'UnixMilli', 'UnixNano'])('by %s gives each run its own numbers', (reading) => {
    expect(outputs(`print(${source(`time.Now().${reading}()`)})`).size).toBe(SEEDS.length);
  });

  it('repeats itself within a run, as a constant seed does across runs', () => {
    const body = `now := time.Now().UnixNano(); print(${source('now')} == ${source('now')}, ${source(42)})`;
    expect([...outputs(body)]).toEqual([expect.stringMatching(/^true\d+$/)]);
  });
});
