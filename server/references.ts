import * as lsp from 'vscode-languageserver/node';
import { counterpartsOf, operationWithMarkAt } from '../core/language/analysis/channel-flow';
import { occurrenceAt, occurrencesOf } from '../core/language/analysis/occurrences';
import type { Package } from '../core/language/entities';
import type { Node } from '../core/language/syntax-tree';
import { walk } from '../core/language/walk';
import { declarationsOf } from './definition';
import { locationOf } from './library-sources';
import type { RequestContext } from './requests';
import { treeOf } from '../core/language/analysis/only-file';

export function references(
  context: RequestContext,
  parameters: lsp.ReferenceParams,
): lsp.Location[] | undefined {
  const { pkg } = context.document;
  const offset = context.document.offsetAt(parameters.position);
  const operation = operationWithMarkAt(pkg, offset);
  if (operation)
    return counterpartsOf(pkg, operation).map((other) => locationOf(context, other.file, other.span));
  const entity = occurrenceAt(pkg, offset)?.entity;
  if (!entity) return undefined;
  const uses = occurrencesOf(pkg, entity).filter(({ defines }) => !defines);
  const places = [
    ...(parameters.context.includeDeclaration ? declarationsOf([entity]) : []),
    ...uses.map((span) => ({ file: pkg.files[0], span })),
  ];
  return places.map((place) => locationOf(context, place.file, place.span));
}

export function highlights(
  { document }: RequestContext,
  { position }: lsp.DocumentHighlightParams,
): lsp.DocumentHighlight[] | undefined {
  const { pkg } = document;
  const { Read, Write } = lsp.DocumentHighlightKind;
  const offset = document.offsetAt(position);
  const operation = operationWithMarkAt(pkg, offset);
  if (operation) {
    return [operation, ...counterpartsOf(pkg, operation)]
      .filter((other) => other.package === pkg)
      .map(({ span, kind }) => ({ range: document.rangeOf(span), kind: kind === 'receive' ? Read : Write }));
  }
  const entity = occurrenceAt(pkg, offset)?.entity;
  if (!entity) return undefined;
  const written = assignedNames(pkg);
  return occurrencesOf(pkg, entity).map((occurrence) => ({
    range: document.rangeOf(occurrence),
    kind: occurrence.defines || written.has(occurrence.identifier) ? Write : Read,
  }));
}

function assignedNames(pkg: Package): Set<Node | undefined> {
  const names = new Set<Node | undefined>();
  const add = (target: Node | undefined): void => {
    if (target) names.add(target.kind === 'Selector' ? target.member : target);
  };
  walk(treeOf(pkg), (node) => {
    if (node.kind === 'Assignment') node.targets.forEach(add);
    else if (node.kind === 'IncrementStatement') add(node.target);
    else if (node.kind === 'RangeStatement') [node.key, node.value].forEach(add);
  });
  return names;
}
