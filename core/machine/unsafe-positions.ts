// An unsafe.Pointer is an ordinary `Pointer`. The type of its block says which byte it points at.
import { byteLayout } from '../language/sizes';
import type { Type } from '../language/types';
import { cannotRun } from './endings';
import { cellCount } from './layout';
import { scalarAtByte, scalarInCell } from './unsafe-layout';
import { Block, Pointer } from './values';

/** A pointer into the middle of a cell has a fractional offset, so that it compares and hashes like any other. */
const PARTS_OF_A_CELL = 64;

const NOTHING: Type = { kind: 'struct', fields: [] };
const BEFORE_ANY_ACTION = -1;

/** Another block's bytes, from `origin` on, seen as a row of another type (see `unsafe-views.ts`). */
export class View extends Block {
  constructor(
    cells: Block['cells'],
    type: Type,
    readonly base: Block,
    readonly origin: number,
  ) {
    super(cells, BEFORE_ANY_ACTION);
    this.type = type;
  }
}

/** What is at the address of something that has no cells to show: a map, channel, function or type. */
export class Handle extends Block {
  constructor(readonly held: object) {
    super([], BEFORE_ANY_ACTION);
    this.type = NOTHING;
  }
}

const handles = new WeakMap<object, Pointer>();

export function handleOf(held: object): Pointer {
  let handle = handles.get(held);
  if (!handle) handles.set(held, (handle = new Pointer(new Handle(held), 0)));
  return handle;
}

export interface BytePosition {
  /** Never a view. */
  block: Block;
  byte: number;
}

export function positionOf({ block, offset }: Pick<Pointer, 'block' | 'offset'>): BytePosition {
  const { type } = block;
  let byte: number;
  if (offset === 0) byte = 0;
  else if (!type) byte = offset * untypedCellBytes(block);
  else if (cellCount(type) === 0) byte = offset * PARTS_OF_A_CELL;
  else byte = scalarInCell(type, Math.floor(offset)).start + (offset - Math.floor(offset)) * PARTS_OF_A_CELL;
  return block instanceof View ? { block: block.base, byte: block.origin + byte } : { block, byte };
}

export function pointerAt({ block, byte }: BytePosition): Pointer {
  if (byte === 0) return new Pointer(block, 0);
  const { type } = block;
  if (!type) throw cannotRun('pointer arithmetic in memory whose type is not known');
  if (cellCount(type) === 0) return new Pointer(block, byte / PARTS_OF_A_CELL);
  const { cell, start } = scalarAtByte(type, byte);
  return new Pointer(block, cell + (byte - start) / PARTS_OF_A_CELL);
}

/** The real cells that one cell of a view lies over. */
export function cellsUnder(view: View, offset: number): [block: Block, offset: number, count: number] {
  const { block, byte } = positionOf({ block: view, offset });
  const { size } = byteLayout(scalarInCell(view.type as Type, offset).type);
  const [first, last] = [byte, byte + size - 1].map((at) =>
    Math.floor(pointerAt({ block, byte: at }).offset),
  );
  return [block, first, last - first + 1];
}

/** `unsafe.Pointer(p)` for a `p` of type `*element`. */
export function toUnsafePointer(pointer: Pointer | null, element: Type): Pointer | null {
  if (pointer === null) return null;
  const { block } = pointer;
  if (block instanceof View) return pointerAt(positionOf(pointer));
  // Primitives leave the type out of the slices of scalars that they make.
  if (!block.type && cellCount(element) > 0) block.type = element;
  return pointer;
}

/** Only for printing an address: nothing is reached through it. */
function untypedCellBytes({ cells }: Block): number {
  return typeof cells[0] === 'string' ? 16 : 1;
}
