import { describe, expect, test } from 'vitest';
import { inMain, programsIn, useServer } from './support/fixtures';

const { open, client, expectDiagnostics } = useServer();

describe('diagnostics', () => {
  test('follow the typing, and go when the document closes', async () => {
    const document = await open(inMain('println(‸x)'));
    expect(document.diagnostics).toMatchObject([{ message: 'undefined: x', severity: 1, source: 'revgo' }]);
    await document.edit(document.cursor, document.cursor + 1, '1');
    expect(client().published.at(-1)).toEqual({ uri: document.uri, version: 2, diagnostics: [] });
    await document.edit(document.cursor, document.cursor + 1, 'y');
    expect(document.diagnostics).toHaveLength(1);
    expect(await document.close()).toEqual([]);
  });

  test('cover the other functions while one is half typed', async () => {
    const { diagnostics } = await open('func a() {\n\tif true {\n}\n\nfunc main() {\n\tprintln(x)\n}\n');
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining("expected '}' to close"),
      'undefined: x',
    ]);
  });

  test('cover core notation', () =>
    expectDiagnostics('in newchan(c: int) { c!<«true»> || «Q»<c> }', 'cannot send', 'undefined process: Q'));

  test('fade what is unused', async () => {
    const { diagnostics } = await open(inMain('x := 1', 'import "fmt"'));
    expect(diagnostics).toMatchObject([
      { code: 'unused-import', severity: 2, tags: [1] },
      { code: 'unused-variable', severity: 2, tags: [1] },
    ]);
  });

  test.each([
    ['CRLF', 'func main() {\r\n\r\n\tprintln(x)\r\n}', 2, 9],
    ['a lone CR', 'func main() {\r\r\tprintln(x)\r}', 2, 9],
    ['a byte-order mark', '\ufefffunc main() { println(x) }', 0, 23],
    ['emoji', 'func main() {\nprintln("😀😀", x)\n}', 1, 16],
  ])('stand in the right column after %s', async (_, text, line, character) => {
    const { diagnostics } = await open(text);
    expect(diagnostics.map(({ range }) => range)).toEqual([
      { start: { line, character }, end: { line, character: character + 1 } },
    ]);
  });

  test('name a pasted curly quote', async () => {
    expect((await open(inMain('println(“hi”)'))).diagnostics[0].message).toMatch(/curly/);
  });
});

describe('a channel that nothing is sent on', () => {
  const silent = 'but never sent on';
  const reader = 'func read(c chan int) { <-c }\nfunc write(c chan int) { c <- 1 }';

  test.each([
    '«c» := make(chan int)\n<-c',
    'var «c» = make(chan int, 1)\nfor range c { println(len(c)) }',
    '«c» := make(chan int)\ngo func() { println(<-c) }()',
    '«c» := make(chan int)\ngo func(d chan int) { <-d }(c)',
    '«c» := make(chan int)\nd := c\ngo read(d)',
    '«done» := make(chan int)\nwork := make(chan int)\ngo write(work)\nfor { select { case <-done: return; case <-work: } }',
  ])('is reported in %j', (body) => expectDiagnostics(inMain(body, reader), silent));

  test('is reported in core notation', () =>
    expectDiagnostics(
      'R(x) = x?(n); R<x>\nS(x) = x!<1>\nin newchan(«a», b: int) { R<a> || R<b> || S<b> }',
      silent,
    ));

  test.each([
    'c := make(chan int)\ngo func() { c <- 1 }()\n<-c',
    'c := make(chan int)\ndefer close(c)\ngo read(c)',
    'c := make(chan int)\ngo write(c)\n<-c',
    'c := make(chan int)\nf := write\ngo f(c)\n<-c',
    'c := make(chan int)\nall := []chan int{c}\ngo write(all[0])\n<-c',
    'c := make(chan int)\np := &c\ngo write(*p)\n<-c',
    'c := make(chan int)\nvar d chan<- int = c\ngo func() { d <- 1 }()\n<-c',
    'c := make(chan int)\nd := make(chan int)\ngo write(d)\nc = d\n<-c',
    'c := make(chan int)\ngo func(v any) { write(v.(chan int)) }(c)\n<-c',
    'c := make(chan int)\ngo func(all ...chan int) { write(all[0]) }(c)\n<-c',
    'c := make(chan int)\nover := make(chan chan int, 1)\nover <- c\ngo write(<-over)\n<-c',
    'c := make(chan int)\nselect { case <-c: default: }',
  ])('is not suspected in %j', (body) => expectDiagnostics(inMain(body, reader)));

  test('may be waited for with a timeout', () =>
    expectDiagnostics(
      inMain('c := make(chan int)\nselect { case <-c: case <-time.After(1): }', 'import "time"'),
    ));

  test('is not suspected while the function that gets it is half typed', async () => {
    const { diagnostics } = await open(
      inMain('c := make(chan int)\ngo f(c)\n<-c', 'func f(c chan int) {\n\tif ) {\n}'),
    );
    expect(diagnostics.map(({ code }) => code)).not.toContain('silent-channel');
  });
});

describe('a copied lock', () => {
  const types = 'import "sync"\ntype T struct { mu sync.Mutex; n int }\nvar t T\nvar all []T\n';

  test.each([
    ['func f(«wg sync.WaitGroup») {}', 'each call of f copies a sync.WaitGroup by value'],
    ['func («t T») M() {}', 'the receiver of M copies T, which holds a sync.Mutex, by value'],
    ['var u = «t»', 'assignment copies T'],
    ['func f(p *T) T { return «*p» }', 'return copies T'],
    ['func f() T { var u T; u.mu.Lock(); return «u» }', 'return copies T'],
    ['func f() { for _, «u» := range all { println(u.n) } }', 'range copies T'],
    ['func f(c chan T) { c <- «all[0]» }', 'send copies T'],
    ['func f() { all = append(all, «t») }', 'call copies T'],
    ['var u = T{mu: «t.mu»}', 'literal copies a sync.Mutex'],
    ['var f = func(«a [2]sync.RWMutex») {}', 'which holds a sync.RWMutex'],
  ])('is reported in %s', (code, message) => expectDiagnostics(types + code, message));

  test.each([
    'func f(p *T, l sync.Locker, s []T) { q := p; q.mu = sync.Mutex{} }',
    'func f() T { var u T; u.n = 1; return u }\nvar u = f()',
    'func f() { for i := range all { all[i].n++ }; _ = t }',
    'var a [2]T\nvar n = len(a)\nvar u = *new(T)',
    'type Shared struct{ *sync.Mutex }\nfunc (s Shared) M() {}',
  ])('is not suspected in %j', (code) => expectDiagnostics(types + code));
});

test('of all the project’s programs, only the one that copies a WaitGroup is warned of', async () => {
  const folders = [
    'examples',
    'test/cases',
    ...['run', 'bugs', 'modern', 'tests'].map((name) => `test/programs/${name}`),
  ];
  const warned = [];
  for (const { name, text } of folders.flatMap(programsIn)) {
    const document = await open(text);
    if (document.diagnostics.some(({ code }) => code === 'silent-channel' || code === 'copied-lock'))
      warned.push(name);
    await document.close();
  }
  expect(warned).toEqual(['wait-group-by-value.buggy.go']);
});
