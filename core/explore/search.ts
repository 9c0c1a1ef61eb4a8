import { Tally, type Batch, type Outcome } from './batch';
import type { TrialSettings } from './trial';

export interface SearchRange {
  /** The first. */
  seed: number;
  runs: number;
  /** With a finding in hand, this many runs are enough. */
  runsOnceFound: number;
}

/**
 * Hands out a range of seeds in batches, and adds up what they come to. Unless it is cut off, the result is
 * what one thread going through the seeds in order would have, however the batches were shared out.
 */
export class Search {
  private next: number;
  /** The first seed that is not needed. */
  private end: number;
  private readonly stopsFrom: number;
  private readonly returned: Batch[] = [];
  private readonly outcomes = new Map<number, Outcome>();
  runs = 0;
  hasFinding = false;

  constructor(
    { seed, runs, runsOnceFound }: SearchRange,
    private readonly settings: TrialSettings,
  ) {
    this.next = seed;
    this.end = Math.min(seed + runs, Number.MAX_SAFE_INTEGER);
    this.stopsFrom = seed + runsOnceFound - 1;
  }

  /** How many seeds have yet to be handed out. */
  get remaining(): number {
    return Math.max(0, this.end - this.next);
  }

  get hasBatch(): boolean {
    return this.remaining > 0 || this.returned.length > 0;
  }

  take(most: number): Batch | undefined {
    const again = this.returned.pop();
    if (again) return again;
    const { next: first, stopsFrom } = this;
    // No batch runs across the point where a finding from another may end the search.
    const count = Math.min(most, this.remaining, first <= stopsFrom ? stopsFrom - first + 1 : Infinity);
    this.next += count;
    return count > 0 ? { first, count, stopsFrom } : undefined;
  }

  needs({ first }: Batch): boolean {
    return first < this.end;
  }

  /** For a batch whose thread has failed. */
  giveBack(batch: Batch): void {
    this.returned.push(batch);
  }

  complete({ first }: Batch, outcome: Outcome): void {
    this.outcomes.set(first, outcome);
    this.runs += outcome.runs;
    const after = first + outcome.runs;
    if (outcome.limit) this.end = Math.min(this.end, after);
    if (outcome.findings.some(({ usualStatus }) => usualStatus === undefined)) {
      this.hasFinding = true;
      this.end = Math.min(this.end, Math.max(after, this.stopsFrom + 1));
    }
  }

  /** With each distinct finding once. */
  result(): Outcome {
    const total = new Tally(this.settings);
    for (const [first, outcome] of [...this.outcomes].sort(([one], [other]) => one - other)) {
      if (first < this.end) total.add(outcome);
    }
    return total.outcome();
  }
}
