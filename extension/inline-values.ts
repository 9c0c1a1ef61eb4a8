import * as vscode from 'vscode';
import type { Sessions } from './sessions';

const declarationStart = /^(func\b|in\b|[\p{L}_][\p{L}\p{N}_]*\s*\(.*\)\s*=)/u;
const stringCommentOrName = /"(?:\\.|[^"])*"|`[^`]*`|'(?:\\.|[^'])*'|\/\/.*|\.?[\p{L}_][\p{L}\p{N}_]*/gu;

/** The provider exists only during a revGo session, so that it does not change how Delve shows Go files. */
export function showInlineValues(sessions: Sessions): vscode.Disposable {
  let provider: vscode.Disposable | undefined;
  const withdraw = (): void => {
    provider?.dispose();
    provider = undefined;
  };
  const subscription = sessions.onDidChange(() => {
    if (!sessions.active) return withdraw();
    provider ??= vscode.languages.registerInlineValuesProvider(['revgo', 'go'], { provideInlineValues });
  });
  return vscode.Disposable.from(subscription, { dispose: withdraw });
}

/** The last mention of each name in the function, up to the paused line. VS Code shows those in scope. */
function provideInlineValues(
  document: vscode.TextDocument,
  _viewport: vscode.Range,
  { stoppedLocation }: vscode.InlineValueContext,
): vscode.InlineValue[] {
  const values: vscode.InlineValue[] = [];
  const names = new Set<string>();
  for (let line = stoppedLocation.start.line; line >= 0; line--) {
    const { text } = document.lineAt(line);
    for (const { 0: token, index } of text.matchAll(stringCommentOrName)) {
      if (!/^[\p{L}_]/u.test(token) || names.has(token)) continue;
      names.add(token);
      values.push(new vscode.InlineValueVariableLookup(new vscode.Range(line, index, line, index), token));
    }
    if (declarationStart.test(text)) break;
  }
  return values;
}
