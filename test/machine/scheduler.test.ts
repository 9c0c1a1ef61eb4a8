import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Machine } from '../../core/machine/machine';
import { Scheduler } from '../../core/machine/scheduler';
import { follow } from '../../core/machine/waits';
import { compile, runGo } from '../support/run-go';

const seeds = Array.from({ length: 40 }, (_, seed) => seed);
const outcomes = (text) => {
  const program = compile(text);
  return [...new Set(seeds.map((seed) => runGo(program, { seed }).stderr))].sort();
};

it('one seed gives one run, and others give others', () => {
  const program = compile(readFileSync('test/cases/division.rgo', 'utf8'));
  const lengths = () => seeds.map((seed) => runGo(program, { seed }).machine.actionCount);
  expect(lengths()).toEqual(lengths());
  expect(new Set(lengths()).size).toBeGreaterThan(10);
});

it.each(['time.Sleep(time.Nanosecond)', 'runtime.Gosched()'])(
  'a receiver is found waiting after %s',
  (pause) => {
    const text = `import ("runtime"; "time")
  func main() {
    c := make(chan int)
    go func() { <-c }()
    ${pause}
    select { case c <- 1: print("taken"); default: print("missed") }
  }`;
    expect(outcomes(text)).toEqual(['taken']);
  },
);

it('those who wait are served in turn', () => {
  const text = `import "time"
  func main() {
    c := make(chan int, 1)
    for i := range 4 { go func() { c <- i }(); time.Sleep(1) }
    print(<-c, <-c, <-c, <-c)
  }`;
  expect(outcomes(text)).toEqual(['0123']);
});

it('a select takes any of its ready cases', () => {
  const text = `func main() {
    c := make(chan int, 1)
    select { case c <- 1: print("a"); case c <- 2: print("b"); case <-c: print("never") }
  }`;
  expect(outcomes(text)).toEqual(['a', 'b']);
});

it('a goroutine that never blocks does not stop the clock', () => {
  const text = `import "time"
  func main() {
    go func() { for {} }()
    late := time.After(2 * time.Millisecond)
    for { select { case <-late: print("late"); return; default: } }
  }`;
  expect(runGo(text)).toMatchObject({ stderr: 'late', status: 0 });
});

it('a frozen goroutine holds the run up without deadlocking it', () => {
  const machine = new Machine(compile('func main() { c := make(chan int); go func() { c <- 1 }(); <-c }'));
  const scheduler = new Scheduler(machine);
  while (machine.alive.size < 2) scheduler.step();
  const sender = machine.alive.get(2);
  scheduler.setFrozen(sender, true);
  while (scheduler.step());
  expect(scheduler.ending()).toBeUndefined();
  scheduler.setFrozen(sender, false);
  while (scheduler.step());
  expect(scheduler.ending()).toEqual({ kind: 'exit', status: 0 });
});

it("another machine follows a run's decisions, and refuses one that is impossible", () => {
  const program = compile(`import ("math/rand"; "time")
  func main() {
    c := make(chan int)
    for range 3 { go func() { time.Sleep(time.Duration(rand.Intn(99))); c <- rand.Intn(99) }() }
    for key := range map[int]bool{1: true, 2: true, 3: true} { println(key, <-c, time.Now().Nanosecond()) }
  }`);
  const first = runGo(program, { seed: 5, reversible: true });
  const { journal } = first.machine;
  let printed = '';
  const second = new Machine(program, { seed: 6, output: (_, bytes) => (printed += bytes) });
  for (let action = 0; action < journal.length; action = second.actionCount) {
    const decision = journal.decision(action);
    if (decision.receiver) expect(follow(second, { ...decision, receiver: undefined })).toBe(false);
    expect(follow(second, decision)).toBe(true);
  }
  expect(printed).toBe(first.stderr);
  expect(second.ending).toEqual({ kind: 'exit', status: 0 });
});

it('goroutines that sleep alike wake together, and so can lose an update', () => {
  const text = `import ("sync"; "time")
  func main() {
    n := 0
    var wg sync.WaitGroup
    for range 2 { wg.Go(func() { time.Sleep(time.Second); for range 5 { n++ } }) }
    wg.Wait()
    print(n == 10)
  }`;
  expect(outcomes(text)).toEqual(['false', 'true']);
});

it('of two that are due at once, the one that has slept longer wakes first', () => {
  const text = `import "time"
  func main() {
    go func() { for i := range 2 { time.Sleep(time.Second); print(i) } }()
    time.Sleep(2 * time.Second)
  }`;
  expect(outcomes(text)).toEqual(['0']);
});

it('a message takes about as much virtual time as it does real time in Go', () => {
  const { stderr } = runGo(`import "time"
  func main() {
    c, stop := make(chan int), time.After(10 * time.Millisecond)
    go func() { for { c <- 1 } }()
    for n := 0; ; { select { case <-stop: print(n); return; case <-c: n++ } }
  }`);
  expect(Number(stderr)).toBeGreaterThan(20_000);
  expect(Number(stderr)).toBeLessThan(100_000);
});

it.each([
  [false, 'child main '],
  [true, 'main '],
])('with ignoresYield %s, Gosched leads to "%s"', (ignores, expected) => {
  let printed = '';
  const program = compile(`import "runtime"
  func main() { go print("child "); runtime.Gosched(); print("main ") }`);
  const machine = new Machine(program, { output: (_, bytes) => (printed += bytes) });
  const scheduler = new Scheduler(machine, {
    pick: () => (machine.main.runIndex >= 0 ? machine.main : scheduler.runnable[0]),
    chooseCase: () => 0,
    ignoresYield: () => ignores,
  });
  while (scheduler.step());
  expect(printed).toBe(expected);
});

it.each([0, 1])('a waiting select takes each of its cases on a channel of capacity %i evenly', (capacity) => {
  const { stderr } = runGo(`import "time"
  func main() {
    c, never := make(chan int, ${capacity}), make(chan int)
    go func() { for { select { case c <- 0: case <-never: case c <- 1: case c <- 2: } } }()
    var counts [3]int
    for range 300 { time.Sleep(1); counts[<-c]++ }
    print(min(counts[0], counts[1], counts[2]))
  }`);
  expect(Number(stderr)).toBeGreaterThan(70);
});

it('work between very short sleeps still takes time', () => {
  const { stderr } = runGo(`import "time"
  func main() {
    ticks := 0
    for start := time.Now(); time.Since(start) < 10*time.Millisecond; ticks++ {
      time.Sleep(1)
      for range 5000 {}
    }
    print(ticks)
  }`);
  expect(Number(stderr)).toBeLessThan(300);
});
