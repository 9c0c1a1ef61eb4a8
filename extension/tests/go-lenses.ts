import * as vscode from 'vscode';
import { runnablesIn } from '../../core/language/analysis/runnables';

/** The Go extension's lenses on the same line say "run test" and "debug test". */
const commands = [
  { title: 'Run with revGo', command: 'revgo.run' },
  { title: 'Debug with revGo', command: 'revgo.debug' },
  { title: 'Find a Failing Schedule', command: 'revgo.explore' },
];

/** The language server leaves .go files to gopls, so their lenses come from here. */
export function showGoLenses(): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('revgo.lensesInGoFiles')) changed.fire();
    }),
    vscode.languages.registerCodeLensProvider(
      { scheme: 'file', language: 'go' },
      { onDidChangeCodeLenses: changed.event, provideCodeLenses: lensesIn },
    ),
  );
}

function lensesIn(document: vscode.TextDocument): vscode.CodeLens[] {
  const { uri } = document;
  if (!vscode.workspace.getConfiguration('revgo', uri).get('lensesInGoFiles')) return [];
  return runnablesIn(uri.path, document.getText()).flatMap(({ kind, name, start }) => {
    const { range } = document.lineAt(document.positionAt(start));
    const target = kind === 'main' ? [uri.toString()] : [uri.toString(), name];
    return commands.map((command) => new vscode.CodeLens(range, { ...command, arguments: target }));
  });
}
