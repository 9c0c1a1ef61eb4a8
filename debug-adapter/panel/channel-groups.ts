// Real programs make thousands of channels at a few places. This puts first the ones that a reader needs.
import type { Run } from '../../core/debugger/run';
import type { Session } from '../../core/debugger/session';
import { baseName } from '../../core/debugger/wording';
import type { Channel } from '../../core/machine/channel';
import { pendingWait } from '../../core/machine/waits';
import type { CustomArguments } from '../arguments';
import type { ChannelGroup, ResponseOf } from '../protocol';
import { channelView, userChannels } from '../views';

const MOST_UNFOLDED = 50;
const MOST_IDLE_NAMES = 20;
const MOST_ACTIONS_SEARCHED = 200;

/** Up to this many from one place are each shown, as `a, b := make(…), make(…)` in a helper is. */
const MOST_KEPT_APART = 2;

/** In the `unfolded` of a request, this stands for the idle channels. */
const IDLE = 'idle';

const reasons: ChannelGroup['reason'][] = ['failure', 'blocked', 'busy', 'idle'];

interface Ranked {
  channel: Channel;
  place: number;
  rank: number;
  messages: number;
}

export function channelGroups(
  session: Session,
  { unfolded = [], start, count }: CustomArguments<'revgo/channelGroups'>,
): ResponseOf<'revgo/channelGroups'> {
  const byMaker = new Map<string, Ranked[]>();
  for (const ranked of rankedChannels(session)) {
    const maker = makerOf(ranked.channel);
    if (byMaker.has(maker)) byMaker.get(maker)?.push(ranked);
    else byMaker.set(maker, [ranked]);
  }
  const groups = [...byMaker]
    .flatMap(([key, members]) =>
      members.length > MOST_KEPT_APART || members[0].channel.madeByLibrary
        ? [{ key, members: members.sort(compare) }]
        : members.map((one) => ({ key: `${key} ${one.place}`, members: [one] })),
    )
    .sort((first, second) => compare(first.members[0], second.members[0]));
  const idle = groups.filter(({ members }) => reasons[members[0].rank] === 'idle');
  const listed = unfolded.includes(IDLE) ? groups : groups.slice(0, groups.length - idle.length);
  return {
    total: listed.length,
    groups: listed.slice(start, start + count).map(({ key, members }) => ({
      key,
      madeBy: madeBy(members[0].channel),
      reason: reasons[members[0].rank],
      total: members.length,
      channels: members
        .slice(0, unfolded.includes(key) ? MOST_UNFOLDED : shownWhenFolded(members[0]))
        .map(({ channel, place }) => ({ ...channelView(session, channel), place })),
    })),
    idle: {
      total: idle.reduce((sum, { members }) => sum + members.length, 0),
      names: idle.slice(0, MOST_IDLE_NAMES).map(({ members: [{ channel }, ...others] }) => {
        const name = (channel.madeByLibrary && others.length > 0 ? '' : channel.name) || madeBy(channel);
        return others.length > 0 ? `${name} ×${others.length + 1}` : name;
      }),
    },
  };
}

/** A timer's or a context's channel is worth a look only if it holds someone up. */
function shownWhenFolded({ channel, rank }: Ranked): number {
  return channel.madeByLibrary && !channel.conduit && reasons[rank] === 'busy' ? 0 : 1;
}

function rankedChannels(session: Session): Ranked[] {
  const { history } = session.run;
  const failing = channelsOfFailure(session.run);
  const waiters = session.waiters();
  return userChannels(session).map((channel, place) => {
    const messages =
      history.messageCount(channel, 'replay') +
      history.messageCount(channel, 'queued') +
      history.messageCount(channel, 'received');
    const isBlocked = waiters.on(channel, true).length + waiters.on(channel, false).length > 0;
    const reason = failing.has(channel) ? 'failure' : isBlocked ? 'blocked' : messages > 0 ? 'busy' : 'idle';
    return { channel, place, rank: reasons.indexOf(reason), messages };
  });
}

function compare(first: Ranked, second: Ranked): number {
  return (
    first.rank - second.rank ||
    Number(first.channel.madeByLibrary) - Number(second.channel.madeByLibrary) ||
    second.messages - first.messages ||
    first.place - second.place
  );
}

function makerOf(channel: Channel): string {
  const { site, madeByLibrary, conduit } = channel;
  return madeByLibrary && !conduit ? madeBy(channel) : `${site?.id} ${channel.name}`;
}

function madeBy({ name, site, madeByLibrary, conduit }: Channel): string {
  if (!madeByLibrary || conduit) return `${baseName(site?.file.name ?? '')}:${site?.line}`;
  return name.startsWith('time.') ? 'timers' : name.startsWith('context.') ? 'contexts' : name;
}

/** Kept, since what a stuck goroutine waits on can be asked only at the tip. */
const knownFailures = new WeakMap<object, Set<Channel>>();

/** Those that the stuck goroutines wait on, or else the last that each failing goroutine used. */
function channelsOfFailure(run: Run): Set<Channel> {
  const { failure, history, journal, machine } = run;
  const known = failure && knownFailures.get(failure);
  if (!failure || known) return known ?? new Set();
  const found = new Set<Channel>();
  for (const id of history.atTip ? failure.goroutines : []) {
    for (const { channel } of pendingWait(machine, run.goroutine(id))?.cases ?? [])
      if (channel) found.add(channel);
  }
  for (const action of found.size === 0 ? failure.actions : []) {
    const last = history.indexOf(action);
    for (let index = last; index >= Math.max(0, last - MOST_ACTIONS_SEARCHED); index--) {
      const channel = history.messageOf(
        history.actionAt(journal.goroutine(action), index) as number,
      )?.channel;
      if (!channel || channel.madeByLibrary) continue;
      found.add(channel);
      break;
    }
  }
  if (history.atTip) knownFailures.set(failure, found);
  return found;
}
