import { ACTIONS_PER_SLICE, type Sliced } from '../core/explore/sliced';
import { crashReport } from '../core/machine/crash-report';
import { exitStatus, type Ending } from '../core/machine/endings';
import { Machine } from '../core/machine/machine';
import { Scheduler } from '../core/machine/scheduler';
import { encodeText } from '../core/language/byte-strings';
import { isMemoryExhausted } from '../host/memory';
import { readSource } from '../host/read-source';
import { compile } from './compile';
import { drive, interruption } from './drive';
import { terminal } from './terminal';

export interface RunOptions {
  seed?: number;
  test?: string;
  maxActions?: number;
  record?: string;
}

/** Leaves room to write the trace. */
const MEMORY_SHARE_FOR_RECORDING = 0.8;

const MOST_RUNNABLE_CHECKED = 100;

/** Returns the exit status. */
export async function run(
  path: string,
  { seed, test, maxActions = Infinity, record }: RunOptions,
): Promise<number> {
  const program = compile(readSource(path), test);
  if (!program) return 1;
  const save = record === undefined ? undefined : (await import('./record')).prepareToSave(record, test);
  const machine = new Machine(program, {
    seed,
    reversible: !!save,
    output: terminal.write,
    isMemoryExhausted,
  });
  // With nothing to save, a signal may as well kill the process.
  const outcome = await drive(runToEnd(machine, maxActions), save && interruption());
  if ('status' in outcome) {
    save?.(machine, undefined);
    return outcome.status;
  }
  terminal.write('stderr', encodeText(crashReport(machine, outcome.result)));
  save?.(machine, outcome.result);
  return exitStatus(outcome.result);
}

function* runToEnd(machine: Machine, maxActions: number): Sliced<Ending> {
  const scheduler = new Scheduler(machine);
  while (runSlice(scheduler, Math.min(maxActions, machine.actionCount + ACTIONS_PER_SLICE))) {
    if (machine.actionCount >= maxActions) {
      if (hasJustEnded(scheduler)) break;
      return {
        kind: 'limit',
        message: `the run has taken ${maxActions} actions, all that --max-actions allows`,
      };
    }
    if (machine.journal && isMemoryExhausted(MEMORY_SHARE_FOR_RECORDING)) {
      return {
        kind: 'limit',
        message: `the recording has filled the memory after ${machine.actionCount} actions`,
      };
    }
    yield;
  }
  return scheduler.ending() as Ending;
}

/** Returns false if the run has ended. */
function runSlice(scheduler: Scheduler, end: number): boolean {
  const { machine } = scheduler;
  while (machine.actionCount < end) if (!scheduler.step()) return false;
  return true;
}

/** Whether the last action allowed was the run's last anyway. Looking for partners is too slow in a crowd. */
function hasJustEnded(scheduler: Scheduler): boolean {
  const { machine, runnable } = scheduler;
  if (machine.ending) return true;
  return (
    runnable.length <= MOST_RUNNABLE_CHECKED &&
    [...machine.alive.values()].every((goroutine) => scheduler.moves(goroutine).length === 0)
  );
}
