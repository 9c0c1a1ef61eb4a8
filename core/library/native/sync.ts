// The cell offsets here follow the struct declarations in own/sync/sync.go.
import { ActionKind } from '../../machine/action';
import type { Bubble } from '../../machine/bubble';
import { fatalError, type Termination } from '../../machine/endings';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import type { Blocker, Primitive } from '../../machine/primitive';
import { Notes } from '../../machine/snapshot';
import { Pointer, type Block, type Integer, type Value } from '../../machine/values';
import { atomicLoad, atomicSwap } from './atomic';
import { nonNil, stringPanic, type Primitives } from './define';
import { poolPrimitives } from './pool';
import { cell, cellQueue, report, setCell, signalCell } from './shared-object';

const MUTEX_CELLS = 2;
/** Of either lock: the goroutine that holds it or, for an RWMutex, is next to. Zero for none. */
const HOLDER = 0;

const RW_MUTEX_CELLS = 3;
const WRITING = 1;
const READERS = 2;

const COUNTER = 0;

const WAIT_LIST_CELLS = 3;
const FIRST = 0;
const LAST = 1;
const USES = 2;

const WOKEN = 0;
const NEXT = 1;

/** Where a Cond has been used. One that has uses and is anywhere else is a copy. */
const usedWaitLists = new Notes<Block, Set<number>>();
const groupBubbles = new Notes<Block, Map<number, Bubble>>();

const mutex: Primitives = {
  'Mutex.Lock': {
    ...operation(ActionKind.Lock, takeMutex),
    blocker: { ...untilZero('sync.Mutex.Lock', HOLDER, HOLDER), mayBeLate: () => true },
  },
  'Mutex.TryLock': attempt(MUTEX_CELLS, (lock) => cell(lock, HOLDER) === 0, takeMutex),
  'Mutex.Unlock': operation(ActionKind.Unlock, (machine, lock) => {
    report(machine, Synchronisation.Unlock, lock, MUTEX_CELLS);
    if (cell(lock, HOLDER) === 0) throw misuse(machine, 'unlock of unlocked mutex');
    setCell(machine, lock, HOLDER, 0);
    signalCell(machine, lock, HOLDER);
  }),
};

// Writers queue at HOLDER, readers at WRITING, and the writer whose turn it is at READERS.
const readWriteMutex: Primitives = {
  'RWMutex.claim': {
    ...operation(ActionKind.Lock, (machine, lock) => {
      report(machine, Synchronisation.Contend, lock, RW_MUTEX_CELLS);
      setCell(machine, lock, HOLDER, holderId(machine));
    }),
    blocker: { ...untilZero('sync.RWMutex.Lock', HOLDER, HOLDER), mayBeLate: () => true },
  },
  'RWMutex.awaitReaders': {
    ...operation(ActionKind.Lock, takeForWriting),
    blocker: untilZero('sync.RWMutex.Lock', READERS, READERS),
  },
  'RWMutex.TryLock': attempt(
    RW_MUTEX_CELLS,
    (lock) => cell(lock, HOLDER) === 0 && cell(lock, READERS) === 0,
    takeForWriting,
  ),
  'RWMutex.Unlock': operation(ActionKind.Unlock, (machine, lock) => {
    report(machine, Synchronisation.Unlock, lock, RW_MUTEX_CELLS);
    if (!cell(lock, WRITING)) throw misuse(machine, 'Unlock of unlocked RWMutex');
    setCell(machine, lock, HOLDER, 0);
    setCell(machine, lock, WRITING, false);
    // The last queue signalled is served first: as in Go, readers that waited go before the next writer.
    signalCell(machine, lock, HOLDER);
    signalCell(machine, lock, WRITING);
  }),
  'RWMutex.RLock': {
    ...operation(ActionKind.Lock, takeForReading),
    blocker: untilZero('sync.RWMutex.RLock', HOLDER, WRITING),
  },
  'RWMutex.TryRLock': attempt(RW_MUTEX_CELLS, (lock) => cell(lock, HOLDER) === 0, takeForReading),
  'RWMutex.RUnlock': operation(ActionKind.Unlock, (machine, lock) => {
    if (cell(lock, READERS) === 0) {
      report(machine, Synchronisation.Contend, lock, RW_MUTEX_CELLS);
      throw misuse(machine, 'RUnlock of unlocked RWMutex');
    }
    report(machine, Synchronisation.ReadUnlock, lock, RW_MUTEX_CELLS);
    machine.add(lock.block.cells, lock.offset + READERS, -1);
    signalCell(machine, lock, READERS);
  }),
};

const waitGroup: Primitives = {
  'WaitGroup.Add': operation(ActionKind.Count, (machine, group, delta) =>
    count(machine, group, Number(BigInt.asIntN(32, BigInt(delta as Integer)))),
  ),
  'WaitGroup.Done': operation(ActionKind.Count, (machine, group) => count(machine, group, -1)),
  'WaitGroup.Wait': {
    ...operation(ActionKind.Wait, (machine, group) => report(machine, Synchronisation.GroupWait, group, 1)),
    blocker: {
      ...untilZero('sync.WaitGroup.Wait', COUNTER, COUNTER, false),
      isDurable: ([group], bubble) => bubbleOf(group as Pointer) === bubble,
    },
  },
};

// A waiter acts as a lock that its waker releases, so the only synchronisation is from that one to this one.
const condition: Primitives = {
  'waitList.join': operation(ActionKind.Wait, (machine, list) => {
    useWaitList(machine, list, Synchronisation.Contend);
    const waiter = new Pointer(machine.allocate([false, null]), 0);
    if (cell(list, FIRST) === null) setCell(machine, list, FIRST, waiter);
    else setCell(machine, cell(list, LAST) as Pointer, NEXT, waiter);
    setCell(machine, list, LAST, waiter);
    return waiter;
  }),
  'waitList.wake': operation(ActionKind.Unlock, (machine, list, all) => {
    useWaitList(machine, list, cell(list, FIRST) === null ? Synchronisation.Change : Synchronisation.Contend);
    const woken: Pointer[] = [];
    let waiter = cell(list, FIRST) as Pointer | null;
    for (; waiter !== null && (all || woken.length === 0); waiter = cell(waiter, NEXT) as Pointer | null) {
      report(machine, Synchronisation.Unlock, waiter, 1);
      setCell(machine, waiter, WOKEN, true);
      woken.push(waiter);
    }
    if (woken.length > 0) setCell(machine, list, FIRST, waiter);
    for (const each of woken.reverse()) signalCell(machine, each, WOKEN);
  }),
  'waiter.await': {
    ...operation(ActionKind.Wait, (machine, waiter) => report(machine, Synchronisation.Lock, waiter, 1)),
    blocker: {
      reason: 'sync.Cond.Wait',
      isDurable: () => true,
      isReady: ([waiter]) => cell(waiter as Pointer, WOKEN) as boolean,
      queue: ([waiter]) => cellQueue(waiter as Pointer, WOKEN),
    },
  },
};

/** They stand where a lock is not needed, but action ids and saved traces count a lock and an unlock. */
export const emptyOperations: Primitives = {
  beginOperation: { kind: ActionKind.Lock, run: () => undefined },
  endOperation: { kind: ActionKind.Unlock, run: () => undefined },
};

export const syncPrimitives: Primitives = {
  ...mutex,
  ...readWriteMutex,
  ...waitGroup,
  ...condition,
  ...poolPrimitives,
  ...emptyOperations,
  load: atomicLoad,
  store: atomicSwap,
};

function operation(
  kind: ActionKind,
  run: (machine: Machine, object: Pointer, argument: Value) => Value | void,
): Primitive {
  return { kind, run: (machine, values) => run(machine, nonNil(values[0]), values[1]) as Value };
}

/** A `Try` method. */
function attempt(
  cells: number,
  isFree: (lock: Pointer) => boolean,
  take: (machine: Machine, lock: Pointer) => void,
): Primitive {
  return operation(ActionKind.Lock, (machine, lock) => {
    const free = isFree(lock);
    if (free) take(machine, lock);
    else report(machine, Synchronisation.Look, lock, cells);
    machine.polls++;
    return free;
  });
}

function untilZero(
  reason: string,
  watched: number,
  queue: number,
  namesHolder = watched === HOLDER,
): Blocker {
  return {
    reason,
    isReady: (values) => cell(nonNil(values[0]), watched) === 0,
    queue: (values) => cellQueue(values[0] as Pointer, queue),
    holder: (values) => (namesHolder ? (cell(values[0] as Pointer, watched) as number) : undefined),
  };
}

/** A package that is initialised aside runs as goroutine 0, which here would mean that nobody holds the lock. */
function holderId({ goroutine }: Machine): number {
  return goroutine.id || -1;
}

function takeMutex(machine: Machine, lock: Pointer): void {
  report(machine, Synchronisation.Lock, lock, MUTEX_CELLS);
  setCell(machine, lock, HOLDER, holderId(machine));
}

function takeForWriting(machine: Machine, lock: Pointer): void {
  report(machine, Synchronisation.Lock, lock, RW_MUTEX_CELLS);
  setCell(machine, lock, HOLDER, holderId(machine));
  setCell(machine, lock, WRITING, true);
}

function takeForReading(machine: Machine, lock: Pointer): void {
  report(machine, Synchronisation.ReadLock, lock, RW_MUTEX_CELLS);
  machine.add(lock.block.cells, lock.offset + READERS, 1);
}

/** Whether nobody holds a Mutex. It is no operation on the lock, so two who ask are not ordered. */
export const isMutexFree: Primitive = {
  atomic: true,
  run(machine, [lock]) {
    report(machine, Synchronisation.Look, lock as Pointer, MUTEX_CELLS);
    return cell(lock as Pointer, HOLDER) === 0;
  },
};

function useWaitList(machine: Machine, list: Pointer, use: Synchronisation): void {
  report(machine, use, list, WAIT_LIST_CELLS);
  const { block, offset } = list;
  const offsets = usedWaitLists.get(block) ?? new Set<number>();
  if (cell(list, USES) === 0) usedWaitLists.set(block, offsets.add(offset));
  else if (!offsets.has(offset)) throw stringPanic(machine, 'sync.Cond is copied');
  // A count, unlike a flag, needs no order among signals that wake nobody.
  machine.add(block.cells, offset + USES, 1);
}

function count(machine: Machine, group: Pointer, delta: number): void {
  const before = cell(group, COUNTER) as number;
  const after = before + delta;
  if (delta === 0 && after >= 0) return;
  if (before < 0 || after < 0) {
    // Unlike other changes, these depend on every earlier one.
    report(machine, Synchronisation.Contend, group, 1);
  } else {
    report(machine, delta > 0 ? Synchronisation.GroupAdd : Synchronisation.GroupDone, group, 1);
  }
  if (before > 0) checkBubble(machine, group);
  else joinBubble(machine, group);
  machine.add(group.block.cells, group.offset + COUNTER, delta);
  if (after < 0) throw stringPanic(machine, 'sync: negative WaitGroup counter');
  if (after === 0) signalCell(machine, group, COUNTER);
}

/** While its counter is not zero, a WaitGroup belongs to the synctest bubble that made the first `Add`. */
function bubbleOf({ block, offset }: Pointer): Bubble | undefined {
  return groupBubbles.get(block)?.get(offset);
}

function joinBubble({ goroutine: { bubble } }: Machine, { block, offset }: Pointer): void {
  if (bubble === undefined) groupBubbles.get(block)?.delete(offset);
  else groupBubbles.set(block, (groupBubbles.get(block) ?? new Map<number, Bubble>()).set(offset, bubble));
}

function checkBubble(machine: Machine, group: Pointer): void {
  const [home, own] = [bubbleOf(group), machine.goroutine.bubble];
  if (home === own) return;
  const from = home && own ? 'multiple synctest bubbles' : 'inside and outside synctest bubble';
  throw misuse(machine, `WaitGroup.Add called from ${from}`);
}

function misuse(machine: Machine, message: string): Termination {
  return fatalError(`sync: ${message}`, machine.goroutine.id);
}
