import { describe, expect, test } from 'vitest';
import { inMain, useServer } from './support/fixtures';

const { ask, open } = useServer();

describe('rename', () => {
  test.each([
    inMain('«‸x» := 1\n{ x := «x»; println(x) }\n// x\nprintln("x", «x»)'),
    inMain('{ fresh := 1; println(fresh) }\n«‸x» := 1\nprintln(«x»)'),
    'type T struct{ «n» int }\nfunc f(t T, n int) T { return T{«n»: t.«‸n» + n} }',
    'type «‸A» struct{}\ntype B struct{ *«A» }\nvar x = B{«A»: nil}.«A»',
    'type «A» struct{}\ntype B struct{ «A» }\nvar x = B{}.«‸A»',
    'func f(x any) { switch «v» := x.(type) { case int: println(«‸v»); default: println(«v») } }',
    inMain('«‸l»:\nfor { continue «l» }'),
    inMain('«‸f».Println()', 'import «f» "fmt"'),
    'import "fmt"\ntype T int\nfunc (T) «‸Close»() error { return fmt.Errorf("") }',
    'type I interface{ «‸M»() }\ntype A int\nfunc (A) «M»() {}\ntype B int\nfunc (B) M(int) {}\nfunc f(i I) { i.«M»(); f(A(1)) }',
    'func a() {\n\tx := (\n}\nfunc b(«‸x» int) { println(«x») }',
    '«‸P»(c) = c!<1>; «P»<c>\nin newchan(c: int) { «P»<c> }',
    '«‸main»() = 0\nin «main»<>',
    'in newchan(«‸c»: int) { «c»?(x); «c»!<x> }',
  ])('changes just the marked names in %j', async (fixture) => {
    const document = await open(fixture);
    const edit = await document.ask('rename', { newName: 'fresh' });
    expect(document.applied(edit)).toBe(fixture.replace(/«.*?»/g, 'fresh'));
    expect(edit.documentChanges[0].textDocument).toEqual({ uri: document.uri, version: 1 });
  });

  test('gives an import a name', async () => {
    const document = await open(inMain('‸fmt.Println()', 'import "fmt"'));
    expect(document.applied(await document.ask('rename', { newName: 'f' }))).toBe(
      inMain('f.Println()', 'import f "fmt"'),
    );
  });

  test.each([
    [
      inMain('‸x := 1\n{ y := 2; println(x, y) }'),
      'y',
      'let the y declared on line 4 capture the use of x on line 4',
    ],
    [inMain('y := 1\n{ ‸x := 2; println(x, y) }'), 'x2 y', 'not a valid name'],
    [inMain('y := 1\n{ ‸x := 2; println(x, y) }'), 'y', 'capture the use of y'],
    [inMain('‸x := 1\nprintln(x, len(""))'), 'len', 'capture the use of len'],
    [inMain('a := 1\n‸b, c := 2, 3\nprintln(a, b, c)'), 'a', 'clash with the a declared on line 3'],
    [inMain('‸x := 1\nprintln(x)\nfmt.Println()', 'import "fmt"'), 'fmt', 'capture the use of fmt'],
    ['func ‸f() {}\nfunc g() {}', 'g', 'redeclared'],
    ['type A struct{ n int }\ntype B struct{ A; ‸m int }\nvar x = B{}.n', 'n', 'capture the use of n'],
    [
      'type I interface{ M() }\ntype A int\nfunc (A) ‸M() {}',
      'N',
      'A would no longer implement the interface I',
    ],
    ['type A int\nfunc (A) ‸M() {}\nfunc f(x any) { x.(interface{ M() }).M() }', 'N', 'no longer implement'],
    ['import "fmt"\ntype A int\nfunc (A) ‸String() string { return fmt.Sprint(1) }', 'Text', 'fmt.Stringer'],
    [
      'import "errors"\ntype A int\nfunc (A) ‸Unwrap() error { return errors.New("") }',
      'Inner',
      'no longer implement',
    ],
    ['type A int\nfunc (*A) ‸Error() string { return "" }', 'Text', 'the interface error'],
    ['import "sync"\ntype I interface{ ‸Lock() }\nvar i I = &sync.Mutex{}', 'Take', 'does not implement'],
    ['var ‸x int', 'func', 'keyword'],
    ['var ‸x int', '_', 'not a valid name'],
    ['func ‸f() {}', 'init', 'before main'],
    ['var ‸x int\nfunc f() {\n\tfor x ) ] x x {\n\t}\n}', 'y', 'syntax error'],
    ['in newchan(‸c: int) { c?(x); c!<x> }', 'x', 'capture'],
    ['in newchan(‸c: int) { c!<1> }', 'then', 'keyword'],
  ])('is refused in %j to %s', async (fixture, newName, reason) => {
    await expect(ask('rename', fixture, { newName })).rejects.toMatchObject({
      code: -32803,
      message: expect.stringContaining(reason),
    });
  });
});

describe('preparing a rename', () => {
  test('gives the name', async () => {
    const document = await open('var cou‸nt int');
    const prepared = await document.ask('prepareRename');
    expect([document.marked([prepared]), prepared.placeholder]).toEqual(['var «count» int', 'count']);
    expect(await ask('prepareRename', 'v‸ar count int')).toBeNull();
  });

  test.each([
    ['var x ‸int', 'predeclared'],
    ['func ‸main() {}', 'run because of its name'],
    ['import "sync"\ntype T struct{ sync.Mutex }\nvar p = &(&T{}).‸Mutex', 'belongs to the package sync'],
  ])('is refused in %j', (fixture, reason) => expect(ask('prepareRename', fixture)).rejects.toThrow(reason));
});
