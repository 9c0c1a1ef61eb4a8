// The public packages that revGo is held against, and what Go's own `go test` makes of them.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface CorpusPackage {
  module: string;
  path: string;
  set: string;
  /** How many of its top-level tests pass on an idle machine. */
  passing: number;
}

export interface TestResult {
  /** Absent if it began and never ended. */
  action?: 'pass' | 'fail' | 'skip';
  output: string;
}

const lists = fileURLToPath(new URL('corpus', import.meta.url));
const cache = fileURLToPath(new URL('../../node_modules/.cache/conformance', import.meta.url));

/** Some of these tests depend on timing, and fail on a busy machine. */
const MOST_NATIVE_TRIES = 3;

export const corpus: CorpusPackage[] = readFileSync(join(lists, 'packages.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'))
  .map(([module, path, set, passing]) => ({ module, path, set, passing: Number(passing) }));

let prepared: string | undefined;

/** A module that requires all of the corpus, with everything downloaded. */
export function corpusFolder(): string {
  if (prepared) return prepared;
  const folder = join(cache, 'corpus');
  mkdirSync(folder, { recursive: true });
  for (const name of ['go.mod', 'go.sum']) copyFileSync(join(lists, name), join(folder, name));
  execFileSync('go', ['mod', 'download'], { cwd: folder, stdio: 'inherit' });
  return (prepared = folder);
}

/** The top-level tests that pass under `go test -short`. Go is asked once for each version of it and of the module. */
export async function passingInGo({ module, path, passing }: CorpusPackage): Promise<string[]> {
  const version = execFileSync('go', ['env', 'GOVERSION'], { cwd: corpusFolder(), encoding: 'utf8' });
  const cached = join(
    cache,
    `${createHash('sha256').update([version, module, path].join()).digest('hex')}.json`,
  );
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, 'utf8'));
  const passed = new Set<string>();
  for (let tries = 0; tries < MOST_NATIVE_TRIES && passed.size < passing; tries++) {
    const { tests } = await runTests(
      [...withoutNetwork(), 'go', 'test', '-short', '-json', '-count=1', '-vet=off', path],
      900,
    );
    for (const [name, { action }] of tests) if (action === 'pass') passed.add(name);
  }
  if (passed.size === 0) throw new Error(`No test of ${path} passes under go test in ${corpusFolder()}.`);
  writeFileSync(cached, JSON.stringify([...passed]));
  return [...passed];
}

/** Some public suites dial outside, so they run where there is only loopback. */
export function withoutNetwork(): string[] {
  if (process.env.CONFORMANCE_ALLOWS_NETWORK) return [];
  const prefix = ['unshare', '--map-root-user', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  if (spawnSync(prefix[0], [...prefix.slice(1), 'true']).status === 0) return prefix;
  throw new Error(
    "The corpus's own tests are run without a network, by `unshare` and `ip`, which do not work here. " +
      'Set CONFORMANCE_ALLOWS_NETWORK=1 to run them with it.',
  );
}

/** Runs a command that prints Go's test events. `rest` is what belongs to no test. */
export async function runTests(
  [command, ...args]: string[],
  seconds: number,
): Promise<{ tests: Map<string, TestResult>; rest: string }> {
  const child = spawn(command, args, {
    cwd: corpusFolder(),
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: seconds * 1000,
  });
  let [events, rest] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (events += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (rest += text));
  await once(child, 'close');
  if (child.killed) rest = `stopped after ${seconds} s\n${rest}`;
  const tests = new Map<string, TestResult>();
  for (const line of events.split('\n').filter((text) => /^\{.*\}$/.test(text))) {
    const { Action: action, Test: test, Output: output = '' } = JSON.parse(line);
    if (test === undefined) {
      rest += output;
      continue;
    }
    const [name] = test.split('/');
    const result = tests.get(name) ?? { output: '' };
    tests.set(name, result);
    result.output += output;
    if (name === test && ['pass', 'fail', 'skip'].includes(action)) result.action = action;
    // A test has not passed if revGo had to skip one of its subtests.
    if (result.action === 'pass' && result.output.includes('revgo cannot run')) result.action = 'skip';
  }
  return { tests, rest };
}
