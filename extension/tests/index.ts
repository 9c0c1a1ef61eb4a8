// The Test Explorer, and the lenses in .go files. Both stand beside the Go extension's, under revGo's name.
import * as vscode from 'vscode';
import { reportFailure } from '../notifications';
import { debugTests } from './debug-tests';
import { showGoLenses } from './go-lenses';
import { runTests, searchTests } from './run-tests';
import { TestTree } from './test-tree';

export function registerTests(extension: vscode.Uri): vscode.Disposable {
  let explorer: vscode.Disposable | undefined;
  const followSetting = (): void => {
    explorer?.dispose();
    explorer = vscode.workspace.getConfiguration('revgo').get('testExplorer')
      ? showExplorer(extension)
      : undefined;
  };
  followSetting();
  return vscode.Disposable.from(
    showGoLenses(),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('revgo.testExplorer')) followSetting();
    }),
    { dispose: () => explorer?.dispose() },
  );
}

function showExplorer(extension: vscode.Uri): vscode.Disposable {
  const controller = vscode.tests.createTestController('revgo', 'revGo');
  const tree = new TestTree(controller);
  const command = vscode.Uri.joinPath(extension, 'dist', 'revgo.js').fsPath;
  const { Run, Debug } = vscode.TestRunProfileKind;
  type Handler = (request: vscode.TestRunRequest, token: vscode.CancellationToken) => Promise<void>;
  const addProfile = (
    label: string,
    kind: vscode.TestRunProfileKind,
    handler: Handler,
    isDefault = false,
  ): void =>
    void controller.createRunProfile(
      label,
      kind,
      (request, token) => handler(request, token).catch(reportFailure),
      isDefault,
    );
  addProfile('Run', Run, (request, token) => runTests(tree, command, request, token), true);
  addProfile('Find a Failing Schedule', Run, (request, token) => searchTests(tree, command, request, token));
  addProfile('Debug', Debug, (request) => debugTests(tree, request, {}), true);
  addProfile('Debug a Failing Schedule', Debug, (request) => debugTests(tree, request, { explore: true }));
  return vscode.Disposable.from(tree, controller);
}
