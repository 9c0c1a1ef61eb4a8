import { BatchRunner, Tally, type Batch, type Outcome } from '../core/explore/batch';
import type { Subject } from '../core/explore/finding';
import type { Profiles } from '../core/explore/profile';
import { Search, type SearchRange } from '../core/explore/search';
import type { Sliced } from '../core/explore/sliced';
import { TimeShare } from '../core/explore/time-shares';
import type { TrialSettings } from '../core/explore/trial';
import { BatchSizer } from './batch-sizer';
import type { WorkerReply, WorkerRequest } from './explore-thread';
import { isMemoryExhausted } from './memory';

/** In milliseconds. A slice that takes longer has most likely been compiling, which serves the other tests too. */
const LONGEST_CHARGE = 30;

/** The search of one test, or of a program's `main`. This thread works on it a slice at a time, and workers help. */
export class TestSearch {
  readonly search: Search;
  readonly share = new TimeShare();
  readonly profiles: Profiles = {};
  /** No more time is to go to it. */
  isDropped = false;
  private runner: BatchRunner | undefined = undefined;
  private readonly sizer = new BatchSizer();
  private underWay: { batch: Batch; tally: Tally; work: Sliced<void>; milliseconds: number } | undefined =
    undefined;
  private knownInterleavings = 0;

  constructor(
    readonly test: WorkerRequest['test'],
    private readonly load: () => Subject['program'],
    range: SearchRange,
    private readonly settings: TrialSettings,
  ) {
    this.search = new Search(range, settings);
  }

  get runs(): number {
    return this.search.runs + (this.underWay?.tally.runs ?? 0);
  }

  get hasFinding(): boolean {
    return this.search.hasFinding || this.underWay?.tally.hasFinding === true;
  }

  /** Whether this thread has anything to do for it. */
  get hasWork(): boolean {
    return !this.isDropped && (this.underWay !== undefined || this.search.hasBatch);
  }

  /** A worker cannot put a run aside for another test's, so it takes none until one has been seen to end. */
  get suitsWorkers(): boolean {
    return !this.isDropped && this.search.runs > 0 && this.search.hasBatch;
  }

  /** Works until the clock reads `until`, or the batch in hand is done. */
  work(until: number): void {
    const start = performance.now();
    const underWay = (this.underWay ??= this.begin());
    let isDone = !this.search.needs(underWay.batch);
    while (!isDone && !(isDone = underWay.work.next().done === true) && performance.now() < until);
    const milliseconds = performance.now() - start;
    underWay.milliseconds += milliseconds;
    this.share.noteTime(Math.min(milliseconds, LONGEST_CHARGE), this.hasFinding);
    if (isDone) this.putDown();
  }

  takeForWorker(): Batch | undefined {
    return this.search.take(this.sizer.size);
  }

  completeFromWorker(
    batch: Batch,
    { outcome, milliseconds, interleavings }: Exclude<WorkerReply, 'ready'>,
  ): void {
    for (const interleaving of interleavings) this.runner?.interleavings.add(interleaving);
    this.share.noteTime(milliseconds, this.hasFinding);
    this.complete(batch, outcome, milliseconds);
  }

  /** With what the batch in hand has come to so far. */
  result(): Outcome {
    // Where other runs have ended, one that the time ran out on says nothing about the program's length.
    if (this.underWay?.tally.isMidRun && this.runs > 1) this.underWay.tally.cutShort--;
    this.putDown();
    return this.search.result();
  }

  private begin(): NonNullable<TestSearch['underWay']> {
    this.runner ??= new BatchRunner(this.load(), this.settings, this.profiles, isMemoryExhausted);
    const batch = this.search.take(this.sizer.size) as Batch;
    const tally = new Tally(this.settings);
    return { batch, tally, work: this.runner.run(batch, tally), milliseconds: 0 };
  }

  private putDown(): void {
    const { underWay } = this;
    this.underWay = undefined;
    if (underWay) this.complete(underWay.batch, underWay.tally.outcome(), underWay.milliseconds);
  }

  private complete(batch: Batch, outcome: Outcome, milliseconds: number): void {
    const interleavings = this.runner?.interleavings.size ?? 0;
    this.share.noteRuns(outcome.runs, interleavings > this.knownInterleavings);
    this.knownInterleavings = interleavings;
    this.sizer.note(outcome.runs, milliseconds);
    this.search.complete(batch, outcome);
  }
}
