import { ActionKind, type Decision, type Draw } from './action';
import { IntColumn, SparseColumn } from './column';
import { Folds } from './folds';
import { slotOf, type Frame, type Goroutine } from './goroutine';
import type { Intervention } from './intervention';
import type { Instruction, Site } from './program';
import { Shapes, type Shape } from './shapes';
import { Stretch, type StretchGauge } from './stretch';
import { UndoLog } from './undo-log';
import type { Block, Value } from './values';

/** The owner of some cells, which notes for each the latest row that logged its old value. */
export interface Stamped {
  stamps: Int32Array | undefined;
  /** The same for the first few cells, which need no list: a row, and a bit for each. */
  stamp: number;
  stampedCells: number;
}

/** Knows what the actions inside a stretch did. See `StretchOpener`. */
export interface Insides {
  /** The journal in which the action has a row. */
  holderOf(action: number): Journal;
}

const CELLS_WITH_BITS = 30;
/** Most actions overwrite little, and looking for repeats would cost them more than it saves. */
const ENTRIES_BEFORE_STAMPING = 16;
const BYTES_PER_STRETCH = 300;

/** Journals share blocks, so no two rows anywhere have the same stamp. */
let lastStamp = 0;

/**
 * Every action performed, by its number in recorded order, with what it overwrote. An action has a row of its own, or
 * shares one with the rest of its stretch (see `stretch.ts`). Undo and redo run no Go. Both are right in any order that
 * keeps each goroutine's actions, and each location's writes, in sequence; choosing one is up to the caller.
 */
export class Journal {
  /** One more than the number of the latest action. */
  length: number;

  /** Every goroutine ever spawned, by the slot of its id, and so with gaps. */
  readonly goroutines: Goroutine[] = [];

  /** By action. Such an action starts and finishes at the same instruction, without running it. */
  readonly interventions = new Map<number, Intervention>();

  /** The actions that show the clock to the program, each once. */
  readonly clockReadings = new IntColumn();

  readonly stretches: Stretch[] = [];
  readonly log = new UndoLog();

  // Whoever wants stretches sets these two.
  gauge: StretchGauge | undefined = undefined;
  insides: Insides | undefined = undefined;
  /** Goes up whenever an instruction becomes watched. */
  edition = 0;
  /** No stretch is begun while this is set. */
  keepsEveryAction = false;
  /** Set it before the first action, to have `frameAfter`. */
  framesAfter: (Frame | undefined)[] | undefined = undefined;

  // The row that is being recorded, or the latest.
  /** Its first action. What was made since needs no entries, as undoing the row drops it whole. */
  since: number;
  stretch: Stretch | undefined = undefined;
  private performing: Goroutine | undefined = undefined;
  private isGrowing = false;
  private stamp = 0;
  private stampsFrom = 0;
  /** The registers of its stretch's frames are logged whole, down to this depth. */
  private loggedDepth = 0;
  private meteredEntries = 0;

  // By row. That of a stretch has the shape of its last action.
  private readonly folds = new Folds();
  private readonly performers = new IntColumn();
  private readonly shapeIds = new IntColumn();
  private readonly entryEnds = new IntColumn();

  private readonly choices = new SparseColumn();
  private readonly draws = new SparseColumn();
  private readonly drawPurposes = new IntColumn();
  private readonly clocks = new SparseColumn();
  private readonly outputHashes = new SparseColumn();
  private clock = 0;

  constructor(
    /** The number of its first action. */
    readonly first = 0,
    readonly shapes = new Shapes(),
  ) {
    this.length = this.since = first;
  }

  /** Roughly what the journal itself takes up. */
  get bytes(): number {
    const rows = this.performers.bytes + this.shapeIds.bytes + this.entryEnds.bytes;
    const extras = this.choices.bytes + this.draws.bytes + this.clocks.bytes + this.outputHashes.bytes;
    return rows + extras + this.log.bytes + this.stretches.length * BYTES_PER_STRETCH;
  }

  /** Its draws, and the changes of its clock. */
  get valueCount(): number {
    return this.drawPurposes.length + this.clocks.actions.length;
  }

  stretchAt(action: number): Stretch | undefined {
    const row = this.folds.rowOf(action - this.first);
    return row < 0 ? this.stretches[~row] : undefined;
  }

  /** Its own, or its stretch's. */
  rowOf(action: number): number {
    const row = this.folds.rowOf(action - this.first);
    return row < 0 ? this.stretches[~row].row : row;
  }

  /** The row that describes it, or -1 if it is inside a stretch: in one, and not its last action. */
  ownRowOf(action: number): number {
    const row = this.folds.rowOf(action - this.first);
    if (row >= 0) return row;
    const stretch = this.stretches[~row];
    return action === stretch.last ? stretch.row : -1;
  }

  goroutine(action: number): number {
    return this.performers.get(this.rowOf(action));
  }

  performer(action: number): Goroutine {
    return this.goroutines[slotOf(this.goroutine(action))];
  }

  goroutineById(id: number): Goroutine | undefined {
    return this.goroutines[slotOf(id)];
  }

  kind(action: number): ActionKind {
    const row = this.ownRowOf(action);
    return row < 0 ? ActionKind.Internal : this.shapeOfRow(row).kind;
  }

  /** Whether it is a send on an unbuffered channel. The next action is then its receive. */
  isHandover(action: number): boolean {
    const row = action < this.length ? this.ownRowOf(action) : -1;
    return row >= 0 && this.shapeOfRow(row).handover;
  }

  // These three open the stretch that the action is inside, if there is one.

  /** In the user's code: where the action's operation is, or else where it started. */
  site(action: number): Site {
    return this.shape(action).site;
  }

  /** Where its goroutine stood before it. */
  start(action: number): Instruction {
    return this.shape(action).start;
  }

  /** Where its goroutine stood after it. */
  finish(action: number): Instruction {
    return this.shape(action).finish;
  }

  clockAt(action: number): number {
    return this.clocks.latest(action) ?? 0;
  }

  /** The last action up to `last` that has the same time as this one. */
  lastAtSameTime(action: number, last: number): number {
    const { actions } = this.clocks;
    const next = actions.lowerBound(action + 1);
    return next < actions.length ? Math.min(last, actions.get(next) - 1) : last;
  }

  readsClock(action: number): boolean {
    const at = this.clockReadings.lowerBound(action);
    return at < this.clockReadings.length && this.clockReadings.get(at) === action;
  }

  choice(action: number): number {
    return this.choices.all(action)[0] ?? 0;
  }

  /** The hash of all that its goroutine had printed once the action was done. Absent if it printed nothing. */
  outputHashAfter(action: number): number | undefined {
    return this.outputHashes.all(action).at(-1);
  }

  /** Every draw, in recorded order. */
  *allDraws(): Generator<{ action: number; purpose: Draw; value: number }> {
    const { draws, drawPurposes } = this;
    for (let at = 0; at < drawPurposes.length; at++) {
      yield { action: draws.actions.get(at), purpose: drawPurposes.get(at), value: draws.values.get(at) };
    }
  }

  drawsOf(first: number, last: number): number[] {
    return this.draws.all(first, last);
  }

  decision(action: number): Decision {
    return {
      goroutine: this.goroutine(action),
      choice: this.choice(action),
      clock: this.clockAt(action),
      draws: this.draws.all(action),
      receiver: this.isHandover(action) ? this.decision(action + 1) : undefined,
      intervention: this.interventions.get(action),
    };
  }

  /** Where a row's entries begin in the log. They end where the next row's begin. */
  firstEntry(row: number): number {
    return row === 0 ? 0 : this.entryEnds.get(row - 1);
  }

  /** The frame of its goroutine before a done action. `after` is that after it. */
  frameBefore(action: number, after: Frame | undefined): Frame | undefined {
    const stretch = this.stretchAt(action);
    if (stretch === undefined) return this.frameAcross(action, after);
    return action === stretch.first ? stretch.frameBefore : this.frameAfter(action - 1, undefined);
  }

  /** The frame of its goroutine after an undone action. `before` is that before it. */
  frameAfter(action: number, before: Frame | undefined): Frame | undefined {
    if (this.ownRowOf(action) < 0) return this.holderOf(action).frameAfter(action, before);
    if (this.framesAfter) return this.framesAfter[this.rowOf(action)];
    const stretch = this.stretchAt(action);
    return stretch ? stretch.frameAfter : this.frameAcross(action, before);
  }

  /** The action must be in no stretch. */
  undo(action: number): void {
    const row = this.rowOf(action);
    const goroutine = this.goroutines[slotOf(this.performers.get(row))];
    this.log.undo(this.firstEntry(row), this.entryEnds.get(row), goroutine);
    goroutine.next = this.shapeOfRow(row).start;
  }

  redo(action: number): void {
    const row = this.rowOf(action);
    const goroutine = this.goroutines[slotOf(this.performers.get(row))];
    this.log.redo(this.firstEntry(row), this.entryEnds.get(row), goroutine);
    goroutine.next = this.shapeOfRow(row).finish;
  }

  undoStretch(stretch: Stretch): void {
    const { row, goroutine } = stretch;
    this.endStretch();
    this.log.undo(this.firstEntry(row), this.entryEnds.get(row), goroutine);
    goroutine.frame = stretch.frameBefore;
    goroutine.next = stretch.start;
    stretch.done = 0;
  }

  redoStretch(stretch: Stretch): void {
    const { row, goroutine } = stretch;
    this.log.redo(this.firstEntry(row), this.entryEnds.get(row), goroutine);
    goroutine.frame = stretch.frameAfter;
    goroutine.next = this.shapeOfRow(row).finish;
    stretch.done = stretch.count;
  }

  // The scheduler and the machine call the rest, to perform actions.

  /** How many of the goroutine's next actions can go into a stretch. */
  roomFor(goroutine: Goroutine): number {
    const { gauge } = this;
    const { next } = goroutine;
    if (gauge === undefined || goroutine.quietActions < gauge.sizes.warmUp) return 0;
    if (next.wait !== undefined || next.watched || this.keepsEveryAction) return 0;
    if (this.isGrowingIn(goroutine)) return gauge.room((this.stretch as Stretch).count);
    return this.performers.length < gauge.sizes.firstRows ? 0 : gauge.room(0);
  }

  /** One that is no step of its goroutine is `alone` in its row. */
  beginAction(goroutine: Goroutine, alone: boolean): void {
    if (goroutine !== this.performing) this.turnTo(goroutine);
    const stretches = !alone && this.roomFor(goroutine) > 0;
    if (stretches && this.isGrowingIn(goroutine)) return;
    this.since = this.length;
    this.stamp = 0;
    this.stampsFrom = this.log.length + (stretches ? 0 : ENTRIES_BEFORE_STAMPING);
    this.isGrowing = stretches;
    this.stretch = stretches ? this.newStretch(goroutine) : undefined;
  }

  /** The action that is being performed, or else the latest, is the last of its stretch. */
  endStretch(): void {
    this.isGrowing = false;
  }

  /** Returns the journal if the writes to the frame's registers must be noted. */
  enterFrame(frame: Frame): Journal | undefined {
    const { stretch } = this;
    const isOld = frame.born < this.since;
    if (stretch === undefined) return isOld ? this : undefined;
    if (frame.depth < stretch.shallowest) stretch.shallowest = frame.depth;
    if (isOld && frame.depth < this.loggedDepth) {
      this.loggedDepth = frame.depth;
      for (let register = 0; register < frame.registers.length; register++)
        this.log.addOverwrite(frame.registers, register);
    }
    return undefined;
  }

  noteOverwrite(target: Value[], index: number): void {
    this.log.addOverwrite(target, index);
  }

  /** The same for one of the owner's cells, of which a row needs only the first old value. */
  noteCell(owner: Stamped, cells: Value[], index: number): void {
    if (this.stamp === 0) {
      if (this.log.length < this.stampsFrom) return this.log.addOverwrite(cells, index);
      this.stamp = lastStamp = (lastStamp % 2 ** 30) + 1;
    }
    const { stamp } = this;
    if (index < CELLS_WITH_BITS) {
      const stamped = owner.stamp === stamp ? owner.stampedCells : 0;
      if ((stamped & (1 << index)) !== 0) return;
      owner.stamp = stamp;
      owner.stampedCells = stamped | (1 << index);
    } else {
      let { stamps } = owner;
      if (stamps === undefined || index >= stamps.length) stamps = this.makeStamps(owner, cells.length);
      if (stamps[index] === stamp) return;
      stamps[index] = stamp;
    }
    this.log.addOverwrite(cells, index);
  }

  noteCells(block: Block, offset: number, count: number): void {
    const { cells, stamps } = block;
    const { stamp } = this;
    for (let index = offset, end = offset + count; index < end; index++) {
      // A buffer is cleared or filled again and again, which should cost little more than the stores.
      if (stamp === 0 || stamps === undefined || stamps[index] !== stamp) this.noteCell(block, cells, index);
    }
  }

  /** Additions commute, so these may be undone in any order among themselves. */
  noteAddition(target: Value[], index: number, delta: number): void {
    this.log.addAddition(target, index, delta);
  }

  /** Notes that the recording keeps about this much more alive than the journal knows of. */
  noteKept(bytes: number): void {
    if (this.stretch !== undefined) (this.gauge as StretchGauge).bytes += bytes;
  }

  noteGoroutine(goroutine: Goroutine): void {
    this.goroutines[slotOf(goroutine.id)] = goroutine;
  }

  noteChoice(choice: number): void {
    this.choices.add(this.length, choice);
  }

  noteClockReading(action: number): void {
    const readings = this.clockReadings;
    if (readings.length === 0 || readings.get(readings.length - 1) !== action) readings.push(action);
  }

  noteOutput(action: number, hash: number): void {
    this.outputHashes.add(action, hash);
  }

  noteDraw(action: number, value: number, purpose: Draw): void {
    this.drawPurposes.push(purpose);
    this.draws.add(action, value);
  }

  /** Ends the actions since `beginAction`, when the goroutine had that `frame`. The shape is that of the last. */
  endAction(goroutine: Goroutine, last: number, frame: Frame | undefined, shapeId: number): void {
    const { stretch } = this;
    if (goroutine.clock !== this.clock) this.clocks.add(this.length, (this.clock = goroutine.clock));
    if (stretch === undefined && goroutine.frame !== frame) this.log.addFrame(frame);
    if (this.length === this.since) {
      this.performers.push(goroutine.id);
      this.shapeIds.push(shapeId);
      this.entryEnds.push(this.log.length);
    } else {
      this.shapeIds.setLast(shapeId);
      this.entryEnds.setLast(this.log.length);
    }
    if (this.framesAfter !== undefined) this.framesAfter[this.performers.length - 1] = goroutine.frame;
    if (stretch !== undefined) this.lengthen(stretch, last);
    this.length = last + 1;
  }

  /** A stretch as short as the turn that is ending would cost more than its actions. */
  private turnTo(goroutine: Goroutine): void {
    const { performing, stretch, gauge } = this;
    if (performing && gauge && (stretch?.count ?? 0) < gauge.sizes.warmUp) performing.quietActions = 0;
    this.performing = goroutine;
  }

  private lengthen(stretch: Stretch, last: number): void {
    const gauge = this.gauge as StretchGauge;
    stretch.last = last;
    stretch.done = stretch.count;
    stretch.frameAfter = stretch.goroutine.frame;
    this.folds.fold(stretch.first - this.first, last - this.first, stretch.row);
    gauge.bytes += 14 * (this.log.length - this.meteredEntries);
    this.meteredEntries = this.log.length;
    if (gauge.isFull(stretch.count, last + 1 - this.length)) this.endStretch();
  }

  private isGrowingIn(goroutine: Goroutine): boolean {
    const { stretch } = this;
    return this.isGrowing && stretch?.goroutine === goroutine && stretch.edition === this.edition;
  }

  private newStretch(goroutine: Goroutine): Stretch {
    const { next, frame } = goroutine;
    const row = this.performers.length;
    const stretch = new Stretch(goroutine, this.length, row, next, frame as Frame, this.edition);
    this.stretches.push(stretch);
    this.loggedDepth = Infinity;
    this.meteredEntries = this.log.length;
    this.gauge?.begin();
    return stretch;
  }

  /** A map's cells grow. */
  private makeStamps(owner: Stamped, count: number): Int32Array {
    const stamps = new Int32Array(owner.stamps ? 2 * count : count);
    stamps.set(owner.stamps ?? []);
    this.noteKept(stamps.byteLength);
    return (owner.stamps = stamps);
  }

  private shape(action: number): Shape {
    const row = this.ownRowOf(action);
    return row < 0 ? this.holderOf(action).shape(action) : this.shapeOfRow(row);
  }

  private holderOf(action: number): Journal {
    return (this.insides as Insides).holderOf(action);
  }

  private shapeOfRow(row: number): Shape {
    return this.shapes.all[this.shapeIds.get(row)];
  }

  private frameAcross(action: number, near: Frame | undefined): Frame | undefined {
    const row = this.rowOf(action);
    const last = this.entryEnds.get(row) - 1;
    const changed = last >= this.firstEntry(row) && this.log.isFrame(last);
    return changed ? (this.log.value(last) as Frame | undefined) : near;
  }
}
