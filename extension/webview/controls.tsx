import type { ComponentChildren, JSX } from 'preact';
import type { MenuTarget } from '../view-messages';
import { isTimer } from '../wording';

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

/** A goroutine's label. Without room it loses its middle, since `TestX.func1` and `TestX.func2` differ at the end. */
export function Name({ text }: { text: string }): JSX.Element {
  const [, number = '', head, tail = ''] = /^(\d+ )?(.*?)(\.\w{1,12}(?: ×.*)?| ×.*)?$/s.exec(
    text,
  ) as RegExpExecArray;
  return (
    <span class="goroutine-name" title={text}>
      {number}
      <span class="clipped">{head}</span>
      {tail}
    </span>
  );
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
