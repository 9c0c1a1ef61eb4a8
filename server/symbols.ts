import * as lsp from 'vscode-languageserver/node';
import { extentOf, typeParametersOf } from '../core/language/analysis/describe';
import type { Entity } from '../core/language/entities';
import type { Span } from '../core/language/source-file';
import type * as syntax from '../core/language/syntax-tree';
import { typeParametersText, typeText } from '../core/language/type-text';
import { underlying } from '../core/language/types';
import { supportsKind, type RequestContext } from './requests';
import { treeOf } from '../core/language/analysis/only-file';

export function documentSymbols(context: RequestContext): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const { document, client } = context;
  const symbols = treeOf(document.pkg).declarations.flatMap((declaration) => symbolsOf(context, declaration));
  if (client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
  const flattened = (
    { name, kind, range, children = [] }: lsp.DocumentSymbol,
    containerName?: string,
  ): lsp.SymbolInformation[] => [
    { name, kind, location: { uri: document.uri, range }, containerName },
    ...children.flatMap((child) => flattened(child, name)),
  ];
  return symbols.flatMap((symbol) => flattened(symbol));
}

function symbolsOf(context: RequestContext, declaration: syntax.Declaration): lsp.DocumentSymbol[] {
  if (declaration.kind === 'BadDeclaration') return [];
  if (declaration.kind === 'FunctionDeclaration') return symbolOf(context, declaration, declaration.name);
  return declaration.specifications.flatMap((specification) => {
    const whole = declaration.parenthesized ? specification : declaration;
    if (specification.kind === 'ImportSpecification') return [];
    if (specification.kind === 'TypeSpecification')
      return symbolOf(context, whole, specification.name, specification.type);
    return specification.names.flatMap((name) => symbolOf(context, whole, name, specification.type));
  });
}

function symbolOf(
  context: RequestContext,
  whole: Span,
  name: syntax.Identifier,
  type?: syntax.Expression,
): lsp.DocumentSymbol[] {
  const { document, client } = context;
  const { pkg, text } = document;
  const entity = pkg.facts.definitions.get(name);
  const written = text.slice(name.start, name.end);
  if (!entity || written === '' || written === '_' || !('type' in entity)) return [];
  const members =
    type?.kind === 'StructType' ? type.fields : type?.kind === 'InterfaceType' ? type.elements : [];
  const kind = kindOf(entity);
  const shape = entity.kind === 'type' ? underlying(entity.type) : entity.type;
  const receiver = entity.kind === 'function' && entity.receiver;
  const typeParameters = entity.kind === 'type' ? typeParametersText(typeParametersOf(entity), pkg) : '';
  const abilities = client.textDocument?.documentSymbol;
  const code = { start: whole.start, end: Math.max(whole.end, name.end) };
  return [
    {
      name: receiver ? `(${typeText(receiver.type, pkg)}).${written}` : written,
      detail: `${typeParameters} ${members.length > 0 ? shape.kind : typeText(shape, pkg)}`.trimStart(),
      kind: supportsKind(kind, abilities?.symbolKind?.valueSet) ? kind : lsp.SymbolKind.Class,
      // Picking from a flat list puts the cursor at the start of the range, so there it leaves the comment out.
      range: document.rangeOf(
        abilities?.hierarchicalDocumentSymbolSupport ? extentOf(pkg.files[0], code) : code,
      ),
      selectionRange: document.rangeOf(name),
      children: members.flatMap((member) =>
        member.names.flatMap((field) => symbolOf(context, member, field, member.type)),
      ),
    },
  ];
}

function kindOf(entity: Entity): lsp.SymbolKind {
  const { Class, Constant, Field, Function, Interface, Method, Struct, Variable } = lsp.SymbolKind;
  if (entity.kind === 'function') return entity.receiver || !entity.declaration ? Method : Function;
  if (entity.kind === 'variable') return entity.role === 'field' ? Field : Variable;
  if (entity.kind !== 'type') return Constant;
  const { kind } = underlying(entity.type);
  return kind === 'struct' ? Struct : kind === 'interface' ? Interface : Class;
}
