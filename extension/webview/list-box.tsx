import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import type { ActionId } from '../../debug-adapter/protocol';
import type { MenuTarget } from '../view-messages';
import { classes, menu } from './controls';
import { usePreviews, type PreviewSubject } from './preview';
import { Scroller, type List } from './scroller';

/** A message or a line of output. */
export interface Option {
  subject: PreviewSubject;
  /** It is highlighted when any of these would move. */
  actions: ActionId[];
  target: MenuTarget;
  label: string;
  class: string;
  content: ComponentChildren;
  /** Shows it in full, on a double click or the space bar. */
  open?(): void;
}

interface Properties {
  label: string;
  list: List<Option>;
  /** Keeps the newest item in view as the list grows and shrinks. */
  followEnd?: boolean;
}

/** Options that can be previewed, revealed and moved, by pointer or by keyboard. */
export function ListBox({ label, list, followEnd }: Properties): JSX.Element {
  const { shown, selected, hover, select, whyTarget } = usePreviews();
  const total = list.total ?? 0;
  const id = useId();
  // Only the keyboard has a cursor. Its menu opens on the list, which must then stand for that option.
  const [cursor, setCursor] = useState<number>();
  const current = list.rows.find(({ index }) => index === cursor)?.item;
  const targetOf = ({ target, actions }: Option): MenuTarget => ({ ...target, ...whyTarget(actions) });

  useEffect(() => void (followEnd && list.scrollTo(total - 1)), [total, list.fitting]);
  useEffect(() => void (current && hover(current.subject)), [current?.subject.action]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const from = cursor ?? list.first;
    const [back, forward] = list.axis === 'across' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    const destinations: Record<string, number | undefined> = {
      [back]: from - 1,
      [forward]: from + 1,
      PageUp: from - list.fitting,
      PageDown: from + list.fitting,
      Home: 0,
      End: total - 1,
    };
    const destination = destinations[event.key];
    if (event.key === 'Enter' && current) select(current.subject);
    if (event.key === ' ' && current?.open) {
      event.preventDefault();
      current.open();
    }
    if (destination === undefined) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(total - 1, destination));
    setCursor(index);
    list.scrollTo(index);
  };

  return (
    <Scroller
      scrolling={list}
      role="listbox"
      aria-label={label}
      aria-orientation={list.axis === 'across' ? 'horizontal' : 'vertical'}
      aria-activedescendant={current && `${id}-${cursor}`}
      tabIndex={total > 0 ? 0 : -1}
      onKeyDown={onKeyDown}
      onFocus={({ currentTarget }) =>
        currentTarget.matches(':focus-visible') && setCursor(cursor ?? list.first)
      }
      onPointerDown={() => setCursor(undefined)}
      onBlur={() => hover()}
      {...menu(current && targetOf(current))}
    >
      {list.rows.map(({ index, item }) =>
        item ? (
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            title={item.open ? `${item.label}\nDouble-click to open it` : item.label}
            aria-label={item.label}
            aria-posinset={index + 1}
            aria-setsize={total}
            aria-selected={item.subject.action === selected?.action}
            class={classes(
              'option',
              item.class,
              index === cursor && 'cursor',
              item.actions.some((action) => shown?.moves(action)) && 'moves',
            )}
            onPointerEnter={() => hover(item.subject)}
            onPointerLeave={() => hover()}
            onClick={() => select(item.subject)}
            onDblClick={item.open}
            {...menu(targetOf(item))}
          >
            {item.content}
          </div>
        ) : (
          <div key={index} class="option" />
        ),
      )}
    </Scroller>
  );
}
