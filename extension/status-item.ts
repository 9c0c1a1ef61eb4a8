import * as vscode from 'vscode';
import type { Sessions } from './sessions';
import { count, describeCut, number } from './wording';

/** Says how far behind the tip the active session is. A click offers Replay All and Branch. */
export function showStatusItem(sessions: Sessions): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('cut', vscode.StatusBarAlignment.Left, 10);
  item.name = 'revGo Recording';
  item.command = 'revgo.showActions';
  const subscription = sessions.onDidChange(() => {
    const state = sessions.active?.snapshot?.state;
    if (!state) return item.hide();
    const { done, recorded, order, seed } = state;
    item.text = `$(history) ${describeCut(state)}`;
    item.tooltip = `${number(done)} of ${count(recorded, 'action')} done, in the ${order} order, seed ${seed}`;
    item.show();
  });
  return vscode.Disposable.from(item, subscription);
}
