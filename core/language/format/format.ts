import { parse, ParseCache } from '../parser/parse';
import { scan } from '../parser/scanner';
import { SourceFile } from '../source-file';
import type { FileNode } from '../syntax-tree';
import { walk } from '../walk';
import { tidyDocComments } from './doc-comments';
import { formatCore } from './format-core';
import { printFile } from './print-declaration';
import { Printer } from './printer';
import { sortImports } from './sort-imports';

/** The file in its standard layout, which for Go notation is gofmt's. A file with syntax errors has none. */
export function format(file: SourceFile): string | undefined {
  const cache = new ParseCache();
  // Moving a comment or a line can change how its neighbours are laid out, so the layout is repeated until it settles.
  let text = file.text;
  for (let pass = 0; pass < mostPasses; pass++) {
    const formatted = formatOnce(new SourceFile(file.name, text), cache);
    if (formatted === undefined || formatted === text) return formatted;
    text = formatted;
  }
  return text;
}

const mostPasses = 5;

function formatOnce(file: SourceFile, cache: ParseCache): string | undefined {
  const { tree, diagnostics } = parse(file, cache);
  if (diagnostics.length > 0) return undefined;
  if (tree.notation === 'core') return formatCore(file, tree, scan(file.text, 'core').tokens);
  let text = formatGo(file, tree);
  for (const rewrite of [sortImports, tidyDocComments]) {
    const formatted = new SourceFile(file.name, text);
    text = rewrite(formatted, parse(formatted, cache).tree);
  }
  return text;
}

function formatGo(file: SourceFile, tree: FileNode): string {
  // The semicolon after a label stands for an empty statement, and is the only one copied.
  const emptyStatements = new Set<number>();
  walk(tree, (node) => void (node.kind === 'EmptyStatement' && emptyStatements.add(node.start)));
  const tokens = scan(file.text, 'go').tokens.filter(
    ({ kind }, at, all) =>
      kind !== ';' || (all[at - 1]?.kind === ':' && emptyStatements.has(all[at - 1].end)),
  );
  const printer = new Printer(file, tokens, tree.comments);
  printFile(printer, tree);
  return printer.finish();
}
