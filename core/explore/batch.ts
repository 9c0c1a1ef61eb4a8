import type { Program } from '../machine/program';
import { Findings, type Finding } from './finding';
import { profileFor, type Profiles } from './profile';
import type { Sliced } from './sliced';
import { Trial, type TrialSettings } from './trial';

/** A range of seeds, which is the unit of work that threads share out. */
export interface Batch {
  first: number;
  count: number;
  /** The seed from which a finding ends the search. */
  stopsFrom: number;
}

/** What some runs came to. It is filled in as they go, so it holds good if the work is dropped half way. */
export class Tally {
  runs = 0;
  /** How many runs were still going when they had used up their actions. */
  cutShort = 0;
  readonly findings = new Findings();
  /** The first run that passed one of the machine's limits, which ends the search. */
  limit: { seed: number; line: number; column: number; message: string } | undefined = undefined;
  /** The first run that called `os.Exit` with a status other than 0. */
  exit: { seed: number; status: number } | undefined = undefined;

  /** The runs must come after all those that it has. */
  add({ runs, cutShort, findings, limit, exit }: Outcome): void {
    this.runs += runs;
    this.cutShort += cutShort;
    for (const finding of findings) this.findings.add(finding);
    this.limit ??= limit;
    this.exit ??= exit;
  }

  outcome(): Outcome {
    return { ...this, findings: this.findings.all() };
  }
}

/** A tally as plain data. */
export interface Outcome extends Pick<Tally, 'runs' | 'cutShort' | 'limit' | 'exit'> {
  findings: Finding[];
}

/** Runs batches of one program's seeds. */
export class BatchRunner {
  constructor(
    private readonly program: Program,
    private readonly settings: TrialSettings,
    readonly profiles: Profiles,
    private readonly isMemoryExhausted?: () => boolean,
  ) {}

  *run({ first, count, stopsFrom }: Batch, tally: Tally): Sliced<void> {
    const { program, settings, profiles, isMemoryExhausted } = this;
    for (let seed = first; seed < first + count; seed++) {
      const profile = yield* profileFor(program, seed, profiles, { isMemoryExhausted });
      const trial = new Trial(program, seed, profile, settings, tally.findings, isMemoryExhausted);
      // It counts as cut short until it is over, in case the search is dropped meanwhile.
      tally.runs++;
      tally.cutShort++;
      while (!trial.advance()) yield;
      const { ending, site } = trial.machine;
      if (!trial.cutShort) tally.cutShort--;
      if (ending?.kind === 'exit' && ending.status !== 0) tally.exit ??= { seed, status: ending.status };
      if (ending?.kind === 'limit')
        tally.limit = { seed, line: site.line, column: site.column, message: ending.message };
      if (tally.limit || (tally.findings.size > 0 && seed >= stopsFrom)) return;
      yield;
    }
  }
}
