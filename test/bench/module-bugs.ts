// Six bugs that shipped in public modules: how long `revgo explore` and `go test -race` take to show each.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { atLeast, atMost, revgo, round } from './measure';

const SECONDS = 10;
const sources = resolve('test/explore/module-bugs');

export function moduleBugs(): void {
  const tests = [...readFileSync(join(sources, 'bugs_test.go'), 'utf8').matchAll(/^func (Test\w+)/gm)].map(
    ([, name]) => name,
  );
  inModule('buggy', (cwd) => {
    // Neither tool is charged for filling Go's build cache.
    execFileSync('go', ['test', '-race', '-c', '-o', 'race.test'], { cwd });
    for (const test of tests) {
      const native = timed(
        'go',
        ['test', '-race', '-count=1000000', '-failfast', `-timeout=${SECONDS}s`, `-run=^${test}$`],
        cwd,
      );
      const isShown = native.status !== 0 && !native.stdout.includes('test timed out');
      const [whole, first] = explored(test, cwd);
      const rival = isShown ? `${round(native.seconds)} s` : `nothing in ${SECONDS} s`;
      atMost(
        `Finding the bug of ${test}`,
        whole,
        SECONDS,
        ' s',
        `${first}; \`go test -race -count\` ${rival}`,
      );
    }
    const together = timed(process.execPath, [revgo, 'explore', '--json'], cwd);
    const found = new Set(JSON.parse(together.stdout).findings.map(({ test }) => test));
    atLeast(
      'Bugs that one `revgo explore` of all six finds',
      found.size,
      tests.length,
      '',
      `in ${round(together.seconds)} s`,
    );
  });
  inModule('fixed', (cwd) => {
    const results = tests.map((test) =>
      JSON.parse(timed(process.execPath, [revgo, 'explore', '--json', '--test', test], cwd).stdout),
    );
    const [findings, runs] = [
      results.flatMap((result) => result.findings),
      results.reduce((sum, { runs }) => sum + runs, 0),
    ];
    atMost('Findings in their fixed versions', findings.length, 0, '', `${round(runs)} schedules`);
  });
}

/** The time of the whole command with its default flags, and that of a search which stops at the finding's seed. */
function explored(test: string, cwd: string): [number, string] {
  const command = [revgo, 'explore', '--json', '--test', test];
  const whole = timed(process.execPath, command, cwd);
  const seeds = JSON.parse(whole.stdout).findings.map(({ seed }) => seed);
  if (seeds.length === 0) return [Infinity, 'not found'];
  const first = timed(process.execPath, [...command, '--runs', String(Math.min(...seeds))], cwd);
  return [whole.seconds, `first finding ${round(first.seconds)} s, at schedule ${Math.min(...seeds)}`];
}

function timed(
  command: string,
  args: string[],
  cwd: string,
): { status: number | null; stdout: string; seconds: number } {
  const start = performance.now();
  const { status, stdout } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
  return { status, stdout, seconds: (performance.now() - start) / 1000 };
}

function inModule(version: 'buggy' | 'fixed', use: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'revgo-bench-'));
  try {
    const files = { 'bugs_test.go': 'bugs_test.go', 'go.mod': `${version}.mod`, 'go.sum': `${version}.sum` };
    for (const [name, source] of Object.entries(files))
      copyFileSync(join(sources, source), join(folder, name));
    execFileSync('go', ['mod', 'download'], { cwd: folder });
    use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
