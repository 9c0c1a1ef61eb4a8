import { ActionKind } from '../machine/action';
import type { Goroutine } from '../machine/goroutine';
import type { Machine } from '../machine/machine';
import { mix } from '../machine/random';
import { Scheduler } from '../machine/scheduler';
import type { Strategy } from '../machine/strategy';
import { Bystander } from './bystander';
import type { EndlessRuns } from './endless/endless-runs';
import { isExcused } from './excuses';
import { exitFailure, failedTest, panicFailure, raceFailure, type Suspect } from './failures';
import { isStuck, keyOf, stallOf, type Finding, type Findings, type Ignorable } from './finding';
import { Lifetimes } from './leaks/lifetimes';
import { stuckFailures } from './leaks/stuck-failures';
import { actionBudget, isOver, type Profile } from './profile';
import { RaceDetector } from './races/race-detector';
import { stepsPerSlice, type Sliced } from './sliced';
import {
  DEFAULT_MAX_STALL,
  LONGEST_LISTED_STALL,
  rounded,
  SHORTEST_STALL,
  StallMeter,
  type Stall,
} from './stalls';

export interface TrialSettings {
  ignore: readonly Ignorable[];
  /** For each run. By default it follows from the program and the seed. */
  maxActions?: number;
  /** In nanoseconds. A deliberate failure counts only if its stall is shorter. */
  maxStall?: number;
}

export interface TrialPlan {
  seed: number;
  profile: Profile;
  strategy: Strategy;
  /** Looks into the run if it is cut short. */
  endlessRuns?: EndlessRuns;
  /** Collects which operations of different goroutines came one after the other. */
  interleavings?: Set<number>;
  /** The key of a finding that ends the run. */
  stopsAt?: string;
}

/** Whether it is a finding, rather than a matter of timing. */
export function counts(
  finding: Pick<Finding, 'deliberate' | 'stall'>,
  { maxStall = DEFAULT_MAX_STALL }: TrialSettings,
): boolean {
  return !finding.deliberate || !finding.stall || stallOf(finding) < maxStall;
}

/** One run, watched for failures, on a machine that stands at the end of its prelude. */
export class Trial {
  /** It was still going when it had used up its actions. */
  cutShort = false;
  /** It was cut short on what may be its way to a failure, as when it polls for something until a deadline. */
  mayTimeOut = false;
  /** What the program ended with, if it did and no stall was to blame. */
  status: number | undefined = undefined;
  /** How a limit ended the run. What is done to a run that was cut short does not count. */
  limit: Extract<Machine['ending'], { kind: 'limit' }> | undefined = undefined;
  private readonly scheduler: Scheduler;
  private readonly detector: RaceDetector | undefined;
  private readonly lifetimes: Lifetimes;
  private readonly meter = new StallMeter();
  private testFailuresSeen = 0;
  private mainReturn: (Pick<Stall, 'file' | 'line' | 'position'> & { clock: number }) | undefined = undefined;
  /** The key of the first failed test, from which later failures may follow. */
  private firstFailure: string | undefined = undefined;
  /** Found after a long stall, and so perhaps only on the way to a timeout's failure. */
  private doubtful: Finding[] = [];
  private isStopped = false;
  private lastOperation = 0;
  private lastOperator: Goroutine | undefined = undefined;

  constructor(
    readonly machine: Machine,
    private readonly plan: TrialPlan,
    private readonly settings: TrialSettings,
    private readonly findings: Findings,
  ) {
    this.lifetimes = new Lifetimes(machine);
    this.detector = settings.ignore.includes('race') ? undefined : new RaceDetector(machine);
    const observer = (machine.observer = this.detector ?? new Bystander());
    observer.onSpawn = (child) => this.lifetimes.noteSpawn(child);
    this.scheduler = new Scheduler(machine, plan.strategy);
    this.scheduler.onPick = (picked) => this.meter.notePick(this.scheduler, picked);
  }

  *run(): Sliced<void> {
    const { machine, plan } = this;
    const budget = this.settings.maxActions ?? actionBudget(plan.seed, plan.profile);
    while (!this.advance(budget)) yield;
    const { ending } = machine;
    if (ending?.kind === 'limit') this.limit = ending;
    if (!this.isStopped) this.conclude();
    if (this.cutShort && !this.isStopped && plan.endlessRuns) yield* this.examine(plan.endlessRuns);
    for (const finding of this.doubtful) this.findings.add(finding);
  }

  /** Runs a slice, and returns whether the run is over. */
  private advance(budget: number): boolean {
    const { machine, scheduler } = this;
    const races = this.detector?.races ?? [];
    for (let steps = stepsPerSlice(machine.program); steps > 0; steps--) {
      if (this.isStopped || isOver(machine) || !scheduler.step()) return true;
      if (machine.kind !== ActionKind.Internal) this.noteOperation();
      if (races.length > 0) for (const race of races.splice(0)) this.offer(raceFailure(machine, race));
      while (this.testFailuresSeen < machine.testFailures.length)
        this.offer(failedTest(machine, machine.testFailures[this.testFailuresSeen++]));
      if (machine.mainStatus !== undefined && this.mainReturn === undefined) {
        const { site, clock, actionCount: position } = machine;
        this.mainReturn = { file: site.file.name, line: site.line, position, clock };
        // No test has failed, so this is the verdict of `TestMain`.
        if (machine.mainStatus !== 0 && machine.testFailures.length === 0)
          this.offer(exitFailure(machine, machine.mainStatus, true));
      }
      if (machine.actionCount >= budget) {
        this.cutShort = machine.ending === undefined && !isOver(machine);
        return true;
      }
    }
    return false;
  }

  private noteOperation(): void {
    const { goroutine, site } = this.machine;
    const operation = mix(site.start, goroutine.next.site.start);
    if (goroutine !== this.lastOperator)
      this.plan.interleavings?.add(mix(this.lastOperation, operation) >>> 2);
    this.lastOperation = operation;
    this.lastOperator = goroutine;
  }

  private conclude(): void {
    const { machine } = this;
    const { ending, mainStatus, testFailures } = machine;
    const mayServe = !this.lifetimes.runsTests && this.plan.profile.status === undefined;
    if (ending?.kind === 'panic') this.offer(panicFailure(machine, ending.message));
    else if (!ending && !isOver(machine))
      for (const candidate of stuckFailures(machine, this.lifetimes, mayServe)) this.offer(candidate);
    const status = mainStatus ?? (ending?.kind === 'exit' ? ending.status : undefined);
    if (ending?.kind === 'exit' && ending.status !== 0 && testFailures.length === 0) {
      const usual = this.lifetimes.runsTests ? 0 : (mainStatus ?? this.plan.profile.status ?? ending.status);
      this.offer(exitFailure(machine, ending.status, usual !== ending.status));
    }
    if (counts({ deliberate: true, stall: this.meter.stall }, this.settings)) this.status = status;
  }

  /** Running on spoils the machine, so all that a finding says of this run is read first. */
  private *examine(endlessRuns: EndlessRuns): Sliced<void> {
    const { machine, scheduler, lifetimes, plan } = this;
    const { stall } = this.meter;
    const length = machine.actionCount;
    const kind = machine.mainStatus === undefined ? 'hang' : 'leak';
    if (this.isIgnored(kind, stall)) return;
    scheduler.onPick = undefined;
    const run = { scheduler, lifetimes, seed: plan.seed, profile: plan.profile, stall: stallOf({ stall }) };
    const verdict = yield* endlessRuns.judge(run);
    if (verdict === 'may time out') this.mayTimeOut = true;
    else for (const candidate of verdict) this.keep(candidate, stall, length);
  }

  private offer(candidate: Suspect | undefined): void {
    if (!candidate || this.isStopped) return;
    const { kind, deliberate = false } = candidate;
    const stall = kind === 'leak' ? this.meter.stall : this.stallWithLateMain();
    const isTiming = !counts({ deliberate, stall }, this.settings);
    if (isTiming) this.doubtful = [];
    if (!isTiming || stallOf({ stall }) <= LONGEST_LISTED_STALL)
      this.keep(candidate, stall, this.machine.actionCount);
    if (kind === 'test') this.firstFailure ??= keyOf(candidate);
    // Whatever came after a timeout's failure would merely follow from it.
    this.isStopped = isTiming || keyOf(candidate) === this.plan.stopsAt;
  }

  private keep(candidate: Suspect, stall: Stall | undefined, length: number): void {
    const { kind, marks, sites, deliberate = false, usualStatus } = candidate;
    const { seed, profile } = this.plan;
    const key = keyOf(candidate);
    if (this.isIgnored(kind, stall) || !this.findings.wants(key, stallOf({ stall }))) return;
    if (sites.some((site) => isExcused(kind, site))) return;
    const { causes = [], ...description } = candidate.describe();
    const follows = this.firstFailure && (isStuck(kind) || kind === 'panic') ? [this.firstFailure] : [];
    const finding: Finding = {
      ...description,
      ...{ kind, file: sites[0].file.name, line: sites[0].line, slow: stall !== undefined, stall },
      ...{ marks, causes: [key, ...causes, ...follows], seed, profile, length, deliberate, usualStatus },
    };
    if (deliberate || counts({ deliberate: true, stall }, this.settings)) this.findings.add(finding);
    else this.doubtful.push(finding);
  }

  private isIgnored(kind: Ignorable, stall: Stall | undefined): boolean {
    const { ignore } = this.settings;
    return ignore.includes(kind) || (stall !== undefined && ignore.includes('slow'));
  }

  /** What happens some time after `main` has returned needs `main` to have been that slow to return. */
  private stallWithLateMain(): Stall | undefined {
    const { stall } = this.meter;
    if (!this.mainReturn || this.machine.clock < this.mainReturn.clock + SHORTEST_STALL) return stall;
    const { clock, ...place } = this.mainReturn;
    return { ...place, goroutine: 1, nanoseconds: rounded(stallOf({ stall }) + this.machine.clock - clock) };
  }
}
