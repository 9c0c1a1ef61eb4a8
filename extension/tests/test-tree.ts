// The workspace's tests, as folders, files, tests and subtests. Subtests are known only once a run has met them.
import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { runnablesIn } from '../../core/language/analysis/runnables';
import { SourceFile } from '../../core/language/source-file';

const testFiles = '**/{*_test.go,*.rgo}';

/** Go's patterns pass over these. */
const ignoredPath = /(^|\/)(vendor|testdata|node_modules)\/|(^|\/)[._][^/]/;

export interface Test {
  item: vscode.TestItem;
  /** As `go test` prints it: `TestSum` or `TestSum/negative`. */
  name: string;
  file: vscode.Uri;
}

export class TestTree implements vscode.Disposable {
  private readonly tests = new WeakMap<vscode.TestItem, Test>();
  private readonly subscriptions: vscode.Disposable[];
  private searched: Promise<void> | undefined;

  constructor(readonly controller: vscode.TestController) {
    controller.resolveHandler = () => this.search();
    controller.refreshHandler = () => (this.searched = this.searchWorkspace());
    const watcher = vscode.workspace.createFileSystemWatcher(testFiles);
    // A folder that is removed or renamed makes one event, and none for its files.
    const removals = vscode.workspace.createFileSystemWatcher('**', true, true, false);
    const update = (document: vscode.TextDocument): void =>
      this.update(document.uri, () => document.getText());
    this.subscriptions = [
      watcher,
      removals,
      watcher.onDidCreate((uri) => this.read(uri)),
      watcher.onDidChange((uri) => this.read(uri)),
      removals.onDidDelete((uri) => this.removeWithin(uri)),
      vscode.workspace.onDidOpenTextDocument(update),
      vscode.workspace.onDidChangeTextDocument(({ document }) => update(document)),
    ];
    vscode.workspace.textDocuments.forEach(update);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  /** The tests that a request means. One that is chosen whole stands for its subtests. */
  async testsOf({ include, exclude = [] }: vscode.TestRunRequest): Promise<Test[]> {
    if (!include) await this.search();
    const within = (item: vscode.TestItem): Test[] => {
      if (exclude.includes(item)) return [];
      return this.tests.has(item) ? [this.tests.get(item)!] : itemsOf(item.children).flatMap(within);
    };
    return (include ?? itemsOf(this.controller.items)).flatMap(within);
  }

  /** The test of a name that starts with `parent`'s, added to the tree if it is new. */
  subtestOf(parent: Test, name: string): Test {
    let test = parent;
    for (const part of name.slice(parent.name.length).split('/').slice(1)) {
      const item = this.child(test.item.children, part, part, parent.file);
      this.tests.set(item, (test = { item, name: `${test.name}/${part}`, file: parent.file }));
    }
    return test;
  }

  private search(): Promise<void> {
    return (this.searched ??= this.searchWorkspace());
  }

  private async searchWorkspace(): Promise<void> {
    for (const uri of await vscode.workspace.findFiles(testFiles, '**/{vendor,testdata,node_modules}/**'))
      await this.read(uri);
  }

  private async read(uri: vscode.Uri): Promise<void> {
    const open = vscode.workspace.textDocuments.find(
      (document) => document.uri.toString() === uri.toString(),
    );
    try {
      const text = open?.getText() ?? new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
      this.update(uri, () => text);
    } catch {
      this.removeWithin(uri);
    }
  }

  private update(uri: vscode.Uri, textOf: () => string): void {
    const isListed =
      uri.scheme === 'file' &&
      /(_test\.go|\.rgo)$/.test(uri.path) &&
      vscode.workspace.getWorkspaceFolder(uri);
    if (!isListed || ignoredPath.test(vscode.workspace.asRelativePath(uri, false))) return;
    const source = new SourceFile(uri.path, textOf());
    const runnables = runnablesIn(source.name, source.text).filter(({ kind }) => kind !== 'main');
    if (runnables.length === 0) return this.removeWithin(uri);
    const folder = vscode.Uri.file(dirname(uri.fsPath));
    const isRoot = vscode.workspace.getWorkspaceFolder(folder)?.uri.path === folder.path;
    const label = isRoot ? basename(folder.fsPath) : vscode.workspace.asRelativePath(folder);
    const { children } = this.child(this.controller.items, folder.path, label);
    const file = this.child(children, uri.path, basename(uri.fsPath), uri);
    // The Go extension puts its own button in the margin of each test, and one click there would run both.
    const hasMarginButtons = uri.path.endsWith('.rgo') || !vscode.extensions.getExtension('golang.go');
    const items = new Map<string, vscode.TestItem>();
    for (const { name, start, end } of runnables) {
      const item = this.child(file.children, name, name, uri);
      const [from, to] = [start, end].map((offset) => source.positionAt(offset));
      item.sortText = String(start).padStart(10, '0');
      if (hasMarginButtons)
        item.range = new vscode.Range(from.line - 1, from.column - 1, to.line - 1, to.column - 1);
      this.tests.set(item, { item, name, file: uri });
      items.set(name, item);
    }
    file.children.replace([...items.values()]);
  }

  private removeWithin({ path }: vscode.Uri): void {
    for (const folder of itemsOf(this.controller.items)) {
      for (const { id } of itemsOf(folder.children))
        if (id === path || id.startsWith(`${path}/`)) folder.children.delete(id);
      if (folder.children.size === 0) this.controller.items.delete(folder.id);
    }
  }

  private child(
    collection: vscode.TestItemCollection,
    id: string,
    label: string,
    uri?: vscode.Uri,
  ): vscode.TestItem {
    // In a label, `$(name)` would be drawn as an icon.
    const item =
      collection.get(id) ?? this.controller.createTestItem(id, label.replaceAll('$(', '$\u200b('), uri);
    collection.add(item);
    return item;
  }
}

function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}
