// The `// run` programs of Go's own test suite. Each must end with status 0, and print its .out file or nothing.
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { isChosen, percent, type Part } from './part';

const TARGET = 0.97;
const SECONDS_EACH = 120;

/** A program sees only the variables that it is given, and Go's runner gives these. */
const environment = ['GOOS=linux', 'GOARCH=amd64', 'PATH=/usr/bin'].flatMap((pair) => ['--env', pair]);

const reasonsToLeaveOut = {
  'a build line': /^\/\/(go:build| \+build) /m,
  'the real process': /"(os\/exec|os\/signal|syscall|plugin|C)"/,
  unsafe: /"unsafe"/,
  'an internal package': /"([\w/]+\/)?internal\/[\w/]+"/,
  'the collector': /\bruntime\.(SetFinalizer|AddCleanup|ReadMemStats|MemStats|MemProfile\w*)\b/,
};

async function run(filters: string[]) {
  const folder = join(execFileSync('go', ['env', 'GOROOT'], { encoding: 'utf8' }).trim(), 'test');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.go') && !name.includes('.dir/') && isChosen(name, filters))
    .filter((name) => {
      const text = readFileSync(join(folder, name), 'utf8');
      return /^\/\/ run\n/.test(text) && !Object.values(reasonsToLeaveOut).some((sign) => sign.test(text));
    })
    .sort();
  const waiting = [...names];
  let passed = 0;
  const work = async () => {
    for (let name = waiting.shift(); name !== undefined; name = waiting.shift()) {
      const shortfall = await shortfallOf(join(folder, name));
      if (shortfall === undefined) passed++;
      else console.log(`${name}: ${shortfall}`);
    }
  };
  await Promise.all(Array.from({ length: Number(process.env.REVGO_JOBS ?? availableParallelism()) }, work));
  const share = passed / names.length;
  return {
    summary: `${passed} of ${names.length} programs give Go's output (${percent(share)})`,
    met: share >= TARGET,
  };
}

/** As in Go's own runner, standard error counts as output. */
function shortfallOf(path: string): Promise<string | undefined> {
  const expectedPath = path.replace(/\.go$/, '.out');
  const expected = existsSync(expectedPath) ? readFileSync(expectedPath, 'utf8') : '';
  const command = [
    '-c',
    'exec "$@" 2>&1',
    'sh',
    process.execPath,
    resolve('dist/revgo.js'),
    'run',
    basename(path),
    ...environment,
  ];
  const options = { cwd: dirname(path), timeout: SECONDS_EACH * 1000, maxBuffer: 64 << 20 };
  return new Promise((settle) => {
    execFile('sh', command, options, (error, output) => {
      if (error?.killed) settle(`too slow: no end within ${SECONDS_EACH} s`);
      else if (error) settle(`status ${error.code}: ${output.split('\n', 3).join(' | ').slice(0, 300)}`);
      else settle(output === expected ? undefined : firstDifference(output, expected));
    }).stdin?.end();
  });
}

function firstDifference(output: string, expected: string): string {
  const [lines, wanted] = [output.split('\n'), expected.split('\n')];
  const at = Math.max(
    0,
    lines.findIndex((line, index) => line !== wanted[index]),
  );
  return `line ${at + 1} is ${JSON.stringify(lines[at].slice(0, 200))}, not ${JSON.stringify(wanted[at]?.slice(0, 200))}`;
}

export const parts: Part[] = [{ name: 'go-tests', run }];
