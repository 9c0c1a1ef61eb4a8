import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import type { OwnFile } from '../core/library/own-sources';
import { writeGenerated } from './write-generated';

const LIBRARY = 'core/library';
const NO_LAST_VERSION = 1_000_000;

/** Bundles the packages that revGo replaces or patches as text, with what a loader must know before it parses them. */
export function generateOwnFiles(): void {
  const declare = (name: string, folder: string): string =>
    `export const ${name}: Record<string, OwnFile[]> = ${JSON.stringify(filesIn(folder), undefined, 1)};\n`;
  writeGenerated(
    `${LIBRARY}/generated/own-files.ts`,
    `import type { OwnFile } from '../own-sources';\n${declare('ownFiles', 'own')}${declare('patchFiles', 'patches')}`,
  );
}

function filesIn(folder: string): Record<string, OwnFile[]> {
  const root = `${LIBRARY}/${folder}`;
  const byPath: Record<string, OwnFile[]> = {};
  const names = existsSync(root) ? readdirSync(root, { recursive: true, encoding: 'utf8' }) : [];
  for (const name of names.map((found) => found.replaceAll(sep, '/')).sort()) {
    if (!name.endsWith('.go')) continue;
    const text = readFileSync(`${root}/${name}`, 'utf8').replaceAll('\r\n', '\n');
    const file = { name: `revgo/${name}`, text, imports: importsOf(text), ...versionsOf(text) };
    (byPath[posix.dirname(name)] ??= []).push(file);
  }
  return byPath;
}

/** These files are laid out as gofmt does, so a pattern is enough. */
function importsOf(text: string): string[] {
  const declarations = text.match(/^import (?:\([^]*?^\)|.*)/gm) ?? [];
  const paths = declarations.join('\n').matchAll(/^(?:import |\t)(?:[\w.]+ )?"([^"]+)"/gm);
  return [...paths].map(([, path]) => path);
}

/** From a line such as `//go:build go1.25 && !go1.27`. */
function versionsOf(text: string): Pick<OwnFile, 'from' | 'before'> {
  const constraint = /^\/\/go:build .*/.exec(text)?.[0] ?? '';
  return {
    from: Number(/ go1\.(\d+)/.exec(constraint)?.[1] ?? 0),
    before: Number(/!go1\.(\d+)/.exec(constraint)?.[1] ?? NO_LAST_VERSION),
  };
}
