// Goroutines in the user's words: their labels, and what they wait on.
import { goroutineName } from '../explore/goroutine-name';
import type { Goroutine } from '../machine/goroutine';
import type { ChannelWait } from '../machine/program';
import { pendingWait, type PendingCase, type PendingWait } from '../machine/waits';
import type { Run } from './run';
import type { Waiters } from './waiters';
import { someOf } from './wording';

/** An editor merges its list of threads in quadratic time. */
export const MOST_THREADS = 1000;

/** `3 worker`, or `timer 2`. */
export function goroutineLabel(run: Run, goroutine: Goroutine): string {
  return goroutine.system
    ? `timer ${-goroutine.id}`
    : `${goroutine.id} ${goroutineName(run.history, goroutine)}`;
}

/** `3 worker: receive on jobs`. */
export function threadName(run: Run, goroutine: Goroutine, frozen: boolean): string {
  const { ending } = run;
  let state = goroutine.frame ? waitsOn(run, goroutine) : 'finished';
  if (ending?.kind === 'panic' && ending.goroutine === goroutine.id) state = 'panicked';
  return `${goroutineLabel(run, goroutine)}${state ? `: ${state}` : ''}${frozen ? ' (frozen)' : ''}`;
}

/** The live goroutines by id: all those that `matter`, and as many others as fit. */
export function listThreads(run: Run, matter: Iterable<number>): { threads: Goroutine[]; complete: boolean } {
  const threads = new Set<Goroutine>();
  for (const id of matter) {
    if (threads.size < MOST_THREADS && run.history.goroutineExists(id)) threads.add(run.goroutine(id));
  }
  let complete = true;
  for (const goroutine of run.liveGoroutines()) {
    complete = threads.size < MOST_THREADS || threads.has(goroutine);
    if (!complete) break;
    threads.add(goroutine);
  }
  return { threads: [...threads].sort((first, second) => first.id - second.id), complete };
}

/** Absent if its next action needs nothing of anyone. */
export function waitsOn(run: Run, goroutine: Goroutine): string | undefined {
  const wait = pendingWait(run.machine, goroutine);
  return wait && !wait.ready ? waitText(goroutine, wait) : undefined;
}

function waitText({ next }: Goroutine, { reason, text, cases, holder }: PendingWait): string {
  if (next.wait?.kind === 'channel' && !next.library) {
    if (!next.wait.isSelect) return caseText(cases[0]);
    return cases.length === 0 ? 'select with no cases' : `select: ${someOf(cases.map(caseText), 4)}`;
  }
  const operation = text === '' ? reason : `${reason.split('.').at(-1)} on ${brief(text)}`;
  return holder ? `${operation}, held by goroutine ${holder}` : operation;
}

function caseText({ source, channel, sends }: PendingCase): string {
  return `${sends ? 'send' : 'receive'} on ${brief(source.text)}${channel ? '' : ' (nil)'}`;
}

/** The clauses of the select that a goroutine stands at, as written, with `default` among them. */
export function selectClauses(
  run: Run,
  waiters: Waiters,
  goroutine: Goroutine,
): { text: string; ready: boolean }[] | undefined {
  const select = selectAt(goroutine);
  const cases = select && pendingWait(run.machine, goroutine)?.cases;
  if (!cases) return undefined;
  const clauses = cases.map((pending) => ({
    text: caseText(pending),
    ready: waiters.canUse(goroutine, pending.channel, pending.sends),
  }));
  const ready = !cases.some(({ channel, sends }) => channel?.isReady(sends));
  if (select.defaultClause >= 0) clauses.splice(select.defaultClause, 0, { text: 'default', ready });
  return clauses;
}

export function selectAt({ next: { wait, library } }: Goroutine): ChannelWait | undefined {
  return wait?.kind === 'channel' && wait.isSelect && !library ? wait : undefined;
}

function brief(source: string): string {
  const line = source.replace(/\s+/g, ' ');
  return line.length > 40 ? `${line.slice(0, 40)}…` : line;
}
