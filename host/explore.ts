// Shares out time and threads among the searches of a program's tests, and shrinks what they find.
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Outcome } from '../core/explore/batch';
import { stallOf, type Finding, type Subject } from '../core/explore/finding';
import { Shrinker } from '../core/explore/schedules/shrink';
import { counts, type TrialSettings } from '../core/explore/trial';
import { DEFAULT_SEED } from '../core/machine/machine';
import type { Program } from '../core/machine/program';
import { TestSearch } from './explore-test';
import { ExploreThread } from './explore-thread';
import { hasAddressSpaceCap, MOST_THREADS_IN_ONE_HEAP, shareHeapAmong, threadsShareHeap } from './memory';
import type { Recipe } from './recipe';

/** With neither `runs` nor `seconds` given. Once something has been found, the user is waiting to hear of it. */
export const defaultEffort = {
  runs: 100_000,
  seconds: 8,
  runsOnceFound: 10_000,
  secondsOnceFound: 3,
  /** For compiling before the first run has ended. */
  secondsToStart: 30,
  /** For the tests that have had fewer than `FEWEST_RUNS`. */
  secondsOfGrace: 30,
};

const FEWEST_RUNS = 5;

const MILLISECONDS_PER_SLICE = 10;
const MILLISECONDS_PER_PROGRESS = 200;

/** A thread takes a while to start and warm up, so a search must have this much behind it and twice as much ahead. */
const MILLISECONDS_BEFORE_THREADS = 400;
const MOST_THREADS = 8;

/** For all of a search's findings, unless only `runs` limits it: then the result must not depend on time. */
const MILLISECONDS_FOR_SHRINKING = 1000;
const MOST_SHRUNK = 20;

export interface ExploreOptions extends Partial<TrialSettings> {
  /** The first of the range. */
  seed?: number;
  /** For each test. */
  runs?: number;
  /** For all the tests together. */
  seconds?: number;
  /** How much later `seconds` may begin to count, while no run has ended. */
  secondsToStart?: number;
  /** Takes the place of the time that the search has when neither `runs` nor `seconds` is given. */
  defaultSeconds?: number;
  /** Stops at the lowest seed that fails. */
  firstOnly?: boolean;
  /** How many to use at most, this one included. */
  threads?: number;
  /** Ends the search early, with what it has found so far. */
  signal?: AbortSignal;
  /** With the runs of all the tests, and how many tests have a finding. */
  onProgress?: (runs: number, failing: number) => void;
}

/** The tests of one program. */
export interface Suite {
  /** `undefined` stands for the program as a whole. A `seed` takes the place of the options', and `args` of the recipe's. */
  tests: { name: string | undefined; seed?: number; args?: string[] }[];
  load(test: string | undefined): Program;
  /** Lets other threads build the program. Without one, only this thread searches. */
  recipe?: Recipe;
}

/** Searches a range of seeds for failures, in slices between which the event loop runs. */
export async function explore(
  subject: Subject & { recipe?: Recipe },
  options: ExploreOptions = {},
): Promise<Outcome> {
  const { program, test, recipe } = subject;
  return (await exploreSuite({ tests: [{ name: test }], load: () => program, recipe }, options))[0];
}

/** Searches each test by itself. The outcomes are in the order of the tests. */
export async function exploreSuite(suite: Suite, options: ExploreOptions = {}): Promise<Outcome[]> {
  const { ignore = [], maxActions, maxStall, signal } = options;
  const settings = { ignore, maxActions, maxStall };
  const effort = effortOf(options);
  const runsOnceFound = options.firstOnly ? 1 : effort.runsOnceFound;
  const tests = suite.tests.map(
    ({ name, args, seed = options.seed ?? DEFAULT_SEED }) =>
      new TestSearch(
        { name, args },
        () => suite.load(name),
        { seed, runs: effort.runs, runsOnceFound },
        settings,
      ),
  );
  await searchAll(tests, suite.recipe, settings, effort, options);

  const outcomes = tests.map((test) => test.result());
  const count = outcomes.reduce((sum, { findings, timing }) => sum + findings.length + timing.length, 0);
  const each = Number.isFinite(effort.seconds)
    ? MILLISECONDS_FOR_SHRINKING / Math.min(count, MOST_SHRUNK)
    : Infinity;
  let shrunk = 0;
  for (const list of ['findings', 'timing'] as const) {
    for (const [index, outcome] of outcomes.entries()) {
      for (const [at, finding] of outcome[list].entries())
        if (shrunk++ < MOST_SHRUNK)
          outcome[list][at] = await shrink(suite.load(suite.tests[index].name), finding, each, signal);
    }
  }
  // Shrinking may show that a failure needs less of a stall than any run had.
  return outcomes.map((outcome) => ({
    ...outcome,
    findings: [...outcome.findings, ...outcome.timing.filter((finding) => counts(finding, settings))],
    timing: outcome.timing
      .filter((finding) => !counts(finding, settings))
      .sort((first, second) => stallOf(first) - stallOf(second)),
  }));
}

async function searchAll(
  tests: TestSearch[],
  recipe: Recipe | undefined,
  settings: TrialSettings,
  { seconds, secondsOnceFound, secondsToStart, secondsOfGrace }: typeof defaultEffort,
  { signal, onProgress, threads: mostThreads }: ExploreOptions,
): Promise<void> {
  const threadCount = recipe ? countThreads(mostThreads) : 1;
  const threads: ExploreThread[] = [];
  let start = performance.now();
  const latestStart = start + 1000 * secondsToStart;
  const end = (): number => start + 1000 * seconds;
  const sum = (measure: (test: TestSearch) => number): number =>
    tests.reduce((total, test) => total + measure(test), 0);
  const isWorthThreads = (now: number): boolean => {
    const runs = sum(({ search }) => search.runs);
    const ahead = Math.min(end() - now, (sum(({ search }) => search.remaining) * (now - start)) / (runs + 1));
    return runs > 0 && Math.min(now - start, ahead / 2) > MILLISECONDS_BEFORE_THREADS;
  };
  let nextProgress = start + MILLISECONDS_PER_PROGRESS;
  try {
    for (let now = start; !signal?.aborted; now = performance.now()) {
      if (tests.every(({ search }) => search.runs === 0)) start = Math.min(now, latestStart);
      if (now >= end() + 1000 * secondsOfGrace) break;
      if (now >= end()) for (const test of tests) test.isDropped ||= test.runs > FEWEST_RUNS;
      if (now > start + 1000 * secondsOnceFound) for (const test of tests) test.isDropped ||= test.hasFinding;
      const test = leastCharged(tests.filter(({ hasWork }) => hasWork));
      const busy = threads.find(({ isNeeded }) => isNeeded);
      if (test) test.work(now + MILLISECONDS_PER_SLICE);
      else if (busy) await busy.waitForNews(MILLISECONDS_PER_SLICE);
      else break;
      if (recipe && threads.length + 1 < threadCount && isWorthThreads(now)) {
        shareHeapAmong(threadCount);
        const nextTest = (): TestSearch | undefined =>
          leastCharged(tests.filter(({ suitsWorkers }) => suitsWorkers));
        while (threads.length + 1 < threadCount)
          threads.push(new ExploreThread({ recipe, settings, threads: threadCount }, nextTest));
      }
      for (const thread of threads) thread.feed();
      if (now >= nextProgress) {
        nextProgress = now + MILLISECONDS_PER_PROGRESS;
        onProgress?.(
          sum(({ runs }) => runs),
          sum(({ hasFinding }) => Number(hasFinding)),
        );
      }
      await setImmediate();
    }
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
    if (threads.length > 0) shareHeapAmong(1);
  }
}

async function shrink(
  program: Program,
  finding: Finding,
  milliseconds: number,
  signal?: AbortSignal,
): Promise<Finding> {
  const shrinker = new Shrinker(program, finding);
  const start = performance.now();
  let sliceEnd = start + MILLISECONDS_PER_SLICE;
  for (
    const work = shrinker.run();
    !signal?.aborted && performance.now() < start + milliseconds && !work.next().done;
  ) {
    if (performance.now() < sliceEnd) continue;
    await setImmediate();
    sliceEnd = performance.now() + MILLISECONDS_PER_SLICE;
  }
  return shrinker.best;
}

function leastCharged(tests: TestSearch[]): TestSearch | undefined {
  return tests.reduce<TestSearch | undefined>(
    (least, test) => (least && least.share.charge <= test.share.charge ? least : test),
    undefined,
  );
}

function countThreads(most: number | undefined): number {
  const count = most ?? (hasAddressSpaceCap() ? 1 : Math.min(availableParallelism(), MOST_THREADS));
  return threadsShareHeap() ? Math.min(count, MOST_THREADS_IN_ONE_HEAP) : count;
}

function effortOf({
  runs,
  seconds,
  secondsToStart = 0,
  defaultSeconds = defaultEffort.seconds,
}: ExploreOptions): typeof defaultEffort {
  if (runs === undefined && seconds === undefined) return { ...defaultEffort, seconds: defaultSeconds };
  const limit = seconds ?? Infinity;
  return {
    runs: runs ?? Infinity,
    runsOnceFound: Infinity,
    seconds: limit,
    secondsOnceFound: limit,
    secondsToStart,
    secondsOfGrace: 0,
  };
}
