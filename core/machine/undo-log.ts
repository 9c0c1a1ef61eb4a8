import { Column, IntColumn } from './column';
import type { Frame, Goroutine } from './goroutine';
import type { Value } from './values';

// An entry's index is that of a cell to swap, or one of these.
const FRAME_ENTRY = -1;
const FIRST_COUNTER_ENTRY = -2;

const NO_CELLS: Value[] = [];

/** What was overwritten, in entries. Undo swaps each old value with the current one, and redo swaps them back. */
export class UndoLog {
  /** A run that is recorded only for its trace needs no entries. */
  isKept = true;

  /** Entries in a row mostly go to the same few frames and blocks, which are then listed once. */
  private readonly targets = new Column<Value[]>();
  private readonly targetIds = new IntColumn();
  private readonly indexes = new IntColumn();
  private readonly values = new Column<Value>();

  // The two latest targets.
  private latest: Value[] | undefined = undefined;
  private latestId = 0;
  private earlier: Value[] | undefined = undefined;
  private earlierId = 0;

  get length(): number {
    return this.indexes.length;
  }

  get bytes(): number {
    return 8 * (this.targets.length + this.length) + this.targetIds.bytes + this.indexes.bytes;
  }

  addOverwrite(target: Value[], index: number): void {
    this.add(target, index, target[index]);
  }

  addAddition(target: Value[], index: number, delta: number): void {
    this.add(target, FIRST_COUNTER_ENTRY - index, delta);
  }

  addFrame(previous: Frame | undefined): void {
    this.add(this.latest ?? NO_CELLS, FRAME_ENTRY, previous);
  }

  isFrame(entry: number): boolean {
    return this.indexes.get(entry) === FRAME_ENTRY;
  }

  isOverwrite(entry: number): boolean {
    return this.indexes.get(entry) >= 0;
  }

  target(entry: number): Value[] {
    return this.targets.get(this.targetIds.get(entry));
  }

  /** Which of its target's cells it changes. Negative if it changes the frame. */
  cell(entry: number): number {
    const index = this.indexes.get(entry);
    return index < 0 ? FIRST_COUNTER_ENTRY - index : index;
  }

  /** The one that is not in place now. */
  value(entry: number): Value {
    return this.values.get(entry);
  }

  undo(first: number, end: number, goroutine: Goroutine): void {
    for (let entry = end - 1; entry >= first; entry--) this.swap(entry, goroutine, -1);
  }

  redo(first: number, end: number, goroutine: Goroutine): void {
    for (let entry = first; entry < end; entry++) this.swap(entry, goroutine, 1);
  }

  private add(target: Value[], index: number, value: Value): void {
    if (!this.isKept) return;
    if (target !== this.latest) this.turnTo(target);
    this.targetIds.push(this.latestId);
    this.indexes.push(index);
    this.values.push(value);
  }

  private turnTo(target: Value[]): void {
    const id = target === this.earlier ? this.earlierId : this.targets.length;
    if (target !== this.earlier) this.targets.push(target);
    this.earlier = this.latest;
    this.earlierId = this.latestId;
    this.latest = target;
    this.latestId = id;
  }

  private swap(entry: number, goroutine: Goroutine, direction: 1 | -1): void {
    const target = this.target(entry);
    const index = this.indexes.get(entry);
    const saved = this.values.get(entry);
    if (index >= 0) {
      this.values.set(entry, target[index]);
      target[index] = saved;
    } else if (index === FRAME_ENTRY) {
      this.values.set(entry, goroutine.frame);
      goroutine.frame = saved as Frame | undefined;
    } else {
      (target[FIRST_COUNTER_ENTRY - index] as number) += direction * (saved as number);
    }
  }
}
