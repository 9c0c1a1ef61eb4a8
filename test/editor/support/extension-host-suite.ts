// Runs inside VS Code's extension host, desktop or served, with the workspace of `Workbench`.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';

const file = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
const extension = () => vscode.extensions.getExtension('revgo.revgo')!;
const ask = (name: string, body = {}) => vscode.debug.activeDebugSession!.customRequest(name, body);

async function eventually<Value>(get: () => Value | Thenable<Value>) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const value = await get();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  throw new Error(`Timed out waiting for ${get}`);
}

async function launch(options: object) {
  const configuration = { type: 'revgo', request: 'launch', name: 'test', ...options };
  assert.ok(await vscode.debug.startDebugging(vscode.workspace.workspaceFolders![0], configuration));
  await eventually(() => vscode.debug.activeStackItem instanceof vscode.DebugStackFrame);
}

const tests = {
  async 'a .rgo file activates the extension and gets diagnostics while it is typed'() {
    const editor = await vscode.window.showTextDocument(file('misspelt.rgo'));
    assert.equal(editor.document.languageId, 'revgo');
    const problems = () => vscode.languages.getDiagnostics(editor.document.uri);
    assert.match((await eventually(() => problems()[0])).message, /totl/);
    await editor.edit((edit) => edit.replace(problems()[0].range, 'total'));
    await eventually(() => problems().length === 0);
    await editor.document.save();
  },

  async 'the commands registered are those declared'() {
    const declared = extension().packageJSON.contributes.commands.map(({ command }) => command);
    const all = await vscode.commands.getCommands();
    const registered = all.filter((name) => /^revgo\.\w+$/.test(name));
    assert.deepEqual(registered.sort(), declared.sort());
  },

  async 'a relative path is in the workspace, and the setting gives the order'() {
    const settings = vscode.workspace.getConfiguration('revgo');
    await settings.update('order', 'fifo', vscode.ConfigurationTarget.Workspace);
    await launch({ program: 'division.rgo', stopOnEntry: true, seed: 7 });
    const { order, seed, recorded } = await ask('revgo/state');
    assert.deepEqual({ order, seed, recorded }, { order: 'fifo', seed: 7, recorded: 0 });
  },

  async 'the launch option overrides the setting'() {
    await launch({ program: '${workspaceFolder}/division.rgo', order: 'causal' });
    const { order, status } = await ask('revgo/state');
    assert.deepEqual({ order, status }, { order: 'causal', status: 'panicked' });
  },

  async 'a refused move leaves the session as it was'() {
    await launch({ program: 'division.rgo' });
    const before = await ask('revgo/state');
    await vscode.commands.executeCommand('revgo.rollBackSend', { revgoSend: '99:99' });
    assert.deepEqual(await ask('revgo/state'), before);
  },

  async "a test's code lens debugs that test"() {
    const { uri } = await vscode.workspace.openTextDocument(file('ticket-tests.rgo'));
    const lens = await eventually(async () => {
      const lenses = await vscode.commands.executeCommand<vscode.CodeLens[]>(
        'vscode.executeCodeLensProvider',
        uri,
        99,
      );
      return lenses.find(({ command }) => command?.command === 'revgo.debug')?.command;
    });
    await vscode.commands.executeCommand(lens.command, ...lens.arguments!);
    const session = await eventually(() => vscode.debug.activeDebugSession);
    assert.match(session.configuration.test, /^Test/);
    await eventually(() => vscode.debug.activeStackItem);
  },
};

export async function run() {
  const failures: string[] = [];
  for (const [name, test] of Object.entries(tests)) {
    await test().catch((error) => failures.push(`${name}: ${error.stack}`));
    await vscode.debug.stopDebugging();
    await eventually(() => !vscode.debug.activeDebugSession && !vscode.debug.activeStackItem);
  }
  // The runner reads this, since a suite that never ran would also exit well.
  const report = JSON.stringify({ ran: Object.keys(tests).length, failures });
  await vscode.workspace.fs.writeFile(file('report.json'), Buffer.from(report));
}
