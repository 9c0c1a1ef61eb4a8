// A map is a block with its table and its size, and counts as one location.
import { limitReached, Panic } from './endings';
import type { Hasher } from './equality';
import type { Stamped } from './journal';
import type { Machine } from './machine';
import type { Block, Value } from './values';

const TABLE = 0;
const SIZE = 1;
/** How many slots the table had then. An action that is run again must not see those that came later. */
const SLOTS = 2;

/** What the host's own maps hold, less room for the deleted entries that a table keeps. */
const MOST_ENTRIES = 2 ** 23 - 64;

/** Slots are only ever added, so undo has just the values to restore. A slot not in use holds `undefined`. */
export class Table implements Stamped {
  readonly slots = new Map<ReturnType<Hasher>, number>();
  readonly keys: Value[] = [];
  readonly values: Value[] = [];
  stamp = 0;
  stampedCells = 0;
  stamps: Int32Array | undefined = undefined;

  /** `born` is the number of the action that made it. */
  constructor(readonly born: number) {}

  addSlot(hash: ReturnType<Hasher>, key: Value, value: Value): number {
    if (hash !== undefined) this.slots.set(hash, this.keys.length);
    this.keys.push(key);
    return this.values.push(value) - 1;
  }
}

/** The keys of tables in which an action that was run again took a slot. Until then, the slot shows the original key. */
export const keysWithLaterSlots = new WeakSet<Value[]>();

/** A `range` over a map: the slots that it had at the start, from a random one round to that again. */
export interface MapIterator {
  map: Block;
  table: Table;
  first: number;
  count: number;
}

/** A literal gives its keys and values by turns. */
export function makeMap(machine: Machine, hash?: Hasher, keysAndValues: Value[] = []): Block {
  const table = new Table(machine.actionCount);
  for (let at = 0; hash && at < keysAndValues.length; at += 2) {
    const hashed = hash(keysAndValues[at]);
    const slot = table.slots.get(hashed) ?? table.addSlot(hashed, keysAndValues[at], undefined);
    table.values[slot] = keysAndValues[at + 1];
  }
  machine.account(300 + keysAndValues.length * 40);
  return machine.allocate([table, table.keys.length, table.keys.length]);
}

export function mapLength(machine: Machine, map: Block | null): number {
  if (map === null) return 0;
  machine.observer?.read(map, TABLE, 1);
  return map.cells[SIZE] as number;
}

/** `undefined` if the key is absent. */
export function mapGet(machine: Machine, map: Block | null, hash: Hasher, key: Value): Value {
  const hashed = hash(key);
  if (map === null) return undefined;
  const table = machine.read(map, TABLE) as Table;
  const slot = table.slots.get(hashed);
  return slot === undefined ? undefined : table.values[slot];
}

export function mapSet(machine: Machine, map: Block | null, hash: Hasher, key: Value, value: Value): void {
  if (map === null) throw new Panic('assignment to entry in nil map');
  const hashed = hash(key);
  const table = tableToChange(machine, map);
  let slot = table.slots.get(hashed);
  if (machine.isRepeating && (slot ?? Infinity) >= (map.cells[SLOTS] as number)) {
    // A key that points to a copy hashes otherwise than the one that first took this slot.
    slot = map.cells[SLOTS] as number;
    if (slot === table.keys.length) table.addSlot(hashed, key, undefined);
    else if (hashed !== undefined) table.slots.set(hashed, slot);
    keysWithLaterSlots.add(table.keys);
    machine.overwriteCell(map, SLOTS, slot + 1);
  } else if (slot === undefined) {
    if ((map.cells[SIZE] as number) >= MOST_ENTRIES)
      throw limitReached(`a map has more than ${MOST_ENTRIES} entries`);
    machine.account(80);
    slot = table.addSlot(hashed, key, undefined);
    machine.overwriteCell(map, SLOTS, slot + 1);
  }
  if (table.values[slot] === undefined) machine.overwriteCell(map, SIZE, mapSize(map) + 1);
  // Equal keys can differ, as 0.0 and -0.0 do, and Go keeps the latest.
  if (!Object.is(table.keys[slot], key)) machine.overwrite(table.keys, slot, key);
  setValue(machine, table, slot, value);
}

export function mapDelete(machine: Machine, map: Block | null, hash: Hasher, key: Value): void {
  const hashed = hash(key);
  if (map === null) return;
  const table = tableToChange(machine, map);
  const slot = table.slots.get(hashed);
  if (slot === undefined || table.values[slot] === undefined) return;
  setValue(machine, table, slot, undefined);
  machine.overwriteCell(map, SIZE, mapSize(map) - 1);
  if ((map.cells[SLOTS] as number) > 2 * mapSize(map) + 32) {
    const compact = new Table(machine.actionCount);
    for (const entry of mapEntries(map)) compact.addSlot(hash(entry.key), entry.key, entry.value);
    replaceTable(machine, map, compact);
  }
}

export function mapClear(machine: Machine, map: Block | null): void {
  if (map === null) return;
  const table = tableToChange(machine, map);
  // An iterator under way still looks at the old table.
  table.values.forEach((value, slot) => value !== undefined && setValue(machine, table, slot, undefined));
  replaceTable(machine, map, new Table(machine.actionCount));
  machine.overwriteCell(map, SIZE, 0);
}

export function newMapIterator(machine: Machine, map: Block | null): MapIterator | null {
  if (map === null) return null;
  const table = machine.read(map, TABLE) as Table;
  const count = machine.isRepeating ? (map.cells[SLOTS] as number) : table.keys.length;
  return { map, table, first: count > 1 ? machine.draw() % count : 0, count };
}

/** The first entry still in the map from the iterator's `position` on, and the position after it. */
export function nextEntry(
  machine: Machine,
  { map, table, first, count }: MapIterator,
  hash: Hasher,
  position: number,
): [key: Value, value: Value, position: number] | undefined {
  const current = machine.read(map, TABLE) as Table;
  for (; position < count; position++) {
    const slot = (first + position) % count;
    const key = table.keys[slot];
    const moved = current !== table && hash(key) !== undefined;
    const value = moved ? mapGet(machine, map, hash, key) : table.values[slot];
    if (value !== undefined) return [key, value, position + 1];
  }
  return undefined;
}

export interface MapEntry {
  key: Value;
  value: Value;
  /** Where the value is kept, for finding the write that put it there. */
  cells: Value[];
  offset: number;
  /** The action that made those cells. */
  made: number;
}

/** The first `most`, in the order in which the keys came. No observer hears of this read, or of the next. */
export function mapEntries(map: Block, most = Infinity): MapEntry[] {
  const { keys, values, born: made } = map.cells[TABLE] as Table;
  const entries: MapEntry[] = [];
  for (let offset = 0; offset < values.length && entries.length < most; offset++) {
    const value = values[offset];
    if (value !== undefined) entries.push({ key: keys[offset], value, cells: values, offset, made });
  }
  return entries;
}

export function mapSize(map: Block): number {
  return map.cells[SIZE] as number;
}

/** Lets the debugger take back, and give again, the slots that a map gains after the mark is made. */
export interface SlotMark {
  removeLater(): void;
  restoreLater(): void;
}

/** Even an unused slot shifts where a `range` starts. Absent if the block is no map. */
export function markSlots({ cells }: Block): SlotMark | undefined {
  const table = cells[TABLE];
  if (!(table instanceof Table)) return undefined;
  const { length } = table.keys;
  let removed = { keys: [] as Value[], slots: [] as [ReturnType<Hasher>, number][] };
  return {
    removeLater() {
      const keys = table.keys.splice(length);
      removed = { keys, slots: keys.length > 0 ? [...table.slots].filter(([, slot]) => slot >= length) : [] };
      table.values.length = length;
      for (const [hash] of removed.slots) table.slots.delete(hash);
    },
    restoreLater() {
      for (const key of removed.keys) table.addSlot(undefined, key, undefined);
      for (const [hash, slot] of removed.slots) table.slots.set(hash, slot);
    },
  };
}

function setValue({ journal }: Machine, table: Table, slot: number, value: Value): void {
  // Outside a stretch, the entry is also what tells which action wrote the value.
  if (journal !== undefined && (journal.stretch === undefined || table.born < journal.since))
    journal.noteCell(table, table.values, slot);
  table.values[slot] = value;
}

function replaceTable(machine: Machine, map: Block, table: Table): void {
  machine.overwriteCell(map, TABLE, table);
  machine.overwriteCell(map, SLOTS, table.keys.length);
}

function tableToChange(machine: Machine, map: Block): Table {
  machine.observer?.write(map, TABLE, 1);
  return map.cells[TABLE] as Table;
}
