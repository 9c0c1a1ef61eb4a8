// A file in Go notation, cut where the parser starts afresh: before each function.
import type { Package } from '../entities';
import { isRegionBoundary } from '../parser/scanner';
import type { Span } from '../source-file';
import type { Declaration } from '../syntax-tree';
import { walk } from '../walk';
import { isBroken } from './occurrences';
import { summarizeChannels, type ChannelSummary } from './silent-channels';
import { firstFrom } from './spans';
import { sourceOf, treeOf } from './only-file';

/** A declaration without its function body: all that other declarations can depend on. */
export interface Outline {
  text: string;
  kind: 'import' | 'var' | 'function' | 'other';
  /** The words that it can give a meaning to. For a method, its name and its receiver's type. */
  names: string[];
  /** Code that mentions none of these cannot tell whether it is there. */
  keys: string[];
  words: Set<string>;
}

/** A function and what follows it up to the next, or what precedes the first. */
export class Section {
  outlines: Outline[] = [];
  /** The function's body, counted from `start`. */
  body: Span | undefined;
  /** The keys of its outlines. */
  keys: string[] = [];
  usedImports = new Set<string>();
  channels: ChannelSummary[] = [];
  hasProblem = true;
  /** It declares a generic function or type, or a method of one. */
  isGeneric = false;
  readonly blanked: string;
  private allWords: Set<string> | undefined;

  constructor(
    public start: number,
    readonly text: string,
  ) {
    this.blanked = blank(text);
  }

  get end(): number {
    return this.start + this.text.length;
  }

  /** Words in comments and strings count too, which does no harm. */
  get words(): Set<string> {
    return (this.allWords ??= wordsOf(this.text));
  }

  move(distance: number): void {
    this.start += distance;
    for (const summary of this.channels) summary.start += distance;
  }

  /** The text with a body that mentions nothing and never returns. Offsets and lines after it stay as they are. */
  outlined(): string {
    const { text, body } = this;
    const stub = '{for{}';
    if (!body || body.end - body.start < 4 * stub.length) return text;
    const inside = text.slice(body.start, body.end - 1);
    const filling = blank(inside);
    if (!filling.startsWith(' '.repeat(stub.length))) return text;
    return text.slice(0, body.start) + stub + filling.slice(stub.length) + text.slice(body.end - 1);
  }
}

/** White space with the same length and number of lines. */
function blank(text: string): string {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return ' '.repeat(text.length - lines) + '\n'.repeat(lines);
}

export function sectionStartsOf(pkg: Package): number[] {
  const [{ source: file, tree }] = pkg.files;
  return [
    0,
    ...tree.declarations
      .map(({ start }) => start)
      .filter((start) => start > 0 && isRegionBoundary(file.text, start)),
  ];
}

/** Notes what sections declare and use. They are in source order, and were analysed in full. */
export function study(pkg: Package, sections: Section[]): void {
  const { declarations } = treeOf(pkg);
  let next = 0;
  for (const section of sections) {
    while (declarations[next]?.start < section.start) next++;
    const from = next;
    while (declarations[next]?.start < section.end) next++;
    const own = declarations.slice(from, next);
    const body = own[0]?.kind === 'FunctionDeclaration' ? own[0].body : undefined;
    section.outlines = own.map((declaration) => outlineOf(sourceOf(pkg).text, declaration));
    section.keys = section.outlines.flatMap(({ keys }) => keys);
    section.body = body && { start: body.start - section.start, end: body.end - section.start };
    section.channels = summarizeChannels(pkg, own);
    section.hasProblem = own.some(isBroken);
    section.isGeneric = own.some(isGeneric);
    section.usedImports.clear();
  }
  pkg.facts.uses.forEach((entity, { start }) => {
    if (entity.kind === 'package') sectionAt(sections, start)?.usedImports.add(entity.name);
  });
}

export function sectionAt(sections: Section[], offset: number): Section | undefined {
  const section = sections[firstFrom(sections, offset + 1) - 1];
  return section && offset <= section.end ? section : undefined;
}

function isGeneric(declaration: Declaration): boolean {
  if (declaration.kind === 'BadDeclaration') return false;
  if (declaration.kind === 'GroupDeclaration')
    return declaration.specifications.some((each) => 'typeParameters' in each);
  let isInstantiated = false;
  if (declaration.receiver)
    walk(declaration.receiver, ({ kind }) => void (isInstantiated ||= kind.startsWith('Index')));
  return isInstantiated || declaration.typeParameters !== undefined;
}

function outlineOf(source: string, declaration: Declaration): Outline {
  const end = (declaration.kind === 'FunctionDeclaration' && declaration.body?.start) || declaration.end;
  const text = source.slice(declaration.start, end);
  const words = wordsOf(text);
  if (declaration.kind === 'BadDeclaration')
    return { text, words, kind: 'other', names: [...words], keys: [] };
  if (declaration.kind === 'FunctionDeclaration') {
    const { receiver, name } = declaration;
    const keys = receiver ? [...wordsOf(source.slice(receiver.type.start, receiver.type.end))] : [name.name];
    return { text, words, kind: 'function', names: [name.name, ...keys], keys };
  }
  const names = declaration.specifications.flatMap((specification) => {
    if (specification.kind === 'ValueSpecification') return specification.names.map(({ name }) => name);
    if (specification.kind === 'ImportSpecification') return [];
    // A method declared through an alias belongs to the type behind it.
    return specification.alias ? [...words] : [specification.name.name];
  });
  const { keyword } = declaration;
  return {
    text,
    words,
    kind: keyword === 'import' || keyword === 'var' ? keyword : 'other',
    names,
    keys: names,
  };
}

function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\p{L}_][\p{L}\p{Nd}_]*/gu));
}
