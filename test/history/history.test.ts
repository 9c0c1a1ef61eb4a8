import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { History, Part } from '../../core/history/history';
import { LONGEST_LINE } from '../../core/history/output';
import { ActionKind } from '../../core/machine/action';
import { Random } from '../../core/machine/random';
import { Scheduler } from '../../core/machine/scheduler';
import { EdgeTable } from './support/edge-table';
import {
  allActions,
  compile,
  movedBy,
  open,
  ORDERS,
  planMove,
  record,
  recordShuffled,
  seeds,
} from './support/sessions';
import { stateAtCut, stateOfWitness } from './support/whole-state';

const WORKERS = `
import ("fmt"; "sync"; "time")
func main() {
	var wg sync.WaitGroup
	squares := make([]int, 8)
	for i := range squares {
		wg.Add(1)
		go func() {
			fmt.Println("worker", i)
			time.Sleep(time.Duration(i) * time.Millisecond)
			squares[i] = i * i
			wg.Done()
		}()
	}
	wg.Wait()
	fmt.Println(squares)
}`;

/** Senders and receivers that share one channel and nothing else. */
const crowd = (capacity: string, senders: number, receivers: number, each: number) => `
func send(c chan int) { for i := 0; i < ${each}; i++ { c <- i } }
func receive(c chan int) { for i := 0; i < ${each}; i++ { <-c } }
func main() {
	c := make(chan int, ${capacity})
	for range ${senders} { go send(c) }
	for range ${receivers} { go receive(c) }
	select {}
}`;

const lines = (history: History) => history.output().lines.map(({ bytes }) => bytes);
const actionsOfKind = (history: History, kind: ActionKind) =>
  allActions(history).filter((action) => history.journal.kind(action) === kind);

describe('rollback stays small', () => {
  test.each(ORDERS)('one worker of eight goes back alone under %s', (order) => {
    const history = record(open(WORKERS));
    expect(history.ending).toEqual({ kind: 'exit', status: 0 });
    const plan = history.planRollback([history.find('4:0')!], order);
    expect(plan.goroutines.map(({ id }) => id)).toEqual([1, 4]);
    history.apply(plan);
    expect(lines(history).sort()).toEqual([0, 1, 3, 4, 5, 6, 7].map((worker) => `worker ${worker}`));
    expect(history.journal.kind(history.actionAt(1, history.doneBy(1))!)).toBe(ActionKind.Wait);
    expect(history.ending).toBeUndefined();
  });

  test('with a buffer of 100, the other sender loses only what needed the freed slot', () => {
    const text = readFileSync(new URL('../cases/division.rgo', import.meta.url), 'utf8').replace('*', '100');
    const history = open(text);
    const scheduler = new Scheduler(history.machine);
    const runUntil = (id: number, isFinished: () => boolean) => {
      const goroutine = () => history.journal.goroutineById(id)!;
      while (!isFinished()) scheduler.move(goroutine(), scheduler.moves(goroutine())[0]);
    };
    const count = (part: Part) => history.messageCount(history.channels[0], part);
    runUntil(1, () => history.goroutineExists(3));
    runUntil(2, () => count('queued') === 1);
    runUntil(3, () => count('queued') === 100);
    runUntil(1, () => count('received') === 1);
    runUntil(3, () => count('queued') === 100);
    runUntil(1, () => history.ending !== undefined);
    const [zero] = history.messages(history.channels[0], 'received');
    history.apply(history.planRollback([zero.send], 'keys'));
    const values = (part: Part) => history.messages(history.channels[0], part).map(({ value }) => value);
    expect([values('replay'), values('queued'), values('received')]).toEqual([[0, 1], Array(99).fill(1), []]);
  });

  test('a read lock that another goroutine releases is taken first', () => {
    const history = record(
      open(`import ("sync"; "time")
      var lock sync.RWMutex
      func main() { go lock.RLock(); go func() { time.Sleep(1); lock.RUnlock() }(); time.Sleep(2) }`),
    );
    const [taken] = actionsOfKind(history, ActionKind.Lock);
    expect(history.planRollback([taken], 'causal').goroutines.map(({ id }) => id)).toEqual([2, 3]);
  });
});

test('an unguarded n++ loses an update under some seed, and a branch can put that right', () => {
  const program = compile(`import ("fmt"; "sync")
  var n int
  func main() {
    var wg sync.WaitGroup
    for range 2 { wg.Add(1); go func() { n++; wg.Done() }() }
    wg.Wait()
    fmt.Println(n)
  }`);
  const runs = Array.from({ length: 200 }, (_, seed) => record(open(program, seed)));
  const lost = runs.find((history) => lines(history)[0] === '1')!;
  lost.apply(lost.planRollback([lost.find('3:0')!], 'keys'));
  const results = seeds(20).map((random) => {
    const branch = lost.branch();
    branch.advance(Infinity);
    return lines(recordShuffled(branch.history, random))[0];
  });
  expect(results).toContain('2');
});

describe('long recordings', () => {
  test.each([
    ['*', 5, 4, 140],
    ['*', 300, 280, 2],
    ['40', 4, 4, 150],
  ])(
    'capacity %s, %i senders, %i receivers: moves and pages are exact',
    (capacity, senders, receivers, each) => {
      const history = open(crowd(capacity, senders, receivers, each));
      const [table, random] = [new EdgeTable(history), new Random(1)];
      const [channel] = record(history).channels;
      const all = history
        .actionsOn(channel)
        .filter((action) => history.journal.kind(action) === ActionKind.Send);
      expect(all.length).toBe(senders * each);
      for (let count = 0; count < 24; count++) {
        const [action, order] = [
          history.recorded - 1 - random.below(history.recorded >> (count % 4)),
          ORDERS[count % 2],
        ];
        const plan = planMove(history, action, order);
        const expected = table.closure(action, order, plan.widening !== undefined);
        expect(movedBy(plan).sort()).toEqual(expected.map((moved) => history.idOf(moved)).sort());
        history.apply(plan);
        const partOf = (send: number): Part => {
          const { receive } = history.messageOf(send)!;
          if (!history.isDone(send)) return 'replay';
          return receive !== undefined && history.isDone(receive) ? 'received' : 'queued';
        };
        for (const part of ['replay', 'queued', 'received'] as const) {
          const sends = history.messages(channel, part).map(({ send }) => send);
          expect(Int32Array.from(sends).sort()).toEqual(all.filter((send) => partOf(send) === part));
          expect(history.messageCount(channel, part)).toBe(sends.length);
          const start = random.below(sends.length + 1);
          const page = history.messages(channel, part, start, 7).map(({ send }) => send);
          expect(page).toEqual(sends.slice(start, start + 7));
        }
        if (count % 6 === 0) expect(stateAtCut(history)).toEqual(stateOfWitness(history));
      }
    },
  );

  test('dependent keys are found however long the way between them', () => {
    for (const random of seeds(25)) {
      const operation = () => ['a <- 1', 'b <- 1', 'a <- 1', '<-a', '<-b'][random.below(5)];
      const worker = () => `go func() { ${operation()}; work(); ${operation()}; work() }()\n`;
      const history = open(`func work() { for range 30 {} }
        func main() { a, b := make(chan int, *), make(chan int, *)
        ${Array.from({ length: 10 }, worker).join('')} select {} }`);
      const table = new EdgeTable(history);
      const operations = allActions(recordShuffled(history, random)).filter((action) =>
        history.messageOf(action),
      );
      for (const end of [history.planTip, history.planEntry]) {
        history.apply(end.call(history));
        for (const action of operations) {
          const plan = planMove(history, action, 'keys');
          expect(plan.moved).toBe(table.closure(action, 'keys', plan.widening !== undefined).length);
        }
      }
    }
  });

  test('output is paged by line, whatever the prints and the cut', () => {
    const history = open(`import "fmt"
      func talk(name string) { for i := range 700 { fmt.Print(name, i); if i%3 == 0 { fmt.Print("\\n-\\n") } } }
      func main() { go talk("a"); go talk("b"); select {} }`);
    const printed: string[] = [];
    history.machine.options.output = (_, bytes) => (printed[history.recorded] = bytes);
    record(history);
    const random = new Random(1);
    for (let count = 0; count < 30; count++) {
      history.apply(planMove(history, random.below(history.recorded), 'keys'));
      const text = printed.filter((_, action) => history.isDone(action)).join('');
      const expected = text === '' ? [] : text.replace(/\n$/, '').split('\n');
      const start = random.below(expected.length + 1);
      const { total, lines } = history.output(start, 5);
      expect([total, lines.map(({ bytes }) => bytes)]).toEqual([
        expected.length,
        expected.slice(start, start + 5),
      ]);
    }
  });

  test('an endless line is cut off, and keeps the action that began it', () => {
    const history = record(
      open('func main() { for range 3000 { print("0123456789") }; println(); print("end") }'),
    );
    const prints = actionsOfKind(history, ActionKind.Print);
    expect(history.output().lines).toEqual([
      { stream: 'stderr', bytes: '0123456789'.repeat(LONGEST_LINE / 10), action: prints[0] },
      { stream: 'stderr', bytes: 'end', action: prints.at(-1) },
    ]);
  });

  test('edges stay linear where many wait for many', () => {
    const bytes = (workers: number) =>
      record(
        open(`import "sync"
        var level int
        func main() {
          var group, rest sync.WaitGroup
          var lock sync.RWMutex
          c := make(chan int, *)
          group.Add(${workers})
          for range ${workers} {
            rest.Go(func() {
              c <- level; lock.RLock(); lock.RUnlock(); group.Done(); group.Wait()
              _ = len(c); for range c {}
            })
          }
          group.Wait(); close(c); rest.Wait()
        }`),
      ).bytes;
    expect(bytes(4000) / bytes(400)).toBeLessThan(11);
  });
});

describe('moves', () => {
  test('only the causes of an action stay, and a saved cut comes back', () => {
    const history = record(open(WORKERS));
    const [tip, state] = [history.saveCut(), stateAtCut(history)];
    const print = history.output().lines.find(({ bytes }) => bytes === 'worker 5')!.action;
    history.apply(history.planCauses([print]));
    expect([lines(history), history.goroutineExists(8), history.covers(tip)]).toEqual([
      ['worker 5'],
      false,
      false,
    ]);
    const [causes, stateOfCauses] = [history.saveCut(), stateAtCut(history)];
    history.apply(history.planCauses([history.actionAt(2, history.recordedBy(2) - 1)!]));
    expect(lines(history)).toEqual(['worker 0']);
    history.apply(history.planCut(causes));
    expect(stateAtCut(history)).toEqual(stateOfCauses);
    history.apply(history.planCut(tip));
    expect([history.atTip, stateAtCut(history)]).toEqual([true, state]);
  });

  test('replaying in order passes over a frozen goroutine and what needs it', () => {
    const history = record(open(WORKERS));
    history.apply(history.planEntry());
    const replay = history.replayInOrder('keys', [4]);
    const redone: number[] = [];
    while (replay.peek() !== undefined) redone.push(replay.step()!);
    expect(replay.stop().moved).toBe(0);
    expect(redone).toEqual(allActions(history).filter((action) => history.isDone(action)));
    expect([history.doneBy(4), lines(history).length, history.ending]).toEqual([0, 7, undefined]);
  });

  test('a stopped move stays where it got to, and a handover is never split', () => {
    const history = record(open(crowd('0', 1, 1, 50)));
    const move = history.start(history.planEntry());
    while (history.recorded - history.done < 40) {
      expect(move.advance(1)).toBe(false);
      expect(history.messageCount(history.channels[0], 'queued')).toBe(0);
    }
    const { done } = history;
    move.stop();
    expect(history.done).toBe(done);
    expect(stateAtCut(history)).toEqual(stateOfWitness(history));
  });

  test('a branch repeats no output', () => {
    const history = record(open(WORKERS));
    history.apply(history.planRollback([history.find('4:0')!], 'keys'));
    let printed = '';
    const branch = history.branch({ output: (_, bytes) => (printed += bytes) });
    branch.advance(Infinity);
    record(branch.history);
    expect(printed).toBe('worker 2\n[0 1 4 9 16 25 36 49]\n');
  });

  test('an unknown id, a stale plan and recording behind the tip are refused', () => {
    const history = record(open(WORKERS), 10);
    expect(['1:999', '99:0', '0:0', '1:-1', '1', '1:0 ', ''].map((id) => history.find(id))).toEqual(
      Array(7).fill(undefined),
    );
    const plan = history.planRollback([9], 'keys');
    history.apply(plan);
    expect(() => history.apply(plan)).toThrow('another cut');
    expect(() => history.machine.perform(history.machine.main, 0)).toThrow('only at the tip');
  });
});
