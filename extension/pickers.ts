import * as vscode from 'vscode';
import { withoutLinks } from '../core/debugger/wording';
import type { Action, Page } from '../debug-adapter/protocol';
import { nameGoroutines, previewMove } from './queries';
import type { EditorSession } from './session';
import {
  describeAction,
  describeFate,
  describeGoroutine,
  describeLine,
  describePreview,
  number,
} from './wording';

const pageSize = 200;
/** A search goes through rows that are mostly not shown, so it takes more at a time. */
const searchedPageSize = 2000;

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

/** What the user types is looked for in all the choices, loaded or not. */
export async function pick<Value>(picker: Picker<Value>): Promise<Value | undefined> {
  type Item = Choice<Value> | vscode.QuickPickItem;
  const quickPick = vscode.window.createQuickPick<Item>();
  let listing = new Listing(picker, '');
  const visit = async ([item]: readonly Item[]): Promise<void> => {
    const note = item && 'value' in item && (await picker.visit?.(item.value).catch(() => {}));
    if (quickPick.activeItems[0] === item) quickPick.title = picker.title + (note ? `: ${note}` : '');
  };
  const showMore = async (): Promise<void> => {
    const mine = listing;
    const first = mine.choices.length;
    quickPick.busy = true;
    do {
      const before = mine.choices.length;
      await mine.loadPage();
      if (mine !== listing) return;
      const isDone = mine.rest === 0 || mine.choices.length - first >= pageSize;
      quickPick.busy = !isDone;
      if (!isDone && mine.choices.length === before) continue;
      const more = { label: 'Show More…', description: mine.describeRest(), alwaysShow: true };
      const active = before > first ? quickPick.activeItems : mine.choices.slice(first, first + 1);
      quickPick.items = isDone && mine.rest > 0 ? [...mine.choices, more] : [...mine.choices];
      quickPick.activeItems = active;
      void visit(active);
    } while (quickPick.busy);
  };
  Object.assign(quickPick, { title: picker.title, placeholder: picker.placeholder });
  quickPick.matchOnDescription = true;
  quickPick.onDidChangeActive(visit);
  try {
    await showMore();
    return await new Promise((resolve, reject) => {
      quickPick.onDidHide(() => resolve(undefined));
      quickPick.onDidChangeValue((text) => {
        listing = new Listing(picker, text);
        showMore().catch(reject);
      });
      quickPick.onDidAccept(() => {
        const [item] = quickPick.selectedItems;
        if (item && 'value' in item) resolve(item.value);
        else if (item) showMore().catch(reject);
      });
      quickPick.show();
    });
  } finally {
    // This ends a search that is still under way.
    listing = new Listing(picker, '');
    quickPick.dispose();
  }
}

/** The choices found so far that hold every word of some text. */
class Listing<Value> {
  readonly choices: Choice<Value>[] = [];
  rest: number;
  private readonly words: string[];

  constructor(
    private readonly picker: Picker<Value>,
    text: string,
  ) {
    this.rest = picker.total;
    this.words = text.toLowerCase().split(/\s+/).filter(Boolean);
  }

  async loadPage(): Promise<void> {
    const { picker, words } = this;
    const start = picker.total - this.rest;
    const count = Math.min(words.length > 0 ? searchedPageSize : pageSize, this.rest);
    this.rest -= count;
    for (const choice of await picker.load({ start, count })) {
      const text = [choice.label, choice.description, choice.detail].join(' ').toLowerCase();
      // Without `alwaysShow`, VS Code would filter them again by rules of its own.
      if (words.every((word) => text.includes(word)))
        this.choices.push({ ...withoutIcons(choice), alwaysShow: true });
    }
  }

  describeRest(): string {
    return `${number(this.rest)} not ${this.words.length > 0 ? 'searched yet' : 'shown'}`;
  }
}

/** Picks among actions, showing for each what moving it would move. A `cause` of the failure goes first. */
export async function pickActionToMove(
  session: EditorSession,
  list: { title: string; total: number; cause?: Action; load(page: Required<Page>): Promise<Action[]> },
): Promise<Action | undefined> {
  const { title, total, cause } = list;
  const load = async (page: Required<Page>): Promise<Choice<Action>[]> => {
    const others = (await list.load(page)).filter(({ id }) => id !== cause?.id);
    const actions = cause && page.start === 0 ? [cause, ...others] : others;
    // On a line of its own, what became of a message is not crowded out by a long value.
    return (await actionChoices(session, actions)).map(({ label, description, value }) => ({
      label,
      value,
      detail: description,
      ...(value === cause && {
        description: "the failure's latest cause here",
        iconPath: new vscode.ThemeIcon('error'),
      }),
    }));
  };
  try {
    return await pick({
      title,
      placeholder: `Pick one, or type to search all ${number(total)}; the latest ${cause ? 'cause' : 'one'} is first`,
      total,
      load,
      async visit(action) {
        session.select(action);
        return describePreview(await previewMove(session.ask, action.id, action.done), action.done);
      },
    });
  } finally {
    session.select(undefined);
  }
}

export async function actionChoices(session: EditorSession, actions: Action[]): Promise<Choice<Action>[]> {
  const name = await nameGoroutines(
    session.ask,
    actions.flatMap(({ goroutine, partner }) => [goroutine, partner?.goroutine ?? goroutine]),
  );
  const state = session.snapshot?.state;
  return actions.map((action) => ({
    label: describeAction(action),
    description: [
      describeFate(action, name),
      `in ${describeGoroutine(action.goroutine, name(action.goroutine))}`,
      describeLine(action, state),
      `action ${action.id}`,
    ]
      .filter(Boolean)
      .join(' · '),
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
    prompt: withoutLinks(prompt),
    value: String(value),
    validateInput: (input) =>
      /^\d{1,15}$/.test(input.trim()) && Number(input) >= least
        ? undefined
        : `Enter a whole number, ${least} or more.`,
  });
  return text === undefined ? undefined : Number(text);
}
