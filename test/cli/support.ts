import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { root } from '../explore/support';

const bin = join(root, 'dist/revgo.js');
let isBuilt = false;

/** The built `revgo`, run in a fresh folder whose name has a space and an accent. */
export function commandLine() {
  if (!isBuilt) {
    const bundles = ['revgo', 'explore-worker', 'debug-adapter', 'language-server'];
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts', ...bundles], { cwd: root });
  }
  isBuilt = true;
  const folder = mkdtempSync(join(tmpdir(), 'revgo café '));
  afterAll(() => rmSync(folder, { recursive: true }));

  const watch = (child) => {
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'])
      child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
    const result = once(child, 'close').then(([status, signal]) => ({ ...output, status: status ?? signal }));
    return { child, result };
  };
  const start = (...args) => watch(spawn(process.execPath, [bin, ...args], { cwd: folder }));
  return {
    folder,
    start,
    revgo: (...args) => start(...args).result,
    /** Runs a line of `sh`, in which `revgo` is the command. */
    shell(line, nodeFlags = '') {
      const script = `revgo() { "$NODE" ${nodeFlags} "$REVGO" "$@"; }\n${line}`;
      const env = { ...process.env, NODE: process.execPath, REVGO: bin };
      return watch(spawn('sh', ['-c', script], { cwd: folder, env })).result;
    },
    file(name, content) {
      writeFileSync(join(folder, name), content);
      return name;
    },
  };
}
