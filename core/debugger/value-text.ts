// Values on one line, written as Go source would be.
import type { History } from '../history/history';
import type { Package } from '../language/entities';
import { typeText } from '../language/type-text';
import { underlying, type BasicType, type MapType, type StructType, type Type } from '../language/types';
import { formatFloat } from '../machine/float-text';
import { quote, quoteRune } from '../library/text/quoting';
import { addressOf } from '../machine/addresses';
import type { Channel } from '../machine/channel';
import { cellCount } from '../machine/layout';
import { mapEntries, mapSize, type MapEntry } from '../machine/maps';
import { decodeText } from '../language/byte-strings';
import {
  Pointer,
  type Block,
  type Closure,
  type Complex,
  type InterfaceValue,
  type Slice,
  type Value,
} from '../machine/values';
import { libraryValueText } from './library-values';
import { elementPlace, fieldPlace, placeInBlock, placeOf, scalarAt, type StoredValue } from './places';
import { withoutFolders } from './wording';

/** About how many characters a value gets in a list, and when it is asked for in full. */
const BRIEF = 200;
export const FULL = 100_000;

/** Below this, a number is only an offset into a block that has no address yet. */
const LOWEST_ADDRESS = 2 ** 32;
const DEEPEST = 6;
const MOST_ENTRIES_SORTED = 2000;

export function valueText(
  history: History,
  place: StoredValue,
  room = BRIEF,
  home = history.machine.program.package,
): string {
  return new ValueWriter(history, room, home).text(place, 0, true);
}

/** Sorted by key where that is cheap and keys have an order, as `fmt` does. A large map keeps its own order. */
export function orderedEntries(map: Block, most: number): MapEntry[] {
  if (mapSize(map) > MOST_ENTRIES_SORTED) return mapEntries(map, most);
  const compare = (first: Value, second: Value): number => {
    if (typeof first === 'object' || typeof second === 'object' || first === second) return 0;
    return (first as string) < (second as string) ? -1 : 1;
  };
  return mapEntries(map)
    .sort((first, second) => compare(first.key, second.key))
    .slice(0, most);
}

class ValueWriter {
  /** The pointers being followed, for cycles. */
  private readonly followed: Pointer[] = [];

  constructor(
    private readonly history: History,
    private room: number,
    /** Its types are named without their package. */
    private readonly home: Package,
  ) {}

  /** Without `typed`, a composite leaves out its type, as an element of a Go literal may. */
  text(place: StoredValue, depth: number, typed: boolean): string {
    const { room } = this;
    // The limit on depth also ends a value that holds itself, as a sync.Map can.
    const known = libraryValueText(place, (part) =>
      depth < DEEPEST && this.room > 0 ? this.text(part, depth + 1, true) : '…',
    );
    this.room = room;
    if (known !== undefined) return this.spend(known);
    const shape = underlying(place.type);
    const prefix = (): string => (typed ? this.spend(this.typeName(place.type)) : '');
    if (shape.kind === 'struct') return prefix() + this.struct(place, shape, depth);
    if (shape.kind === 'array') {
      const element = (index: number): StoredValue => elementPlace(place, shape.element, index);
      return (
        prefix() + this.list(shape.length, depth, (index) => this.text(element(index), depth + 1, false))
      );
    }
    const value = scalarAt(place);
    if (value === null || value === undefined) return this.spend('nil');
    switch (shape.kind) {
      case 'basic':
        if (shape.name === 'unsafe.Pointer') return this.unsafePointer(value as Pointer, depth);
        return this.spend(basicText(shape, value, depth === 0 ? 5 * this.room : Math.max(this.room, 20)));
      case 'pointer':
        return this.pointer(value as Pointer, shape.element, depth, typed);
      case 'slice':
        return prefix() + this.slice(value as Slice, shape.element, depth);
      case 'map':
        return prefix() + this.map(value as Block, shape, depth);
      case 'channel':
        return this.channel(value as Channel, place.type, depth);
      case 'function':
        return this.spend(withoutFolders((value as Closure).routine.name));
      case 'interface': {
        const { type, value: held } = value as InterfaceValue;
        const text = this.text(placeOf(type.type, held), depth, true);
        // An interface that holds a nil pointer is not nil.
        return held === null ? `(${this.typeName(type.type)})(nil)` : text;
      }
      case 'typeParameter':
        return this.spend('?');
      case 'tuple': {
        const parts = shape.elements.map((type, index) => placeOf(type, (value as Value[])[index]));
        return `(${parts.map((part) => this.text(part, depth + 1, true)).join(', ')})`;
      }
    }
  }

  private struct(place: StoredValue, { fields }: StructType, depth: number): string {
    return this.list(
      fields.length,
      depth,
      (index) => this.spend(`${fields[index].name}: `) + this.text(fieldPlace(place, index), depth + 1, true),
    );
  }

  private pointer(pointer: Pointer, element: Type, depth: number, typed: boolean): string {
    const { block, offset } = pointer;
    const isCycle = this.followed.some((other) => other.block === block && other.offset === offset);
    if (isCycle || depth >= DEEPEST) return this.spend(`&${this.typeName(element)}{…}`);
    this.followed.push(pointer);
    const target = placeInBlock(element, block, offset);
    const text = this.text(target, underlying(element).kind === 'struct' ? depth : depth + 1, typed);
    this.followed.pop();
    return `&${text}`;
  }

  /** What it points at says more than an address, which a block gets only when the program looks at it. */
  private unsafePointer(pointer: Pointer, depth: number): string {
    const { type } = pointer.block;
    const isWhole =
      type && pointer.constructor === Pointer && pointer.offset % Math.max(1, cellCount(type)) === 0;
    if (isWhole) return `unsafe.Pointer(${this.pointer(pointer, type, depth + 1, true)})`;
    const address = addressOf(this.history.machine, pointer);
    return this.spend(`unsafe.Pointer(${address >= LOWEST_ADDRESS ? `0x${address.toString(16)}` : '…'})`);
  }

  private slice({ block, offset, length, capacity }: Slice, element: Type, depth: number): string {
    const items = this.list(length, depth, (index) =>
      this.text(placeInBlock(element, block, offset + index * cellCount(element)), depth + 1, false),
    );
    return depth === 0 ? `${items} (len ${length}, cap ${capacity})` : items;
  }

  private map(map: Block, { key, element }: MapType, depth: number): string {
    const size = mapSize(map);
    const entries = depth < DEEPEST ? orderedEntries(map, Math.max(1, this.room)) : [];
    const items = this.list(size, depth, (index) => {
      const entry = entries[index];
      const keyText = this.text(placeOf(key, entry.key), depth + 1, false);
      return `${keyText}: ${this.text(placeOf(element, entry.value), depth + 1, false)}`;
    });
    return depth === 0 && items.endsWith('…}') ? `${items} (len ${size})` : items;
  }

  private channel(channel: Channel, type: Type, depth: number): string {
    const { history } = this;
    const name = this.spend(this.typeName(type));
    if (depth > 0) return channel.name ? `${name} (${this.spend(channel.name)})` : name;
    const { length } = channel;
    const queued = length > 0 ? history.messages(channel, 'queued', 0, Math.ceil(this.room / 3) + 1) : [];
    const items = this.list(length, depth, (index) =>
      this.text(placeOf(channel.element, queued[index]?.value), depth + 1, false),
    );
    const notes = [
      ...(channel.capacity === 0 ? ['unbuffered'] : [`len ${length}`, capacityText(channel)]),
      ...(channel.closed ? ['closed'] : []),
    ];
    return `${name}${channel.capacity === 0 ? '' : ` [${items.slice(1, -1)}]`} (${notes.join(', ')})`;
  }

  private list(length: number, depth: number, item: (index: number) => string): string {
    const items: string[] = [];
    while (items.length < length && this.room > 0 && depth < DEEPEST) {
      this.room -= 2;
      items.push(item(items.length));
    }
    return `{${(items.length < length ? [...items, '…'] : items).join(', ')}}`;
  }

  private typeName(type: Type): string {
    return typeText(type, this.home);
  }

  private spend(text: string): string {
    this.room -= text.length;
    return text;
  }
}

function capacityText({ capacity }: Channel): string {
  return capacity === Infinity ? 'unbounded' : `cap ${capacity}`;
}

function basicText({ name, alias }: BasicType, value: Value, room: number): string {
  if (typeof value === 'string') {
    if (value.length <= room) return decodeText(quote(value));
    let end = room;
    while (end > room - 3 && isContinuationByte(value.charCodeAt(end))) end--;
    return `${decodeText(quote(value.slice(0, end)))}… (len ${value.length})`;
  }
  const float = (part: number): string =>
    formatFloat(part, 'g', -1, name === 'float32' || name === 'complex64' ? 32 : 64);
  if (name.includes('float')) return float(value as number);
  if (name.includes('complex')) {
    const { real, imaginary } = value as Complex;
    return `(${float(real)}${float(imaginary).replace(/^(?![+-])/, '+')}i)`;
  }
  const isRune = alias === 'rune' || name === 'untyped rune';
  return isRune ? `${String(value)} ${decodeText(quoteRune(value as number))}` : String(value);
}

function isContinuationByte(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
