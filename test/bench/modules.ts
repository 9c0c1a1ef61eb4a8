// Whole commands on a module: the edit-and-test loop, a search of the same test, and how both grow with the module.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { withFiles } from '../support/archive';
import { atLeast, atMost, medians, revgo, round, save } from './measure';
import { layeredModule, testifyModule } from './module-programs';

export function testLoop() {
  return withFiles(testifyModule, async (cwd) => {
    execFileSync('go', ['mod', 'tidy'], { cwd, stdio: 'pipe' });
    let edits = 0;
    const afterEdit = (...command) => {
      appendFileSync(join(cwd, 'counter.go'), `\nfunc Edit${++edits}() int { return ${edits} }\n`);
      return cost(command, cwd);
    };
    const pair = () => {
      const [go, ours] = [afterEdit('go', 'test'), afterEdit(process.execPath, revgo, 'test')];
      return { go: go.seconds, goCpu: go.cpu, ours: ours.seconds, oursCpu: ours.cpu };
    };
    // This fills the caches of both.
    pair();
    const { go, goCpu, ours, oursCpu } = await medians(9, pair);
    const work = '`revgo test` on a small test with testify after an edit, against `go test`';
    atMost(work, ours / go, 2, '×', `${round(ours)} s against ${round(go)} s`);
    atMost(
      'The same in processor time',
      oursCpu / goCpu,
      2,
      '×',
      `${round(oursCpu)} s against ${round(goCpu)} s`,
    );

    const search = cost(
      [process.execPath, revgo, 'explore', '--threads', '1', '--runs', '20000', '--json'],
      cwd,
    );
    const { runs } = JSON.parse(search.stdout);
    const detail = `start-up included; ${round(runs / search.cpu)} a second of processor time`;
    atLeast(
      '`revgo explore` on the testify test, on one thread',
      runs / search.seconds,
      2000,
      ' schedules a second',
      detail,
    );
  });
}

export async function manyPackages() {
  const [few, many] = [20, 200];
  const reportsMemory = save(
    "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));",
    'cjs',
  );
  const costs = (count) =>
    withFiles(layeredModule(count), (cwd) => {
      // Go's index of the standard library is then warm for both sizes.
      execFileSync('go', ['list', '-deps', '-test', './...'], { cwd });
      return ['./...', '.'].map((pattern) => {
        const { cpu, stderr } = cost([process.execPath, '-r', reportsMemory, revgo, 'test', pattern], cwd);
        return { cpu, megabytes: Number(/peak (\d+)/.exec(stderr)![1]) / 1024 };
      });
    });
  const [small, large] = [await costs(few), await costs(many)];
  ['Testing every package', 'One test that imports them all'].forEach((work, index) => {
    for (const [figure, name, unit] of [
      ['cpu', 'processor time', 's'],
      ['megabytes', 'memory', 'MB'],
    ]) {
      const [less, more] = [small[index][figure], large[index][figure]];
      const detail = `${round(more)} ${unit} against ${round(less)} ${unit}`;
      atMost(`${work}, ${many} packages against ${few}: ${name}`, more / less, 13, '×', detail);
    }
  });
}

/** Of a command that must succeed. `cpu` is in seconds, and takes in every thread and child process. */
function cost(command, cwd) {
  const start = performance.now();
  const script = '"$@" && times >&3';
  const { status, stdout, stderr, output } = spawnSync('sh', ['-c', script, 'sh', ...command], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout}${stderr}`);
  const times = [...output[3]!.matchAll(/(\d+)m([\d.]+)s/g)];
  const cpu = times.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
  return { seconds, cpu, stdout, stderr };
}
