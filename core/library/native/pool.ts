// A Put comes before the Get that returns its item, and nothing else is ordered.
import { ActionKind } from '../../machine/action';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import type { Block, Pointer, Value } from '../../machine/values';
import { native, nonNil, readingStack, type Primitives } from './define';
import { tableAt, uniqueStamp, type SideTable } from './side-table';

const NO_ITEM = 0;

export const poolPrimitives: Primitives = {
  callerSharesItems: readingStack(({ goroutine }) => {
    for (let frame = goroutine.frame?.caller; frame; frame = frame.caller) {
      const owner = frame.routine.package;
      if (owner !== undefined) return owner.origin !== 'standard';
    }
    return true;
  }),

  'Pool.swapOwn': native((machine, pool: Pointer | null, item: Value) => {
    const { block, offset } = nonNil(pool);
    const pools = (machine.goroutine.pooled ??= new Map<Block, Value[]>());
    let items = pools.get(block);
    if (items === undefined) pools.set(block, (items = []));
    const held = items[offset] ?? null;
    machine.overwrite(items, offset, item);
    return held;
  }),

  'Pool.put': {
    kind: ActionKind.Lock,
    run(machine, [pool, item]) {
      const items = itemsOf(machine, nonNil(pool));
      const id = uniqueStamp(machine);
      const entry = items.entry(machine, id);
      machine.observer?.synchronise(Synchronisation.AtomicStore, entry, 0, 1);
      machine.overwrite(entry.cells, 0, item);
      items.latest.push(id);
      return undefined;
    },
  },

  'Pool.take': {
    kind: ActionKind.Lock,
    run(machine, [pool]): Value {
      const items = itemsOf(machine, nonNil(pool));
      const { latest, entries } = items;
      while (latest.length > 0 && entries.get(latest[latest.length - 1])?.cells[0] === undefined)
        latest.pop();
      const newest = latest.at(-1) ?? NO_ITEM;
      // A repeat of the run may have other items in the pool at this point, and must take the same one.
      const id = machine.program.followsVersion1 ? newest : machine.recorded(newest);
      const entry = entries.get(id);
      const item = entry?.cells[0];
      if (entry === undefined || item === undefined) return null;
      machine.observer?.synchronise(Synchronisation.AtomicStore, entry, 0, 1);
      items.empty(machine, id, entry);
      return item;
    },
  },
};

function itemsOf(machine: Machine, pool: Pointer): SideTable<number> {
  const items = tableAt<number>(machine, pool);
  // Such a trace does not say which item a Get took, so the order of all operations has to.
  if (machine.program.followsVersion1) machine.observer?.synchronise(Synchronisation.Contend, items, 0, 1);
  return items;
}
