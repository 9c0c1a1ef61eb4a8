import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { ActionId } from '../debug-adapter/protocol';
import { messageOf, reportFailure } from './notifications';
import { findAction } from './queries';
import { clearRevealedAction, revealAction } from './reveal';
import type { Sessions } from './sessions';
import { viewCommands, viewRequests, type FromView, type ToView } from './view-messages';

const viewId = 'revgo.recording';

/** Hosts the webview that shows the active session's channels, timeline and output. */
export class RecordingView implements vscode.WebviewViewProvider, vscode.Disposable {
  private view: vscode.WebviewView | undefined;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly sessions: Sessions,
    private readonly extension: vscode.Uri,
  ) {
    this.subscriptions = vscode.Disposable.from(
      vscode.window.registerWebviewViewProvider(viewId, this, {
        webviewOptions: { retainContextWhenHidden: true },
      }),
      sessions.onDidStart(showViews),
      sessions.onDidChange(() => this.update()),
      sessions.onDidSelect((action) => this.post({ type: 'select', action })),
    );
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const bundles = vscode.Uri.joinPath(this.extension, 'dist');
    this.view = view;
    view.webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    view.webview.html = page(view.webview, bundles);
    view.webview.onDidReceiveMessage((message: FromView) => this.receive(message).catch(reportFailure));
    view.onDidChangeVisibility(() => this.update());
    view.onDidDispose(() => (this.view = undefined));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private update(): void {
    if (this.view?.visible) this.post({ type: 'snapshot', snapshot: this.sessions.active?.snapshot });
  }

  private async receive(message: FromView): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.update();
      case 'request':
        return this.answer(message);
      case 'reveal':
        return this.reveal(message.action);
      case 'dismiss':
        return clearRevealedAction();
      case 'command':
        if (!viewCommands.includes(message.command)) return;
        return vscode.commands.executeCommand(`revgo.${message.command}`, message.target);
    }
  }

  private async answer({ id, name, arguments: given }: FromView & { type: 'request' }): Promise<void> {
    try {
      const session = this.sessions.active?.debugSession;
      if (!session || !viewRequests.includes(name)) throw new Error(`No session answers ${name}.`);
      const moves = name === 'revgo/rollback' || name === 'revgo/replay';
      const body = await session.customRequest(name, moves ? { ...given, preview: true } : given);
      this.post({ type: 'response', id, body });
    } catch (error) {
      this.post({ type: 'response', id, error: messageOf(error) });
    }
  }

  private async reveal(id: ActionId): Promise<void> {
    const session = this.sessions.active;
    const action = session && (await findAction(session.ask, id));
    if (action) await revealAction(session, action);
  }

  private post(message: ToView): void {
    void this.view?.webview.postMessage(message);
  }
}

function showViews(): void {
  const show = (command: string): void =>
    void vscode.commands.executeCommand(command, { preserveFocus: true });
  show(`${viewId}.focus`);
  // VS Code itself opens the side bar at a breakpoint, but not at a panic or a deadlock.
  const openDebug = vscode.workspace.getConfiguration('debug').get('openDebug');
  if (openDebug === 'openOnDebugBreak') show('workbench.view.debug');
}

function page(webview: vscode.Webview, bundles: vscode.Uri): string {
  const address = (file: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(bundles, file));
  const nonce = randomUUID();
  const policy = [
    `default-src 'none'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <link rel="stylesheet" href="${address('webview.css')}">
  </head>
  <body data-vscode-context='{"preventDefaultContextMenuItems":true}'>
    <script nonce="${nonce}" src="${address('webview.js')}"></script>
  </body>
</html>`;
}
