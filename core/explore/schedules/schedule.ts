// A run's schedule, kept as its departures from a plain one so that they can be taken away one by one. The plain
// schedule preempts nobody and stalls nobody. When a goroutine blocks, it goes on with whichever came first in the
// recorded run, so that the rest of the run keeps its course when a departure is gone.
import type { Goroutine } from '../../machine/goroutine';
import type { Scheduler } from '../../machine/scheduler';
import type { Strategy } from '../../machine/strategy';

export interface Schedule {
  /**
   * Ids change with the order of spawns, so goroutines are numbered here by their parent's number and how many
   * children that had had: `parent:count`.
   */
  numbers: Map<string, number>;
  /** By goroutine number: for each time that it was picked, how many picks there had been in all. */
  picks: number[][];
  /** The answers other than 0, by the moment and the question. */
  departures: Map<number, number>;
}

export enum ScheduleQuestion {
  /** Is the next sleeper woken, though others can run? */
  Wake,
  Preempt,
  Late,
  IgnoreYield,
  Case,
}

const QUESTIONS = 8;
const MOST_REPEATS = 128;
const MOST_PICKS = 2 ** 24;

export function questionOf(departure: number): ScheduleQuestion {
  return departure % QUESTIONS;
}

/** Gives a number to each question of a run, by the last pick before it, which the other goroutines do not shift. */
abstract class Moments {
  protected current: Goroutine | undefined = undefined;
  private readonly states = new Map<number, { number: number; picks: number; children: number }>();
  private readonly repeats = new Array<number>(QUESTIONS).fill(0);
  private moment = 0;

  constructor(protected readonly numbers: Schedule['numbers']) {
    this.states.set(1, { number: 0, picks: 0, children: 0 });
  }

  noteSpawn({ id, parent }: Goroutine): void {
    const state = this.stateOf(parent);
    const name = `${state.number}:${state.children++}`;
    if (!this.numbers.has(name)) this.numbers.set(name, this.numbers.size + 1);
    this.states.set(id, { number: this.numbers.get(name) as number, picks: 0, children: 0 });
  }

  protected stateOf(id: number): { number: number; picks: number; children: number } {
    return this.states.get(id) ?? { number: 0, picks: 0, children: 0 };
  }

  protected ask(question: ScheduleQuestion): number {
    const repeat = Math.min(this.repeats[question]++, MOST_REPEATS - 1);
    return (this.moment * MOST_REPEATS + repeat) * QUESTIONS + question;
  }

  protected notePick(goroutine: Goroutine): Goroutine {
    const state = this.stateOf(goroutine.id);
    this.moment = state.number * MOST_PICKS + ++state.picks;
    this.repeats.fill(0);
    return (this.current = goroutine);
  }

  /** The goroutine that was picked last, if it can be picked again. */
  protected running({ runnable }: Scheduler): Goroutine | undefined {
    const { current } = this;
    return current && runnable[current.runIndex] === current ? current : undefined;
  }
}

/** Passes on another strategy's choices, and keeps them. */
export class ScheduleRecorder extends Moments implements Strategy {
  readonly schedule: Schedule = { numbers: this.numbers, picks: [], departures: new Map() };
  private pickCount = 0;

  constructor(private readonly strategy: Strategy) {
    super(new Map());
  }

  override noteSpawn(child: Goroutine): void {
    super.noteSpawn(child);
    this.strategy.noteSpawn?.(child);
  }

  pick(scheduler: Scheduler): Goroutine | undefined {
    const picked = this.strategy.pick(scheduler);
    this.keep(ScheduleQuestion.Wake, picked === undefined);
    if (picked === undefined) return undefined;
    this.keep(ScheduleQuestion.Preempt, picked !== (this.running(scheduler) ?? picked));
    (this.schedule.picks[this.stateOf(picked.id).number] ??= []).push(this.pickCount++);
    return this.notePick(picked);
  }

  chooseCase(count: number): number {
    return this.keep(ScheduleQuestion.Case, this.strategy.chooseCase(count));
  }

  ignoresYield(scheduler: Scheduler): boolean {
    return this.keep(ScheduleQuestion.IgnoreYield, this.strategy.ignoresYield?.(scheduler) === true);
  }

  isLate(scheduler: Scheduler): boolean {
    return this.keep(ScheduleQuestion.Late, this.strategy.isLate?.(scheduler) === true);
  }

  private keep<Answer extends number | boolean>(question: ScheduleQuestion, answer: Answer): Answer {
    const departure = this.ask(question);
    if (answer) this.schedule.departures.set(departure, Number(answer));
    return answer;
  }
}

export class SchedulePlayer extends Moments implements Strategy {
  constructor(private readonly schedule: Schedule) {
    super(new Map(schedule.numbers));
  }

  pick(scheduler: Scheduler): Goroutine | undefined {
    if (this.answer(ScheduleQuestion.Wake) && scheduler.nextDeadline !== undefined) return undefined;
    const running = this.running(scheduler);
    if (!this.answer(ScheduleQuestion.Preempt) && running) return this.notePick(running);
    let first: Goroutine | undefined;
    let earliest = Infinity;
    for (const goroutine of scheduler.runnable) {
      const { number, picks } = this.stateOf(goroutine.id);
      const time = this.schedule.picks[number]?.[picks] ?? MOST_PICKS + picks;
      if (goroutine === running || time >= earliest) continue;
      first = goroutine;
      earliest = time;
    }
    return this.notePick(first ?? (running as Goroutine));
  }

  chooseCase(count: number): number {
    return Math.min(this.answer(ScheduleQuestion.Case), count - 1);
  }

  ignoresYield(): boolean {
    return this.answer(ScheduleQuestion.IgnoreYield) > 0;
  }

  isLate(): boolean {
    return this.answer(ScheduleQuestion.Late) > 0;
  }

  private answer(question: ScheduleQuestion): number {
    return this.schedule.departures.get(this.ask(question)) ?? 0;
  }
}
