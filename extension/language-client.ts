import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

export function startLanguageClient(extension: vscode.Uri): vscode.Disposable {
  const module = vscode.Uri.joinPath(extension, 'dist', 'language-server.js').fsPath;
  const client = new LanguageClient(
    'revgo',
    'revGo',
    { module, transport: TransportKind.stdio },
    {
      documentSelector: [
        { scheme: 'file', language: 'revgo' },
        { scheme: 'untitled', language: 'revgo' },
        { scheme: 'revgo-library' },
      ],
    },
  );
  // The client tells the user itself when the server cannot start.
  client.start().catch(() => {});
  return client;
}
