import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../../core/language/diagnostic';
import { isMismatch } from '../../../core/language/parser/matcher';
import { parse, ParseCache, parseExpression } from '../../../core/language/parser/parse';
import { notationOf, scan } from '../../../core/language/parser/scanner';
import { matchShape } from '../../../core/language/parser/shapes';
import { walk } from '../../../core/language/walk';
import { readSource } from '../../../host/read-source';
import { goRoot } from '../../support/real-go';
import { filesIn, inMain, outline, sourceOf } from '../../support/syntax';

function check(text: string, expected: string) {
  const { tree, diagnostics } = parse(sourceOf(text));
  expect(diagnostics.map(formatDiagnostic)).toEqual([]);
  expect(tree.declarations.map(outline).join(' ')).toBe(expected);
}

const checkMain = (text: string, body: string) => check(text, `(Function main (FunctionType) {${body}})`);

test.each([
  ['a || b && c == d + e * f', '(Binary || a (Binary && b (Binary == c (Binary + d (Binary * e f)))))'],
  ['a - b - c', '(Binary - (Binary - a b) c)'],
  ['-*p.x &^ 1', '(Binary &^ (Unary - (Unary * (Selector p x))) 1)'],
  ['f(a, b...)[1:2:3]', '(SliceExpression (Call spread f a b) 1 2 3)'],
  ['x.(*T)', '(TypeAssertion x (Unary * T))'],
  ['make(chan int, *)', '(Call make (ChannelType both int) (Unbounded))'],
  ['make(<-chan int)', '(Call make (ChannelType receive int))'],
  ['make(<-chan <-chan int)', '(Call make (ChannelType receive (ChannelType receive int)))'],
  ['make(chan<- chan int)', '(Call make (ChannelType send (ChannelType both int)))'],
  ['<-chan int(nil)', '(Unary <- (Call (ChannelType both int) nil))'],
  ['[]byte(s)', '(Call (SliceType byte) s)'],
  [
    '[...]p.T{{1}, 2: {}}',
    '(CompositeLiteral (ArrayType (Selector p T)) (CompositeLiteral 1) (KeyValue 2 (CompositeLiteral)))',
  ],
  [
    'func(a, b int, c ...T) error {}',
    '(FunctionLiteral (FunctionType (Field a b int) (Field c (VariadicType T)) (Field error)) {})',
  ],
  ['größe + 世界', '(Binary + größe 世界)'],
  ['`a\r\nb`', '`a\nb`'],
])('the expression %j', (text, expected) => {
  const { expression, diagnostics } = parseExpression(sourceOf(text));
  expect([outline(expression), diagnostics]).toEqual([expected, []]);
});

test.each([
  ['int', '0 0x1e 0b1_0 0o17 017 1_000'],
  ['float', '1. .5 1e9 0x1p-2 09.5 1E+3'],
  ['imaginary', '1i 089i 0x1p1i'],
  ['rune', "'a' '\\'' '\\377' '\\u00e9' '😀'"],
])('%s literals', (form, texts) => {
  for (const text of texts.split(' '))
    expect(parseExpression(sourceOf(text)).expression).toMatchObject({ form, text });
});

test.each([
  ['a, b = b, a; c <- 1; n++', '(Assignment = a b b a); (Send c 1); (Increment ++ n)'],
  ['x := 1 /*\n*/ y := 2', '(Assignment := x 1); (Assignment := y 2)'],
  ['if a {} else if b := 1; b {} else {}', '(If a {} (If (Assignment := b 1) b {} {}))'],
  ['if a {}; b', '(If a {}); b'],
  ['if a := []int{}; b {}', '(If (Assignment := a (CompositeLiteral (SliceType int))) b {})'],
  ['if a == (T{}) {}', '(If (Binary == a (Parenthesized (CompositeLiteral T))) {})'],
  ['for ;; {}; for a {}', '(For {}); (For a {})'],
  ['for k, v := range m {}; for range 3 {}', '(Range defines k v m {}); (Range 3 {})'],
  ['switch v := x.(type) { case a, b: f; default: }', '(TypeSwitch v x (CaseClause a b f) (CaseClause))'],
  ['switch f(); { case s[1:] == t: }', '(Switch (Call f) (CaseClause (Binary == (SliceExpression s 1) t)))'],
  [
    'select { case v := <-c: case <-tau: }',
    '(Select (SelectClause (Assignment := v (Unary <- c))) (SelectClause (Unary <- tau)))',
  ],
  ['L:\nfor { continue L }\nM:', '(Labeled L (For {(Branch continue L)})); (Labeled M (Empty))'],
  ['go f(); defer g(); return\n1', '(Go (Call f)); (Defer (Call g)); (Return); 1'],
])('the statements %j', (text, expected) => checkMain(inMain(text), expected));

test.each([
  ['', ''],
  ['\ufeffpackage p\nimport (f "fmt"; . "os")', '(Group import (Import f "fmt") (Import . "os"))'],
  ['const (\n a = iota\n b\n)', '(Group const (Value a iota) (Value b))'],
  ['type (A = B; C [N]int)', '(Group type (Type alias A B) (Type C (ArrayType N int)))'],
  [
    'type S struct { *p.T; a, b []int "t" }',
    '(Group type (Type S (StructType (Field (Unary * (Selector p T))) (Field a b (SliceType int) "t"))))',
  ],
  ['type I interface { J; m() }', '(Group type (Type I (InterfaceType (Field J) (Field m (FunctionType)))))'],
  ['func (t T) native(int)', '(Function (Field t T) native (FunctionType (Field int)))'],
  ['var s = `\nfunc f() {`', '(Group var (Value s `\nfunc f() {`))'],
  [
    'var f =\nfunc() func() {}',
    '(Group var (Value f (FunctionLiteral (FunctionType (Field (FunctionType))) {})))',
  ],
])('the declarations %j', check);

describe('core notation', () => {
  test.each([
    ['in 0', '(Empty)'],
    [
      'in c!<-1>; tau; c?(x); d!<(x > 1)>',
      '(Send c (Unary - 1)); (Unary <- tau); (Assignment := (Unary <- c) x); {(Send d (Parenthesized (Binary > x 1)))}',
    ],
    ['in τ; (P⟨a > b, 2⟩)', '(Unary <- tau); (Invocation (Call P (Binary > a b) 2))'],
    [
      'in if a < b then c!<1>; P<> else 0',
      '(If (Binary < a b) {(Send c 1); (Invocation (Call P))} {(Empty)})',
    ],
    [
      'in select { c!<1>: 0, tau: 0 }',
      '(Select (SelectClause (Send c 1) (Empty)) (SelectClause (Unary <- tau) (Empty)))',
    ],
    [
      'in newchan(c, d: chan int) { 0 ‖ 0 }',
      '(NewChan c d (ChannelType both int) (FunctionLiteral (FunctionType) {(Empty)}) (FunctionLiteral (FunctionType) {(Empty)}))',
    ],
  ])('%j', checkMain);

  test('a definition is a function whose parameter types are inferred', () =>
    check(
      'P(a) = 0 in 0',
      '(Function P (FunctionType (Field a (InferredType))) {(Empty)}) (Function main (FunctionType) {(Empty)})',
    ));

  test('is told from Go by how the file starts', () => {
    const texts = ['// in\nvar in int', 'pakage main', 'main() {}', '/* */ in', 'P(a'];
    expect(texts.map(notationOf)).toEqual(['go', 'go', 'go', 'core', 'core']);
  });
});

test.each([
  ['//go:build go1.21\n\npackage main', 21],
  ['/* licence */\n//go:build linux && go1.9\r\nfunc main() {}', 9],
  ['//go:build (go1.22 && linux) || go1.20\npackage main', 20],
  ['//go:build !(!go1.22 || !go1.20)\npackage main', 22],
  ['//go:build go1.21 || linux\npackage main', undefined],
  ['//go:build !go1.21\npackage main', undefined],
  ['package main\n//go:build go1.21', undefined],
])('the Go version of %j is %s', (text, expected) => {
  expect(parse(sourceOf(text)).tree.goVersion).toBe(expected);
});

test.each([
  ['type T[P any] []P', ['Identifier']],
  ['type T[K comparable, A, B ~int | string] = map[K]A', ['Identifier', 'Binary']],
  ['type T[P *C] int', undefined],
  ['type T[P (C)] int', undefined],
  ['type T[P *C | D] int', undefined],
  ['type T[P *C,] int', ['Unary']],
  ['type T[P *[]C] int', ['Unary']],
  ['type T[P *C | ~D] int', ['Binary']],
  ['type T[P *C | func()] int', ['Binary']],
  ['type T[P ([]C)] int', ['Parenthesized']],
  ['type T[P []E, E any] int', ['SliceType', 'Identifier']],
  ['func (l *List[K, V]) Map[R interface{ ~int }](p Pair[K, R], a [2]V) {}', ['InterfaceType']],
])('the constraints of %j are %j', (text, expected) => {
  const { tree, diagnostics } = parse(sourceOf(text));
  const [first] = tree.declarations;
  const declared = first.kind === 'GroupDeclaration' ? first.specifications[0] : first;
  const typeParameters = 'typeParameters' in declared ? declared.typeParameters : undefined;
  expect(diagnostics).toEqual([]);
  expect(typeParameters?.map(({ type }) => type.kind)).toEqual(expected);
});

test('spans cover the text of their nodes', () => {
  const text = 'func f(a int) { /*😀*/ x := g(a).b[1] } // end';
  const { tree } = parse(sourceOf(text));
  const covered: string[] = [];
  walk(
    tree.declarations[0],
    ({ kind, start, end }) => void (kind !== 'Identifier' && covered.push(text.slice(start, end))),
  );
  expect(covered.slice(1)).toEqual([
    '(a int)',
    'a int',
    '{ /*😀*/ x := g(a).b[1] }',
    'x := g(a).b[1]',
    'g(a).b[1]',
    'g(a).b',
    'g(a)',
    '1',
  ]);
  expect(tree.comments.map(({ start, end }) => text.slice(start, end))).toEqual(['/*😀*/', '// end']);
});

test('the grammars also match each example whole', () => {
  for (const { name, text } of filesIn('examples')) {
    const notation = notationOf(text);
    const outcome = matchShape(
      notation,
      notation === 'go' ? 'sourceFile' : 'program',
      scan(text).tokens.slice(0, -1),
    );
    expect(isMismatch(outcome), name).toBe(false);
  }
});

test("Go's own test programs parse", () => {
  const names = readFileSync('test/programs/outside-programs.txt', 'utf8').match(/^\S+\.go/gm)!;
  const cache = new ParseCache();
  const problems = names.flatMap(
    (name) => parse(readSource(join(goRoot(), 'test', name)), cache).diagnostics,
  );
  expect(names.length).toBeGreaterThan(100);
  expect(problems.map(formatDiagnostic)).toEqual([]);
});

test('a cache reuses unchanged functions and leaves earlier trees as they were', () => {
  const textWith = (body: string) =>
    `package p\nfunc a() { f(1) }\nfunc b() { ${body} }\nfunc c() { g(1 + 2) } // c\n`;
  const cache = new ParseCache();
  const first = parse(sourceOf(textWith('')), cache).tree;
  const snapshot = structuredClone(first);
  const second = parse(sourceOf(textWith('x++')), cache).tree;
  expect(second.declarations[0]).toBe(first.declarations[0]);
  expect(second).toEqual(parse(sourceOf(textWith('x++'))).tree);
  expect(first).toEqual(snapshot);
});
