import { addressOf as machineAddressOf } from '../../machine/addresses';
import type { Machine } from '../../machine/machine';
import { Block, Closure, Pointer, Slice, type Value } from '../../machine/values';

const HEAP_START = 0xc000010000;
const BYTES_PER_CELL = 8;

interface AddressBook {
  /** In cells from the start of the heap. */
  places: WeakMap<object, number>;
  used: number;
}

const books = new WeakMap<Machine, AddressBook>();

/** A made-up address for a pointer, slice, map, channel or function, which it keeps for the whole run. */
export function addressOf(machine: Machine, value: Value): number {
  return machine.program.followsVersion1
    ? version1AddressOf(machine, value)
    : machineAddressOf(machine, value);
}

/** A version 1 trace holds draws of this kind, and a hash of the output that they gave. */
function version1AddressOf(machine: Machine, value: Value): number {
  if (value === null) return 0;
  let book = books.get(machine);
  if (!book) books.set(machine, (book = { places: new WeakMap(), used: 0 }));
  const isInside = value instanceof Pointer || value instanceof Slice;
  const owner = isInside ? value.block : value instanceof Closure ? value.routine : (value as object);
  // Places are given in the order of printing, which a repeat of the run need not keep.
  const place = machine.recorded(book.places.get(owner) ?? book.used);
  book.places.set(owner, place);
  book.used = Math.max(book.used, place + 1 + (owner instanceof Block ? owner.cells.length : 0));
  return HEAP_START + (place + (isInside ? value.offset : 0)) * BYTES_PER_CELL;
}
