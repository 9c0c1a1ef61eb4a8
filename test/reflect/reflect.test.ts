import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { RaceDetector } from '../../core/explore/races/race-detector';
import { Machine } from '../../core/machine/machine';
import type { Program } from '../../core/machine/program';
import { Random } from '../../core/machine/random';
import { Scheduler } from '../../core/machine/scheduler';
import { movedBy, open, ORDERS, planMove, record, recordShuffled } from '../history/support/sessions';
import { statesOfCutAndWitness } from '../history/support/whole-state';
import { runInRealGo } from '../support/real-go';
import { runGo } from '../support/run-go';
import { withProgram } from '../support/run-module';

const pathOf = (name: string): string => fileURLToPath(new URL(`programs/${name}.go`, import.meta.url));

function load(name: string): Promise<Program> {
  return withProgram(`-- main.go --\n${readFileSync(pathOf(name), 'utf8')}`, {}, (program) => program);
}

function withArguments(program: Program, ...args: string[]): Program {
  return program.withProcess({ ...program.process, args: ['main', ...args] });
}

function expectReversible(history: ReturnType<typeof open>, random: Random, moves: number): void {
  for (let count = 0; count < moves; count++) {
    history.apply(planMove(history, random.below(history.recorded), ORDERS[count % ORDERS.length]));
    const [atCut, ofWitness] = statesOfCutAndWitness(history);
    expect(atCut).toEqual(ofWitness);
  }
}

test.each(['types', 'values', 'calls', 'casts', 'printing'])(
  '%s.go does what it does in Go',
  async (name) => {
    const [expected, program] = await Promise.all([
      runInRealGo(pathOf(name), { language: '1.26' }),
      load(name),
    ]);
    const { stdout, stderr, status } = runGo(program);
    expect({ stdout, stderr, status }).toEqual({ stdout: expected.stdout, stderr: '', status: 0 });
    if (name === 'calls' || name === 'casts') expectReversible(record(open(program)), new Random(1), 8);
  },
);

describe('workers that use reflect and unsafe', async () => {
  const program = await load('workers');

  function hasRace(mode: string): boolean {
    const machine = new Machine(withArguments(program, mode), { seed: 1 });
    const detector = (machine.observer = new RaceDetector(machine));
    const scheduler = new Scheduler(machine);
    while (scheduler.step());
    expect(scheduler.ending()).toEqual({ kind: 'exit', status: 0 });
    return detector.races.length > 0;
  }

  test('run backwards, with the addresses that they saw', () => {
    for (let seed = 0; seed < 3; seed++) {
      const random = new Random(seed);
      expectReversible(recordShuffled(open(withArguments(program, 'apart')), random), random, 6);
    }
  });

  test('are rolled back one at a time', () => {
    const history = record(open(withArguments(program, 'apart')));
    for (const worker of ['2', '3', '4']) {
      const moved = movedBy(history.planRollback([history.find(`${worker}:0`)!], 'causal'));
      expect([...new Set(moved.map((id) => id.split(':')[0]))].sort()).toEqual(['1', worker]);
    }
  });

  test('race only where they share memory', () => {
    expect(['apart', 'atomic', 'set', 'map', 'view'].filter(hasRace)).toEqual(['set', 'map', 'view']);
  });

  test.each([
    ['beyond', 'an unsafe use of uint64 outside the variable pointed to'],
    ['address', 'an unsafe use of int outside the variable pointed to'],
    ['slice', 'unsafe.Slice beyond the end of the variable pointed to'],
  ])('are refused a use of memory that Go does not define: %s', (mode, message) => {
    const { stdout, machine } = runGo(withArguments(program, mode));
    expect(stdout).toBe('cast\n');
    expect(machine.ending).toMatchObject({ unsupported: true, message: expect.stringContaining(message) });
  });
});
