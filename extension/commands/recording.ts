// Commands on the recording as a whole.
import { basename, join } from 'node:path';
import * as vscode from 'vscode';
import { orders, type Order } from '../../debug-adapter/protocol';
import { inform } from '../notifications';
import { askForNumber, withoutIcons } from '../pickers';
import type { EditorSession } from '../session';
import { count, describeCut } from '../wording';
import { traceFilters } from './start';

const orderDescriptions: Record<Order, string> = {
  keys: 'Messages on a channel keep their order only if they depend on each other',
  fifo: 'All messages on a channel keep their order',
  causal: 'Only happens-before counts, so the least moves of the three',
};

/** The menu behind the status item. */
export async function showActions(session: EditorSession): Promise<void> {
  const state = await session.ask('revgo/state', {});
  const choices = [
    { label: '$(run-all) Replay All', run: replayAll, offered: state.done < state.recorded },
    { label: '$(git-branch) Branch…', run: branch, offered: true },
    { label: '$(discard) Roll Back to the Causes', run: showCauses, offered: state.failure !== undefined },
    { label: '$(bookmark) Bookmark This Cut…', run: bookmark, offered: true },
    { label: '$(go-to-file) Go to Bookmark…', run: goToBookmark, offered: state.bookmarks.length > 0 },
    { label: '$(list-ordered) Change the Order…', run: setOrder, offered: true },
    { label: '$(save) Save Trace…', run: saveTrace, offered: true },
  ];
  const choice = await vscode.window.showQuickPick(
    choices.filter(({ offered }) => offered),
    { title: describeCut(state) },
  );
  await choice?.run(session);
}

export async function replayAll(session: EditorSession): Promise<void> {
  await session.ask('revgo/replayAll', {});
}

export async function showCauses(session: EditorSession): Promise<void> {
  await session.ask('revgo/causes', {});
}

export async function branch(session: EditorSession): Promise<void> {
  const state = await session.ask('revgo/state', {});
  const seed = await askForNumber({
    title: 'Branch',
    prompt: `Drop ${count(state.recorded - state.done, 'undone action')} for good, and go on with this seed.`,
    value: state.seed + 1,
    least: 0,
  });
  if (seed !== undefined) await session.ask('revgo/branch', { seed });
}

export async function bookmark(session: EditorSession): Promise<void> {
  const { bookmarks } = await session.ask('revgo/state', {});
  const name = await vscode.window.showInputBox({
    title: 'Bookmark This Cut',
    prompt: 'Name the bookmark.',
    value: `Bookmark ${bookmarks.length + 1}`,
  });
  if (name) await session.change('revgo/bookmark', { name });
}

export async function goToBookmark(session: EditorSession): Promise<void> {
  const { bookmarks } = await session.ask('revgo/state', {});
  if (bookmarks.length === 0) return void inform('There is no bookmark yet. Use "Bookmark This Cut".');
  const choices = bookmarks.map((name) => withoutIcons({ label: name, name }));
  const choice = await vscode.window.showQuickPick(choices, { title: 'Go to Bookmark' });
  if (choice) await session.ask('revgo/goToBookmark', { name: choice.name });
}

export async function setOrder(session: EditorSession): Promise<void> {
  const state = await session.ask('revgo/state', {});
  const choices = orders.map((order) => ({
    label: order,
    description: order === state.order ? 'in use' : undefined,
    detail: orderDescriptions[order],
  }));
  const choice = await vscode.window.showQuickPick(choices, { title: 'Order for This Session' });
  if (choice) await session.change('revgo/setOrder', { order: choice.label });
}

export async function saveTrace(session: EditorSession): Promise<void> {
  const { program, trace } = session.debugSession.configuration;
  const path = String(program ?? trace);
  // A package's trace goes into its folder.
  const stem = /\.(r?go|rgotrace)$/.test(path) ? path.replace(/\.\w+$/, '') : join(path, basename(path));
  const defaultUri = vscode.Uri.file(`${stem}.rgotrace`);
  const file = await vscode.window.showSaveDialog({ title: 'Save Trace', defaultUri, filters: traceFilters });
  if (!file) return;
  await session.ask('revgo/save', { path: file.fsPath });
  void inform(`Saved ${basename(file.fsPath)}.`);
}
