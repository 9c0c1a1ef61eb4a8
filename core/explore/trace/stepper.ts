import { DEFAULT_CASE } from '../../machine/action';
import type { Goroutine } from '../../machine/goroutine';
import type { Intervention } from '../../machine/intervention';
import type { Machine } from '../../machine/machine';
import type { Site } from '../../machine/program';
import { blockedArguments, canHandOver, canPerform } from '../../machine/waits';
import { GoroutineNames, isOwnCommunication, Landmarks, LandmarkCount } from './progress';
import { RunningHash, sampleAt } from './running-hash';
import { lateDeclarations, steppedFileNamed } from './statements';
import { Rest } from './steps';
import { TraceError, type Trace } from './trace';

/** A goroutine that is being played. */
export class PlayedGoroutine extends LandmarkCount {
  lastAction = -1;

  constructor(
    name: number,
    readonly goroutine: Goroutine,
  ) {
    super(name);
  }
}

/** Performs a trace's actions on a machine, only ever as the plain semantics allows, and keeps the counts. */
export class TraceStepper {
  readonly landmarks: Landmarks;
  /** What the trace says the time is. */
  clock = 0;
  /** Whose action is under way. */
  acting: PlayedGoroutine;
  /** Set once the library has been seen to work otherwise than the trace says. */
  libraryDiffers = false;
  /** Set when a timer stops sleeping. */
  hasTimerFired = false;
  /** Where the run was first seen to differ from the recording, in words. */
  divergence: string | undefined = undefined;
  private readonly naming = new GoroutineNames();
  private readonly goroutines = new Map<number, PlayedGoroutine>();
  private readonly counted = new Set<number>();
  private hash: RunningHash | undefined = undefined;
  private samples = 0;
  private latestClock = 0;

  constructor(
    private readonly machine: Machine,
    private readonly trace: Trace,
  ) {
    const { files, statements } = trace;
    const indexes = new Map(
      statements.map(([file, ...position], index) => [`${position}:${files[file]}`, index]),
    );
    this.landmarks = new Landmarks(
      ({ file, line, column }) => indexes.get(`${line},${column}:${file.name}`) ?? -1,
    );
    this.findCountedStatements();
    // The hash is of every statement in the trace's list.
    if (this.counted.size === statements.length && trace.checks.length > 0)
      this.hash = new RunningHash(trace.checkInterval);
    this.acting = new PlayedGoroutine(this.naming.nameOf(machine.main), machine.main);
    this.goroutines.set(this.acting.name, this.acting);
    machine.spawned.length = 0;
  }

  /** Absent before its spawn, and after its end once `retire` has been told. */
  named(name: number): PlayedGoroutine | undefined {
    return this.goroutines.get(name);
  }

  /** In the order they were spawned. */
  get living(): PlayedGoroutine[] {
    return [...this.goroutines.values()].filter(({ goroutine }) => goroutine.frame !== undefined);
  }

  /** When time alone will let it go on, if that is what it waits for. */
  deadlineOf({ goroutine }: PlayedGoroutine): number | undefined {
    const { wait } = goroutine.next;
    if (wait?.kind !== 'primitive') return undefined;
    const values = blockedArguments(this.machine, goroutine, wait);
    return values && wait.blocker.deadline?.(values, goroutine, this.machine);
  }

  retire({ name, goroutine }: PlayedGoroutine): void {
    if (goroutine.frame === undefined) this.goroutines.delete(name);
  }

  /** Whether this compiler begins an action at the statement, as the one that made the trace did. */
  counts(statement: number): boolean {
    return this.counted.has(statement);
  }

  restOf({ goroutine }: PlayedGoroutine): Rest {
    return this.landmarks.restAt(goroutine.next);
  }

  /** Performs any one action that the goroutine can, but never a channel operation of the user's. */
  advance(played: PlayedGoroutine, mayOversleep: boolean): boolean {
    const { goroutine } = played;
    const { wait } = goroutine.next;
    if (goroutine.frame === undefined || isOwnCommunication(goroutine.next)) return false;
    if (wait?.kind === 'channel') {
      this.libraryDiffers = true;
      const choices = [...wait.cases.keys()];
      return (
        choices.some((choice) => this.perform(played, choice) || this.meetAnyone(played, choice)) ||
        this.perform(played, DEFAULT_CASE)
      );
    }
    if (this.perform(played, 0)) return true;
    // A sleep counts from the action before it, which another compiler may have left until now.
    const deadline = mayOversleep ? this.deadlineOf(played) : undefined;
    return deadline !== undefined && this.perform(played, 0, deadline);
  }

  perform(played: PlayedGoroutine, choice: number, clock = this.clock): boolean {
    const { machine } = this;
    machine.clock = clock;
    const possible = played.goroutine.frame !== undefined && canPerform(machine, played.goroutine, choice);
    if (possible) this.act(played, choice, false);
    machine.clock = this.latestClock;
    return possible;
  }

  handOver(
    sender: PlayedGoroutine,
    senderChoice: number,
    receiver: PlayedGoroutine,
    receiverChoice: number,
  ): boolean {
    const { machine } = this;
    if (!canHandOver(machine, sender.goroutine, senderChoice, receiver.goroutine, receiverChoice))
      return false;
    machine.clock = this.clock;
    this.act(sender, senderChoice, true);
    this.act(receiver, receiverChoice, false);
    machine.clock = this.latestClock;
    return true;
  }

  intervene(played: PlayedGoroutine | undefined, intervention: Intervention): void {
    const { machine } = this;
    if (played?.goroutine.frame === undefined) throw this.mismatch(played);
    this.acting = played;
    played.lastAction = machine.actionCount;
    machine.clock = this.clock;
    machine.intervene(played.goroutine, intervention);
    this.afterAction();
    machine.clock = this.latestClock;
  }

  mismatch(played: PlayedGoroutine | undefined): TraceError {
    const cause = played
      ? `goroutine ${played.goroutine.id} cannot go on as recorded from ${this.placeOf(played.goroutine.site)}`
      : 'it names a goroutine that the run does not have';
    return new TraceError(
      `the trace does not fit its program: ${cause}${this.divergence ? `; ${this.divergence}` : ''}`,
    );
  }

  private placeOf({ file, line }: Site): string {
    return this.trace.program.library === 'go' ? `${file.name}:${line}` : `line ${line}`;
  }

  private findCountedStatements(): void {
    const { program } = this.machine;
    const files = this.trace.files.map((name) => steppedFileNamed(program, name));
    for (const file of new Set(files)) {
      for (const { instructions } of file ? program.userRoutinesIn(file.source) : [])
        for (const instruction of instructions) this.counted.add(this.landmarks.statementAt(instruction));
    }
    this.counted.delete(-1);
    const late = files.map((file) => (file ? lateDeclarations(file) : []));
    this.trace.statements.forEach(([file, line, column], index) => {
      const offset = this.counted.has(index) ? undefined : files[file]?.source.offsetAt({ line, column });
      if (offset !== undefined && late[file].some(({ start, end }) => start <= offset && offset < end))
        this.counted.add(index);
    });
  }

  private checkHash(hash: RunningHash, { name, goroutine }: PlayedGoroutine, statement: number): void {
    const sample = hash.add(name, statement, this.machine.outputHashes.get(goroutine.id) ?? 0);
    if (sample === undefined || sample === (sampleAt(this.trace.checks, this.samples++) ?? sample)) return;
    const { checkInterval } = this.trace;
    const when = checkInterval === 1 ? 'just before' : `within the ${checkInterval} statements before`;
    const place = this.placeOf(goroutine.next.statement as Site);
    this.divergence = `it first differs ${when} goroutine ${goroutine.id} reaches ${place}`;
    this.hash = undefined;
  }

  private meetAnyone(played: PlayedGoroutine, choice: number): boolean {
    for (const other of this.goroutines.values()) {
      const { wait, library } = other.goroutine.next;
      if (wait?.kind !== 'channel' || !library) continue;
      for (const theirs of wait.cases.keys()) {
        if (this.handOver(played, choice, other, theirs) || this.handOver(other, theirs, played, choice))
          return true;
      }
    }
    return false;
  }

  private act(played: PlayedGoroutine, choice: number, handsOver: boolean): void {
    const { machine } = this;
    const start = played.goroutine.next;
    const statement = this.landmarks.statementAt(start);
    if (statement >= 0 && this.hash) this.checkHash(this.hash, played, statement);
    this.acting = played;
    if (played.goroutine.system && this.deadlineOf(played) !== undefined) this.hasTimerFired = true;
    played.lastAction = machine.actionCount;
    machine.perform(played.goroutine, choice, handsOver);
    played.note(statement, start, machine.kind);
    this.afterAction();
  }

  private afterAction(): void {
    const { machine } = this;
    // After a branch, independent actions may come out of the order of their times.
    this.latestClock = Math.max(this.latestClock, machine.clock);
    if (machine.spawned.length === 0) return;
    for (const child of machine.spawned.splice(0)) {
      const name = this.naming.nameOf(child);
      this.goroutines.set(name, new PlayedGoroutine(name, child));
    }
  }
}
