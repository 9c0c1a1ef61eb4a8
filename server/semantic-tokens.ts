// Colours names by what they stand for. Everything else is left to the editor's grammar.
import * as lsp from 'vscode-languageserver/node';
import { occurrencesIn, type Occurrence } from '../core/language/analysis/occurrences';
import type { Entity } from '../core/language/entities';
import { underlying } from '../core/language/types';
import type { RequestContext } from './requests';

// prettier-ignore
const tokenTypes = [
  'namespace', 'type', 'struct', 'interface', 'parameter', 'variable', 'property', 'function', 'method', 'label',
  'typeParameter',
] as const;
type TokenType = (typeof tokenTypes)[number];

/** For a client that lacks the exact type. */
const broaderTypes: Partial<Record<TokenType, TokenType>> = {
  struct: 'type',
  interface: 'type',
  typeParameter: 'type',
  parameter: 'variable',
  property: 'variable',
  method: 'function',
};

const modifiers: Record<string, (occurrence: Occurrence) => boolean> = {
  declaration: ({ defines }) => defines,
  readonly: ({ entity }) => entity.kind === 'constant',
  defaultLibrary: ({ entity }) => entity.package?.path !== 'main',
};

/** Only what the client knows. One that does not say is given what version 3.17 predefines. */
export function legendFor({ textDocument }: lsp.ClientCapabilities): lsp.SemanticTokensLegend {
  const known = textDocument?.semanticTokens;
  return {
    tokenTypes: tokenTypes.filter((type) => known?.tokenTypes?.includes(type) ?? type !== 'label'),
    tokenModifiers: Object.keys(modifiers).filter((name) => known?.tokenModifiers?.includes(name) ?? true),
  };
}

export function semanticTokens(
  { document, client }: RequestContext,
  { range }: lsp.SemanticTokensParams & { range?: lsp.Range },
): lsp.SemanticTokens {
  const from = range ? document.offsetAt(range.start) : 0;
  const to = range ? document.offsetAt(range.end) : Infinity;
  const legend = legendFor(client);
  const builder = new lsp.SemanticTokensBuilder();
  for (const occurrence of occurrencesIn(document.pkg)) {
    const { start, end, entity, identifier } = occurrence;
    if (!identifier || end <= from || start >= to || isColouredAsKeyword(entity)) continue;
    const exact = typeOf(entity);
    const type = legend.tokenTypes.indexOf(
      legend.tokenTypes.includes(exact) ? exact : (broaderTypes[exact] ?? exact),
    );
    if (type < 0) continue;
    const { line, character } = document.positionAt(start);
    builder.push(line, character, end - start, type, modifiersOf(occurrence, legend));
  }
  return { data: builder.build().data };
}

function isColouredAsKeyword({ name, package: owner }: Entity): boolean {
  return name === '_' || (!owner && ['nil', 'tau', 'true', 'false', 'iota'].includes(name));
}

function typeOf(entity: Entity): TokenType {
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
      return kind === 'struct' || kind === 'interface' || kind === 'typeParameter' ? kind : 'type';
    }
  }
}

/** A bit for each of the legend's modifiers. */
function modifiersOf(occurrence: Occurrence, { tokenModifiers }: lsp.SemanticTokensLegend): number {
  return tokenModifiers.reduce(
    (bits, name, bit) => (modifiers[name](occurrence) ? bits | (1 << bit) : bits),
    0,
  );
}
