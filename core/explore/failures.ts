// Puts each kind of failure into words, and says what makes two of them the same.
import { Panic, type Ending } from '../machine/endings';
import { stackOf, type Frame, type Goroutine } from '../machine/goroutine';
import type { Machine, TestFailure } from '../machine/machine';
import type { Site } from '../machine/program';
import { dependencyPlace, innermostAuthored, insideText, lastName, markOf, placeText } from './blame';
import { shortName, standardEntry } from './blame';
import type { Failure, Finding } from './finding';
import { stuckFailures } from './leaks/stuck-failures';
import { nameLocation } from './races/location-name';
import type { Race } from './races/race-detector';

/** A failure that is described only if it proves to be new, as most are seen again in run after run. */
export interface Suspect extends Pick<Finding, 'kind' | 'marks' | 'usualStatus'> {
  /** Where the user is sent, and then any other places at which a comment can excuse it. */
  sites: Site[];
  deliberate?: boolean;
  describe(): Pick<Failure, 'message' | 'actions' | 'goroutines'> & { causes?: string[] };
}

/** The panic, deadlock or first failed test of a run that has ended, asked at its tip. */
export function failureOfEnding(machine: Machine, ending: Ending): Failure | undefined {
  let candidate: Suspect | undefined;
  if (ending.kind === 'panic') candidate = panicFailure(machine, ending.message);
  else if (ending.kind === 'deadlock') [candidate] = stuckFailures(machine);
  else if (machine.testFailures.length > 0) candidate = failedTest(machine, machine.testFailures[0]);
  if (!candidate) return undefined;
  const { message, actions, goroutines } = candidate.describe();
  const [{ file, line }] = candidate.sites;
  return { kind: candidate.kind, message, file: file.name, line, actions, goroutines, slow: false };
}

export function panicFailure({ site, actionCount, goroutine }: Machine, message: string): Suspect {
  const inside = placeOfPanic(goroutine);
  // A run-time error names its cause, where the program's own panic may say something new each time.
  const cause = /^(panic: runtime error|fatal error): [a-zA-Z ]*[a-zA-Z]/.exec(message)?.[0] ?? '';
  // `testing` recovers every panic and throws it again, which says nothing about the failure.
  const shown = message.replace(/ \[recovered, repanicked\]$/, '');
  return {
    kind: 'panic',
    marks: [`${markOf(inside?.site ?? site)} ${cause}`],
    sites: [site],
    deliberate: !cause && !message.startsWith('panic: sync: ') && !isThrownByRuntime(goroutine),
    describe: () => ({
      message: shown + (inside ? `,${insideText(inside)}` : ''),
      actions: [actionCount - 1],
      goroutines: [goroutine.id],
    }),
  };
}

export function failedTest({ program }: Machine, failure: TestFailure): Suspect {
  const { action, goroutine, test, message } = failure;
  // An example fails after it has returned, and so in none of its own lines.
  const examples = test.startsWith('Example') ? program.userPackages : [];
  const [example] = examples.flatMap(({ scope }) => scope.entities.get(test) ?? []);
  const { site } = example?.kind === 'function' ? program.routineOf(example) : failure;
  return {
    kind: 'test',
    marks: [markOf(site)],
    sites: [site],
    deliberate: true,
    describe: () => ({ message, actions: [action], goroutines: [goroutine] }),
  };
}

/** For a run that has just called `os.Exit`. `isUnusual` if another schedule is known to end otherwise. */
export function exitFailure(
  { site, actionCount, goroutine }: Machine,
  status: number,
  isUnusual: boolean,
): Suspect {
  const logCall = [...stackOf(goroutine)].findLast(
    ({ frame: { routine } }) => routine.package?.path === 'log' && lastName(routine).startsWith('Fatal'),
  );
  const inside = dependencyPlace(goroutine);
  const call = logCall ? `log.${lastName(logCall.frame.routine)}` : 'os.Exit';
  return {
    kind: 'exit',
    marks: [markOf(inside?.site ?? site)],
    sites: [site],
    deliberate: true,
    usualStatus: logCall || isUnusual ? undefined : status,
    describe: () => ({
      message: `exit status ${status}: goroutine ${goroutine.id} calls ${call}${insideText(inside)}`,
      actions: [actionCount - 1],
      goroutines: [goroutine.id],
    }),
  };
}

/** Absent for a race that is no failure. */
export function raceFailure(machine: Machine, race: Race): Suspect | undefined {
  const accesses = [race.earlier, race.later];
  const late = lateTestCall(race);
  // A bubble's clock can keep a log before the end of its test. If it does not, another schedule has the log after.
  if (late && machine.goroutine.bubble && race.later.verb === 'writes') return undefined;
  const sites = late ? [late.site] : [race.later.site, race.earlier.site];
  const markOfAccess = ({ site, frame }: Race['later']): string => dependencyFunction(frame) ?? markOf(site);
  return {
    kind: 'race',
    marks: late ? [markOf(late.site)] : [...new Set(accesses.map(markOfAccess))].sort(),
    sites,
    describe() {
      const actions = accesses.map(({ action }) => action);
      const goroutines = accesses.map(({ goroutine }) => goroutine);
      if (late) return { message: late.message, actions, goroutines };
      const { location, cell, later, earlier } = race;
      const name = nameLocation(machine, [later.frame, earlier.frame], location, cell);
      const [first, second] = accesses.map(({ goroutine, verb, site, frame }) => {
        const inside = dependencyFunction(frame);
        const who = goroutine < 0 ? 'a timer' : `goroutine ${goroutine}`;
        return `${who} ${verb} ${inside ? `inside ${inside}, called ` : ''}at ${placeText(site, later.site)}`;
      });
      const message = `data race${name ? ` on ${name.text}` : ''}: ${first} and ${second}, in no set order`;
      return {
        message,
        actions,
        goroutines,
        causes: name?.declaration ? [`memory ${name.declaration}`] : [],
      };
    },
  };
}

/** Each goroutine's last action, or its spawn if it has none. Empty without a journal. */
export function lastActions({ journal }: Machine, goroutines: readonly Goroutine[]): number[] {
  if (!journal) return [];
  const actions = new Map(goroutines.map(({ id, frame }) => [id, frame?.born ?? -1]));
  const missing = new Set(actions.keys());
  const earliest = Math.max(0, Math.min(...actions.values()));
  for (let action = journal.length - 1; action >= earliest && missing.size > 0; action--) {
    if (missing.delete(journal.goroutine(action))) actions.set(journal.goroutine(action), action);
    action = journal.stretchAt(action)?.first ?? action;
  }
  return [...new Set(actions.values())].filter((action) => action >= 0);
}

/** `testing` marks a test as done without a lock, on purpose, so that a later use of the test is a race. */
function lateTestCall({ earlier, later }: Race): { site: Site; message: string } | undefined {
  const [ending, use] = earlier.verb === 'writes' ? [earlier, later] : [later, earlier];
  if ([ending, use].some(({ frame }) => frame?.routine.package?.path !== 'testing')) return undefined;
  const entry = standardEntry(use.frame);
  if (!entry || innermostAuthored(ending.frame) || !innermostAuthored(use.frame)) return undefined;
  const { file, line } = ending.site;
  const test = /^func (Test\w*)\(/.exec(file.lineText(line))?.[1] ?? 'its test';
  const message = `t.${lastName(entry.routine)} can be called after ${test} has ended: nothing waits for goroutine ${use.goroutine}`;
  return { site: use.site, message };
}

function dependencyFunction(innermost: Frame | undefined): string | undefined {
  const routine = innermostAuthored(innermost)?.routine;
  return routine?.library ? shortName(routine) : undefined;
}

/** The frame that the first of the panics under way has put on the stack. Its first register holds the panic. */
function firstPanicFrame(goroutine: Goroutine): Frame | undefined {
  return [...stackOf(goroutine)].findLast(({ frame }) => frame.registers[0] instanceof Panic)?.frame;
}

function isThrownByRuntime(goroutine: Goroutine): boolean {
  return typeof (firstPanicFrame(goroutine)?.registers[0] as Panic | undefined)?.value === 'string';
}

function placeOfPanic(goroutine: Goroutine): ReturnType<typeof dependencyPlace> {
  for (let frame = firstPanicFrame(goroutine); frame?.caller; frame = frame.caller) {
    if (innermostAuthored(frame.caller) !== frame.caller) continue;
    return frame.caller.routine.library ? { frame: frame.caller, site: frame.call.site } : undefined;
  }
  return dependencyPlace(goroutine);
}
