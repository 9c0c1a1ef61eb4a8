// The entry of a worker thread: compiles the program afresh, and runs the batches that it is sent.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { BatchRunner, Tally } from '../core/explore/batch';
import { finish } from '../core/explore/sliced';
import type { Program } from '../core/machine/program';
import type { WorkerReply, WorkerRequest, WorkerSetup } from './explore-thread';
import { isMemoryExhausted, shareHeapAmong } from './memory';
import { targetOf } from './recipe';

const port = parentPort as MessagePort;
const { recipe, settings, threads } = workerData as WorkerSetup;
shareHeapAmong(threads);
const target = targetOf(recipe);
const runners = new Map<string | undefined, BatchRunner>();

port.on('message', ({ test: { name, args }, batch, profiles }: WorkerRequest) => {
  const runner =
    runners.get(name) ??
    new BatchRunner(target.load(name, args).program as Program, settings, {}, isMemoryExhausted);
  runners.set(name, runner);
  const start = performance.now();
  const tally = new Tally(settings);
  const known = runner.interleavings.size;
  Object.assign(runner.profiles, profiles);
  finish(runner.run(batch, tally));
  port.postMessage({
    outcome: tally.outcome(),
    milliseconds: performance.now() - start,
    interleavings: runner.interleavings.size > known ? [...runner.interleavings].slice(known) : [],
  } satisfies WorkerReply);
});
target.load();
port.postMessage('ready' satisfies WorkerReply);
