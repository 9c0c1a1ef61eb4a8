import type { SourceFile } from '../source-file';
import type { FileNode } from '../syntax-tree';
import { commonPrefix } from './text';

/** Lays out the `//` comment above each top-level declaration as gofmt does. The file must be formatted already. */
export function tidyDocComments(file: SourceFile, tree: FileNode): string {
  const lineIndexOf = (offset: number): number => file.positionAt(offset).line - 1;
  const lines = file.text.split('\n').map((line) => [line]);
  const commentLines = new Set(
    tree.comments
      .filter(({ start }) => file.text.startsWith('//', start) && file.positionAt(start).column === 1)
      .map(({ start }) => lineIndexOf(start)),
  );
  for (const documented of [...(tree.packageName ? [tree.packageName] : []), ...tree.declarations]) {
    if (documented.kind === 'GroupDeclaration' && documented.keyword === 'import') continue;
    const end = lineIndexOf(documented.start);
    let start = end;
    while (commentLines.has(start - 1)) start--;
    const tidied = tidy(lines.slice(start, end).flat());
    if (tidied.length > 0) lines.fill([], start, end)[start] = tidied;
  }
  return lines.flat().join('\n');
}

const directive = /^\/\/(?:line |extern |export |[a-z0-9]+:[a-z0-9])/;
const listMarker = /^\s*(?:[-*+•]|(\d+)[.)])[ \t]+(?=\S)/;

function tidy(comment: string[]): string[] {
  const directives = comment.filter((line) => directive.test(line));
  const lines = unindent(
    comment.filter((line) => !directive.test(line)).map((line) => line.replace(/^\/\/ ?/, '')),
  );
  const result: string[] = [];
  const separate = (): void => {
    if (result.length > 0 && result.at(-1) !== '//') result.push('//');
  };
  const add = (line: string): number => result.push(`//${line}`);
  for (let at = 0; at < lines.length;) {
    if (!/^\s/.test(lines[at])) {
      if (lines[at] === '') separate();
      else add(` ${lines[at]}`);
      at++;
      continue;
    }
    const start = at;
    while (at < lines.length && !/^\S/.test(lines[at])) at++;
    const block = lines.slice(start, at);
    while (block.at(-1) === '') block.pop();
    const isList = listMarker.test(block[0]);
    if (!isList || block.includes('')) separate();
    (isList ? listLines(block) : unindent(block).map((line) => line && `\t${line}`)).forEach(add);
    separate();
  }
  if (directives.length > 0) separate();
  else if (result.at(-1) === '//') result.pop();
  return [...result, ...directives];
}

/** If any blank line is inside a list, one goes between all its items. */
function listLines(block: string[]): string[] {
  const isLoose = block.includes('');
  return block.flatMap((line, at) => {
    const marker = listMarker.exec(line);
    if (line === '') return [];
    if (!marker) return [...(block[at - 1] === '' ? [''] : []), `     ${line.trim()}`];
    const item = `  ${marker[1] ? `${marker[1]}.` : ' -'} ${line.slice(marker[0].length)}`;
    return isLoose && at > 0 ? ['', item] : [item];
  });
}

function unindent(lines: string[]): string[] {
  const margin = commonPrefix(lines.filter((line) => line !== '').map((line) => /^\s*/.exec(line)![0]));
  return lines.map((line) => line.slice(margin.length));
}
