// The grammars as Ohm's recipes: plain data, which the build makes from the .ohm files.
import { coreRecipe, goRecipe } from './generated/recipes';
import type { Notation } from './scanner';

/** A parsing expression: its kind, a place for its source, and then its parts. */
export type GrammarExpression = [kind: string, source: null, ...parts: unknown[]];

/** The body of each rule, by its name. */
export type Rules = Record<string, GrammarExpression>;

type Definition = [
  operation: string,
  source: null,
  description: null,
  parameters: string[],
  body: GrammarExpression,
];

export type GrammarRecipe = [
  kind: 'grammar',
  source: null,
  name: string,
  parent: unknown,
  start: string,
  rules: Record<string, Definition>,
];

export function recipeOf(notation: Notation): GrammarRecipe {
  return JSON.parse(notation === 'go' ? goRecipe : coreRecipe) as GrammarRecipe;
}

/** Core notation's grammar extends Go's. */
export function rulesOf(notation: Notation): Rules {
  const [, , , , , definitions] = recipeOf(notation);
  const own = Object.entries(definitions).map(([name, [, , , , body]]): [string, GrammarExpression] => [
    name,
    body,
  ]);
  return { ...(notation === 'core' && rulesOf('go')), ...Object.fromEntries(own) };
}
