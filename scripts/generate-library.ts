import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { formatDiagnostic } from '../core/language/diagnostic';
import { parse } from '../core/language/parser/parse';
import { SourceFile } from '../core/language/source-file';
import { packTree } from '../core/library/packed-tree';
import { writeGenerated } from './write-generated';

const SOURCES = 'core/library/go';
const GENERATED = 'core/library/generated';

/** The files that both libraries use. None may import anything. */
const SHARED = [
  'own/sync/sync.go',
  'own/sync/once-value.go',
  'own/sync/pool.go',
  'own/sync/atomic/pointer.go',
  'own/sync/atomic/atomic.go',
  'patches/time/timers.go',
];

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
  const own = readdirSync(SOURCES, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.go'))
    .map((name) => name.replace(/\.go$/, '').replaceAll(sep, '/'))
    .sort()
    .map((stem) => [stem.split('-')[0], `go/${stem}.go`]);
  const shared = SHARED.map((name) => [posix.dirname(name).replace(/^\w+\//, ''), name]);
  const texts = new Map<string, string>();
  for (const [path, name] of [...own, ...shared]) {
    const text = readFileSync(`core/library/${name}`, 'utf8');
    const earlier = texts.get(path) ?? '';
    // The text that has the package's comment comes first.
    const [first, second] = earlier.startsWith('//') ? [earlier, text] : [text, earlier];
    texts.set(path, first + second.replace(/^package .*/, ''));
  }
  return texts;
}
