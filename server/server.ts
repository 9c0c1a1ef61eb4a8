import { DiagnosticSeverity, TextDocumentSyncKind, type Connection } from 'vscode-languageserver/node';
import { OpenDocument } from './open-document';

export function serve(connection: Connection): void {
  const documents = new Map<string, OpenDocument>();
  const publish = (document: OpenDocument): void =>
    void connection.sendDiagnostics({
      uri: document.uri,
      diagnostics: document.pkg.diagnostics.map((diagnostic) => ({
        range: document.rangeOf(diagnostic),
        severity: diagnostic.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        source: 'revgo',
        message: diagnostic.message,
      })),
    });
  connection.onInitialize(() => ({ capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental } }));
  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
    documents.set(uri, new OpenDocument(uri, version, text));
    publish(documents.get(uri)!);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    documents.get(uri)?.update(contentChanges, version);
    publish(documents.get(uri)!);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    documents.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.listen();
}
