// Runs Go on the state at the cut and then undoes it, so that the console can call `err.Error()` and the run is none
// the wiser. It uses a copy of the machine that shares the program's memory, but has a journal and counters of its own.
import { DEFAULT_CASE } from '../machine/action';
import { FINISHED, NOWHERE } from '../machine/calls';
import { Termination } from '../machine/endings';
import { Frame, Goroutine } from '../machine/goroutine';
import { Journal } from '../machine/journal';
import { Machine } from '../machine/machine';
import { markSlots, type SlotMark } from '../machine/maps';
import type { Observer } from '../machine/observer';
import type { Instruction, Routine } from '../machine/program';
import type { Block, Value } from '../machine/values';
import { canPerform, pendingWait } from '../machine/waits';
import { refusals } from './refusals';

/** The adapter answers nothing meanwhile. */
const MOST_MILLISECONDS = 2000;
const MOST_JOURNAL_BYTES = 100 << 20;
const ACTIONS_BETWEEN_CHECKS = 64;
/** Far from the ids of the run's own channels, and of those that the library makes aside. */
const FIRST_CHANNEL_ID = -(2 ** 30);

class RehearsalMachine extends Machine {
  declare real: Machine;

  override spawn(): void {
    throw new Termination({ kind: 'limit', message: 'it would start a goroutine or a timer' });
  }

  /** A package that is set up on first use stays set up. */
  override runAside(routine: Routine): void {
    this.real.runAside(routine);
  }
}

export class Rehearsal {
  readonly machine: Machine;
  /** What it has printed, in bytes. */
  output = '';
  private readonly journal: Journal;
  private readonly slotMarks = new Map<Block, SlotMark | undefined>();

  constructor(real: Machine, clock: number) {
    this.journal = new Journal(real.actionCount);
    const write = (block: Block): void => {
      if (block.born < real.actionCount && !this.slotMarks.has(block))
        this.slotMarks.set(block, markSlots(block));
    };
    const own: Partial<RehearsalMachine> = {
      real,
      clock,
      journal: this.journal,
      observer: new Proxy({} as Observer, { get: (_, name) => (name === 'write' ? write : () => undefined) }),
      options: { ...real.options, output: (_, bytes) => (this.output += bytes) },
      onArrival: undefined,
      drawSource: undefined,
      ending: undefined,
      lastChannelId: FIRST_CHANNEL_ID,
      outputHashes: new Map(),
      testFailures: [],
      signalled: [],
    };
    this.machine = Object.assign(Object.create(RehearsalMachine.prototype) as Machine, real, own);
  }

  /** Runs a routine to its end, in a goroutine that the program does not have, and undoes it. Refuses if it cannot end. */
  run(routine: Routine, registers: Value[]): void {
    const { machine, journal } = this;
    const goroutine = this.start(routine, registers);
    const deadline = Date.now() + MOST_MILLISECONDS;
    try {
      while (goroutine.frame) {
        machine.perform(goroutine, choiceFor(machine, goroutine));
        const { ending } = machine;
        if (ending)
          throw refusals.cannotEvaluate(ending.kind === 'exit' ? 'it would end the program' : ending.message);
        const isChecked = journal.length % ACTIONS_BETWEEN_CHECKS === 0;
        if (isChecked && (Date.now() > deadline || journal.bytes > MOST_JOURNAL_BYTES))
          throw refusals.cannotEvaluate('it takes too long, and was given up');
      }
    } finally {
      this.undo();
    }
  }

  /** Makes a change that needs no goroutine of its own, and undoes it. What the change throws is passed on. */
  attempt(change: (machine: Machine) => void): void {
    const { machine, journal } = this;
    const goroutine = (machine.goroutine = this.start(machine.program.entry, []));
    machine.switchTo(goroutine.frame as Frame);
    try {
      change(machine);
    } finally {
      const { next, frame } = goroutine;
      journal.endAction(
        goroutine,
        journal.length,
        frame,
        journal.shapes.idOf(next, next, machine.kind, NOWHERE, false),
      );
      this.undo();
    }
  }

  /** Looks at the state that it led to, where its result makes sense. The cut must not have moved. */
  during<Result>(look: () => Result): Result {
    for (const mark of this.slotMarks.values()) mark?.restoreLater();
    for (let action = this.journal.first; action < this.journal.length; action++) this.journal.redo(action);
    try {
      return look();
    } finally {
      this.undo();
    }
  }

  private start(routine: Routine, registers: Value[]): Goroutine {
    const frame = new Frame(routine, registers, undefined, FINISHED, NOWHERE, this.machine.actionCount);
    const goroutine = new Goroutine(0, frame, routine.entry as Instruction, routine, NOWHERE, 0, true);
    this.journal.noteGoroutine(goroutine);
    return goroutine;
  }

  private undo(): void {
    for (let action = this.journal.length - 1; action >= this.journal.first; action--)
      this.journal.undo(action);
    for (const mark of this.slotMarks.values()) mark?.removeLater();
  }
}

/** A channel's queue is not in the journal, so the only receive allowed is one that finds its channel closed. */
function choiceFor(machine: Machine, goroutine: Goroutine): number {
  const wait = pendingWait(machine, goroutine);
  if (!wait) return 0;
  const choices = goroutine.next.wait?.kind === 'channel' ? [...wait.cases.keys(), DEFAULT_CASE] : [0];
  const choice = choices.find((one) => canPerform(machine, goroutine, one));
  if (choice === undefined) {
    const holder = wait.holder ? `, held by goroutine ${wait.holder}` : '';
    const { wait: awaited } = goroutine.next;
    const reason = awaited?.kind === 'primitive' ? awaited.blocker.reason : 'a channel operation';
    throw refusals.cannotEvaluate(`it would block in ${reason}${holder}`);
  }
  const { channel, sends } = wait.cases[choice] ?? {};
  if (channel && (sends || channel.length > 0))
    throw refusals.cannotEvaluate(
      `it would ${sends ? 'send' : 'receive'} a message, which would change the run`,
    );
  return choice;
}
