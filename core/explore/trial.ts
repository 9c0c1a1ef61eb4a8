import { Machine } from '../machine/machine';
import type { Program } from '../machine/program';
import { Scheduler } from '../machine/scheduler';
import { failedTest, panicFailure, raceFailure, stuckFailures, type Candidate } from './failures';
import type { Findings, Ignorable } from './finding';
import { actionBudget, isOver, type Profile } from './profile';
import { RaceDetector } from './races/race-detector';
import { SearchStrategy } from './search-strategy';
import { ACTIONS_PER_SLICE } from './sliced';

export interface TrialSettings {
  ignore: readonly Ignorable[];
  /** For each run. By default it follows from the program and the seed. */
  maxActions?: number;
}

/** One seed's run, watched for failures. */
export class Trial {
  readonly machine: Machine;
  /** It was still going when it had used up its actions. */
  cutShort = false;
  private readonly strategy: SearchStrategy;
  private readonly scheduler: Scheduler;
  private readonly detector: RaceDetector;
  private readonly budget: number;
  private testFailuresSeen = 0;
  private clockAtMainReturn = Infinity;

  constructor(
    program: Program,
    private readonly seed: number,
    private readonly profile: Profile,
    private readonly settings: TrialSettings,
    private readonly findings: Findings,
    isMemoryExhausted?: () => boolean,
  ) {
    this.machine = new Machine(program, { seed, outliveMain: true, isMemoryExhausted });
    this.detector = new RaceDetector(this.machine);
    if (!settings.ignore.includes('race')) this.machine.observer = this.detector;
    this.strategy = new SearchStrategy(seed, profile);
    this.scheduler = new Scheduler(this.machine, this.strategy);
    this.budget = settings.maxActions ?? actionBudget(seed, profile);
  }

  /** Runs a slice, and returns whether the run is over. */
  advance(): boolean {
    const { machine, scheduler } = this;
    const { races } = this.detector;
    for (let steps = 0; steps < ACTIONS_PER_SLICE; steps++) {
      if (isOver(machine) || !scheduler.step()) return this.conclude();
      if (races.length > 0) for (const race of races.splice(0)) this.offer(raceFailure(machine, race));
      while (this.testFailuresSeen < machine.testFailures.length) {
        this.offer(failedTest(machine.testFailures[this.testFailuresSeen++]));
      }
      if (machine.mainStatus !== undefined && this.clockAtMainReturn === Infinity)
        this.clockAtMainReturn = machine.clock;
      if (machine.actionCount >= this.budget) {
        this.cutShort = machine.ending === undefined && !isOver(machine);
        return this.conclude();
      }
    }
    return false;
  }

  private conclude(): true {
    const { machine } = this;
    if (machine.ending?.kind === 'panic') this.offer(panicFailure(machine, machine.ending.message));
    else if (machine.ending === undefined && !isOver(machine))
      stuckFailures(machine).forEach(this.offer, this);
    return true;
  }

  private offer({ kind, marks, describe }: Candidate): void {
    const { machine, seed, profile } = this;
    const { ignore } = this.settings;
    // What happens some time after `main` has returned needs `main` to have been that slow to return.
    const slow = this.strategy.slow || (kind !== 'leak' && machine.clock > this.clockAtMainReturn);
    if (ignore.includes(kind) || (slow && ignore.includes('slow')) || !this.findings.wants(kind, marks, slow))
      return;
    this.findings.add({ ...describe(), kind, slow, marks, seed, profile, length: machine.actionCount });
  }
}
