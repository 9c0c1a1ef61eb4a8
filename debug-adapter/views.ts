// The recording as the custom requests show it.
import type * as index from '../core/debugger/action-index';
import { selectClauses, waitsOn } from '../core/debugger/goroutines';
import { labelsOf, matchingMessages } from '../core/debugger/message-values';
import { placeOf } from '../core/debugger/places';
import { refusals } from '../core/debugger/refusals';
import type { Run } from '../core/debugger/run';
import type { Session } from '../core/debugger/session';
import { valueText } from '../core/debugger/value-text';
import { count as countOf } from '../core/debugger/wording';
import { goroutineName } from '../core/explore/goroutine-name';
import type * as history from '../core/history/history';
import { typeText } from '../core/language/type-text';
import { kindName } from '../core/machine/action';
import type * as machine from '../core/machine/channel';
import { decodeText } from '../core/language/byte-strings';
import type { Debuggee } from './adapter';
import type { CustomArguments } from './arguments';
import type {
  Action,
  ActionFilter,
  Channel,
  Failure,
  Goroutine,
  GoroutineFilter,
  Link,
  Message,
  Move,
  ResponseOf,
  Waiters,
} from './protocol';

const MOST_WAITERS = 20;
const MOST_FAILURE_ACTIONS = 100;
const MOST_LINKS_AT_EACH_END = 1000;

export function actionView({ session: { run }, sources }: Debuggee, position: number): Action {
  const { history, journal } = run;
  const goroutine = journal.goroutine(position);
  const index = history.indexOf(position);
  const message = history.messageOf(position);
  const { file, line } = journal.site(position);
  const edit = journal.interventions.get(position);
  const partner = message?.send === position ? message.receive : message?.send;
  return {
    id: `${goroutine}:${index}`,
    goroutine,
    index,
    position,
    kind: kindName(journal.kind(position)),
    file: sources.pathOf(file),
    line,
    done: history.isDone(position),
    channel: history.channelOf(position)?.id,
    key: message?.key,
    value: edit?.kind === 'edit' ? `${edit.target} = ${edit.value}` : message && messageText(run, message),
    partner:
      partner === undefined
        ? undefined
        : { id: history.idOf(partner), goroutine: journal.goroutine(partner), done: history.isDone(partner) },
  };
}

export function actionsPage(
  debuggee: Debuggee,
  { start, count, ...filter }: CustomArguments<'revgo/actions'>,
): ResponseOf<'revgo/actions'> {
  const page = debuggee.session.actions.page(filterOf(debuggee, filter), start, count);
  return { total: page.total, actions: page.actions.map((position) => actionView(debuggee, position)) };
}

export function filterOf({ sources }: Debuggee, { file: path, ...filter }: ActionFilter): index.ActionFilter {
  if (path === undefined) return filter;
  const file = sources.fileNamed({ path });
  if (!file) throw refusals.unknownSource();
  return { ...filter, file };
}

export function goroutinesPage(
  session: Session,
  { start, count, ...filter }: CustomArguments<'revgo/goroutines'>,
): ResponseOf<'revgo/goroutines'> {
  const listed = goroutineIds(session, filter);
  return {
    total: listed.length,
    goroutines: listed.slice(start, start + count).map((id) => goroutineView(session, id)),
  };
}

/** Timers are listed only when a filter selects them. */
export function goroutineIds(session: Session, { ids, channel }: GoroutineFilter): number[] {
  const { journal } = session.run;
  const users = channel === undefined ? undefined : session.actions.lanesOn(channel);
  const chosen = ids ?? users?.keys();
  if (!chosen) return journal.goroutines.filter(({ system }) => !system).map(({ id }) => id);
  return [...new Set(chosen)]
    .filter((id) => journal.goroutineById(id) !== undefined && (!users || users.has(id)))
    .sort((first, second) => first - second);
}

export function goroutineView(session: Session, id: number): Goroutine {
  const { run } = session;
  const goroutine = run.goroutine(id);
  const [recorded, done] = [run.history.recordedBy(id), run.history.doneBy(id)];
  const view = {
    id,
    name: goroutineName(run.history, goroutine),
    frozen: session.frozen.has(id),
    recorded,
    done,
  };
  if (!run.history.goroutineExists(id)) return { ...view, status: 'unborn' };
  if (!goroutine.frame) return { ...view, status: 'finished' };
  const waiters = session.waiters();
  const cases = done === recorded ? selectClauses(run, waiters, goroutine) : undefined;
  if (!waiters.isBlocked(goroutine)) return { ...view, status: 'ready', cases };
  return { ...view, status: 'blocked', waitsOn: waitsOn(run, goroutine), cases };
}

export function channelsPage(
  session: Session,
  { start, count }: CustomArguments<'revgo/channels'>,
): ResponseOf<'revgo/channels'> {
  const channels = userChannels(session);
  return {
    total: channels.length,
    channels: channels.slice(start, start + count).map((one) => channelView(session, one)),
  };
}

/** Those that the library made before the entry are none of the program's. */
export function userChannels(session: Session): machine.Channel[] {
  return session.run.history.channels.filter(({ site }) => session.isUserFile(site?.file));
}

export function channelView(session: Session, channel: machine.Channel): Channel {
  const { history } = session.run;
  const { id, name, element, capacity, closed } = channel;
  const blocked = (sends: boolean): Waiters => {
    const ids = session.waiters().on(channel, sends);
    return { total: ids.length, goroutines: ids.slice(0, MOST_WAITERS) };
  };
  return {
    id,
    name: name || `channel ${id}`,
    type: typeText({ kind: 'channel', direction: 'both', element }, session.program.package),
    capacity: capacity === Infinity ? null : capacity,
    closed,
    replay: history.messageCount(channel, 'replay'),
    queued: history.messageCount(channel, 'queued'),
    received: history.messageCount(channel, 'received'),
    blockedSenders: blocked(true),
    blockedReceivers: blocked(false),
    breakOn: session.breakpoints.onChannel(id),
  };
}

export function messagesPage(
  session: Session,
  { channel: id, part, where, labels, start, count }: CustomArguments<'revgo/messages'>,
): ResponseOf<'revgo/messages'> {
  const { run } = session;
  const { history } = run;
  const channel = run.channel(id);
  const matching = where ? matchingMessages(run, channel, part, where) : undefined;
  const page = matching
    ? matching.slice(start, start + count).flatMap((index) => history.messages(channel, part, index, 1))
    : history.messages(channel, part, start, count);
  const differences = labels ? labelsOf(session, channel, page) : [];
  const messages = page.map((message, index): Message => ({
    label: differences[index],
    key: message.key,
    value: messageText(run, message),
    send: history.idOf(message.send),
    receive: message.receive === undefined ? undefined : history.idOf(message.receive),
  }));
  return { total: matching?.length ?? history.messageCount(channel, part), messages };
}

export function outputPage(
  { history }: Run,
  { start, count }: CustomArguments<'revgo/output'>,
): ResponseOf<'revgo/output'> {
  const { total, lines } = history.output(start, count);
  return {
    total,
    lines: lines.map(({ bytes, action }) => ({ text: decodeText(bytes), action: history.idOf(action) })),
  };
}

export function failureView({ session, sources }: Debuggee): Failure | undefined {
  const { failure, history } = session.run;
  if (!failure) return undefined;
  const { kind, message, line, actions } = failure;
  return {
    kind,
    message,
    file: sources.pathOfName(failure.file),
    line,
    actions: actions.slice(0, MOST_FAILURE_ACTIONS).map((action) => history.idOf(action)),
  };
}

export function moveView({ goroutines, widening }: Pick<history.Plan, 'goroutines' | 'widening'>): Move {
  const moves = goroutines
    .map(({ id, from, to }) => ({ id, moved: Math.abs(to - from), first: Math.min(from, to) }))
    .filter(({ moved }) => moved > 0);
  return {
    moved: moves.reduce((sum, { moved }) => sum + moved, 0),
    widened: widening !== undefined,
    goroutines: moves,
    explanation: widening?.explanation,
  };
}

/** A very long chain loses its middle. */
export function chainView(debuggee: Debuggee, chain: readonly history.Link[]): Link[] {
  const skipped = Math.max(0, chain.length - 2 * MOST_LINKS_AT_EACH_END);
  const kept = chain.toSpliced(MOST_LINKS_AT_EACH_END, skipped);
  return kept.map(({ action, reason }, index) => ({
    action: actionView(debuggee, action),
    reason:
      skipped > 0 && index === MOST_LINKS_AT_EACH_END
        ? `follows by way of ${countOf(skipped, 'more action')}`
        : reason,
  }));
}

function messageText({ history }: Run, { channel, value }: history.Message): string {
  return valueText(history, placeOf(channel.element, value));
}
