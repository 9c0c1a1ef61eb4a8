import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Batch, Outcome } from '../core/explore/batch';
import type { Profiles } from '../core/explore/profile';
import type { TrialSettings } from '../core/explore/trial';
import type { Recipe } from './recipe';
import type { TestSearch } from './explore-test';

export interface WorkerSetup {
  recipe: Recipe;
  settings: TrialSettings;
  /** How many the process has in all. */
  threads: number;
}

export interface WorkerRequest {
  test: { name: string | undefined; args?: string[] };
  batch: Batch;
  profiles: Profiles;
}

export type WorkerReply = 'ready' | { outcome: Outcome; milliseconds: number; interleavings: number[] };

/** One waits in the thread's queue, so that it never idles while this thread is in a slice. */
const BATCHES_IN_HAND = 2;

/** A worker thread that takes batches from the tests' searches until there are none. If it fails, it gives them back. */
export class ExploreThread {
  private readonly worker: Worker;
  private readonly inHand: { test: TestSearch; batch: Batch }[] = [];
  private isReady = false;
  private onNews: (() => void) | undefined = undefined;

  constructor(
    workerData: WorkerSetup,
    private readonly nextTest: () => TestSearch | undefined,
  ) {
    this.worker = new Worker(join(__dirname, 'explore-worker.js'), { workerData });
    this.worker.on('message', (reply: WorkerReply) => this.receive(reply));
    this.worker.on('error', () => {
      this.isReady = false;
      for (const { test, batch } of this.inHand.splice(0)) test.search.giveBack(batch);
    });
  }

  /** Whether some test's search cannot end without something that it is working on. */
  get isNeeded(): boolean {
    return this.inHand.some(({ test, batch }) => !test.isDropped && test.search.needs(batch));
  }

  waitForNews(mostMilliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      this.onNews = resolve;
      setTimeout(resolve, mostMilliseconds);
    });
  }

  /** Hands it what work it has room for. */
  feed(): void {
    while (this.isReady && this.inHand.length < BATCHES_IN_HAND) {
      const test = this.nextTest();
      const batch = test?.takeForWorker();
      if (!test || !batch) return;
      this.inHand.push({ test, batch });
      this.worker.postMessage({ test: test.test, batch, profiles: test.profiles } satisfies WorkerRequest);
    }
  }

  async stop(): Promise<void> {
    this.worker.removeAllListeners('message');
    await this.worker.terminate();
  }

  private receive(reply: WorkerReply): void {
    if (reply === 'ready') {
      this.isReady = true;
    } else {
      const [{ test, batch }] = this.inHand.splice(0, 1);
      test.completeFromWorker(batch, reply);
    }
    this.feed();
    this.onNews?.();
  }
}
