// The sync.Map of a program that runs on Go's own library, and what the built-in one tells the race detector.
import { anyType } from '../../language/universe';
import { equality, hasher } from '../../machine/equality';
import type { Machine } from '../../machine/machine';
import { mapEntries } from '../../machine/maps';
import { Synchronisation } from '../../machine/observer';
import type { Primitive } from '../../machine/primitive';
import { sliceOf } from '../../machine/slices';
import { Block, type Pointer, type Value } from '../../machine/values';
import { native, nonNil, type Primitives } from './define';
import { tableAt, uniqueStamp, type SideTable } from './side-table';

// An entry's cells.
const VALUE = 0;
const KEY = 1;
/** Orders the keys for `Range` in a way that a repeat of the run agrees with. */
const STAMP = 2;

/** What an operation leaves in its entry, if not a value. */
const UNCHANGED = Symbol('unchanged');
const ABSENT = undefined;

const hashOf = hasher(anyType);
const areEqual = equality(anyType);

const remove = keyed((held) => (held === ABSENT ? UNCHANGED : ABSENT));

export const syncMapPrimitives: Primitives = {
  'Map.Load': keyed(() => UNCHANGED),
  'Map.Store': keyed(
    (_, [value]) => value,
    () => undefined,
    Synchronisation.AtomicOverwrite,
  ),
  'Map.Swap': keyed((_, [value]) => value),
  'Map.Delete': remove,
  'Map.LoadAndDelete': remove,
  'Map.LoadOrStore': keyed(
    (held, [value]) => (held === ABSENT ? value : UNCHANGED),
    (held, left) => (held === ABSENT ? [left, false] : [held, true]),
  ),
  'Map.CompareAndSwap': keyed(
    (held, [old, value]) => (held !== ABSENT && areEqual(held, old) ? value : UNCHANGED),
    (_, left) => left !== UNCHANGED,
  ),
  'Map.CompareAndDelete': keyed(
    (held, [old]) => (held !== ABSENT && areEqual(held, old) ? ABSENT : UNCHANGED),
    (_, left) => left !== UNCHANGED,
  ),
  'Map.Clear': {
    atomic: true,
    run(machine, [map]) {
      const table = tableAt(machine, nonNil(map));
      table.report(machine, Synchronisation.Look);
      for (const [hash, entry] of table.entries) {
        if (entry.cells[VALUE] !== ABSENT) change(machine, table, hash, entry, ABSENT);
      }
      return undefined;
    },
  },
  'Map.keys': {
    atomic: true,
    run(machine, [map]) {
      const table = tableAt(machine, nonNil(map));
      table.report(machine, Synchronisation.Look);
      const keys = entriesInUse(table).map(({ cells }) => cells[KEY]);
      const first = keys.length > 1 ? machine.draw() % keys.length : 0;
      return sliceOf(machine, keys.slice(first).concat(keys.slice(0, first)));
    },
  },
};

export const builtinMapPrimitives: Primitives = {
  'Map.noteLoad': noteUse(Synchronisation.AtomicLoad),
  'Map.noteChange': noteUse(Synchronisation.AtomicStore),
  'Map.noteOverwrite': noteUse(Synchronisation.AtomicOverwrite),
  'Map.noteClear': native((machine, { block, offset }: Pointer) =>
    machine.observer?.clearKeys?.(block, offset),
  ),
};

function noteUse(operation: Synchronisation): Primitive {
  return native((machine, { block, offset }: Pointer, key: Value) =>
    machine.observer?.useKey?.(operation, block, offset, hashOf(key) ?? Symbol()),
  );
}

/** The keys and values of a Map, given its one cell. No observer hears of this read. */
export function syncMapEntries(cell: Value): { key: Value; value: Value }[] {
  if (cell === null) return [];
  // The built-in library's keeps them in a plain map.
  if (cell instanceof Block) return mapEntries(cell);
  const entries = entriesInUse((cell as Pointer).block as SideTable<unknown>);
  return entries.map(({ cells }) => ({ key: cells[KEY], value: cells[VALUE] }));
}

function entriesInUse({ entries }: SideTable<unknown>): Block[] {
  return [...entries.values()]
    .filter(({ cells }) => cells[VALUE] !== ABSENT)
    .sort((first, second) => (first.cells[STAMP] as number) - (second.cells[STAMP] as number));
}

/** A method whose first parameter is a key. By default it returns the value before, and whether there was one. */
function keyed(
  update: (held: Value, rest: Value[]) => Value | typeof UNCHANGED,
  result: (held: Value, left: Value | typeof UNCHANGED) => unknown = (held) => [
    held ?? null,
    held !== ABSENT,
  ],
  operation = Synchronisation.AtomicStore,
): Primitive {
  return {
    atomic: true,
    run(machine, [map, key, ...rest]) {
      const table = tableAt(machine, nonNil(map));
      // NaN is a new key each time.
      const hash = hashOf(key) ?? Symbol();
      const held = table.entries.get(hash)?.cells[VALUE];
      const left = update(held, rest);
      if (left !== UNCHANGED) {
        change(machine, table, hash, table.entry(machine, hash, [key, 0]), left, operation);
      } else {
        machine.polls++;
        machine.observer?.synchronise(
          Synchronisation.AtomicLoad,
          table.entry(machine, hash, [key, 0]),
          VALUE,
          1,
        );
      }
      return result(held, left) as Value;
    },
  };
}

function change(
  machine: Machine,
  table: SideTable<unknown>,
  hash: unknown,
  entry: Block,
  value: Value,
  operation = Synchronisation.AtomicStore,
): void {
  const isNew = entry.cells[VALUE] === ABSENT;
  machine.observer?.synchronise(operation, entry, VALUE, 1);
  if (isNew || value === ABSENT) table.report(machine, Synchronisation.Change);
  if (value === ABSENT) return table.empty(machine, hash, entry);
  if (isNew) machine.overwrite(entry.cells, STAMP, uniqueStamp(machine));
  machine.overwrite(entry.cells, VALUE, value);
}
