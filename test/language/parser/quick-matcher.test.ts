import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isMismatch, matchWithOhm, type Syntax } from '../../../core/language/parser/matcher';
import { rulesOf, type GrammarExpression } from '../../../core/language/parser/recipes';
import type { Notation } from '../../../core/language/parser/scanner';
import { quickMatcherOf } from '../../../core/language/parser/shapes';

/** Input that a rule derives, steered by a list of numbers. When they run out, it takes the simplest way. */
function derive(notation: Notation, rule: string, choices: number[]): string {
  const rules = rulesOf(notation);
  const mostDepth = 40;
  let next = 0;
  const choose = (count: number): number => (choices[next++] ?? 0) % count;
  type Bound = () => string;
  const expand = ([kind, , ...parts]: GrammarExpression, parameters: Bound[], depth: number): string => {
    const inner = (part: unknown): string => expand(part as GrammarExpression, parameters, depth);
    if (kind === 'terminal') return parts[0] as string;
    if (kind === 'param') return parameters[parts[0] as number]();
    if (kind === 'seq') return parts.map(inner).join('');
    if (kind === 'alt') return inner(parts[choose(parts.length)]);
    if (kind === 'opt' || kind === 'star')
      return Array.from({ length: choose(kind === 'opt' ? 2 : 3) }, () => inner(parts[0])).join('');
    if (kind !== 'app' || depth > mostDepth) return '';
    const bound = (parts[1] as unknown[]).map((part) => () => inner(part));
    return expand(rules[parts[0] as string], bound, depth + 1);
  };
  return expand(rules[rule], [], 0);
}

/** Ohm counts what a repetition has merely looked ahead at as part of it. Nothing reads a repetition's end. */
function essenceOf(syntax: Syntax | undefined): unknown {
  return (
    syntax && [syntax.rule, syntax.from, syntax.rule !== '_iter' && syntax.to, syntax.children.map(essenceOf)]
  );
}

test.each([
  ['go', 'topLevel'],
  ['go', 'statement'],
  ['go', 'expression'],
  ['go', 'type'],
  ['core', 'definition'],
] as const)('the quick matcher agrees with Ohm on %s %s', (notation, rule) => {
  let matchCount = 0;
  const property = fc.property(
    fc.array(fc.nat(1000), { maxLength: 40, size: 'max' }),
    fc.option(fc.nat(20), { freq: 2 }),
    (choices, dropped) => {
      const derived = derive(notation, rule, choices);
      const input = dropped === null ? derived : derived.slice(0, dropped) + derived.slice(dropped + 1);
      const outcome = matchWithOhm(notation, rule, input);
      if (!isMismatch(outcome)) matchCount++;
      expect(essenceOf(quickMatcherOf(notation).match(rule, input))).toEqual(
        isMismatch(outcome) ? undefined : essenceOf(outcome),
      );
    },
  );
  fc.assert(property, { seed: 3, numRuns: 250 });
  expect(matchCount).toBeGreaterThan(40);
});
