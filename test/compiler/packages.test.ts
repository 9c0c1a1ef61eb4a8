// Programs of several packages: the whole language against real Go, initialisation, and the three grains.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Machine } from '../../core/machine/machine';
import { Scheduler } from '../../core/machine/scheduler';
import { compile, runGo } from '../support/run-go';
import { withProgram } from '../support/run-module';

it('generics, iterators, complex numbers, embedded files and initialisation give what Go gives', () =>
  withProgram(readFileSync('test/compiler/whole-language.txt', 'utf8'), {}, (program, cwd) => {
    const stdout = execFileSync('go', ['run', '.'], { cwd, encoding: 'utf8' });
    expect(stdout).toContain('the end');
    for (const seed of [1, 2])
      expect(runGo(program, { seed })).toMatchObject({ stdout, stderr: '', status: 0 });
  }));

const withDependency = (dependency, main) => `
-- go.mod --
module example.com/m

go 1.26

require example.com/dep v0.0.0

replace example.com/dep => ./dep
-- dep/go.mod --
module example.com/dep

go 1.26
-- dep/dep.go --
package dep
${dependency}
-- main.go --
package main

import "example.com/dep"
${main}`;

it('a dependency yields at its atomics, and after many turns of a loop', () =>
  withProgram(
    withDependency(
      `import "sync/atomic"
var Count atomic.Int32
var Done bool
func Increment() { Count.Store(Count.Load() + 1) }
func Spin() { for !Done {} }`,
      `func main() {
	finished := make(chan bool)
	go func() { dep.Spin(); finished <- true }()
	for range 2 { go func() { dep.Increment(); finished <- true }() }
	<-finished
	<-finished
	dep.Done = true
	<-finished
	print(dep.Count.Load())
}`,
    ),
    {},
    (program) => {
      const counts = Array.from({ length: 100 }, (_, seed) => runGo(program, { seed: seed + 2 }).stderr);
      expect(new Set(counts)).toEqual(new Set(['1', '2']));
    },
  ));

it('a fault in a dependency stops only the run that reaches it', () =>
  withProgram(
    withDependency(
      'func Good() int { return 1 }\nfunc Bad() int { return "one" }\nfunc Assembly()',
      `func main() { print(dep.Good()); dep.Bad() }`,
    ),
    {},
    (program) => {
      const { stderr, status } = runGo(program);
      expect(status).toBe(3);
      expect(stderr).toMatch(/^1.*revgo cannot run dep\.Bad, which it cannot compile \(.*dep\.go:3:/);
    },
  ));

it.each([
  'test/programs/run/worker-pool.go',
  'test/programs/run/parallel-merge-sort.go',
  'test/programs/run/tickers.go',
])('running ahead takes the same schedule as single steps: %s', (path) => {
  const program = compile(readFileSync(path, 'utf8'));
  const runWith = (seed, lastAction) => {
    const printed = [];
    const machine = new Machine(program, {
      seed,
      output: (_, bytes) => printed.push([machine.actionCount, bytes]),
    });
    const scheduler = new Scheduler(machine);
    let steps = 0;
    while (scheduler.step(lastAction)) steps++;
    return { steps, run: { printed, actions: machine.actionCount, clock: machine.clock } };
  };
  for (const seed of [1, 2, 3]) {
    const [single, ahead] = [runWith(seed, 0), runWith(seed, Infinity)];
    expect(ahead.run).toEqual(single.run);
    expect(ahead.steps).toBeLessThan(single.steps);
  }
});

it("none of the program's text becomes JavaScript", () => {
  const program = compile(`type marked1 struct{ marked2 string }
func main() {
	marked3 := marked1{"marked4\\"});throw 1;//"}
	marked5 := make(chan string, 1)
	marked5 <- marked3.marked2 + "marked6"
	print(<-marked5)
}`);
  expect(runGo(program).stderr).toBe('marked4"});throw 1;//marked6');
  const sources = program
    .userRoutines()
    .flatMap(({ instructions }) => instructions.map(({ run }) => String(run)));
  expect(sources.join()).toContain('switch(at)');
  expect(sources.join()).not.toContain('marked');
});
