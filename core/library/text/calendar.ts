// Dates count from the start of year 1, which is the zero `time.Time`.

export const SECONDS_PER_DAY = 86_400;

/** The calendar repeats every 400 years, which brings any date within the host's range. */
const DAYS_PER_CYCLE = 146_097;
/** A host date at the start of a cycle. */
const CYCLE_YEAR = 2001;
const CYCLE_START = Date.UTC(CYCLE_YEAR, 0, 1);

export const MONTHS = 'January February March April May June July August September October November December';
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';

export const LAYOUT_PART =
  /January|Jan(?![a-z])|Monday|Mon(?![a-z])|MST|2006|002|0[1-6]|15|__2|_2(?!006)|[1-5]|PM|pm|[-Z]07(?::00:00|0000|:00|00)?|[.,](?:0+|9+)(?!\d)/g;

export interface CivilDate {
  year: number;
  month: number;
  day: number;
  yearDay: number;
  weekday: number;
}

export interface ZonedTime {
  /** On the zone's own clock. */
  seconds: number;
  nanoseconds: number;
  zone: string;
  /** Seconds east of UTC. */
  offset: number;
}

/** A month or day out of range runs over into the next. */
export function daysSinceYearOne(year: number, month: number, day: number): number {
  const months = (year - 1) * 12 + month - 1;
  const cycles = Math.floor(months / 4800);
  const intoCycle = (Date.UTC(CYCLE_YEAR, months - cycles * 4800, 1) - CYCLE_START) / 1000 / SECONDS_PER_DAY;
  return cycles * DAYS_PER_CYCLE + intoCycle + day - 1;
}

export function civilDate(seconds: number): CivilDate {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const cycles = Math.floor(days / DAYS_PER_CYCLE);
  const date = new Date(CYCLE_START + (days - cycles * DAYS_PER_CYCLE) * SECONDS_PER_DAY * 1000);
  const year = date.getUTCFullYear() - CYCLE_YEAR + 1 + cycles * 400;
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    yearDay: days - daysSinceYearOne(year, 1, 1) + 1,
    weekday: date.getUTCDay(),
  };
}

/** Writes a time the way that the layout writes Go's reference time. */
export function formatTime(layout: string, { seconds, nanoseconds, zone, offset }: ZonedTime): string {
  const { year, month, day, yearDay, weekday } = civilDate(seconds);
  const intoDay = seconds - Math.floor(seconds / SECONDS_PER_DAY) * SECONDS_PER_DAY;
  const hour = Math.floor(intoDay / 3600);
  const [monthName, dayName] = [MONTHS.split(' ')[month - 1], WEEKDAYS.split(' ')[weekday]];
  const numbered = [month, day, hour % 12 || 12, Math.floor(intoDay / 60) % 60, intoDay % 60, year % 100];
  const named: Record<string, string> = {
    January: monthName,
    Jan: monthName.slice(0, 3),
    Monday: dayName,
    Mon: dayName.slice(0, 3),
    MST: zone || formatOffset('-0700', offset),
    '2006': padded(year, 4),
    '002': padded(yearDay, 3),
    '15': padded(hour, 2),
    __2: String(yearDay).padStart(3),
    _2: String(day).padStart(2),
    PM: hour < 12 ? 'AM' : 'PM',
    pm: hour < 12 ? 'am' : 'pm',
  };
  return layout.replace(LAYOUT_PART, (part) => {
    if (part in named) return named[part];
    if (/^\d/.test(part)) return padded(numbered[Number(part) - 1], part.length);
    if (/^[-Z]/.test(part)) return formatOffset(part, offset);
    const fraction = part[0] + padded(nanoseconds, 9).slice(0, part.length - 1);
    return part[1] === '9' ? fraction.replace(/[.,]?0*$/, '') : fraction;
  });
}

function formatOffset(part: string, offset: number): string {
  if (offset === 0 && part[0] === 'Z') return 'Z';
  const size = Math.abs(offset);
  const fields = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  return (offset < 0 ? '-' : '+') + part.slice(1).replace(/\d\d/g, () => padded(fields.shift() ?? 0, 2));
}

function padded(value: number, width: number): string {
  return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');
}
