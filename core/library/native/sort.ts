import { underlying, type SliceType } from '../../language/types';
import { cellCount } from '../../machine/layout';
import { cellsOf } from '../../machine/slices';
import type { InterfaceValue, Slice } from '../../machine/values';
import { compareScalars } from '../format/key-order';
import { native, stringPanic, type Primitives } from './define';

const sortScalars = native((machine, slice: Slice | null) => {
  const cells = cellsOf(machine, slice);
  const sorted = cells.toSorted(compareScalars);
  // As in Go, a slice that is in order is only read.
  if (slice && sorted.some((value, index) => !Object.is(value, cells[index])))
    machine.writeCells(slice.block, slice.offset, sorted);
});

export const sortPrimitives: Primitives = {
  Ints: sortScalars,
  Float64s: sortScalars,
  Strings: sortScalars,

  length: native((machine, boxed: InterfaceValue | null) => {
    if (boxed === null || underlying(boxed.type.type).kind !== 'slice')
      throw stringPanic(machine, `sort: ${boxed?.type.name ?? 'nil'} is not a slice`);
    return (boxed.value as Slice | null)?.length ?? 0;
  }),

  swapElements: native((machine, { type, value }: InterfaceValue, first: number, second: number) => {
    const size = cellCount((underlying(type.type) as SliceType).element);
    const { block, offset } = value as Slice;
    const held = machine.readCells(block, offset + first * size, size);
    machine.writeCells(block, offset + first * size, machine.readCells(block, offset + second * size, size));
    machine.writeCells(block, offset + second * size, held);
  }),
};
