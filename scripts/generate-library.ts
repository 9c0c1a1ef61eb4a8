import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { formatDiagnostic } from '../core/language/diagnostic';
import { parse } from '../core/language/parser/parse';
import { SourceFile } from '../core/language/source-file';
import { packTree } from '../core/library/packed-tree';
import { writeGenerated } from './write-generated';

const SOURCES = 'core/library/go';
const GENERATED = 'core/library/generated';

/** Parses the library ahead of time. A tree is kept as text, which costs a run little until it is imported. */
export function generateLibrary(): void {
  const packages: Record<string, { text: string; tree: string }> = {};
  for (const [path, text] of packageTexts()) {
    const file = new SourceFile(`${SOURCES}/${path}.go`, text);
    const { tree, diagnostics } = parse(file);
    if (diagnostics.length > 0) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
    packages[path] = { text, tree: packTree(tree) };
  }
  const type = 'Record<string, { text: string; tree: string }>';
  writeGenerated(
    `${GENERATED}/parsed-packages.ts`,
    `export const parsedPackages: ${type} = ${JSON.stringify(packages, undefined, 2)};\n`,
  );
}

/** By import path. A package is one text, so `time-calendar.go` is added to the end of `time.go`. */
function packageTexts(): Map<string, string> {
  const texts = new Map<string, string>();
  const names = readdirSync(SOURCES, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.go'),
  );
  for (const stem of names.map((name) => name.replace(/\.go$/, '')).sort()) {
    const [path] = stem.replaceAll(sep, '/').split('-');
    const text = readFileSync(`${SOURCES}/${stem}.go`, 'utf8');
    texts.set(path, texts.has(path) ? texts.get(path) + text.replace(/^package .*/, '') : text);
  }
  return texts;
}
