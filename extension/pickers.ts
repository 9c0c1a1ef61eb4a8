import * as vscode from 'vscode';
import type { Action, Page } from '../debug-adapter/protocol';
import { nameGoroutines, previewMove } from './queries';
import type { Session } from './session';
import { describeAction, describeGoroutine, describePreview, number } from './wording';

const pageSize = 200;

export type Choice<Value> = vscode.QuickPickItem & { value: Value };

interface Picker<Value> {
  title: string;
  placeholder: string;
  total: number;
  /** The choices of one page. The list grows a page at a time, as a recording can hold millions. */
  load(page: Required<Page>): Promise<Choice<Value>[]>;
  /** Called as the user moves through the list. Any text that it gives is added to the title. */
  visit?(value: Value): Promise<string | void>;
}

export async function pick<Value>(picker: Picker<Value>): Promise<Value | undefined> {
  type Item = Choice<Value> | vscode.QuickPickItem;
  const quickPick = vscode.window.createQuickPick<Item>();
  const choices: Choice<Value>[] = [];
  const visit = async ([item]: readonly Item[]): Promise<void> => {
    const note = item && 'value' in item && (await picker.visit?.(item.value).catch(() => {}));
    if (quickPick.activeItems[0] === item) quickPick.title = picker.title + (note ? `: ${note}` : '');
  };
  const loadMore = async (): Promise<void> => {
    const start = choices.length;
    const page = await picker.load({ start, count: Math.min(pageSize, picker.total - start) });
    choices.push(...page.map(withoutIcons));
    const rest = picker.total - choices.length;
    const more = { label: 'Show More…', description: `${number(rest)} not shown`, alwaysShow: true };
    quickPick.items = rest > 0 ? [...choices, more] : choices;
    quickPick.activeItems = choices.slice(start, start + 1);
    void visit(quickPick.activeItems);
  };
  Object.assign(quickPick, { title: picker.title, placeholder: picker.placeholder });
  quickPick.matchOnDescription = true;
  quickPick.onDidChangeActive(visit);
  try {
    await loadMore();
    return await new Promise((resolve, reject) => {
      quickPick.onDidHide(() => resolve(undefined));
      quickPick.onDidAccept(() => {
        const [item] = quickPick.selectedItems;
        if (item && 'value' in item) resolve(item.value);
        else if (item) loadMore().catch(reject);
      });
      quickPick.show();
    });
  } finally {
    quickPick.dispose();
  }
}

/** Picks among actions, showing for each what moving it would move. */
export function pickActionToMove(
  session: Session,
  title: string,
  total: number,
  load: (page: Required<Page>) => Promise<Action[]>,
): Promise<Action | undefined> {
  return pick({
    title,
    placeholder: 'Pick one; the latest is first',
    total,
    load: async (page) => actionChoices(session, await load(page)),
    async visit(action) {
      session.select(action);
      return describePreview(await previewMove(session.ask, action.id, action.done), action.done);
    },
  });
}

export async function actionChoices(session: Session, actions: Action[]): Promise<Choice<Action>[]> {
  const name = await nameGoroutines(
    session.ask,
    actions.map(({ goroutine }) => goroutine),
  );
  return actions.map((action) => ({
    label: describeAction(action),
    description: `${describeGoroutine(action.goroutine, name(action.goroutine))} · line ${action.line} · action ${action.id}`,
    value: action,
  }));
}

/** A quick pick draws `$(name)` as an icon, and a program's values can hold that. */
export function withoutIcons<Item extends vscode.QuickPickItem>(item: Item): Item {
  const escape = (text: string): string => text.replace(/\$\([\w~-]+\)/g, '\\$&');
  const { label, description, detail } = item;
  return {
    ...item,
    label: escape(label),
    description: description && escape(description),
    detail: detail && escape(detail),
  };
}

export async function askForNumber(question: {
  title: string;
  prompt: string;
  value: number;
  least: number;
}): Promise<number | undefined> {
  const { title, prompt, value, least } = question;
  const text = await vscode.window.showInputBox({
    title,
    prompt,
    value: String(value),
    validateInput: (input) =>
      /^\d{1,15}$/.test(input.trim()) && Number(input) >= least
        ? undefined
        : `Enter a whole number, ${least} or more.`,
  });
  return text === undefined ? undefined : Number(text);
}
