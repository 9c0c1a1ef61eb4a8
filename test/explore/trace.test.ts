import { describe, expect, test } from 'vitest';
import { finish } from '../../core/explore/sliced';
import { playTrace } from '../../core/explore/trace/play';
import { traceOfRun } from '../../core/explore/trace/record';
import { machineOptionsOf } from '../../core/explore/trace/trace';
import { History } from '../../core/history/history';
import { Machine } from '../../core/machine/machine';
import { Random } from '../../core/machine/random';
import { Scheduler } from '../../core/machine/scheduler';
import { traceText } from '../../host/trace-text';
import { compile } from '../support/run-go';
import { otherVersions } from './other-versions';
import { actionsOf, filesIn, go, play, record, throughText } from './support';

const programs = [
  ...filesIn('test/programs/run', /\.go$/),
  ...filesIn('test/programs/tests', /\.go$/),
  ...filesIn('test/cases', /\.rgo$/),
  ...filesIn('examples', /\.rgo$/),
];

describe.each(programs)('$name', ({ name, text }) => {
  let recorded;
  const recording = () => (recorded ??= record(compile(text, { name }), { seed: 7, maxActions: 5000 }));

  test('plays back action for action', () => {
    const { machine, trace, output, ending, failure } = recording();
    const played = play(trace, machine.program);
    expect(actionsOf(played.machine)).toBe(actionsOf(machine));
    expect({ ...played, machine: undefined }).toMatchObject({ output, ending, failure, warning: undefined });
  });

  test.each(Object.keys(otherVersions))('comes out the same with a %s', (version) => {
    const { trace, output, ending } = recording();
    const played = otherVersions[version](trace, (program) => play(trace, program));
    expect([played.output, played.ending?.kind, played.warning]).toEqual([output, ending?.kind, undefined]);
  });
});

test.each(filesIn('test/programs/bugs', /\.buggy\.go$/))(
  '$name ends the same on other versions, whatever the seed',
  ({ name, text }) => {
    const program = compile(text, { name });
    const runs = Array.from({ length: 8 }, (_, seed) => record(program, { seed, maxActions: 2000 }));
    for (const run of Object.values(otherVersions)) {
      const played = run(runs[0].trace, (other) => runs.map(({ trace }) => play(trace, other)));
      expect(played.map(({ output, warning }) => [output, warning])).toEqual(
        runs.map(({ output }) => [output, undefined]),
      );
    }
  },
);

test('lost updates are the same ones under another compiler', () => {
  const program = compile(
    go(`var n int
    func add(wg *sync.WaitGroup, step int) { defer wg.Done(); for i := 0; i < 20; i++ { n += step; n = n + twice(step) } }
    func twice(k int) int { return 2 * k }
    func main() { var wg sync.WaitGroup; wg.Add(2); go add(&wg, 1); go add(&wg, 1000); wg.Wait(); fmt.Println(n) }`),
  );
  const outputs = new Set();
  for (let seed = 1; seed <= 20; seed++) {
    const { trace, output } = record(program, { seed });
    outputs.add(output);
    expect(otherVersions.finerCompiler(trace, (other) => play(trace, other)).output).toBe(output);
  }
  expect(outputs.size).toBeGreaterThan(10);
});

test('the stand-ins for other versions do take other actions', () => {
  const { text } = programs.find(({ name }) => name === 'timeouts.go');
  const { trace } = record(compile(`${text}\nfunc one() int { return 1 }\nvar two = one() + one()\n`));
  for (const run of Object.values(otherVersions)) {
    expect(run(trace, (program) => play(trace, program)).machine.actionCount).not.toBe(trace.actions);
  }
});

test('a run that was branched with new seeds keeps its ids, clock readings and random numbers', () => {
  const program = compile(
    go(`func worker(id int, out chan int) {
      for i := 0; i < 3; i++ {
        reply := make(chan int, 1)
        go func() { time.Sleep(time.Duration(rand.Intn(5)) * time.Second); reply <- rand.Intn(100) + runtime.NumGoroutine() }()
        out <- <-reply
      }
    }
    func main() {
      out := make(chan int, 20)
      for id := 0; id < 4; id++ { go worker(id, out) }
      for i := 0; i < 12; i++ { fmt.Println(<-out, time.Now().Second()) }
    }`),
  );
  for (let seed = 1; seed <= 30; seed++) {
    const random = new Random(seed);
    let history = new History(new Machine(program, { seed, reversible: true }));
    for (let branches = 0; ; branches++) {
      for (const scheduler = new Scheduler(history.machine); scheduler.step(););
      history.apply(history.planRollback([random.below(history.recorded)], 'causal'));
      if (branches === 2) break;
      const branch = history.branch({ seed: random.below(1000) });
      branch.advance(Infinity);
      history = branch.history;
    }
    const { machine } = history;
    const played = play(throughText(finish(traceOfRun(machine, { ending: machine.ending }))), program);
    expect(actionsOf(played.machine)).toBe(actionsOf(machine));
    expect(played.warning).toBeUndefined();
  }
});

test('a clock past the safe integers, and a loop with nothing in it', () => {
  const { machine, trace } = record(
    compile(
      go(`func main() {
        var stop atomic.Bool
        go func() { for i := 0; i < 100; i++ {}; stop.Store(true) }()
        for !stop.Load() {}
        time.Sleep(1 << 62); time.Sleep(time.Hour); fmt.Println(time.Now().Year())
      }`),
    ),
  );
  expect(actionsOf(play(trace).machine)).toBe(actionsOf(machine));
});

test('a run goes on from a trace that was saved, or dropped, half way', () => {
  const program = compile(
    go(`func main() { sum := 0; for i := 0; i < 30000; i++ { sum += i }; fmt.Println(sum) }`),
  );
  const { trace } = record(program, { maxActions: 40_000 });
  for (const slices of [1, 100]) {
    let output = '';
    const machine = new Machine(program, {
      ...machineOptionsOf(trace),
      output: (_, bytes) => (output += bytes),
    });
    const work = playTrace(machine, trace);
    for (let slice = 0; slice < slices; slice++) work.next();
    expect(machine.actionCount === trace.actions).toBe(slices > 1);
    for (const scheduler = new Scheduler(machine); scheduler.step(););
    expect(output).toBe('449985000\n');
  }
});

test('a trace takes under a byte an action, and random numbers take none', () => {
  const { trace } = record(
    compile(
      go(`func main() {
        ping, pong := make(chan int), make(chan int)
        go func() { for n := range ping { pong <- n + rand.Intn(9) } }()
        for i := 0; i < 30000; i++ { ping <- i; <-pong }
      }`),
    ),
  );
  expect(traceText(trace).length).toBeLessThan(trace.actions / 2);
});

test('a run that no longer prints or ends the same is played with a warning', () => {
  const { trace } = record(compile(go(`func main() { fmt.Println("one"); os.Exit(4) }`)));
  const edited = (from, to) => ({
    ...trace,
    program: { ...trace.program, file: { name: 'main.go', text: trace.program.file.text.replace(from, to) } },
  });
  expect(play(edited('one', 'two')).warning).toMatch(/prints something else/);
  expect(play(edited('4', '5')).warning).toMatch(/does not end as it was recorded/);
});
