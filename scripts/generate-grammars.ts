import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { grammar, type Grammar } from 'ohm-js';
import { codeOfKind } from '../core/language/parser/tokens';

const folder = 'core/language/parser';

/** Writes each grammar as an Ohm recipe, which loads far quicker than its source. */
export function generateGrammars(): void {
  const go = grammar(readFileSync(`${folder}/go.ohm`, 'utf8'));
  const core = grammar(readFileSync(`${folder}/core.ohm`, 'utf8'), { Go: go });
  mkdirSync(`${folder}/generated`, { recursive: true });
  writeFileSync(
    `${folder}/generated/recipes.ts`,
    `export const goRecipe: string = ${JSON.stringify(recipeOf(go))};\n` +
      `export const coreRecipe: string = ${JSON.stringify(recipeOf(core))};\n`,
  );
}

/** Each terminal becomes its token's code. The grammar's source and its parent's recipe are left out. */
function recipeOf(source: Grammar): string {
  const recipe = (source as Grammar & { toRecipe(parent: string): string }).toRecipe('null');
  return JSON.stringify(JSON.parse(recipe), (_key, value: unknown) => {
    if (Array.isArray(value))
      return value[0] === 'terminal' ? ['terminal', null, codeOfKind(value[2])] : value;
    const isSourceInformation = value instanceof Object && ('sourceInterval' in value || 'source' in value);
    return isSourceInformation ? null : value;
  });
}
