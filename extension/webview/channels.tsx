import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ActionId, Channel, ChannelGroup, Part, Waiters } from '../../debug-adapter/protocol';
import { nameGoroutines } from '../queries';
import { count, explanations, number } from '../wording';
import { classes, colourOf, Hint, Icon, IconButton, menu, Name } from './controls';
import { ask, runCommand, useLoad } from './host';
import { ListBox } from './list-box';
import { MessageDetails, MessageTable } from './message-details';
import { loadMessages, partNames } from './messages';
import { Pane } from './panes';
import { useList } from './scroller';
import type { ChannelFilter } from './timeline';

const groupsPerPage = 12;
const narrowType = /^(<-)?chan(<-)? (u?int\d*|bool|byte|rune|struct ?\{\})$/;

interface Filtering {
  filter?: ChannelFilter;
  setFilter(filter?: ChannelFilter): void;
}

interface Opening {
  openMessage(send: ActionId): void;
  openTable(channel: Channel): void;
}

export function Channels(filtering: Filtering): JSX.Element {
  const [unfolded, setUnfolded] = useState<string[]>([]);
  const [shown, setShown] = useState(groupsPerPage);
  const [message, openMessage] = useState<ActionId>();
  const [table, openTable] = useState<Channel>();
  const { value, error } = useLoad(
    () => ask('revgo/channelGroups', { unfolded, count: shown }),
    [unfolded, shown],
  );
  const fold = (key: string, text: string): JSX.Element => {
    const isOpen = unfolded.includes(key);
    const toggle = (): void =>
      setUnfolded(isOpen ? unfolded.filter((other) => other !== key) : [...unfolded, key]);
    return (
      <button class="row fold" aria-expanded={isOpen} title={text} onClick={toggle}>
        <Icon name={isOpen ? 'chevron-up' : 'chevron-right'} />
        <span class="clipped">{text}</span>
      </button>
    );
  };

  const content = (): JSX.Element => {
    if (message) return <MessageDetails send={message} close={() => openMessage(undefined)} />;
    if (table) return <MessageTable channel={table} open={openMessage} close={() => openTable(undefined)} />;
    if (!value || value.total + value.idle.total === 0)
      return <Hint>{error ?? 'No channel yet. Step or continue until one is made.'}</Hint>;
    const { total, groups, idle } = value;
    return (
      <div class="sheet">
        {groups.map(({ key, madeBy, reason, total, channels }) => (
          <Fragment key={key}>
            {channels.map((channel) => (
              <ChannelCard key={channel.id} {...{ channel, reason, openMessage, openTable }} {...filtering} />
            ))}
            {(total > 1 || channels.length === 0 || unfolded.includes(key)) &&
              fold(key, `${count(total, 'channel')} ${/:\d+$/.test(madeBy) ? 'made at' : 'of'} ${madeBy}`)}
          </Fragment>
        ))}
        {total > shown && (
          <button class="row fold" onClick={() => setShown(shown + groupsPerPage)}>
            <Icon name="ellipsis" /> Show more of the other {number(total - shown)}
          </button>
        )}
        {idle.total > 0 && fold('idle', `${number(idle.total)} idle: ${idle.names.join(', ')}`)}
      </div>
    );
  };
  return (
    <Pane
      name="Channels"
      content={value?.total === 0 ? (value.idle.total === 0 ? 'empty' : 'minor') : 'full'}
    >
      {content()}
    </Pane>
  );
}

type CardProperties = { channel: ChannelGroup['channels'][number] } & Pick<ChannelGroup, 'reason'>;

function ChannelCard(properties: CardProperties & Filtering & Opening): JSX.Element {
  const { channel, reason, filter, setFilter, openMessage, openTable } = properties;
  const { place } = channel;
  const { id, name, type, capacity, closed, queued, breakOn } = channel;
  const size =
    capacity === null
      ? 'unbounded'
      : capacity === 0
        ? 'unbuffered'
        : `${number(queued)} of ${number(capacity)}`;
  const hasWaiters = channel.blockedSenders.total + channel.blockedReceivers.total > 0;
  const filtered = filter?.id === id;
  return (
    <div class="channel" role="group" aria-label={`Channel ${name}`}>
      <div class="heading" {...menu({ revgoChannel: place })}>
        <span class="name clipped" title={name}>
          {name}
        </span>
        <span class="clipped dim" title={type}>
          {type}
        </span>
        <span class="badge">{size}</span>
        {closed && <span class="badge closed">closed</span>}
        {reason === 'failure' && (
          <span
            class="failing"
            role="img"
            aria-label="In the failure"
            title="The failure waits on this channel, or used it last"
          >
            <Icon name="error" />
          </span>
        )}
        <span class="spacer" />
        <IconButton icon="table" label="Show the Messages as a Table" onClick={() => openTable(channel)} />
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
      {channel.replay > 0 && <Messages channel={channel} part="replay" open={openMessage} />}
      {capacity === 0 && hasWaiters && (
        <div class="handover">
          <Blocked waiters={channel.blockedReceivers} verb="receive" />
          <Blocked waiters={channel.blockedSenders} verb="send" />
        </div>
      )}
      {capacity !== 0 && (queued > 0 || hasWaiters || !closed) && (
        <Messages channel={channel} part="queued" open={openMessage} />
      )}
      {channel.received > 0 && <Messages channel={channel} part="received" open={openMessage} />}
    </div>
  );
}

function Messages({
  channel,
  part,
  open,
}: {
  channel: Channel;
  part: Part;
  open(send: ActionId): void;
}): JSX.Element {
  const narrow = narrowType.test(channel.type);
  const width = narrow ? 84 : 164;
  const list = useList(
    'across',
    width,
    async (page) =>
      channel[part] === 0
        ? { total: 0, items: [] }
        : loadMessages({ channel: channel.id, part, ...page }, open),
    [channel.id, channel[part]],
  );
  const isQueue = part === 'queued';
  // A bounded queue is as long as its capacity, so that its free slots show.
  const maxWidth = isQueue && channel.capacity !== null ? channel.capacity * width : undefined;
  return (
    <div class={classes('part', part, narrow && 'narrow')} style={{ '--slot': `${width}px` }}>
      <span class="label" title={explanations[part]}>
        {partNames[part]} <span class="amount">{number(channel[part])}</span>
      </span>
      {isQueue && <Blocked waiters={channel.blockedReceivers} verb="receive" />}
      <div class={classes('track', isQueue && channel.closed && 'closed')} style={{ maxWidth }}>
        <ListBox label={`${part} messages of ${channel.name}`} list={list} followEnd={part === 'received'} />
      </div>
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
    <span class={classes('waiters', colourOf(goroutines[0]))} role="img" title={label} aria-label={label}>
      <Icon name="debug-pause" />
      <span class="who">
        <Name text={name(goroutines[0])} />
        <small>
          {total > 1 ? `+${number(total - 1)} wait` : 'waits'} to {verb}
        </small>
      </span>
    </span>
  );
}
