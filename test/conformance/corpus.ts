// Of the tests that pass under `go test -short`, how many pass under `revgo test -short`.
import { fileURLToPath } from 'node:url';
import { corpus, passingInGo, runTests, type CorpusPackage, type TestResult } from './corpus-packages';
import { isChosen, percent, type Part } from './part';

const TARGET = 0.95;
const SECONDS_FOR_A_PACKAGE = Number(process.env.CONFORMANCE_SECONDS ?? 900);
const LONGEST_REASON = 300;

const revgo = fileURLToPath(new URL('../../dist/revgo.js', import.meta.url));

export const parts: Part[] = ['plain', 'std-plain', 'world', 'std-world'].map((name) => ({
  name,
  async run(filters) {
    const byModule = new Map<string, { passed: number; expected: number }>();
    for (const entry of corpus.filter(({ set, path }) => set === name && isChosen(path, filters))) {
      const { passed, expected } = await measure(entry);
      const sum = byModule.get(entry.module) ?? { passed: 0, expected: 0 };
      byModule.set(entry.module, { passed: sum.passed + passed, expected: sum.expected + expected });
    }
    const sums = [...byModule.values()];
    if (sums.length === 0) return { summary: 'no package was chosen', met: true };
    const mean = sums.reduce((total, { passed, expected }) => total + passed / expected, 0) / sums.length;
    const total = (key: 'passed' | 'expected') => sums.reduce((count, sum) => count + sum[key], 0);
    const summary = `${percent(mean)} as a mean over ${sums.length} modules, ${total('passed')} of ${total('expected')} tests (target ${percent(TARGET)})`;
    return { summary, met: mean >= TARGET };
  },
}));

async function measure(entry: CorpusPackage): Promise<{ passed: number; expected: number }> {
  const expected = await passingInGo(entry);
  const start = performance.now();
  const command = [process.execPath, revgo, 'test', '-short', '-json', entry.path];
  const { tests, rest } = await runTests(command, SECONDS_FOR_A_PACKAGE);
  const missed = expected.filter((name) => !hasPassed(tests.get(name)));
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${entry.path}: ${expected.length - missed.length} of ${expected.length}, in ${seconds} s`);
  for (const name of missed) if (tests.has(name)) console.log(`    ${name} ${reasonOf(tests.get(name)!)}`);
  const unreached = missed.filter((name) => !tests.has(name));
  if (unreached.length > 0) {
    const names = unreached.length > 3 ? `${unreached.length} tests` : unreached.join(', ');
    console.log(`    ${names} did not start: ${gist(rest) || 'an earlier test ended the run'}`);
  }
  return { passed: expected.length - missed.length, expected: expected.length };
}

/** To Go a test passes even if its subtests are skipped, but those that revGo skips are a shortfall. */
function hasPassed(result: TestResult | undefined): boolean {
  return result?.action === 'pass' && !result.output.includes('revgo cannot run');
}

function reasonOf({ action, output }: TestResult): string {
  const verb = action
    ? { pass: 'was skipped in part', skip: 'was skipped', fail: 'failed' }[action]
    : 'did not end';
  return `${verb}: ${gist(/revgo cannot run.*|^(panic|fatal error): [^]*/m.exec(output)?.[0] ?? output)}`;
}

/** Without what `testing` and revgo print for every run. */
function gist(output: string): string {
  const routine = /^(\s*(===|---) |(PASS|FAIL|ok )\b|To debug |\s+(revgo test|\{"type"))/;
  const lines = output.split('\n').filter((line) => !routine.test(line));
  return lines.join(' ').replace(/\s+/g, ' ').trim().slice(0, LONGEST_REASON);
}
