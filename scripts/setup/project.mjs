import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.mjs';

/** Installs the npm packages if they are missing or out of date, then builds dist/. */
export async function build() {
  const installed = join(root, 'node_modules/.package-lock.json');
  if (
    !existsSync(installed) ||
    statSync(installed).mtimeMs < statSync(join(root, 'package-lock.json')).mtimeMs
  ) {
    await run('npm ci --ignore-scripts --include=dev --no-audit --no-fund');
  }
  await run('npm run --silent build');
}

/** Packs what has been built as a .vsix. */
export function packExtension(file, options) {
  const flags = '--no-dependencies --allow-missing-repository --skip-license --no-rewrite-relative-links';
  return run(`npx vsce package ${flags} ${file ? `--out "${file}"` : ''}`, options);
}
