import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Batch, Outcome } from '../core/explore/batch';
import type { Subject } from '../core/explore/finding';
import type { Profiles } from '../core/explore/profile';
import type { Search } from '../core/explore/search';
import type { TrialSettings } from '../core/explore/trial';
import { BatchSizer } from './batch-sizer';

export interface WorkerSetup {
  source: { name: string; text: string };
  test: string | undefined;
  settings: TrialSettings;
}

export interface WorkerRequest {
  batch: Batch;
  profiles: Profiles;
}

export type WorkerReply = 'ready' | { outcome: Outcome; milliseconds: number };

/** One waits in the thread's queue, so that it never idles while this thread is in a slice. */
const BATCHES_IN_HAND = 2;

/** A worker thread that takes batches from a search until there are none. If it fails, it gives them back. */
export class ExploreThread {
  private readonly worker: Worker;
  private readonly sizer = new BatchSizer();
  private readonly batches: Batch[] = [];
  private onNews: (() => void) | undefined = undefined;

  constructor(
    { program, test }: Subject,
    settings: TrialSettings,
    private readonly profiles: Profiles,
    private readonly search: Search,
  ) {
    const { name, text } = program.package.file;
    const workerData: WorkerSetup = { source: { name, text }, test, settings };
    this.worker = new Worker(join(__dirname, 'explore-worker.js'), { workerData });
    this.worker.on('message', (reply: WorkerReply) => this.receive(reply));
    this.worker.on('error', () => this.batches.splice(0).forEach((batch) => search.giveBack(batch)));
  }

  /** Whether the search cannot end without something that it is working on. */
  get isNeeded(): boolean {
    return this.batches.some((batch) => this.search.needs(batch));
  }

  waitForNews(mostMilliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      this.onNews = resolve;
      setTimeout(resolve, mostMilliseconds);
    });
  }

  async stop(): Promise<void> {
    this.worker.removeAllListeners('message');
    await this.worker.terminate();
  }

  private receive(reply: WorkerReply): void {
    const { batches, search, sizer, profiles } = this;
    if (reply !== 'ready') {
      sizer.note(reply.outcome.runs, reply.milliseconds);
      search.complete(batches.shift() as Batch, reply.outcome);
    }
    for (let batch; batches.length < BATCHES_IN_HAND && (batch = search.take(sizer.size));) {
      batches.push(batch);
      this.worker.postMessage({ batch, profiles } satisfies WorkerRequest);
    }
    this.onNews?.();
  }
}
