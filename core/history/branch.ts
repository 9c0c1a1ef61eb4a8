import { Machine, type MachineOptions } from '../machine/machine';
import { follow } from '../machine/waits';
import type { History } from './history';

/** A new recording being made from the witness of an old one's cut. */
export class Branch {
  readonly history: History;
  /** How many actions of the old recording the new one lacks. */
  readonly dropped: number;
  private readonly witness: Int32Array;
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
    const { source, witness } = this;
    const { machine } = this.history;
    const end = Math.min(witness.length, machine.actionCount + actions);
    while (machine.actionCount < end) {
      const action = witness[machine.actionCount];
      const decision = source.journal.decision(action);
      if (!follow(machine, decision)) {
        const cause = machine.ending?.kind === 'limit' ? `: ${machine.ending.message}` : '';
        throw new Error(`Cannot branch, as action ${source.idOf(action)} could not be repeated${cause}.`);
      }
      if (decision.intervention) continue;
      this.times.set(decision.goroutine, machine.clock);
      if (decision.receiver) this.times.set(decision.receiver.goroutine, machine.clock);
    }
    if (machine.actionCount < witness.length) return false;
    // A sleep that has begun counts from there.
    for (const goroutine of machine.alive.values())
      goroutine.clock = this.times.get(goroutine.id) ?? goroutine.clock;
    machine.options.output = this.output;
    return true;
  }
}
