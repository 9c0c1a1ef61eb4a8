import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

/** The server starts with the first document that it serves, so a workspace of .go files does without it. */
export function startLanguageClient(extension: vscode.Uri): vscode.Disposable {
  const module = vscode.Uri.joinPath(extension, 'dist', 'language-server.js').fsPath;
  const documentSelector = [
    { scheme: 'file', language: 'revgo' },
    { scheme: 'untitled', language: 'revgo' },
    { scheme: 'revgo-library' },
  ];
  const client = new LanguageClient(
    'revgo',
    'revGo',
    { module, transport: TransportKind.stdio },
    { documentSelector, initializationOptions: () => ({ trusted: vscode.workspace.isTrusted }) },
  );
  let started: Promise<void> | undefined;
  // The client tells the user itself when the server cannot start.
  const ignore = (): void => {};
  const startFor = (document: vscode.TextDocument): void => {
    if (vscode.languages.match(documentSelector, document) > 0) started ??= client.start().catch(ignore);
  };
  vscode.workspace.textDocuments.forEach(startFor);
  return vscode.Disposable.from(
    client,
    vscode.workspace.onDidOpenTextDocument(startFor),
    // The server learns of trust when it starts.
    vscode.workspace.onDidGrantWorkspaceTrust(() => void started?.then(() => client.restart()).catch(ignore)),
  );
}
