// Made-up addresses, for `%p`, `uintptr` and the order of pointers. A block gets one when it is first looked at.
// Another order of the same actions would hand them out differently, so every look is recorded.
import { byteLayout } from '../language/sizes';
import { Draw } from './action';
import { cellCount } from './layout';
import { codeAddressOf } from './code-addresses';
import type { Machine } from './machine';
import { Handle, handleOf, pointerAt, positionOf } from './unsafe-positions';
import { Notes } from './snapshot';
import { Closure, Pointer, Slice, type Block, type Integer, type Value } from './values';

const HEAP_START = 0xc000010000;
/** Addresses are handed out, and recorded, in units of this many bytes. */
const UNIT = 16;
const UNITS_PER_ACTION = 16;
const LARGEST_CELL_BYTES = 24;

/** A pointer to an address that no block has counts its bytes from here. */
const ADDRESS_ZERO = new Handle({});

class Heap {
  private readonly places = new Map<Block, number>();
  /** Those that have a place, in the order of their places. */
  private readonly blocks: Block[] = [];

  addressOf(machine: Machine, block: Block): number {
    const known = this.places.get(block);
    // The debugger's looks are no part of the run.
    if (!machine.acting) return known === undefined ? 0 : HEAP_START + known * UNIT;
    const place = machine.recorded(known ?? this.freePlace(block), Draw.Address);
    if (place !== known) {
      if (known !== undefined) this.blocks.splice(this.blocks.indexOf(block), 1);
      this.blocks.splice(this.countUpTo(place), 0, block);
      this.places.set(block, place);
      machine.account(100);
    }
    return HEAP_START + place * UNIT;
  }

  pointerTo(address: number): Pointer | undefined {
    const block: Block | undefined = this.blocks[this.countUpTo((address - HEAP_START) / UNIT) - 1];
    if (!block) return undefined;
    const byte = address - HEAP_START - (this.places.get(block) as number) * UNIT;
    return byte <= bytesOf(block) ? pointerAt({ block, byte }) : undefined;
  }

  /** In Go a later allocation usually has a higher address, and tests that sort pointers come to rely on that. */
  private freePlace(block: Block): number {
    const wanted = Math.max(block.born, 0) * UNITS_PER_ACTION;
    const index = this.countUpTo(wanted + unitsOf(block) - 1);
    const before = this.endOf(index - 1);
    if (before <= wanted) return wanted;
    const after: Block | undefined = this.blocks[index];
    const fitsNext = after && before + unitsOf(block) <= (this.places.get(after) as number);
    return fitsNext ? before : this.endOf(this.blocks.length - 1);
  }

  private endOf(index: number): number {
    const block: Block | undefined = this.blocks[index];
    return block ? (this.places.get(block) as number) + unitsOf(block) : 0;
  }

  private countUpTo(place: number): number {
    let [low, high] = [0, this.blocks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.places.get(this.blocks[middle]) as number) <= place) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const heaps = new Notes<Machine, Heap>();

/** The address of a pointer, slice, map, channel or function. A function's is that of its code. */
export function addressOf(machine: Machine, value: Value): number {
  if (value === null) return 0;
  if (value instanceof Closure) return codeAddressOf(value);
  const isInBlock = value instanceof Pointer || value instanceof Slice;
  const { block, byte } = positionOf(isInBlock ? value : handleOf(value as object));
  if (block === ADDRESS_ZERO) return byte;
  return heapOf(machine).addressOf(machine, block) + byte;
}

/** `unsafe.Pointer(address)`. Nothing can be reached through an address that was never handed out. */
export function pointerToAddress(machine: Machine, address: Integer): Pointer | null {
  if (address === 0) return null;
  return (
    heapOf(machine).pointerTo(Number(address)) ?? pointerAt({ block: ADDRESS_ZERO, byte: Number(address) })
  );
}

function heapOf(machine: Machine): Heap {
  let found = heaps.get(machine);
  if (!found) heaps.set(machine, (found = new Heap()));
  return found;
}

/** One more than it fills, so that a pointer to the end of a block is not also in the next. */
function unitsOf(block: Block): number {
  return Math.floor(bytesOf(block) / UNIT) + 1;
}

function bytesOf({ type, cells }: Block): number {
  if (cells.length === 0) return 0;
  return type ? (cells.length / cellCount(type)) * byteLayout(type).size : cells.length * LARGEST_CELL_BYTES;
}
