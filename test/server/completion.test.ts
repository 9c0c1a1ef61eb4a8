import { describe, expect, test } from 'vitest';
import { inMain, useServer } from './support/fixtures';

const { ask, open } = useServer();

async function labels(fixture: string): Promise<string[]> {
  return (await ask('completion', fixture)).items.map(({ label }) => label);
}

async function completed(fixture: string, label: string) {
  const document = await open(fixture);
  const item = (await document.ask('completion')).items.find((item) => item.label === label);
  return document.applied([item.textEdit, ...(item.additionalTextEdits ?? [])]);
}

describe('completion after a dot', () => {
  const types =
    'type A struct{ n int }\ntype B struct{ A; next *B }\nfunc (*B) Run() {}\nfunc get() *B { return nil }';

  test.each([
    'b.‸',
    'b.n‸',
    'b.‸\nx := 1\nprintln(x)',
    'b.‸\nfor {}',
    'b.‸\nb.Run()',
    'println(b.‸',
    'println(1, b.next.‸)',
    'if b.‸',
    'if c := get(); c.‸ {\n}',
    'for _, c := range []B{} {\nc.‸',
    'x := get().‸',
    'go func(c *B) {\n\tdefer c.‸\n}(&b)',
    'select {\ncase <-b.‸\n}',
    'all := []*B{}\nall[len(all)-1].‸',
    '(&b).‸',
    '(&B{}).‸',
    'var i any\ni.(*B).‸',
    'b.\n\tnext.‸',
  ])('gives fields and methods in %j', async (body) => {
    expect((await labels(inMain(`var b B\n${body}`, types))).sort()).toEqual(['A', 'Run', 'n', 'next']);
    expect((await labels(`${types}\nfunc main() {\nvar b B\n${body.split('‸')[0]}‸`)).sort()).toEqual([
      'A',
      'Run',
      'n',
      'next',
    ]);
  });

  test('leaves out what cannot be used', async () => {
    expect(await labels(inMain('var m sync.Mutex\nm.‸', 'import "sync"'))).toEqual([
      'Lock',
      'TryLock',
      'Unlock',
    ]);
    expect(await labels(inMain('(*B).‸', types))).toEqual(['Run']);
    expect(await labels(inMain('fmt := 1\nfmt.‸'))).toEqual([]);
  });

  test('gives what a package exports, with types and comments', async () => {
    const { items } = await ask('completion', 'import s "sync"\ntype T struct {\n\tm s.‸\n}');
    expect(items.filter(({ label }) => /^[a-z]/.test(label))).toEqual([]);
    expect(items.find(({ label }) => label === 'Mutex')).toMatchObject({
      kind: 22,
      detail: 'type sync.Mutex struct',
      documentation: expect.stringContaining('A Mutex'),
    });
  });

  test('imports a package for its member', async () => {
    expect(await completed('package main\n\nfunc main() {\n\tatomic.Ad‸\n}\n', 'AddInt32')).toBe(
      'package main\n\nimport "sync/atomic"\n\nfunc main() {\n\tatomic.AddInt32\n}\n',
    );
  });
});

describe('completion of a name', () => {
  test('gives what is in scope, nearest first', async () => {
    const found = await labels(
      inMain('outer := 1\n{ gone := 2 }\n{ inner := 3\n‸\n}\nlater := 4', 'var global int'),
    );
    expect(found.slice(0, 3)).toEqual(['inner', 'outer', 'global']);
    expect(found).toEqual(expect.arrayContaining(['len', 'select', 'fmt']));
    expect(found.filter((label) => label === 'gone' || label === 'later')).toEqual([]);
  });

  test.each([
    'func f(count int) {\n\t‸',
    'func f(count int) {\n\tprintln(co‸',
    'func f() {\n\tfor count := range 3 {\n\t\t‸\n}\nfunc g() {}',
  ])('works in the unfinished %j', async (fixture) => expect((await labels(fixture))[0]).toBe('count'));

  test('replaces what is typed', async () => {
    expect(await completed(inMain('größe := 1\nprintln("😀", grö‸)'), 'größe')).toBe(
      inMain('größe := 1\nprintln("😀", größe)'),
    );
  });

  test('gives the unset fields of a struct literal', async () => {
    expect((await labels(inMain('_ = &T{b: 1, ‸}', 'type T struct{ a, b, c int }'))).slice(0, 2)).toEqual([
      'a',
      'c',
    ]);
  });

  test('gives labels, import paths and declarations where they belong', async () => {
    expect(await labels(inMain('outer:\nfor {\nbreak ‸\n}'))).toEqual(['outer']);
    expect(await completed('import (\n\t"fmt"\n\t"sync/‸"\n)', 'sync/atomic')).toBe(
      'import (\n\t"fmt"\n\t"sync/atomic"\n)',
    );
    expect(await labels('var x int\n\nfu‸')).toEqual(['func', 'type', 'var', 'const', 'import', 'package']);
  });

  test.each(['// fmt.‸', 'println("fmt.‸")', 'println(1.‸)'])('gives nothing in %j', async (body) => {
    expect(await labels(inMain(body))).toEqual([]);
  });

  test('gives no edit that spans lines or meets another', async () => {
    expect(await labels('import "sync\r/‸"\n')).toEqual([]);
    expect(await labels('import ()‸')).not.toContain('fmt');
  });

  test.each([
    'c?(x); c!<1 + ‸',
    'c?(x); if 1 < ‸',
    'c?(x); if x < 1 then P<‸',
    'c?(x); if true then c!<1> else ‸',
    '0 || c?(x); select { ‸',
    'select { tau: 0, c?(x): P⟨(2 > ‸',
  ])('sees the names bound before the unfinished process %j', async (process) => {
    expect((await labels(`P(a) = 0\nin newchan(c: int) { ${process}`)).slice(0, 3)).toEqual(['x', 'c', 'P']);
  });

  test('knows core notation', async () => {
    const found = await labels('P(a) = 0\nin newchan(c: int) { c?(x); ‸ }');
    expect(found.slice(0, 3)).toEqual(['x', 'c', 'P']);
    expect(found).toContain('newchan');
    expect(found.filter((label) => ['a', 'main', 'func', 'append', 'fmt'].includes(label))).toEqual([]);
  });
});
