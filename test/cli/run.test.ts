import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { go } from '../explore/support';
import { runGo } from '../support/run-go';
import { commandLine } from './support';

const { revgo, start, shell, file } = commandLine();

const hello = file('hello.rgo', go('func main() { fmt.Println("héllo") }'));
const tests = file(
  'tests.go',
  go('func TestGood(t *testing.T) {}\nfunc TestBad(t *testing.T) { t.Fatal("no") }'),
);
const flood = file('flood.go', go('func main() { for i := 0; ; i++ { fmt.Println(i) } }'));

describe('revgo run', () => {
  test.concurrent.each([
    ['a plain run', [hello], 0, 'héllo\n', ''],
    ['os.Exit', [file('exit.go', go('func main() { fmt.Print("a"); os.Exit(7) }'))], 7, 'a', ''],
    [
      'a panic',
      [file('panic.go', go('func main() { fmt.Print("a"); panic("é") }'))],
      2,
      'a',
      /^panic: é\n\ngoroutine 1 \[running\]/,
    ],
    [
      'a deadlock',
      [file('stuck.rgo', 'in newchan(c: int) { c?(x) }'), '--max-actions', '1'],
      2,
      '',
      /all goroutines are asleep/,
    ],
    ['a failed test', [tests], 2, /--- FAIL: TestBad/, ''],
    ['one test', [tests, '--test', 'TestGood'], 0, /--- PASS: TestGood/, ''],
    ['an unknown test', [tests, '--test', 'TestUgly'], 1, '', /^tests.go:1:1: .*TestUgly/],
    [
      'too many actions',
      [flood, '--max-actions', '10'],
      3,
      /^0\n1\n/,
      /^flood.go:1:\d+: limit reached: .* 10 actions/,
    ],
    [
      'a compile error',
      [file('bad.go', 'func main() {\n\t_ = "😀" + x\n}')],
      1,
      '',
      'bad.go:2:12: undefined: x\n',
    ],
    ['a warning', [file('unused.go', 'func main() { x := 1 }')], 0, '', /^unused.go:1:15: warning: /],
    ['a missing file', ['none.go'], 1, '', 'none.go: no such file\n'],
    ['a folder', ['.'], 1, '', /is a directory/],
    [
      'bytes that are not text',
      [file('latin.go', Buffer.from('// caf\xe9\n', 'latin1'))],
      1,
      '',
      /^latin.go:1:7: .*UTF-8/,
    ],
    ['no file', [], 1, '', /missing required argument/],
    ['a bad seed', [hello, '--seed', '1.5'], 1, '', /whole number/],
    ['a bad limit', [hello, '--max-actions', '0'], 1, '', /1 or more/],
    ['an unknown flag', [hello, '--sed', '1'], 1, '', /unknown option/],
    ['a bad place for the trace', [hello, '--record', 'none/a.rgotrace'], 1, '', /no such folder/],
  ])('%s', async (_, args, status, stdout, stderr) => {
    const like = (wanted) => (wanted instanceof RegExp ? expect.stringMatching(wanted) : wanted);
    expect(await revgo('run', ...args)).toEqual({ status, stdout: like(stdout), stderr: like(stderr) });
  });

  const text = 'import "fmt"\nfunc main() {\n\tété := `é\n😀`\n\tfmt.Println(été)\n}';
  test.concurrent.each([
    ['CRLF and a byte-order mark', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('a file saved with %s', async (name, content) => {
    expect(await revgo('run', file(`${name}.rgo`, content))).toEqual({
      status: 0,
      stdout: 'é\n😀\n',
      stderr: '',
    });
  });

  test("a seed gives the default scheduler's run", async () => {
    const source = go(`func main() { c := make(chan int); for i := 0; i < 9; i++ { go func() { c <- i }() }
      for i := 0; i < 9; i++ { fmt.Print(<-c, rand.Intn(9)) } }`);
    const { stdout } = await revgo('run', file('seeds.go', source), '--seed', '42');
    expect(stdout).toBe(runGo(source, { seed: 42 }).stdout);
    expect(stdout).not.toBe(runGo(source, { seed: 43 }).stdout);
  });

  test('the two streams stay in order, and bytes stay bytes', async () => {
    file(
      'both.go',
      go('func main() { fmt.Print("a"); print("b"); fmt.Print("\\xff"); fmt.Fprint(os.Stderr, "d") }'),
    );
    expect((await shell('revgo run both.go 2>&1 | od -An -tx1')).stdout.trim().split(/\s+/)).toEqual([
      '61',
      '62',
      'ff',
      '64',
    ]);
  });

  test('a flood of output ends quietly when its reader does', async () => {
    const { stdout, stderr } = await shell('{ revgo run flood.go; echo $? >&2; } | head -n 2');
    expect([stdout, stderr]).toEqual(['0\n1\n', '141\n']);
  });

  test('output shows at once, and an endless loop can be interrupted, with its trace saved', async () => {
    const endless = file('endless.go', go('func main() { fmt.Println("started"); for { time.Sleep(1) } }'));
    for (const [flags, status] of [
      [[], 'SIGINT'],
      [['--record', 'endless.rgotrace'], 130],
    ]) {
      const { child, result } = start('run', endless, ...flags);
      await once(child.stdout, 'data');
      child.kill('SIGINT');
      expect(await result).toEqual({ status, stdout: 'started\n', stderr: '' });
    }
    expect(await revgo('replay', 'endless.rgotrace')).toMatchObject({
      status: 0,
      stdout: 'started\n',
      stderr: expect.stringContaining('ends here'),
    });
  });
});

describe('revgo check', () => {
  test('prints the problems of every file', async () => {
    const wrong = file('wrong.go', 'func main() { var s string = 1; _ = s }');
    expect(await revgo('check', wrong, 'none.go', hello, wrong)).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^(wrong.go:1:30: cannot use .*\n){2}$/),
      stderr: 'none.go: no such file\n',
    });
  });

  test('passes a file with only warnings', async () => {
    const silent = file('silent.go', 'func main() { c := make(chan int); <-c }');
    expect(await revgo('check', silent)).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^silent.go:1:\d+: warning: /),
      stderr: '',
    });
  });
});

test.concurrent.each([
  [
    'dap',
    { seq: 1, type: 'request', command: 'initialize', arguments: { adapterID: 'revgo', pathFormat: 'path' } },
    'supportsStepBack',
  ],
  [
    'lsp',
    {
      jsonrpc: '2.0',
      id: 1,
      method: 'initialize',
      params: { processId: null, rootUri: null, capabilities: {} },
    },
    'hoverProvider',
  ],
])('revgo %s serves standard input and output, and ends with them', async (command, request, capability) => {
  for (const flags of [[], ['--stdio']]) {
    const { child, result } = start(command, ...flags);
    const body = JSON.stringify(request);
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    let heard = '';
    child.stdout.on('data', (text) => (heard += text).includes(capability) && child.stdin.end());
    expect((await result).stdout).toContain(capability);
  }
});

test.concurrent.each([
  [[], 1],
  [['fly'], 1],
  [['--help'], 0],
  [['--version'], 0],
])('revgo %j exits with %d', async (args, status) => {
  expect((await revgo(...args)).status).toBe(status);
});
