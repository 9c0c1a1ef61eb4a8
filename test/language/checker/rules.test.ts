import { describe, expect, test } from 'vitest';
import { checkPackage } from '../../../core/language/checker/check';
import type { FunctionEntity, Variable } from '../../../core/language/entities';
import { methodSet } from '../../../core/language/members';
import { parse } from '../../../core/language/parser/parse';
import { SourceFile } from '../../../core/language/source-file';
import { runtimeTypeText, typeText } from '../../../core/language/type-text';
import { libraryImporter } from '../../../core/library/packages';
import { analyzed, check } from './check';

const inMain = (body: string) => `func main() { ${body} }`;
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

describe('newer Go, and the liberties', () => {
  test.each([
    ['for i := range 3 { var _ int = i }'],
    ['for i := range uint8(3) { var _ uint8 = i }'],
    ['var i int8; for i = range 3 { println(i) }'],
    ['var i int8; for i = range 300 { println(i) }', '(overflows)'],
    ['var f float64; for f = range 3 { println(f) }', 'cannot use iteration variable of type float64'],
    ['for i, j := range 3 { println(i, j) }', 'permits only one iteration variable'],
    ['f := 1.5; var _ float64 = min(f, 2, 1)'],
    ['n, f := 1, 1.5; _ = max(n, f)', 'mismatched types'],
    ['n := 1; _ = max(0.5, 2, n)', 'truncated to int'],
    ['_ = min([]int{})', 'cannot be ordered'],
    ['clear(map[int]int{}); clear([]int{})'],
    ['clear(1)', 'must be a map or slice'],
    ['var _ = [2]int([]int{1, 2})'],
    ['c := make(chan int, *); select { case <-tau: case c <- 1: }'],
    ['_ = make([]int, *)', 'only a channel can be made with the size *'],
    ['tau <- struct{}{}', 'cannot send to receive-only channel'],
    ['tau := 1; println(tau)'],
  ])('%s', (body, ...expected) => void check(inMain(body), ...expected));
});

describe('warnings', () => {
  test.each([
    [inMain('n := 1; n = 2'), 'warning unused-variable: declared and not used: n'],
    [inMain('n := 1; func() { println(n) }()')],
    [inMain('switch v := any(1).(type) { case int: case bool: }'), 'declared and not used: v'],
    [inMain('switch v := any(1).(type) { case int: println(v); case bool: }')],
    ['var f = func() { n := 1 }', 'declared and not used: n'],
    ['var global int\nfunc f(parameter int) (result int) { return 1 }'],
    ['import "fmt"', 'warning unused-import: "fmt" imported and not used'],
    ['import f "fmt"', '"fmt" imported as f and not used'],
    ['import . "fmt"', '"fmt" imported and not used'],
    ['import . "unsafe"\nconst size = Sizeof(Pointer(nil))'],
    [`import . "fmt"\nimport _ "os"\n${inMain('Println()')}`],
  ])('%s', (source, ...expected) => void check(source, ...expected));
});

describe('a missing feature is named once', () => {
  test.each([
    ['import "reflect"\nvar v []reflect.Value = []int{reflect.ValueOf(1).Len()}', 'package "reflect" is'],
    ['import "math/rand/v9"\nvar n = rand.N(1)', 'package "math/rand/v9" is'],
    ['import . "net/http"\nvar n = StatusOK', 'package "net/http" is'],
    ['import "os"\nvar f, err = os.Open("a")', 'undefined: os.Open (misspelt, or'],
    ['import "os"\nvar n = os.Stdout.Fd()', 'os.Stdout.Fd undefined'],
  ])('%s', (source, feature) => {
    const [{ code, message }] = check(source, feature).diagnostics;
    expect([code, message]).toEqual(['unsupported', expect.stringContaining('not supported yet')]);
  });
});

describe('a syntax error has no consequences', () => {
  test.each([
    'import "fmt"\nfunc f() int {\nn := := 1\nfmt.Println(n n)\n}',
    'func f(a int,, b) {}\nfunc main() { f(1) }',
    'type t struct{}\nfunc (t) m(,) {}\nvar _ interface{ m() } = t{}\nfunc main() { t{}.m() }',
    'const (\na = = 1\nb\n)\nvar n = a + b',
    'var f = func() int {\nused := 1\nn := := used\nreturn n\n}',
  ])('%s', (source) => {
    expect([...new Set(analyzed(source).diagnostics.map(({ code }) => code))]).toEqual(['syntax']);
  });

  test('but other functions are still checked', () => {
    check('func f() { 1 + }\nfunc g() { h() }', '1: error syntax', '2: error undeclared-name');
  });
});

describe('limits', () => {
  test('the size of a type', () => {
    check('var a [1 << 25]byte');
    check('type row [1 << 13]int\nvar grid struct{ rows [1 << 13]row }', 'type [8192]row is too large');
    check('var s = []int{1 << 40: 1}', 'is too large');
  });

  test('aliases that double at every step', () => {
    const chain = (name: string) => lines(60, (n) => `type ${name}${n + 1} = func(${name}${n}, ${name}${n})`);
    const source = `type a0 = int\ntype b0 = int\n${chain('a')}\n${chain('b')}\nvar a a60\nvar b b60 = a`;
    check(`${source}\nfunc same[T any](T, T, a60) {}\nfunc main() { same(a, b, b) }`);
    check(`${source}\nvar n int = b`, 'cannot use b');
  });

  test('a chain of forward references that is too long for the stack', () => {
    const { diagnostics } = analyzed(`${lines(4000, (n) => `var v${n} = v${n + 1}`)}\nvar v4000 = 1`);
    expect(diagnostics[0].message).toContain('too long a chain');
  });

  test('the number of errors', () => {
    const { diagnostics } = analyzed(lines(150, (n) => `var v${n} missing`));
    expect([diagnostics.length, diagnostics[100].message]).toEqual([101, 'too many errors']);
  });
});

test.each([
  ['var a = b + c\nvar b = f()\nvar c = 1\nvar d = 2\nfunc f() int { return d }', 'c d b a'],
  ['var a = t{}.m\nvar b = 1\ntype t struct{}\nfunc (t) m() int { return b }', 'b a'],
  ['var a = func() int { return c }\nvar _, c = f()\nfunc f() (a, b int) { return f() }', '_,c a'],
  ['var a, b = b, 1\nvar c int', 'b a'],
  ['var a, b = f(), g()\nvar c = 1\nfunc f() int { return g() + c }\nfunc g() int { return f() }', 'c a b'],
])('initialises %j in the order %s', (source, order) => {
  const names = check(source).initializers.map(({ variables }) => variables.map(({ name }) => name).join());
  expect(names.join(' ')).toBe(order);
});

test.each([
  ['map[t][]byte', 'map[t][]byte', 'map[main.t][]uint8'],
  ['chan (<-chan any)', 'chan (<-chan any)', 'chan (<-chan interface {})'],
  ['struct{ a, b int; *t }', 'struct{a int; b int; *t}', 'struct { a int; b int; *main.t }'],
  ['func(a rune, b ...t) (e error)', 'func(a rune, b ...t) (e error)', 'func(int32, ...main.t) error'],
  ['interface{ m(); error }', 'interface{m(); error}', 'interface { Error() string; main.m() }'],
  ['pair[t, []byte]', 'pair[t, []byte]', 'main.pair[main.t,[]uint8]'],
  ['pair[any, struct{ a int }]', 'pair[any, struct{a int}]', 'main.pair[interface {},struct { main.a int }]'],
  ['pair[*rand.Rand, int]', 'pair[*rand.Rand, int]', 'main.pair[*math/rand.Rand,int]'],
  ['struct{ pair[t, t] }', 'struct{pair[t, t]}', 'struct { pair = main.pair[main.t,main.t] }'],
])('words the type %s', (written, compiled, printed) => {
  const pkg = check(
    `import "math/rand"\nvar _ rand.Rand\ntype pair[A, B any] struct{}\ntype t int\nvar v ${written}`,
  );
  const { type } = pkg.scope.entities.get('v') as Variable;
  expect([typeText(type, pkg), runtimeTypeText(type)]).toEqual([compiled, printed]);
});

test.each([
  ['a', 'clash value'],
  ['*a', 'clash pointer value'],
  ['struct{ a }', 'clash value'],
  ['struct{ *a }', 'clash pointer value'],
  ['struct{ a; b; value int }', ''],
  ['namedPointer', ''],
])('the method set of %s is "%s"', (written, names) => {
  const { scope } = check(`type a int; type b int; type namedPointer *a
    func (a) value() {}; func (*a) pointer() {}; func (a) clash() {}; func (b) clash() {}
    var v ${written}`);
  const methods = methodSet((scope.entities.get('v') as Variable).type);
  expect(methods.map(({ entity }) => entity.name).join(' ')).toBe(names);
});

test('only a library has internal imports and functions without a body, and its bodies wait', () => {
  check('import _ "internal/clock"', 'use of internal package internal/clock not allowed');
  const file = new SourceFile(
    'a.go',
    'package a\nimport _ "internal/clock"\nfunc native()\nfunc F() { g() }',
  );
  const importer = { paths: [], load: () => libraryImporter.load('errors') };
  const pkg = checkPackage('a', file, parse(file).tree, importer, { library: true });
  expect(pkg.diagnostics).toEqual([]);
  for (let times = 0; times < 2; times++) pkg.checkBody(pkg.scope.entities.get('F') as FunctionEntity);
  expect(pkg.diagnostics.map(({ message }) => message)).toEqual(['undefined: g']);
});
