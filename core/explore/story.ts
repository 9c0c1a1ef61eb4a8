// A failure's causes, as the few operations that a person would tell of.
import type { History, Message } from '../history/history';
import { ActionKind } from '../machine/action';
import type { Goroutine } from '../machine/goroutine';
import { pendingWait } from '../machine/waits';
import { waitText } from './failures';
import type { Failure } from './finding';

const MOST_CAUSES = 10;
const MOST_STUCK = 5;

export interface Story {
  /** How many earlier operations among the causes are left out. */
  omitted: number;
  events: StoryEvent[];
}

export interface StoryEvent {
  line: number;
  /** A sentence that starts with who acts. */
  text: string;
}

/** Tells of a failure at the tip of a history, and leaves only its causes done. */
export function tellStory(
  history: History,
  failure: Failure,
  valueText: (message: Message) => string,
): Story {
  const { machine, journal } = history;
  const isStuck = failure.kind === 'deadlock' || failure.kind === 'leak';
  const stuck = isStuck ? failure.goroutines.slice(0, MOST_STUCK).map((id) => journal.goroutines[id]) : [];
  const endings = stuck.map((goroutine) => ({
    line: goroutine.site.line,
    text: `${who(goroutine)} waits for good in ${waitText(machine, goroutine)}`,
  }));
  const roots = [...failure.actions, ...stuck.flatMap((goroutine) => missedChances(history, goroutine))];
  history.apply(history.planCauses(roots));

  const failing = new Set(isStuck ? [] : failure.actions);
  const told: number[] = [];
  for (let action = 0; action < history.recorded; action++) {
    if (history.isDone(action) && (failing.has(action) || isWorthTelling(history, action))) told.push(action);
  }
  const kept = told.filter((action, index) => index >= told.length - MOST_CAUSES || failing.has(action));
  const events = kept.map((action) => {
    const deed = failing.has(action) ? failingDeed(failure, action) : deedOf(history, action, valueText);
    return {
      line: journal.site(action).line,
      text: `${who(journal.goroutines[journal.goroutine(action)])} ${deed}`,
    };
  });
  return { omitted: told.length - kept.length, events: [...events, ...endings] };
}

/** A wait that never ends has no cause in the recording, but what the holder or the spawner did last tells why. */
function missedChances(history: History, goroutine: Goroutine): number[] {
  const holder = pendingWait(history.machine, goroutine)?.holder;
  const children = history.journal.goroutines.filter(
    ({ parent, system }) => parent === goroutine.id && !system,
  );
  const others = holder ? [holder] : [goroutine.parent, ...children.slice(-2).map(({ id }) => id)];
  return others.flatMap((id) => {
    for (let index = history.recordedBy(id) - 1; index >= 0; index--) {
      const action = history.actionAt(id, index) as number;
      if (isWorthTelling(history, action)) return [action];
    }
    return [];
  });
}

function isWorthTelling(history: History, action: number): boolean {
  const { journal } = history;
  const kind = journal.kind(action);
  const goroutine = journal.goroutines[journal.goroutine(action)];
  if (goroutine.system) return kind === ActionKind.Close;
  // The test runner's own doings are not the user's.
  if (journal.site(action).file !== history.machine.program.package.file) return false;
  if (kind === ActionKind.Spawn) return childrenOf(history, action).some(({ system }) => !system);
  // A library function may take several steps, but is one deed to the user.
  const previous = history.actionAt(goroutine.id, history.indexOf(action) - 1);
  const isRepeat =
    journal.start(action).library &&
    previous !== undefined &&
    journal.site(previous) === journal.site(action) &&
    journal.kind(previous) === kind;
  return (
    !isRepeat &&
    (kind === ActionKind.Send || kind === ActionKind.Receive || kind === ActionKind.Close || kind in DEEDS)
  );
}

const DEEDS: Partial<Record<ActionKind, string>> = {
  [ActionKind.Default]: 'finds no case ready, and takes default',
  [ActionKind.Lock]: 'locks',
  [ActionKind.Unlock]: 'unlocks or signals',
  [ActionKind.Count]: 'changes a WaitGroup',
  [ActionKind.Wait]: 'waits',
};

function deedOf(history: History, action: number, valueText: (message: Message) => string): string {
  const { journal } = history;
  const kind = journal.kind(action);
  const channel = history.channelOf(action)?.name || 'a channel';
  const message = history.messageOf(action);
  if (kind === ActionKind.Spawn) return `starts ${childrenOf(history, action).map(who).join(', ')}`;
  if (kind === ActionKind.Close) return `closes ${channel}`;
  if (kind === ActionKind.Send && message) return `sends ${valueText(message)} on ${channel}`;
  if (kind !== ActionKind.Receive) return DEEDS[kind] ?? '';
  if (!message) return `finds ${channel} closed`;
  const sender = journal.goroutines[journal.goroutine(message.send)];
  if (sender.system) return `receives from ${channel}, whose timer has fired`;
  return `receives ${valueText(message)} on ${channel} from goroutine ${sender.id}`;
}

function failingDeed({ kind, actions }: Failure, action: number): string {
  if (kind === 'race') return action === actions[0] ? 'makes the first access' : 'makes the second access';
  return kind === 'panic' ? 'panics' : 'fails the test';
}

function childrenOf({ journal }: History, action: number): Goroutine[] {
  const parent = journal.goroutine(action);
  const drawn = new Set(journal.decision(action).draws.map((id) => journal.goroutines[id]));
  return [...drawn].filter((child) => child?.parent === parent && child.spawnSite === journal.site(action));
}

function who({ id, system, routine }: Goroutine): string {
  if (system) return 'a timer';
  if (id === 1) return 'goroutine 1 (main)';
  return routine.library ? `goroutine ${id}` : `goroutine ${id} (${routine.name.replace(/^main\./, '')})`;
}
