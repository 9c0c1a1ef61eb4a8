// Phrases that the commands and the webview share.
import type { Action, ActionId, Goroutine, Move, Order, State } from '../debug-adapter/protocol';
import { orders } from '../debug-adapter/protocol';

export interface Preview {
  move: Move;
  others: Record<Order | 'rewind', number>;
}

export function describePreview({ move, others }: Preview, done: boolean): string {
  const [verb, plain] = done ? ['undoes', 'a rewind would undo'] : ['redoes', 'running forward would redo'];
  return `${verb} ${count(move.moved, 'action')}; ${plain} ${number(others.rewind)}`;
}

export function describePreviewDetails({ move, others }: Preview, order: Order): string {
  const listed = move.goroutines.slice(0, 6).map(({ id }) => id);
  const rest = move.goroutines.length - listed.length;
  const where = `${listed.length === 1 ? 'goroutine' : 'goroutines'} ${listed.join(', ')}`;
  return [
    `in ${where}${rest > 0 ? ` and ${number(rest)} more` : ''}`,
    ...orders.filter((other) => other !== order).map((other) => `${other} order: ${number(others[other])}`),
    ...(move.widened ? [move.explanation ?? 'widened'] : []),
  ].join(' · ');
}

export function describeCut({ status, recorded, done }: State): string {
  if (status === 'running') return `Running: ${count(done, 'action')}`;
  return done === recorded ? 'At the tip' : `${count(recorded - done, 'action')} behind the tip`;
}

export function describeAction({ kind, value, key }: Action): string {
  return [kind === 'internal' ? 'step' : kind, value, key && `(${key})`].filter(Boolean).join(' ');
}

export function describeGoroutineStatus({ status, waitsOn, frozen }: Goroutine): string {
  const state = waitsOn ?? (status === 'unborn' ? 'not started' : status);
  return frozen ? `frozen, ${state}` : state;
}

export function count(amount: number, noun: string): string {
  return `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function number(amount: number): string {
  return amount.toLocaleString('en-US');
}

export function parseActionId(id: ActionId): { goroutine: number; index: number } {
  const [goroutine, index] = id.split(':').map(Number);
  return { goroutine, index };
}
