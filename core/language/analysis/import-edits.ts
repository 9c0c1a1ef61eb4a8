import type { Package } from '../entities';
import type { Span } from '../source-file';
import type { GroupDeclaration, ImportSpecification } from '../syntax-tree';
import { importPathOf } from './occurrences';
import type { Replacement } from './spans';
import { sourceOf, treeOf } from './only-file';

/** Imports a package, in its sorted place among the last imports. */
export function addImport(pkg: Package, path: string): Replacement[] {
  const { text } = sourceOf(pkg);
  const quoted = JSON.stringify(path);
  const insert = (offset: number, inserted: string): Replacement => ({
    start: offset,
    end: offset,
    text: inserted,
  });
  const group = importGroupsOf(pkg).at(-1);
  if (!group) {
    const { packageName } = treeOf(pkg);
    if (packageName) return [insert(endWithComment(text, packageName), `\n\nimport ${quoted}`)];
    return [insert(startOfCode(pkg), `import ${quoted}\n\n`)];
  }
  const specifications = group.specifications as ImportSpecification[];
  const later = specifications.find((specification) => importPathOf(specification) > path);
  const last = specifications.at(-1);
  if (!last) return [insert(group.end, `\nimport ${quoted}`)];
  const lastEnd = endWithComment(text, last);
  if (group.parenthesized) {
    return [later ? insert(later.start, `${quoted}\n\t`) : insert(lastEnd, `\n\t${quoted}`)];
  }
  return later
    ? [insert(last.start, `(\n\t${quoted}\n\t`), insert(lastEnd, '\n)')]
    : [insert(last.start, '(\n\t'), insert(lastEnd, `\n\t${quoted}\n)`)];
}

/** Removes an import with its line, and its declaration if it was the only one there. */
export function removeImport(pkg: Package, specification: ImportSpecification): Replacement {
  const { text } = sourceOf(pkg);
  const group = importGroupsOf(pkg).find(({ specifications }) => specifications.includes(specification))!;
  const removed = group.specifications.length === 1 ? group : specification;
  const lineStart = text.lastIndexOf('\n', removed.start) + 1;
  const end = endWithComment(text, removed);
  const [rest] = matchAt(/[ \t]*;?[ \t]*(\r?\n)?/y, text, end)!;
  const isAlone = rest.endsWith('\n') && text.slice(lineStart, removed.start).trim() === '';
  if (!isAlone) return { start: removed.start, end: end + rest.replace(/\r?\n/, '').length, text: '' };
  // Two blank lines are not left together.
  const followsBlank = lineStart === 0 || /\n\r?\n$/.test(text.slice(0, lineStart).slice(-3));
  const blank = (followsBlank && matchAt(/\r?\n/y, text, end + rest.length)?.[0]) || '';
  return { start: Math.max(lineStart, markLength(text)), end: end + rest.length + blank.length, text: '' };
}

function importGroupsOf(pkg: Package): GroupDeclaration[] {
  return treeOf(pkg)
    .declarations.filter((declaration) => declaration.kind === 'GroupDeclaration')
    .filter(({ keyword }) => keyword === 'import');
}

/** Before the first declaration and the comment that belongs to it. */
function startOfCode(pkg: Package): number {
  const [
    {
      source: { text },
      tree,
    },
  ] = pkg.files;
  let offset = tree.declarations[0]?.start ?? text.length;
  for (const { start, end } of tree.comments.toReversed()) {
    if (end > offset) continue;
    if (!/^[ \t\r]*(\n[ \t]*)?$/.test(text.slice(end, offset))) break;
    offset = start;
  }
  return offset;
}

function endWithComment(text: string, { end }: Span): number {
  return end + (matchAt(/[ \t]*\/\/[^\r\n]*/y, text, end)?.[0].length ?? 0);
}

function markLength(text: string): number {
  return text.startsWith('\ufeff') ? 1 : 0;
}

function matchAt(sticky: RegExp, text: string, offset: number): RegExpExecArray | null {
  sticky.lastIndex = offset;
  return sticky.exec(text);
}
