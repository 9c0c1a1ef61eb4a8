// An event of the kernel is one cell, which counts the times that it has been announced.
import { ActionKind } from '../../../machine/action';
import type { Machine } from '../../../machine/machine';
import { Synchronisation } from '../../../machine/observer';
import type { Primitive } from '../../../machine/primitive';
import type { Pointer, Value } from '../../../machine/values';
import { IO_WAIT } from '../../../machine/waits';
import { native, type Primitives } from '../../native/define';
import { cell, cellQueue, report, setCell, signalCell } from '../../native/shared-object';

const awaitEvent: Primitive = {
  kind: ActionKind.Internal,
  run: (machine, [event]) => void countOf(machine, event as Pointer),
  blocker: { reason: IO_WAIT, isReady: isAnnounced, queue: ([event]) => cellQueue(event as Pointer, 0) },
};

export const eventPrimitives: Primitives = {
  'event.count': native(countOf),
  'event.announce': native(announce),
  'event.await': awaitEvent,
  'event.awaitUntil': withDeadline(awaitEvent),
};

export function countOf(machine: Machine, event: Pointer): number {
  report(machine, Synchronisation.AtomicLoad, event, 1);
  return cell(event, 0) as number;
}

export function announce(machine: Machine, event: Pointer): void {
  report(machine, Synchronisation.AtomicStore, event, 1);
  setCell(machine, event, 0, (cell(event, 0) as number) + 1);
  signalCell(machine, event, 0);
}

/** The arguments of a wait are the event, the count that was seen, and perhaps a deadline. */
export function isAnnounced([event, seen]: Value[]): boolean {
  return cell(event as Pointer, 0) !== seen;
}

export function withDeadline({ blocker, ...wait }: Primitive): Primitive {
  return { ...wait, blocker: blocker && { ...blocker, deadline: ([, , deadline]) => Number(deadline) } };
}
