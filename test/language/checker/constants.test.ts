import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arithmetic, constantText, fromFloat, toFloat } from '../../../core/language/constants';
import type { Constant } from '../../../core/language/entities';
import { typeText } from '../../../core/language/type-text';
import { check } from './check';

test.each([
  ['1 << 100 >> 98', 'untyped int', '4'],
  ['-7 / 2', 'untyped int', '-3'],
  ['-7 % 2', 'untyped int', '-1'],
  ['7 / 2.0', 'untyped float', '3.5'],
  ["'a' + 1", 'untyped rune', '98'],
  ['0.1 + 0.2 == 0.3', 'untyped bool', 'true'],
  ['float64(0.1) + float64(0.2) == 0.3', 'untyped bool', 'false'],
  ['1e400 / 1e398', 'untyped float', '100'],
  ['1e4000 * 3', 'untyped float', '3e+4000'],
  ['1.0 << 3', 'untyped int', '8'],
  ['^uint8(1)', 'uint8', '254'],
  ['^1 &^ 2', 'untyped int', '-4'],
  ['0b11 + 0o17 + 017 + 0x_f + 1_000', 'untyped int', '1048'],
  ['0x1.8p1 + .5 + 1. + 09.5', 'untyped float', '14'],
  [String.raw`'\377' + '\n' + '\'' + '\u00e9'`, 'untyped rune', '537'],
  [String.raw`len("é\xff\U0001F600\\" + ` + '`\\n`)', 'int', '10'],
  ['string(rune(233)) + string(-1)', 'string', '"é\ufffd"'],
  ['len([...]int{9: 1})', 'int', '10'],
  ['min(3, 2.5, 4)', 'untyped float', '2.5'],
  ['max("a", "b")', 'untyped string', '"b"'],
  ['max(int8(1), 2)', 'int8', '2'],
])('%s is the %s %s', (expression, type, text) => {
  const constant = check(`const c = ${expression}`).scope.entities.get('c') as Constant;
  expect([typeText(constant.type), constantText(constant.value!)]).toEqual([type, text]);
});

test('a constant group repeats its last expression with the next iota', () => {
  const { entities } = check('const (\n_ = 1 << (10 * iota)\nkb\nmb\nother = 7\nagain\nlast = iota\n)').scope;
  const values = ['kb', 'mb', 'again', 'last'].map((name) => (entities.get(name) as Constant).value);
  expect(values).toEqual([1024n, 1048576n, 7n, 5n]);
});

test("an array's length is constant even if it is initialised later by calls", () => {
  check('const n = len(a)\nvar a = [...]int{f(), f()}\nfunc f() int { return n }');
  check('const n = len(f())\nfunc f() (a [2]int) { return }', 'is not constant');
});

test('huge constants are refused', () => {
  check('const c = 1e999999999', 'excessively large constant');
  check('const c = 1 << 100000000000', 'invalid shift count');
  check('const c = 1 << 600', 'constant overflow');
  for (const [first, operator] of [
    ['3', '*'],
    ['3.5', '*'],
    ['"ab"', '+'],
  ]) {
    const doublings = Array.from({ length: 60 }, (_, n) => `const c${n + 1} = c${n} ${operator} c${n}`);
    check([`const c0 = ${first}`, ...doublings].join('\n'), 'constant overflow');
  }
});

test('exact arithmetic rounds as the hardware does', () => {
  const float = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
  const property = fc.property(float, float, (a, b) => {
    const [first, second] = [fromFloat(a), fromFloat(b)];
    // Adding zero drops the sign of zero, which a constant does not have.
    expect(toFloat(first, 32)).toBe(Math.fround(a) + 0);
    expect(toFloat(arithmetic('+', first, second), 64)).toBe(a + b);
    expect(toFloat(arithmetic('*', first, second), 64)).toBe(a * b + 0);
    expect(toFloat(arithmetic('/', first, second), 64)).toBe(a / b + 0);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a float32 is rounded once, not through a float64', () => {
  expect(toFloat((1n << 60n) + (1n << 36n) + 1n, 32)).toBe(2 ** 60 + 2 ** 37);
});
