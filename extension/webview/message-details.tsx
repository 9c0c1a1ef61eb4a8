// The two closer looks at a channel: one message's whole value, and all its messages as a table that can be filtered.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ActionId, Channel, Part, ValueTree } from '../../debug-adapter/protocol';
import { describeGoroutine, describeLine, number } from '../wording';
import { Hint, Icon, IconButton } from './controls';
import { ask, useLoad, useSnapshot } from './host';
import { ListBox } from './list-box';
import { loadMessages, partNames } from './messages';
import { useList } from './scroller';

const rowHeight = 20;
const typingMilliseconds = 250;

export function MessageDetails({ send, close }: { send: ActionId; close(): void }): JSX.Element {
  const { state } = useSnapshot();
  const { value, error } = useLoad(() => ask('revgo/message', { send }), [send]);
  return (
    <div class="details" role="region" aria-label="Message">
      <div class="bar">
        <IconButton icon="arrow-left" label="Back" onClick={close} />
        {value && (
          <span class="clipped">
            As sent by {describeGoroutine(value.send.goroutine)} at {describeLine(value.send, state)}
          </span>
        )}
      </div>
      {error && <Hint>{error}</Hint>}
      <div class="sheet">
        {value?.now !== undefined && (
          <p class="changed" role="note">
            <Icon name="warning" /> Changed since it was sent. It is now <code>{value.now}</code>
          </p>
        )}
        {value && <Tree node={value.sent} depth={0} />}
      </div>
    </div>
  );
}

function Tree({ node: { name, text, parts }, depth }: { node: ValueTree; depth: number }): JSX.Element {
  const line = (
    <>
      <span class="dim">{name}</span> {text}
    </>
  );
  if (parts.length === 0)
    return (
      <div class="leaf clipped" title={text}>
        {line}
      </div>
    );
  return (
    <details class="tree" open={depth < 2}>
      <summary class="clipped">{line}</summary>
      {parts.map((part, index) => (
        <Tree key={index} node={part} depth={depth + 1} />
      ))}
    </details>
  );
}

interface TableProperties {
  channel: Channel;
  open(send: ActionId): void;
  close(): void;
}

export function MessageTable({ channel, open, close }: TableProperties): JSX.Element {
  const parts: Part[] = ['received', 'queued', 'replay'];
  const [part, setPart] = useState(() => parts.toSorted((one, other) => channel[other] - channel[one])[0]);
  const [typed, setTyped] = useState('');
  const [where, setWhere] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setWhere(typed.trim()), typingMilliseconds);
    return () => clearTimeout(timer);
  }, [typed]);
  const list = useList(
    'down',
    rowHeight,
    (page) => loadMessages({ channel: channel.id, part, where: where || undefined, ...page }, open),
    [channel.id, part, where],
  );
  return (
    <div class="details table" role="region" aria-label={`Messages of ${channel.name}`}>
      <div class="bar">
        <IconButton icon="arrow-left" label="Back" onClick={close} />
        <span class="name clipped">{channel.name}</span>
        <select
          aria-label="Which messages"
          value={part}
          onChange={({ currentTarget }) => setPart(currentTarget.value as Part)}
        >
          {parts.map((one) => (
            <option key={one} value={one}>
              {partNames[one]}
            </option>
          ))}
        </select>
        <input
          aria-label="Show only the messages v for which this Go expression is true"
          placeholder="Filter in Go: v.Err != nil"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <span class="amount dim">{list.total !== undefined && number(list.total)}</span>
      </div>
      {list.error ? <Hint>{list.error}</Hint> : <ListBox label={`Table of ${channel.name}`} list={list} />}
    </div>
  );
}
