// The library's types whose fields would tell the user less than a few words do. Both libraries are covered, and the
// private fields of Go's own change between versions: a type that lacks the expected ones is shown like any other.
import { decodeText } from '../language/byte-strings';
import { underlying, type Type } from '../language/types';
import { basicTypes, anyType } from '../language/universe';
import { syncMapEntries } from '../library/native/sync-map';
import { Descriptor } from '../library/supplied/reflect/descriptor';
import { INDIRECT, METHOD, type Reflected } from '../library/supplied/reflect/value';
import { formatTime } from '../library/text/calendar';
import { formatDuration } from '../library/text/durations';
import { cellCount } from '../machine/layout';
import type { Handle } from '../machine/unsafe-positions';
import type { Integer, InterfaceValue, Pointer, Slice, Value } from '../machine/values';
import { fieldPlace, placeInBlock, placeOf, scalarAt, type StoredValue } from './places';
import { count, someOf } from './wording';

type Show = (part: StoredValue) => string;
type Describe = (place: StoredValue, show: Show) => string;

class UnexpectedShape {}

const MOST_ITEMS = 20;
const MOST_BYTES = 1000;
const MOST_CONTEXTS = 100;

const atomic: Describe = (place, show) =>
  `${nameOf(place.type).replace('sync/', '')}(${show(field(place, 'v'))})`;

const error =
  (text: string): Describe =>
  (place, show) =>
    `error(${show(field(place, text))})`;

const alarm: Describe = (place) => {
  const setting = field(place, 'alarm');
  const isPending = scalarAt(setting) !== null && cell(setting, 'pending');
  return `${nameOf(place.type)} (${isPending ? 'pending' : 'not pending'})`;
};

const cancellable: Describe = (place, show) => {
  const core = has(place, 'cancelCtx') ? field(place, 'cancelCtx') : place;
  const stored = field(core, 'err');
  const reason = has(stored, 'v') ? field(stored, 'v') : stored;
  const state = scalarAt(reason) === null ? 'not cancelled' : `done: ${show(reason)}`;
  return `context.Context (${state}${has(place, 'deadline') ? `, deadline ${show(field(place, 'deadline'))}` : ''})`;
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
  'sync.Map': (place, show) => {
    const entries = entriesOfSyncMap(place) ?? [];
    const shown = entries.slice(0, MOST_ITEMS).map(({ key, value }) => `${show(key)}: ${show(value)}`);
    return `sync.Map{${someOf(shown, MOST_ITEMS, entries.length)}}`;
  },
  ...Object.fromEntries(
    ['Bool', 'Int32', 'Int64', 'Uint32', 'Uint64', 'Uintptr', 'Value', 'Pointer'].map((name) => [
      `sync/atomic.${name}`,
      atomic,
    ]),
  ),

  'time.Duration': (place) => decodeText(formatDuration(BigInt(scalarAt(place) as Integer))),
  'time.Time': timeText,
  'time.Timer': alarm,
  'time.Ticker': alarm,
  '*time.Location': (place, show) => `time.Location(${show(field(place, 'name'))})`,

  'strings.Builder': (place, show) => `strings.Builder(${show(field(place, 'text'))})`,
  'bytes.Buffer': (place, show) => {
    const bytes = cell(place, 'buf') as Slice | null;
    const [from, to] = [cell(place, 'off') as number, bytes?.length ?? 0];
    const cells = bytes?.block.cells.slice(
      bytes.offset + from,
      bytes.offset + Math.min(to, from + MOST_BYTES),
    );
    const text = show(placeOf(basicTypes.string, String.fromCharCode(...((cells ?? []) as number[]))));
    return `bytes.Buffer(${text})${to - from > MOST_BYTES ? ` (len ${to - from})` : ''}`;
  },

  'context.rootContext': (place) => `${scalarAt(place) as string}()`,
  'context.backgroundCtx': () => 'context.Background()',
  'context.todoCtx': () => 'context.TODO()',
  'context.deadlineExceededError': () => 'error("context deadline exceeded")',
  '*context.cancelContext': (place, show) => {
    const outcome = field(field(place, 'outcome'), 'v');
    if (scalarAt(outcome) === null) return 'context.Context (not cancelled)';
    return `context.Context (done: ${show(field(heldBy(outcome), 'err'))})`;
  },
  '*context.cancelCtx': cancellable,
  '*context.timerCtx': cancellable,
  '*context.valueCtx': (place, show) => {
    const values: string[] = [];
    let context = place;
    for (; nameOf(context.type) === '*context.valueCtx'; context = heldBy(field(context, 'Context'))) {
      if (values.length === MOST_CONTEXTS) throw new UnexpectedShape();
      values.push(`${show(field(context, 'key'))}: ${show(field(context, 'val'))}`);
    }
    return `${show(context)} with {${values.join(', ')}}`;
  },

  'runtime.errorString': (place, show) => `error(${show(placeOf(basicTypes.string, scalarAt(place)))})`,
  '*runtime.TypeAssertionError': error('text'),
  '*errors.errorString': error('s'),
  '*errors.joinError': (place, show) =>
    `errors.Join(${show(field(place, 'errs')).replace(/^\[\]error\{(.*)\}$/s, '$1')})`,
  '*fmt.wrapError': error('msg'),
  '*fmt.wrapErrors': error('msg'),

  '*reflect.rtype': (place) => `reflect.Type(${decodeText(cell(place, 'text') as string)})`,
  'reflect.Value': (place, show) => {
    const held = reflectedPlace(place);
    return `reflect.Value(${held ? show(held) : scalarAt(place) === null ? 'invalid' : 'method'})`;
  },
  '*testing.T': (place, show) => {
    const test = field(place, 'common');
    return `*testing.T (${show(field(test, 'name'))}${cell(test, 'failed') ? ', failed' : ''})`;
  },
};

export function libraryValueText(place: StoredValue, show: Show): string | undefined {
  if (place.type.kind === 'pointer' && !scalarAt(place)) return undefined;
  try {
    return descriptions[nameOf(place.type)]?.(place, show);
  } catch (thrown) {
    if (thrown instanceof UnexpectedShape) return undefined;
    throw thrown;
  }
}

/** What a `reflect.Value` stands for. Absent for any other type, and for the zero Value or a method. */
export function reflectedPlace({ type: valueType, cells, offset }: StoredValue): StoredValue | undefined {
  const [descriptor, pointer, flags] = cells.slice(offset, offset + 3) as Reflected;
  if (nameOf(valueType) !== 'reflect.Value' || !(descriptor instanceof Descriptor) || flags & METHOD)
    return undefined;
  const { type, shape } = descriptor;
  if (pointer && flags & INDIRECT) return { type, cells: pointer.block.cells, offset: pointer.offset };
  const isPointer = shape.kind === 'pointer' || shape.kind === 'basic';
  return placeOf(type, isPointer || !pointer ? pointer : (pointer.block as Handle).held);
}

/** Absent for any other type. */
export function entriesOfSyncMap(place: StoredValue): { key: StoredValue; value: StoredValue }[] | undefined {
  if (nameOf(place.type) !== 'sync.Map') return undefined;
  return syncMapEntries(cell(place, 'entries')).map(({ key, value }) => ({
    key: placeOf(anyType, key),
    value: placeOf(anyType, value),
  }));
}

/** From the start of year 1 to that of 1885, from which a time with a monotonic reading counts its seconds. */
const SECONDS_TO_1885 = 59_453_308_800;

function timeText(place: StoredValue): string {
  const format = (seconds: number, nanoseconds: number, zone = 'UTC', offset = 0): string =>
    formatTime('2006-01-02 15:04:05.999999999 MST', { seconds: seconds + offset, nanoseconds, zone, offset });
  if (!has(place, 'wall'))
    return format(Number(cell(place, 'seconds')), cell(place, 'nanoseconds') as number);

  // The top bit of `wall` says that it holds 33 bits of seconds, and `ext` the monotonic reading.
  const wall = BigInt(cell(place, 'wall') as Integer);
  const nanoseconds = Number(BigInt.asUintN(30, wall));
  const seconds =
    wall >> 63n ? SECONDS_TO_1885 + Number(BigInt.asUintN(33, wall >> 30n)) : Number(cell(place, 'ext'));
  const location = field(place, 'loc');
  const zones = scalarAt(location) === null ? [] : elementsOf(field(location, 'zone'), 2);
  if (zones.length === 0) return format(seconds, nanoseconds);
  if (zones.length > 1)
    return `${format(seconds, nanoseconds)} (in ${decodeText(cell(location, 'name') as string)})`;
  return format(
    seconds,
    nanoseconds,
    decodeText(cell(zones[0], 'name') as string),
    cell(zones[0], 'offset') as number,
  );
}

/** With its import path. Empty for a type of the user's or a dependency's, which may have any name. */
function nameOf(type: Type): string {
  if (type.kind === 'pointer') return `*${nameOf(type.element)}`;
  const owner = type.kind === 'named' ? type.entity.package : undefined;
  const isLibrary = owner?.origin === 'standard' || owner?.origin === 'own';
  return type.kind === 'named' && isLibrary ? `${owner.path}.${type.entity.name}` : '';
}

function indexOfField({ type }: StoredValue, name: string): number {
  const shape = underlying(type.kind === 'pointer' ? type.element : type);
  return shape.kind === 'struct' ? shape.fields.findIndex((candidate) => candidate.name === name) : -1;
}

function has(place: StoredValue, name: string): boolean {
  return indexOfField(place, name) >= 0;
}

/** Of a struct, or through a pointer to one. */
function field(place: StoredValue, name: string): StoredValue {
  const { type } = place;
  const index = indexOfField(place, name);
  const pointer = scalarAt(place) as Pointer | null;
  if (index >= 0 && type.kind !== 'pointer') return fieldPlace(place, index);
  if (index < 0 || type.kind !== 'pointer' || !pointer) throw new UnexpectedShape();
  return fieldPlace(placeInBlock(type.element, pointer.block, pointer.offset), index);
}

function cell(place: StoredValue, name: string): Value {
  return scalarAt(field(place, name));
}

function heldBy(place: StoredValue): StoredValue {
  const held = scalarAt(place) as InterfaceValue | null;
  if (!held) throw new UnexpectedShape();
  return placeOf(held.type.type, held.value);
}

function elementsOf(place: StoredValue, most: number): StoredValue[] {
  const [shape, slice] = [underlying(place.type), scalarAt(place) as Slice | null];
  if (shape.kind !== 'slice' || !slice) return [];
  return Array.from({ length: Math.min(slice.length, most) }, (_, index) =>
    placeInBlock(shape.element, slice.block, slice.offset + index * cellCount(shape.element)),
  );
}
