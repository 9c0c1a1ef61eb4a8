import * as vscode from 'vscode';
import { start } from '../commands/start';
import type { TestTree } from './test-tree';

/** A session records one test, so of several the user is asked which. */
export async function debugTests(
  tree: TestTree,
  request: vscode.TestRunRequest,
  options: { explore?: boolean },
): Promise<void> {
  const choices = (await tree.testsOf(request)).map((test) => ({
    label: test.name,
    description: vscode.workspace.asRelativePath(test.file),
    test,
  }));
  const chosen =
    choices.length > 1
      ? await vscode.window.showQuickPick(choices, { title: 'Debug Which Test?' })
      : choices[0];
  if (chosen) await start(options)(chosen.test.file, chosen.test.name);
}
