// Reads a time by a layout, the reverse of `formatTime`.
import {
  civilDate,
  daysSinceYearOne,
  LAYOUT_PART,
  MONTHS,
  SECONDS_PER_DAY,
  WEEKDAYS,
  type ZonedTime,
} from './calendar';
import { quote } from './quoting';

type Field = 'year' | 'month' | 'day' | 'yearDay' | 'hour' | 'minute' | 'second';

/** How each number is written, and its least and greatest values. A day is checked against its month at the end. */
const NUMBERS: Record<string, [Field, RegExp, number, number] | undefined> = {
  '2006': ['year', /^\d{4}/, 0, 9999],
  '06': ['year', /^\d\d/, 0, 99],
  '01': ['month', /^\d\d/, 1, 12],
  '1': ['month', /^\d\d?/, 1, 12],
  '02': ['day', /^\d\d/, 0, 99],
  '2': ['day', /^\d\d?/, 0, 99],
  _2: ['day', /^ ?\d\d?/, 0, 99],
  '002': ['yearDay', /^\d{3}/, 0, 999],
  __2: ['yearDay', /^ {0,2}\d{1,3}/, 0, 999],
  '15': ['hour', /^\d\d?/, 0, 23],
  '03': ['hour', /^\d\d/, 0, 12],
  '3': ['hour', /^\d\d?/, 0, 12],
  '04': ['minute', /^\d\d/, 0, 59],
  '4': ['minute', /^\d\d?/, 0, 59],
  '05': ['second', /^\d\d/, 0, 59],
  '5': ['second', /^\d\d?/, 0, 59],
};

/** Gives the time, or the text of the error. With no zone in the layout, `zone` is empty and `offset` zero. */
export function parseTime(layout: string, text: string): ZonedTime | string {
  const reader = new TimeReader(text);
  const subject = `parsing time ${quote(text)}`;
  const parts = layout.split(new RegExp(`(${LAYOUT_PART.source})`));
  for (const [index, part] of parts.entries()) {
    const isLiteral = index % 2 === 0;
    const before = reader.rest;
    const fits = isLiteral ? reader.skip(part) : reader.read(part, parts[index + 2] ?? '');
    if (reader.outOfRange) return `${subject}: ${reader.outOfRange} out of range`;
    if (!fits)
      return `${subject} as ${quote(layout)}: cannot parse ${quote(isLiteral ? reader.rest : before)} as ${quote(part)}`;
  }
  if (reader.rest !== '') return `${subject}: extra text: ${quote(reader.rest)}`;
  const time = reader.finish();
  return typeof time === 'string' ? `${subject}: ${time} out of range` : time;
}

class TimeReader {
  outOfRange: Field | undefined;
  private readonly fields = { year: 0, month: 1, day: 1, yearDay: -1, hour: 0, minute: 0, second: 0 };
  private readonly time = { nanoseconds: 0, zone: '', offset: 0 };
  private half = '';

  constructor(public rest: string) {}

  /** Spaces stand for any number of them. */
  skip(literal: string): boolean {
    return (literal.match(/ +|[^]/g) ?? []).every((piece) => {
      if (piece[0] === ' ') return this.take(/^(?: +|$)/) !== undefined;
      if (!this.rest.startsWith(piece)) return false;
      this.rest = this.rest.slice(1);
      return true;
    });
  }

  read(part: string, nextPart: string): boolean {
    const number = NUMBERS[part];
    if (number) {
      const [field, pattern, least, most] = number;
      const value = Number(this.take(pattern));
      if (value < least || value > most) this.outOfRange = field;
      this.fields[field] = part === '06' ? value + (value < 69 ? 2000 : 1900) : value;
      // Seconds may have a fraction that the layout leaves out.
      if (field === 'second' && !/^[.,]/.test(nextPart)) this.fraction(/^[.,]\d+/);
      return !Number.isNaN(value);
    }
    if (part.startsWith('Jan')) return (this.fields.month = 1 + this.name(MONTHS, part)) > 0;
    if (part.startsWith('Mon')) return this.name(WEEKDAYS, part) >= 0;
    if (part === 'MST') return (this.time.zone = this.take(/^[A-Z]{3,5}/) ?? '') !== '';
    if (/^pm/i.test(part)) return (this.half = this.take(part === 'PM' ? /^[AP]M/ : /^[ap]m/) ?? '') !== '';
    if (/^[-Z]/.test(part)) return this.offset(part);
    return this.fraction(part[1] === '9' ? /^(?:[.,]\d+)?/ : new RegExp(`^[.,]\\d{${part.length - 1}}`));
  }

  /** The time, or the part that the calendar has no room for. */
  finish(): ZonedTime | string {
    const { year, month, day, yearDay, hour, minute, second } = this.fields;
    const days = yearDay < 0 ? daysSinceYearOne(year, month, day) : daysSinceYearOne(year, 1, yearDay);
    const date = civilDate(days * SECONDS_PER_DAY);
    if (yearDay < 0 ? date.day !== day : date.year !== year) return yearDay < 0 ? 'day' : 'day-of-year';
    let hours = hour;
    if (/^p/i.test(this.half) && hour < 12) hours += 12;
    if (/^a/i.test(this.half) && hour === 12) hours = 0;
    return { ...this.time, seconds: days * SECONDS_PER_DAY + hours * 3600 + minute * 60 + second };
  }

  private name(names: string, part: string): number {
    const length = part.length === 3 ? 3 : undefined;
    return names.split(' ').findIndex((name) => this.take(new RegExp(`^${name.slice(0, length)}`, 'i')));
  }

  private offset(part: string): boolean {
    if (part[0] === 'Z' && this.take(/^Z/)) {
      this.time.zone = 'UTC';
      return true;
    }
    const text = this.take(new RegExp(`^[+-]${part.slice(1).replace(/\d/g, '\\d')}`));
    const [hours = 0, minutes = 0, seconds = 0] = text?.match(/\d\d/g)?.map(Number) ?? [];
    this.time.offset = (text?.[0] === '-' ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds) + 0;
    return text !== undefined;
  }

  private fraction(pattern: RegExp): boolean {
    const text = this.take(pattern);
    if (text) this.time.nanoseconds = Number(text.slice(1, 10).padEnd(9, '0'));
    return text !== undefined;
  }

  private take(pattern: RegExp): string | undefined {
    const taken = pattern.exec(this.rest)?.[0];
    this.rest = this.rest.slice(taken?.length);
    return taken;
  }
}
