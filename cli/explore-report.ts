import { placeOf } from '../core/debugger/places';
import { valueText } from '../core/debugger/value-text';
import type { Outcome } from '../core/explore/batch';
import type { Finding } from '../core/explore/finding';
import { machineOptionsFor, reproduce } from '../core/explore/reproduce';
import { finish } from '../core/explore/sliced';
import { tellStory } from '../core/explore/story';
import { History, type Message } from '../core/history/history';
import { Machine } from '../core/machine/machine';
import type { Program } from '../core/machine/program';
import type { ExploreCommandOptions } from './explore';
import { terminal } from './terminal';

/** In all. A story needs its run recorded, and beyond this that takes more time and memory than it is worth. */
const MOST_ACTIONS_TOLD = 3_000_000;
const MOST_STORIES = 10;
const LONGEST_VALUE = 40;
const LONGEST_SOURCE = 60;

export function printReport(program: Program, outcome: Outcome, options: ExploreCommandOptions): void {
  const { runs, cutShort, findings, exit } = outcome;
  const { name } = program.package.file;
  let actionsLeft = MOST_ACTIONS_TOLD;
  findings.forEach((finding, index) => {
    terminal.print(
      `${name}:${finding.line}: ${finding.kind === 'test' ? 'test failed: ' : ''}${finding.message}`,
    );
    if (index < MOST_STORIES && finding.length <= actionsLeft) {
      actionsLeft -= finding.length;
      printStory(program, finding);
    }
    if (finding.slow) terminal.print('  This needs a slow goroutine: time passes while one could have run.');
    terminal.print(`  Reproduce: ${reproduceCommand(name, finding.seed, options)}\n`);
  });
  if (findings.length > 0) {
    terminal.print(
      `${findings.length} ${findings.length === 1 ? 'finding' : 'findings'} in ${schedules(runs)}.`,
    );
  } else {
    terminal.print(`No failure found in ${schedules(runs)}. That is no proof that there is none.`);
  }
  if (cutShort > 0) {
    terminal.print(
      `The program was still running at the end of ${schedules(cutShort)}; --max-actions sets how far each goes.`,
    );
  }
  if (exit)
    terminal.print(
      `With seed ${exit.seed} the program calls os.Exit(${exit.status}), which counts as no failure.`,
    );
}

export function limitReport(
  path: string,
  { line, column, message, seed }: NonNullable<Outcome['limit']>,
): string {
  return `${path}:${line}:${column}: limit reached with seed ${seed}: ${message}`;
}

export function schedules(count: number): string {
  return `${count.toLocaleString('en')} ${count === 1 ? 'schedule' : 'schedules'}`;
}

function printStory(program: Program, finding: Finding): void {
  const history = new History(new Machine(program, machineOptionsFor(finding)));
  const { failure } = finish(reproduce(history.machine, finding));
  const textOf = ({ channel, value }: Message): string =>
    shortened(valueText(history, placeOf(channel.element, value)), LONGEST_VALUE);
  const { omitted, events } = tellStory(history, failure, textOf);
  if (omitted > 0)
    terminal.print(
      `  (${omitted.toLocaleString('en')} earlier ${omitted === 1 ? 'operation' : 'operations'})`,
    );
  const { file } = program.package;
  const rows = events.map(({ line, text }) => [
    `line ${line}`,
    text,
    shortened(file.lineText(line).trim(), LONGEST_SOURCE),
  ]);
  const [lineWidth, textWidth] = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  for (const [line, text, source] of rows)
    terminal.print(`  ${line.padEnd(lineWidth)}  ${text.padEnd(textWidth)}  | ${source}`);
}

function reproduceCommand(
  path: string,
  seed: number,
  { test, maxActions, ignore = [] }: ExploreCommandOptions,
): string {
  const words = [
    'revgo',
    'explore',
    path.startsWith('-') ? `./${path}` : path,
    '--seed',
    String(seed),
    '--runs',
    '1',
  ];
  if (test !== undefined) words.push('--test', test);
  if (maxActions !== undefined) words.push('--max-actions', String(maxActions));
  if (ignore.length > 0) words.push('--ignore', ignore.join());
  return words.map(quoted).join(' ');
}

function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./:,=@%+-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}

function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}
