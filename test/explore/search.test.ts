import { expect, test } from 'vitest';
import { BatchRunner, Tally } from '../../core/explore/batch';
import { Search } from '../../core/explore/search';
import { finish } from '../../core/explore/sliced';
import { Random } from '../../core/machine/random';
import { explore } from '../../host/explore';
import { compile } from '../support/run-go';
import { found, go, search } from './support';

const threeBugs = compile(
  go(`var step atomic.Int32
  func main() {
    go func() { for i := 0; i < 9; i++ { step.Add(1) } }()
    switch a, b := step.Load(), step.Load(); {
    case a == 1 && b == 2: panic("early")
    case a == 4 && b == 6: panic("middle")
    case a == 7 && b == 8: panic("late")
    }
  }`),
);

test.each([Infinity, 40, 1])(
  'the result is that of one thread, however batches are shared out (%d runs once found)',
  (runsOnceFound) => {
    const range = { seed: 5, runs: 1500, runsOnceFound };
    const alone = search(threeBugs, { ...range, stopsFrom: range.seed + runsOnceFound - 1 });
    expect(alone.findings.length).toBeGreaterThan(runsOnceFound === Infinity ? 1 : 0);
    for (let seed = 1; seed <= 5; seed++) {
      const random = new Random(seed);
      const shared = new Search(range, { ignore: [] });
      for (const inHand = []; ;) {
        for (let batch; inHand.length < 4 && (batch = shared.take(1 + random.below(60)));) inHand.push(batch);
        if (inHand.length === 0) break;
        const [batch] = inHand.splice(random.below(inHand.length), 1);
        const tally = new Tally({ ignore: [] });
        finish(new BatchRunner(threeBugs, { ignore: [] }, {}).run(batch, tally));
        if (random.below(8) === 0) shared.giveBack(batch);
        else shared.complete(batch, tally.outcome());
      }
      expect(shared.result()).toEqual(alone);
    }
  },
);

test.each(
  Object.entries({
    'an atomic': 'for !flag.Load() {}',
    'a select with default': 'for len(c) == 0 { select { case <-never: default: } }',
    'a lock': 'for !flag.Load() { m.Lock(); m.Unlock() }',
    'a case that is always ready':
      'close(never); for stop := false; !stop; { select { case <-never: case <-c: stop = true } }',
  }),
)('a loop that spins on %s always gets to its end', (_, loop) => {
  const program =
    go(`func main() { var flag atomic.Bool; var m sync.Mutex; c, never := make(chan int, 1), make(chan int)
    go func() { m.Lock(); flag.Store(true); m.Unlock(); c <- 1 }(); ${loop} }`);
  expect(search(program, { runs: 1000 })).toMatchObject({ findings: [], cutShort: 0 });
});

test('an endless program is cut short with no finding', () => {
  const program = go(`func main() { c := make(chan int); go func() { for { c <- 1 } }(); for { <-c } }`);
  expect(search(program, { runs: 15 })).toMatchObject({ runs: 15, cutShort: 15, findings: [] });
});

test('a long program is run to its end', () => {
  const program = `func main() { c := make(chan int, 2); for i := 0; i < 600000; i++ { _ = i }
    go close(c); close(c) }`;
  expect(found(program, { seed: 16, runs: 2 })).toEqual(['panic:2']);
  expect(found(program, { runs: 1 })).toEqual([]);
  expect(found(program, { runs: 1, maxActions: 5_000_000 })).toEqual(['panic:2']);
});

test('three preemptions are found in the midst of other work', () => {
  const program = `var phase atomic.Int32
    func work() { for i := 0; i < 40; i++ { _ = i } }
    func main() {
      for i := 0; i < 3; i++ { go work() }
      go func() {
        work()
        phase.Store(1)
        phase.Store(2)
        phase.Store(3)
      }()
      work()
      if phase.Load() == 1 {
        if phase.Load() == 2 { panic("seen both") }
      }
    }`;
  expect(found(program, { runs: 10_000, stopsFrom: 1 })).toEqual(['panic:13']);
});

test('Gosched need not let another goroutine run', () => {
  const program = `func main() { var ran atomic.Bool; go ran.Store(true); runtime.Gosched(); if !ran.Load() { panic("not yet") } }`;
  expect(found(program)).toEqual(['panic:1']);
});

test('a long run of one select case is found', () => {
  const program = `func main() { a, b := make(chan int), make(chan int); close(a); close(b)
    for i := 0; i < 30; i++ { select { case <-a: return; case <-b: } }; panic("starved") }`;
  expect(found(program)).toEqual(['panic:2']);
});

test.each([
  ['a timeout that the work takes longer than', 'time.Sleep(2 * time.Second)', false],
  ['a tie', 'time.Sleep(time.Second)', false],
  ['a timeout that the work is well within', 'time.Sleep(time.Millisecond)', true],
])('whether %s needs a slow goroutine', (_, work, slow) => {
  const program = go(`func main() { c := make(chan int); go func() { ${work}; c <- 1 }()
    select { case <-c: case <-time.After(time.Second): } }`);
  expect(search(program).findings).toMatchObject([{ kind: 'leak', slow }]);
  expect(search(program, { ignore: ['slow'] }).findings).toHaveLength(slow ? 0 : 1);
});

test('a panic some time after main has returned needs a slow main', () => {
  const after = (wait) =>
    search(go(`func main() { go func() { ${wait}; close(chan int(nil)) }() }`)).findings;
  expect(after('')).toMatchObject([{ kind: 'panic', slow: false }]);
  expect(after('time.Sleep(time.Hour)')).toMatchObject([{ kind: 'panic', slow: true }]);
});

test('a panic whose message varies is one finding, and any kind can be ignored', () => {
  const program = `var x int
    func TestA(t *testing.T) { go func() { x++ }(); x++
      go func() { select {} }()
      if rand.Intn(3) == 0 { t.Error(rand.Int()) }
      if rand.Intn(3) == 0 { panic(rand.Int()) }
      if rand.Intn(3) == 0 { select {} }
    }`;
  const all = ['deadlock', 'leak', 'panic', 'race', 'test'];
  const kinds = (ignore) => found(program, { ignore }).map((finding) => finding.split(':')[0]);
  expect(kinds([])).toEqual(all);
  for (const kind of all) expect(kinds([kind])).toEqual(all.filter((other) => other !== kind));
});

test('a limit ends the search', () => {
  const { runs, limit } = search(go(`func main() { _ = make([]int, 1<<30) }`));
  expect([runs, limit]).toMatchObject([1, { seed: 1, line: 1 }]);
});

test('a search reports progress, stops when cancelled, and can stop at the first finding', async () => {
  const controller = new AbortController();
  const program = compile(go(`func main() { for {} }`));
  let reported = 0;
  const onProgress = (runs) => (reported = runs) > 0 && controller.abort();
  const { runs } = await explore(
    { program },
    { runs: 1e9, threads: 1, signal: controller.signal, onProgress },
  );
  expect(runs).toBeGreaterThanOrEqual(reported);
  expect(reported).toBeGreaterThan(0);

  const first = await explore({ program: threeBugs }, { firstOnly: true, threads: 1 });
  expect(first.findings.map(({ seed }) => seed)).toEqual([first.runs]);
});
