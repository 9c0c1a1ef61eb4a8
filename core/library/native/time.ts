import { ActionKind } from '../../machine/action';
import type { Channel } from '../../machine/channel';
import { canonical } from '../../machine/integers';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import type { Closure, Integer, Pointer, Value } from '../../machine/values';
import { civilDate, daysSinceYearOne, formatTime, SECONDS_PER_DAY } from '../text/calendar';
import { formatDuration, parseDuration } from '../text/durations';
import { quote } from '../text/quoting';
import { parseTime } from '../text/time-parser';
import { native, pure, type Primitives } from './define';
import { cell, cellQueue, report, setCell, signalCell } from './shared-object';

/** Every run starts at 23:00 UTC on 10 November 2009, as in Go's playground. */
const START_SECONDS = daysSinceYearOne(2009, 11, 10) * SECONDS_PER_DAY + 23 * 3600;
export const START_UNIX_SECONDS = START_SECONDS - daysSinceYearOne(1970, 1, 1) * SECONDS_PER_DAY;

// The cells of an `alarm` in time.go. Only the first two ever change.
const GENERATION = 0;
const PENDING = 1;
const CHANNEL = 2;

export const timePrimitives: Primitives = {
  Now: native((machine) => {
    machine.polls++;
    return [START_SECONDS + Math.floor(machine.clock / 1e9), machine.clock % 1e9, null];
  }),
  Sleep: {
    kind: ActionKind.Sleep,
    run(machine, [duration]) {
      if ((duration as Integer) <= 0) machine.polls++;
      return undefined;
    },
    blocker: {
      reason: 'sleep',
      isReady: ([duration]) => (duration as Integer) <= 0,
      deadline: ([duration], goroutine) => goroutine.clock + Number(duration),
    },
  },

  'alarm.start': {
    kind: ActionKind.Spawn,
    run(machine, [alarm, duration, ring]) {
      const wasPending = restart(machine, alarm as Pointer, true);
      const due = machine.clock + Math.max(0, Number(duration));
      machine.spawn(ring as Closure, [alarm, cell(alarm as Pointer, GENERATION), due, duration], true);
      return wasPending;
    },
  },
  'alarm.stop': {
    kind: ActionKind.Internal,
    run: (machine, [alarm]) => restart(machine, alarm as Pointer, false),
  },
  'alarm.await': {
    kind: ActionKind.Sleep,
    run(machine, values) {
      const alarm = values[0] as Pointer;
      report(machine, Synchronisation.Contend, alarm, CHANNEL);
      if (isSuperseded(values)) return false;
      setCell(machine, alarm, PENDING, false);
      return true;
    },
    blocker: {
      reason: 'timer',
      isReady: isSuperseded,
      queue: ([alarm]) => cellQueue(alarm as Pointer, GENERATION),
      deadline: ([, , due]) => due as number,
    },
  },
  'alarm.awaitRoom': {
    kind: ActionKind.Internal,
    run(machine, [alarm]) {
      report(machine, Synchronisation.Contend, alarm as Pointer, CHANNEL);
      machine.observer?.look(channelOf(alarm));
      return undefined;
    },
    blocker: {
      reason: 'timer',
      isReady: (values) => isSuperseded(values) || channelOf(values[0]).isReady(true),
      queue: ([alarm]) => channelOf(alarm).senders,
    },
  },
  nextTick: native((machine, due: number, duration: Integer) => {
    const period = Number(duration);
    return due + period * (1 + Math.floor((machine.clock - due) / period));
  }),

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

/** Dismisses the goroutine that stands for the alarm, and says whether that had yet to ring. */
function restart(machine: Machine, alarm: Pointer, pending: boolean): Value {
  const wasPending = cell(alarm, PENDING);
  report(machine, Synchronisation.Contend, alarm, CHANNEL);
  setCell(machine, alarm, GENERATION, (cell(alarm, GENERATION) as number) + 1);
  setCell(machine, alarm, PENDING, pending);
  signalCell(machine, alarm, GENERATION);
  machine.signal((cell(alarm, CHANNEL) as Channel | null)?.senders);
  return wasPending;
}

function isSuperseded([alarm, generation]: Value[]): boolean {
  return cell(alarm as Pointer, GENERATION) !== generation;
}

function channelOf(alarm: Value): Channel {
  return cell(alarm as Pointer, CHANNEL) as Channel;
}

function nanosecondsOf([seconds, nanoseconds]: Value[]): bigint {
  return BigInt(seconds as Integer) * 1_000_000_000n + BigInt(nanoseconds as number);
}
