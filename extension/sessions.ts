import * as vscode from 'vscode';
import type { Action } from '../debug-adapter/protocol';
import { EditorSession } from './session';

export type SessionCommand<Target> = (session: EditorSession, target?: Target) => Promise<unknown>;

/** The open revGo debug sessions. The views show the one that has VS Code's focus. */
export class Sessions implements vscode.Disposable {
  private readonly open = new Map<string, EditorSession>();
  private readonly starts = new vscode.EventEmitter<void>();
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly selections = new vscode.EventEmitter<Action | undefined>();
  readonly onDidStart = this.starts.event;
  readonly onDidChange = this.changes.event;
  readonly onDidSelect = this.selections.event;

  private readonly subscriptions = vscode.Disposable.from(
    this.starts,
    this.changes,
    this.selections,
    vscode.debug.onDidChangeActiveDebugSession(() => this.changes.fire()),
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.noteEdit(document)),
    vscode.workspace.onDidCloseTextDocument((document) => this.noteEdit(document)),
    vscode.debug.registerDebugAdapterTrackerFactory('revgo', {
      createDebugAdapterTracker: (debugSession) =>
        debugSession.configuration.noDebug ? undefined : this.track(debugSession),
    }),
  );

  get active(): EditorSession | undefined {
    return this.open.get(vscode.debug.activeDebugSession?.id ?? '');
  }

  /** Gives a command its session: the one that its menu was opened on, or else the active one. */
  command<Target>(run: SessionCommand<Target>): (target?: Target, context?: unknown) => Promise<unknown> {
    return async (target, context) => {
      const session = this.namedBy(target) ?? this.namedBy(context) ?? this.active;
      if (!session) throw new Error('This needs a revGo debug session. Open a program and press F5.');
      return run(session, target);
    };
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private noteEdit(document: vscode.TextDocument): void {
    if (document.uri.scheme !== 'file' || !/\.r?go$/.test(document.uri.path)) return;
    for (const session of this.open.values()) session.noteEdit(document);
  }

  private namedBy(menuArgument: unknown): EditorSession | undefined {
    return this.open.get((menuArgument as { sessionId?: string } | undefined)?.sessionId ?? '');
  }

  private track(debugSession: vscode.DebugSession): vscode.DebugAdapterTracker {
    const session = new EditorSession(debugSession, {
      changed: (changed) => changed === this.active && this.changes.fire(),
      selected: (changed, action) => changed === this.active && this.selections.fire(action),
    });
    this.open.set(debugSession.id, session);
    this.starts.fire();
    const end = (): void => {
      session.dispose();
      // A restart reuses the id, and may begin before the old adapter has exited.
      if (this.open.get(debugSession.id) === session) this.open.delete(debugSession.id);
      this.changes.fire();
    };
    return { onDidSendMessage: (message) => session.observe(message), onWillStopSession: end, onExit: end };
  }
}
