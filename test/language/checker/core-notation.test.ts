import { expect, test } from 'vitest';
import type { FunctionEntity } from '../../../core/language/entities';
import { signatureText } from '../../../core/language/type-text';
import { check } from './check';

test.each([
  ['P(a, b) = 0 in 0', '(a int, b int)'],
  ['P(c, v) = c!<v> in newchan(c: string) { P<c, "a"> }', '(c chan string, v string)'],
  ['P(c) = c?(reply); reply!<true> in 0', '(c chan chan bool)'],
  ['P(a, b) = Q<b, a> Q(x, y) = if x then y!<"s"> else P<y, x> in 0', '(a chan string, b bool)'],
  ['P(a, b, c) = c!<a + b == "x"> in 0', '(a string, b string, c chan bool)'],
  ['P(s, c) = c!<len(s)> in 0', '(s string, c chan int)'],
  ['P(c) = c?(c); c!<1> in 0', '(c chan chan int)'],
  ['P(a, b) = select { a?(v): b!<!v>, tau: 0 } in 0', '(a chan bool, b chan bool)'],
])('infers the parameters in %s', (source, signature) => {
  expect(signatureText((check(source).scope.entities.get('P') as FunctionEntity).type)).toBe(signature);
});

test.each([
  ['in newchan(c: int) { c!<"a"> }', 'cannot send "a" (string) on c, which carries int'],
  ['in newchan(c: int) { c?(n); n!<1> }', 'cannot send on n (int), which is not a channel'],
  ['P(n) = if n > 0 then 0 else 0 in P<true>', 'cannot pass true (bool) for n of P, which is used as int'],
  ['P(n) = 0 in P<1, 2>', 'P takes 1 argument, but is given 2'],
  ['in P<>', 'undefined process: P'],
  ['in main<>', 'undefined process: main'],
  ['in c!<1>', 'undefined: c'],
  ['P() = 0 in newchan(c: int) { c!<P> }', 'undefined: P'],
  ['in newchan(c: int) { c?(x) || c!<x> }', 'undefined: x'],
  ['P() = 0\nP() = 0 in 0', '2: error: P is defined twice'],
  ['P(a, a) = 0 in 0', 'duplicate parameter a'],
  ['in newchan(c, c: int) { 0 }', 'duplicate channel c'],
  ['P(c) = c!<c> in 0', 'a channel cannot carry channels of its own type'],
  ['in if 1 then 0 else 0', 'non-boolean condition'],
  ['P(c) = c!<1> ; ; in newchan(c: bool) { P<c> }', 'error syntax'],
])('refuses %s', (source, message) => void check(source, message));

test('any name will do for a definition or a variable', () => {
  const {
    scope,
    files: [{ tree }],
    initFunctions,
  } = check(`
    main(n) = init<n>
    init(init) = int<init>
    int(int) = newchan(c: int) { c!<int + len("a")> }
    len() = 0
    in main<1>`);
  expect((scope.entities.get('main') as FunctionEntity).declaration).toBe(tree.declarations.at(-1));
  expect(initFunctions).toEqual([]);
});
