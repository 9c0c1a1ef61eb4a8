// The grammar sees only the kinds of a fragment's tokens: its shape. `a = f(b)` and `x = g(y)` share a match, whatever
// file they are in.
import { matchWithOhm, type MatchOutcome } from './matcher';
import { QuickMatcher } from './quick-matcher';
import { rulesOf } from './recipes';
import type { Notation } from './scanner';
import { codeOfKind, type Token } from './tokens';

const matchesPerGeneration = 20_000;

let matches = new Map<string, MatchOutcome>();
let olderMatches = new Map<string, MatchOutcome>();

export function matchShape(notation: Notation, rule: string, tokens: Token[]): MatchOutcome {
  const input = tokens.map(({ kind }) => codeOfKind(kind)).join('');
  const key = `${notation} ${rule} ${input}`;
  let outcome = matches.get(key);
  if (outcome) return outcome;
  outcome =
    olderMatches.get(key) ??
    quickMatcherOf(notation).match(rule, input) ??
    matchWithOhm(notation, rule, input);
  if (matches.size >= matchesPerGeneration) [olderMatches, matches] = [matches, new Map()];
  matches.set(key, outcome);
  return outcome;
}

const quickMatchers: Partial<Record<Notation, QuickMatcher>> = {};

export function quickMatcherOf(notation: Notation): QuickMatcher {
  return (quickMatchers[notation] ??= new QuickMatcher(rulesOf(notation)));
}
