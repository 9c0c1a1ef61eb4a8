// Where a variable's value came from.
import { ActionKind } from '../machine/action';
import type { Journal } from '../machine/journal';
import { valueAt } from '../machine/layout';
import type { Stretch } from '../machine/stretch';
import { InterfaceValue, type Value } from '../machine/values';
import type { StoredValue, Storage } from './places';
import type { Run } from './run';
import { MOVING_SLICE, type Work } from './work';

export interface Origin {
  write?: number;
  send?: number;
}

/** How far back in the writer a receive is looked for. */
const MOST_ACTIONS_SEARCHED = 10_000;

export function findOrigin(run: Run, place: StoredValue): Origin {
  const { history } = run;
  history.stretches.matchCopies();
  const write = place.storage && history.tourNow(lastWrite(run, place.storage));
  if (write === undefined) return {};
  return { write, send: deliveringSend(run, write, valueAt(place.cells, place.offset, place.type)) };
}

function* lastWrite({ history }: Run, storage: Storage): Work<number | undefined> {
  const { stretches } = history;
  const { born = -1 } = storage;
  const isDull = (stretch: Stretch, holder: Journal): boolean =>
    !history.isDone(stretch.first) || !stretches.mayWrite(stretch, holder, storage);
  for (let action = history.recorded - 1; action > born; action--) {
    if (action % MOVING_SLICE === 0) yield;
    const next = stretches.skip(action, false, isDull);
    if (next < action) action = next + 1;
    else if (history.isDone(action) && stretches.wrote(action, storage)) return action;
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
    if (!isReference && journal.start(action).statement) break;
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
