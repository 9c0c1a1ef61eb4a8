import type { ActionId, ArgumentsOf, Message, Part } from '../../debug-adapter/protocol';
import { nameGoroutines } from '../queries';
import type { MenuTarget } from '../view-messages';
import { describeGoroutine, explanations, parseActionId } from '../wording';
import { colourOf, Name } from './controls';
import { ask } from './host';
import type { Option } from './list-box';

export const partNames: Record<Part, string> = { replay: 'undone', queued: 'queued', received: 'received' };

export async function loadMessages(
  request: ArgumentsOf<'revgo/messages'>,
  open: (send: ActionId) => void,
): Promise<{ total: number; items: Option[] }> {
  const { total, messages } = await ask('revgo/messages', { ...request, labels: true });
  const name = await nameGoroutines(ask, messages.map(senderOf));
  const items = messages.map((message) => ({
    ...optionOf(message, request.part, name(senderOf(message))),
    open: () => open(message.send),
  }));
  return { total, items };
}

function senderOf({ send }: Message): number {
  return parseActionId(send).goroutine;
}

function optionOf(message: Message, part: Part, sender: string): Option {
  const { key, value, label = value, send, receive } = message;
  const targets: Record<Part, MenuTarget> = {
    replay: { revgoUndone: send },
    queued: { revgoSend: send, revgoUndone: receive },
    received: { revgoSend: send, revgoReceive: receive },
  };
  return {
    subject: { action: send, done: part !== 'replay', name: `send ${label} (${key})` },
    actions: receive ? [send, receive] : [send],
    target: targets[part],
    label: `${value}, key ${key}, sent by ${describeGoroutine(senderOf(message), sender)}`,
    class: `message ${colourOf(senderOf(message))}`,
    content: (
      <>
        <span class="value clipped">{label.replace(/^struct ?\{\}\{\}$/, '{}')}</span>
        <small class="key clipped" title={explanations.key}>
          {key}
        </small>{' '}
        <small class="sender clipped">
          <Name text={sender} />
        </small>
      </>
    ),
  };
}
