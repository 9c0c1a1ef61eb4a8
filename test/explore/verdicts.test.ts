// What counts as a finding: stalls, hangs, exits, lifetimes and excuses.
import { describe, expect, test } from 'vitest';
import { faultyExcuses } from '../../core/explore/excuses';
import { groupByCause } from '../../core/explore/grouping';
import { ScheduleQuestion, questionOf } from '../../core/explore/schedules/schedule';
import { TimeShare } from '../../core/explore/time-shares';
import { SourceFile } from '../../core/language/source-file';
import { found, go, search, storiesOf } from './support';

const MILLISECOND = 1e6;

describe('stalls', () => {
  const guarded = (timeout, onTimeout = 't.Fatal("late")', work = '') =>
    go(`func TestA(t *testing.T) { c := make(chan int, 1); n := 0; go func() { ${work}; n++; c <- 1 }()
      select { case <-c: case <-time.After(${timeout}): ${onTimeout} } }`);
  const verdicts = (program, options = {}) => {
    const { findings, timing } = search(program, { runs: 400, ...options });
    return [findings, timing].map((list) => list.map(({ kind, stall }) => [kind, stall?.nanoseconds ?? 0]));
  };

  test.each([
    ['200 * time.Microsecond', [[['test', 0.2 * MILLISECOND]], []]],
    ['time.Millisecond', [[], [['test', MILLISECOND]]]],
    ['time.Second', [[], [['test', 1000 * MILLISECOND]]]],
    ['2 * time.Second', [[], []]],
  ])('a guard of %s', (timeout, expected) => expect(verdicts(guarded(timeout))).toEqual(expected));

  test('the least stall is what the work leaves of the timeout', () => {
    const program = guarded('50 * time.Millisecond', 'panic("late")', 'time.Sleep(10 * time.Millisecond)');
    expect(verdicts(program)).toEqual([[], [['panic', 40 * MILLISECOND]]]);
    expect(verdicts(program, { maxStall: 41 * MILLISECOND })).toEqual([[['panic', 40 * MILLISECOND]], []]);
    expect(verdicts(program, { ignore: ['slow'] })).toEqual([[], []]);
  });

  test('any stall counts with no bound, and for a run-time panic', () => {
    expect(verdicts(guarded('time.Hour'), { maxStall: Infinity })[0]).toEqual([['test', 3600e9]]);
    expect(verdicts(guarded('time.Hour', 'close(chan int(nil))'))[0]).toEqual([['panic', 3600e9]]);
  });

  test("a race or leak that only follows from a guard's failure is not reported", () => {
    expect(verdicts(guarded('time.Minute', 'go func() { select {} }(); t.Fatal(n)'))).toEqual([[], []]);
  });
});

describe('hangs', () => {
  const lostUpdate = (
    loop,
  ) => `func main() { var n atomic.Int32; for range 2 { go func() { n.Store(n.Load() + 1) }() }
    ${loop} }`;
  test.each(
    Object.entries({
      'a spin that other schedules end': lostUpdate('for n.Load() != 2 {}'),
      'a poll that counts its tries': lostUpdate(
        'tries := 0; for n.Load() != 2 { tries++; time.Sleep(time.Second) }',
      ),
      'a poll that nothing can end': `func main() { var ready atomic.Bool
        for !ready.Load() { fmt.Println("waiting"); time.Sleep(time.Second) } }`,
      'a test that polls on a ticker': `func TestA(t *testing.T) { var ready atomic.Bool
        for range time.Tick(time.Second) { if ready.Load() { break } } }`,
    }),
  )('%s is one', (_, program) => expect(found(program, { runs: 60 })).toEqual(['hang:2']));

  test.each(
    Object.entries({
      'a poll with a deadline': lostUpdate(
        'for start := time.Now(); n.Load() != 2 && time.Since(start) < time.Hour; {}',
      ),
      'a long computation on a rare schedule': lostUpdate(
        'time.Sleep(1); if n.Load() != 2 { for i := 0; i < 60000; i++ {} }',
      ),
      'a poll that a far timer ends': `func main() { var ready atomic.Bool; time.AfterFunc(24 * time.Hour, func() { ready.Store(true) }); for !ready.Load() {} }`,
      'a main that waits for a worker meant to run for ever': `func main() { var wg sync.WaitGroup; wg.Go(func() { for { fmt.Println(); time.Sleep(9) } }); wg.Wait() }`,
      'a main that blocks itself on a WaitGroup': `func main() { go func() { for { time.Sleep(9) } }(); var wg sync.WaitGroup; wg.Add(1); wg.Wait() }`,
    }),
  )('%s is none', (_, program) => expect(found(program, { runs: 8, seed: 64 })).toEqual([]));
});

test('a poll that reaches its deadline on a rare schedule is run to that failure', () => {
  const program = `func TestA(t *testing.T) { var n atomic.Int32; for range 2 { go func() { n.Store(n.Load() + 1) }() }
    for start := time.Now(); n.Load() != 2; time.Sleep(time.Millisecond) { if time.Since(start) > 10*time.Second { t.Fatal("never") } } }`;
  expect(found(program, { runs: 60, seed: 20 })).toEqual(['test:2']);
});

test('a test that waits for ever beside a loop that could release it, but never does, is blamed for the hang', () => {
  const program = `func TestA(t *testing.T) { done := make(chan int); var ready atomic.Bool
    go func() { for { time.Sleep(9); if ready.Load() { close(done) } } }()
    <-done }`;
  expect(found(program, { runs: 3 })).toEqual(['hang:3']);
});

describe('a goroutine that outlives its test', () => {
  const after = (body, before = '') => found(`${before}; func TestA(t *testing.T) { ${body} }`, { runs: 5 });
  test.each([
    'stop := make(chan int); go func() { n := 0; for { select { case <-stop: return; case <-time.After(9): n++ } } }()',
    'var stop atomic.Bool; go func() { for !stop.Load() { time.Sleep(9) } }()',
  ])('leaks in %s', (body) => expect(after(body)).toEqual(['leak:1']));

  test.each([
    ['go func() { for n := 0; ; n++ { time.Sleep(9); if n == 50000 { return } } }()', ''],
    [
      'ctx, _ := context.WithTimeout(context.Background(), time.Hour); go func() { for ctx.Err() == nil { time.Sleep(9) } }()',
      '',
    ],
    ['', 'func init() { go func() { go func() { select {} }(); for { time.Sleep(9) } }() }'],
    ['once.Do(func() { go func() { for { time.Sleep(9) } }() })', 'var once sync.Once'],
    ['go func() { for range jobs {} }()', 'var jobs = make(chan int)'],
  ])('does not leak in %s %s', (body, before) => expect(after(body, before)).toEqual([]));
});

test.each([
  ['log.Fatal("always")', ['exit:1']],
  ['os.Exit(3)', []],
  ['if rand.Intn(4) == 0 { os.Exit(3) }', ['exit:1']],
  ['if rand.Intn(20) > 0 { os.Exit(3) }', ['exit:1']],
])('whether %s is a finding', (body, expected) => expect(found(`func main() { ${body} }`)).toEqual(expected));

test('a comment excuses one kind at one place', () => {
  const program = `var x int; func main() {
    go func() { select {} }() //revgo:ignore leak it is meant to stay
    //revgo:ignore race,leak the count is a guess
    go func() { x++; select {} }()
    go func() { select {} }() //revgo:ignore race the wrong kind
    go func() { _ = "//revgo:ignore leak in a string"; select {} }()
    x++ }`;
  expect(found(program)).toEqual(['leak:5', 'leak:6']);
  const warnings = faultyExcuses(new SourceFile('a.go', '//revgo:ignore leak ok\n//revgo:ignore leaks\n'));
  expect(warnings).toMatchObject([{ start: 23, severity: 'warning' }]);
});

test('a failing schedule is shrunk to the one preemption that it needs', async () => {
  const program = go(`var n atomic.Int32; func work() { for i := 0; i < 20; i++ { _ = i } }
    func main() { var wg sync.WaitGroup
      for range 4 { wg.Go(func() { work(); n.Store(n.Load() + 1); work() }) }
      wg.Wait(); if n.Load() != 4 { panic("lost") } }`);
  for (const seed of [1, 100, 200]) {
    const [{ finding }] = await storiesOf(program, { seed, runs: 100 });
    const questions = [...finding.schedule.departures.keys()].map(questionOf);
    expect(questions.filter((question) => question === ScheduleQuestion.Preempt)).toHaveLength(1);
  }
});

test('findings that share a cause are grouped', async () => {
  const told = await storiesOf(
    go(`var n, other int
    func main() { var wg sync.WaitGroup
      wg.Go(func() { n++ })
      wg.Go(func() { n++ })
      go func() { other = 1 }(); other = 2
      wg.Wait(); if n != 2 { panic("lost") } }`),
  );
  const groups = groupByCause(told.map(({ finding, ...story }) => ({ finding, story })));
  expect(groups.map((group) => group.map(({ finding }) => finding.kind))).toEqual([
    ['panic', 'race'],
    ['race'],
  ]);
});

test('time goes to the test that still shows new interleavings', () => {
  const [fresh, stale] = [new TimeShare(), new TimeShare()];
  for (const share of [fresh, stale]) {
    share.noteRuns(1000, share === fresh);
    share.noteTime(10, false);
  }
  expect(stale.charge).toBeGreaterThan(10 * fresh.charge);
});
