import { TextDocument } from 'vscode-languageserver-textdocument';
import { describe, expect, test } from 'vitest';
import { inMain, useServer } from './support/fixtures';

const { ask, open, client, expectRanges } = useServer();

describe('definition', () => {
  test.each([
    inMain('x := 1\n{ «x» := x; println(‸x) }'),
    inMain('«x» := 1\n{ x := x‸; println(x) }'),
    'type A struct{ «n» int }\ntype B struct{ A }\nvar x = B{}.‸n',
    inMain('«outer»:\nfor { break ‸outer }'),
    inMain('‸fmt.Println()', 'import «"fmt"»'),
    'func f(x any) { switch «v» := x.(type) { case int: println(‸v) } }',
    '«P»(c) = c!<1>\nin newchan(c: int) { ‸P<c> }',
    'in newchan(c: int) { c?(x); c?(«x»); c!<‸x> }',
    '/* 😀 */ var «größe» = 1\r\nvar y = grö‸ße',
  ])('is found in %j', (fixture) => expectRanges('definition', fixture));

  test('leads into the library, and on from there', async () => {
    const [{ uri, range }] = await ask('definition', inMain('time.Af‸ter(1)', 'import "time"'));
    expect(uri).toBe('revgo-library:/time.go');
    const { text } = await client().request('workspace/textDocumentContent', { uri });
    const source = TextDocument.create(uri, 'go', 1, text);
    expect(source.getText(range)).toBe('After');

    await client().notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'go', version: 1, text },
    });
    const position = source.positionAt(text.indexOf('NewTimer(d)'));
    const [next] = await client().request('textDocument/definition', { textDocument: { uri }, position });
    expect(text.split('\n')[next.range.start.line]).toMatch(/^func NewTimer/);
    expect(client().published.map((published) => published.uri)).not.toContain(uri);
  });
});

describe('references', () => {
  const context = { includeDeclaration: true };

  test.each([
    inMain('«‸x» := 1\n«x», y := 2, 3\nfunc(x int) { println(x, y) }(«x»)'),
    'type T struct{ «n» int }\nfunc f(t T, n int) T { return T{«n»: t.«‸n» + n} }',
    'func f(x any) { switch «v» := x.(type) { case int: println(«‸v»); default: println(«v») } }',
    'P(«c») = «‸c»!<1>; P<«c»>\nin newchan(c: int) { P<c> }',
  ])('are found in %j', (fixture) => expectRanges('references', fixture, { context }));

  test('leave out the declaration when asked to', () =>
    expectRanges('references', 'var ‸x = 1\nvar y = «x»', { context: { includeDeclaration: false } }));

  test('are highlighted as reads and writes', async () => {
    const highlights = await ask('documentHighlight', inMain('‸n := 1\nn++\nprintln(n)\nn = 2'));
    expect(highlights.map(({ kind }) => kind)).toEqual([3, 3, 2, 3]);
  });
});

describe('implementation', () => {
  test.each([
    'type ‸I interface{ M() }\ntype «A» int\ntype B int\nfunc (*A) M() {}',
    'type I interface{ ‸M() }\ntype A int\ntype B int\nfunc (A) «M»() {}\nfunc (B) M(int) {}',
    'type «I» interface{ M() }\ntype ‸A int\nfunc (A) M() {}',
  ])('is found in %j', (fixture) => expectRanges('implementation', fixture));
});

describe('the other end of a channel', () => {
  /** A second channel of the same type goes through the same kind of code, and must never be found. */
  const two = (body: string, before = '') =>
    inMain(`a, b := make(chan int), make(chan int)\n${body}`, before);

  test.each([
    ['variables', two('c := a\na ‸<- 1\nb <- 2\n«<-c»\n<-b\nfor «v := range a» { println(v) }')],
    ['a receive, backwards', two('«a <- 1»\nb <- 2\nselect { case «a <- 3»: case v := <‸-a: println(v) }')],
    ['a range, backwards', two('«a <- 1»\nb <- 2\nfor ra‸nge a {}')],
    ['a close', two('‸close(a)\n«<-a»\n<-b')],
    ['a receive that only a close feeds', two('«close(a)»\nclose(b)\n‸<-a')],
    [
      'parameters',
      two('go f(a)\ngo g(b)\na ‸<- 1', 'func f(c <-chan int) { «<-c» }\nfunc g(c <-chan int) { <-c }'),
    ],
    [
      'results',
      two(
        'x, y := swap(a, b)\na ‸<- 1\n<-x\n«<-y»',
        'func swap(p, q chan int) (_, r chan int) { r = p; return q, r }',
      ),
    ],
    ['fields', two('p, q := T{c: a}, &T{b}\na ‸<- 1\n«<-p.c»\n<-q.c', 'type T struct{ c chan int }')],
    [
      'embedded zero values',
      two(
        'var p, q U\np.c, q.T.c = a, b\na ‸<- 1\n«<-p.T.c»\n<-q.c',
        'type T struct{ c chan int }\ntype U struct{ T }',
      ),
    ],
    ['pointers', two('var c, d chan int\np, q := &c, &d\n*p, *q = a, b\na ‸<- 1\n«<-c»\n<-d')],
    [
      'slices',
      two(
        's, t := append([]chan int(nil), a), []chan int{b}\na ‸<- 1\nfor _, c := range s[1:] { «<-c» }\n<-t[0]',
      ),
    ],
    [
      'map keys and values',
      two('m := map[chan int]chan int{}\nm[a] = b\na ‸<- 1\nfor k, v := range m { «<-k»; <-v }'),
    ],
    [
      'channels over channels',
      two('x, y := make(chan chan int), make(chan chan int)\nx <- a\ny <- b\na ‸<- 1\n«<-<-x»\n<-<-y'),
    ],
    [
      'replies in requests',
      two(
        'x := make(chan R)\nx <- R{a}\nr := <-x\nr.reply ‸<- 1\n«<-a»\n<-b',
        'type R struct{ reply chan int }',
      ),
    ],
    [
      'function values',
      two(
        'f := func(c chan int) { «<-c» }\napply(f, a)\na ‸<- 1\n<-b',
        'func apply(f func(chan int), c chan int) { f(c) }',
      ),
    ],
    ['variadic parameters', two('merge(a)\na ‸<- 1\n<-b', 'func merge(all ...chan int) { «<-all[0]» }')],
    [
      'assertions',
      two('var x, y any = a, b\na ‸<- 1\n«<-x.(chan int)»\nswitch c := y.(type) { case chan int: <-c }'),
    ],
    [
      'interface methods',
      two(
        'var i, j I = &A{a}, B(b)\ni.M()\nj.M()\na ‸<- 1',
        'type I interface{ M() }\ntype A struct{ c chan int }\ntype B chan int\nfunc (x *A) M() { «<-x.c» }\nfunc (x B) M() { <-x }',
      ),
    ],
    ['method expressions', two('C.M(C(a))\na ‸<- 1\n<-b', 'type C chan int\nfunc (c C) M() { «<-c» }')],
    ['globals', inMain('a ‸<- 1\n«<-a»\n<-b', 'var a, b = make(chan int), make(chan int)')],
    [
      'the library',
      two(
        'var m sync.Map\nm.Store(1, a)\nv, _ := m.Load(1)\na ‸<- 1\n«<-v.(chan int)»\n<-b',
        'import "sync"',
      ),
    ],
    [
      'an atomic value',
      two('var m atomic.Value\nm.Store(a)\na ‸<- 1\n«<-m.Load().(chan int)»\n<-b', 'import "sync/atomic"'),
    ],
    ['core notation', 'R(x) = «x?»(n)\nin newchan(a, b: int) { a‸!<1> || R<a> || b?(m) }'],
    [
      'core notation, backwards',
      'in newchan(a, b: int) { newchan(o: chan int) { o!<a> || o?(x); «x!<1>» || b!<2> || a‸?(n) } }',
    ],
  ])('is found through %s', async (_, fixture) => {
    const document = await open(fixture);
    expect(document.diagnostics.filter(({ severity }) => severity === 1)).toEqual([]);
    for (const method of ['definition', 'implementation', 'references']) {
      expect(document.marked(await document.ask(method))).toBe(fixture.replace('‸', ''));
    }
  });

  test('is the implementation of the whole statement', () =>
    expectRanges('implementation', two('‸a <- 1\n«<-a»\n<-b')));

  test('is highlighted', () => expectRanges('documentHighlight', two('«a ‸<- 1»\n«<-a»\n<-b')));

  test('does not hide the definition of the channel', () =>
    expectRanges('definition', inMain('«c» := make(chan int)\n<-‸c')));

  test('may be in the library', async () => {
    const fixture = inMain(
      'ctx, cancel := context.WithCancel(context.Background())\ncancel()\n‸<-ctx.Done()',
      'import "context"',
    );
    expect((await ask('definition', fixture))[0].uri).toBe('revgo-library:/context.go');
  });
});
