// Bundles the product into dist/. With arguments, builds only the bundles named.
import { build, type BuildOptions } from 'esbuild';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';

const node: BuildOptions = { platform: 'node', target: 'node20', format: 'cjs' };

const bundles: Record<string, BuildOptions> = {
  revgo: { ...node, entryPoints: { revgo: 'cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  'explore-worker': { ...node, entryPoints: { 'explore-worker': 'host/explore-worker.ts' } },
  'debug-adapter': { ...node, entryPoints: { 'debug-adapter': 'debug-adapter/main.ts' } },
  'language-server': { ...node, entryPoints: { 'language-server': 'server/main.ts' } },
  extension: { ...node, entryPoints: { extension: 'extension/main.ts' }, external: ['vscode'] },
  webview: { entryPoints: { webview: 'extension/webview/main.tsx' }, loader: { '.ttf': 'file' } },
};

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

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(bundles);
mkdirSync('dist', { recursive: true });
for (const name of names) bundle(bundles[name]).catch(() => (process.exitCode = 1));
