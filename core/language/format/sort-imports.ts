import type { SourceFile } from '../source-file';
import type { FileNode, ImportSpecification } from '../syntax-tree';

/** Sorts each run of adjacent import lines by path, dropping repeats. The file must be formatted already. */
export function sortImports(file: SourceFile, tree: FileNode): string {
  const lines: (string | undefined)[] = file.text.split('\n');
  const lineIndexOf = (offset: number): number => file.positionAt(offset).line - 1;
  const standsAlone = ({ start, end }: ImportSpecification): boolean =>
    lineIndexOf(start) === lineIndexOf(end) && !/\/\*|\*\//.test(lines[lineIndexOf(start)]!);

  const runs: ImportSpecification[][] = [];
  for (const declaration of tree.declarations) {
    if (declaration.kind !== 'GroupDeclaration' || !declaration.parenthesized) continue;
    for (const specification of declaration.specifications) {
      if (specification.kind !== 'ImportSpecification' || !standsAlone(specification)) continue;
      const previous = runs.at(-1)?.at(-1);
      if (!previous || lineIndexOf(previous.start) + 1 !== lineIndexOf(specification.start)) runs.push([]);
      runs.at(-1)!.push(specification);
    }
  }
  for (const run of runs) {
    const sorted = run
      .map(({ start, path, name }) => ({
        key: `${path.text.slice(1, -1)} ${name?.name ?? ''}`,
        text: lines[lineIndexOf(start)],
      }))
      .sort((first, second) => Number(first.key > second.key) - Number(first.key < second.key));
    sorted.forEach(({ text }, at) => {
      lines[lineIndexOf(run[at].start)] = text === sorted[at - 1]?.text ? undefined : text;
    });
  }
  return lines.filter((line) => line !== undefined).join('\n');
}
