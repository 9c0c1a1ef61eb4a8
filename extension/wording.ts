// Phrases that the commands and the webview share.
import { baseName, count } from '../core/debugger/wording';
import type { Action, ActionId, Goroutine, Move, Order, Part, State } from '../debug-adapter/protocol';
import { orders } from '../debug-adapter/protocol';

export { count };

export interface Preview {
  move: Move;
  others: Record<Order | 'rewind', number>;
}

export function describePreview({ move, others }: Preview, done: boolean): string {
  const [verb, plain] = done ? ['undoes', 'a rewind would undo'] : ['redoes', 'running forward would redo'];
  return `${verb} ${count(move.moved, 'action')}; ${plain} ${number(others.rewind)}`;
}

export function describePreviewDetails({ move, others }: Preview, order: Order): string {
  const ids = move.goroutines.map(({ id }) => id).filter((id) => !isTimer(id));
  const [listed, timers] = [ids.slice(0, 6), move.goroutines.length - ids.length];
  const places = [
    ids.length > 0 && `${ids.length === 1 ? 'goroutine' : 'goroutines'} ${listed.join(', ')}`,
    ids.length > listed.length && `${number(ids.length - listed.length)} more`,
    timers > 0 && (timers === 1 ? 'a timer' : count(timers, 'timer')),
  ];
  return [
    `in ${places.filter(Boolean).join(' and ')}`,
    ...orders.filter((other) => other !== order).map((other) => `${other} order: ${number(others[other])}`),
    ...(move.widened ? [move.explanation ?? 'widened'] : []),
  ].join(' · ');
}

export function describeCut({ status, recorded, done, edits }: State): string {
  if (status === 'running') return `Running: ${count(done, 'action')}`;
  const place = done === recorded ? 'At the tip' : `${count(recorded - done, 'action')} behind the tip`;
  return edits > 0 ? `${place} · edited` : place;
}

export function describeAction({ kind, value, key }: Action): string {
  return [kind === 'internal' ? 'step' : kind, value, key && `(${key})`].filter(Boolean).join(' ');
}

/** What became of a send's message, or where a receive's came from. */
export function describeFate(
  { kind, done, partner }: Action,
  name: (id: number) => string,
): string | undefined {
  const other = partner && describeGoroutine(partner.goroutine, name(partner.goroutine));
  if (kind === 'receive') return other && `sent by ${other}`;
  if (kind !== 'send' || !done) return undefined;
  return partner?.done ? `received by ${other}` : 'queued';
}

/** `line 12` in a program of one file, and otherwise `pool.go:12`. */
export function describeLine(
  { file, line }: Pick<Action, 'file' | 'line'>,
  state: State | undefined,
): string {
  return baseName(file) === state?.title ? `line ${line}` : `${baseName(file)}:${line}`;
}

export function isTimer(goroutine: number): boolean {
  return goroutine < 0;
}

/** `3 worker`, or `timer 2`. */
export function labelOf({ id, name }: Pick<Goroutine, 'id' | 'name'>): string {
  return isTimer(id) ? `timer ${-id}` : `${id} ${name}`;
}

/** `goroutine 3`, with the label if one is given, or `timer 2`. */
export function describeGoroutine(id: number, label = String(id)): string {
  return isTimer(id) ? `timer ${-id}` : `goroutine ${label}`;
}

export function describeGoroutineStatus({ status, waitsOn, frozen }: Goroutine): string {
  const state = waitsOn ?? (status === 'unborn' ? 'not started' : status);
  return frozen ? `frozen, ${state}` : state;
}

export function number(amount: number): string {
  return amount.toLocaleString('en-US');
}

export function parseActionId(id: ActionId): { goroutine: number; index: number } {
  const [goroutine, index] = id.split(':').map(Number);
  return { goroutine, index };
}

/** `1.5s`, `20ms`. */
export function describeTime(nanoseconds: number): string {
  const units = [
    [60e9, 'min'],
    [1e9, 's'],
    [1e6, 'ms'],
    [1e3, 'µs'],
  ] as const;
  const [size, unit] = units.find(([least]) => nanoseconds >= least) ?? [1, 'ns'];
  return `${Number((nanoseconds / size).toPrecision(3))}${unit}`;
}

/** What the panel says, on hover, of the words that it cannot do without. */
export const explanations: Record<Order | Part | 'key' | 'tip' | 'cut', string> = {
  key: 'The key names this one message: k2.5 is what goroutine 2 sent in its action 5',
  tip: 'The tip is the end of what has been recorded. Behind it, some recorded actions are undone, and can be replayed',
  cut: 'The cut: on each row, what lies left of this line is done, and what lies right of it is undone',
  keys: 'The order decides what else a rollback undoes. Keys: later messages on a channel too, if they depend on this one',
  fifo: 'The order decides what else a rollback undoes. Fifo: all later messages on a channel too',
  causal: 'The order decides what else a rollback undoes. Causal: only what happened because of it',
  replay: 'Messages whose send is rolled back, and can be replayed',
  queued: 'Messages that are sent and wait in the buffer, with the next to be received on the left',
  received: 'Messages that have been received, oldest first',
};
