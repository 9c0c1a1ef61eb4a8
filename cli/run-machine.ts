import { ACTIONS_PER_SLICE, type Sliced } from '../core/explore/sliced';
import { TraceSizeGauge } from '../core/explore/trace/size-gauge';
import type { Ending } from '../core/machine/endings';
import type { Machine } from '../core/machine/machine';
import { Scheduler } from '../core/machine/scheduler';
import { isMemoryExhausted } from '../host/memory';

/** Leaves room to write the trace. */
const MEMORY_SHARE_FOR_RECORDING = 0.8;

const MOST_RUNNABLE_CHECKED = 100;

/**
 * Runs a fresh machine on the default schedule, until the program ends or a limit is reached. `revive` may take an
 * ending back.
 */
export function* runToEnd(machine: Machine, maxActions = Infinity, revive?: () => boolean): Sliced<Ending> {
  const scheduler = new Scheduler(machine);
  const traceSize = machine.journal && new TraceSizeGauge(machine.journal);
  while (runSlice(scheduler, Math.min(maxActions, machine.actionCount + ACTIONS_PER_SLICE)) || revive?.()) {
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
    if (traceSize?.isFull()) {
      return {
        kind: 'limit',
        message: `the recording has filled a trace after ${machine.actionCount} actions`,
      };
    }
    yield;
  }
  return scheduler.ending() as Ending;
}

/** Returns false if the run has ended. */
function runSlice(scheduler: Scheduler, end: number): boolean {
  const { machine } = scheduler;
  while (machine.actionCount < end) if (!scheduler.step(end - 1)) return false;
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
