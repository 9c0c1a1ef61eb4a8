// The run time under Go's own library. The programs are the two modules in `modules`.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { RaceDetector } from '../../core/explore/races/race-detector';
import { formatDiagnostic } from '../../core/language/diagnostic';
import { Machine } from '../../core/machine/machine';
import type { Program } from '../../core/machine/program';
import { Random } from '../../core/machine/random';
import { Scheduler } from '../../core/machine/scheduler';
import { loadTargets } from '../../host/targets';
import { allActions, open, ORDERS, planMove, record, recordShuffled } from '../history/support/sessions';
import { statesOfCutAndWitness } from '../history/support/whole-state';
import { withProgram } from '../support/run-module';

type Load = (...args: string[]) => Program;

const folderOf = (name: string): string => fileURLToPath(new URL(`modules/${name}`, import.meta.url));

async function loadModule(name: string): Promise<Load> {
  const cwd = folderOf(name);
  execFileSync('go', ['mod', 'download'], { cwd });
  const [target] = await loadTargets(['.'], { mode: 'test', cwd });
  const { program, diagnostics } = target.load();
  if (!program) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return (...args) => program.withProcess({ ...program.process, args: ['a.test', ...args] });
}

function run(program: Program, seed = 1) {
  let output = '';
  const machine = new Machine(program, { seed, output: (_, text) => (output += text) });
  const { races } = (machine.observer = new RaceDetector(machine));
  const scheduler = new Scheduler(machine);
  while (scheduler.step());
  const racingLines = races.map(({ earlier, later }) => [earlier.site.line, later.site.line]);
  return { output, ending: scheduler.ending(), racingLines, failures: machine.testFailures };
}

describe('runtime, sync, timers, coroutines and bubbles', () => {
  let load: Load;
  beforeAll(async () => void (load = await loadModule('runtime')));

  it('pass their tests under go test', () => {
    expect(String(execFileSync('go', ['test'], { cwd: folderOf('runtime') }))).toMatch(/^PASS/);
  });

  it.each([1, 2, 3, 4, 5])('pass the same tests with seed %d, and no race', (seed) => {
    const expected = { output: 'PASS\n', ending: { kind: 'exit', status: 0 }, racingLines: [] };
    expect(run(load('-test.timeout=10m'), seed)).toMatchObject(expected);
  });

  it.each(['Bubble', 'Wait', 'Map', 'Pull', 'TimerChannels', 'CancelTwice'])(
    'run backwards in %s',
    (name) => {
      const random = new Random(1);
      const history = recordShuffled(open(load(`-test.run=${name}`)), random);
      for (const order of [...ORDERS, ...ORDERS]) {
        history.apply(history.planTip());
        history.apply(planMove(history, random.below(history.recorded), order));
        const [atCut, ofWitness] = statesOfCutAndWitness(history);
        expect(atCut.find((line, place) => line !== ofWitness[place])).toBe(
          ofWitness.find((line, place) => line !== atCut[place]),
        );
      }
    },
  );
});

describe('eight workers that print, log, marshal and assert', () => {
  let load: Load;
  beforeAll(async () => void (load = await loadModule('workers')));

  const lines = readFileSync(`${folderOf('workers')}/workers_test.go`, 'utf8').split('\n');
  const linesMarked = (mark: string): number[] =>
    lines.flatMap((line, index) => (line.endsWith(`// ${mark}`) ? index + 1 : []));

  /** For each worker, how many of the others move when its first action is rolled back. */
  function othersMoved(program: Program, seed = 1): number[] {
    const history = record(open(program, seed));
    expect(history.machine.ending).toEqual({ kind: 'exit', status: 0 });
    const ids = new Set(allActions(history).map((action) => history.journal.goroutine(action)));
    const workers = [...ids]
      .filter((id) => history.journal.goroutineById(id)!.routine.name.includes('inWorkers'))
      .sort((first, second) => first - second);
    return workers.map((worker) => {
      const { goroutines } = history.planRollback([history.find(`${worker}:0`)!], 'keys');
      return goroutines.filter(({ id }) => id !== worker && workers.includes(id)).length;
    });
  }

  describe.each(['-test.v=false', '-test.v=true'])('with %s', (verbosity) => {
    it.each(['FullCaches', 'OtherSharing'])('are independent in %s', (name) => {
      for (const seed of [1, 2, 3])
        expect(othersMoved(load(verbosity, `-test.run=${name}`), seed)).toEqual([0, 0, 0, 0, 0, 0, 0, 0]);
    });

    it('depend only on the one that filled the caches', () => {
      expect(othersMoved(load(verbosity, '-test.run=EmptyCaches'))).toEqual([7, 0, 0, 0, 0, 0, 0, 0]);
    });

    it('still show a race between two of them, and no other', () => {
      expect(run(load(verbosity, '-test.run=Race')).racingLines).toEqual([linesMarked('races')]);
      expect(run(load(verbosity, '-test.run=Caches|Sharing')).racingLines).toEqual([]);
    });
  });

  it('report a failure as go test does, and tell the machine', () => {
    const [line] = linesMarked('fails');
    const { output, failures } = run(load('-test.run=Fails'));
    expect(output.split('\n')).toEqual([
      '--- FAIL: TestFails (0.00s)',
      `    workers_test.go:${line - 4}: first`,
      '    --- FAIL: TestFails/inner (0.00s)',
      '        half',
      `        workers_test.go:${line - 1}: checking`,
      `        workers_test.go:${line}: two`,
      '            lines',
      `    workers_test.go:${line + 2}: last`,
      'FAIL',
      '',
    ]);
    expect(failures).toMatchObject([
      { test: 'TestFails/inner', message: 'TestFails/inner: two\nlines', site: { line } },
    ]);
  });

  it('end in a deadlock when stuck, and in a timeout only when time passes', () => {
    expect(run(load('-test.run=Stuck', '-test.timeout=10m')).ending?.kind).toBe('deadlock');
    expect(run(load('-test.run=EmptyCaches', '-test.timeout=3s')).ending).toMatchObject({
      message: expect.stringMatching(
        /^panic: test timed out after 3s\s+running tests:\s+TestEmptyCaches \(3s\)/,
      ),
    });
  });
});

it.each(['purego', 'noasm'])('takes the plain Go that the tag %s chooses over assembly', (tag) => {
  const archive = `-- main.go --
package main

func main() { println(sum(1, 2)) }
-- fast.go --
//go:build !${tag}

package main

func sum(a, b int) int
-- plain.go --
//go:build ${tag}

package main

func sum(a, b int) int { return a + b }
`;
  return withProgram(archive, {}, (program) => expect(run(program).output).toBe('3\n'));
});

it('does not take a failed stand-in for a failed test', () => {
  const archive = `-- a_test.go --
package m

import "testing"

func TestHelperFails(t *testing.T) {
	standIn := new(testing.T)
	standIn.Error("expected")
	if !standIn.Failed() {
		t.Error("it has not failed")
	}
}
`;
  return withProgram(archive, {}, (program) =>
    expect(run(program)).toMatchObject({ output: 'PASS\n', failures: [] }),
  );
});
