import { InvalidArgumentError } from 'commander';
import { ignorables, type Ignorable } from '../core/explore/finding';

export function integer(text: string): number {
  if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of at most 15 digits.');
}

export function positiveInteger(text: string): number {
  if (integer(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be 1 or more.');
}

export function positiveNumber(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

export function ignoreList(text: string, earlier: Ignorable[] = []): Ignorable[] {
  const kinds = text.split(',') as Ignorable[];
  if (kinds.every((kind) => ignorables.includes(kind))) return [...earlier, ...kinds];
  throw new InvalidArgumentError(`It must be one of ${ignorables.join(', ')}.`);
}

export function libraryName(text: string): 'builtin' | 'go' {
  if (text === 'builtin' || text === 'go') return text;
  throw new InvalidArgumentError('It must be builtin or go.');
}

export function environmentEntry(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const split = text.indexOf('=');
  if (split > 0) return { ...earlier, [text.slice(0, split)]: text.slice(split + 1) };
  throw new InvalidArgumentError('It must have the form NAME=VALUE.');
}
