import * as vscode from 'vscode';
import { baseName } from '../core/debugger/wording';
import type { Action, PastFrame } from '../debug-adapter/protocol';
import { nameGoroutines } from './queries';
import type { EditorSession } from './session';
import { describeAction, describeGoroutine } from './wording';

let marker: vscode.TextEditorDecorationType | undefined;

/**
 * Shows an action's source line, marked with who did what there and, given its stack, with the variables as they were.
 * The keyboard focus stays where it is.
 */
export async function revealAction(
  session: EditorSession,
  action: Action,
  stack: PastFrame[] = [],
): Promise<void> {
  const [uri, name] = await Promise.all([
    session.uriOf(action.file),
    nameGoroutines(session.ask, [action.goroutine]),
  ]);
  const showing = vscode.window.visibleTextEditors.find(({ document }) => isSameFile(document.uri, uri));
  const editor = showing ?? (await vscode.window.showTextDocument(uri, { preserveFocus: true }));
  const line = editor.document.validateRange(new vscode.Range(action.line - 1, 0, action.line - 1, Infinity));
  const variables =
    stack.find(({ file, line }) => file === action.file && line === action.line)?.variables ?? [];
  const then = variables.length > 0 ? `, with ${variables.map(describeVariable).join(', ')}` : '';
  clearRevealedAction();
  marker = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    after: {
      contentText: `${describeGoroutine(action.goroutine, name(action.goroutine))}: ${describeAction(action)}${then}`,
      color: new vscode.ThemeColor('editorCodeLens.foreground'),
      margin: '0 0 0 2em',
    },
  });
  editor.setDecorations(marker, [
    { range: line, hoverMessage: stack.length > 0 ? describeStack(stack) : undefined },
  ]);
  editor.selection = new vscode.Selection(line.start, line.start);
  editor.revealRange(line, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

function describeVariable({ name, value }: PastFrame['variables'][number]): string {
  return `${name} = ${value}`;
}

function describeStack(stack: PastFrame[]): vscode.MarkdownString {
  const lines = stack.flatMap(({ name, file, line, variables }) => [
    `${name} // ${baseName(file)}:${line}`,
    ...variables.map((variable) => `\t${describeVariable(variable)}`),
  ]);
  // A fence ends a code block only at the start of a line, and a value has no line break.
  return new vscode.MarkdownString('The stack at that moment:').appendCodeblock(lines.join('\n'), 'go');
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
