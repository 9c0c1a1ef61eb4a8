import { Machine, type MachineOptions } from '../machine/machine';
import { follow } from '../machine/waits';
import type { History } from './history';
import type { Span } from './witness';

const MOST_ACTIONS_AT_ONCE = 1024;

/** A new recording being made from the witness of an old one's cut. */
export class Branch {
  readonly history: History;
  /** How many actions of the old recording the new one lacks. */
  readonly dropped: number;
  private readonly witness: Iterator<Span, void>;
  /** What is left of the latest span. */
  private next = 0;
  private last = -1;
  /** By goroutine, the time of its latest action, which may come after actions that were recorded later. */
  private readonly times = new Map<number, number>();
  /** Held back until the witness has run, as what that prints has been seen. */
  private readonly output: MachineOptions['output'];

  constructor(
    private readonly source: History,
    options: MachineOptions,
    makeHistory: (machine: Machine) => History,
  ) {
    const { machine } = source;
    this.witness = source.witness();
    this.dropped = source.recorded - source.done;
    this.output = options.output ?? machine.options.output;
    const seed = options.seed ?? machine.seed;
    this.history = makeHistory(
      new Machine(machine.program, { ...machine.options, ...options, seed, output: undefined }),
    );
  }

  /** Performs about this many actions. Returns true once the new history has them all. */
  advance(actions: number): boolean {
    const { machine } = this.history;
    for (let count = 0; count < actions && machine.actionCount < this.source.done; count++) {
      if (this.next > this.last) this.takeSpan();
      this.followNext();
    }
    if (machine.actionCount < this.source.done) return false;
    // A sleep that has begun counts from there.
    for (const goroutine of machine.alive.values())
      goroutine.clock = this.times.get(goroutine.id) ?? goroutine.clock;
    machine.options.output = this.output;
    return true;
  }

  private takeSpan(): void {
    ({ first: this.next, last: this.last } = this.witness.next().value as Span);
  }

  private followNext(): void {
    const { source, next: action } = this;
    const { machine, journal } = this.history;
    const decision = source.journal.decision(action);
    const before = machine.actionCount;
    const goroutine = machine.alive.get(decision.goroutine);
    // The last action of a span may be any kind, and so goes alone.
    if (goroutine && action + 1 < this.last) {
      const most = Math.min(journal.roomFor(goroutine), MOST_ACTIONS_AT_ONCE);
      const last = source.journal.lastAtSameTime(action, Math.min(this.last - 1, action + most - 1));
      machine.spareActions = Math.max(0, last - action);
      decision.draws = source.journal.drawsOf(action, action + machine.spareActions);
    }
    const isFollowed = follow(machine, decision);
    machine.spareActions = machine.spawned.length = machine.polls = 0;
    if (!isFollowed) {
      const cause = machine.ending?.kind === 'limit' ? `: ${machine.ending.message}` : '';
      throw new Error(`Cannot branch, as action ${source.idOf(action)} could not be repeated${cause}.`);
    }
    this.next += machine.actionCount - before;
    if (decision.receiver) {
      this.witness.next();
      this.times.set(decision.receiver.goroutine, machine.clock);
    }
    if (!decision.intervention) this.times.set(decision.goroutine, machine.clock);
  }
}
