import type { Program } from '../machine/program';
import { EndlessRuns } from './endless/endless-runs';
import { distinct, Findings, stallOf, type Finding } from './finding';
import { MachineSupply } from './prelude';
import { profileFor, type Profiles } from './profile';
import { SearchStrategy } from './schedules/search-strategy';
import type { Sliced } from './sliced';
import { counts, Trial, type TrialSettings } from './trial';

/** About what it takes to spin for a virtual second, or to poll every millisecond for some minutes. */
const ACTIONS_FOR_A_TIMEOUT = 2_500_000;

/** A range of seeds, which is the unit of work that threads share out. */
export interface Batch {
  first: number;
  count: number;
  /** The seed from which a finding ends the search. */
  stopsFrom: number;
}

/** What some runs came to, as plain data. */
export interface Outcome {
  runs: number;
  /** How many runs were still going when they had used up their actions. */
  cutShort: number;
  /** The distinct failures that count, in the order to report them. */
  findings: Finding[];
  /** The deliberate failures that need too long a stall to count, least stall first. */
  timing: Finding[];
  /** Exits with a status that no run has differed from. */
  usualExits: Finding[];
  /** The first seed that ended with each status. */
  statuses: [status: number, seed: number][];
  /** The first run that passed one of the machine's limits, which ends the search. */
  limit:
    | { seed: number; file: string; line: number; column: number; message: string; unsupported: boolean }
    | undefined;
}

/** What some runs came to. It is filled in as they go, so it holds good if the work is dropped half way. */
export class Tally {
  runs = 0;
  cutShort = 0;
  /** The last run is not over, and counts as cut short for now. */
  isMidRun = false;
  readonly findings = new Findings();
  readonly statuses = new Map<number, number>();
  limit: Outcome['limit'] = undefined;

  constructor(private readonly settings: TrialSettings) {}

  get hasFinding(): boolean {
    return this.findings
      .all()
      .some((finding) => finding.usualStatus === undefined && counts(finding, this.settings));
  }

  /** The runs must come after all those that it has. */
  add({ runs, cutShort, findings, timing, usualExits, statuses, limit }: Outcome): void {
    this.runs += runs;
    this.cutShort += cutShort;
    for (const finding of [...findings, ...timing, ...usualExits]) this.findings.add(finding);
    for (const [status, seed] of statuses) this.noteStatus(status, seed);
    this.limit ??= limit;
  }

  noteStatus(status: number, seed: number): void {
    if (!this.statuses.has(status)) this.statuses.set(status, seed);
  }

  outcome(): Outcome {
    const { runs, cutShort, limit, settings } = this;
    const statuses = [...this.statuses];
    const isUsual = ({ usualStatus }: Finding): boolean =>
      usualStatus !== undefined && statuses.every(([status]) => status === usualStatus);
    const all = this.findings.all();
    const failures = distinct(all.filter((finding) => !isUsual(finding)));
    const findings = failures.filter((finding) => counts(finding, settings));
    const timing = failures.filter((finding) => !counts(finding, settings));
    timing.sort((first, second) => stallOf(first) - stallOf(second));
    return { runs, cutShort, findings, timing, usualExits: all.filter(isUsual), statuses, limit };
  }
}

/** Runs batches of one program's seeds. */
export class BatchRunner {
  /** Grows for as long as runs still put operations in orders that no earlier run had. */
  readonly interleavings = new Set<number>();
  private readonly endlessRuns = new EndlessRuns();

  private readonly machines: MachineSupply;

  constructor(
    program: Program,
    private readonly settings: TrialSettings,
    readonly profiles: Profiles,
    isMemoryExhausted?: () => boolean,
  ) {
    this.machines = new MachineSupply(program, isMemoryExhausted);
  }

  *run({ first, count, stopsFrom }: Batch, tally: Tally): Sliced<void> {
    const { machines, settings, profiles, interleavings, endlessRuns } = this;
    for (let seed = first; seed < first + count; seed++) {
      const profile = yield* profileFor(machines, seed, profiles);
      const strategy = new SearchStrategy(seed, profile);
      const plan = { seed, profile, strategy, interleavings, endlessRuns };
      let trial = new Trial(yield* machines.next(seed), plan, settings, tally.findings);
      // It counts as cut short until it is over, in case the search is dropped meanwhile.
      tally.runs++;
      tally.cutShort++;
      tally.isMidRun = true;
      yield* trial.run();
      if (trial.mayTimeOut && settings.maxActions === undefined) {
        const again = { seed, profile, strategy: new SearchStrategy(seed, profile) };
        const patient = { ...settings, maxActions: trial.machine.actionCount + ACTIONS_FOR_A_TIMEOUT };
        trial = new Trial(yield* machines.next(seed), again, patient, tally.findings);
        yield* trial.run();
      }
      tally.isMidRun = false;
      if (!trial.cutShort) tally.cutShort--;
      if (trial.status !== undefined) tally.noteStatus(trial.status, seed);
      if (trial.limit) {
        const { file, line, column } = trial.machine.site;
        const { message, unsupported = false } = trial.limit;
        tally.limit = { seed, file: file.name, line, column, message, unsupported };
      }
      if (tally.limit || (seed >= stopsFrom && tally.hasFinding)) return;
      yield;
    }
  }
}
