// A table of the kernel has a variable for every key, such as a descriptor's number or a name in a folder. Each is
// made when first asked for, but counts as having been there from the start: making it is neither a write nor undone.
import type { Machine } from '../../../machine/machine';
import { Synchronisation } from '../../../machine/observer';
import { sliceOf } from '../../../machine/slices';
import { Notes } from '../../../machine/snapshot';
import { Block, Pointer, type InterfaceValue, type Value } from '../../../machine/values';
import { native, type Primitives } from '../../native/define';
import { report } from '../../native/shared-object';
import { originalTreeOf } from './original-tree';

const BEFORE_ANY_ACTION = -1;
const BYTES_PER_VARIABLE = 200;

/** By the block of the table or folder. */
const tables = new Notes<Block, Map<Value, Pointer>>();

function variableOf(machine: Machine, { block }: Pointer, key: Value, initial: Value[]): Pointer {
  let table = tables.get(block);
  if (!table) tables.set(block, (table = new Map()));
  let variable = table.get(key);
  if (!variable) {
    machine.account(BYTES_PER_VARIABLE);
    variable = new Pointer(new Block([...initial], BEFORE_ANY_ACTION), 0);
    table.set(key, variable);
  }
  return variable;
}

const variableAt = native(variableOf);

/** `func(pointer any, initial T) *T`, for a patch that needs one more field in a type of Go's. */
export const noteOn = native((machine, { value }: InterfaceValue, initial: Value[]) =>
  value instanceof Pointer ? variableOf(machine, value, value.offset, initial) : null,
);

export const tablePrimitives: Primitives = {
  'table.descriptor': variableAt,
  'table.node': variableAt,
  'table.port': variableAt,
  'table.name': variableAt,
  'node.entry': variableAt,

  'node.changeEntries': native((machine, folder: Pointer) =>
    report(machine, Synchronisation.Change, folder, 1),
  ),
  'node.knownNames': native((machine, folder: Pointer, origin: string) => {
    report(machine, Synchronisation.Look, folder, 1);
    const originals = origin === '' ? [] : originalTreeOf(machine.program.process).namesIn(origin);
    const asked = (tables.get(folder.block)?.keys() ?? []) as Iterable<string>;
    return sliceOf(machine, [...new Set([...originals, ...asked])].sort());
  }),
};
