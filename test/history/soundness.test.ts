import { describe, expect, test } from 'vitest';
import { playTrace } from '../../core/explore/trace/play';
import { traceOfRun } from '../../core/explore/trace/record';
import type { Sliced } from '../../core/explore/sliced';
import type { History } from '../../core/history/history';
import { ActionKind, DEFAULT_CASE } from '../../core/machine/action';
import type { Goroutine } from '../../core/machine/goroutine';
import { Scheduler } from '../../core/machine/scheduler';
import { DEFAULT_TAKEN, type ModelProgram, type Operation } from './go-model/programs';
import { isReachable } from './go-model/reachability';
import { tryRandomMoves } from './go-model/soundness';
import { allActions, open, ORDERS, record, seeds } from './support/sessions';

const lines = (history: History) => history.output().lines.map(({ bytes }) => bytes);
const firstOf = (history: History, goroutine: number, kind: ActionKind) =>
  allActions(history).find(
    (action) => history.journal.goroutine(action) === goroutine && history.journal.kind(action) === kind,
  )!;

function branchOf(history: History): History {
  const branch = history.branch();
  branch.advance(Infinity);
  return branch.history;
}

function finished<Result>(work: Sliced<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

test('every cut of a random program with clocks, selects, sync and contexts is one that Go can reach', () => {
  const verdicts = seeds(200).map((random) => tryRandomMoves(random, 30));
  expect(verdicts.flatMap(({ impossible }) => impossible)).toEqual([]);
  // The programs must be hard enough for the clock to matter.
  expect(verdicts.some(({ clockWidenings }) => clockWidenings > 0)).toBe(true);
});

describe('the model of Go', () => {
  const send = (channel: number, value: number): Operation => ({
    kind: 'select',
    cases: [{ channel, value }],
  });
  const receive: Operation = { kind: 'select', cases: [{ channel: 0 }] };
  const withMain = (capacities: number[], ...workers: Operation[][]): ModelProgram => ({
    capacities,
    goroutines: [workers.map((_, index) => ({ kind: 'spawn', goroutine: index + 1 })), ...workers],
  });

  test('lets no message overtake against the clock', () => {
    const program = withMain(
      [2],
      [send(0, 1), { kind: 'now' }],
      [{ kind: 'sleep', milliseconds: 5 }, send(0, 2)],
      [receive],
    );
    const withReading = (time: number) => isReachable(program, [[0, 0, 0], [0, time], [0, 0], [20]]);
    expect([withReading(0), withReading(5e6)]).toEqual([false, true]);
  });

  test('lets no select wait while one of its cases is ready', () => {
    const program = withMain(
      [1, 0],
      [send(0, 1), { kind: 'select', cases: [{ channel: 0 }, { channel: 1 }] }],
      [{ kind: 'select', cases: [{ channel: 1, value: 2 }], hasDefault: true }],
      [receive],
    );
    expect(isReachable(program, [[0, 0, 0], [0, 21], [0], []])).toBe(false);
    expect(isReachable(program, [[0, 0, 0], [0, 21], [0], [10]])).toBe(true);
    expect(isReachable(program, [[0, 0, 0], [0, 10], [DEFAULT_TAKEN], []])).toBe(true);
  });
});

describe('the clock never runs back', () => {
  const program = (afterEarly: string) => `import "time"
    var start = time.Now()
    var c = make(chan string, 2)
    func seconds() int { return int(time.Since(start) / time.Second) }
    func main() {
      go func() { c <- "early"; ${afterEarly} }()
      go func() { time.Sleep(5 * time.Second); c <- "late" }()
      go func() { time.Sleep(6 * time.Second); println("A", <-c) }()
      go func() { time.Sleep(7 * time.Second); println("B", <-c, seconds()) }()
      time.Sleep(10 * time.Second)
      println("main", seconds())
      select {}
    }`;

  test.each([
    ['println(seconds())', true],
    ['time.Sleep(8 * time.Second); println(seconds())', true],
    ['time.Sleep(time.Second)', false],
    ['println("no reading")', false],
  ])('after the overtaken send, %s makes the move widen: %s', (afterEarly, widens) => {
    const history = record(open(program(afterEarly)));
    const plan = history.planRollback([firstOf(history, 4, ActionKind.Receive)], 'causal');
    expect(plan.widening?.explanation.includes('The clock would have had to run backwards') ?? false).toBe(
      widens,
    );
    history.apply(plan);
    expect(lines(history).includes('B late 7')).toBe(!widens);
  });

  test('a witness that reorders messages keeps the readings in order', () => {
    const history = record(open(program('')));
    history.apply(history.planRollback([firstOf(history, 4, ActionKind.Receive)], 'causal'));
    expect(lines(record(branchOf(history)))).toEqual(['B late 7', 'main 10', 'A early']);
  });
});

test.each(ORDERS)('a count of goroutines goes with a spawn or an end that it saw, under %s', (order) => {
  const history = record(
    open(`import ("runtime"; "time")
    func main() {
      go func() { time.Sleep(time.Second); go func() { select {} }(); select {} }()
      go func() { time.Sleep(time.Second) }()
      time.Sleep(2 * time.Second)
      println(runtime.NumGoroutine())
      select {}
    }`),
  );
  expect(lines(history)).toEqual(['3']);
  for (const action of [
    firstOf(history, 2, ActionKind.Spawn),
    history.actionAt(3, history.recordedBy(3) - 1)!,
  ]) {
    history.apply(history.planRollback([action], order));
    expect(lines(history)).toEqual([]);
    history.apply(history.planTip());
  }
});

test.each([
  ['select { case u <- 2: default: }', []],
  ['u <- 2', ['took u']],
])('emptying the other channel of a select that %s then meets', (send, linesLeft) => {
  const history = record(
    open(`import "time"
    func main() {
      b, u := make(chan int, 1), make(chan int)
      b <- 1
      go func() { <-b }()
      go func() { time.Sleep(time.Second); select { case <-b: case <-u: println("took u") } }()
      time.Sleep(2 * time.Second)
      ${send}
      select {}
    }`),
  );
  expect(lines(history)).toEqual(['took u']);
  history.apply(history.planRollback([firstOf(history, 2, ActionKind.Receive)], 'causal'));
  expect(lines(history)).toEqual(linesLeft);
});

test('a select with a default cannot be stepped into one that has another case ready', () => {
  const history = open(`func main() {
      b, u := make(chan int, 1), make(chan int)
      b <- 1
      go func() { select { case <-b: case <-u: } }()
      select { case u <- 2: default: }
    }`);
  const scheduler = new Scheduler(history.machine);
  const atSelect = ({ next }: Goroutine) => next.wait?.kind === 'channel' && next.wait.isSelect;
  for (const goroutine of history.machine.alive.values()) {
    while (!atSelect(goroutine)) scheduler.move(goroutine, scheduler.moves(goroutine)[0]);
  }
  expect(scheduler.moves(history.machine.main)).toEqual([{ choice: DEFAULT_CASE }]);
});

test("a timer's key is the same in a trace that is saved after a branch", () => {
  const history = record(
    open(`import "time"
    func main() {
      go func() { <-time.After(time.Second) }()
      time.Sleep(time.Millisecond)
      <-time.After(time.Second)
      select {}
    }`),
  );
  history.apply(history.planRollback([history.find('2:0')!], 'keys'));
  const branched = record(branchOf(history));
  const reopened = open(branched.machine.program);
  finished(playTrace(reopened.machine, finished(traceOfRun(branched.machine, {}))));
  const keys = (one: History) => allActions(one).flatMap((action) => one.messageOf(action)?.key ?? []);
  expect(new Set(keys(branched).map((key) => key.split('.')[0]))).toEqual(new Set(['t2', 't3']));
  expect(keys(reopened)).toEqual(keys(branched));
});

test('a WaitGroup whose counter went negative counts on from there', () => {
  const history = record(
    open(`import "sync"
    func try(f func()) { defer func() { println(recover() != nil) }(); f() }
    func main() {
      var group sync.WaitGroup
      for range 2 { try(group.Done); try(func() { group.Add(1) }) }
      group.Wait()
    }`),
  );
  expect([lines(history), history.ending?.kind]).toEqual([['true', 'false', 'true', 'false'], 'exit']);
});
