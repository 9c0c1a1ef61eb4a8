// Rolling back and replaying one chosen action.
import * as vscode from 'vscode';
import type { Action, ActionFilter, ActionId, Move, Page, ResponseOf } from '../../debug-adapter/protocol';
import { inform } from '../notifications';
import { actionChoices, pick, pickActionToMove } from '../pickers';
import { findAction } from '../queries';
import { clearRevealedAction, revealAction } from '../reveal';
import type { EditorSession } from '../session';
import type { SessionCommand } from '../sessions';
import type { MenuTarget } from '../view-messages';
import { count, describeAction } from '../wording';

/** From the editor's text, its gutter or the webview. The palette gives none, and means the cursor's line. */
type Target = vscode.Uri | { uri: vscode.Uri; lineNumber: number } | MenuTarget;

type Line = Pick<Action, 'file' | 'line'>;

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

type MoveKind = keyof typeof moves;

/** In the order in which they are offered for a line that cannot do what was asked. */
const lineCommands = [
  ['send', 'Roll Back This Send'],
  ['receive', 'Roll Back This Receive'],
  ['action', 'Roll Back This Action'],
  ['undone', 'Replay'],
] as const;

export function moveAction(kind: MoveKind): SessionCommand<Target> {
  return async (session, target) => {
    const action = (target as MenuTarget | undefined)?.[moves[kind].key];
    if (action) await move(session, kind, action);
    else await moveOnLine(session, kind, await lineOf(session, target));
  };
}

function move(session: EditorSession, kind: MoveKind, action: ActionId): Promise<Move> {
  return session.ask(moves[kind].filter.done ? 'revgo/rollback' : 'revgo/replay', { action });
}

async function moveOnLine(session: EditorSession, kind: MoveKind, line: Line): Promise<void> {
  const has = async (candidate: MoveKind): Promise<boolean> =>
    (await session.ask('revgo/actions', { ...moves[candidate].filter, ...line, count: 0 })).total > 0;
  const { filter, noun } = moves[kind];
  if (await has(kind)) {
    const action = await pickAmong(session, { ...filter, ...line }, filter.done ? 'Roll Back' : 'Replay');
    if (action) await move(session, kind, action);
    return;
  }
  const possible = await Promise.all(lineCommands.map(([candidate]) => has(candidate)));
  const offered = lineCommands.filter((_, index) => possible[index]);
  const choice = await inform(`Line ${line.line} has no ${noun}.`, ...offered.map(([, title]) => title));
  const chosen = offered.find(([, title]) => title === choice);
  if (chosen) await moveOnLine(session, chosen[0], line);
}

export async function rollBackToWrite(session: EditorSession, target?: VariableTarget): Promise<void> {
  const { write } = await findOrigin(session, target);
  if (write) await session.ask('revgo/rollback', { action: write.id });
  else void inform(`No action has written ${target?.variable.name} yet.`);
}

export async function goToSend(session: EditorSession, target?: VariableTarget): Promise<void> {
  const { send } = await findOrigin(session, target);
  if (!send) return void inform(`The value of ${target?.variable.name} did not come from a channel.`);
  session.select(send);
  // A send that is too far back to look at still has its line.
  const past = await session.ask('revgo/stackAt', { action: send.id }).catch(() => undefined);
  await revealAction(session, send, past?.frames);
}

export async function openFinding(session: EditorSession, target?: MenuTarget): Promise<void> {
  await session.ask('revgo/openFinding', { index: target?.revgoFinding ?? 0 });
}

/** A step that tells of a wait names the action before it, which is on another line. */
export async function goToStep(session: EditorSession, target?: MenuTarget): Promise<void> {
  const action = target?.revgoStep && (await findAction(session.ask, target.revgoStep));
  if (action) await session.ask('revgo/goTo', { action: action.id, after: action.line !== target.revgoLine });
}

/** Shows the chain of edges from the action to move to one that has to move with it. */
export async function explainMove(session: EditorSession, target?: Target): Promise<void> {
  const title = 'Why Does This Have to Move?';
  const { revgoSelected, revgoMoved } = (target ?? {}) as MenuTarget;
  const action = revgoSelected ?? (await pickRecorded(session, await lineOf(session, target), title));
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
  }).then((picked) => picked ?? clearRevealedAction());
}

async function pickMoved(session: EditorSession, id: ActionId, title: string): Promise<ActionId | undefined> {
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
  clearRevealedAction();
  return moved?.id;
}

async function movedActions(session: EditorSession, move: Move, page: Required<Page>): Promise<Action[]> {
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

async function pickRecorded(
  session: EditorSession,
  line: Line,
  title: string,
): Promise<ActionId | undefined> {
  const { total } = await session.ask('revgo/actions', { ...line, count: 0 });
  return total > 0
    ? pickAmong(session, line, title)
    : void inform(`Line ${line.line} has no recorded action.`);
}

/** The one action that matches, or the one that the user picks among several. */
async function pickAmong(
  session: EditorSession,
  filter: ActionFilter,
  title: string,
): Promise<ActionId | undefined> {
  const { total, actions } = await session.ask('revgo/actions', { ...filter, count: 1 });
  if (total <= 1) return actions[0]?.id;
  const action = await pickActionToMove(session, {
    title,
    total,
    cause: filter.done === false ? undefined : (await session.ask('revgo/cause', filter)).action,
    async load({ start, count }) {
      const page = await session.ask('revgo/actions', { ...filter, start: total - start - count, count });
      return page.actions.reverse();
    },
  });
  return action?.id;
}

async function lineOf(session: EditorSession, target: Target | undefined): Promise<Line> {
  const editor = vscode.window.activeTextEditor;
  const place =
    target && 'lineNumber' in target
      ? target
      : editor && { uri: editor.document.uri, lineNumber: editor.selection.active.line + 1 };
  if (!place)
    throw new Error(`Choose a line of ${session.snapshot?.state.title}, the program being debugged.`);
  return { file: (await session.linesOf(place.uri)).file, line: place.lineNumber };
}

async function findOrigin(
  session: EditorSession,
  target?: VariableTarget,
): Promise<ResponseOf<'revgo/origin'>> {
  if (!target) throw new Error('Right-click a variable in the Variables view to use this.');
  const { container, variable } = target;
  return session.ask('revgo/origin', {
    variablesReference: container.variablesReference,
    name: variable.name,
  });
}
