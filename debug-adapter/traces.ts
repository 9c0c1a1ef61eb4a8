// Recordings that come from a trace, and go to one.
import { refusals } from '../core/debugger/refusals';
import type { KnownOutcome } from '../core/debugger/run';
import { count } from '../core/debugger/wording';
import type { Work } from '../core/debugger/work';
import { ACTIONS_PER_SLICE } from '../core/explore/sliced';
import { playTrace } from '../core/explore/trace/play';
import { traceOfRun } from '../core/explore/trace/record';
import { machineOptionsOf, TraceError, type Trace } from '../core/explore/trace/trace';
import { History } from '../core/history/history';
import type { Program } from '../core/machine/program';
import { checkTracePath, writeTrace } from '../host/trace-file';
import type { Adapter } from './adapter';
import { isHistoryFull } from './history-limit';
import type { ResponseOf } from './protocol';
import { Task } from './task';

export interface PlayedTrace {
  history: History;
  played: KnownOutcome;
}

/** Throws a `TraceError` if the trace does not fit its program. */
export function* recordingOf(adapter: Adapter, program: Program, trace: Trace): Work<PlayedTrace> {
  const history = new History(adapter.newMachine(program, { ...machineOptionsOf(trace), reversible: true }));
  const playing = playTrace(history.machine, trace);
  let step = playing.next();
  for (let checked = 0; !step.done; step = playing.next()) {
    if (history.recorded >= checked + ACTIONS_PER_SLICE) {
      checked = history.recorded;
      if (isHistoryFull(history)) break;
    }
    yield;
  }
  const warning = step.done
    ? step.value.warning
    : `Only the first ${count(history.recorded, 'action')} of the trace fit in memory.`;
  if (warning) adapter.output.write('console', `${warning}\n`);
  return { history, played: step.done ? step.value : {} };
}

export function save(
  { session: { run, options }, runner }: Adapter,
  path: string,
): Task<ResponseOf<'revgo/save'>> {
  if (runner.isBusy) throw refusals.running();
  function* write(): Work {
    checkTracePath(path);
    const { machine, finalEnding: ending, failure } = run;
    writeTrace(
      path,
      yield* run.history.touring(traceOfRun(machine, { test: options.test, ending, failure })),
    );
  }
  return new Task((reply) =>
    runner.start({
      title: 'Saving the trace',
      steps: write(),
      request: reply.request,
      progress: () => count(run.history.recorded, 'action'),
      done: () => reply.send({}),
      failed: (thrown) =>
        reply.fail(thrown instanceof TraceError ? refusals.cannotSave(thrown.message) : thrown),
    }),
  );
}
