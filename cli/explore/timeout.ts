import type { ExploreOptions } from '../../host/explore';
import type { PackagePlan } from './plan';

/** Compiling may take a package this far past its share. Otherwise, with many packages, each might get no schedule. */
const MOST_SECONDS_TO_START = 5;
const LEAST_SECONDS = 0.001;

/** Shares out `--timeout` among packages that are searched one after another. */
export class Timeout {
  private readonly end: number;
  private share = 1;
  private packagesAfter = 0;
  /** When the package in hand would be done if it took only its share. */
  private due: number | undefined = undefined;
  /** What the last one took beyond that, to compile and report. Each later one is likely to need as much. */
  private overrun = 0;

  constructor(seconds = Infinity) {
    this.end = now() + seconds;
  }

  get secondsLeft(): number {
    return this.end - now();
  }

  beginPackage({ tests }: PackagePlan, later: PackagePlan[]): void {
    const allTests = later.reduce((sum, plan) => sum + plan.tests.length, tests.length);
    this.share = (tests.length / allTests + 1 / (later.length + 1)) / 2;
    this.packagesAfter = later.length;
    if (this.due !== undefined) this.overrun = Math.max(0, now() - this.due);
  }

  allowance(): Pick<ExploreOptions, 'seconds' | 'secondsToStart'> {
    const { secondsLeft, share, packagesAfter, overrun } = this;
    if (secondsLeft === Infinity) return {};
    if (secondsLeft <= 0) return { seconds: 0 };
    const seconds = Math.max(LEAST_SECONDS, share * (secondsLeft - packagesAfter * overrun));
    this.due = now() + seconds;
    return { seconds, secondsToStart: Math.max(0, Math.min(MOST_SECONDS_TO_START, secondsLeft - seconds)) };
  }
}

function now(): number {
  return performance.now() / 1000;
}
