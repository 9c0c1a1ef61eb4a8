import assert from 'node:assert/strict';
import type { History } from '../../../core/history/history';
import { SideTable } from '../../../core/library/native/side-table';
import { Descriptor } from '../../../core/library/supplied/reflect/descriptor';
import { Channel } from '../../../core/machine/channel';
import type { Goroutine } from '../../../core/machine/goroutine';
import { Machine } from '../../../core/machine/machine';
import { Instruction, Routine } from '../../../core/machine/program';
import { RuntimeType } from '../../../core/machine/runtime-type';
import { View } from '../../../core/machine/unsafe-positions';
import { Block, InterfaceValue, Pointer, type Value } from '../../../core/machine/values';
import { follow } from '../../../core/machine/waits';
import { witnessOf } from './sessions';

/** Bookkeeping that is no part of the program's state. */
const IGNORED_FIELDS = new Set([
  'shadow',
  'born',
  'waiters',
  'identity',
  'slots',
  'stamp',
  'stamps',
  'stampedCells',
]);

/** Stacks, heap, channels, locks, output and ending at the cut, one line for each object. */
export function stateAtCut(history: History, globals = history.machine.globals): string[] {
  const goroutines = history.journal.goroutines.filter(({ id }) => history.goroutineExists(id));
  const queued = (channel: Channel) => history.messages(channel, 'queued').map(({ value }) => value);
  const output = history.output().lines.map(({ bytes }) => bytes);
  return [...describeState(globals, goroutines, queued), ...output, JSON.stringify(history.ending)];
}

/** The same of a fresh machine with no history, run forwards along the witness. Every step must be possible. */
export function stateOfWitness(history: History): string[] {
  return runWitness(history).state;
}

/** Go's library sets up a package when it is first used, and for good, so only those that the witness uses count. */
export function statesOfCutAndWitness(history: History): [atCut: string[], ofWitness: string[]] {
  const { state, machine } = runWitness(history);
  const used = history.machine.globals.map((block, place) => machine.globals[place] && block);
  return [stateAtCut(history, used), state];
}

function runWitness(history: History): { state: string[]; machine: Machine } {
  let printed = '';
  const { program, seed } = history.machine;
  const machine = new Machine(program, { seed, reversible: true, output: (_, bytes) => (printed += bytes) });
  const witness = witnessOf(history);
  assert.equal(witness.length, history.done);
  while (machine.actionCount < witness.length) {
    const action = witness[machine.actionCount];
    if (!history.isDone(action) || !follow(machine, history.journal.decision(action))) {
      throw new Error(`the witness cannot perform ${history.idOf(action)}`);
    }
  }
  const goroutines = machine.journal!.goroutines.filter(Boolean);
  const output = printed === '' ? [] : printed.replace(/\n$/, '').split('\n');
  const state = [
    ...describeState(machine.globals, goroutines, ({ queued }) => queued),
    ...output,
    JSON.stringify(machine.ending),
  ];
  return { state, machine };
}

/** Objects are numbered as they are met, so two heaps of one shape read the same. */
function describeState(
  globals: Machine['globals'],
  goroutines: Goroutine[],
  queued: (channel: Channel) => Value[],
): string[] {
  const numbers = new Map<object, number>();
  const show = (value: unknown): string => {
    if (typeof value !== 'object' || value === null) {
      return typeof value === 'function' ? 'function' : `${typeof value} ${String(value)}`;
    }
    if (value instanceof Routine || value instanceof RuntimeType || value instanceof Descriptor)
      return value.name;
    if (value instanceof Instruction || 'file' in value) return `at ${(value as Instruction).id}`;
    if ('kind' in value) return String(value.kind);
    if (value instanceof Pointer && value.block instanceof SideTable) {
      // A table is made when first used, and keeps its entries, empty, when they are undone.
      const entries = [...value.block.entries].filter(([, { cells }]) => cells[0] !== undefined);
      // A sync.Map's go by their stamps, as the hash of a pointer depends on what else the process has run.
      const order = ([key, { cells }]) => String(cells[2] ?? key);
      entries.sort((first, second) => order(first).localeCompare(order(second)));
      return entries.length === 0 ? show(null) : show(entries.map(([, { cells }]) => cells));
    }
    // It never changes, so no program can tell two equal ones from one that is shared.
    if (value instanceof InterfaceValue) return `${show(value.type)}(${show(value.value)})`;
    if (Array.isArray(value)) return `[${value.map(show).join()}]`;
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return `#${numbers.get(value)}`;
  };
  const lines = goroutines.map(({ id, next, frame }) => `goroutine ${id} ${show(next)} ${show(frame)}`);
  // A variable is made when first used, and stays as a zero when that is undone.
  globals.forEach((block, place) => block?.cells.some(isSet) && lines.push(`${place} ${show(block)}`));
  for (const [object, number] of numbers) {
    lines.push(`#${number} ${fieldsOf(object, queued).map(show).join(' ')}`);
  }
  return lines;
}

/** A table whose entries have all been undone stands for nil. */
function isSet(cell: Value): boolean {
  if (!(cell instanceof Pointer && cell.block instanceof SideTable)) return Boolean(cell);
  return [...cell.block.entries.values()].some(({ cells }) => cells[0] !== undefined);
}

function fieldsOf(object: object, queued: (channel: Channel) => Value[]): unknown[] {
  if (object instanceof Channel) return [object.id, object.closed, object.length, queued(object)];
  if (object instanceof View) return [object.base, object.origin];
  // The type of a block of scalars is noted only when unsafe first needs it.
  if (object.constructor === Block) return [object.cells];
  if ('slots' in object) {
    // A map's table keeps the slots that undone writes added, empty.
    const { keys, values } = object as unknown as { keys: Value[]; values: Value[] };
    return values.flatMap((value, slot) => (value === undefined ? [] : [keys[slot], value]));
  }
  return Object.entries(object).flatMap(([field, value]) => (IGNORED_FIELDS.has(field) ? [] : [value]));
}
