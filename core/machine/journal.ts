import type { ActionKind, Decision, Draw } from './action';
import { Column, IntColumn } from './column';
import { slotOf, type Frame, type Goroutine } from './goroutine';
import type { Intervention } from './intervention';
import type { Instruction, Site } from './program';
import type { Value } from './values';

// An entry's index is that of a cell to swap, or one of these.
const FRAME_ENTRY = -1;
const FIRST_COUNTER_ENTRY = -2;

/** What an action has in common with all others that took the same way through the code. */
interface Shape {
  id: number;
  start: Instruction;
  finish: Instruction;
  kind: ActionKind;
  site: Site;
  handover: boolean;
  /** Another with the same start. */
  sibling: Shape | undefined;
}

/**
 * Every action performed, by its number in recorded order, with what it overwrote. Undo swaps each old value
 * with the current one and redo swaps them back, so neither runs any Go. Both are right in any order that
 * keeps each goroutine's actions, and each location's writes, in sequence; choosing one is up to the caller.
 */
export class Journal {
  /** Every goroutine ever spawned, by the slot of its id, and so with gaps. */
  readonly goroutines: Goroutine[] = [];

  /** By action. Such an action starts and finishes at the same instruction, without running it. */
  readonly interventions = new Map<number, Intervention>();

  /** The actions that show the clock to the program, each once. */
  readonly clockReadings = new IntColumn();

  private readonly performers = new IntColumn();
  private readonly shapeIds = new IntColumn();
  private readonly entryEnds = new IntColumn();

  private readonly shapes: Shape[] = [];
  private readonly shapesByStart: (Shape | undefined)[] = [];

  private readonly targets = new Column<Value[] | undefined>();
  private readonly indexes = new IntColumn();
  private readonly values = new Column<Value>();

  private readonly choices = new SparseColumn();
  private readonly draws = new SparseColumn();
  private readonly drawPurposes = new IntColumn();
  private readonly clocks = new SparseColumn();
  private readonly outputHashes = new SparseColumn();
  private clock = 0;

  get length(): number {
    return this.performers.length;
  }

  /** Roughly what the journal itself takes up. */
  get bytes(): number {
    return this.length * 12 + this.indexes.length * 20;
  }

  goroutine(action: number): number {
    return this.performers.get(action);
  }

  performer(action: number): Goroutine {
    return this.goroutines[slotOf(this.performers.get(action))];
  }

  goroutineById(id: number): Goroutine | undefined {
    return this.goroutines[slotOf(id)];
  }

  kind(action: number): ActionKind {
    return this.shape(action).kind;
  }

  /** In the user's code: where the action's operation is, or else where it started. */
  site(action: number): Site {
    return this.shape(action).site;
  }

  /** Every pairing that some action has, with repeats. Their number grows with the code, not with the run. */
  kindsAndSites(): readonly { kind: ActionKind; site: Site }[] {
    return this.shapes;
  }

  /** Where its goroutine stood before it. */
  start(action: number): Instruction {
    return this.shape(action).start;
  }

  /** Where its goroutine stood after it. */
  finish(action: number): Instruction {
    return this.shape(action).finish;
  }

  /** Whether it is a send on an unbuffered channel. The next action is then its receive. */
  isHandover(action: number): boolean {
    return this.shape(action).handover;
  }

  clockAt(action: number): number {
    return this.clocks.latest(action) ?? 0;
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

  /** Whether it wrote one of `count` cells or registers. What an action sets up in its own new ones is no write. */
  wrote(action: number, target: Value[], offset: number, count: number): boolean {
    for (let entry = this.firstEntry(action), end = this.entryEnds.get(action); entry < end; entry++) {
      if (this.targets.get(entry) !== target) continue;
      const index = this.indexes.get(entry);
      const cell = index < 0 ? FIRST_COUNTER_ENTRY - index : index;
      if (cell >= offset && cell < offset + count) return true;
    }
    return false;
  }

  /**
   * The frame of its goroutine on the far side of an action: before a done one, after an undone one. `near` is the
   * frame on this side.
   */
  frameAcross(action: number, near: Frame | undefined): Frame | undefined {
    const last = this.entryEnds.get(action) - 1;
    const changed = last >= this.firstEntry(action) && this.targets.get(last) === undefined;
    return changed ? (this.values.get(last) as Frame | undefined) : near;
  }

  undo(action: number): void {
    const goroutine = this.performer(action);
    for (
      let entry = this.entryEnds.get(action) - 1, first = this.firstEntry(action);
      entry >= first;
      entry--
    ) {
      this.swap(entry, goroutine, -1);
    }
    goroutine.next = this.start(action);
  }

  redo(action: number): void {
    const goroutine = this.performer(action);
    for (let entry = this.firstEntry(action), end = this.entryEnds.get(action); entry < end; entry++) {
      this.swap(entry, goroutine, 1);
    }
    goroutine.next = this.finish(action);
  }

  // The machine calls the rest while it performs an action.

  noteOverwrite(target: Value[], index: number): void {
    this.addEntry(target, index, target[index]);
  }

  /** Additions commute, so these may be undone in any order among themselves. */
  noteAddition(target: Value[], index: number, delta: number): void {
    this.addEntry(target, FIRST_COUNTER_ENTRY - index, delta);
  }

  noteGoroutine(goroutine: Goroutine): void {
    this.goroutines[slotOf(goroutine.id)] = goroutine;
  }

  noteFrame(previous: Frame | undefined): void {
    this.addEntry(undefined, FRAME_ENTRY, previous);
  }

  noteChoice(choice: number): void {
    this.choices.add(this.length, choice);
  }

  noteClockReading(): void {
    const { clockReadings: readings, length } = this;
    if (readings.length === 0 || readings.get(readings.length - 1) !== length) readings.push(length);
  }

  noteOutput(hash: number): void {
    this.outputHashes.add(this.length, hash);
  }

  noteDraw(value: number, purpose: Draw): void {
    this.drawPurposes.push(purpose);
    this.draws.add(this.length, value);
  }

  endAction(goroutine: Goroutine, start: Instruction, kind: ActionKind, site: Site, handover: boolean): void {
    if (goroutine.clock !== this.clock) this.clocks.add(this.length, (this.clock = goroutine.clock));
    this.performers.push(goroutine.id);
    this.shapeIds.push(this.shapeId(start, goroutine.next, kind, site, handover));
    this.entryEnds.push(this.indexes.length);
  }

  private shape(action: number): Shape {
    return this.shapes[this.shapeIds.get(action)];
  }

  private shapeId(
    start: Instruction,
    finish: Instruction,
    kind: ActionKind,
    site: Site,
    handover: boolean,
  ): number {
    const sibling = this.shapesByStart[start.id];
    for (let shape = sibling; shape !== undefined; shape = shape.sibling) {
      if (
        shape.finish === finish &&
        shape.kind === kind &&
        shape.site === site &&
        shape.handover === handover
      )
        return shape.id;
    }
    const shape = { id: this.shapes.length, start, finish, kind, site, handover, sibling };
    this.shapes.push((this.shapesByStart[start.id] = shape));
    return shape.id;
  }

  private addEntry(target: Value[] | undefined, index: number, value: Value): void {
    this.targets.push(target);
    this.indexes.push(index);
    this.values.push(value);
  }

  private firstEntry(action: number): number {
    return action === 0 ? 0 : this.entryEnds.get(action - 1);
  }

  private swap(entry: number, goroutine: Goroutine, direction: 1 | -1): void {
    const target = this.targets.get(entry);
    const index = this.indexes.get(entry);
    const saved = this.values.get(entry);
    if (target === undefined) {
      this.values.set(entry, goroutine.frame);
      goroutine.frame = saved as Frame | undefined;
    } else if (index >= 0) {
      this.values.set(entry, target[index]);
      target[index] = saved;
    } else {
      (target[FIRST_COUNTER_ENTRY - index] as number) += direction * (saved as number);
    }
  }
}

/** Numbers that only some actions have. */
class SparseColumn {
  readonly actions = new IntColumn();
  readonly values = new Column<number>();

  add(action: number, value: number): void {
    this.actions.push(action);
    this.values.push(value);
  }

  all(action: number): number[] {
    const found: number[] = [];
    const { actions } = this;
    for (let at = actions.lowerBound(action); at < actions.length && actions.get(at) === action; at++) {
      found.push(this.values.get(at));
    }
    return found;
  }

  /** The last one added at or before an action. */
  latest(action: number): number | undefined {
    const after = this.actions.lowerBound(action + 1);
    return after === 0 ? undefined : this.values.get(after - 1);
  }
}
