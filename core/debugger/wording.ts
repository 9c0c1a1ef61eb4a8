import type { Program, Site } from '../machine/program';

/** `1 action`, `12,000 actions`. */
export function count(number: number, noun: string): string {
  const digits = String(number).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${number === 1 ? '' : 's'}`;
}

/** The first few of a list, and how many more there are. */
export function someOf(items: readonly string[], most: number, total = items.length): string {
  const shown = items.slice(0, most);
  return shown.join(', ') + (total > shown.length ? ` and ${total - shown.length} more` : '');
}

/** `line 12` in a program of one file, and otherwise `pool.go:12`. */
export function lineText({ library }: Program, { file, line }: Site): string {
  return library === 'builtin' ? `line ${line}` : `${baseName(file.name)}:${line}`;
}

/** A trace may come from a system with the other kind of path. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** From `golang.org/x/sync/errgroup.(*Group).Go` to `errgroup.(*Group).Go`, also in type arguments. */
export function withoutFolders(name: string): string {
  return name.replace(/[\w.~%-]+\//g, '');
}

/** VS Code turns `[text](command:…)` in a notification or a prompt into a link, and a program's text can reach one. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** A test's message may take many lines. Those of testify start with a place, which the stop shows anyway. */
export function inOneLine(message: string): string {
  return message
    .replace(/\n\s*Error Trace:.*?\n\s*Error:|\n\s*Test:\s+\S+/gs, '')
    .replace(/\s+/g, ' ')
    .trim();
}
