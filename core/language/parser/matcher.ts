import type { Grammar, MatchResult, Node, Semantics } from 'ohm-js';
import { recipeOf } from './recipes';
import type { Notation } from './scanner';
import { kindOfCode, type TokenKind } from './tokens';

/**
 * A node of Ohm's concrete tree, as plain data. It counts in tokens, so it serves every fragment of its shape.
 * A rule that only chooses between alternatives is replaced by the one chosen.
 */
export interface Syntax {
  /** A rule's name, a token's kind, or `_iter` for the matches of `?`, `*` and `+`. */
  rule: string;
  from: number;
  to: number;
  children: Syntax[];
}

export interface Mismatch {
  /** The first token that cannot continue the rule. */
  index: number;
  expected: ReadonlySet<TokenKind>;
}

/** Ohm exports this for its generated bundles, but does not declare it. */
interface RecipeReader {
  makeRecipe(recipe: unknown): Grammar;
}

export type MatchOutcome = Syntax | Mismatch;

export function isMismatch(outcome: MatchOutcome): outcome is Mismatch {
  return 'index' in outcome;
}

const loaded: Partial<Record<Notation, { grammar: Grammar; semantics: Semantics }>> = {};

function load(notation: Notation): { grammar: Grammar; semantics: Semantics } {
  if (!loaded[notation]) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading Ohm takes 40 ms, and a correct program never needs it
    const { makeRecipe } = require('ohm-js') as RecipeReader;
    const recipe = recipeOf(notation);
    const parentPosition = 3;
    if (notation === 'core') recipe[parentPosition] = load('go').grammar;
    const grammar = makeRecipe(recipe);
    loaded[notation] = { grammar, semantics: grammar.createSemantics() };
  }
  return loaded[notation];
}

interface Failure {
  isStringTerminal(): boolean;
  getText(): string;
}

/** `input` has a code for each token. */
export function matchWithOhm(notation: Notation, rule: string, input: string): MatchOutcome {
  const { grammar, semantics } = load(notation);
  const result = grammar.match(input, rule);
  if (result.succeeded()) return syntaxOf(semantics(result) as Node, input);
  const failed = result as MatchResult & {
    getRightmostFailurePosition(): number;
    getRightmostFailures(): Failure[];
  };
  const terminals = failed.getRightmostFailures().filter((failure) => failure.isStringTerminal());
  return {
    index: failed.getRightmostFailurePosition(),
    expected: new Set(terminals.map((failure) => kindOfCode(failure.getText()))),
  };
}

const noChildren: Syntax[] = [];

function syntaxOf(node: Node, input: string): Syntax {
  while (node.isNonterminal() && node.numChildren === 1 && !node.child(0).isIteration()) node = node.child(0);
  const { startIdx: from, endIdx: to } = node.source;
  if (node.isTerminal()) return { rule: kindOfCode(input[from]), from, to, children: noChildren };
  const children = node.numChildren === 0 ? noChildren : node.children.map((child) => syntaxOf(child, input));
  return { rule: node.ctorName, from, to, children };
}
