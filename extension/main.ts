import * as vscode from 'vscode';
import { setChannelBreakpoints, setFrozen, stepBack, stepByHand, rollBackSteps } from './commands/goroutines';
import { explainMove, goToSend, goToStep, openFinding, moveAction, rollBackToWrite } from './commands/moves';
import * as recording from './commands/recording';
import { sendSignal } from './commands/signals';
import { openExample, openTrace, registerLaunchConfigurations, start } from './commands/start';
import { showInlineValues } from './inline-values';
import { startLanguageClient } from './language-client';
import { updateLineMenus } from './line-menus';
import { reportFailure } from './notifications';
import { RecordingView } from './recording-view';
import { clearRevealedAction } from './reveal';
import { Sessions } from './sessions';
import { showStatusItem } from './status-item';
import { registerTests } from './tests';

type Command = (...commandArguments: never[]) => Promise<unknown>;

function commands(sessions: Sessions, extension: vscode.Uri): Record<string, Command> {
  const inSession = sessions.command.bind(sessions);
  return {
    run: start({ noDebug: true }),
    debug: start({}),
    explore: start({ explore: true }),
    openTrace,
    openExample: () => openExample(extension),

    rollBackSend: inSession(moveAction('send')),
    rollBackReceive: inSession(moveAction('receive')),
    rollBackAction: inSession(moveAction('action')),
    rollBackPrint: inSession(moveAction('print')),
    replay: inSession(moveAction('undone')),
    rollBackToWrite: inSession(rollBackToWrite),
    goToSend: inSession(goToSend),
    goToStep: inSession(goToStep),
    openFinding: inSession(openFinding),
    explainMove: inSession(explainMove),

    stepBackInto: inSession(stepBack('into')),
    stepBackOut: inSession(stepBack('out')),
    stepByHand: inSession(stepByHand),
    rollBackSteps: inSession(rollBackSteps),
    freeze: inSession(setFrozen(true)),
    thaw: inSession(setFrozen(false)),
    setChannelBreakpoints: inSession(setChannelBreakpoints),

    showActions: inSession(recording.showActions),
    replayAll: inSession(recording.replayAll),
    branch: inSession(recording.branch),
    sendSignal: inSession(sendSignal),
    showCauses: inSession(recording.showCauses),
    bookmark: inSession(recording.bookmark),
    goToBookmark: inSession(recording.goToBookmark),
    setOrder: inSession(recording.setOrder),
    saveTrace: inSession(recording.saveTrace),
  };
}

export function activate({ extensionUri, subscriptions }: vscode.ExtensionContext): void {
  const sessions = new Sessions();
  subscriptions.push(
    sessions,
    sessions.onDidChange(clearRevealedAction),
    new RecordingView(sessions, extensionUri),
    registerLaunchConfigurations(),
    showStatusItem(sessions),
    showInlineValues(sessions),
    updateLineMenus(sessions),
    registerTests(extensionUri),
    startLanguageClient(extensionUri),
    ...Object.entries(commands(sessions, extensionUri)).map(([name, command]) =>
      vscode.commands.registerCommand(`revgo.${name}`, (...commandArguments: never[]) =>
        command(...commandArguments).catch(reportFailure),
      ),
    ),
  );
}
