import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { ActionId } from '../debug-adapter/protocol';
import { messageOf, reportFailure } from './notifications';
import { findAction } from './queries';
import { clearRevealedAction, revealAction } from './reveal';
import type { Sessions } from './sessions';
import { viewCommands, viewRequests, type FromView, type ToView } from './view-messages';

const viewId = 'revgo.recording';

/** Hosts the webview that shows the active session's recording: in the panel and, on request, in an editor tab. */
export class RecordingView implements vscode.WebviewViewProvider, vscode.Disposable {
  private readonly views = new Set<vscode.WebviewView | vscode.WebviewPanel>();
  private tab: vscode.WebviewPanel | undefined;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly sessions: Sessions,
    private readonly extension: vscode.Uri,
  ) {
    this.subscriptions = vscode.Disposable.from(
      vscode.window.registerWebviewViewProvider(viewId, this, {
        webviewOptions: { retainContextWhenHidden: true },
      }),
      vscode.commands.registerCommand('revgo.openInEditor', () => this.openInEditor()),
      sessions.onDidStart(showViews),
      sessions.onDidChange(() => this.update()),
      sessions.onDidSelect((action) => this.post({ type: 'select', action })),
    );
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.fill(view);
    view.onDidChangeVisibility(() => this.update());
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private openInEditor(): void {
    // The tab is for more room, which the same view in the panel would take away.
    void vscode.commands.executeCommand('workbench.action.closePanel');
    if (this.tab) return this.tab.reveal();
    const options = { retainContextWhenHidden: true };
    this.tab = vscode.window.createWebviewPanel(viewId, 'revGo Recording', vscode.ViewColumn.Active, options);
    this.fill(this.tab);
    this.tab.onDidChangeViewState(() => this.update());
    this.tab.onDidDispose(() => (this.tab = undefined));
  }

  private fill(view: vscode.WebviewView | vscode.WebviewPanel): void {
    const { webview } = view;
    const bundles = vscode.Uri.joinPath(this.extension, 'dist');
    this.views.add(view);
    webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    webview.html = page(webview, bundles);
    webview.onDidReceiveMessage((message: FromView) => this.receive(message).catch(reportFailure));
    view.onDidDispose(() => this.views.delete(view));
  }

  private update(): void {
    const message: ToView = { type: 'snapshot', snapshot: this.sessions.active?.snapshot };
    for (const view of this.views) if (view.visible) void view.webview.postMessage(message);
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
    for (const { webview } of this.views) void webview.postMessage(message);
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
