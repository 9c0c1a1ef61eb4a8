import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import { formatDiagnostic } from '../core/language/diagnostic';
import { parse } from '../core/language/parser/parse';
import { SourceFile } from '../core/language/source-file';

const SOURCES = 'core/library/go';
const GENERATED = 'core/library/generated';

/** Parses the library ahead of time. A tree is kept as JSON, which costs a run little until it is imported. */
export function generateLibrary(): void {
  const packages: Record<string, { text: string; tree: string }> = {};
  for (const name of readdirSync(SOURCES, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!name.endsWith('.go')) continue;
    const file = new SourceFile(`${SOURCES}/${name}`, readFileSync(`${SOURCES}/${name}`, 'utf8'));
    const { tree, diagnostics } = parse(file);
    if (diagnostics.length > 0) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
    packages[name.replace(/\.go$/, '').replaceAll(sep, '/')] = {
      text: file.text,
      tree: JSON.stringify(tree),
    };
  }
  const type = 'Record<string, { text: string; tree: string }>';
  // Renamed into place, so that a process starting meanwhile never loads half a file.
  const partial = `${GENERATED}/partial.${process.pid}`;
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(
    partial,
    `export const parsedPackages: ${type} = ${JSON.stringify(packages, undefined, 2)};\n`,
  );
  renameSync(partial, `${GENERATED}/parsed-packages.ts`);
}
