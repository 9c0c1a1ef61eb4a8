// Colours names by what they stand for. Everything else is left to the editor's grammar.
import * as lsp from 'vscode-languageserver/node';
import { occurrencesIn, type Occurrence } from '../core/language/analysis/occurrences';
import type { Entity } from '../core/language/entities';
import { underlying } from '../core/language/types';
import type { Context } from './requests';

// prettier-ignore
const tokenTypes = [
  'namespace', 'type', 'struct', 'interface', 'parameter', 'variable', 'property', 'function', 'method', 'label',
] as const;

export const legend: lsp.SemanticTokensLegend = {
  tokenTypes: [...tokenTypes],
  tokenModifiers: ['declaration', 'readonly', 'defaultLibrary'],
};

export function semanticTokens(
  { document }: Context,
  { range }: lsp.SemanticTokensParams & { range?: lsp.Range },
): lsp.SemanticTokens {
  const from = range ? document.offsetAt(range.start) : 0;
  const to = range ? document.offsetAt(range.end) : Infinity;
  const builder = new lsp.SemanticTokensBuilder();
  for (const occurrence of occurrencesIn(document.pkg)) {
    const { start, end, entity, identifier } = occurrence;
    if (!identifier || end <= from || start >= to || isColouredAsKeyword(entity)) continue;
    const { line, character } = document.positionAt(start);
    builder.push(line, character, end - start, tokenTypes.indexOf(typeOf(entity)), modifiersOf(occurrence));
  }
  return { data: builder.build().data };
}

function isColouredAsKeyword({ name, package: owner }: Entity): boolean {
  return name === '_' || (!owner && ['nil', 'tau', 'true', 'false', 'iota'].includes(name));
}

function typeOf(entity: Entity): (typeof tokenTypes)[number] {
  switch (entity.kind) {
    case 'variable':
      return entity.role === 'field' ? 'property' : entity.role === 'parameter' ? 'parameter' : 'variable';
    case 'constant':
      return 'variable';
    case 'function':
      return entity.receiver || !entity.declaration ? 'method' : 'function';
    case 'builtin':
      return 'function';
    case 'package':
      return 'namespace';
    case 'label':
      return 'label';
    case 'type': {
      const { kind } = underlying(entity.type);
      return kind === 'struct' || kind === 'interface' ? kind : 'type';
    }
  }
}

/** A bit for each of the legend's modifiers. */
function modifiersOf({ defines, entity }: Occurrence): number {
  const modifiers = [defines, entity.kind === 'constant', entity.package?.path !== 'main'];
  return modifiers.reduce((bits, holds, index) => (holds ? bits | (1 << index) : bits), 0);
}
