import * as lsp from 'vscode-languageserver/node';
import { isError, type Diagnostic } from '../core/language/diagnostic';
import type { Document } from './document';

const mostDiagnostics = 1000;

export async function diagnosticsOf(
  document: Document,
  client: lsp.ClientCapabilities,
): Promise<lsp.Diagnostic[]> {
  let all = await document.diagnose();
  if (all.length > mostDiagnostics) all = [...all.filter(isError), ...all.filter((other) => !isError(other))];
  return all.slice(0, mostDiagnostics).map((diagnostic) => toProtocol(document, client, diagnostic));
}

export function toProtocol(
  document: Document,
  client: lsp.ClientCapabilities,
  diagnostic: Diagnostic,
): lsp.Diagnostic {
  const { message, code } = diagnostic;
  const knownTags = client.textDocument?.publishDiagnostics?.tagSupport?.valueSet;
  const isFaded = code?.startsWith('unused-') && knownTags?.includes(lsp.DiagnosticTag.Unnecessary);
  return {
    range: document.rangeOf(diagnostic),
    severity: isError(diagnostic) ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    source: 'revgo',
    message,
    code,
    ...(isFaded && { tags: [lsp.DiagnosticTag.Unnecessary] }),
  };
}
