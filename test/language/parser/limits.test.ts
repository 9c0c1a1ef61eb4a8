import { describe, expect, test } from 'vitest';
import { analyze } from '../../../core/language/analyze';
import { format } from '../../../core/language/format/format';
import { sourceLimits } from '../../../core/language/limits';
import { parse, parseExpression } from '../../../core/language/parser/parse';
import { scan } from '../../../core/language/parser/scanner';
import { inMain, sourceOf } from '../../support/syntax';

const nest = (open: string, inside: string, close: string) => (depth: number) =>
  open.repeat(depth) + inside + close.repeat(depth);
const within = (before: string, make: (depth: number) => string) => (depth: number) =>
  before.startsWith('in') ? before + make(depth) : inMain(before + make(depth));

const nested = {
  parentheses: within('_ = ', nest('(', '1', ')')),
  calls: within('_ = ', nest('int(', '1', ')')),
  indexes: within('a := []int{0}; _ = ', nest('a[', '0', ']')),
  blocks: within('', nest('{', '', '}')),
  closures: within('', nest('func() {', '', '}()')),
  types: within('var _ ', nest('[]', 'int', '')),
  results: within('var _ ', nest('func() ', 'int', '')),
  newchan: within('in ', nest('newchan(c: int) {', '0', '}')),
  conditionals: within('in ', nest('if true then ', '0', ' else 0')),
};

const chained = {
  unary: within('_ = ', nest('!', 'true', '')),
  binary: within('x := 1; _ = ', nest('x + ', 'x', '')),
  selectors: within('type T struct{ t *T }; var t T; _ = ', nest('', 't', '.t')),
  'else if': within('', nest('if true {\n} else ', '{}', '')),
  receives: within('in newchan(c: int) {', (depth) => `${'c?(x); '.repeat(depth)}0 }`),
};

describe.each([
  ...Object.entries(nested).map(([name, make]) => ({ name, make, limit: sourceLimits.nesting })),
  ...Object.entries(chained).map(([name, make]) => ({ name, make, limit: sourceLimits.treeDepth })),
])('$name', ({ make, limit }) => {
  test('near the limit, are checked and formatted', () => {
    const file = sourceOf(make(limit - 8));
    const errors = analyze(file, { paths: [], load: () => undefined }).diagnostics.filter(
      ({ severity }) => severity === 'error',
    );
    expect(errors.map(({ message }) => message)).toEqual([]);
    expect(format(file)).toBeDefined();
  });

  test.each([limit + 2, 2_000, 30_000])('%i deep, are refused', (depth) => {
    expect(parse(sourceOf(make(depth))).diagnostics).toMatchObject([
      { code: 'limit', message: expect.stringContaining('the limit') },
    ]);
  });
});

test('the rest of a file survives a function past the limit', () => {
  const { tree } = parse(sourceOf(`${nested.parentheses(10_000)}func next() {}`));
  expect(tree.declarations).toMatchObject([
    { kind: 'BadDeclaration', names: [{ name: 'main' }] },
    { name: { name: 'next' } },
  ]);
});

test('the console has the same limits', () => {
  expect(parseExpression(sourceOf(nest('(', '1', ')')(10_000))).diagnostics).toMatchObject([
    { code: 'limit' },
  ]);
});

test('a file past the size limit is refused', () => {
  expect(parse(sourceOf(' '.repeat(sourceLimits.size + 1))).diagnostics).toMatchObject([
    { message: 'the file is too large: the limit is 2 MB' },
  ]);
});

test('a long function and a long table are within the limits', () => {
  const text = inMain(`${'x = f(x, 1)\n'.repeat(20_000)}_ = []int{${'1, '.repeat(50_000)}}`);
  expect(parse(sourceOf(text)).diagnostics).toEqual([]);
});

test('a flood of stray characters is abandoned', () => {
  expect(scan('@'.repeat(1_000_000)).tokens.length).toBeLessThan(20_000);
});

test('errors stop at their limit', () => {
  const { diagnostics } = parse(sourceOf(inMain('a b\n'.repeat(5_000))));
  expect(diagnostics).toHaveLength(sourceLimits.errors + 1);
  expect(diagnostics.at(-1)!.message).toBe('too many errors');
});
