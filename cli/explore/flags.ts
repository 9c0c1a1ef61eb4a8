import { InvalidArgumentError, type Command, type Option } from 'commander';
import { failureKinds, type Ignorable } from '../../core/explore/finding';
import { parseDuration } from '../../core/library/text/durations';
import { encodeText } from '../../core/language/byte-strings';
import { environmentEntry, ignoreList, integer, positiveInteger, positiveNumber } from '../arguments';

export interface ExploreFlags {
  runs?: number;
  /** In seconds. */
  timeout?: number;
  seed?: number;
  test?: string;
  run?: string;
  skip?: string;
  short?: boolean;
  tags?: string;
  library?: 'builtin' | 'go';
  env?: Record<string, string>;
  ignore?: Ignorable[];
  /** In nanoseconds. */
  maxStall?: number;
  maxActions?: number;
  threads?: number;
  /** `index` counts from 0. */
  shard?: { index: number; count: number };
  record?: string;
  junit?: string;
  json?: boolean;
}

/** Those of `go test`, which may also be spelled with one dash, as there. */
const GO_FLAGS = /^-(run|skip|short|tags|timeout|json)(=|$)/;

export function declareExploreFlags(command: Command, shared: Option[]): Command {
  for (const option of shared) command.addOption(option);
  return command
    .option('--run <regexp>', 'search only the tests that match, as go test -run does', testPattern)
    .option('--skip <regexp>', 'leave out the tests that match', testPattern)
    .option('--short', 'make testing.Short return true')
    .option('--env <name=value>', 'give the program this variable; may be repeated', environmentEntry)
    .option('--runs <n>', 'try this many schedules of each test', positiveInteger)
    .option('--timeout <seconds>', 'stop the whole search after this long, such as 90 or 5m', seconds)
    .option('--seed <n>', 'the first seed; each run takes the next (default: 1)', integer)
    .option(
      '--ignore <kind>',
      `do not report ${failureKinds.join(', ')} or slow; may be repeated`,
      ignoreList,
    )
    .option(
      '--max-stall <duration>',
      'count a failed assertion only if it needs a shorter stall; or inf (default: 1ms)',
      stall,
    )
    .option('--max-actions <n>', 'let each run take this many actions', positiveInteger)
    .option('--threads <n>', 'use at most this many (default: one for each core, up to 8)', positiveInteger)
    .option('--shard <i/n>', 'do the i-th of n parts of the search, from 1/n to n/n', shard)
    .option('--record <trace>', 'save the first finding as a .rgotrace file, or each finding in a folder/')
    .option('--junit <file>', 'write the result as JUnit XML')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      '\nWith neither --runs nor --timeout, a file or a small package takes about 10 seconds at most.',
    );
}

export function withLongFlags(words: string[]): string[] {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.map((word, index) => (index < end && GO_FLAGS.test(word) ? `-${word}` : word));
}

/** As Go reads `-run`: each alternative is a pattern for the test, and then one for each level of subtests. */
export function alternativesOf(pattern: string): string[][] {
  const alternatives = [['']];
  let depth = 0;
  for (const [token] of pattern.matchAll(/\\.|\[(?:\\.|[^\]])*\]|./gs)) {
    const levels = alternatives[alternatives.length - 1];
    depth += Number(token === '(') - Number(token === ')');
    if (depth === 0 && token === '|') alternatives.push(['']);
    else if (depth === 0 && token === '/') levels.push('');
    else levels[levels.length - 1] += token;
  }
  return alternatives;
}

export function matchesName(level: string, name: string): boolean {
  return new RegExp(level.replace(/^\(\?i\)/, ''), level.startsWith('(?i)') ? 'i' : '').test(name);
}

function testPattern(text: string): string {
  try {
    for (const [level] of alternativesOf(text)) matchesName(level, '');
    return text;
  } catch {
    throw new InvalidArgumentError('It must be a regular expression.');
  }
}

function seconds(text: string): number {
  const nanoseconds = nanosecondsOf(text);
  return nanoseconds ? nanoseconds / 1e9 : positiveNumber(text);
}

function stall(text: string): number {
  const nanoseconds = text === 'inf' ? Infinity : nanosecondsOf(text);
  if (nanoseconds !== undefined) return nanoseconds;
  throw new InvalidArgumentError('It must be a duration such as 50ms, or inf.');
}

function nanosecondsOf(text: string): number | undefined {
  const parsed = parseDuration(encodeText(text));
  return typeof parsed === 'bigint' && parsed >= 0 ? Number(parsed) : undefined;
}

function shard(text: string): ExploreFlags['shard'] {
  const [, number, count] = (/^(\d{1,5})\/(\d{1,5})$/.exec(text) ?? []).map(Number);
  if (number >= 1 && number <= count) return { index: number - 1, count };
  throw new InvalidArgumentError('It must be I/N, with I from 1 to N.');
}
