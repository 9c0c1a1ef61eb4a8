// Puts each kind of failure into words, and says what makes two of them the same.
import type { Ending } from '../machine/endings';
import { stackOf, type Goroutine } from '../machine/goroutine';
import type { Machine, TestFailure } from '../machine/machine';
import { pendingWait } from '../machine/waits';
import type { Failure, FailureKind } from './finding';
import { stuckGoroutines } from './leaks/stuck-goroutines';
import { locationName } from './races/location-name';
import type { Race } from './races/race-detector';

const MOST_GOROUTINES = 100;

/** A failure that is described only if it proves to be new, as most are seen again in run after run. */
export interface Candidate {
  kind: FailureKind;
  marks: string[];
  describe(): Omit<Failure, 'kind' | 'slow'>;
}

/** The panic, deadlock or first failed test of a run that has ended, asked at its tip. */
export function failureOfEnding(machine: Machine, ending: Ending): Failure | undefined {
  let candidate: Candidate | undefined;
  if (ending.kind === 'panic') candidate = panicFailure(machine, ending.message);
  else if (ending.kind === 'deadlock') [candidate] = stuckFailures(machine);
  else if (machine.testFailures.length > 0) candidate = failedTest(machine.testFailures[0]);
  return candidate && { ...candidate.describe(), kind: candidate.kind, slow: false };
}

export function panicFailure(
  { site: { line }, actionCount, goroutine }: Machine,
  message: string,
): Candidate {
  return {
    kind: 'panic',
    // A run-time error names its cause, where the program's own panic may say something new each time.
    marks: [`${line} ${/^(panic: runtime error|fatal error): [a-zA-Z ]*/.exec(message)?.[0] ?? ''}`],
    describe: () => ({ message, line, actions: [actionCount - 1], goroutines: [goroutine.id] }),
  };
}

export function failedTest({ action, goroutine, site: { line }, message }: TestFailure): Candidate {
  return {
    kind: 'test',
    marks: [String(line)],
    describe: () => ({ message, line, actions: [action], goroutines: [goroutine] }),
  };
}

export function raceFailure(machine: Machine, race: Race): Candidate {
  const { earlier, later } = race;
  return {
    kind: 'race',
    marks: lineMarks([earlier.site.line, later.site.line]),
    describe() {
      const name = locationName(machine, race);
      const [first, second] = [earlier, later].map(
        ({ goroutine, verb, site }) => `goroutine ${goroutine} ${verb} at line ${site.line}`,
      );
      return {
        message: `data race${name && ` on ${name}`}: ${first} and ${second}, in no set order`,
        line: later.site.line,
        actions: [earlier.action, later.action],
        goroutines: [earlier.goroutine, later.goroutine],
      };
    },
  };
}

/** A deadlock if `main` or the whole program can never go on, and otherwise the leaks. */
export function stuckFailures(machine: Machine): Candidate[] {
  const stuck = stuckGoroutines(machine);
  const allStuck = stuck.length === machine.userGoroutines;
  if (machine.mainStatus === undefined && allStuck) {
    if (stuck.length > 0)
      return [stuckFailure(machine, 'deadlock', stuck, 'deadlock: all goroutines are asleep')];
    if (machine.program.package.tree.notation === 'core') return [];
    const message = 'deadlock: no goroutines are left after main called runtime.Goexit';
    const describe: Candidate['describe'] = () => ({
      message,
      line: machine.site.line,
      actions: [],
      goroutines: [],
    });
    return [{ kind: 'deadlock', marks: ['Goexit'], describe }];
  }
  // `select {}` is how `main` leaves the work to others for good.
  const unwilling = stuck.filter(
    (goroutine) =>
      goroutine !== machine.main || pendingWait(machine, goroutine)?.reason !== 'select (no cases)',
  );
  if (unwilling[0] === machine.main && machine.program.package.tree.notation === 'go') {
    return [stuckFailure(machine, 'deadlock', unwilling, 'deadlock while other goroutines still run')];
  }
  return groupsOfLeaks(machine, unwilling).map((group) =>
    stuckFailure(machine, 'leak', group, 'goroutine leak'),
  );
}

/** `chan send on results`, `sync.Mutex.Lock on mu, held by goroutine 2`. */
export function waitText(machine: Machine, goroutine: Goroutine): string {
  const wait = pendingWait(machine, goroutine);
  if (!wait) return 'nothing';
  const holder = wait.holder === goroutine.id ? 'itself' : `goroutine ${wait.holder}`;
  const ended = wait.holder && !machine.alive.has(wait.holder) ? ', which has ended' : '';
  return `${wait.reason}${wait.text && ` on ${wait.text}`}${wait.holder ? `, held by ${holder}${ended}` : ''}`;
}

/** Each goroutine's last action, or its spawn if it has none. Empty without a journal. */
export function lastActions({ journal }: Machine, goroutines: readonly Goroutine[]): number[] {
  if (!journal) return [];
  const actions = new Map(goroutines.map(({ id, frame }) => [id, frame?.born ?? -1]));
  const missing = new Set(actions.keys());
  const earliest = Math.max(0, Math.min(...actions.values()));
  for (let action = journal.length - 1; action >= earliest && missing.size > 0; action--) {
    if (missing.delete(journal.goroutine(action))) actions.set(journal.goroutine(action), action);
  }
  return [...new Set(actions.values())].filter((action) => action >= 0);
}

function stuckFailure(machine: Machine, kind: FailureKind, stuck: Goroutine[], headline: string): Candidate {
  const own = stuck.filter(runsUserCode);
  const shown = own.length > 0 ? own : stuck;
  return {
    kind,
    marks: lineMarks(shown.map(({ site }) => site.line)),
    describe() {
      // One that waits for the others to finish is seldom where the trouble is.
      const chief =
        shown.find((each) => pendingWait(machine, each)?.reason !== 'sync.WaitGroup.Wait') ?? shown[0];
      const listed = [chief, ...shown.filter((each) => each !== chief)].slice(0, MOST_GOROUTINES);
      const others =
        shown.length > 1 ? `, and ${shown.length - 1} more ${shown.length > 2 ? 'are' : 'is'} stuck` : '';
      return {
        message: `${headline}: goroutine ${chief.id} waits for good in ${waitText(machine, chief)}${others}`,
        line: chief.site.line,
        actions: lastActions(machine, listed),
        goroutines: listed.map(({ id }) => id),
      };
    },
  };
}

/** Goroutines are one leak if they wait on one line, or one waits for a lock that another holds. */
function groupsOfLeaks(machine: Machine, stuck: Goroutine[]): Goroutine[][] {
  const lineOf = new Map(stuck.map(({ id, site }) => [id, site.line]));
  const joined = new Map<number, number>();
  const root = (line: number): number => (joined.has(line) ? root(joined.get(line) as number) : line);
  for (const goroutine of stuck) {
    const holderLine = lineOf.get(pendingWait(machine, goroutine)?.holder ?? 0);
    const own = root(goroutine.site.line);
    if (holderLine !== undefined && root(holderLine) !== own) joined.set(own, root(holderLine));
  }
  const groups = new Map<number, Goroutine[]>();
  for (const goroutine of stuck) {
    const line = root(goroutine.site.line);
    if (!groups.get(line)?.push(goroutine)) groups.set(line, [goroutine]);
  }
  return [...groups.values()];
}

function runsUserCode(goroutine: Goroutine): boolean {
  for (const { frame } of stackOf(goroutine)) if (!frame.routine.library) return true;
  return false;
}

function lineMarks(lines: number[]): string[] {
  return [...new Set(lines)].sort((first, second) => first - second).map(String);
}
