import { Pace } from '../core/debugger/pace';
import { count } from '../core/debugger/wording';
import { recordingSlice, type Work } from '../core/debugger/work';
import { crashReport } from '../core/machine/crash-report';
import { exitStatus, type Ending } from '../core/machine/endings';
import type { Machine } from '../core/machine/machine';
import type { Program } from '../core/machine/program';
import { Scheduler } from '../core/machine/scheduler';
import { encodeText } from '../core/language/byte-strings';
import type { Adapter } from './adapter';
import type { LaunchOptions } from './protocol';

/** A launch with `noDebug`: it keeps no journal, so it runs in constant memory. */
export function runPlainly(
  adapter: Adapter,
  program: Program,
  { seed, maxActions = Infinity }: LaunchOptions,
): void {
  const machine = adapter.newMachine(program, { seed });
  adapter.runner.start({
    title: 'Running',
    steps: runToEnd(machine, maxActions),
    progress: () => count(machine.actionCount, 'action'),
    onTick: () => adapter.output.flush(true),
    done: (ending) => {
      adapter.output.write('stderr', encodeText(crashReport(machine, ending)));
      adapter.terminated(exitStatus(ending));
    },
    failed: () => adapter.terminated(),
  });
}

function* runToEnd(machine: Machine, maxActions: number): Work<Ending> {
  const scheduler = new Scheduler(machine);
  const pace = new Pace();
  const slice = recordingSlice(machine.program);
  for (let sliceEnd = slice; ;) {
    const before = machine.actionCount;
    if (!scheduler.step(Math.min(maxActions, before + pace.actions) - 1)) return scheduler.ending() as Ending;
    pace.note(machine.actionCount - before);
    if (machine.actionCount >= maxActions && !machine.ending) {
      return { kind: 'limit', message: `the run has performed ${count(maxActions, 'action')} (maxActions)` };
    }
    if (machine.actionCount < sliceEnd) continue;
    sliceEnd = machine.actionCount + slice;
    yield;
  }
}
