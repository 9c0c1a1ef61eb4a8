// Decides whether a run that was cut short is a hang, or has left a loop running that nothing can stop. Many
// programs are long, or endless on purpose, so each verdict needs evidence that the run will not end and should.
import { ActionKind } from '../../machine/action';
import type { Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import type { Site } from '../../machine/program';
import type { Scheduler } from '../../machine/scheduler';
import { authoredSite, blamedSite, insideText, markOf, placeText } from '../blame';
import type { Suspect } from '../failures';
import { OUTLIVES_TEST, WAITS_FOR_EVER } from '../finding';
import type { Lifetimes } from '../leaks/lifetimes';
import { mostImportant, runsTest, waitText } from '../leaks/stuck-failures';
import { stuckGoroutines } from '../leaks/stuck-goroutines';
import { waitsByDesign } from '../leaks/waits-by-design';
import type { Profile } from '../profile';
import type { Sliced } from '../sliced';
import { Continuation, type Behaviour } from './continuation';
import { loopOf, type Loop } from './loops';

/** A run that polls for this many actions, and a hundred times as many as another needed to end, is a hang. */
const PATIENCE = 1_000_000;

/** After so many runs in one situation have proved innocent, only one seed in `RECHECK_EVERY` is looked into. */
const MOST_ACQUITTALS = 3;
const RECHECK_EVERY = 256;

/** With one of these, something outside the program can end a wait. */
const OUTSIDE_PACKAGES = ['os/signal', 'net', 'net/http'];

export interface CutShortRun {
  scheduler: Scheduler;
  lifetimes: Lifetimes;
  seed: number;
  profile: Profile;
  stall: number;
}

/** `may time out`: the run failed when the clock leapt, and only running it to its end can tell whether it would. */
export type Verdict = Suspect[] | 'may time out';

interface Looper extends Loop {
  goroutine: Goroutine;
}

/** Looking into a run costs as much as many runs, so it remembers the situations that it has judged. */
export class EndlessRuns {
  private readonly convictions = new Map<string, { seed: number; stall: number }>();
  private readonly acquittals = new Map<string, number>();

  *judge(run: CutShortRun): Sliced<Verdict> {
    const { scheduler, lifetimes, seed, profile, stall } = run;
    const { machine } = scheduler;
    const hasReturned = machine.mainStatus !== undefined;
    if (machine.program.package.notation === 'core') return [];
    if (hasReturned ? !lifetimes.runsTests : profile.ending === 'unknown') return [];
    const mortal = [...machine.alive.values()].filter((each) => !each.system && !lifetimes.isLifelong(each));
    const starts = new Set(mortal.map(({ routine, spawnSite }) => `${routine.name} ${spawnSite.id}`));
    const situation = [hasReturned, ...[...starts].sort()].join();
    const known = this.convictions.get(situation);
    const acquittals = this.acquittals.get(situation) ?? 0;
    if (mortal.length === 0 || (known && known.seed < seed && known.stall <= stall)) return [];
    if (acquittals >= MOST_ACQUITTALS && seed % RECHECK_EVERY !== 0) return [];

    const failures = yield* hasReturned ? leakedLoops(run) : hang(run);
    if (failures !== 'may time out' && failures.length > 0) this.convictions.set(situation, { seed, stall });
    else this.acquittals.set(situation, acquittals + 1);
    return failures;
  }
}

function* leakedLoops({ scheduler, lifetimes }: CutShortRun): Sliced<Suspect[]> {
  const behaviour = yield* new Continuation(scheduler).watch();
  if (!behaviour) return [];
  const loopers = loopersOf(behaviour, lifetimes);
  if (!behaviour.repeats && !loopers.every(({ exit }) => exit === 'none' || exit === 'signal')) return [];
  return loopers.map((looper) => {
    const { goroutine } = looper;
    const message = `goroutine leak: goroutine ${goroutine.id} ${OUTLIVES_TEST}, and nothing can stop ${loopText(looper)}`;
    return {
      kind: 'leak',
      marks: [markOf(looper.site)],
      sites: [userSiteOf(looper), goroutine.spawnSite],
      describe: () => ({ message, actions: [], goroutines: [goroutine.id] }),
    };
  });
}

function* hang({ scheduler, lifetimes, profile }: CutShortRun): Sliced<Verdict> {
  const { machine } = scheduler;
  const { main, testFailures } = machine;
  const othersEnd = profile.ending !== 'repeats';
  // A main or test that can never go on has been reported as a deadlock, unless that is what it is written to do.
  if (
    stuckGoroutines(machine).some((each) => each === main || runsTest(each)) ||
    waitsByDesign(machine, main)
  )
    return [];
  const present = [...machine.alive.values()];
  const failuresBefore = testFailures.length;
  const continuation = new Continuation(scheduler);
  const behaviour = yield* continuation.watch();
  if (testFailures.length > failuresBefore || (!behaviour && machine.mainStatus === undefined))
    return 'may time out';
  if (!behaviour) return [];
  const loopers = loopersOf(behaviour, lifetimes);
  if (behaviour.repeats) {
    if (!othersEnd && !lifetimes.runsTests && mayBeMeantToRunOn(machine, behaviour, loopers)) return [];
  } else {
    const isShortOtherwise = othersEnd && 100 * (profile.length - profile.prelude) < PATIENCE;
    if (!isShortOtherwise || loopers.some(({ exit }) => exit === 'count')) return [];
    if (!(yield* continuation.goesOnFor(PATIENCE))) return [];
  }
  const idle = present.filter(
    (each) =>
      !each.system &&
      !lifetimes.isLifelong(each) &&
      !behaviour.activities.some(({ goroutine }) => goroutine === each),
  );
  return hangFailures(machine, behaviour, loopers, mostImportant(machine, idle));
}

/** A ticker's loop beside a goroutine that waits for ever is most likely a bystander. */
function hangFailures(
  machine: Machine,
  { kinds }: Behaviour,
  loopers: Looper[],
  waiter: Goroutine | undefined,
): Suspect[] {
  const chief: Looper | undefined = EXIT_RANKS.flatMap((exit) =>
    loopers.filter((looper) => looper.exit === exit),
  )[0];
  const sleeps = kinds.has(ActionKind.Sleep);
  const failure = (mark: Site, site: Site, message: string, goroutines: Goroutine[]): Suspect[] => [
    {
      kind: 'hang',
      marks: [markOf(mark)],
      sites: [site],
      describe: () => ({
        message: `hang: ${message}`,
        actions: [],
        goroutines: goroutines.map(({ id }) => id),
      }),
    },
  ];
  const isOwnLoop = chief && (chief.goroutine === machine.main || runsTest(chief.goroutine));
  if (waiter && !isOwnLoop && (!chief || (sleeps && chief.exit !== 'condition'))) {
    const message = `goroutine ${waiter.id} ${WAITS_FOR_EVER} in ${waitText(machine, waiter)}, while others go round their loops`;
    return failure(authoredSite(waiter), blamedSite(waiter), message, [waiter]);
  }
  if (!chief) return [];
  const site = userSiteOf(chief);
  const waiting = waiter
    ? `, while goroutine ${waiter.id} waits in ${waitText(machine, waiter)} at ${placeText(waiter.site, site)}`
    : '';
  const message = `goroutine ${chief.goroutine.id} ${sleeps ? 'polls' : 'spins'} for ever in ${loopText(chief)}${waiting}`;
  return failure(chief.site, site, message, [chief.goroutine, ...(waiter ? [waiter] : [])]);
}

/** A loop that waits for a condition is more likely the one that hangs than a worker's beside it. */
const EXIT_RANKS: Loop['exit'][] = ['condition', 'count', 'signal', 'none'];

/** For a `main` that no schedule is known to end, such as a server's. */
function mayBeMeantToRunOn({ program, main }: Machine, { kinds }: Behaviour, loopers: Looper[]): boolean {
  const imports = program.userPackages.flatMap((owner) => [...owner.imports]);
  if (imports.some(({ path }) => OUTSIDE_PACKAGES.includes(path))) return true;
  const ofMain = loopers.find(({ goroutine }) => goroutine === main);
  const prints = kinds.has(ActionKind.Print);
  if (ofMain) return ofMain.exit === 'none' || (ofMain.exit === 'signal' && prints);
  const works = prints || kinds.has(ActionKind.Sleep) || kinds.has(ActionKind.Send);
  return works && loopers.every(({ exit }) => exit !== 'condition');
}

function loopersOf({ activities }: Behaviour, lifetimes: Lifetimes): Looper[] {
  return activities.flatMap((activity) => {
    const { goroutine } = activity;
    const loop = lifetimes.isLifelong(goroutine) ? undefined : loopOf(activity);
    return loop ? [{ ...loop, goroutine }] : [];
  });
}

function userSiteOf({ frame, site }: Loop): Site {
  return frame.routine.library ? frame.userSite : site;
}

function loopText(loop: Loop): string {
  return loop.frame.routine.library ? `the loop${insideText(loop)}` : `the loop at line ${loop.site.line}`;
}
