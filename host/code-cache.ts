// Keeps V8's bytecode for a bundle on disk, which saves a fifth of a short command. V8 trusts what it is handed, so an
// entry is named by the bundle's content and carries a checksum. Whatever goes wrong, the bundle is compiled as usual.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

/** Each takes about 4 MB. Several versions of revGo and of Node may be in use side by side. */
const MOST_ENTRIES = 6;
const CHECKSUM_BYTES = 20;

/** Runs a CommonJS file that exports nothing. */
export function runBundle(path: string): void {
  const source = `(function(require,__filename,__dirname,module,exports){${fs.readFileSync(path, 'utf8')}\n})`;
  const script = attempt(() => cachedScript(source, path)) ?? new Script(source, { filename: path });
  script.runInThisContext()(createRequire(path), path, dirname(path), {}, {});
}

function cachedScript(source: string, filename: string): Script | undefined {
  // Electron has a V8 of its own making.
  if (process.env.NODE_DISABLE_COMPILE_CACHE || process.versions.electron) return undefined;
  const key = digest(`${process.version} ${process.arch} ${cachedDataVersionTag()} `, source).toString('hex');
  const path = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'revgo', 'code', key);
  const cachedData = attempt(() => readEntry(path, key));
  if (cachedData) return new Script(source, { filename, cachedData });
  // V8's flags belong to the whole process, so only one thread may change them.
  if (!isMainThread) return undefined;

  fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  fs.accessSync(dirname(path), fs.constants.W_OK);
  const script = compileWhole(source, filename);
  attempt(() => writeEntry(path, key, script.createCachedData()));
  attempt(() => dropOldEntries(dirname(path)));
  return script;
}

/** V8 normally compiles a function at its first call, and the entry would then serve only this one command. */
function compileWhole(source: string, filename: string): Script {
  setFlagsFromString('--no-lazy');
  try {
    return new Script(source, { filename });
  } finally {
    setFlagsFromString('--lazy');
  }
}

function readEntry(path: string, key: string): Buffer | undefined {
  const status = fs.lstatSync(path);
  // An entry is code, so one that another user could have written is not run.
  if (!status.isFile() || status.uid !== (process.getuid?.() ?? status.uid)) return undefined;
  const entry = fs.readFileSync(path);
  const bytecode = entry.subarray(0, -CHECKSUM_BYTES);
  return digest(key, bytecode).equals(entry.subarray(-CHECKSUM_BYTES)) ? bytecode : undefined;
}

/** Renamed into place, so that another process never reads half of it. */
function writeEntry(path: string, key: string, bytecode: Buffer): void {
  const partial = `${path}.${process.pid}`;
  try {
    fs.writeFileSync(partial, Buffer.concat([bytecode, digest(key, bytecode)]), { flag: 'wx', mode: 0o600 });
    fs.renameSync(partial, path);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

function dropOldEntries(folder: string): void {
  const entries = fs
    .readdirSync(folder)
    .filter((name) => /^[\da-f]{40}(\.\d+)?$/.test(name))
    .map((name) => ({ path: join(folder, name), time: fs.lstatSync(join(folder, name)).mtimeMs }))
    .sort((first, second) => second.time - first.time);
  for (const { path } of entries.slice(MOST_ENTRIES)) fs.rmSync(path, { force: true });
}

/** It guards against accidents only, and SHA-1 is the quickest that Node has. */
function digest(prefix: string, content: string | Buffer): Buffer {
  return createHash('sha1').update(prefix).update(content).digest();
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
