import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SourceFile } from '../../core/language/source-file';
import type { Node } from '../../core/language/syntax-tree';
import { childrenOf } from '../../core/language/walk';

export const sourceOf = (text: string) => new SourceFile('test.rgo', text);

export const inMain = (body: string) => `func main() {\n${body}\n}\n`;

/** Every Go or revGo file in a folder and below it, but for those of a module, which are not programs by themselves. */
export function filesIn(folder: string): SourceFile[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.r?go$/.test(name))
    .filter((name) => !existsSync(join(folder, dirname(name), 'go.mod')))
    .sort()
    .map((name) => new SourceFile(join(folder, name), readFileSync(join(folder, name), 'utf8')));
}

/** A tree on one line, such as `(Binary + a 1)`. */
export function outline(node: Node): string {
  if (node.kind === 'Identifier') return node.name || '∅';
  if (node.kind === 'Literal') return node.text;
  if (node.kind === 'ExpressionStatement') return outline(node.expression);
  const details = Object.entries(node).flatMap(([key, value]) => {
    if (value === true && key !== 'parenthesized') return [key];
    return ['operator', 'keyword', 'direction'].includes(key) ? [value] : [];
  });
  const parts = [...details, ...childrenOf(node).map(outline)];
  if (node.kind === 'Block') return `{${parts.join('; ')}}`;
  return `(${[node.kind.replace(/(?<!^Bad)(Statement|Declaration|Specification)$/, ''), ...parts].join(' ')})`;
}
