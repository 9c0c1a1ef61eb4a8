// The cells of a lock, counter or timer. The observer hears of operations on it, not of reads and writes.
import type { Machine } from '../../machine/machine';
import type { Synchronisation } from '../../machine/observer';
import type { Pointer, Value } from '../../machine/values';
import { queueAt, type WaitQueue } from '../../machine/wait-queue';

export function report(machine: Machine, operation: Synchronisation, object: Pointer, cells: number): void {
  machine.observer?.synchronise(operation, object.block, object.offset, cells);
}

export function cell({ block, offset }: Pointer, index: number): Value {
  return block.cells[offset + index];
}

export function setCell(machine: Machine, { block, offset }: Pointer, index: number, value: Value): void {
  machine.overwrite(block.cells, offset + index, value);
}

export function cellQueue({ block, offset }: Pointer, index: number): WaitQueue {
  return queueAt(block, offset + index);
}

export function signalCell(machine: Machine, { block, offset }: Pointer, index: number): void {
  machine.signal(block.waiters?.get(offset + index));
}
