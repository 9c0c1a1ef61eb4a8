// A failure's causes, as the few operations that a person would tell of.
import type { History, Message } from '../history/history';
import { ActionKind } from '../machine/action';
import type { Goroutine } from '../machine/goroutine';
import { pendingWait } from '../machine/waits';
import { Teller } from './deeds';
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
  const stuck = isStuck
    ? failure.goroutines.slice(0, MOST_STUCK).flatMap((id) => journal.goroutineById(id) ?? [])
    : [];
  const teller = new Teller(history, valueText);
  const endings = stuck.map((goroutine) => ({
    line: goroutine.site.line,
    text: `${teller.who(goroutine)} waits for good in ${waitText(machine, goroutine)}`,
  }));
  const roots = [
    ...failure.actions,
    ...stuck.flatMap((goroutine) => missedChances(history, goroutine, teller)),
  ];
  history.apply(history.planCauses(roots));

  const failing = new Set(isStuck ? [] : failure.actions);
  const panic = failure.kind === 'panic' ? failure.actions[0] : undefined;
  const events: (StoryEvent & { times: number })[] = [];
  let omitted = 0;
  let delivering: number | undefined;
  // Backwards, as the latest causes say the most.
  for (let action = history.recorded - 1; action >= 0; action--) {
    if (!history.isDone(action) || !(failing.has(action) || teller.isWorthTelling(action))) continue;
    const isNeeded = failing.has(action) || action === delivering;
    if (!isNeeded && events.length >= MOST_CAUSES) {
      omitted++;
      continue;
    }
    const goroutine = journal.performer(action);
    const site = journal.site(action);
    // Calls that were deferred run between a panic and the crash.
    const unwinds =
      panic !== undefined && goroutine.id === journal.goroutine(panic) && site === journal.site(panic);
    if (!isNeeded && unwinds && events.length === 1) continue;
    if (journal.kind(action) === ActionKind.Receive) delivering ??= history.messageOf(action)?.send;
    const text = `${teller.who(goroutine)} ${failing.has(action) ? failingDeed(failure, action) : teller.deedOf(action)}`;
    const later = events.at(-1);
    if (later?.text === text && later.line === site.line) later.times++;
    else events.push({ line: site.line, text, times: 1 });
  }
  const causes = events
    .reverse()
    .map(({ line, text, times }) => ({ line, text: times > 1 ? `${text}, ${times} times` : text }));
  return { omitted, events: [...causes, ...endings] };
}

/** A wait that never ends has no cause in the recording, but what its holder, parent or children did last tells why. */
function missedChances(history: History, goroutine: Goroutine, teller: Teller): number[] {
  const holder = pendingWait(history.machine, goroutine)?.holder;
  const children = history.journal.goroutines.filter(
    ({ parent, system }) => parent === goroutine.id && !system,
  );
  const others = holder ? [holder] : [goroutine.parent, ...children.slice(-2).map(({ id }) => id)];
  return others.flatMap((id) => {
    for (let index = history.recordedBy(id) - 1; index >= 0; index--) {
      const action = history.actionAt(id, index) as number;
      if (teller.isWorthTelling(action)) return [action];
    }
    return [];
  });
}

function failingDeed({ kind, actions }: Failure, action: number): string {
  if (kind === 'race') return action === actions[0] ? 'makes the first access' : 'makes the second access';
  return kind === 'panic' ? 'panics' : 'fails the test';
}
