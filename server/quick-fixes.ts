import * as lsp from 'vscode-languageserver/node';
import { importablePaths } from '../core/language/analysis/candidates';
import { addImport, removeImport } from '../core/language/analysis/import-edits';
import { importsOf, nodesAt } from '../core/language/analysis/occurrences';
import type { Replacement } from '../core/language/analysis/spans';
import type { Diagnostic } from '../core/language/diagnostic';
import type { Importer, Package } from '../core/language/entities';
import { toProtocol } from './diagnostics';
import type { RequestContext } from './requests';

interface Fix {
  title: string;
  replacements: Replacement[];
}

/** The fixes for the problems on the lines of a range. */
export function quickFixes(
  { document, client }: RequestContext,
  { range, context }: lsp.CodeActionParams,
): lsp.CodeAction[] {
  const abilities = client.textDocument?.codeAction;
  const isWanted = context.only?.some((kind) => kind === lsp.CodeActionKind.QuickFix || kind === '') ?? true;
  if (!abilities?.codeActionLiteralSupport || !isWanted) return [];
  // A range's end is exclusive, so a selection of whole lines ends at the start of the next.
  const lastLine = Math.max(range.start.line, range.end.line - (range.end.character === 0 ? 1 : 0));
  const actions = new Map<string, lsp.CodeAction>();
  for (const diagnostic of document.pkg.diagnostics) {
    const { start, end } = document.rangeOf(diagnostic);
    if (end.line < range.start.line || start.line > lastLine) continue;
    const fixes = fixesFor(document.pkg, document.catalog, diagnostic);
    for (const { title, replacements } of fixes) {
      const action = actions.get(title) ?? {
        title,
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [],
        edit: document.workspaceEditOf(replacements, client),
        ...(abilities.isPreferredSupport && { isPreferred: fixes.length === 1 }),
      };
      action.diagnostics!.push(toProtocol(document, client, diagnostic));
      actions.set(title, action);
    }
  }
  return [...actions.values()];
}

function fixesFor(pkg: Package, catalog: Importer, { code, start }: Diagnostic): Fix[] {
  if (code === 'unused-import') {
    return importsOf(pkg)
      .filter((specification) => specification.start === start)
      .map((unused) => ({
        title: `Remove import ${unused.path.text}`,
        replacements: [removeImport(pkg, unused)],
      }));
  }
  if (code !== 'undeclared-name' || pkg.notation === 'core') return [];
  const [name, parent] = nodesAt(pkg.files[0], start);
  if (name.kind !== 'Identifier' || parent.kind !== 'Selector' || parent.operand !== name) return [];
  return importablePaths(catalog, name.name).map((path) => ({
    title: `Add import "${path}"`,
    replacements: addImport(pkg, path),
  }));
}
