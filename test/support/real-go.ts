import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findGo, goRelease } from '../../scripts/setup/install-go.mjs';

export interface RealGoResult {
  stdout: string;
  stderr: string;
  /**
   * The program's own: 2 for a panic or deadlock, 1 for a failed test, 66 for a data race.
   * With `race`, Go notices no deadlock, so a program that hangs is stopped and its status is null.
   */
  status: number | null;
}

export interface RealGoOptions {
  /** Build with the race detector. */
  race?: boolean;
  /** Run the file as `go test` does. By default, a file with no `main` is run so. */
  test?: boolean;
  /** The program's arguments, such as `-test.v`. */
  args?: string[];
  /** The `go` line of its module. By default 1.22, whose loop variables and timer channels revGo has. */
  language?: string;
}

/**
 * Runs a Go file under real Go, or recalls what it did last time. Rejects if it does not build or end.
 * Calls made together share one `go build`, so start them all before awaiting any.
 */
export async function runInRealGo(path: string, options: RealGoOptions = {}): Promise<RealGoResult> {
  const source = readFileSync(path, 'utf8');
  const { race = false, test = !/^func\s+main\s*\(/m.test(source), args = [], language = '1.22' } = options;
  const name = basename(path).replace(/(_test)?\.r?go$/, '');
  const key = createHash('sha256')
    .update(JSON.stringify([installedGo().version, name, source, race, test, args, language]))
    .digest('hex');
  const cached = join(cacheFolder, `${key}.json`);
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, 'utf8'));

  const result = await runInNextBatch({ path, name, source, race, test, args, language });
  // Other test processes read the cache at the same time, and must never see half a file.
  const draft = `${cached}.${randomUUID()}`;
  mkdirSync(cacheFolder, { recursive: true });
  writeFileSync(draft, JSON.stringify(result));
  renameSync(draft, cached);
  return result;
}

/** Runs many files at the least cost, and gives each result by its path. */
export async function runAllInRealGo(
  paths: readonly string[],
  options: RealGoOptions = {},
): Promise<Map<string, RealGoResult>> {
  const results = await Promise.all(paths.map((path) => runInRealGo(path, options)));
  return new Map(paths.map((path, index) => [path, results[index]]));
}

/** Says whether Go's race detector reports a data race in one run of the file. */
export async function racesInRealGo(path: string): Promise<boolean> {
  return (await runInRealGo(path, { race: true })).stderr.includes('WARNING: DATA RACE');
}

/** The folder where Go is installed. Go's own test programs are in its `test` folder. */
export function goRoot(): string {
  return installedGo().root;
}

/** The environment in which to run the programs under `goRoot`, free of the user's settings for Go. */
export function goEnvironment(): NodeJS.ProcessEnv {
  const settings = { GOROOT: goRoot(), GOTOOLCHAIN: 'local', GOFLAGS: '', GOWORK: 'off', GOPROXY: 'off' };
  return { ...process.env, ...settings };
}

const cacheFolder = fileURLToPath(new URL('../../node_modules/.cache/real-go', import.meta.url));
const runLimitSeconds = 60;
const raceRunLimitSeconds = 3;

let installed: { root: string; version: string } | undefined;

function installedGo(): { root: string; version: string } {
  installed ??= findGo();
  if (installed) return installed;
  throw new Error(`These tests compare revGo with Go ${goRelease}, which \`npm test\` installs.`);
}

interface Program extends Required<RealGoOptions> {
  path: string;
  name: string;
  source: string;
}

interface Job extends Program {
  resolve(result: RealGoResult): void;
  reject(error: unknown): void;
}

const waiting: Job[] = [];
let latestBatch = Promise.resolve();

function runInNextBatch(program: Program): Promise<RealGoResult> {
  return new Promise((resolve, reject) => {
    if (waiting.push({ ...program, resolve, reject }) > 1) return;
    latestBatch = latestBatch.then(async () => {
      const jobs = waiting.splice(0);
      for (const language of new Set(jobs.map((job) => job.language))) {
        const batch = jobs.filter((job) => job.language === language);
        await runBatch(batch, language).catch((error) => batch.forEach((job) => job.reject(error)));
      }
    });
  });
}

/** Lays the programs out as the packages of one module. */
async function runBatch(jobs: Job[], language: string): Promise<void> {
  const module = mkdtempSync(join(tmpdir(), 'real-go-'));
  try {
    writeFileSync(join(module, 'go.mod'), `module programs\n\ngo ${language}\n`);
    const packages = jobs.map((job, index) => ({ job, folder: `p${index}` }));
    for (const { job, folder } of packages) {
      mkdirSync(join(module, folder));
      writeFileSync(join(module, folder, fileName(job)), job.source);
    }
    for (const race of [false, true]) {
      const together = packages.filter(({ job }) => !job.test && job.race === race);
      if (together.length === 0) continue;
      const folders = together.map(({ folder }) => `./${folder}`);
      await go(['build', ...buildFlags(race), '-o', 'bin/', ...folders], module);
    }
    const runRemaining = async () => {
      for (let next = packages.shift(); next; next = packages.shift()) {
        await runPackage(next.job, module, next.folder).then(next.job.resolve, next.job.reject);
      }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, runRemaining));
  } finally {
    rmSync(module, { recursive: true, force: true });
  }
}

async function runPackage(program: Program, module: string, folder: string): Promise<RealGoResult> {
  const binary = join(module, 'bin', folder);
  // Tests cannot be built together, and a program that failed in the batch needs its own error.
  if (!existsSync(binary)) {
    const command = program.test ? ['test', '-c', '-vet=off'] : ['build'];
    const build = await go([...command, ...buildFlags(program.race), '-o', binary, `./${folder}`], module);
    if (build.status !== 0) throw new Error(`Go cannot build ${program.path}:\n${build.stderr}`);
  }
  const seconds = program.race ? raceRunLimitSeconds : runLimitSeconds;
  const result = await execute(binary, program.args, module, seconds);
  if (result.status === null && !program.race) {
    throw new Error(`${program.path} did not end within ${seconds} s under real Go`);
  }
  return result;
}

function fileName({ name, test }: Program): string {
  return test ? `${name}_test.go` : `${name}.go`;
}

/** Linking is most of the cost, and is quicker without symbols. */
function buildFlags(race: boolean): string[] {
  return ['-ldflags=-s -w', ...(race ? ['-race'] : [])];
}

function go(args: string[], cwd: string): Promise<RealGoResult> {
  return execute(join(goRoot(), 'bin', 'go'), args, cwd, 0);
}

function execute(command: string, args: string[], cwd: string, seconds: number): Promise<RealGoResult> {
  // The race detector otherwise sleeps for a second at exit.
  const env = { ...goEnvironment(), GORACE: 'atexit_sleep_ms=100' };
  const settings = { cwd, env, timeout: seconds * 1000, maxBuffer: 1 << 26 };
  return new Promise((resolve, reject) => {
    execFile(command, args, settings, (error, stdout, stderr) => {
      const status = error ? error.code : 0;
      if (typeof status === 'number') resolve({ stdout, stderr, status });
      else if (status === null && error?.killed) resolve({ stdout, stderr, status });
      else reject(error);
    });
  });
}
