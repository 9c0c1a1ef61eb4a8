import { quote } from './quoting';

const MICRO_SIGN = '\xc2\xb5';
const GREEK_MU = '\xce\xbc';
const SECOND = 1_000_000_000n;

const UNITS = new Map([
  ['ns', 1n],
  ['us', 1000n],
  [`${MICRO_SIGN}s`, 1000n],
  [`${GREEK_MU}s`, 1000n],
  ['ms', 1_000_000n],
  ['s', SECOND],
  ['m', 60n * SECOND],
  ['h', 3600n * SECOND],
]);

/** As in `1h2m0.5s`. */
export function formatDuration(nanoseconds: bigint): string {
  if (nanoseconds < 0n) return `-${formatDuration(-nanoseconds)}`;
  if (nanoseconds === 0n) return '0s';
  if (nanoseconds < 1000n) return `${nanoseconds}ns`;
  if (nanoseconds < 1_000_000n) return `${withPoint(nanoseconds, 3)}${MICRO_SIGN}s`;
  if (nanoseconds < SECOND) return `${withPoint(nanoseconds, 6)}ms`;
  const minutes = nanoseconds / (60n * SECOND);
  const seconds = `${withPoint(nanoseconds % (60n * SECOND), 9)}s`;
  if (minutes === 0n) return seconds;
  return `${minutes >= 60n ? `${minutes / 60n}h` : ''}${minutes % 60n}m${seconds}`;
}

/** The nanoseconds, or what is wrong, in words that the quoted text is to follow. */
export function parseDuration(text: string): bigint | string {
  const invalid = 'invalid duration';
  const unsigned = text.replace(/^[+-]/, '');
  if (unsigned === '0') return 0n;
  if (unsigned === '') return invalid;
  let total = 0n;
  for (const [part, whole, fraction = '', name] of unsigned.matchAll(/(\d*)(?:\.(\d*))?([^\d.]*)/g)) {
    if (part === '') break;
    if (whole === '' && fraction === '') return invalid;
    if (name === '') return 'missing unit in duration';
    const unit = UNITS.get(name);
    if (unit === undefined) return `unknown unit ${quote(name)} in duration`;
    total += (BigInt(whole + fraction) * unit) / 10n ** BigInt(fraction.length);
  }
  if (text.startsWith('-')) total = -total;
  return total === BigInt.asIntN(64, total) ? total : invalid;
}

function withPoint(value: bigint, places: number): string {
  const digits = String(value).padStart(places + 1, '0');
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, '');
}
