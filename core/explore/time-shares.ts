/** A test whose runs have stopped showing anything new gets no less than this part of what a fresh one gets. */
const LEAST_SHARE = 1 / 20;

/** How many runs it takes for a lack of news to say anything. */
const RUNS_OF_GRACE = 50;

/** One test's claim on a search's time. The test with the least `charge` goes next, so a heavy one starves no other. */
export class TimeShare {
  /** Milliseconds spent on it, each counted more the less that it was expected to bring. */
  charge = 0;
  private runs = 0;
  private runsAtLastNews = 0;

  /** `hasNews`: the runs put operations in an order that no earlier one had. */
  noteRuns(runs: number, hasNews: boolean): void {
    this.runs += runs;
    if (hasNews) this.runsAtLastNews = this.runs;
  }

  noteTime(milliseconds: number, hasFinding: boolean): void {
    const freshness = (this.runsAtLastNews + RUNS_OF_GRACE) / (this.runs + RUNS_OF_GRACE);
    this.charge += milliseconds / Math.max(LEAST_SHARE, freshness * (hasFinding ? 0.25 : 1));
  }
}
