import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { BatchRunner, Tally, type Outcome } from '../core/explore/batch';
import type { Subject } from '../core/explore/finding';
import { Search } from '../core/explore/search';
import type { TrialSettings } from '../core/explore/trial';
import { DEFAULT_SEED } from '../core/machine/machine';
import { BatchSizer } from './batch-sizer';
import { ExploreThread } from './explore-thread';
import { hasAddressSpaceCap, isMemoryExhausted } from './memory';

/** With neither `runs` nor `seconds` given. Once something has been found, the user is waiting to hear of it. */
const defaultEffort = { runs: 100_000, seconds: 8, runsOnceFound: 10_000, secondsOnceFound: 3 };

const MILLISECONDS_PER_SLICE = 10;
const MILLISECONDS_PER_PROGRESS = 200;

/** A thread takes a while to start and warm up, so a search must have this much behind it and twice as much ahead. */
const MILLISECONDS_BEFORE_THREADS = 400;
const MOST_THREADS = 8;

export interface ExploreOptions extends Partial<TrialSettings> {
  /** The first of the range. */
  seed?: number;
  runs?: number;
  seconds?: number;
  /** Stops at the lowest seed that fails. */
  firstOnly?: boolean;
  /** How many to use at most, this one included. */
  threads?: number;
  /** Ends the search early, with what it has found so far. */
  signal?: AbortSignal;
  onProgress?: (runs: number) => void;
}

/** Searches a range of seeds for failures, in slices between which the event loop runs. */
export async function explore(subject: Subject, options: ExploreOptions = {}): Promise<Outcome> {
  const { seed = DEFAULT_SEED, ignore = [], maxActions, signal, onProgress } = options;
  const { runs, seconds, runsOnceFound, secondsOnceFound } = effortOf(options);
  const search = new Search({ seed, runs, runsOnceFound: options.firstOnly ? 1 : runsOnceFound });
  const settings = { ignore, maxActions };
  const runner = new BatchRunner(subject.program, settings, {}, isMemoryExhausted);
  const sizer = new BatchSizer();
  const threads: ExploreThread[] = [];
  const threadCount =
    options.threads ?? (hasAddressSpaceCap() ? 1 : Math.min(availableParallelism(), MOST_THREADS));

  const start = performance.now();
  let tally = new Tally();
  let nextProgress = start + MILLISECONDS_PER_PROGRESS;
  const millisecondsLeft = (): number => {
    const isFound = search.hasFinding || tally.findings.size > 0;
    return signal?.aborted ? 0 : start + 1000 * (isFound ? secondsOnceFound : seconds) - performance.now();
  };
  const betweenSlices = async (): Promise<void> => {
    const now = performance.now();
    const ahead = Math.min(millisecondsLeft(), (search.remaining * (now - start)) / (search.runs + 1));
    if (search.runs > 0 && Math.min(now - start, ahead / 2) > MILLISECONDS_BEFORE_THREADS) {
      while (threads.length + 1 < threadCount)
        threads.push(new ExploreThread(subject, settings, runner.profiles, search));
    }
    if (now >= nextProgress) {
      nextProgress = now + MILLISECONDS_PER_PROGRESS;
      onProgress?.(search.runs + tally.runs);
    }
    await setImmediate();
  };

  try {
    let sliceEnd = start + MILLISECONDS_PER_SLICE;
    while (millisecondsLeft() > 0) {
      const batch = search.take(sizer.size);
      if (!batch) {
        const busy = threads.filter((thread) => thread.isNeeded);
        if (busy.length === 0) break;
        await busy[0].waitForNews(MILLISECONDS_PER_SLICE);
        await betweenSlices();
        continue;
      }
      const batchStart = performance.now();
      for (const work = runner.run(batch, tally); !work.next().done || performance.now() >= sliceEnd;) {
        if (performance.now() < sliceEnd) continue;
        await betweenSlices();
        sliceEnd = performance.now() + MILLISECONDS_PER_SLICE;
        if (millisecondsLeft() <= 0 || !search.needs(batch)) break;
      }
      sizer.note(tally.runs, performance.now() - batchStart);
      search.complete(batch, tally.outcome());
      tally = new Tally();
    }
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
  return search.result();
}

function effortOf({ runs, seconds }: ExploreOptions): typeof defaultEffort {
  if (runs === undefined && seconds === undefined) return defaultEffort;
  const limit = seconds ?? Infinity;
  return { runs: runs ?? Infinity, runsOnceFound: Infinity, seconds: limit, secondsOnceFound: limit };
}
