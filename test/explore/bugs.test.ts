import { describe, expect, test } from 'vitest';
import { RaceDetector } from '../../core/explore/races/race-detector';
import { traceOfFinding } from '../../core/explore/reproduce';
import { finish } from '../../core/explore/sliced';
import { playTrace } from '../../core/explore/trace/play';
import { machineOptionsOf } from '../../core/explore/trace/trace';
import { Machine } from '../../core/machine/machine';
import { racesInRealGo } from '../support/real-go';
import { compile } from '../support/run-go';
import { otherVersions } from './other-versions';
import { filesIn, play, programOf, search, throughText } from './support';

const buggy = filesIn('test/programs/bugs', /\.buggy\.go$/);
const fixed = filesIn('test/programs/bugs', /\.fixed\.go$/);

// A hundredth of a default search, so that finding them within it leaves a wide margin.
const RUNS_TO_FIND = 1000;

const results = new Map();
function searched({ name, text }) {
  if (!results.has(name)) {
    const program = compile(text, { name });
    results.set(name, {
      program,
      ...search(program, { runs: name.includes('.fixed.') ? 10_000 : RUNS_TO_FIND }),
    });
  }
  return results.get(name);
}

test('every bug has a fixed version', () => {
  expect(buggy.length).toBeGreaterThanOrEqual(17);
  expect(fixed.map(({ name }) => name.replace('fixed', 'buggy'))).toEqual(buggy.map(({ name }) => name));
});

describe.each(buggy)('$name', (file) => {
  test('is found, once', () => {
    const kinds = searched(file).findings.map(({ kind }) => kind);
    const [, expected] = /^\/\/ Finding: (\w+)/m.exec(file.text);
    expect(kinds.filter((kind) => kind === expected || kind !== 'race')).toEqual([expected]);
  });

  test('is found again from its seed alone', () => {
    for (const finding of searched(file).findings) {
      expect(search(compile(file.text, file), { seed: finding.seed, runs: 1 }).findings).toContainEqual(
        finding,
      );
    }
  });

  test('replays to the same failure from its trace, on this version and on others', () => {
    const { program, findings } = searched(file);
    for (const finding of findings) {
      const { kind, message, line, slow, goroutines, length } = finding;
      const trace = throughText(finish(traceOfFinding({ program }, finding)));
      const { failure, warning, machine, ending } = play(trace);
      expect({ ...failure, warning }).toMatchObject({
        kind,
        message,
        line,
        slow,
        goroutines,
        warning: undefined,
      });
      expect(machine.actionCount).toBe(length);
      if (kind === 'deadlock' || kind === 'leak') expect(failure.actions.length).toBeGreaterThan(0);
      else expect(failure.actions).toEqual(finding.actions);
      if (kind === 'panic') expect([ending.message, machine.site.line]).toEqual([message, line]);
      if (kind === 'race') expect(raceLinesIn(trace, programOf(trace))).toContain(line);

      for (const [version, run] of Object.entries(otherVersions)) {
        const other = run(trace, (changed) => play(trace, changed));
        expect([version, other.failure?.kind, other.warning]).toEqual([version, kind, undefined]);
        if (kind === 'race') expect(run(trace, (changed) => raceLinesIn(trace, changed))).toContain(line);
      }
    }
  });
});

test.each(fixed)('$name has no finding in 10,000 runs', (file) => {
  expect(searched(file)).toMatchObject({ runs: 10_000, findings: [], limit: undefined });
});

test('race verdicts agree with go run -race', { timeout: 600_000 }, async () => {
  // Go sees these races only on a schedule that it seldom takes.
  const files = [...buggy, ...fixed].filter(({ text }) => !text.includes('// Race: on some schedules'));
  const verdicts = await Promise.all(files.map(({ path }) => racesInRealGo(path)));
  const racy = files.filter((file) => searched(file).findings.some(({ kind }) => kind === 'race'));
  expect(racy.map(({ name }) => name)).toEqual(
    files.filter((_, index) => verdicts[index]).map(({ name }) => name),
  );
  expect(racy.length).toBeGreaterThanOrEqual(4);
});

function raceLinesIn(trace, program) {
  const machine = new Machine(program, machineOptionsOf(trace));
  const detector = (machine.observer = new RaceDetector(machine));
  finish(playTrace(machine, trace));
  return detector.races.map(({ later }) => later.site.line);
}
