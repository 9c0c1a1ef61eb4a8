import { Interrupted } from '../core/debugger/work';
import type { Client } from './client';
import type { Connection } from './connection';

/** Like the debugger's `Work`, but it may also yield a promise to wait for. */
export type Steps<Result> = Generator<void | Promise<unknown>, Result, void>;

export interface Job<Result> {
  /** Without one, no progress is reported. */
  title?: string;
  steps: Steps<Result>;
  /** The request that is waiting for it, if any. */
  request?: number;
  progress?(): string;
  /** Called once, if it proves to be long. */
  onLong?(): void;
  /** Called between slices, several times a second. */
  onTick?(): void;
  done(result: Result): void;
  /** With `Interrupted`, if it was and did not deal with that itself. */
  failed(thrown: unknown): void;
}

// In milliseconds. Requests are read between slices.
const SLICE = 4;
const TICK = 100;
const LONG = 400;

interface Running {
  job: Job<unknown>;
  started: number;
  ticker?: NodeJS.Timeout;
  isLong?: boolean;
  progressId?: string;
}

/** Drives one job at a time in slices, and reports its progress. */
export class Runner {
  private running: Running | undefined;
  private jobsReported = 0;

  constructor(
    private readonly connection: Connection,
    private readonly client: () => Client,
  ) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  /** A short job is over when this returns. */
  start<Result>(job: Job<Result>): void {
    this.running = { job, started: performance.now() };
    this.advance(this.running, () => job.steps.next());
  }

  interrupt(): void {
    const { running } = this;
    if (running) this.advance(running, () => running.job.steps.throw(new Interrupted()));
  }

  cancel(request: number | undefined, progressId: string | undefined): void {
    const isRequest = request !== undefined && request === this.running?.job.request;
    if (isRequest || (progressId !== undefined && progressId === this.running?.progressId)) this.interrupt();
  }

  /** Stops the job without hearing from it again, but for failing the request that waits for it. */
  abandon(): void {
    const { running } = this;
    if (!running) return;
    if (running.job.request !== undefined) this.interrupt();
    if (this.running !== running) return;
    this.end(running);
    running.job.steps.return(undefined);
  }

  private advance(running: Running, first: () => IteratorResult<void | Promise<unknown>, unknown>): void {
    const { job } = running;
    const deadline = performance.now() + SLICE;
    let result: ReturnType<typeof first>;
    try {
      for (result = first(); !result.done && !result.value && performance.now() < deadline;)
        result = job.steps.next();
    } catch (thrown) {
      this.end(running);
      return job.failed(thrown);
    }
    if (result.done) {
      this.end(running);
      return job.done(result.value);
    }
    running.ticker ??= setInterval(() => this.tick(running), TICK);
    const resume = (): void => {
      if (this.running === running) this.advance(running, () => job.steps.next());
    };
    if (result.value)
      result.value.then(
        resume,
        (error) => this.running === running && this.advance(running, () => job.steps.throw(error)),
      );
    else setImmediate(resume);
  }

  private tick(running: Running): void {
    const { job, started, progressId } = running;
    job.onTick?.();
    if (progressId) this.connection.announce('progressUpdate', { progressId, message: job.progress?.() });
    if (running.isLong || performance.now() - started < LONG) return;
    running.isLong = true;
    job.onLong?.();
    if (job.title === undefined || !this.client().says.supportsProgressReporting) return;
    running.progressId = `revgo-${++this.jobsReported}`;
    this.connection.announce('progressStart', {
      progressId: running.progressId,
      title: job.title,
      message: job.progress?.(),
      requestId: job.request,
      cancellable: true,
    });
  }

  private end({ ticker, progressId }: Running): void {
    clearInterval(ticker);
    this.running = undefined;
    if (progressId) this.connection.announce('progressEnd', { progressId });
  }
}
