import { canonical } from '../../machine/integers';
import type { Integer, Value } from '../../machine/values';
import { civilDate, daysSinceYearOne, formatTime, SECONDS_PER_DAY } from '../text/calendar';
import { formatDuration, parseDuration } from '../text/durations';
import { quote } from '../text/quoting';
import { parseTime } from '../text/time-parser';
import { native, pure, type Primitives } from './define';
import { sleep, timerPrimitives } from './timers';

/** Every run starts at 23:00 UTC on 10 November 2009, as in Go's playground. */
const START_SECONDS = daysSinceYearOne(2009, 11, 10) * SECONDS_PER_DAY + 23 * 3600;
export const START_UNIX_SECONDS = START_SECONDS - daysSinceYearOne(1970, 1, 1) * SECONDS_PER_DAY;

export const timePrimitives: Primitives = {
  Now: native((machine) => {
    machine.polls++;
    const clock = machine.readClock();
    return [START_SECONDS + Math.floor(clock / 1e9), clock % 1e9, null];
  }),
  Sleep: sleep,
  ...timerPrimitives,

  decimal: pure((value: Integer) => String(value)),
  'Duration.String': pure((duration: Integer) => formatDuration(BigInt(duration))),
  parseDuration: pure((text: string) => {
    const parsed = parseDuration(text);
    return typeof parsed === 'bigint' ? [canonical(parsed), ''] : [0, `time: ${parsed} ${quote(text)}`];
  }),
  'Time.Sub': pure((time: Value[], other: Value[]) => {
    const seconds = Number(time[0]) - Number(other[0]);
    if (Math.abs(seconds) < 1e6) return seconds * 1e9 + (time[1] as number) - (other[1] as number);
    const difference = nanosecondsOf(time) - nanosecondsOf(other);
    const most = 2n ** 63n - 1n;
    return canonical(difference > most ? most : difference < -most ? -most - 1n : difference);
  }),
  'Time.excess': pure((time: Value[], duration: Integer) => {
    const multiple = BigInt(duration);
    return canonical(((nanosecondsOf(time) % multiple) + multiple) % multiple);
  }),
  civilDate: pure((seconds: Integer) => {
    const { year, month, day, yearDay } = civilDate(Number(seconds));
    return [year, month, day, yearDay];
  }),
  daysSinceYearOne: pure((...date: Integer[]) => daysSinceYearOne(...(date.map(Number) as [0, 0, 0]))),
  parseTime: pure((layout: string, text: string) => {
    const time = parseTime(layout, text);
    return typeof time === 'string'
      ? [0, 0, '', 0, time]
      : [time.seconds, time.nanoseconds, time.zone, time.offset, ''];
  }),
  formatTime: pure((layout: string, seconds: Integer, nanoseconds: number, zone: string, offset: Integer) =>
    formatTime(layout, { seconds: Number(seconds), nanoseconds, zone, offset: Number(offset) }),
  ),
};

function nanosecondsOf([seconds, nanoseconds]: Value[]): bigint {
  return BigInt(seconds as Integer) * 1_000_000_000n + BigInt(nanoseconds as number);
}
