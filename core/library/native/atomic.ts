// A typed value such as `atomic.Int64` is one cell, so its methods are the functions over again.
import type { BasicName } from '../../language/types';
import { basicTypes } from '../../language/universe';
import { integerOperation } from '../../machine/integers';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import type { Primitive } from '../../machine/primitive';
import { cellsUnder, View } from '../../machine/unsafe-positions';
import type { Integer, InterfaceValue, Pointer, Value } from '../../machine/values';
import { nonNil, stringPanic, type Primitives } from './define';

type Boxed = InterfaceValue | null;

const INTEGER_TYPES = ['Int32', 'Int64', 'Uint32', 'Uint64', 'Uintptr'];

export const atomicLoad = atomic(() => undefined);
export const atomicSwap = atomic((_, [, value]) => value);
const atomicStore = plainStore((_, [, value]) => value);
const compareAndSwap = conditional((held, [, old]) => held === old);
const compareAndSwapPointer = conditional((held, [, old]) =>
  isSamePointer(held as Pointer | null, old as Pointer | null),
);

/** The built-in library has no `unsafe`. */
export const unsafePointerPrimitives: Primitives = {
  LoadPointer: atomicLoad,
  StorePointer: atomicStore,
  SwapPointer: atomicSwap,
  CompareAndSwapPointer: compareAndSwapPointer,
};

export const atomicPrimitives: Primitives = {
  ...Object.fromEntries(INTEGER_TYPES.flatMap(integerPrimitives)),
  'Bool.Load': atomicLoad,
  'Bool.Store': atomicStore,
  'Bool.Swap': atomicSwap,
  'Bool.CompareAndSwap': compareAndSwap,
  'Pointer.Load': atomicLoad,
  'Pointer.Store': atomicStore,
  'Pointer.Swap': atomicSwap,
  'Pointer.CompareAndSwap': compareAndSwapPointer,
  'Value.Load': atomicLoad,
  'Value.Store': plainStore((held, [, value], machine) => checkStored(machine, 'store', held, value)),
  'Value.Swap': atomic((held, [, value], machine) => checkStored(machine, 'swap', held, value)),
  'Value.CompareAndSwap': conditional((held, [, expected, value], machine) => {
    const [current, old] = [held as Boxed, expected as Boxed];
    if (old && value && old.type !== (value as InterfaceValue).type)
      throw stringPanic(machine, 'sync/atomic: compare and swap of inconsistently typed values');
    checkStored(machine, 'compare and swap', held, value);
    return current && old ? current.type.equal(current.value, old.value) : current === old;
  }),
};

function integerPrimitives(name: string): [string, Primitive][] {
  const type = basicTypes[name.toLowerCase() as BasicName];
  const combining = (operator: '+' | '&' | '|', returns: 'old' | 'new'): Primitive => {
    const combine = integerOperation(operator, type);
    return atomic(
      (held, [, operand]) => combine(held as Integer, operand as Integer),
      (old, stored) => (returns === 'old' ? old : stored),
    );
  };
  return Object.entries({
    Load: atomicLoad,
    Store: atomicStore,
    Swap: atomicSwap,
    CompareAndSwap: compareAndSwap,
    Add: combining('+', 'new'),
    And: combining('&', 'old'),
    Or: combining('|', 'old'),
  }).flatMap(([operation, primitive]): [string, Primitive][] => [
    [operation + name, primitive],
    [`${name}.${operation}`, primitive],
  ]);
}

function isSamePointer(first: Pointer | null, second: Pointer | null): boolean {
  return first?.block === second?.block && first?.offset === second?.offset;
}

/** Stores what `update` returns, unless that is `undefined`. */
function atomic(
  update: (held: Value, values: Value[], machine: Machine) => Value,
  result: (old: Value, stored: Value) => Value = (old) => old,
  change = Synchronisation.AtomicStore,
): Primitive {
  return {
    atomic: true,
    run(machine, values) {
      const target = nonNil(values[0]);
      const { block, offset } = target;
      const { observer } = machine;
      // A view would report its accesses to the memory under it as plain ones.
      if (block instanceof View) machine.observer = undefined;
      let old: Value;
      let stored: Value;
      try {
        old = block.cells[offset];
        stored = update(old, values, machine);
        if (stored === undefined) machine.polls++;
        else machine.overwrite(block.cells, offset, stored);
      } finally {
        // A panic, too, depends on what the cell held.
        const operation = stored === undefined ? Synchronisation.AtomicLoad : change;
        machine.observer = observer;
        if (block instanceof View) observer?.synchronise(operation, ...cellsUnder(block, offset));
        else observer?.synchronise(operation, block, offset, 1);
      }
      return result(old, stored);
    },
  };
}

function plainStore(update: Parameters<typeof atomic>[0]): Primitive {
  return atomic(update, undefined, Synchronisation.AtomicOverwrite);
}

function conditional(matches: (held: Value, values: Value[], machine: Machine) => boolean): Primitive {
  return atomic(
    (held, values, machine) => (matches(held, values, machine) ? values[2] : undefined),
    (_, stored) => stored !== undefined,
  );
}

/** An `atomic.Value` keeps to the type that it first held. */
function checkStored(machine: Machine, operation: string, held: Value, value: Value): Value {
  if (value === null) throw stringPanic(machine, `sync/atomic: ${operation} of nil value into Value`);
  if (held !== null && (held as InterfaceValue).type !== (value as InterfaceValue).type)
    throw stringPanic(machine, `sync/atomic: ${operation} of inconsistently typed value into Value`);
  return value;
}
