// Where a variable's value came from.
import { ActionKind } from '../machine/action';
import { valueAt } from '../machine/layout';
import { InterfaceValue, type Value } from '../machine/values';
import type { Place, Storage } from './places';
import type { Run } from './run';

export interface Origin {
  write?: number;
  send?: number;
}

/** How far back in the writer a receive is looked for. */
const MOST_ACTIONS_SEARCHED = 10_000;

export function findOrigin(run: Run, place: Place): Origin {
  const write = place.storage && lastWrite(run, place.storage);
  if (write === undefined) return {};
  return { write, send: deliveringSend(run, write, valueAt(place.cells, place.offset, place.type)) };
}

function lastWrite(
  { history, journal }: Run,
  { cells, offset, count, born = -1 }: Storage,
): number | undefined {
  for (let action = history.recorded - 1; action > born; action--) {
    if (journal.wrote(action, cells, offset, count) && history.isDone(action)) return action;
  }
  return born >= 0 && born < history.recorded && history.isDone(born) ? born : undefined;
}

/**
 * The receive in the statement that made the write, if the value is its message or a part of that. A reference
 * can be told from an equal one, so it is also followed to the writer's earlier receives.
 */
function deliveringSend({ history, journal }: Run, write: number, value: Value): number | undefined {
  const writer = journal.goroutine(write);
  const isReference = typeof value === 'object' && value !== null && !Array.isArray(value);
  const last = history.indexOf(write);
  for (let index = last; index >= 0 && index > last - MOST_ACTIONS_SEARCHED; index--) {
    const action = history.actionAt(writer, index) as number;
    const message = journal.kind(action) === ActionKind.Receive ? history.messageOf(action) : undefined;
    if (message && holds(message.value, value)) return message.send;
    if (journal.start(action).statement && !isReference) break;
  }
  return undefined;
}

function holds(message: Value, value: Value): boolean {
  const cells = cellsOf(message);
  return cellsOf(value).every((cell) => cells.includes(cell));
}

function cellsOf(value: Value): Value[] {
  const held = value instanceof InterfaceValue ? value.value : value;
  return Array.isArray(held) ? held.slice(0, 1000) : [held];
}
