import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../../core/language/diagnostic';
import { parse, parseExpression } from '../../../core/language/parser/parse';
import { inMain, outline, sourceOf } from '../../support/syntax';

/** Each expectation is `line: the start of the message`. */
function check(text: string, ...expected: string[]) {
  const file = sourceOf(text);
  const actual = parse(file).diagnostics.map(({ start, message }, at) =>
    `${file.positionAt(start).line}: ${message}`.slice(0, expected[at]?.length),
  );
  expect(actual).toEqual(expected);
}

test.each([
  ['f(a, b', "2: unexpected newline, expected ',' or ')' to close the argument list opened on line 2"],
  ['f(a,\nb\n)', "3: unexpected newline, expected ',' or ')' to close the argument list opened on line 2"],
  ['f(a))', "2: unexpected ')' with nothing to close"],
  ['x := ', "3: unexpected '}', expected an expression"],
  ['x.\nreturn', "3: unexpected keyword return, expected a name after '.'"],
  ['x y', '2: unexpected name y at the end of the statement'],
  ['x := []int{\n1,\n2\n}', "4: unexpected newline in composite literal; expected ',' or '}'"],
  ['x := y++', "2: unexpected '++': it follows a variable"],
  ['var x', "2: expected a type or '='"],
  ['var x := 1', "2: unexpected ':=', expected '='"],
  ['a, b += 1, 2', "2: '+=' takes one operand on each side"],
  ['s[1:2:]', '2: final index required'],
  ['f(1, *)', "2: expected an expression: '*' alone is only for make(chan T, *)"],
  ['if x = 1 {}', "2: cannot use an assignment as a value; to compare, write '=='"],
  ['if {}', "2: missing condition in 'if' statement"],
  ['if x\n{\n}', "2: unexpected newline before '{'"],
  ['if x {\n}\nelse {\n}', "4: 'else' must be on the same line as the '}' before it"],
  ['if x {} else return', "2: unexpected keyword return: 'else' must be followed by 'if' or a block"],
  ['for (i := 0; i < 3; i++) {}', "2: a 'for' header takes no parentheses"],
  ['for i := 0; i < 3; i++\n{\n}', "2: unexpected newline before '{'"],
  ['for v := values {}', "2: expected 'range' after ':='"],
  ['while x {}', "2: 'while' is not a keyword: Go's only loop is 'for'"],
  ['switch x {\nf()\n}', "3: unexpected name f, expected 'case', 'default' or '}'"],
  ['switch x {\ncase 1\nf()\n}', "3: unexpected newline, expected ':' after the case"],
  ['case 1:', "2: 'case' outside a switch or select"],
  ['\tfunc inner() {}', '2: a function cannot be declared inside another'],
  ['import "fmt"', '2: imports must be at the top of the file'],
  ['goto', "2: expected a label after 'goto'"],
  ['f("abc)', '2: string literal not terminated'],
  ["f('ab')", '2: more than one character in rune literal'],
  ['f("\\q")', '2: unknown escape sequence \\q'],
  ['f(089)', "2: invalid digit '8' in octal literal"],
  ['f(1__0)', "2: '_' must separate successive digits"],
  [
    'f(“hello, world”)',
    '2: curly quote “ (U+201C), perhaps pasted from a web page; use a straight quote (")',
  ],
  ['f("hello”)', '2: curly quote ”'],
  ['\u00a0\u00a0x :=\u00a01', '2: no-break space (U+00A0)'],
  ['x\u200b := 1', '2: invisible character (U+200B)'],
  ['x := a – b', "2: typographic character '–' (U+2013), perhaps pasted from a web page; use '-'"],
  ['x := a ? b : c', "2: invalid character '?' (U+003F); Go has no conditional operator"],
])('in a function: %j', (text, expected) => check(inMain(text), expected));

test.each([
  ['func a() {\n\tif x {\n\t\tf()\n}\n\nfunc b() {}', "6: expected '}' to close the block opened on line 2"],
  ['func a() {\n\tf()\n', "3: expected '}' to close the block opened on line 1"],
  [
    'func a() {\n\tf()\n\t}\n\tg()\n\th()\n}',
    "4: non-declaration statement outside function body: the '}' on line 3",
  ],
  [
    'func a() {\n\tfor x := range y\n\t\treturn\n\t}\n\tg()\n}',
    "2: unexpected newline, expected '{' after the 'for' header",
  ],
  ['func a()\n{\n}', "2: unexpected newline before '{'"],
  ['package p\nx := 1\ny := 2', '2: non-declaration statement outside function body'],
  ['import (\n"fmt"\n\nfunc a() {}', "4: expected ')' to close the group opened on line 1"],
  ['import fmt', '1: unexpected newline, expected an import path in double quotes'],
  ['var x int\nimport "fmt"', '2: imports must appear before other declarations'],
  ['func a(x int, y) {}', '1: mixed named and unnamed parameters'],
  ['func () a() {}', '1: method has no receiver'],
  ['var x int /* never closed', '1: comment not terminated'],
])('in a file: %j', (text, expected) => check(text, expected));

test.each([
  ['P(c) = c!<1\nin 0', "2: unexpected 'in', expected '>' to close the '<' on line 1"],
  ['P(c) = 0', "1: unexpected end of file, expected 'in'"],
  ['P(c) c!<1>\nin 0', "1: unexpected name c, expected '=' after the parameters"],
  ['in c!<1>;', '1: unexpected end of file, expected a process'],
  ['in c', "1: unexpected end of file, expected '!' to send, '?' to receive or '<' to invoke"],
  ['in c!<a > b>', "1: unexpected name b after '>'"],
  ['in if a then 0', "1: unexpected end of file, expected 'else' for the 'if' on line 1"],
  [
    'in newchan(c: int) {\n0 || 0\n',
    "3: unexpected end of file, expected '||' or '}' to close the 'newchan' on line 1",
  ],
  ['in select { tau: 0 }', "1: a 'select' needs at least two branches"],
  ['in 1', '1: expected a process'],
  ['in 0\nP() = 0', "2: definitions must come before 'in'"],
])('in core notation: %j', (text, expected) => check(text, expected));

test('a file gets an error for each mistake', () => {
  check(
    'type T struct {\n\ta, int int int\n}\nfunc a() {\n\tx := )\n\tf(1 2)\n}\nfunc b( {}',
    '2: ',
    '5: ',
    '6: ',
    '8: ',
  );
  check('P() = tau tau\nQ() = c?(1)\nin 0', '1: ', '2: ');
});

test('a terminal column counts characters', () => {
  const { diagnostics } = parse(sourceOf('var s = "😀" 1'));
  expect(formatDiagnostic(diagnostics[0])).toMatch(/^test\.rgo:1:13: unexpected literal 1/);
});

test.each(['', 'a +', 'a; b', 'x = 1', 'T{', '}'])('the console refuses %j', (text) => {
  expect(parseExpression(sourceOf(text)).diagnostics).toHaveLength(1);
});

describe('recovery keeps', () => {
  test.each([
    ['x.', '(Selector x ∅)'],
    ['f(a.b., 1)', '(Call f (Selector (Selector a b) ∅) 1)'],
    ['if x. {\ny\n}', '(If (Selector x ∅) {y})'],
    ['f(g(x.\nreturn', '(Call f (Call g (Selector x ∅))); (Return)'],
    ['f(a, \nreturn', '(Call f a); (Return)'],
    ['x :=\nreturn', '(Assignment := x (BadExpression)); (Return)'],
    ['x := = = 1\ny', '(Assignment := x (BadExpression)); y'],
    ['for a b c {\ny\n}', '(For (BadExpression) {y})'],
    ['a\n: : :;\nb', 'a; (BadStatement); b'],
    ['go func() {\nx.\n}()', '(Go (Call (FunctionLiteral (FunctionType) {(Selector x ∅)})))'],
    ['\tif a {\n\t\tb\n\tc', '(If a {b}); c'],
  ])('the half-typed %j', (text, expected) => {
    const { tree } = parse(sourceOf(`${inMain(text)}func next() {}`));
    expect(tree.declarations.map(outline)).toEqual([
      `(Function damaged main (FunctionType) {${expected}})`,
      '(Function next (FunctionType) {})',
    ]);
  });

  test.each([
    ['func f(1 2) {}', '(BadDeclaration f)'],
    ['fun f() {}', '(BadDeclaration f)'],
    ['type T struct { a ]; b int }', '(Group type (Type T (StructType (Field a) (Field b int))))'],
    ['P(c) = c!<1\nin 0', '(Function damaged P (FunctionType (Field c (InferredType))) {(Send c 1)})'],
  ])('the names of %j', (text, expected) => {
    expect(outline(parse(sourceOf(text)).tree.declarations[0])).toBe(expected);
  });
});

test.each(['package main\rfunc main() {}\r', '// All of it is this comment.\rfunc main() {}'])(
  'carriage returns alone are named as the cause in %j',
  (text) => check(text, '1: lines end in a carriage return alone'),
);
