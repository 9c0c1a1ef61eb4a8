// A collection whose entries are added without being ordered among themselves: the items of a Pool, the keys of a
// sync.Map, the lines that a test has logged. A Go slice or map would be one location, and tie all its users together.
import type { Machine } from '../../machine/machine';
import { BEFORE_ANY_ACTION } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import { Block, Pointer, type Value } from '../../machine/values';

/**
 * An entry is a block of its own, and is in use while its first cell is not `undefined`. Making an empty entry, or an
 * empty table, changes nothing that the program can see, so only the cells of entries are ever undone.
 */
export class SideTable<Key> extends Block {
  readonly entries = new Map<Key, Block>();
  /** The keys of those that are in use at the tip, oldest first, where the owner needs that. */
  readonly latest: Key[] = [];

  constructor() {
    super([0], BEFORE_ANY_ACTION);
  }

  /** The entry for a key, which is made with these cells if there is none. */
  entry(machine: Machine, key: Key, rest: Value[] = []): Block {
    let entry = this.entries.get(key);
    if (entry === undefined) {
      machine.account(200);
      this.entries.set(key, (entry = new Block([undefined, ...rest], BEFORE_ANY_ACTION)));
      // The search for leaks follows cells, and must find the channels that an entry holds.
      if (machine.observer !== undefined) this.cells.push(entry);
    }
    return entry;
  }

  /** Empties an entry. Where nothing can be undone or has to be ordered, it is dropped. */
  empty(machine: Machine, key: Key, entry: Block): void {
    machine.overwrite(entry.cells, 0, undefined);
    if (machine.observer === undefined && machine.journal === undefined) this.entries.delete(key);
  }

  /** Tells the observer that the set of entries in use is looked at, or changed. */
  report(machine: Machine, operation: Synchronisation.Look | Synchronisation.Change): void {
    machine.observer?.synchronise(operation, this, 0, 1);
  }
}

/** The table that a Go field of type `*table` stands for. */
export function tableAt<Key>(machine: Machine, { block, offset }: Pointer): SideTable<Key> {
  machine.observer?.synchronise(Synchronisation.AtomicLoad, block, offset, 1);
  return ((block.cells[offset] ??= new Pointer(new SideTable(), 0)) as Pointer).block as SideTable<Key>;
}

/** A number that no other call gives, and that does not depend on the order in which goroutines run. */
export function uniqueStamp({ goroutine }: Machine): number {
  return ++goroutine.stampCount * 2 ** 24 + (goroutine.id & (2 ** 24 - 1));
}
