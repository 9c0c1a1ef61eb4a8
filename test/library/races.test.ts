// The race detector sees the library's own reads and writes, and must find nothing among them.
import { expect, it } from 'vitest';
import { RaceDetector } from '../../core/explore/races/race-detector';
import { Machine } from '../../core/machine/machine';
import { Scheduler } from '../../core/machine/scheduler';
import { compile } from '../support/run-go';
import { withMain } from './snippets';

function hasRace(source: string): boolean {
  const program = compile(source);
  for (let seed = 1; seed <= 40; seed++) {
    const machine = new Machine(program, { seed });
    const detector = (machine.observer = new RaceDetector(machine));
    const scheduler = new Scheduler(machine);
    while (scheduler.step());
    if (detector.races.length > 0) return true;
    expect(scheduler.ending()?.kind).toBe('exit');
  }
  return false;
}

function inThreeGoroutines(setUp: string, each: string): string {
  return `${setUp}\nvar wg sync.WaitGroup; for i := range 3 { wg.Go(func() { ${each} }) }; wg.Wait()`;
}

it.each([
  ['var m sync.Map', 'm.LoadOrStore(i, i); m.Range(func(k, _ any) bool { m.Delete(k); return true })'],
  ['p := sync.Pool{New: func() any { return new(int) }}', 'n := p.Get().(*int); *n++; p.Put(n)'],
  ['n := 0; once := sync.OnceFunc(func() { n++ })', 'once(); println(n)'],
  [
    'c := sync.NewCond(new(sync.Mutex)); turn := 0',
    'c.L.Lock(); for turn != i { c.Wait() }; turn++; c.L.Unlock(); c.Broadcast()',
  ],
  ['l := log.New(new(bytes.Buffer), "", 0)', 'l.SetPrefix("p"); l.Println(i); log.SetFlags(i); log.Print(i)'],
  ['', 'rand.Seed(1); fmt.Println(rand.Perm(3), time.Now(), runtime.GOMAXPROCS(i))'],
  ['t := time.NewTimer(1); k := time.NewTicker(1)', 't.Reset(1); k.Reset(2); <-k.C; t.Stop()'],
  [
    'n := 0; done := make(chan int); t := time.AfterFunc(time.Hour, func() { n++; close(done) }); n++; t.Reset(0)',
    '<-done; println(n)',
  ],
  [
    'p, cancel := context.WithCancelCause(context.TODO())',
    `c, stop := context.WithTimeout(p, time.Duration(i)); defer stop(); undo := context.AfterFunc(c, func() {})
    if i == 2 { cancel(io.EOF) }; fmt.Println(c, context.Cause(c), undo())`,
  ],
  [
    'n := 0; c, cancel := context.WithCancel(context.TODO()); go func() { n++; cancel() }()',
    'if c.Err() != nil { println(n) }',
  ],
  ['r, w := io.Pipe(); go io.ReadAll(r)', 'fmt.Fprint(w, i); w.Close(); r.Close()'],
])('finds no race after `%s` in `%s`', (setUp, each) => {
  expect(hasRace(withMain(inThreeGoroutines(setUp, each)))).toBe(false);
});

it('finds no race in a test that is used from several goroutines', () => {
  const body = inThreeGoroutines(
    'n := 0; t.Parallel(); t.Cleanup(func() { n++ })',
    `t.Helper(); t.Errorf("%d", i); t.Cleanup(func() {}); t.Context()
    t.Run("a", func(t *testing.T) { t.Parallel(); t.Fatal(n) })`,
  );
  const tests = ['A', 'B'].map((name) => `func Test${name}(t *testing.T) { ${body}; n++ }`);
  expect(hasRace(`import ("sync"; "testing")\n${tests.join('\n')}`)).toBe(false);
});

it.each([
  ['n := 0', 'fmt.Println(); log.Println(); rand.Int(); time.Sleep(time.Duration(i)); n++'],
  ['n := 0; var o sync.Once; o.Do(func() {})', 'time.Sleep(time.Duration(i)); o.Do(nil); n++; o.Do(nil)'],
  ['r := rand.New(rand.NewSource(1))', 'r.Int()'],
  ['var b strings.Builder', 'b.WriteString("a")'],
  ['var b bytes.Buffer', 'fmt.Fprint(&b, i)'],
  ['s := []int{2, 1}', 'sort.Ints(s)'],
])('hides no race after `%s` in `%s`', (setUp, each) => {
  expect(hasRace(withMain(inThreeGoroutines(setUp, each)))).toBe(true);
});

it('finds that a goroutine which logs races with the end of a test that does not wait for it', () => {
  const test = (wait) => `import ("sync"; "testing"; "time")
  func TestA(t *testing.T) { var wg sync.WaitGroup; wg.Go(func() { t.Log("late") }); ${wait} }`;
  expect([hasRace(test('time.Sleep(1)')), hasRace(test('wg.Wait()'))]).toEqual([true, false]);
});

it('finds no race in a counter that goes below zero', () => {
  const body = 'var w sync.WaitGroup; go func() { defer func() { recover() }(); w.Done() }(); w.Add(1)';
  expect(hasRace(withMain(`${body}; time.Sleep(1)`))).toBe(false);
});
