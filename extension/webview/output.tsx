import type { JSX } from 'preact';
import type { OutputLine } from '../../debug-adapter/protocol';
import { parseActionId } from '../wording';
import { colourOf, Hint } from './controls';
import { ask } from './host';
import { ListBox, type Option } from './list-box';
import { Pane } from './panes';
import { useList } from './scroller';

const lineHeight = 20;
const longestLine = 1000;

export function Output(): JSX.Element {
  const list = useList(
    'down',
    lineHeight,
    async (page) => {
      const { total, lines } = await ask('revgo/output', page);
      return { total, items: lines.map(optionOf) };
    },
    [],
  );
  const hint = <Hint>{list.error ?? 'Nothing is printed at this point of the run.'}</Hint>;
  return (
    <Pane name="Output" content={list.total === 0 ? 'empty' : 'full'}>
      {list.total ? <ListBox label="Printed lines" list={list} followEnd /> : hint}
    </Pane>
  );
}

function optionOf({ text, action }: OutputLine): Option {
  const shortened = text.slice(0, longestLine);
  return {
    subject: { action, done: true, name: 'this print' },
    actions: [action],
    target: { revgoPrint: action },
    label: shortened,
    class: `line clipped ${colourOf(parseActionId(action).goroutine)}`,
    content: shortened,
  };
}
