import { Machine, type MachineOptions } from '../machine/machine';
import { Scheduler } from '../machine/scheduler';
import { lastActions } from './failures';
import { isStuck, type Failure, type Finding, type Subject } from './finding';
import { machineOptionsOfSeed, runPrelude } from './prelude';
import { SchedulePlayer } from './schedules/schedule';
import { SearchStrategy } from './schedules/search-strategy';
import { stepsPerSlice, type Sliced } from './sliced';
import { traceOfRun, type RunEnd } from './trace/record';
import { TraceError, type Trace } from './trace/trace';

/** The trace of a finding's run, up to the failure. */
export function* traceOfFinding(
  { program, test }: Subject,
  finding: Finding,
  isMemoryExhausted?: () => boolean,
): Sliced<Trace> {
  const machine = new Machine(program, machineOptionsFor(finding));
  const work = reproduce(machine, finding);
  let step = work.next();
  for (; !step.done; step = work.next()) {
    if (isMemoryExhausted?.())
      throw new TraceError(`the run with seed ${finding.seed} is too long to record in this much memory`);
    yield;
  }
  const end = step.value;
  return yield* traceOfRun(machine, { ...end, test });
}

export function machineOptionsFor({ seed }: Finding): MachineOptions {
  return { ...machineOptionsOfSeed(seed), reversible: true };
}

/** Repeats a finding's run as far as the failure, on a fresh machine made with `machineOptionsFor`. */
export function* reproduce(machine: Machine, finding: Finding): Sliced<RunEnd & { failure: Failure }> {
  const { kind, message, file, line, goroutines, slow, seed, profile, schedule, length } = finding;
  yield* runPrelude(machine, profile.prelude);
  const scheduler = new Scheduler(
    machine,
    schedule ? new SchedulePlayer(schedule) : new SearchStrategy(seed, profile),
  );
  for (let steps = 1; machine.actionCount < length && scheduler.step(); steps++) {
    if (steps % stepsPerSlice(machine.program) === 0) yield;
  }
  const alive = goroutines.flatMap((id) => machine.alive.get(id) ?? []);
  const actions = isStuck(kind) ? lastActions(machine, alive) : finding.actions;
  const isHalted =
    kind === 'deadlock' && [...machine.alive.values()].every((each) => scheduler.moves(each).length === 0);
  return {
    ending: isHalted ? scheduler.ending() : machine.ending,
    failure: { kind, message, file, line, actions, goroutines, slow },
  };
}
