import { mkdirSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { SourceReader } from '../../host/go/program-sources';
import { go } from '../explore/support';
import { commandLine } from './support';

const { shell, file, folder } = commandLine();

// Only Linux enforces a cap on address space, so elsewhere the heap's own cap stands in for it.
const capped = (line) =>
  process.platform === 'linux'
    ? shell(`ulimit -v 2097152; ${line}`)
    : shell(line, '--max-old-space-size=2048');

const hoard = 'func main() { var all [][]int; for { all = append(all, make([]int, 1<<25)) } }';

test.each([
  ['endless recursion', 'func f(n int) int { return f(n+1) + 1 }; func main() { f(0) }', 3, /stack overflow/],
  [
    'a spawn bomb',
    'func f() { go f(); go f(); select {} }; func main() { f() }',
    3,
    /goroutines|out of memory/,
  ],
  ['a string doubled for ever', 'func main() { for s := "x"; ; { s += s } }', 3, /a string would be longer/],
  ['one huge slice', 'func main() { _ = make([]int, 1<<40) }', 3, /an allocation of/],
  ['many large slices', hoard, 3, /out of memory/],
  ['10,000 nested parentheses', `func main() { _ = ${'('.repeat(10_000)}1${')'.repeat(10_000)} }`, 1, /nest/],
])('%s ends with one clear line under a 2 GB cap', async (_, source, status, cause) => {
  const result = await capped(`revgo run ${file('main.go', go(source))}`);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^main.go:1:\d+: .*\n$/) });
  expect(result.stderr).toMatch(cause);
});

test('a search stops at a limit', async () => {
  const result = await capped(`revgo explore ${file('hoard.go', go(hoard))} --json`);
  expect(result).toEqual({
    status: 3,
    stdout: expect.stringContaining('{"runs":1,"findings":[],'),
    stderr: expect.stringContaining('out of memory'),
  });
});

test('computation alone does not fill a trace', async () => {
  file('count.go', go('func main() { for i := 0; i < 31_000_000; i++ {} }'));
  expect(await shell('revgo run count.go --record count.rgotrace')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test('a run takes constant memory, and an endless recording ends while it can still be saved', async () => {
  file('loop.go', go('func main() { c := make(chan []int, 1); for i := 0; ; i++ { c <- []int{i}; <-c } }'));
  const small = (line) => shell(line, '--max-old-space-size=150');
  expect((await small('revgo run loop.go --max-actions 6000000')).stderr).toMatch(
    /has taken 6000000 actions/,
  );
  const recorded = await small('revgo run loop.go --record loop.rgotrace');
  expect(recorded).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('the recording has filled a trace'),
  });
  expect(await shell('revgo replay loop.rgotrace')).toEqual(recorded);
  expect(await small('revgo replay loop.rgotrace')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('out of memory'),
  });
});

/** Writes a module in a folder of this name. A number stands for so many MB of zeros. */
function moduleWith(name: string, files: Record<string, string | number>) {
  for (const [path, content] of Object.entries({ 'go.mod': 'module m\n\ngo 1.24\n', ...files })) {
    mkdirSync(dirname(join(folder, name, path)), { recursive: true });
    file(join(name, path), typeof content === 'string' ? content : '');
    if (typeof content === 'number') truncateSync(join(folder, name, path), content << 20);
  }
  return name;
}

const empty = 'func main() {}';
const comments = `//${' '.repeat(2_000_000)}\n`;
const packages = (count: number, text: (index: number) => string, within = '') =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`${within}p${index}/p.go`, `package p; ${text(index)}`]),
  );
const importing = (count: number, module = 'm') =>
  `package main; ${Array.from({ length: count }, (_, index) => `import _ "${module}/p${index}"; `).join('')}${empty}`;

test.each([
  [
    'a long chain of imports',
    {
      'main.go': importing(1),
      ...packages(401, (index) => (index < 400 ? `import _ "m/p${index + 1}"` : '')),
    },
    'limit of 400 imports in a chain',
  ],
  [
    'embedded files',
    { 'main.go': `package main\nimport "embed"\n//go:embed a b\nvar _ embed.FS\n${empty}`, a: 33, b: 2000 },
    'limit of 64 MB of embedded files',
  ],
  [
    'the source of dependencies',
    {
      'go.mod': 'module m\n\ngo 1.24\n\nrequire d v0.0.0\n\nreplace d => ./d\n',
      'd/go.mod': 'module d\n',
      'main.go': importing(51, 'd'),
      ...packages(51, () => `var _ int ${comments}`, 'd/'),
    },
    'limit of 96 MB of source',
  ],
  [
    'the source of the main module',
    { 'main.go': importing(14), ...packages(14, () => `var _ int ${comments}`) },
    'checking the 27 MB of source in its module takes about 2136 MB of memory',
  ],
])('a program is refused for %s, under a 2 GB cap', async (name, files, cause) => {
  const result = await capped(`cd "${moduleWith(name, files)}" && revgo run .`);
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^m: .*\n$/) });
  expect(result.stderr).toContain(cause);
});

test('a program is refused for its number of packages', () => {
  const listed = Array.from({ length: 10_001 }, (_, index) => ({ ImportPath: `m/p${index}` }));
  const listing = new Map(listed.map((one) => [one.ImportPath, one]));
  const reader = new SourceReader({ version: 26 } as never, listing, {});
  expect(() => reader.sourcesOf(listed[0], listed[0], listing)).toThrow('limit of 10000 packages');
});

test.each([
  [
    'real files',
    '',
    'for _, name := range []string{"a", "b"} { f, _ := os.Open(name); f.Read(b) }',
    'more than 64 MB of real files',
  ],
  ['files in memory', 'f, _ := os.Create("/tmp/f");', 'for { f.Write(b) }', 'memory'],
  ['standard input', '', 'for { os.Stdin.Read(b) }', '64 MB of standard input'],
])('a run that has too much of %s ends, and its recording plays', async (name, start, loop, cause) => {
  const main = go(`func main() { b := make([]byte, 1<<16); ${start} ${loop} }`);
  const inModule = `cd "${moduleWith(name, { 'main.go': main, a: 60, b: 5 })}" &&`;
  const heap = `--max-old-space-size=${name === 'files in memory' ? 250 : 1000}`;
  const recorded = await shell(`${inModule} revgo run . --record run.rgotrace < /dev/zero`, heap);
  expect(recorded).toEqual({
    status: 3,
    stdout: '',
    stderr: expect.stringMatching(/^.*main.go:1:\d+: .*\n$/),
  });
  expect(recorded.stderr).toMatch(cause);
  expect(await shell(`${inModule} revgo replay run.rgotrace`)).toEqual(recorded);
});
