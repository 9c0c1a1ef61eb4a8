import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { MenuTarget } from '../view-messages';
import { isTimer } from '../wording';
import { loadLayout, saveLayout } from './host';

interface PaneProperties {
  name: string;
  tools?: ComponentChildren;
  /** It stays folded until it has something to show, or the user opens it. */
  isEmpty?: boolean;
  children: ComponentChildren;
}

/** A titled part of the view, which folds away to make room for the others. */
export function Pane({ name, tools, isEmpty, children }: PaneProperties): JSX.Element {
  const collapsed = (): string[] => loadLayout()?.collapsed ?? [];
  const [chosen, setOpen] = useState(() => (collapsed().includes(name) ? false : undefined));
  const open = chosen ?? !isEmpty;
  const toggle = (): void => {
    saveLayout({ collapsed: open ? [...collapsed(), name] : collapsed().filter((other) => other !== name) });
    setOpen(!open);
  };
  return (
    <section class={classes('pane', name.toLowerCase(), !open && 'collapsed')} aria-label={name}>
      <header>
        <button class="title" aria-expanded={open} onClick={toggle}>
          <Icon name={open ? 'chevron-down' : 'chevron-right'} />
          {name}
        </button>
        {open && tools}
      </header>
      {open && children}
    </section>
  );
}

interface ButtonProperties {
  icon: string;
  label: string;
  /** Shown on hover. */
  explanation?: string;
  pressed?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, pressed, onClick }: ButtonProperties): JSX.Element {
  return (
    <button class="icon-button" title={label} aria-label={label} aria-pressed={pressed} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

export function TextButton({ icon, label, explanation, onClick }: ButtonProperties): JSX.Element {
  return (
    <button class="text-button" title={explanation} onClick={onClick}>
      <Icon name={icon} />
      {label}
    </button>
  );
}

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

export function Hint({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="hint">{children}</p>;
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/** The class that gives an element its goroutine's colour. */
export function colourOf(goroutine: number): string {
  return isTimer(goroutine) ? 'colour-timer' : `colour-${goroutine % 7}`;
}

/** The attribute from which VS Code builds an element's context menu. */
export function menu(target: MenuTarget | undefined): { 'data-vscode-context'?: string } {
  return { 'data-vscode-context': target && JSON.stringify(target) };
}
