import { DEFAULT_CASE } from '../../machine/action';
import type { Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { blockedArguments, canHandOver, canPerform } from '../../machine/waits';
import { Cast, isOwnCommunication, Landmarks, Progress } from './cast';
import { Rest } from './steps';
import { TraceError, type Trace } from './trace';

/** A goroutine that is being played. */
export class Actor extends Progress {
  lastAction = -1;

  constructor(
    name: number,
    readonly goroutine: Goroutine,
  ) {
    super(name);
  }
}

/** Performs a trace's actions on a machine, only ever as the plain semantics allows, and keeps the counts. */
export class Stage {
  readonly landmarks: Landmarks;
  /** What the trace says the time is. */
  clock = 0;
  /** Whose action is under way. */
  acting: Actor;
  /** Set once the library has been seen to work otherwise than the trace says. */
  libraryDiffers = false;
  /** Set when a timer stops sleeping. */
  hasTimerFired = false;
  private readonly cast = new Cast();
  private readonly actors = new Map<number, Actor>();
  private readonly compiled = new Set<number>();
  private latestClock = 0;

  constructor(
    private readonly machine: Machine,
    { statements }: Trace,
  ) {
    const indexes = new Map(statements.map((position, index) => [position.join(), index]));
    this.landmarks = new Landmarks(({ line, column }) => indexes.get(`${line},${column}`) ?? -1);
    for (const { instructions } of machine.program.userRoutines()) {
      for (const instruction of instructions) this.compiled.add(this.landmarks.statementAt(instruction));
    }
    this.acting = new Actor(this.cast.nameOf(machine.main), machine.main);
    this.actors.set(this.acting.name, this.acting);
    machine.spawned.length = 0;
  }

  /** Absent before its spawn, and after its end once `retire` has been told. */
  actor(name: number): Actor | undefined {
    return this.actors.get(name);
  }

  /** In the order they were spawned. */
  get living(): Actor[] {
    return [...this.actors.values()].filter(({ goroutine }) => goroutine.frame !== undefined);
  }

  /** When time alone will let it go on, if that is what it waits for. */
  deadlineOf({ goroutine }: Actor): number | undefined {
    const { wait } = goroutine.next;
    if (wait?.kind !== 'primitive') return undefined;
    const values = blockedArguments(this.machine, goroutine, wait);
    return values && wait.blocker.deadline?.(values, goroutine);
  }

  retire({ name, goroutine }: Actor): void {
    if (goroutine.frame === undefined) this.actors.delete(name);
  }

  /** Whether this compiler begins an action at the statement, as the one that made the trace did. */
  counts(statement: number): boolean {
    return this.compiled.has(statement);
  }

  restOf({ goroutine }: Actor): Rest {
    return this.landmarks.restAt(goroutine.next);
  }

  /** Performs any one action that the goroutine can, but never a channel operation of the user's. */
  advance(actor: Actor, mayOversleep: boolean): boolean {
    const { goroutine } = actor;
    const { wait } = goroutine.next;
    if (goroutine.frame === undefined || isOwnCommunication(goroutine.next)) return false;
    if (wait?.kind === 'channel') {
      this.libraryDiffers = true;
      const choices = [...wait.cases.keys()];
      return (
        choices.some((choice) => this.perform(actor, choice) || this.meetAnyone(actor, choice)) ||
        this.perform(actor, DEFAULT_CASE)
      );
    }
    if (this.perform(actor, 0)) return true;
    // A sleep counts from the action before it, which another compiler may have left until now.
    const deadline = mayOversleep ? this.deadlineOf(actor) : undefined;
    return deadline !== undefined && this.perform(actor, 0, deadline);
  }

  perform(actor: Actor, choice: number, clock = this.clock): boolean {
    const { machine } = this;
    machine.clock = clock;
    const possible = actor.goroutine.frame !== undefined && canPerform(machine, actor.goroutine, choice);
    if (possible) this.act(actor, choice, false);
    machine.clock = this.latestClock;
    return possible;
  }

  handOver(sender: Actor, senderChoice: number, receiver: Actor, receiverChoice: number): boolean {
    const { machine } = this;
    if (!canHandOver(machine, sender.goroutine, senderChoice, receiver.goroutine, receiverChoice))
      return false;
    machine.clock = this.clock;
    this.act(sender, senderChoice, true);
    this.act(receiver, receiverChoice, false);
    machine.clock = this.latestClock;
    return true;
  }

  mismatch(actor: Actor | undefined): TraceError {
    const cause = actor
      ? `goroutine ${actor.goroutine.id} cannot go on as recorded from line ${actor.goroutine.site.line}`
      : 'it names a goroutine that the run does not have';
    return new TraceError(`the trace does not fit its program: ${cause}`);
  }

  private meetAnyone(actor: Actor, choice: number): boolean {
    for (const other of this.actors.values()) {
      const { wait, library } = other.goroutine.next;
      if (wait?.kind !== 'channel' || !library) continue;
      for (const theirs of wait.cases.keys()) {
        if (this.handOver(actor, choice, other, theirs) || this.handOver(other, theirs, actor, choice))
          return true;
      }
    }
    return false;
  }

  private act(actor: Actor, choice: number, handsOver: boolean): void {
    const { machine } = this;
    const start = actor.goroutine.next;
    this.acting = actor;
    if (actor.goroutine.system && this.deadlineOf(actor) !== undefined) this.hasTimerFired = true;
    actor.lastAction = machine.actionCount;
    machine.perform(actor.goroutine, choice, handsOver);
    actor.note(this.landmarks.statementAt(start), start, machine.kind);
    // After a branch, independent actions may come out of the order of their times.
    this.latestClock = Math.max(this.latestClock, machine.clock);
    if (machine.spawned.length === 0) return;
    for (const child of machine.spawned.splice(0)) {
      const name = this.cast.nameOf(child);
      this.actors.set(name, new Actor(name, child));
    }
  }
}
