import { describe, expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver/node';
import { inMain, useServer } from './support/fixtures';

const { ask, client, expectDiagnostics, expectRanges, open } = useServer();

const declarations = `
type Number interface{ ~int | ~float64 }

// Stack holds values.
type Stack[E any] struct{ items []E }

func (s *Stack[E]) Push(item E) { s.items = append(s.items, item) }

func Sum[N Number](numbers ...N) (total N) { return }

type Set[K comparable] = map[K]bool
`;

test.each([
  [
    'var s St‸ack[int]; _ = s',
    'type Stack[E any] struct {\n\titems []E\n}\n\nfunc (s *Stack[E]) Push(item E)\n```\n\nStack holds',
  ],
  ['var s Stack[int]; s.Pu‸sh(1)', 'func (s *Stack[int]) Push(item int)'],
  ['var s Stack[string]; _ = s.it‸ems', 'field items []string'],
  ['S‸um(1, 2)', 'func Sum[N Number](numbers ...N) (total N)'],
  ['_ = S‸et[int]{}', 'type Set[K comparable] = map[K]bool'],
  ['}\nfunc f[T Num‸ber]() {', 'type Number interface {\n\t~int | ~float64\n}'],
  ['}\nfunc f[T Number]() { var _ ‸T', 'type parameter T Number'],
  ['const ‸z = 1 + 2i', 'const z untyped complex = (1 + 2i)'],
  ['_ = im‸ag(2i)', 'func imag(c ComplexType) FloatType'],
  ['‸p := new(2.5); _ = p', 'var p *float64'],
  ['for _, ‸v := range func(func(int, string) bool) {} { _ = v }', 'var v string'],
])('hover in %j', async (body, expected) => {
  expect((await ask('hover', inMain(body, declarations))).contents.value).toContain(expected);
});

test('hover on unsafe', async () => {
  const { contents } = await ask('hover', inMain('_ = unsafe.Size‸of(1)', 'import "unsafe"'));
  expect(contents.value).toContain('func unsafe.Sizeof(v T) uintptr');
});

test.each([
  ['var s Stack[int]\ns.‸', ['Push', 'items']],
  ['_ = Stack[int]{}.‸', ['items']],
  ['}\nfunc f[T interface{ Len() int }](v T) {\nv.‸', ['Len']],
])('completes the members in %j', async (body, expected) => {
  const { items } = (await ask('completion', inMain(body, declarations))) as lsp.CompletionList;
  expect(items.map(({ label }) => label).sort()).toEqual(expected);
});

test.each([
  ['}\nfunc f[Element any](v Ele‸) {', 'Element'],
  ['}\nfunc (s Stack[Item]) Top() {\nvar v It‸', 'Item'],
  ['}\nfunc f[K compa‸]() {', 'comparable'],
  ['_ = Stack[int]{‸}', 'items'],
  ['_ = struct{ Stack[int] }{‸}', 'items'],
])('completes %j', async (body, expected) => {
  const { items } = (await ask('completion', inMain(body, declarations))) as lsp.CompletionList;
  expect(items.map(({ label }) => label)).toContain(expected);
});

test.each([
  ['Sum(1, ‸', 'Sum[N Number](numbers ...N) (total N)'],
  ['Sum[int](‸', 'Sum(numbers ...int) (total int)'],
  ['var s Stack[string]\ns.Push(‸', 'Push(item string)'],
  ['_ = complex(1, ‸', 'complex(re FloatType, im FloatType) ComplexType'],
])('signature help in %j', async (body, expected) => {
  expect((await ask('signatureHelp', inMain(body, declarations))).signatures[0].label).toBe(expected);
});

describe('the members of all instances are one', () => {
  const fixture = (cursor: 'field' | 'method'): string => {
    const [field, method] = cursor === 'field' ? ['«v»', 'Get'] : ['v', '«Get»'];
    const atCursor = (name: string): string => name.replace('«', '«‸');
    return `type Box[T any] struct{ ${field} T }
      func (b Box[U]) ${method}() U { return b.${field} }
      func main() { _ = Box[int]{${field}: 1}.${method}(); _ = Box[bool]{}.${atCursor(field)}; _ = Box[bool].${atCursor(method)} }`;
  };

  test.each(['field', 'method'] as const)('references to a %s', (kind) =>
    expectRanges('references', fixture(kind), { context: { includeDeclaration: true } }),
  );

  test.each(['field', 'method'] as const)('renaming a %s', async (kind) => {
    const document = await open(fixture(kind));
    expect(document.applied(await document.ask('rename', { newName: 'Other' }))).toBe(
      fixture(kind).replace(/«.*?»/g, 'Other'),
    );
  });
});

test.each([
  'func f[«T» any, S ~[]«‸T»](s S) «T» { return s[0] }\nfunc g[T any](T) {}',
  'type «L»[T any] struct{ *«‸L»[T] }\nfunc f(l «L»[int]) { _ = l.«L» }',
  'type G[T any] interface{ «‸Get»() T }\ntype B[T any] struct{}\nfunc (B[T]) «Get»() (v T) { return }\nvar g G[int] = B[int]{}\nvar _ = g.«Get»()',
])('renames in %j', async (fixture) => {
  const document = await open(fixture);
  expect(document.applied(await document.ask('rename', { newName: 'Other' }))).toBe(
    fixture.replace(/«.*?»/g, 'Other'),
  );
});

test.each([
  ['definition', 'func «Id»[T any](v T) T { return v }\nvar _ = ‸Id[int](1)'],
  ['definition', 'type B[T any] int\nfunc (B[«U»]) M(‸U) {}'],
  [
    'implementation',
    'type ‸G[T any] interface{ Get() T }\ntype «B»[T any] struct{ v T }\nfunc (b B[T]) Get() T { return b.v }\nvar _ G[int] = B[int]{}',
  ],
  [
    'definition',
    'func take[C ~chan T, T any](c C) T { return «<-c» }\nfunc main() { c := make(chan int); go take[chan int](c); c ‸<- 1 }',
  ],
  [
    'definition',
    'type B[T any] struct{ v T }\nfunc (b *B[T]) Set(v T) { b.v = v }\nfunc main() { c := make(chan int); var b B[chan int]; b.Set(c); c ‸<- 1; «<-b.v» }',
  ],
  [
    'definition',
    'func main() { c := make(chan int); c ‸<- 1\nfor d := range func(yield func(chan int) bool) { yield(c) } { «<-d» } }',
  ],
  ['definition', 'func main() { c := make(chan int); p := new(c); c ‸<- 1; «<-*p» }'],
])('%s in %j', (method, fixture) => expectRanges(method, fixture));

test('the outline shows type parameters', async () => {
  const symbols = (await ask('documentSymbol', declarations)) as lsp.DocumentSymbol[];
  expect(symbols.map(({ name, detail }) => `${name}: ${detail}`)).toEqual([
    'Number: interface',
    'Stack: [E any] struct',
    '(*Stack[E]).Push: func(item E)',
    'Sum: func[N Number](numbers ...N) (total N)',
    'Set: [K comparable] map[K]bool',
  ]);
});

test('type parameters have a colour of their own', async () => {
  const { data } = (await ask('semanticTokens/full', 'func f[T any](T) {}')) as lsp.SemanticTokens;
  const { tokenTypes } = client().capabilities.semanticTokensProvider!.legend;
  expect(data.filter((_, at) => at % 5 === 3).map((type) => tokenTypes[type])).toEqual([
    'function',
    'typeParameter',
    'interface',
    'typeParameter',
  ]);
});

test('a list of type parameters folds', async () => {
  expect(await ask('foldingRange', 'func f[\nA any,\nB any,\n]() {}')).toEqual([
    { startLine: 0, endLine: 2 },
  ]);
});

describe('warnings', () => {
  test('a silent channel is followed into generic code', () =>
    expectDiagnostics(
      'func take[T any](c chan T) { <-c }\nfunc main() { «c» := make(chan int); take[int](c) }',
      'never sent on',
    ));

  test('a channel that is passed as a type parameter may be sent on', () =>
    expectDiagnostics(
      'func give[C ~chan int](c C) { c <- 1 }\nfunc main() { c := make(chan int); go give(c); <-c }',
    ));

  test('locks are copied in instances, by iterators and by new', () =>
    expectDiagnostics(
      `import "sync"
      type B[T any] struct{ v T }
      func f(b *B[sync.Mutex], all func(func(sync.Mutex) bool)) { _ = new(«*b»); for «m» := range all { m.Lock() } }`,
      'call copies B[sync.Mutex]',
      'range copies',
    ));
});

test('an edit that closes a cycle of instantiations is noticed', async () => {
  const padding = `// ${'-'.repeat(40)}\n`;
  const document = await open(
    `func main() {}\nfunc f[T any]() {\n${padding}g[*T]() }\nfunc g[T any]() {\n${padding}‸ }\n`,
  );
  expect(document.diagnostics).toEqual([]);
  await document.edit(document.cursor, document.cursor, 'f[T]()');
  expect(document.diagnostics.map(({ message }) => message)).toEqual([
    expect.stringContaining('instantiation cycle'),
  ]);
});
