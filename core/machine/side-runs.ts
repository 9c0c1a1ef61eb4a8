// Go that runs while the run itself stands still: setting up the standard library's variables, and looking inside a
// stretch. Both borrow the machine, perhaps in the middle of an action, and give it back as it was.
import { DEFAULT_CASE } from './action';
import { cannotRun, Termination } from './endings';
import type { Goroutine } from './goroutine';
import type { Journal } from './journal';
import { BEFORE_ANY_ACTION, type Machine } from './machine';
import type { Routine } from './program';
import { Closure } from './values';
import { canPerform } from './waits';

/** What running aside changes of the machine, and puts back for the action that it interrupted. */
// prettier-ignore
const SUSPENDED_WHILE_ASIDE = [
  'journal', 'observer', 'drawSource', 'scriptedDraws', 'actionCount', 'clock', 'ending', 'polls', 'acting', 'goroutine',
  'kind', 'site', 'marked', 'choice', 'delivered', 'held', 'spareActions', 'turnsLeft', 'registers', 'registerJournal',
  'start', 'isRepeating', 'actionLimit', 'begunAt', 'hostStackWords',
] as const;

// prettier-ignore
const SUSPENDED_WHILE_REPEATING = [
  ...SUSPENDED_WHILE_ASIDE, 'onArrival', 'stopDepth', 'bytesUntilMemoryCheck', 'testFailures', 'yielded',
] as const;

/** See `Machine.runAside`. */
export function runAside(machine: Machine, routine: Routine): void {
  const suspended = Object.fromEntries(SUSPENDED_WHILE_ASIDE.map((field) => [field, machine[field]]));
  machine.spareActions = 0;
  machine.hostStackWords >>= 1;
  machine.journal = machine.observer = machine.drawSource = machine.ending = undefined;
  machine.scriptedDraws = [];
  machine.actionCount = BEFORE_ANY_ACTION;
  machine.clock = 0;
  try {
    const aside = machine.newGoroutine(0, new Closure(routine, []), [], true);
    while (aside.frame !== undefined) {
      machine.choice = readyChoice(machine, aside);
      machine.execute(aside);
      if (machine.ending !== undefined) throw new Termination(machine.ending);
    }
  } finally {
    Object.assign(machine, suspended);
  }
}

function readyChoice(machine: Machine, goroutine: Goroutine): number {
  const { wait } = goroutine.next;
  const choices = wait?.kind === 'channel' ? [...wait.cases.keys(), DEFAULT_CASE] : [0];
  const choice = choices.find((one) => canPerform(machine, goroutine, one));
  if (choice === undefined) throw cannotRun(`${goroutine.routine.name}, which waits for another goroutine`);
  return choice;
}

/**
 * Runs a goroutine's actions again from where it stands, up to the action `end`, into another journal. They must
 * only compute, and memory must be as it was for them. Returns false if they did not get that far.
 */
export function repeatActions(
  machine: Machine,
  goroutine: Goroutine,
  journal: Journal,
  end: number,
  draws: number[],
): boolean {
  const suspended = Object.fromEntries(SUSPENDED_WHILE_REPEATING.map((field) => [field, machine[field]]));
  const { clock, drawCount, quietActions } = goroutine;
  machine.observer = machine.onArrival = machine.drawSource = machine.ending = undefined;
  machine.journal = journal;
  machine.isRepeating = true;
  machine.actionCount = journal.first;
  machine.scriptedDraws = draws.reverse();
  machine.polls = machine.stopDepth = 0;
  machine.bytesUntilMemoryCheck = Infinity;
  machine.testFailures = [];
  try {
    while (machine.actionCount < end && !machine.ending && goroutine.frame && !goroutine.next.wait) {
      machine.spareActions = Math.max(0, Math.min(end - machine.actionCount, journal.roomFor(goroutine)) - 1);
      machine.perform(goroutine, 0);
    }
    return machine.actionCount === end;
  } finally {
    Object.assign(machine, suspended);
    Object.assign(goroutine, { clock, drawCount, quietActions });
  }
}
