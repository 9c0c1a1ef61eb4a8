import type { JSX } from 'preact';
import type { Channel, Message, Part, Waiters } from '../../debug-adapter/protocol';
import { nameGoroutines } from '../queries';
import type { MenuTarget } from '../view-messages';
import { describeGoroutine, number, parseActionId } from '../wording';
import { classes, colourOf, Hint, Icon, IconButton, menu } from './controls';
import { ask, runCommand, useFollow, useLoad } from './host';
import { ListBox, type Option } from './list-box';
import { Scroller, useList } from './scroller';
import type { ChannelFilter } from './timeline';

const channelHeight = 152;
const narrowType = /^(<-)?chan(<-)? (u?int\d*|bool|byte|rune|struct ?\{\})$/;

interface Filtering {
  filter?: ChannelFilter;
  setFilter(filter?: ChannelFilter): void;
}

export function Channels(filtering: Filtering): JSX.Element {
  const list = useList(
    'down',
    channelHeight,
    async (page) => {
      const { total, channels } = await ask('revgo/channels', page);
      return { total, items: channels };
    },
    [],
  );
  useFollow(
    list.end > 0,
    ({ channel }) => channel !== undefined && list.scrollToMatch(({ id }) => id - channel),
  );
  if (!list.total) return <Hint>{list.error ?? 'No channel yet. Step or continue until one is made.'}</Hint>;
  return (
    <Scroller scrolling={list}>
      {list.rows.map(({ index, item }) => (
        <div key={index} style={{ height: channelHeight }}>
          {item && <ChannelCard channel={item} place={index} {...filtering} />}
        </div>
      ))}
    </Scroller>
  );
}

function ChannelCard(properties: { channel: Channel; place: number } & Filtering): JSX.Element {
  const { channel, place, filter, setFilter } = properties;
  const { id, name, type, capacity, closed, queued, breakOn } = channel;
  const size =
    capacity === null
      ? 'unbounded'
      : capacity === 0
        ? 'unbuffered'
        : `${number(queued)} of ${number(capacity)}`;
  const filtered = filter?.id === id;
  return (
    <div class="channel" role="group" aria-label={`Channel ${name}`}>
      <div class="heading" {...menu({ revgoChannel: place })}>
        <span class="name clipped">{name}</span>
        <span class="clipped dim">{type}</span>
        <span class="badge">{size}</span>
        {closed && <span class="badge closed">closed</span>}
        <span class="spacer" />
        <IconButton
          icon={breakOn.length > 0 ? 'debug-breakpoint' : 'debug-breakpoint-unverified'}
          label={breakOn.length > 0 ? `Breaks on each ${breakOn.join(' and ')}` : 'Break on This Channel'}
          onClick={() => runCommand('setChannelBreakpoints', { revgoChannel: place })}
        />
        <IconButton
          icon={filtered ? 'filter-filled' : 'filter'}
          label="Show Only This Channel in the Timeline"
          pressed={filtered}
          onClick={() => setFilter(filtered ? undefined : { id, name })}
        />
      </div>
      <Messages channel={channel} part="replay" />
      <Messages channel={channel} part="queued" />
      <Messages channel={channel} part="received" />
    </div>
  );
}

function Messages({ channel, part }: { channel: Channel; part: Part }): JSX.Element {
  const narrow = narrowType.test(channel.type);
  const width = narrow ? 84 : 140;
  const list = useList(
    'across',
    width,
    async (page) => {
      if (channel[part] === 0) return { total: 0, items: [] };
      const { total, messages } = await ask('revgo/messages', { channel: channel.id, part, ...page });
      const name = await nameGoroutines(ask, messages.map(senderOf));
      return { total, items: messages.map((message) => optionOf(message, part, name(senderOf(message)))) };
    },
    [channel.id, channel[part]],
  );
  const isQueue = part === 'queued';
  // A bounded queue is as long as its capacity, so that its free slots show.
  const maxWidth = isQueue && channel.capacity !== null ? channel.capacity * width : undefined;
  return (
    <div class={classes('part', part, narrow && 'narrow')} style={{ '--slot': `${width}px` }}>
      <span class="label">
        {part} <span class="amount">{number(channel[part])}</span>
      </span>
      {isQueue && <Blocked waiters={channel.blockedReceivers} verb="receive" />}
      {isQueue && channel.capacity === 0 ? (
        <span class="handover clipped dim">no buffer</span>
      ) : (
        <div class={classes('track', isQueue && channel.closed && 'closed')} style={{ maxWidth }}>
          <ListBox
            label={`${part} messages of ${channel.name}`}
            list={list}
            followEnd={part === 'received'}
          />
        </div>
      )}
      {isQueue && <Blocked waiters={channel.blockedSenders} verb="send" />}
    </div>
  );
}

function Blocked({ waiters, verb }: { waiters: Waiters; verb: string }): JSX.Element | null {
  const { total, goroutines } = waiters;
  const { value: name = String } = useLoad(() => nameGoroutines(ask, goroutines), [goroutines]);
  if (total === 0) return null;
  const unlisted = total - goroutines.length;
  const names =
    goroutines.map((id) => name(id)).join(', ') + (unlisted > 0 ? ` and ${number(unlisted)} more` : '');
  const label = `Blocked on ${verb}: ${names}`;
  return (
    <span class={classes('blocked', colourOf(goroutines[0]))} role="img" title={label} aria-label={label}>
      <Icon name="debug-pause" />
      <span class="clipped">
        {name(goroutines[0])}
        {total > 1 && ` +${number(total - 1)}`}
        <small>waits to {verb}</small>
      </span>
    </span>
  );
}

function senderOf({ send }: Message): number {
  return parseActionId(send).goroutine;
}

function optionOf(message: Message, part: Part, sender: string): Option {
  const { key, value, send, receive } = message;
  const targets: Record<Part, MenuTarget> = {
    replay: { revgoUndone: send },
    queued: { revgoSend: send, revgoUndone: receive },
    received: { revgoSend: send, revgoReceive: receive },
  };
  return {
    subject: { action: send, done: part !== 'replay', name: `send ${value} (${key})` },
    actions: receive ? [send, receive] : [send],
    target: targets[part],
    label: `${value}, key ${key}, sent by ${describeGoroutine(senderOf(message), sender)}`,
    class: `message ${colourOf(senderOf(message))}`,
    content: (
      <>
        <span class="value clipped">{value}</span>
        <small class="key clipped">{key}</small> <small class="sender clipped">{sender}</small>
      </>
    ),
  };
}
