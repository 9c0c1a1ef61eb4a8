// Sorts the goroutines that can never act again into a deadlock or into leaks, and puts those into words.
import type { Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import type { Routine, Site } from '../../machine/program';
import { Pointer } from '../../machine/values';
import { pendingWait } from '../../machine/waits';
import {
  authoredSite,
  blamedSite,
  calleeAt,
  lastName,
  dependencyPlace,
  innermostAuthored,
  insideText,
  markOf,
  shortName,
  standardEntry,
} from '../blame';
import { lastActions, type Suspect } from '../failures';
import type { Lifetimes } from './lifetimes';
import { stuckGoroutines, withoutIdleWorkers } from './stuck-goroutines';
import { waitsByDesign, waitsForOutside } from './waits-by-design';

const MOST_GOROUTINES = 100;
const MOST_CASES = 3;

/**
 * A deadlock if `main`, a test or the whole program can never go on, and otherwise the leaks. A program
 * that `mayServe` is not in a deadlock while it waits for a client or a signal.
 */
export function stuckFailures(machine: Machine, lifetimes?: Lifetimes, mayServe = false): Suspect[] {
  const { main, mainStatus, userGoroutines } = machine;
  const isCore = machine.program.package.notation === 'core';
  const stuck = stuckGoroutines(machine);
  const isMainStuck = stuck[0] === main;
  const isAllStuck = mainStatus === undefined && stuck.length === userGoroutines;
  if (isAllStuck && stuck.length === 0) return isCore ? [] : [afterGoexit(machine)];
  const mortal = stuck.filter((goroutine) => !lifetimes?.isLifelong(goroutine));
  const serves =
    mayServe && isMainStuck && [...machine.alive.values()].some((each) => waitsForOutside(machine, each));
  if (serves) return [];
  if (isAllStuck)
    return [
      stuckFailure(
        machine,
        'deadlock',
        mortal.length > 0 ? mortal : stuck,
        'deadlock: all goroutines are asleep',
      ),
    ];
  const isTestStuck = mainStatus === undefined && stuck.some(runsTest);
  if (isTestStuck || (isMainStuck && !isCore && !waitsByDesign(machine, main)))
    return [stuckFailure(machine, 'deadlock', mortal, 'deadlock while other goroutines still run')];
  const leaked = mortal.filter((goroutine) => isCore || goroutine !== main);
  return groupsOfLeaks(machine, withoutIdleWorkers(machine, leaked, lifetimes?.runsTests === true)).map(
    (group) => stuckFailure(machine, 'leak', group, 'goroutine leak', lifetimes),
  );
}

/** `chan send on results`, `sync.Mutex.Lock on mu, held by goroutine 2`. */
export function waitText(machine: Machine, goroutine: Goroutine, namesDependency = true): string {
  const wait = pendingWait(machine, goroutine);
  if (!wait) return 'nothing';
  const entry = standardEntry(goroutine.frame);
  const operation = entry ? callText(entry.routine, authoredSite(goroutine)) : directWaitText(goroutine);
  const inside = namesDependency ? insideText(dependencyPlace(goroutine)) : '';
  if (!wait.holder) return operation + inside;
  const holder = machine.alive.get(wait.holder);
  if (holder && holder !== goroutine && waitsForReaders(machine, holder, wait.values[0]))
    return `${operation}${inside}, queued behind goroutine ${holder.id}, which waits to write`;
  const who = holder === goroutine ? 'itself' : `goroutine ${wait.holder}`;
  return `${operation}${inside}, held by ${who}${holder ? '' : ', which has ended'}`;
}

function callText(called: Routine, site: Site): string {
  const receiver = called.name.includes(').') ? calleeAt(site, lastName(called))?.replace(/\.?\w+$/, '') : '';
  return shortName(called).replace(/[(*)]/g, '') + (receiver ? ` on ${receiver}` : '');
}

function directWaitText({ next: { wait } }: Goroutine): string {
  if (wait?.kind !== 'channel') return `${wait?.blocker.reason}${wait?.text ? ` on ${wait.text}` : ''}`;
  const [first] = wait.cases;
  const channels = wait.cases.slice(0, MOST_CASES).map(({ text }) => text);
  if (wait.isSelect)
    return first
      ? `select on ${channels.join(', ')}${wait.cases.length > MOST_CASES ? ', …' : ''}`
      : 'select (no cases)';
  return `chan ${first.value ? 'send' : 'receive'}${first.text && ` on ${first.text}`}`;
}

/** A writer is named as an RWMutex's holder from when it starts to wait for the readers to leave. */
function waitsForReaders(machine: Machine, writer: Goroutine, lock: unknown): boolean {
  const { values: [awaited] = [], holder } = pendingWait(machine, writer) ?? {};
  const isSame = awaited instanceof Pointer && lock instanceof Pointer && awaited.block === lock.block;
  return isSame && awaited.offset === lock.offset && holder === undefined;
}

function afterGoexit({ site }: Machine): Suspect {
  const message = 'deadlock: no goroutines are left after main called runtime.Goexit';
  return {
    kind: 'deadlock',
    marks: ['Goexit'],
    sites: [site],
    describe: () => ({ message, actions: [], goroutines: [] }),
  };
}

function stuckFailure(
  machine: Machine,
  kind: 'deadlock' | 'leak',
  stuck: Goroutine[],
  headline: string,
  lifetimes?: Lifetimes,
): Suspect {
  const authored = stuck.filter(waitsInAuthoredCode);
  const shown = authored.length > 0 ? authored : stuck;
  const listed = byImportance(machine, shown);
  const [chief] = listed;
  return {
    kind,
    marks: [...new Set(shown.map(placeKey))].sort(),
    sites: kind === 'leak' ? [blamedSite(chief), chief.spawnSite] : listed.map(blamedSite),
    describe() {
      const others =
        shown.length > 1 ? `, and ${shown.length - 1} more ${shown.length > 2 ? 'are' : 'is'} stuck` : '';
      return {
        message: `${headline}: goroutine ${chief.id} waits for good in ${waitText(machine, chief)}${others}`,
        actions: lastActions(machine, listed),
        goroutines: listed.map(({ id }) => id),
        causes: [...new Set(listed.flatMap((goroutine) => causesOfWait(machine, goroutine, lifetimes)))],
      };
    },
  };
}

export function runsTest({ routine }: Goroutine): boolean {
  return routine.name === 'testing.tRunner' || routine.name === 'testing.runTest';
}

/** Among some goroutines that wait. */
export function mostImportant(machine: Machine, waiting: Goroutine[]): Goroutine | undefined {
  return byImportance(machine, waiting.filter(waitsInAuthoredCode))[0];
}

function waitsInAuthoredCode({ frame }: Goroutine): boolean {
  return innermostAuthored(frame) !== undefined && !waitsForTests(frame);
}

function waitsForTests(frame: Goroutine['frame']): boolean {
  return standardEntry(frame)?.routine.package?.path === 'testing';
}

/** Goroutines that wait at one place, on channels made at one place, or below one `go` statement are stuck for one reason. */
function causesOfWait(machine: Machine, goroutine: Goroutine, lifetimes: Lifetimes | undefined): string[] {
  const { cases = [] } = pendingWait(machine, goroutine) ?? {};
  const made = cases.length === 1 && !cases[0].channel?.madeByLibrary ? cases[0].channel?.site : undefined;
  const root = lifetimes?.rootOf(goroutine);
  return [
    `wait ${placeKey(goroutine)}`,
    ...(root && !runsTest(goroutine) ? [`start ${markOf(root)}:${root.column}`] : []),
    ...(made ? [`channel ${markOf(made)}:${made.column}`] : []),
  ];
}

/** One that only waits for the others to finish is seldom where the trouble is, and one that holds a lock often is. */
function byImportance(machine: Machine, stuck: Goroutine[]): Goroutine[] {
  const waits = stuck
    .slice(0, MOST_GOROUTINES)
    .map((goroutine) => ({ goroutine, wait: pendingWait(machine, goroutine) }));
  const holders = new Set(waits.map(({ wait }) => wait?.holder));
  const rank = ({ goroutine, wait }: (typeof waits)[number]): number => {
    if (wait?.reason === 'sync.WaitGroup.Wait') return 3;
    if (holders.has(goroutine.id) && wait?.reason !== 'sync.RWMutex.Lock') return 0;
    return goroutine === machine.main && wait?.cases.length ? 2 : 1;
  };
  return waits.sort((first, second) => rank(first) - rank(second)).map(({ goroutine }) => goroutine);
}

/** Goroutines are one leak if they wait at one place, or one waits for a lock that another holds. */
function groupsOfLeaks(machine: Machine, stuck: Goroutine[]): Goroutine[][] {
  const places = new Map(stuck.map((goroutine) => [goroutine.id, placeKey(goroutine)]));
  const joined = new Map<string, string>();
  const root = (place: string): string => (joined.has(place) ? root(joined.get(place) as string) : place);
  const rootOf = ({ id }: Goroutine): string => root(places.get(id) as string);
  for (const goroutine of stuck) {
    const holderPlace = places.get(pendingWait(machine, goroutine)?.holder ?? 0);
    if (holderPlace !== undefined && root(holderPlace) !== rootOf(goroutine))
      joined.set(rootOf(goroutine), root(holderPlace));
  }
  const groups = new Map<string, Goroutine[]>();
  for (const goroutine of stuck)
    if (!groups.get(rootOf(goroutine))?.push(goroutine)) groups.set(rootOf(goroutine), [goroutine]);
  return [...groups.values()];
}

function placeKey(goroutine: Goroutine): string {
  return markOf(authoredSite(goroutine));
}
