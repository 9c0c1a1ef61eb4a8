// The library's types whose fields would tell the user less than a few words do.
import { underlying, type StructType, type Type } from '../language/types';
import { basicTypes } from '../language/universe';
import { formatTime } from '../library/text/calendar';
import { formatDuration } from '../library/text/durations';
import { decodeText } from '../language/byte-strings';
import type { Integer, InterfaceValue, Pointer, Value } from '../machine/values';
import { fieldPlace, placeInBlock, placeOf, scalarAt, type Place } from './places';
import { count } from './wording';

type Show = (part: Place) => string;
type Describe = (place: Place, show: Show) => string;

const atomic: Describe = (place, show) => `${nameOf(place.type)}(${show(field(place, 'v'))})`;

const error =
  (text: string): Describe =>
  (place, show) =>
    `error(${show(field(pointee(place), text))})`;

const alarm: Describe = (place) => {
  const setting = field(place, 'alarm');
  const isPending = scalarAt(setting) !== null && cell(pointee(setting), 'pending');
  return `${nameOf(place.type)} (${isPending ? 'pending' : 'not pending'})`;
};

const descriptions: Record<string, Describe | undefined> = {
  'sync.Mutex': (place) => {
    const holder = cell(field(place, 'mu'), 'state');
    return `sync.Mutex (${holder === 0 ? 'unlocked' : `locked by goroutine ${holder}`})`;
  },
  'sync.RWMutex': (place) => {
    const writer = cell(place, 'writer');
    const readers = cell(place, 'readers') as number;
    if (cell(place, 'writing')) return `sync.RWMutex (locked by goroutine ${writer})`;
    const held = readers === 0 ? 'unlocked' : count(readers, 'reader');
    return `sync.RWMutex (${held}${writer === 0 ? '' : `, goroutine ${writer} waits to write`})`;
  },
  'sync.WaitGroup': (place) => `sync.WaitGroup (counter ${cell(place, 'counter')})`,
  'sync.Once': (place) => `sync.Once (${cell(place, 'done') ? 'done' : 'not done'})`,
  'sync.Map': (place, show) => `sync.Map(${show(field(place, 'entries'))})`,
  'time.Duration': (place) => decodeText(formatDuration(BigInt(scalarAt(place) as Integer))),
  'time.Time': (place) =>
    formatTime('2006-01-02 15:04:05.999999999 MST', {
      seconds: Number(cell(place, 'seconds')),
      nanoseconds: cell(place, 'nanoseconds') as number,
      zone: 'UTC',
      offset: 0,
    }),
  'time.Timer': alarm,
  'time.Ticker': alarm,
  'strings.Builder': (place, show) => `strings.Builder(${show(field(place, 'text'))})`,
  'context.rootContext': (place) => `${scalarAt(place) as string}()`,
  'context.deadlineExceededError': () => 'error("context deadline exceeded")',
  '*context.cancelContext': (place, show) => {
    const outcome = cell(field(pointee(place), 'outcome'), 'v') as InterfaceValue | null;
    if (!outcome) return 'context.Context (not cancelled)';
    return `context.Context (done: ${show(field(placeOf(outcome.type.type, outcome.value), 'err'))})`;
  },
  'runtime.errorString': (place, show) => `error(${show(placeOf(basicTypes.string, scalarAt(place)))})`,
  '*errors.errorString': error('s'),
  '*fmt.wrapError': error('msg'),
  '*fmt.wrapErrors': error('msg'),
  ...Object.fromEntries(
    ['Bool', 'Int32', 'Int64', 'Uint32', 'Uint64', 'Uintptr', 'Value'].map((name) => [
      `atomic.${name}`,
      atomic,
    ]),
  ),
};

export function libraryValueText(place: Place, show: Show): string | undefined {
  if (place.type.kind === 'pointer' && !scalarAt(place)) return undefined;
  return descriptions[nameOf(place.type)]?.(place, show);
}

function nameOf(type: Type): string {
  if (type.kind === 'pointer') return `*${nameOf(type.element)}`;
  const owner = type.kind === 'named' ? type.entity.package : undefined;
  return type.kind === 'named' && owner && owner.path !== 'main' ? `${owner.name}.${type.entity.name}` : '';
}

function field(place: Place, name: string): Place {
  const { fields } = underlying(place.type) as StructType;
  return fieldPlace(
    place,
    fields.findIndex((candidate) => candidate.name === name),
  );
}

function cell(place: Place, name: string): Value {
  return scalarAt(field(place, name));
}

function pointee(place: Place): Place {
  const { block, offset } = scalarAt(place) as Pointer;
  return placeInBlock((place.type as Type & { element: Type }).element, block, offset);
}
