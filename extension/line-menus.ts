// Tells the editor's menus what the visible lines can do. The gutter's menu knows which line it was opened on. That of
// the text does not: VS Code builds it before an extension hears of the click, so it goes by the whole file.
import * as vscode from 'vscode';
import type { ActiveLines } from '../debug-adapter/protocol';
import type { Sessions } from './sessions';

export function updateLineMenus(sessions: Sessions): vscode.Disposable {
  let updates = 0;
  const update = async (): Promise<void> => {
    const mine = ++updates;
    const session = sessions.active;
    const state = session?.snapshot?.state;
    const documents = new Set(vscode.window.visibleTextEditors.map(({ document }) => document));
    const asked = session && state?.status !== 'running' ? [...documents] : [];
    const answers = await Promise.all(asked.map(({ uri }) => session?.linesOf(uri).catch(() => undefined)));
    if (mine !== updates) return;
    const set = (key: string, value: unknown): void =>
      void vscode.commands.executeCommand('setContext', key, value);
    for (const kind of ['send', 'receive', 'any', 'undone'] satisfies (keyof ActiveLines)[]) {
      const having = asked.filter((_, index) => answers[index]?.[kind].length);
      set(
        `revgo.${kind}Lines`,
        answers.flatMap((answer) => answer?.[kind] ?? []),
      );
      set(
        `revgo.${kind}Files`,
        having.map(({ uri }) => uri.path.replace(/^.*\//, '')),
      );
    }
  };
  return vscode.Disposable.from(
    sessions.onDidChange(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
  );
}
