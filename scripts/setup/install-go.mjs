// The tests compare revGo with one release of Go, since messages and the library change between releases.
import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cacheFolder } from './install-code-server.mjs';
import { run } from './run.mjs';

export const goRelease = '1.26';
const goVersion = `${goRelease}.8`;
const folder = join(cacheFolder, `go-${goVersion}`);

/** The Go for the tests: the one on PATH if it will do, else the one installed here, else undefined. */
export function findGo() {
  const own = goOnPath();
  if (own?.version.startsWith(`go${goRelease}.`) && hasTestPrograms(own.root)) {
    return { root: own.root, version: own.version };
  }
  return existsSync(folder) ? { root: folder, version: `go${goVersion}` } : undefined;
}

/** Go's releases are also modules, so any Go can download one and verify its checksum. */
export async function installGo() {
  if (findGo()) return;
  const own = goOnPath();
  if (!own || !hasTestPrograms(own.root)) {
    throw new Error(
      `The tests need a Go that has its "test" folder. Install Go ${goRelease} from https://go.dev/dl/`,
    );
  }
  console.log(`Installing Go ${goVersion} into ${folder} (once; about 250 MB)`);
  mkdirSync(cacheFolder, { recursive: true });
  // Renamed into place, so that an interrupted install is never taken for a whole one.
  const partial = mkdtempSync(`${folder}-`);
  try {
    const root = await download(own, partial);
    // The module leaves out Go's own test programs. Those that we run are in every release since 1.19.
    copyFolder(join(own.root, 'test'), join(root, 'test'));
    if (!existsSync(folder)) renameSync(root, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

function goOnPath() {
  const { status, stdout } = spawnSync('go', ['env', 'GOROOT', 'GOVERSION', 'GOHOSTOS', 'GOHOSTARCH'], {
    encoding: 'utf8',
    env: { ...process.env, GOTOOLCHAIN: 'local' },
  });
  if (status !== 0) return undefined;
  const [root, version, system, processor] = stdout.split(/\r?\n/);
  return { root, version, platform: `${system}-${processor}` };
}

function hasTestPrograms(root) {
  return existsSync(join(root, 'test/chan'));
}

async function download({ platform }, cwd) {
  const module = `golang.org/toolchain@v0.0.1-go${goVersion}.${platform}`;
  const env = { ...process.env, GOTOOLCHAIN: 'local', GOMODCACHE: cwd, GO111MODULE: 'on', GOWORK: 'off' };
  await run(`go mod download -modcacherw ${module}`, { cwd, env, quiet: true });
  const root = join(cwd, module);
  // A module can hold neither an executable file nor another module's go.mod.
  for (const path of readdirSync(root, { recursive: true })) {
    if (/^(bin|pkg[\\/]tool)[\\/]/.test(path)) chmodSync(join(root, path), 0o755);
    if (basename(path) === '_go.mod') renameSync(join(root, path), join(root, dirname(path), 'go.mod'));
  }
  return root;
}

/** Follows links, and makes folders that can be removed even if the originals are read-only. */
function copyFolder(from, to) {
  mkdirSync(to);
  for (const name of readdirSync(from)) {
    const copy = statSync(join(from, name)).isDirectory() ? copyFolder : copyFileSync;
    copy(join(from, name), join(to, name));
  }
}
