// Takes preemptions and stalls out of a failing schedule for as long as it still fails in the same way. This is
// delta debugging: Zeller and Hildebrandt, "Simplifying and isolating failure-inducing input", 2002.
import type { Program } from '../../machine/program';
import type { Strategy } from '../../machine/strategy';
import { failureKinds, Findings, isEndless, keyOf, stallOf, type Finding } from '../finding';
import { MachineSupply } from '../prelude';
import type { Sliced } from '../sliced';
import { Trial } from '../trial';
import { ScheduleQuestion, questionOf, SchedulePlayer, ScheduleRecorder, type Schedule } from './schedule';
import { SearchStrategy } from './search-strategy';

/** Counted in runs and actions rather than in time, so that a finding always shrinks to the same schedule. */
const MOST_ATTEMPTS = 300;
const MOST_ACTIONS = 600_000;

/** Holds the best so far, so the work can be dropped at any time. */
export class Shrinker {
  private attemptsLeft: number;
  private readonly firstLength: number;
  private readonly machines: MachineSupply;

  constructor(
    program: Program,
    public best: Finding,
  ) {
    this.machines = new MachineSupply(program, undefined, best.profile.prelude);
    this.firstLength = best.length;
    this.attemptsLeft = Math.min(
      MOST_ATTEMPTS,
      Math.floor(MOST_ACTIONS / (best.length - best.profile.prelude + 1)),
    );
  }

  *run(): Sliced<void> {
    const { seed, profile } = this.best;
    if (isEndless(this.best) || this.attemptsLeft < 3) return;
    const recorded = yield* this.attempt(new SearchStrategy(seed, profile));
    if (!recorded) return;
    this.best = recorded;
    for (let before = Infinity; this.cost(this.best) < before;) {
      before = this.cost(this.best);
      yield* this.remove([ScheduleQuestion.Wake]);
      yield* this.remove([ScheduleQuestion.Preempt, ScheduleQuestion.Late, ScheduleQuestion.IgnoreYield]);
    }
  }

  /** Tries to do without all the departures of these kinds, then each half, each quarter, and so on. */
  private *remove(questions: ScheduleQuestion[]): Sliced<void> {
    const departures = (): number[] =>
      [...(this.best.schedule as Schedule).departures.keys()].filter((key) =>
        questions.includes(questionOf(key)),
      );
    for (let size = departures().length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
      for (let start = 0; start < departures().length && this.attemptsLeft > 0;) {
        if (!(yield* this.tryWithout(departures().slice(start, start + size)))) start += size;
      }
    }
  }

  private *tryWithout(removed: number[]): Sliced<boolean> {
    const { best } = this;
    const schedule = best.schedule as Schedule;
    const departures = new Map(schedule.departures);
    for (const departure of removed) departures.delete(departure);
    const found = yield* this.attempt(new SchedulePlayer({ ...schedule, departures }));
    if (!found || stallOf(found) > stallOf(best) || this.cost(found) >= this.cost(best)) return false;
    this.best = found;
    return true;
  }

  private *attempt(strategy: Strategy): Sliced<Finding | undefined> {
    const { machines, best, firstLength } = this;
    const { seed, profile, kind } = best;
    const recorder = new ScheduleRecorder(strategy);
    const findings = new Findings();
    const ignore = failureKinds.filter((other) => other !== kind);
    // The first attempt repeats the run, and must cut it short where that was.
    const maxActions = best.schedule ? Math.ceil(1.5 * firstLength) + 100 : firstLength;
    const plan = { seed, profile, strategy: recorder, stopsAt: keyOf(best) };
    this.attemptsLeft--;
    yield* new Trial(
      yield* machines.next(seed),
      plan,
      { ignore, maxActions, maxStall: Infinity },
      findings,
    ).run();
    yield;
    const found = findings.all().find((finding) => keyOf(finding) === keyOf(best));
    return found && { ...found, causes: best.causes, schedule: recorder.schedule };
  }

  private cost({ schedule }: Finding): number {
    return [...(schedule as Schedule).departures.keys()].filter(
      (key) => questionOf(key) !== ScheduleQuestion.Case,
    ).length;
  }
}
