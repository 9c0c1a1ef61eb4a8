import { IntColumn, lowerBound } from '../machine/column';
import { Folds, NEVER } from '../machine/folds';
import { NONE } from './node-table';

/** One goroutine's actions. The cut is told by what is undone, so that recording need not touch it. */
export class Lane {
  readonly actions = new LaneActions();
  undone = 0;
  firstUndone = NEVER;
  /** Where the latest stored edge from this lane starts, and the lane that it leads to. */
  lastSource = NONE;
  lastFollower = 0;

  constructor(
    readonly id: number,
    readonly spawn: number,
  ) {}

  get done(): number {
    return this.actions.length - this.undone;
  }
}

/** The number of each action, by its index. */
export class LaneActions {
  length = 0;
  /** By row, how far the number is ahead of the index. That is the same all through a stretch. */
  private readonly leads = new IntColumn();
  private folds: Folds | undefined = undefined;

  get hasStretches(): boolean {
    return this.folds !== undefined;
  }

  get(index: number): number {
    const { folds } = this;
    if (folds === undefined) return index + this.leads.get(index);
    const row = folds.rowOf(index);
    return index + this.leads.get(row < 0 ? folds.rowOfStretch(~row) : row);
  }

  /** How many are before this position. */
  lowerBound(position: number): number {
    return lowerBound(this, position);
  }

  /** The index itself, or that of the first action of the stretch that it is in. */
  firstOfRow(index: number): number {
    const row = this.folds?.rowOf(index) ?? 0;
    return row < 0 ? (this.folds as Folds).firstOfStretch(~row) : index;
  }

  lastOfRow(index: number): number {
    const row = this.folds?.rowOf(index) ?? 0;
    return row < 0 ? (this.folds as Folds).lastOfStretch(~row) : index;
  }

  push(action: number): void {
    this.leads.push(action - this.length++);
  }

  /** The latest row is a stretch of these actions. */
  fold(first: number, last: number): void {
    const row = this.leads.length - 1;
    const lead = this.leads.get(row);
    (this.folds ??= new Folds()).fold(first - lead, last - lead, row);
    this.length = last - lead + 1;
  }
}
