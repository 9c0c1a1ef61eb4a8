// What a search came to, as plain data that no longer needs the program: the report, the JSON and the JUnit file are
// all written from it.
import { isAbsolute, relative, resolve } from 'node:path';
import { placeOf } from '../../core/debugger/places';
import { valueText } from '../../core/debugger/value-text';
import type { Outcome } from '../../core/explore/batch';
import { stallOf, type Finding } from '../../core/explore/finding';
import { groupByCause } from '../../core/explore/grouping';
import { finish } from '../../core/explore/sliced';
import { storyOf, type Story, type ValueText } from '../../core/explore/story/story';
import type { Program } from '../../core/machine/program';

/** For one package. A story needs its run recorded, and beyond this that takes more time and memory than it is worth. */
const MOST_ACTIONS_TOLD = 3_000_000;
const MOST_STORIES = 50;
const LONGEST_VALUE = 30;

export interface TestResult extends Pick<Outcome, 'runs' | 'cutShort' | 'limit' | 'usualExits'> {
  package: string;
  test: string | undefined;
  findings: ToldFinding[];
  timing: ToldFinding[];
}

export interface ToldFinding {
  finding: Finding;
  package: string;
  test: string | undefined;
  story?: Story;
  /** A command that finds it again. */
  command: string;
  /** Where its trace was saved. */
  trace?: string;
}

/** Gives each finding its story, as far as that is affordable. */
export function addStories(told: ToldFinding[], programOf: (test: string | undefined) => Program): void {
  const textOf: ValueText = (history, type, value) =>
    shortened(valueText(history, placeOf(type, value), LONGEST_VALUE), 2 * LONGEST_VALUE);
  let actionsLeft = MOST_ACTIONS_TOLD;
  for (const item of told.slice(0, MOST_STORIES)) {
    if (item.finding.length > actionsLeft) continue;
    actionsLeft -= item.finding.length;
    item.story = finish(storyOf(programOf(item.test), item.finding, textOf));
  }
}

export function timingOf(results: TestResult[]): ToldFinding[] {
  return results
    .flatMap(({ timing }) => timing)
    .sort((first, second) => stallOf(first.finding) - stallOf(second.finding));
}

export function jsonOf(results: TestResult[]): string {
  const entry = ({ finding, package: name, test, story, trace }: ToldFinding): object => {
    const { kind, message, file, line, seed } = finding;
    const steps = story?.events.map(({ file, line, goroutine, text }) => ({
      file: resolve(file),
      line,
      goroutine,
      text,
    }));
    return {
      kind,
      message,
      line,
      file: resolve(file),
      package: name,
      test,
      stall: stallOf(finding),
      seed,
      trace,
      story: steps ?? [],
    };
  };
  const groups = groupByCause(results.flatMap(({ findings }) => findings));
  return JSON.stringify({
    runs: results.reduce((sum, { runs }) => sum + runs, 0),
    findings: groups.flatMap((group, index) => group.map((told) => ({ ...entry(told), group: index + 1 }))),
    timing: timingOf(results).map(entry),
    tests: results.map(({ package: name, test, runs, limit }) => ({
      package: name,
      test,
      runs,
      limit: limit?.message,
    })),
  });
}

/** Like Go, it names a nearby file from the current folder. */
export function nearby(file: string): string {
  const path = isAbsolute(file) ? relative('.', file) : file;
  return path.length < file.length && !path.startsWith('..') ? path : file;
}

export function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}
