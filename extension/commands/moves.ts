// Rolling back and replaying one chosen action.
import * as vscode from 'vscode';
import type { Action, ActionFilter, ActionId, Move, Page, ResponseOf } from '../../debug-adapter/protocol';
import { inform } from '../notifications';
import { actionChoices, pick, pickActionToMove } from '../pickers';
import { findAction } from '../queries';
import { isSameFile, revealAction } from '../reveal';
import type { Session } from '../session';
import type { SessionCommand } from '../sessions';
import type { MenuTarget } from '../view-messages';
import { count, describeAction } from '../wording';

/** From the editor's text, its gutter or the webview. The palette gives none, and means the cursor's line. */
type Target = vscode.Uri | { uri: vscode.Uri; lineNumber: number } | MenuTarget;

interface VariableTarget {
  container: { variablesReference: number };
  variable: { name: string };
}

const moves = {
  send: { key: 'revgoSend', filter: { kind: 'send', done: true }, noun: 'send to roll back' },
  receive: { key: 'revgoReceive', filter: { kind: 'receive', done: true }, noun: 'receive to roll back' },
  action: { key: 'revgoAction', filter: { done: true }, noun: 'action to roll back' },
  print: { key: 'revgoPrint', filter: { done: true }, noun: 'print to roll back' },
  undone: { key: 'revgoUndone', filter: { done: false }, noun: 'undone action to replay' },
} as const;

export function moveAction(kind: keyof typeof moves): SessionCommand<Target> {
  const { key, filter, noun } = moves[kind];
  return async (session, target) => {
    const title = filter.done ? 'Roll Back' : 'Replay';
    const action =
      (target as MenuTarget | undefined)?.[key] ?? (await pickOnLine(session, target, filter, title, noun));
    if (action) await session.ask(filter.done ? 'revgo/rollback' : 'revgo/replay', { action });
  };
}

export async function rollBackToWrite(session: Session, target?: VariableTarget): Promise<void> {
  const { write } = await findOrigin(session, target);
  if (write) await session.ask('revgo/rollback', { action: write.id });
  else void inform(`No action has written ${target?.variable.name} yet.`);
}

export async function goToSend(session: Session, target?: VariableTarget): Promise<void> {
  const { send } = await findOrigin(session, target);
  if (!send) return void inform(`The value of ${target?.variable.name} did not come from a channel.`);
  session.select(send);
  await revealAction(session, send);
}

/** Shows the chain of edges from the action to move to one that has to move with it. */
export async function explainMove(session: Session, target?: Target): Promise<void> {
  const title = 'Why Does This Have to Move?';
  const { revgoSelected, revgoMoved } = (target ?? {}) as MenuTarget;
  const action = revgoSelected ?? (await pickOnLine(session, target, {}, title, 'recorded action'));
  const moved = action && (revgoMoved ?? (await pickMoved(session, action, title)));
  if (!action || !moved) return;
  const { chain } = await session.ask('revgo/why', { action, moved });
  if (chain.length === 0) return void inform(`Action ${moved} does not have to move with action ${action}.`);
  const choices = await actionChoices(
    session,
    chain.map((link) => link.action),
  );
  await pick({
    title,
    placeholder: 'Each action has to move because of the one above it',
    total: chain.length,
    load: async ({ start, count }) =>
      choices
        .slice(start, start + count)
        .map((choice, index) => ({ ...choice, detail: chain[start + index].reason ?? 'the action to move' })),
    visit: (link) => revealAction(session, link),
  });
}

async function pickMoved(session: Session, id: ActionId, title: string): Promise<ActionId | undefined> {
  const action = await findAction(session.ask, id);
  if (!action) return undefined;
  const move = await session.ask(action.done ? 'revgo/rollback' : 'revgo/replay', {
    action: id,
    preview: true,
  });
  const moved = await pick({
    title,
    placeholder: `Moving "${describeAction(action)}" moves ${count(move.moved, 'action')}. Pick one`,
    total: move.moved,
    load: async (page) => actionChoices(session, await movedActions(session, move, page)),
    visit: (candidate) => revealAction(session, candidate),
  });
  return moved?.id;
}

async function movedActions(session: Session, move: Move, page: Required<Page>): Promise<Action[]> {
  const actions: Action[] = [];
  let skip = page.start;
  for (const { id, first, moved } of move.goroutines) {
    const wanted = Math.min(moved - skip, page.count - actions.length);
    if (wanted > 0) {
      const found = await session.ask('revgo/actions', { goroutine: id, start: first + skip, count: wanted });
      actions.push(...found.actions);
    }
    skip = Math.max(0, skip - moved);
  }
  return actions;
}

/** The line's one matching action, or the one that the user picks among several. */
async function pickOnLine(
  session: Session,
  target: Target | undefined,
  kind: ActionFilter,
  title: string,
  noun: string,
): Promise<ActionId | undefined> {
  const filter = { ...kind, line: await lineOf(session, target) };
  const { total, actions } = await session.ask('revgo/actions', { ...filter, count: 1 });
  if (total === 0) void inform(`Line ${filter.line} has no ${noun}.`);
  if (total <= 1) return actions[0]?.id;
  const action = await pickActionToMove(session, title, total, async ({ start, count }) => {
    const page = await session.ask('revgo/actions', { ...filter, start: total - start - count, count });
    return page.actions.reverse();
  });
  return action?.id;
}

async function lineOf(session: Session, target: Target | undefined): Promise<number> {
  const editor = vscode.window.activeTextEditor;
  const place =
    target && 'lineNumber' in target
      ? target
      : editor && { uri: editor.document.uri, lineNumber: editor.selection.active.line + 1 };
  if (place && isSameFile(place.uri, await session.sourceUri())) return place.lineNumber;
  throw new Error(`Choose a line of ${session.snapshot?.state.source.name}, the program being debugged.`);
}

async function findOrigin(session: Session, target?: VariableTarget): Promise<ResponseOf<'revgo/origin'>> {
  if (!target) throw new Error('Right-click a variable in the Variables view to use this.');
  const { container, variable } = target;
  return session.ask('revgo/origin', {
    variablesReference: container.variablesReference,
    name: variable.name,
  });
}
