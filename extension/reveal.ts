import * as vscode from 'vscode';
import type { Action } from '../debug-adapter/protocol';
import { nameGoroutines } from './queries';
import type { Session } from './session';
import { describeAction, describeGoroutine } from './wording';

let marker: vscode.TextEditorDecorationType | undefined;

/** Shows an action's source line, marked with who did what there. The keyboard focus stays where it is. */
export async function revealAction(session: Session, action: Action): Promise<void> {
  const [uri, name] = await Promise.all([
    session.uriOf(action.file),
    nameGoroutines(session.ask, [action.goroutine]),
  ]);
  const showing = vscode.window.visibleTextEditors.find(({ document }) => isSameFile(document.uri, uri));
  const editor = showing ?? (await vscode.window.showTextDocument(uri, { preserveFocus: true }));
  const line = editor.document.validateRange(new vscode.Range(action.line - 1, 0, action.line - 1, Infinity));
  clearRevealedAction();
  marker = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    after: {
      contentText: `${describeGoroutine(action.goroutine, name(action.goroutine))}: ${describeAction(action)}`,
      color: new vscode.ThemeColor('editorCodeLens.foreground'),
      margin: '0 0 0 2em',
    },
  });
  editor.setDecorations(marker, [line]);
  editor.selection = new vscode.Selection(line.start, line.start);
  editor.revealRange(line, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

export function clearRevealedAction(): void {
  marker?.dispose();
  marker = undefined;
}

function isSameFile(first: vscode.Uri, second: vscode.Uri): boolean {
  // A source that the adapter serves is named by the session and reference in its query.
  const part = first.scheme === 'debug' ? 'query' : 'fsPath';
  return first.scheme === second.scheme && first[part] === second[part];
}
