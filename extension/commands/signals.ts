import * as vscode from 'vscode';
import type { SignalName } from '../../debug-adapter/protocol';
import { inform } from '../notifications';
import type { EditorSession } from '../session';

const meanings: Record<SignalName, string> = {
  SIGINT: 'interrupt, as Ctrl+C sends',
  SIGTERM: 'terminate, as a service manager sends',
  SIGHUP: 'hang up, often taken as "reload"',
  SIGQUIT: 'quit',
  SIGUSR1: 'for the program to define',
  SIGUSR2: 'for the program to define',
  SIGALRM: 'alarm',
  SIGWINCH: 'the window has changed size',
  SIGKILL: 'kill, which cannot be handled',
};

export async function sendSignal(session: EditorSession): Promise<void> {
  const signals = Object.keys(meanings) as SignalName[];
  const picked = await vscode.window.showQuickPick(
    signals.map((label) => ({ label, description: meanings[label] })),
    { title: 'Send Signal', placeHolder: 'It arrives when the program goes on, and can be rolled back' },
  );
  if (!picked) return;
  const { done, recorded } = await session.ask('revgo/state', {});
  if (done < recorded) {
    if (
      !(await inform(
        'To send a signal here, the actions that are rolled back must be dropped.',
        'Branch Here',
      ))
    )
      return;
    await session.ask('revgo/branch', {});
  }
  await session.ask('revgo/signal', { signal: picked.label });
}
