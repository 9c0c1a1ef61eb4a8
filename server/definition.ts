// Going to a declaration, to implementations, and from one end of a channel to the other.
import type * as lsp from 'vscode-languageserver/node';
import {
  counterpartsOf,
  markOf,
  operationAround,
  operationWithMarkAt,
} from '../core/language/analysis/channel-flow';
import { extentOf, leadingFileOf } from '../core/language/analysis/describe';
import { implementationsOf } from '../core/language/analysis/implementations';
import { declarationSpanOf, nodesAt, occurrenceAt } from '../core/language/analysis/occurrences';
import type { Entity, PackageFile } from '../core/language/entities';
import type { Span } from '../core/language/source-file';
import { locationOf } from './library-sources';
import type { RequestContext } from './requests';

interface Place {
  file: PackageFile;
  span: Span;
}

type Targets = lsp.Location[] | lsp.LocationLink[] | undefined;

export function definition(context: RequestContext, { position }: lsp.DefinitionParams): Targets {
  const { document, client } = context;
  const offset = document.offsetAt(position);
  const asLinks = client.textDocument?.definition?.linkSupport;
  const operation = operationWithMarkAt(document.pkg, offset);
  if (operation) return targets(context, markOf(operation), counterpartsOf(document.pkg, operation), asLinks);
  const occurrence = occurrenceAt(document.pkg, offset);
  if (!occurrence) return undefined;
  const { entity, defines } = occurrence;
  const places =
    entity.kind === 'package' && defines
      ? packageClauseIn(leadingFileOf(entity.imported))
      : declarationsOf([entity]);
  return targets(context, occurrence, places, asLinks);
}

/** Anywhere else in a send or a receive than on a type or a method, it leads to the channel's other end. */
export function implementation(context: RequestContext, { position }: lsp.ImplementationParams): Targets {
  const { document, client } = context;
  const { pkg } = document;
  const offset = document.offsetAt(position);
  const asLinks = client.textDocument?.implementation?.linkSupport;
  const occurrence = occurrenceAt(pkg, offset);
  const related = occurrence ? implementationsOf(pkg, occurrence.entity) : [];
  if (related.length > 0) return targets(context, occurrence!, declarationsOf(related), asLinks);
  const operation = operationWithMarkAt(pkg, offset) ?? operationAround(pkg, offset);
  return operation && targets(context, operation.span, counterpartsOf(pkg, operation), asLinks);
}

export function declarationsOf(entities: Entity[]): Place[] {
  return entities.flatMap((entity) => {
    const span = declarationSpanOf(entity);
    return span && entity.file ? [{ file: entity.file, span }] : [];
  });
}

/** `unsafe` has none. */
function packageClauseIn(file: PackageFile): Place[] {
  const span = file.tree.packageName;
  return span ? [{ file, span }] : [];
}

/** What an editor previews of a name: its whole declaration, with its keyword and its comment. */
function declarationAround(file: PackageFile, name: Span): Span {
  const [node, parent, outer] = nodesAt(file, name.start);
  if (node !== name || parent.end < name.end) return name;
  return extentOf(file, outer?.kind === 'GroupDeclaration' && !outer.parenthesized ? outer : parent);
}

function targets(context: RequestContext, origin: Span, places: Place[], asLinks = false): Targets {
  if (!asLinks) return places.map((place) => locationOf(context, place.file, place.span));
  return places.map(({ file, span }) => {
    const { uri, range } = locationOf(context, file, span);
    return {
      originSelectionRange: context.document.rangeOf(origin),
      targetUri: uri,
      targetRange: locationOf(context, file, declarationAround(file, span)).range,
      targetSelectionRange: range,
    };
  });
}
