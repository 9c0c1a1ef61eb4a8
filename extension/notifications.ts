import * as vscode from 'vscode';
import { withoutLinks } from '../core/debugger/wording';

export function inform<Choice extends string>(
  text: string,
  ...choices: Choice[]
): Thenable<Choice | undefined> {
  return vscode.window.showInformationMessage(withoutLinks(text), ...choices);
}

export function warn<Choice extends string>(
  text: string,
  ...choices: Choice[]
): Thenable<Choice | undefined> {
  return vscode.window.showWarningMessage(withoutLinks(text), ...choices);
}

export function reportFailure(error: unknown): void {
  // VS Code rejects the open requests of a session that ends with an error of this name.
  if (error instanceof Error && error.name === 'Canceled') return;
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export interface Progress {
  report(message: string): void;
  end(): void;
}

export function showProgress(title: string, cancel: () => void): Progress {
  let end = (): void => {};
  const ended = new Promise<void>((resolve) => (end = resolve));
  let reporter: vscode.Progress<{ message: string }> | undefined;
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  void vscode.window.withProgress(options, (progress, token) => {
    reporter = progress;
    token.onCancellationRequested(cancel);
    return ended;
  });
  return { report: (message) => reporter?.report({ message: withoutLinks(message) }), end };
}
