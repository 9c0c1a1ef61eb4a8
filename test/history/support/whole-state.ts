import { expect } from 'vitest';
import type { History } from '../../../core/history/history';
import { Channel } from '../../../core/machine/channel';
import type { Goroutine } from '../../../core/machine/goroutine';
import { Machine } from '../../../core/machine/machine';
import { Instruction, Routine } from '../../../core/machine/program';
import { RuntimeType } from '../../../core/machine/runtime-type';
import type { Value } from '../../../core/machine/values';
import { follow } from '../../../core/machine/waits';

/** Bookkeeping that is no part of the program's state. */
const IGNORED_FIELDS = new Set(['shadow', 'born', 'waiters', 'identity', 'slots']);

/** Stacks, heap, channels, locks, output and ending at the cut, one line for each object. */
export function stateAtCut(history: History): string[] {
  const goroutines = history.journal.goroutines.filter(({ id }) => history.goroutineExists(id));
  const queued = (channel: Channel) => history.messages(channel, 'queued').map(({ value }) => value);
  const output = history.output().lines.map(({ bytes }) => bytes);
  return [...describeState(history.machine, goroutines, queued), ...output, JSON.stringify(history.ending)];
}

/** The same of a fresh machine with no history, run forwards along the witness. Every step must be possible. */
export function stateOfWitness(history: History): string[] {
  let printed = '';
  const { program, seed } = history.machine;
  const machine = new Machine(program, { seed, reversible: true, output: (_, bytes) => (printed += bytes) });
  const witness = history.witness();
  expect(witness.length).toBe(history.done);
  while (machine.actionCount < witness.length) {
    const action = witness[machine.actionCount];
    if (!history.isDone(action) || !follow(machine, history.journal.decision(action))) {
      throw new Error(`the witness cannot perform ${history.idOf(action)}`);
    }
  }
  const goroutines = machine.journal!.goroutines.filter(Boolean);
  const output = printed === '' ? [] : printed.replace(/\n$/, '').split('\n');
  return [
    ...describeState(machine, goroutines, ({ queued }) => queued),
    ...output,
    JSON.stringify(machine.ending),
  ];
}

/** Objects are numbered as they are met, so two heaps of one shape read the same. */
function describeState(
  machine: Machine,
  goroutines: Goroutine[],
  queued: (channel: Channel) => Value[],
): string[] {
  const numbers = new Map<object, number>();
  const show = (value: unknown): string => {
    if (typeof value !== 'object' || value === null) {
      return typeof value === 'function' ? 'function' : `${typeof value} ${String(value)}`;
    }
    if (value instanceof Routine || value instanceof RuntimeType) return value.name;
    if (value instanceof Instruction || 'file' in value) return `at ${(value as Instruction).id}`;
    if (Array.isArray(value)) return `[${value.map(show).join()}]`;
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return `#${numbers.get(value)}`;
  };
  const lines = goroutines.map(({ id, next, frame }) => `goroutine ${id} ${show(next)} ${show(frame)}`);
  // A variable is made when first used, and stays as a zero when that is undone.
  machine.globals.forEach(
    (block, place) => block?.cells.some(Boolean) && lines.push(`${place} ${show(block)}`),
  );
  for (const [object, number] of numbers) {
    lines.push(`#${number} ${fieldsOf(object, queued).map(show).join(' ')}`);
  }
  return lines;
}

function fieldsOf(object: object, queued: (channel: Channel) => Value[]): unknown[] {
  if (object instanceof Channel) return [object.id, object.closed, object.length, queued(object)];
  if ('slots' in object) {
    // A map's table keeps the slots that undone writes added, empty.
    const { keys, values } = object as unknown as { keys: Value[]; values: Value[] };
    return values.flatMap((value, slot) => (value === undefined ? [] : [keys[slot], value]));
  }
  return Object.entries(object).flatMap(([field, value]) => (IGNORED_FIELDS.has(field) ? [] : [value]));
}
