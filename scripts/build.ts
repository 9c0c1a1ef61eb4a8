// Bundles the product into dist/. With arguments, builds only the bundles named.
import { build, type BuildOptions } from 'esbuild';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';

const node: BuildOptions = { platform: 'node', target: 'node20', format: 'cjs' };

/** The command holds nearly all that a search thread needs, so one bundle serves both, and the extension stays small. */
const commandOrWorker = `require('node:worker_threads').isMainThread ? require('./cli/main') : require('./host/explore-worker');`;

const bundles: Record<string, BuildOptions> = {
  revgo: { ...node, entryPoints: { revgo: 'cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } },
  command: { ...node, ...fromText(commandOrWorker, 'command') },
  'explore-worker': {
    ...node,
    ...fromText("require('./revgo.js');", 'explore-worker'),
    external: ['./revgo.js'],
  },
  'debug-adapter': { ...node, entryPoints: { 'debug-adapter': 'debug-adapter/main.ts' } },
  'language-server': { ...node, entryPoints: { 'language-server': 'server/main.ts' } },
  extension: { ...node, entryPoints: { extension: 'extension/main.ts' }, external: ['vscode'] },
  webview: { entryPoints: { webview: 'extension/webview/main.tsx' }, loader: { '.ttf': 'file' } },
};

function fromText(contents: string, name: string): BuildOptions {
  return { stdin: { contents, resolveDir: '.' }, outdir: undefined, outfile: `dist/${name}.js` };
}

async function bundle(options: BuildOptions): Promise<void> {
  const { outputFiles } = await build({
    bundle: true,
    minifyWhitespace: true,
    minifySyntax: true,
    outdir: 'dist',
    logLevel: 'warning',
    ...options,
    write: false,
  });
  for (const { path, contents } of outputFiles) {
    // Renamed into place, so that a process starting meanwhile never loads half a file.
    const partial = `${path}.${process.pid}`;
    writeFileSync(partial, contents, { mode: 0o755 });
    renameSync(partial, path);
  }
}

const names = new Set(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(bundles));
if (names.has('explore-worker')) names.add('revgo');
if (names.has('revgo')) names.add('command');
mkdirSync('dist', { recursive: true });
for (const name of names) bundle(bundles[name]).catch(() => (process.exitCode = 1));
