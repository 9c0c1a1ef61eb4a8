import type * as lsp from 'vscode-languageserver/node';
import { occurrenceAt } from '../core/language/analysis/occurrences';
import { EditRefusal } from '../core/language/analysis/refusal';
import { planRename, renameTarget } from '../core/language/analysis/rename';
import type { RequestContext } from './requests';

export function prepareRename(
  { document }: RequestContext,
  { position }: lsp.PrepareRenameParams,
): lsp.PrepareRenameResult | undefined {
  const occurrence = occurrenceAt(document.pkg, document.offsetAt(position));
  if (!occurrence) return undefined;
  const { name } = renameTarget(document.pkg, occurrence);
  return { range: document.rangeOf(occurrence), placeholder: name };
}

export function rename(
  { document, client }: RequestContext,
  { position, newName }: lsp.RenameParams,
): lsp.WorkspaceEdit {
  const { pkg } = document;
  const occurrence = occurrenceAt(pkg, document.offsetAt(position));
  if (!occurrence) throw new EditRefusal('There is no name here to rename.');
  const replacements = planRename(pkg, occurrence, newName, (text) => document.analyze(text));
  return document.workspaceEditOf(replacements, client);
}
