// `revgo test` takes its flags as `go test` does: one dash or two, `-name value` or `-name=value`, in any position.
import { InvalidArgumentError } from 'commander';
import { environmentEntry, integer, libraryName, positiveInteger } from '../arguments';

export interface TestFlags {
  patterns: string[];
  /** What Go's `testing` is given, by the flag's name without `-test.`. */
  testing: Map<string, string>;
  /** The test binary's own flags, and all that follows `-args`. */
  others: string[];
  json: boolean;
  help: boolean;
  tags?: string;
  library?: 'builtin' | 'go';
  env: Record<string, string>;
  seed?: number;
  record?: string;
  maxActions?: number;
}

export class UsageError extends Error {
  override name = 'UsageError';
}

const DEFAULT_TIMEOUT = '10m0s';
const TESTING_SWITCHES = ['v', 'short', 'failfast', 'fullpath', 'benchmem'];
const TESTING_VALUES = [
  'run',
  'skip',
  'count',
  'timeout',
  'list',
  'parallel',
  'shuffle',
  'cpu',
  'bench',
  'benchtime',
];

/** Flags of `go test` that concern compiled code. */
const NOT_APPLICABLE =
  /^(a|c|n|o|p|x|asan|msan|cover.*|exec|fuzz.*|.*profile|trace|vet|work|gcflags|ldflags|mod|modfile|overlay)$/;

const ownFlags: Record<string, ((flags: TestFlags, value: string) => void) | undefined> = {
  tags: (flags, value) => (flags.tags = value),
  library: (flags, value) => (flags.library = libraryName(value)),
  env: (flags, value) => (flags.env = environmentEntry(value, flags.env)),
  seed: (flags, value) => (flags.seed = integer(value)),
  record: (flags, value) => (flags.record = value),
  'max-actions': (flags, value) => (flags.maxActions = positiveInteger(value)),
};

export function parseTestFlags(words: readonly string[]): TestFlags {
  const testing = new Map([['timeout', DEFAULT_TIMEOUT]]);
  const flags: TestFlags = { patterns: [], testing, others: [], json: false, help: false, env: {} };
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, name, attached] = /^--?(?:test\.)?([^=-][^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (name === 'args' || word === '--') flags.others.push(...rest.splice(0));
    // After a flag that only the test knows, a word may be that flag's value.
    else if (name === undefined) (flags.others.length > 0 ? flags.others : flags.patterns).push(word);
    else if (!takeFlag(flags, name, attached, rest)) flags.others.push(word);
  }
  return flags;
}

/** Returns false for a flag that `go test` would leave to the test binary. */
function takeFlag(flags: TestFlags, name: string, attached: string | undefined, rest: string[]): boolean {
  const own = Object.hasOwn(ownFlags, name) ? ownFlags[name] : undefined;
  if (name === 'h' || name === 'help') flags.help = true;
  else if (name === 'json') flags.json = isOn(name, attached);
  else if (TESTING_SWITCHES.includes(name)) flags.testing.set(name, String(isOn(name, attached)));
  else if (own || TESTING_VALUES.includes(name)) {
    const value = attached ?? rest.shift();
    if (value === undefined) throw new UsageError(`flag needs an argument: -${name}`);
    try {
      if (own) own(flags, value);
      else flags.testing.set(name, checked(name, value));
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      throw new UsageError(`invalid value "${value}" for flag -${name}. ${error.message}`);
    }
  } else if (name === 'race') {
    throw new UsageError(
      '-race is not a flag of revgo test; revgo explore finds data races, on many schedules',
    );
  } else if (NOT_APPLICABLE.test(name)) {
    throw new UsageError(`-${name} is a flag of go test that revgo test does not have`);
  } else return false;
  return true;
}

function isOn(name: string, value = 'true'): boolean {
  if (/^(1|t|true|0|f|false)$/i.test(value)) return /^[1t]/i.test(value);
  throw new UsageError(`invalid boolean value "${value}" for -${name}`);
}

function checked(name: string, value: string): string {
  if (name === 'count' && !/^\d+$/.test(value)) throw new InvalidArgumentError('It must be a whole number.');
  if (name === 'timeout' && millisecondsOf(value) === undefined)
    throw new InvalidArgumentError('It must be a duration, such as 30s or 1m30s.');
  return value;
}

const MILLISECONDS_IN: Record<string, number> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 36e5,
};

/** Of a duration as Go writes it. */
export function millisecondsOf(duration: string): number | undefined {
  const parts = [...duration.matchAll(/(\d+\.?\d*|\.\d+)(ns|us|µs|ms|s|m|h)/gy)];
  if (duration !== '0' && (parts.length === 0 || parts.map(([part]) => part).join('') !== duration))
    return undefined;
  return parts.reduce((sum, [, count, unit]) => sum + Number(count) * MILLISECONDS_IN[unit], 0);
}

export function isVerbose({ testing, json }: TestFlags): boolean {
  return json || testing.get('v') === 'true';
}

export function binaryArguments({ testing, json, others }: TestFlags): string[] {
  const all = json ? new Map([...testing, ['v', 'test2json']]) : testing;
  return [...[...all].map(([name, value]) => `-test.${name}=${value}`), ...others];
}

export const testUsage = `Usage: revgo test [PATTERN...] [flags] [-args ARGS]

Runs the tests of packages, as go test does, on one schedule.

  -run RE, -skip RE    choose tests
  -v, -json            print every test, or Go's JSON events
  -count N, -short, -failfast, -timeout D, -list RE, -parallel N, -shuffle S
                       as in go test
  -tags T              build tags, separated by commas
  --seed N             decides the schedule and the random numbers (default: 1)
  --record TRACE       save the first run that fails, or else the last, as a .rgotrace file
  --env NAME=VALUE     give the tests this variable; may be repeated
  --library L          builtin or go
  --max-actions N      stop a package's tests, with status 3, after this many actions`;
