// Questions of more than one request, which the commands and the webview share.
import type { Action, ActionId, ArgumentsOf, Goroutine, ResponseOf } from '../debug-adapter/protocol';
import type { ViewRequest } from './view-messages';
import { labelOf, parseActionId, type Preview } from './wording';

export type Ask = <Name extends ViewRequest>(
  name: Name,
  requestArguments: ArgumentsOf<Name>,
) => Promise<ResponseOf<Name>>;

export async function previewMove(ask: Ask, action: ActionId, done: boolean): Promise<Preview> {
  const [move, others] = await Promise.all([
    ask(done ? 'revgo/rollback' : 'revgo/replay', { action, preview: true }),
    ask('revgo/compare', { action }),
  ]);
  return { move, others };
}

export async function findAction(ask: Ask, id: ActionId): Promise<Action | undefined> {
  const { goroutine, index } = parseActionId(id);
  return (await ask('revgo/actions', { goroutine, start: index, count: 1 })).actions[0];
}

export async function findGoroutine(ask: Ask, id: number): Promise<Goroutine | undefined> {
  return (await ask('revgo/goroutines', { ids: [id] })).goroutines[0];
}

/** The goroutine's next recorded action, or else its last. */
export async function findActionAtCut(ask: Ask, id: number): Promise<Action | undefined> {
  const goroutine = await findGoroutine(ask, id);
  if (!goroutine?.recorded) return undefined;
  return findAction(ask, `${id}:${Math.min(goroutine.done, goroutine.recorded - 1)}`);
}

/** Gives each of these goroutines its number and name: `3 worker`. */
export async function nameGoroutines(ask: Ask, ids: number[]): Promise<(id: number) => string> {
  const found = ids.length > 0 ? (await ask('revgo/goroutines', { ids: [...new Set(ids)] })).goroutines : [];
  const names = new Map(found.map((goroutine) => [goroutine.id, labelOf(goroutine)]));
  return (id) => names.get(id) ?? String(id);
}
