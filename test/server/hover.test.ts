import { describe, expect, test } from 'vitest';
import { inMain, useServer } from './support/fixtures';

const { ask } = useServer();

async function expectHover(fixture: string, declaration: string, documentation = '') {
  const { contents } = await ask('hover', fixture);
  expect(contents).toEqual({
    kind: 'markdown',
    value: `\`\`\`go\n${declaration}\n\`\`\`\n\n${documentation}`.trimEnd(),
  });
}

describe('hover', () => {
  test.each([
    [inMain('// Not a doc comment.\njobs := make(chan int)\nclose(jo‸bs)'), 'var jobs chan int', ''],
    [
      '// add sums.\n// It wraps.\nfunc a‸dd(a, b int) int { return a + b }',
      'func add(a int, b int) int',
      'add sums.\nIt wraps.',
    ],
    ['// add sums.\nfunc add(a, b int) int { return ‸a + b }', 'var a int', ''],
    ['// Far away.\n\nfunc ‸f() {}', 'func f()', ''],
    ['// f is here.\r\n// Twice.\r\nfunc ‸f() {}', 'func f()', 'f is here.\nTwice.'],
    ['const (\n\ta = iota // The first.\n\t‸b\n)', 'const b untyped int = 1', ''],
    ['// Sizes.\nconst (\n\t‸a = 1 << 4\n)', 'const a untyped int = 16', 'Sizes.'],
    ['// T is.\ntype T struct {\n\tn int // A count.\n}\nvar x = T{‸n: 1}', 'field n int', 'A count.'],
    [
      '/* T is. */\ntype ‸T struct{ n int }\nfunc (t *T) M() {}',
      'type T struct {\n\tn int\n}\n\nfunc (t *T) M()',
      'T is.',
    ],
    ['type I interface {\n\t// M acts.\n\tM(n int)\n}\nfunc f(i I) { i.‸M(1) }', 'func M(n int)', 'M acts.'],
    ['type ‸A = []int', 'type A = []int', ''],
    ['var n ‸int', 'type int', ''],
    ['func f(x any) { switch v := x.(type) { case string: println(‸v) } }', 'var v string', ''],
    ['// S sends.\nS(n, w) = w!<n>\nin newchan(c: int) { ‸S<1, c> }', 'S(n int, w chan int)', 'S sends.'],
    ['in newchan(c: bool) { c?(‸x) || c!<true> }', 'x bool', ''],
    ['func a() {\n\tx := \n}\nfunc b(s string) { println(‸s) }', 'var s string', ''],
  ])('describes %j', expectHover);

  test.each([
    [
      inMain('var m sync.Mutex\nm.Lo‸ck()', 'import "sync"'),
      /func \(m \*sync.Mutex\) Lock\(\)[^]*Lock waits/,
    ],
    [inMain('fmt.Print‸ln()', 'import "fmt"'), /func fmt.Println\(\w+ \.\.\.any\)[^]*\n\n\w/],
    ['import "sy‸nc"', /package sync[^]*Package sync/],
    ['import "sync"\nvar m sync.Mu‸tex', /type sync.Mutex struct\{\}\n\nfunc .* Lock/],
    [inMain('println(l‸en(""))'), /func len\(v T\) int[^]*counts/],
    ['in ‸τ; 0', /silent step/],
  ])('knows the library in %j', async (fixture, pattern) => {
    expect((await ask('hover', fixture)).contents.value).toMatch(pattern);
  });

  test('has nothing to say of a keyword', async () => {
    expect(await ask('hover', 'fu‸nc main() {}')).toBeNull();
    expect(await ask('hover', 'i‸n 0')).toBeNull();
  });

  test('keeps a comment as text', () =>
    expectHover(
      '// [a](command:b) <img src=x> **c** `d` $(e) https://f www.g\n// # h\n// - i\n// 1. j\nvar ‸x int',
      'var x int',
      '\\[a\\](command:b) \\<img src=x\\> \\*\\*c\\*\\* \\`d\\` \\$(e) https\\://f www\\.g\n\\# h\n\\- i\n1\\. j',
    ));

  test('keeps code inside its fence', async () => {
    const { contents } = await ask('hover', '// Use:\n//\t```\nconst ‸s = "````"');
    expect(contents.value).toBe(
      '`````go\nconst s untyped string = "````"\n`````\n\nUse:\n\n````\n\t```\n````',
    );
  });
});

describe('signature help', () => {
  const declared =
    'import "fmt"\n// f acts.\nfunc f(a int, b []int) bool { return true }\nfunc g(s string) int { return 0 }';

  test.each([
    [inMain('f(‸)', declared), 'f(«a int», b []int) bool'],
    [inMain('f(1, ‸', declared), 'f(a int, «b []int») bool'],
    [inMain('f(g("a,b"), []int{1, 2, ‸})', declared), 'f(a int, «b []int») bool'],
    [inMain('f(1, nil, ‸', declared), 'f(a int, «b []int») bool'],
    [inMain('f(g(‸', declared), 'g(«s string») int'],
    [inMain('f(int(‸', declared), 'f(«a int», b []int) bool'],
    [inMain('f(\n1,\n‸\n)', declared), 'f(a int, «b []int») bool'],
    [inMain('fmt.Println(1, 2, ‸)', declared), expect.stringMatching(/^Println\(«\w+ \.\.\.any»\)/)],
    [inMain('h := func(n int) {}\nh(‸'), 'h(«n int»)'],
    [inMain('delete(m, ‸'), 'delete(m map[K]V, «key K»)'],
    ['S(n, w) = w!<n + 1>\nin newchan(c: int) { S<(1), ‸', 'S<n int, «w chan int»>'],
  ])('marks the parameter in %j', async (fixture, expected) => {
    const { signatures, activeParameter } = await ask('signatureHelp', fixture);
    const [{ label, parameters }] = signatures;
    const [start, end] = parameters[activeParameter].label;
    expect(`${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`).toEqual(expected);
  });

  test('gives the doc comment', async () => {
    expect((await ask('signatureHelp', inMain('f(‸)', declared))).signatures[0].documentation).toBe(
      'f acts.',
    );
  });

  test.each([
    inMain('f(1, nil)‸', declared),
    inMain('fmt.Println(func() { ‸ })', declared),
    'func f(‸a int) {}',
    'S(n) = 0\nin S<1>‸',
  ])('is silent in %j', async (fixture) => expect(await ask('signatureHelp', fixture)).toBeNull());
});
