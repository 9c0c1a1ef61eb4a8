import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { go, root, search } from '../explore/support';
import { compile } from '../support/run-go';
import { commandLine } from './support';

const { revgo, shell, file, folder } = commandLine();

const division = file(
  "l'été 1.rgo",
  `func send(c chan int, n int) {
	c <- n
}

func main() {
	c := make(chan int, 2)
	go send(c, 1)
	go send(c, 0)
	println(2 / <-c)
}`,
);
const correct = file(
  'correct.go',
  go('func main() { c := make(chan int); go func() { c <- 1 }(); fmt.Println(<-c) }'),
);

test('the report tells the story, and its command reproduces the finding', async () => {
  const { status, stdout } = await revgo('explore', division);
  expect(status).toBe(2);
  const [story, command] = stdout.split(/ {2}Reproduce: (.*)\n/);
  expect(story).toBe(`l'été 1.rgo:9: panic: runtime error: integer divide by zero
  line 7  goroutine 1 (main) starts goroutine 2 (send)         | go send(c, 1)
  line 8  goroutine 1 (main) starts goroutine 3 (send)         | go send(c, 0)
  line 2  goroutine 3 (send) sends 0 on c                      | c <- n
  line 9  goroutine 1 (main) receives 0 on c from goroutine 3  | println(2 / <-c)
  line 9  goroutine 1 (main) panics                            | println(2 / <-c)
`);
  expect(await shell(command)).toEqual({
    status: 2,
    stdout: `${story}  Reproduce: ${command}\n\n1 finding in 1 schedule.\n`,
    stderr: '',
  });
});

test("a story names a test's goroutine after the test", async () => {
  const stuck = file(
    'stuck.go',
    'package lib\nimport "testing"\nfunc TestWait(t *testing.T) { <-make(chan int) }',
  );
  expect((await revgo('explore', stuck, '--runs', '1')).stdout).toContain(
    'goroutine 2 (TestWait) waits for good',
  );
});

test('the story of a lost update has the reads and writes', async () => {
  const example = join(root, 'examples/lost-update.rgo');
  const { stdout } = await revgo('explore', example, '--ignore', 'race', '--runs', '100');
  expect(stdout).toMatch(/reads balance = \d+ +\| seen := balance/);
  expect(stdout).toMatch(/writes balance = \d+ +\| balance = seen \+ amount/);
});

test('with no finding it says what it tried, and saves nothing', async () => {
  expect(await revgo('explore', correct, '--runs', '1500', '--record', 'none.rgotrace')).toEqual({
    status: 0,
    stdout: 'No failure found in 1,500 schedules. That is no proof that there is none.\n',
    stderr: '',
  });
  expect(existsSync(join(folder, 'none.rgotrace'))).toBe(false);
});

test('--json, --ignore and --timeout', async () => {
  const json = async (...args) => JSON.parse((await revgo('explore', '--json', ...args)).stdout);
  expect(await json(division, '--runs', '50')).toMatchObject({
    runs: 50,
    findings: [{ kind: 'panic', message: 'panic: runtime error: integer divide by zero', line: 9, stall: 0 }],
  });
  expect(await json(division, '--runs', '50', '--ignore', 'race,panic', '--ignore', 'leak')).toEqual({
    runs: 50,
    findings: [],
    timing: [],
    tests: [{ package: division, runs: 50 }],
  });
  expect((await json(file('endless.go', 'func main() { for {} }'), '--timeout', '0.5')).findings).toEqual([]);
});

test.concurrent.each([
  ['--runs', '0'],
  ['--timeout', 'soon'],
  ['--ignore', 'bugs'],
  ['--max-stall', '5'],
  ['--shard', '0/2'],
  ['--run', '(a'],
  ['--junit', 'correct.go'],
  ['--record', 'correct.go'],
])('%s %s is refused', async (...flags) => {
  expect(await revgo('explore', correct, ...flags)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(flags[1]),
  });
});

test('the result is the same on any number of threads', async () => {
  // Each of many rare panics is first met at a different seed, so every thread has some to report.
  const cases = Array.from({ length: 12 }, (_, index) => `case ${index}: panic(${index})\n`).join('');
  const rare = file(
    'rare.go',
    go(`func main() { for i := 0; i < 700; i++ {}; switch rand.Intn(9000) {\n${cases}} }`),
  );
  const [one, three] = await Promise.all(
    ['1', '3'].map((threads) => revgo('explore', rare, '--runs', '12000', '--threads', threads)),
  );
  expect([three.status, three.stdout]).toEqual([one.status, one.stdout]);
  expect(one.stdout).toMatch(/\d+ findings in 12,000 schedules/);
});

// A search does without a thread that fails, so the test above cannot tell that one works.
test('a worker thread finds what this thread does', async () => {
  const source = { name: division, text: readFileSync(join(folder, division), 'utf8') };
  const worker = new Worker(join(root, 'dist/explore-worker.js'), {
    workerData: {
      recipe: { library: 'builtin', file: source, args: [], env: [], advice: [] },
      settings: { ignore: [] },
      threads: 2,
    },
  });
  await once(worker, 'message');
  worker.postMessage({ test: {}, batch: { first: 7, count: 30, stopsFrom: Infinity }, profiles: {} });
  const [{ outcome }] = await once(worker, 'message');
  await worker.terminate();
  expect(outcome).toEqual(search(compile(source.text, source), { seed: 7, runs: 30 }));
  expect(outcome.findings).toHaveLength(1);
});

test.concurrent.each([
  [
    'panic',
    'func main() { c := make(chan int); go close(c); close(c) }',
    'panic: close of closed channel\n\ngoroutine',
  ],
  [
    'deadlock',
    'func main() { c := make(chan int); go func() { select { case c <- 1: default: } }(); <-c }',
    'all goroutines are asleep',
  ],
  ['leak', 'func main() { go func() { make(chan int) <- 1 }() }', 'leak.go:1: goroutine leak: goroutine 2'],
  ['hang', 'func main() { var b atomic.Bool; for !b.Load() {} }', 'hang.go:1: hang: goroutine 1 spins'],
  ['loop', 'func TestA(t *testing.T) { go func() { for { time.Sleep(9) } }() }', 'outlives its test'],
  ['race', 'var n int; func main() { go func() { n++ }(); n++ }', 'race.go:1: data race on n'],
  [
    'test',
    'func TestA(t *testing.T) {}; func TestB(t *testing.T) { if rand.Intn(9) == 0 { t.Error("odd") } }',
    'TestB: odd',
  ],
])('a %s replays from its trace once the source has gone', async (kind, source, told) => {
  const flags = kind === 'test' ? ['--test', 'TestB'] : [];
  const found = await revgo(
    'explore',
    file(`${kind}.go`, go(source)),
    '--runs',
    '100',
    '--record',
    `${kind}.rgotrace`,
    ...flags,
  );
  expect(found).toMatchObject({
    status: 2,
    stdout: expect.stringContaining(`Saved the finding in ${kind}.rgotrace`),
  });
  rmSync(join(folder, `${kind}.go`));
  const { status, stderr } = await revgo('replay', `${kind}.rgotrace`);
  expect([status, stderr.includes(told), stderr.includes('warning')]).toEqual([2, true, false]);
});

test('a recorded run replays with the same output and status, and a damaged one is refused', async () => {
  const source = go(
    'func main() { go fmt.Println("é"); fmt.Println(rand.Int()); time.Sleep(9); print("e"); os.Exit(5) }',
  );
  const recorded = await revgo('run', file('exits.go', source), '--seed', '9', '--record', 'un été.rgotrace');
  expect(recorded.status).toBe(5);
  expect(await revgo('replay', 'un été.rgotrace')).toEqual(recorded);
  file('cut.rgotrace', readFileSync(join(folder, 'un été.rgotrace')).subarray(0, 300));
  expect(await revgo('replay', 'cut.rgotrace')).toEqual({
    status: 1,
    stdout: '',
    stderr: 'cut.rgotrace: the trace is truncated or damaged: it is not complete JSON\n',
  });
});
