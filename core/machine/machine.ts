// The machine performs actions; the scheduler, a trace or the user chooses which. Instructions and primitives change
// memory only through the methods here, so that the journal can undo each change and the observer hears of it.
import type { Type } from '../language/types';
import { ActionKind, Draw } from './action';
import { FINISHED, HALT, newFrame, registersFor } from './calls';
import { cannotRun, GoroutineExit, limitReached, Panic, Termination, type Ending } from './endings';
import { Goroutine, type Frame } from './goroutine';
import { carryOut, type Intervention } from './intervention';
import { Journal } from './journal';
import { limits, TURNS_PER_ACTION } from './limits';
import type { Observer, Stream } from './observer';
import { beginUnwinding } from './panics';
import { Held, type Instruction, type Program, type Routine, type Site } from './program';
import { mix } from './random';
import { runAside } from './side-runs';
import { Block, Closure, type Value } from './values';
import type { WaitQueue } from './wait-queue';

export const DEFAULT_SEED = 1;

const BYTES_BETWEEN_MEMORY_CHECKS = 8 << 20;

/** The number of the action that made what exists from the start. */
export const BEFORE_ANY_ACTION = -1;

/** An eighth of the host's stack, since what a direct run calls may have to be checked and compiled on top of it. */
const HOST_STACK_WORDS = 16_000;

export interface MachineOptions {
  /** For the program's random numbers and map order. */
  seed?: number;
  /** Keeps a journal, which a trace and a `History` need. Without one, memory does not grow with time. */
  reversible?: boolean;
  /** The other goroutines go on after `main` returns, which is how leaks are found. */
  outliveMain?: boolean;
  /** Now and then a read from a TCP connection returns fewer bytes than it could. */
  variesReads?: boolean;
  output?: (stream: Stream, bytes: string) => void;
  /** Asked now and then as the program allocates. */
  isMemoryExhausted?: () => boolean;
  /** Told of each package-level variable that has been set up on first use, with the way to do that again. */
  onSetUp?: (repeat: (machine: Machine) => void) => void;
}

export interface TestFailure {
  action: number;
  goroutine: number;
  site: Site;
  /** Its full name, as in `TestA/b`. */
  test: string;
  message: string;
}

export class Machine {
  journal: Journal | undefined = undefined;
  /** Set it before the first action. The first goroutine is not announced to it. */
  observer: Observer | undefined = undefined;
  /** Told of a goroutine that is spawned at, or ends an action at, a watched instruction. */
  onArrival: ((goroutine: Goroutine) => void) | undefined = undefined;
  /** Gives the draws of a trace that is being played, for as long as it has any. */
  drawSource: ((purpose: Draw) => number | undefined) | undefined = undefined;
  readonly main: Goroutine;
  /** Package-level variables, each made when first used. */
  readonly globals: (Block | undefined)[] = [];

  /** The routines that `runAside` has begun. */
  readonly begunAside = new Set<Routine>();
  private lastAsideChannelId = -1;

  // These describe the tip, whatever has been undone.
  /** The goroutines that have not finished, in the order they were spawned. */
  readonly alive = new Map<number, Goroutine>();
  /** How many of those are not timers. */
  userGoroutines = 0;
  actionCount = 0;
  /** Virtual nanoseconds since the start. The scheduler moves it. */
  clock = 0;
  /** Set when an action has ended the run. That action is the last one. */
  ending: Ending | undefined = undefined;
  /** What `main` or the tests ended with, once they have. */
  mainStatus: number | undefined = undefined;
  testFailures: TestFailure[] = [];
  /** A hash of all that has been printed, by which two runs can be compared. */
  outputHash = 0;
  /** The same of what each living goroutine has printed, by its id. */
  readonly outputHashes = new Map<number, number>();
  seed: number;
  lastChannelId = 0;
  private lastGoroutineId = 0;
  private lastTimerId = 0;

  // The action being performed, or the last one.
  /** Go code is running, rather than the debugger or a blocker looking at the state. */
  acting = false;
  goroutine!: Goroutine;
  kind = ActionKind.Internal;
  site: Site;
  /** Where its goroutine stood before it. */
  start: Instruction = FINISHED;
  /** It is being run again, to see inside its stretch. */
  isRepeating = false;
  /** Its latest operation or primitive, which may be in a library, where `site` never is. */
  marked: Instruction | undefined = undefined;
  choice = 0;
  handedOver: Value = undefined;
  /** The other side of its handover has a `default`, and so cannot have been the one that waited. */
  wasFoundWaiting = false;
  /** The `ok` of its receive. */
  delivered = false;
  /** What it has done so far: see `Held`. */
  held = 0;
  /** Set as something is thrown: which of the instructions that share a `run` threw it. */
  thrownAt: Instruction | undefined = undefined;
  /** How many more actions of the same goroutine `perform` may take, while the scheduler has no need to hear of them. */
  spareActions = 0;
  /** Those actions stop once the goroutine is in a frame no deeper than this. Only a machine with a journal heeds it. */
  stopDepth = 0;
  turnsLeft = 0;
  /** The last action that a direct run may begin. */
  actionLimit = 0;
  /** The id of the instruction at which a direct run began its latest action. */
  begunAt = 0;
  hostStackWords = HOST_STACK_WORDS;
  /** Draws to repeat instead of making new ones, last first. */
  scriptedDraws: number[] = [];
  registers: Value[] = [];
  /** Absent in a frame that this action made, as undoing the action drops the whole frame. */
  registerJournal: Journal | undefined = undefined;
  bytesUntilMemoryCheck = BYTES_BETWEEN_MEMORY_CHECKS;

  // What actions leave for the scheduler.
  readonly spawned: Goroutine[] = [];
  readonly signalled: WaitQueue[] = [];
  /** Counts looks at something that only time or another goroutine can change. Each takes a little time. */
  polls = 0;
  /** The goroutine has asked to let others run. */
  yielded = false;
  /** It has read a clock that must not read the same again. */
  readingTakesTime = false;

  constructor(
    readonly program: Program,
    readonly options: MachineOptions = {},
  ) {
    this.seed = options.seed ?? DEFAULT_SEED;
    this.site = program.entry.site;
    this.actionCount = BEFORE_ANY_ACTION;
    try {
      program.prepare(this);
    } catch (thrown) {
      this.terminate(thrown, FINISHED);
    }
    if (options.reversible) (this.journal = new Journal()).log.isKept = false;
    this.site = program.entry.site;
    this.main = this.goroutine = this.admit(this.newGoroutine(1, new Closure(program.entry, []), [], false));
    this.actionCount = 0;
  }

  /** Performs a goroutine's next action, which must be able to go ahead with this choice of case. */
  perform(goroutine: Goroutine, choice: number, handsOver = false): void {
    const { frame } = goroutine;
    const { journal, observer } = this;
    this.choice = choice;
    this.goroutine = goroutine;
    journal?.beginAction(goroutine, false);
    observer?.begin(goroutine);
    this.execute(goroutine);
    goroutine.clock = this.clock;
    if (journal !== undefined) {
      const { next } = goroutine;
      const isLast = this.ending !== undefined || next === FINISHED || next.watched;
      if (isLast || this.kind !== ActionKind.Internal || (this.held & (Held.Operation | Held.Atomic)) !== 0)
        this.endStretch();
      goroutine.quietActions++;
      const shape = journal.shapes.idOf(this.start, next, this.kind, this.site, handsOver);
      journal.endAction(goroutine, this.actionCount, frame, shape);
    }
    observer?.end(goroutine);
    this.actionCount++;
    if (goroutine.next.watched && this.ending === undefined) this.onArrival?.(goroutine);
  }

  /** Performs a send on an unbuffered channel and its receive. */
  handOver(sender: Goroutine, senderChoice: number, receiver: Goroutine, receiverChoice: number): void {
    const senderHasDefault = hasDefault(sender);
    this.wasFoundWaiting = hasDefault(receiver);
    this.perform(sender, senderChoice, true);
    this.wasFoundWaiting = senderHasDefault;
    this.perform(receiver, receiverChoice);
    this.wasFoundWaiting = false;
  }

  /** Records what is done to the run from outside as an action of this goroutine, which may be blocked. */
  intervene(goroutine: Goroutine, intervention: Intervention): void {
    const { journal, observer } = this;
    this.goroutine = goroutine;
    journal?.beginAction(goroutine, true);
    observer?.begin(goroutine);
    this.kind = ActionKind.Internal;
    this.site = goroutine.site;
    this.switchTo(goroutine.frame as Frame);
    try {
      carryOut(this, intervention);
    } catch (thrown) {
      this.terminate(thrown, goroutine.next);
    }
    // The journal takes an action's time from its goroutine, but a sleep must still count from when it began.
    const { clock } = goroutine;
    goroutine.clock = this.clock;
    journal?.interventions.set(this.actionCount, intervention);
    const { next, frame } = goroutine;
    journal?.endAction(
      goroutine,
      this.actionCount,
      frame,
      journal.shapes.idOf(next, next, this.kind, this.site, false),
    );
    goroutine.clock = clock;
    observer?.end(goroutine);
    this.actionCount++;
  }

  /** Runs one action's instructions, with no word to the journal or the observer. */
  execute(goroutine: Goroutine): void {
    let instruction = goroutine.next;
    this.held = Held.Anything;
    this.goroutine = goroutine;
    this.kind = ActionKind.Internal;
    this.site = goroutine.site;
    this.marked = undefined;
    this.turnsLeft = TURNS_PER_ACTION;
    this.acting = true;
    this.switchTo(goroutine.frame as Frame);
    do {
      try {
        do {
          this.held |= instruction.holds;
          instruction = instruction.run(this.registers, this);
        } while ((instruction.yieldsTo & this.held) === 0 || this.beginsNextAction(instruction));
      } catch (thrown) {
        instruction = this.thrownAt ?? instruction;
        this.thrownAt = undefined;
        if (!(thrown instanceof Panic || thrown instanceof GoroutineExit)) {
          if (this.endsTests(thrown)) instruction = this.finish();
          else this.terminate(thrown, instruction);
          break;
        }
        // An operation that panicked did not happen, so its action may go on to end the run.
        if (this.kind === ActionKind.Internal) this.held &= ~Held.Operation;
        instruction = beginUnwinding(this, instruction, thrown);
      }
    } while ((instruction.yieldsTo & this.held) === 0);
    this.start = goroutine.next;
    goroutine.next = instruction;
    this.acting = false;
  }

  /** A test binary ends by `os.Exit`. Where the other goroutines are to outlive `main`, that counts as its return. */
  private endsTests(thrown: unknown): boolean {
    if (!this.options.outliveMain || this.goroutine !== this.main) return false;
    if (!(thrown instanceof Termination) || thrown.ending.kind !== 'exit') return false;
    if (this.program.library !== 'go' || !this.program.libraryEntity('testing/internal/testdeps', 'TestDeps'))
      return false;
    this.mainStatus = thrown.ending.status;
    return true;
  }

  private terminate(thrown: unknown, at: Instruction): void {
    if (thrown instanceof Termination) this.ending = thrown.ending;
    else if (thrown instanceof RangeError)
      this.ending = { kind: 'limit', message: 'a value is too large or too deep' };
    else this.ending = { kind: 'limit', message: `revGo cannot go on: ${String(thrown)}` };
    if (this.actionCount === BEFORE_ANY_ACTION) return;
    if (this.ending.kind !== 'limit') {
      this.mark(this.ending.kind === 'exit' ? ActionKind.Exit : ActionKind.Panic, at);
    } else if (this.ending.unsupported) {
      const { file, line } = (this.site = this.userSite(at));
      this.ending = { ...this.ending, message: `${this.ending.message}, reached at ${file.name}:${line}` };
    }
  }

  /**
   * Runs a routine to its end, once on each machine, as if that had happened before the run: it is no action, cannot
   * be undone, and ties no goroutine to another. The standard library's variables are set up like this.
   */
  runAside(routine: Routine): void {
    if (this.begunAside.has(routine)) return;
    this.begunAside.add(routine);
    runAside(this, routine);
  }

  // The rest is for instructions and primitives.

  /** Where an action would end, begins the next at once if there is one to spare and this one only computed. */
  beginsNextAction(at: Instruction): boolean {
    if (
      this.spareActions === 0 ||
      at.library ||
      at.wait !== undefined ||
      at.watched ||
      !this.hasOnlyComputed()
    )
      return false;
    this.spareActions--;
    this.actionCount++;
    this.held = Held.Anything;
    this.turnsLeft = TURNS_PER_ACTION;
    this.marked = undefined;
    this.noteActionStart(at);
    return true;
  }

  noteActionStart(at: Instruction): void {
    this.site = at.site;
    this.goroutine.next = at;
    this.goroutine.clock = this.clock;
  }

  /** A direct run begins no more actions once it has done more than compute. Returns `actionLimit`. */
  checkActionLimit(): number {
    if (!this.hasOnlyComputed()) this.actionLimit = BEFORE_ANY_ACTION;
    return this.actionLimit;
  }

  private hasOnlyComputed(): boolean {
    if ((this.held & (Held.Operation | Held.Atomic)) !== 0 || this.kind !== ActionKind.Internal) return false;
    if (this.polls !== 0 || this.signalled.length > 0) return false;
    // Only a primitive can have done any of the rest.
    return this.marked === undefined || !(this.spawned.length > 0 || this.yielded || this.readingTakesTime);
  }

  /** The action does more than compute, so that it could not be run again, and no other joins its stretch. */
  endStretch(): void {
    if (this.journal === undefined) return;
    this.journal.endStretch();
    this.goroutine.quietActions = -1;
    this.stopRunningAhead();
  }

  private stopRunningAhead(): void {
    this.spareActions = 0;
    this.actionLimit = BEFORE_ANY_ACTION;
  }

  /** Gives the action its kind and site. */
  mark(kind: ActionKind, at: Instruction): void {
    this.kind = kind;
    this.marked = at;
    this.site = this.userSite(at);
  }

  userSite(at: Instruction): Site {
    return at.library ? (this.goroutine.frame as Frame).userSite : at.site;
  }

  switchTo(frame: Frame): void {
    this.goroutine.frame = frame;
    this.registers = frame.registers;
    if (this.journal === undefined) return void (this.registerJournal = undefined);
    this.registerJournal = this.journal.enterFrame(frame);
    if (frame.depth <= this.stopDepth) this.stopRunningAhead();
  }

  /** For the current frame's registers. */
  setRegister(registers: Value[], register: number, value: Value): void {
    this.registerJournal?.noteOverwrite(registers, register);
    registers[register] = value;
  }

  /** Changes something reversibly without telling the observer. */
  overwrite(target: Value[], index: number, value: Value): void {
    this.journal?.noteOverwrite(target, index);
    target[index] = value;
  }

  /** Like `overwrite`, for a counter whose changes are not ordered among themselves. */
  add(target: Value[], index: number, delta: number): void {
    this.journal?.noteAddition(target, index, delta);
    (target[index] as number) += delta;
  }

  read(block: Block, offset: number): Value {
    this.observer?.read(block, offset, 1);
    return block.cells[offset];
  }

  readCells(block: Block, offset: number, count: number): Value[] {
    if (count > 0) this.observer?.read(block, offset, count);
    this.account(count * 8);
    return block.cells.slice(offset, offset + count);
  }

  write(block: Block, offset: number, value: Value): void {
    this.noteWrite(block, offset);
    block.cells[offset] = value;
  }

  /** All of `write` but the store, which generated code does itself. */
  noteWrite(block: Block, offset: number): void {
    this.observer?.write(block, offset, 1);
    this.noteOverwrite(block, offset);
  }

  /** The same without telling the observer. */
  noteOverwrite(block: Block, offset: number): void {
    const { journal } = this;
    if (journal !== undefined && block.born < journal.since) journal.noteCell(block, block.cells, offset);
  }

  overwriteCell(block: Block, offset: number, value: Value): void {
    this.noteOverwrite(block, offset);
    block.cells[offset] = value;
  }

  writeCells(block: Block, offset: number, values: readonly Value[]): void {
    if (values.length > 0) this.observer?.write(block, offset, values.length);
    this.overwriteCells(block, offset, values);
  }

  overwriteCells(block: Block, offset: number, values: readonly Value[]): void {
    const { cells } = block;
    this.noteOverwrites(block, offset, values.length);
    for (let index = 0; index < values.length; index++) cells[offset + index] = values[index];
  }

  /** All of `writeCells` but the stores. */
  noteWrites(block: Block, offset: number, count: number): void {
    if (count > 0) this.observer?.write(block, offset, count);
    this.noteOverwrites(block, offset, count);
  }

  private noteOverwrites(block: Block, offset: number, count: number): void {
    const { journal } = this;
    if (journal === undefined || block.born >= journal.since) return;
    const entries = journal.log.length;
    journal.noteCells(block, offset, count);
    this.account((journal.log.length - entries) * 20);
  }

  /** Takes over the list. */
  allocate(cells: Value[], type?: Type): Block {
    this.account(80 + cells.length * 8);
    return new Block(cells, this.actionCount, type);
  }

  /** Notes that about this much memory is being taken. */
  account(bytes: number): void {
    if ((this.bytesUntilMemoryCheck -= bytes) > 0) return;
    this.bytesUntilMemoryCheck = BYTES_BETWEEN_MEMORY_CHECKS;
    if (this.options.isMemoryExhausted?.()) throw limitReached('the program has run out of memory');
  }

  /** Passes on a number from outside the program, or the one that a run being repeated had here. */
  recorded(fresh: number, purpose = Draw.Reading): number {
    // What is made aside in mid-run must not shift the ids of the program's own channels.
    if (this.actionCount === BEFORE_ANY_ACTION && purpose === Draw.ChannelId && this.main !== undefined)
      return --this.lastAsideChannelId;
    const value = this.scriptedDraws.pop() ?? this.drawSource?.(purpose) ?? fresh;
    this.journal?.noteDraw(this.actionCount, value, purpose);
    if (purpose !== Draw.Random) this.endStretch();
    return value;
  }

  /** The time, for the program to see. No witness puts such a reading after a later one. */
  readClock(): number {
    this.journal?.noteClockReading(this.actionCount);
    this.endStretch();
    return this.clock;
  }

  /** 32 random bits from the goroutine's own stream, so that other goroutines do not affect them. */
  draw(): number {
    // What Go's library draws aside is not recorded, so it must be the same whatever the seed.
    const seed = this.actionCount === BEFORE_ANY_ACTION && this.program.library === 'go' ? 0 : this.seed;
    return this.recorded(mix(mix(seed, this.goroutine.id), this.goroutine.drawCount++), Draw.Random);
  }

  print(stream: Stream, bytes: string): void {
    if (this.journal !== undefined) this.account(bytes.length);
    const { id } = this.goroutine;
    const ownHash = hashAfter(this.outputHashes.get(id) ?? 0, bytes);
    this.outputHashes.set(id, ownHash);
    this.journal?.noteOutput(this.actionCount, ownHash);
    this.outputHash = hashAfter(this.outputHash, bytes);
    this.observer?.print(stream, bytes);
    this.options.output?.(stream, bytes);
  }

  /** Says that the goroutines parked in a queue may now be able to go on. */
  signal(queue: WaitQueue | undefined): void {
    if (queue?.first !== undefined) this.signalled.push(queue);
  }

  /** The action must already have its site, which becomes the child's `spawnSite`. */
  spawn(closure: Closure, values: Value[], system = false): void {
    if (this.actionCount === BEFORE_ANY_ACTION)
      throw cannotRun(`${this.goroutine.routine.name}, which starts a goroutine`);
    if (this.alive.size >= limits.goroutines) {
      throw limitReached(`more than ${limits.goroutines} goroutines and timers are alive at once`);
    }
    this.account(400);
    const id = system
      ? this.recorded(this.lastTimerId - 1, Draw.TimerId)
      : this.recorded(this.lastGoroutineId + 1, Draw.GoroutineId);
    const child = this.admit(this.newGoroutine(id, closure, values, system));
    child.inherit(this.goroutine);
    this.observer?.spawn(child);
    if (child.next.watched) this.onArrival?.(child);
  }

  /** The goroutine's outermost function has returned. */
  finish(): Instruction {
    const { goroutine } = this;
    goroutine.frame = undefined;
    this.outputHashes.delete(goroutine.id);
    if (this.alive.delete(goroutine.id) && !goroutine.system) this.userGoroutines--;
    return FINISHED;
  }

  newGoroutine(id: number, closure: Closure, values: Value[], system: boolean): Goroutine {
    const routine: Routine = closure.routine;
    const frame = newFrame(this, routine, registersFor(closure, values), undefined, FINISHED, this.site);
    const entry = routine.entry as Instruction;
    const parent = id === 0 || id === 1 ? 0 : this.goroutine.id;
    // Core notation's `0` is no action, so such a process is finished from the start.
    return entry === HALT
      ? new Goroutine(id, undefined, FINISHED, routine, this.site, parent, system)
      : new Goroutine(id, frame, entry, routine, this.site, parent, system);
  }

  private admit(goroutine: Goroutine): Goroutine {
    goroutine.clock = this.clock;
    this.lastGoroutineId = Math.max(this.lastGoroutineId, goroutine.id);
    this.lastTimerId = Math.min(this.lastTimerId, goroutine.id);
    this.journal?.noteGoroutine(goroutine);
    if (goroutine.frame) {
      this.alive.set(goroutine.id, goroutine);
      if (!goroutine.system) this.userGoroutines++;
      this.spawned.push(goroutine);
    }
    return goroutine;
  }
}

function hasDefault({ next: { wait } }: Goroutine): boolean {
  return wait?.kind === 'channel' && wait.defaultClause >= 0;
}

function hashAfter(earlier: number, bytes: string): number {
  let hash = earlier;
  for (let at = 0; at < bytes.length; at++) hash = (Math.imul(hash, 31) + bytes.charCodeAt(at)) | 0;
  return hash;
}
