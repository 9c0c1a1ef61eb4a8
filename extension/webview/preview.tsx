// What would move. The action under the pointer is previewed, or else the selected one.
import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext, useEffect, useMemo, useState } from 'preact/hooks';
import type { Action, ActionId } from '../../debug-adapter/protocol';
import { previewMove } from '../queries';
import type { MenuTarget } from '../view-messages';
import { describeAction, describePreview, describePreviewDetails, parseActionId } from '../wording';
import type { Preview } from '../wording';
import { Icon } from './controls';
import { ask, listen, post, useLoad, useSnapshot } from './host';

const hoverMilliseconds = 120;

export interface PreviewSubject {
  action: ActionId;
  done: boolean;
  /** What to call it: `send 0 (k2.1)`. */
  name: string;
}

interface Previewed {
  subject: PreviewSubject;
  preview: Preview;
  moves(action: ActionId): boolean;
}

interface Previews {
  shown?: Previewed;
  selected?: PreviewSubject;
  hover(subject?: PreviewSubject): void;
  /** Keeps the subject's preview, and reveals its source line. */
  select(subject: PreviewSubject): void;
  /** What "Why Does This Have to Move?" needs, if one of these actions moves with the selected one. */
  whyTarget(actions: ActionId[]): MenuTarget;
}

const PreviewContext = createContext<Previews>(undefined as never);

export function usePreviews(): Previews {
  return useContext(PreviewContext);
}

export function subjectOf(action: Action): PreviewSubject {
  return { action: action.id, done: action.done, name: describeAction(action) };
}

export function PreviewProvider({ children }: { children: ComponentChildren }): JSX.Element {
  const { state } = useSnapshot();
  const [pointed, setPointed] = useState<PreviewSubject>();
  const [hovered, setHovered] = useState<PreviewSubject>();
  const [selected, setSelected] = useState<PreviewSubject>();
  const clear = (): void => [setPointed, setHovered, setSelected].forEach((set) => set(undefined));

  useEffect(() => {
    const timer = setTimeout(() => setHovered(pointed), hoverMilliseconds);
    return () => clearTimeout(timer);
  }, [pointed]);
  useEffect(clear, [state.done, state.recorded]);
  useEffect(() => listen('select', ({ action }) => setSelected(action && subjectOf(action))), []);
  useEffect(() => {
    // On the window, as a click on a mark or on a gap leaves the keyboard's focus on no list.
    const dismiss = ({ key }: KeyboardEvent): void => {
      if (key !== 'Escape') return;
      clear();
      post({ type: 'dismiss' });
    };
    window.addEventListener('keydown', dismiss);
    return () => window.removeEventListener('keydown', dismiss);
  }, []);

  const [ofHovered, ofSelected] = [usePreview(hovered), usePreview(selected)];
  const previews = useMemo(
    (): Previews => ({
      shown: ofHovered ?? ofSelected,
      selected,
      hover: setPointed,
      select(subject) {
        setSelected(subject);
        post({ type: 'reveal', action: subject.action });
      },
      whyTarget(actions) {
        const moved = actions.find((action) => action !== selected?.action && ofSelected?.moves(action));
        return moved ? { revgoMoved: moved, revgoSelected: selected?.action } : {};
      },
    }),
    [ofHovered, ofSelected, selected],
  );
  return (
    <PreviewContext.Provider value={previews}>
      <div class="recording">{children}</div>
    </PreviewContext.Provider>
  );
}

function usePreview(subject: PreviewSubject | undefined): Previewed | undefined {
  const running = useSnapshot().state.status === 'running';
  const { value } = useLoad(async () => {
    if (!subject || running) return undefined;
    const preview = await previewMove(ask, subject.action, subject.done);
    const runs = new Map(preview.move.goroutines.map((run) => [run.id, run]));
    const moves = (action: ActionId): boolean => {
      const { goroutine, index } = parseActionId(action);
      const run = runs.get(goroutine);
      return run !== undefined && index >= run.first && index < run.first + run.moved;
    };
    return { subject, preview, moves };
  }, [subject]);
  return value?.subject.action === subject?.action ? value : undefined;
}

export function PreviewLine(): JSX.Element {
  const { shown } = usePreviews();
  const { order } = useSnapshot().state;
  if (!shown) {
    return (
      <footer class="preview dim" role="status">
        <span class="clipped">
          Point at a message or an action to see what would move. Right-click it to roll back or replay.
        </span>
      </footer>
    );
  }
  const { subject, preview } = shown;
  const details = describePreviewDetails(preview, order);
  return (
    <footer class="preview" role="status" title={details}>
      <Icon name={preview.move.widened ? 'warning' : subject.done ? 'discard' : 'redo'} />
      <span class="clipped subject">
        {subject.done ? 'Rolling back' : 'Replaying'} {subject.name}
      </span>{' '}
      <strong>{describePreview(preview, subject.done)}</strong> <span class="clipped dim">{details}</span>
    </footer>
  );
}
