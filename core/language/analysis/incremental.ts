// Diagnostics after an edit, without checking the whole file. What the edit cannot affect, and had no problem
// before, is blanked out; the rest is analysed as usual, and has just the problems that the whole file has.
import type { Diagnostic } from '../diagnostic';
import type { Package } from '../entities';
import { sourceLimits } from '../limits';
import { notationOf, scanRegion } from '../parser/scanner';
import { SourceFile } from '../source-file';
import { importPathOf, importsOf } from './occurrences';
import { Section, sectionAt, sectionStartsOf, study, type Outline } from './sections';
import { diagnosticsWithWarnings } from './warnings';
import { sourceOf } from './only-file';

export class IncrementalChecker {
  /** Those of the last text, if the next can build on them. */
  private sections: Section[] | undefined;

  constructor(private readonly analyze: (text: string) => Package) {}

  /** `analyzeWhole` is called if the edit may affect everything. */
  diagnose(text: string, analyzeWhole: () => Package): Diagnostic[] {
    const previous = this.sections;
    this.sections = undefined;
    const canBuildOn = previous && text.length <= sourceLimits.size && notationOf(text) === 'go';
    return (canBuildOn && this.diagnoseEdit(text, previous)) || this.diagnoseWhole(analyzeWhole());
  }

  private diagnoseWhole(pkg: Package): Diagnostic[] {
    if (!canBeCutUp(pkg)) return diagnosticsWithWarnings(pkg);
    const sections = sectionStartsOf(pkg).map(
      (start, at, all) => new Section(start, sourceOf(pkg).text.slice(start, all[at + 1])),
    );
    study(pkg, sections);
    return this.conclude(pkg, sections);
  }

  private diagnoseEdit(text: string, previous: Section[]): Diagnostic[] | undefined {
    const { sections, added, removed } = cutAgain(text, previous);
    const suspects = sections.filter(({ hasProblem }) => hasProblem);
    const checked = new Set([sections[0], ...suspects]);
    let pkg = this.analyzePart(sections, checked);
    if (!pkg) return undefined;

    const changed = changedOutlines(outlinesOf(removed), outlinesOf(added));
    if (changed.some(({ kind }) => kind === 'import')) return undefined;
    const { size } = checked;
    const affected = new Set([...suspects, ...dependentsOf(changed, sections)]);
    const cycles = possibleInitializationCycles(sections);
    for (const section of affected) checked.add(section);
    if (cycles.some((section) => affected.has(section))) for (const section of cycles) checked.add(section);
    // Generic functions can instantiate each other without end, which only all their bodies together show.
    const generics = sections.filter(({ isGeneric }) => isGeneric);
    if (generics.some((section) => affected.has(section)))
      for (const section of generics) checked.add(section);
    if (checked.size > size) pkg = this.analyzePart(sections, checked);
    if (!pkg) return undefined;

    // The blanked code may be what uses an import.
    const isUsed = (start: number): boolean => {
      const specification = importsOf(pkg).find((other) => other.start === start)!;
      const name =
        specification.name?.name ??
        pkg.imports.find(({ path }) => path === importPathOf(specification))?.name;
      return sections.some(({ usedImports }) => usedImports.has(name ?? ''));
    };
    pkg.diagnostics = pkg.diagnostics.filter(({ code, start }) => code !== 'unused-import' || !isUsed(start));
    // A warning may name a line of the blanked code.
    pkg.files[0].source = new SourceFile(pkg.files[0].source.name, text);
    return this.conclude(pkg, sections);
  }

  /** Analyses some sections, with the outlines of those that they need. */
  private analyzePart(sections: Section[], checked: Set<Section>): Package | undefined {
    const needed = neededBy(checked, sections);
    const parts = sections.map((section, index) => {
      if (checked.has(section)) return section.text;
      // What a section lacks at its end is reported on the next.
      return needed.has(section) || checked.has(sections[index - 1]) ? section.outlined() : section.blanked;
    });
    const pkg = this.analyze(parts.join(''));
    const starts = new Set(sectionStartsOf(pkg));
    const studied = sections.filter((section) => checked.has(section));
    if (!canBeCutUp(pkg) || !studied.every(({ start }) => starts.has(start))) return undefined;
    study(pkg, studied);
    return pkg;
  }

  private conclude(pkg: Package, sections: Section[]): Diagnostic[] {
    const diagnostics = diagnosticsWithWarnings(
      pkg,
      sections.flatMap(({ channels }) => channels),
    );
    for (const { start, code } of diagnostics) {
      if (code === 'silent-channel') continue;
      for (const offset of [Math.max(start - 1, 0), start]) sectionAt(sections, offset)!.hasProblem = true;
    }
    this.sections = sections;
    return diagnostics;
  }
}

/** Core notation infers its types across the whole file, and past a limit not everything is checked. */
function canBeCutUp(pkg: Package): boolean {
  return (
    pkg.notation === 'go' &&
    !pkg.diagnostics.some(({ code }) => code === 'limit') &&
    !importsOf(pkg).some(({ name }) => name?.name === '.')
  );
}

/** Keeps the sections that an edit left alone at either end of the text, and scans what lies between. */
function cutAgain(text: string, previous: Section[]): Record<'sections' | 'added' | 'removed', Section[]> {
  const standsAt = (section: Section, start: number): boolean =>
    text.slice(start, start + section.text.length) === section.text;
  // A section ends where the next begins with the same first line, and the last ends with the text.
  const beginsAlike = (section: Section): boolean =>
    text.startsWith(section.text.split('\n', 1)[0], section.start);
  let head = 0;
  while (head < previous.length - 1 && standsAt(previous[head], previous[head].start)) head++;
  if (head > 0 && !beginsAlike(previous[head])) head--;

  const distance = text.length - previous.at(-1)!.end;
  let tail = previous.length;
  while (tail > head + 1 && standsAt(previous[tail - 1], previous[tail - 1].start + distance)) tail--;

  const added: Section[] = [];
  let { start } = previous[head];
  do {
    const end = scanRegion(text, start).tokens.at(-1)!.start;
    added.push(new Section(start, text.slice(start, end)));
    start = end;
    while (tail < previous.length && previous[tail].start + distance < start) tail++;
  } while (start < text.length && start !== previous[tail]?.start + distance);

  const kept = previous.slice(tail);
  for (const section of kept) section.move(distance);
  return {
    sections: [...previous.slice(0, head), ...added, ...kept],
    added,
    removed: previous.slice(head, tail),
  };
}

function outlinesOf(sections: Section[]): Outline[] {
  return sections.flatMap(({ outlines }) => outlines);
}

function changedOutlines(before: Outline[], after: Outline[]): Outline[] {
  const isSame = (first: Outline, second: Outline | undefined): boolean =>
    first.text === second?.text && first.kind === second.kind;
  const unmatched = (some: Outline[], others: Outline[]): Outline[] => {
    const head = some.findIndex((outline, at) => !isSame(outline, others[at]));
    const last = some.findLastIndex(
      (outline, at) => !isSame(outline, others[at + others.length - some.length]),
    );
    // A declaration that was repeated matches at both ends.
    return head < 0 ? [] : some.slice(head, Math.max(head, last) + 1);
  };
  return [...unmatched(before, after), ...unmatched(after, before)];
}

/** The sections that mention a name whose meaning may have changed. */
function dependentsOf(changed: Outline[], sections: Section[]): Section[] {
  if (changed.length === 0) return [];
  const mentioning = indexBy(outlinesOf(sections), ({ words }) => words);
  const names = new Set(changed.flatMap((outline) => outline.names));
  for (const name of names)
    for (const outline of mentioning.get(name) ?? []) for (const other of outline.names) names.add(other);
  const list = [...names];
  return sections.filter((section) =>
    list.some((name) => section.text.includes(name) && section.words.has(name)),
  );
}

/** The sections that declare what the checked ones mention, and what those declarations mention. */
function neededBy(checked: Set<Section>, sections: Section[]): Set<Section> {
  const declaring = indexBy(sections, ({ keys }) => keys);
  const needed = new Set(
    sections.filter((section, index) => checked.has(section) || checked.has(sections[index - 1])),
  );
  for (const section of needed) {
    const mentions = checked.has(section) ? [section.words] : section.outlines.map(({ words }) => words);
    for (const words of mentions)
      for (const word of words) for (const other of declaring.get(word) ?? []) needed.add(other);
  }
  return needed;
}

/** The sections with a variable whose value may depend on itself, and with the functions in between. */
function possibleInitializationCycles(sections: Section[]): Section[] {
  const runnable = sections.flatMap((section) =>
    section.outlines
      .filter(({ kind }) => kind === 'var' || kind === 'function')
      .map((outline) => ({ section, outline })),
  );
  const variables = runnable.filter(({ outline }) => outline.kind === 'var' && outline.text.includes('='));
  if (variables.length === 0) return [];
  const declaring = indexBy(runnable, ({ outline: { kind, names } }) =>
    kind === 'var' ? names : [names[0]],
  );
  const reached = new Set(variables);
  let leadsBack = false;
  for (const from of reached) {
    const isFunction = from.outline.kind === 'function';
    for (const word of isFunction ? from.section.words : from.outline.words) {
      for (const to of declaring.get(word) ?? []) {
        reached.add(to);
        leadsBack ||= isFunction && to.outline.kind === 'var' && to.outline.text.includes('=');
      }
    }
  }
  return leadsBack ? [...reached].map(({ section }) => section) : [];
}

function indexBy<Item>(items: Item[], keysOf: (item: Item) => Iterable<string>): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) if (!index.get(key)?.push(item)) index.set(key, [item]);
  }
  return index;
}
