import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { format } from '../../../core/language/format/format';
import { notationOf } from '../../../core/language/parser/scanner';
import { goRoot } from '../../support/real-go';
import { filesIn, sourceOf } from '../../support/syntax';

function check(text: string, expected: string) {
  expect(format(sourceOf(text))).toBe(expected);
  expect(format(sourceOf(expected))).toBe(expected);
}

const gofmt = (input: string) => execFileSync(join(goRoot(), 'bin', 'gofmt'), { input, encoding: 'utf8' });

test.each([
  'var x = a+b*c-f(a + b, c)[i + 1] / -d - -e',
  'var s = t[a+1:b]',
  'var n = 0XFF + 1E3 + 0B1',
  'import (\n"os"\n"fmt" // prints\n"os"\n\n"errors"\n)',
  'type T struct {\na int // one\nlonger string "tag" // two\nsync.Mutex // three\n\nc, d chan<-int\n}',
  'const (\nA = iota // a\nLonger\nC int = 3\n)',
  'var m = map[string]int{\n"a": 1,\n"longer": 2, // c\n"b": func() int {\nreturn 1\n}(),\n}',
  'func a() (int) { return 1 }\nfunc longer() () {}\n\n\n\nvar x int',
  'func f() {\nif (x) { a;b } else { }\nfor ;i<3; {}\nL: for { break L }\nM: ;\nx++\n}',
  'func f() {\nswitch v:=x.(type) {\n// first\ncase a:\n  // inside\n  f()\n// last\ndefault:\n}\nselect {}\n}',
  'func f(a int,\nb string,\n) {\ng(a,\nb,)\nx.\ny().\nz()\nreturn a &&\nb\n}',
  '//tight\n//   code\n//go:noinline\nfunc f( /* none */ ) {\n// only\n}',
  '// Steps:\n//  * one\n//    more\n//  * two\nvar f = func() int(g)',
  'func Map[ T,U any,S ~[]T|*U ](s S) (List[U]) { return f[T,[]U,](s) }',
  'type (\nA[P *C,] int\nLonger[P *[]C,] = m[P,\nint,\n]\nB[P (*C),] int\nC[P *C|~D,] int\n)',
  'func f() int { return 1 /* c */}\nvar s = []int{1 /* c */ }',
  'type N interface{~int|float64}\ntype M interface {\n~int|\n~uint // c\nm()\n}',
  'func (l *List[K,V]) Len() int { return 0 }\nfunc F[\nA any,\nB any,\n]() {}',
  `const s = "" +\n${'"a"+ // c\n'.repeat(600)}"b"`,
])('agrees with gofmt on %#', (declarations) => {
  const text = `package main\n${declarations}`;
  check(text, gofmt(text));
});

test('agrees with gofmt on the examples and test programs, even with their layout spoilt', () => {
  const files = [
    ...filesIn('examples'),
    ...filesIn('test/programs/run'),
    ...filesIn(join(goRoot(), 'test', 'chan')),
  ];
  const comparable = files.filter(({ text }) => notationOf(text) === 'go' && !text.includes(', *)'));
  expect(comparable.length).toBeGreaterThan(50);
  for (const { name, text } of comparable) {
    const spoilt = text
      .replace(/^\t+/gm, ' ')
      .replace(/ {2,}| :=/g, (spaces) => (spaces === ' :=' ? ':=' : ' '));
    expect(format(sourceOf(spoilt)), name).toBe(gofmt(spoilt));
  }
});

test.each([
  ['', ''],
  ['// only', '// only\n'],
  ['func main(){c:=make(chan int,*)}', 'func main() { c := make(chan int, *) }\n'],
  ['\ufeffvar s = `a\r\nb` // c\r\n', 'var s = `a\nb` // c\n'],
  ['S(n,w)=w ! < n >;S<n,w> R(w)=0 in S<-1,w>', 'S(n, w) = w!<n>; S<n, w>\nR(w)    = 0\nin S<-1, w>\n'],
  ['in newchan(c,d:chan int){c!⟨1+2*3⟩‖τ}', 'in newchan(c, d: chan int) { c!⟨1 + 2*3⟩ ‖ τ }\n'],
  [
    'in newchan(c: int) {\n0 // a\n\n\n||c?(x);\nc!<x>\n}',
    'in newchan(c: int) {\n     0 // a\n\n  || c?(x);\n     c!<x>\n}\n',
  ],
  [
    'P(a) =\nif a then\n0\nelse if a\nthen 0\nelse\ntau\nin 0',
    'P(a) =\n  if a then\n    0\n  else if a\n  then 0\n  else\n    tau\nin 0\n',
  ],
  ['in select {\ntau:\n0,\ntau:0\n// end\n}', 'in select {\n  tau:\n    0,\n  tau: 0\n  // end\n}\n'],
])('formats %j', check);

test("leaves the paper's programs in core notation as they are", () => {
  const programs = filesIn('test/cases').filter(({ text }) => notationOf(text) === 'core');
  expect(programs.map(format)).toEqual(programs.map(({ text }) => text));
});

test('leaves a file with syntax errors alone', () => {
  expect(format(sourceOf('func main() { f( }'))).toBeUndefined();
});
