// The entry of a worker thread: compiles the program afresh, and runs the batches that it is sent.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { loadProgram } from '../core/compiler/load';
import { BatchRunner, Tally } from '../core/explore/batch';
import { finish } from '../core/explore/sliced';
import { SourceFile } from '../core/language/source-file';
import type { Program } from '../core/machine/program';
import type { WorkerReply, WorkerRequest, WorkerSetup } from './explore-thread';
import { isMemoryExhausted } from './memory';

const port = parentPort as MessagePort;
const { source, test, settings } = workerData as WorkerSetup;
const { program } = loadProgram(new SourceFile(source.name, source.text), test);
const runner = new BatchRunner(program as Program, settings, {}, isMemoryExhausted);

port.on('message', ({ batch, profiles }: WorkerRequest) => {
  const start = performance.now();
  const tally = new Tally();
  Object.assign(runner.profiles, profiles);
  finish(runner.run(batch, tally));
  port.postMessage({
    outcome: tally.outcome(),
    milliseconds: performance.now() - start,
  } satisfies WorkerReply);
});
port.postMessage('ready' satisfies WorkerReply);
