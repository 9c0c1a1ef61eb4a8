// The search's report, as lines of text.
import { basename } from 'node:path';
import { groupByCause } from '../../core/explore/grouping';
import { durationText, type Stall } from '../../core/explore/stalls';
import type { Story } from '../../core/explore/story/story';
import { nearby, shortened, timingOf, type TestResult, type ToldFinding } from './results';

const LONGEST_SOURCE = 60;
const WIDEST_TEXT = 90;
const MOST_TIMING = 10;
const MOST_NAMED = 10;

/** A test with fewer than this has hardly been searched. */
const FEW_RUNS = 100;

export function findingLines(results: TestResult[]): string[] {
  return groupByCause(results.flatMap(({ findings }) => findings)).flatMap(([lead, ...others]) => [
    ...fullText(lead),
    ...others.map(
      (other) => `  With the same cause: ${isSame(lead, other) ? `in ${other.test} too` : headline(other)}`,
    ),
    '',
  ]);
}

export function fullText(told: ToldFinding): string[] {
  const { finding, story, command, trace } = told;
  return [
    headline(told),
    ...(story ? storyLines(story, finding.file) : []),
    ...(finding.stall ? [`  This needs a slow goroutine: ${stallText(finding.stall)}.`] : []),
    `  Reproduce: ${command}`,
    ...(trace ? [`  Trace: ${trace}`] : []),
  ];
}

export function headline({ finding: { file, line, kind, message }, test }: ToldFinding): string {
  const [first, ...rest] = message.trim().split('\n');
  const where = test !== undefined && kind !== 'test' ? ` (in ${test})` : '';
  return [`${nearby(file)}:${line}: ${kind === 'test' ? 'test failed: ' : ''}${first}${where}`, ...rest].join(
    '\n',
  );
}

export function timingLine(told: ToldFinding): string {
  const { stall } = told.finding;
  return `${shortened(headline(told).replace(/\s+/g, ' '), 160)}, if ${stallText(stall as Stall)}`;
}

/** For a search of several packages, as each is done. */
export function packageLine(results: TestResult[]): string {
  const findings = results.flatMap((result) => result.findings).length;
  const tests = results[0].test === undefined ? '' : `${counted(results.length, 'test')}, `;
  const verdict = findings > 0 ? `, ${counted(findings, 'finding')}` : '';
  const isSearched = results.some(({ runs, limit }) => runs > 0 && !limit);
  return `${findings > 0 ? 'FAIL' : isSearched ? 'ok  ' : '?   '}\t${results[0].package}\t${tests}${schedules(runsOf(results))}${verdict}`;
}

/** `asked` is how many runs each test was to get. */
export function summaryLines(results: TestResult[], asked = Infinity): string[] {
  const lines: string[] = [];
  const timing = timingOf(results);
  if (timing.length > 0) {
    lines.push(
      'timing: these fail only if a goroutine stalls, and do not count; --max-stall sets the bound.',
    );
    lines.push(...timing.slice(0, MOST_TIMING).map((told) => `  ${timingLine(told)}`));
    if (timing.length > MOST_TIMING)
      lines.push(`  and ${timing.length - MOST_TIMING} more, which --json lists`);
    lines.push('');
  }
  const findings = results.flatMap((result) => result.findings);
  const causes = groupByCause(findings).length;
  const effort =
    schedules(runsOf(results)) + (results.length > 1 ? ` of ${counted(results.length, 'test')}` : '');
  const shared = causes < findings.length ? `, with ${counted(causes, 'cause')},` : '';
  if (findings.length > 0) lines.push(`${counted(findings.length, 'finding')}${shared} in ${effort}.`);
  else if (runsOf(results) === 0)
    lines.push('Nothing was searched: the time ran out before the first schedule.');
  else lines.push(`No failure found in ${effort}. That is no proof that there is none.`);

  const few = results.filter(
    ({ test, runs, limit }) => test !== undefined && !limit && runs < Math.min(FEW_RUNS, asked),
  );
  if (few.length > 0) {
    const isOnePackage = results.every((result) => result.package === results[0].package);
    const named = few
      .sort((first, second) => first.runs - second.runs)
      .slice(0, MOST_NAMED)
      .map(({ package: name, test, runs }) => `${isOnePackage ? '' : `${basename(name)}.`}${test} (${runs})`);
    const more = few.length > MOST_NAMED ? ` and ${few.length - MOST_NAMED} more` : '';
    lines.push(`Few schedules were tried for ${named.join(', ')}${more}; --timeout gives more time.`);
  }
  const cutShort = results.reduce((sum, result) => sum + result.cutShort, 0);
  if (cutShort > 0)
    lines.push(
      `The program was still running at the end of ${schedules(cutShort)}; --max-actions sets how far each goes.`,
    );
  for (const { seed, usualStatus } of results.flatMap(({ usualExits }) => usualExits.slice(0, 1)))
    lines.push(
      `With seed ${seed} the program calls os.Exit(${usualStatus}), which counts as no failure, as no schedule ends otherwise.`,
    );
  return lines;
}

export function limitLine({ test, limit }: TestResult): string | undefined {
  if (!limit) return undefined;
  const { file, line, column, seed, message, unsupported } = limit;
  if (unsupported) return `${test === undefined ? '' : `${test} is skipped: `}${message}`;
  return `${nearby(file)}:${line}:${column}: limit reached with seed ${seed}${test ? ` in ${test}` : ''}: ${message}`;
}

export function schedules(count: number): string {
  return counted(count, 'schedule');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

function runsOf(results: TestResult[]): number {
  return results.reduce((sum, { runs }) => sum + runs, 0);
}

function isSame(first: ToldFinding, second: ToldFinding): boolean {
  return first.finding.causes[0] === second.finding.causes[0];
}

function stallText({ goroutine, file, line, nanoseconds }: Stall): string {
  const who = goroutine < 0 ? 'the timer set' : `goroutine ${goroutine}`;
  return `${who} at ${basename(file)}:${line} stalls for ${durationText(nanoseconds)}`;
}

function storyLines({ omitted, events }: Story, home: string): string[] {
  const isInOneFile = events.every(({ file }) => file === home);
  const rows = events.map(({ file, line, text, source }) => [
    isInOneFile ? `line ${line}` : `${basename(file)}:${line}`,
    text,
    shortened(source, LONGEST_SOURCE),
  ]);
  const [placeWidth, textWidth] = [0, 1].map((column) =>
    Math.max(0, ...rows.map((row) => row[column].length).filter((length) => length <= WIDEST_TEXT)),
  );
  return [
    ...(omitted > 0 ? [`  (${counted(omitted, 'other operation')} left out)`] : []),
    ...rows.map(
      ([place, text, source]) => `  ${place.padEnd(placeWidth)}  ${text.padEnd(textWidth)}  | ${source}`,
    ),
  ];
}
