// Going to a declaration, to implementations, and from one end of a channel to the other.
import type * as lsp from 'vscode-languageserver/node';
import {
  counterpartsOf,
  markOf,
  operationAround,
  operationWithMarkAt,
} from '../core/language/analysis/channel-flow';
import { implementationsOf } from '../core/language/analysis/implementations';
import { declarationSpanOf, occurrenceAt } from '../core/language/analysis/occurrences';
import type { ChannelOperation } from '../core/language/analysis/value-flow';
import type { Entity } from '../core/language/entities';
import type { Span } from '../core/language/source-file';
import { locationOf } from './library-sources';
import type { Context } from './requests';

type Targets = lsp.Location[] | lsp.LocationLink[] | undefined;

export function definition(context: Context, { position }: lsp.DefinitionParams): Targets {
  const { document, client } = context;
  const offset = document.offsetAt(position);
  const asLinks = client.textDocument?.definition?.linkSupport;
  const operation = operationWithMarkAt(document.pkg, offset);
  if (operation) return targets(context, markOf(operation), otherEnds(context, operation), asLinks);
  const occurrence = occurrenceAt(document.pkg, offset);
  if (!occurrence) return undefined;
  const { entity, defines } = occurrence;
  const locations =
    entity.kind === 'package' && defines
      ? [locationOf(context, entity.imported, entity.imported.tree.packageName!)]
      : declarations(context, [entity]);
  return targets(context, occurrence, locations, asLinks);
}

/** Anywhere else in a send or a receive than on a type or a method, it leads to the channel's other end. */
export function implementation(context: Context, { position }: lsp.ImplementationParams): Targets {
  const { document, client } = context;
  const { pkg } = document;
  const offset = document.offsetAt(position);
  const asLinks = client.textDocument?.implementation?.linkSupport;
  const occurrence = occurrenceAt(pkg, offset);
  const related = occurrence ? implementationsOf(pkg, occurrence.entity) : [];
  if (related.length > 0) return targets(context, occurrence!, declarations(context, related), asLinks);
  const operation = operationWithMarkAt(pkg, offset) ?? operationAround(pkg, offset);
  return operation && targets(context, operation.span, otherEnds(context, operation), asLinks);
}

export function otherEnds(context: Context, operation: ChannelOperation): lsp.Location[] {
  return counterpartsOf(context.document.pkg, operation).map((other) =>
    locationOf(context, other.package, other.span),
  );
}

export function declarations(context: Context, entities: Entity[]): lsp.Location[] {
  return entities.flatMap((entity) => {
    const span = declarationSpanOf(entity);
    return span ? [locationOf(context, entity.package!, span)] : [];
  });
}

function targets({ document }: Context, origin: Span, locations: lsp.Location[], asLinks = false): Targets {
  if (!asLinks) return locations;
  return locations.map(({ uri, range }) => ({
    originSelectionRange: document.rangeOf(origin),
    targetUri: uri,
    targetRange: range,
    targetSelectionRange: range,
  }));
}
