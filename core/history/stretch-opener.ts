import { Journal, type Insides } from '../machine/journal';
import type { Machine } from '../machine/machine';
import { repeatActions } from '../machine/side-runs';
import type { Stretch } from '../machine/stretch';
import type { Value } from '../machine/values';
import { originalOf, Twins } from './twins';

/** Some cells or registers. */
export interface Cells {
  cells: Value[];
  offset: number;
  count: number;
  /** The action that made them, if one did. */
  made?: number;
}

/** Brings the cut to where memory can show any part of the stretch, for as long as `work` takes. */
export type Approach = (stretch: Stretch, work: () => void) => void;

/** In each journal. Those that are partly done, or held, stay open besides. */
const MOST_OPEN = 2;

/** Opens stretches (see `machine/stretch.ts`) when someone needs what is inside, and closes them again. */
export class StretchOpener implements Insides {
  /** How many pieces of work are under way that must find the same copies afterwards. */
  private keepers = 0;
  private hasOpened = false;
  /** Of each journal, the one used least recently first. */
  private readonly open = new WeakMap<Journal, Set<Stretch>>();
  private readonly held = new Map<Stretch, number>();
  private readonly twins = new WeakMap<Journal, Twins>();

  constructor(
    private readonly machine: Machine,
    private readonly journal: Journal,
    private readonly approach: Approach,
  ) {}

  /** Makes memory show that many of the stretch's actions. None that depends on any of them may be done. */
  seek(stretch: Stretch, done: number): void {
    this.tidy();
    this.seekIn(this.journal, stretch, done);
  }

  holderOf(action: number): Journal {
    this.tidy();
    let holder = this.journal;
    while (holder.ownRowOf(action) < 0) holder = this.innerOf(holder.stretchAt(action) as Stretch, action);
    return holder;
  }

  /**
   * Passes over the stretch that the action is in, if that `isDull`: `later` to its last action, or else to the action
   * recorded before it. Any other stretch is opened, and its parts are asked in turn.
   */
  skip(action: number, later: boolean, isDull: (stretch: Stretch, holder: Journal) => boolean): number {
    this.tidy();
    for (let holder = this.journal; ;) {
      const stretch = holder.stretchAt(action);
      if (stretch === undefined) return action;
      if (isDull(stretch, holder)) return later ? stretch.last : stretch.first - 1;
      if (action === stretch.last) return action;
      holder = this.innerOf(stretch, action);
    }
  }

  /** Whether an action wrote one of the cells. What it sets up in its own new ones is no write. */
  wrote(action: number, wanted: Cells): boolean {
    this.tidy();
    for (let holder = this.journal; ;) {
      const stretch = holder.stretchAt(action);
      if (stretch === undefined) return this.logs(holder, holder.rowOf(action), wanted);
      if (!this.mayWrite(stretch, holder, wanted)) return false;
      const twins = this.twinsOf(stretch, holder);
      if (action < stretch.last) holder = stretch.inner as Journal;
      else
        return action !== wanted.made && twins.changed(originalOf(wanted.cells), wanted.offset, wanted.count);
    }
  }

  mayWrite(stretch: Stretch, holder: Journal, wanted: Cells): boolean {
    const { first, last, row } = stretch;
    const { made = -1 } = wanted;
    return (made >= first && made <= last) || this.logs(holder, row, wanted);
  }

  /** Lets the copies that memory shows now be told from others, and keeps them until the result is called. */
  hold(): () => void {
    const stretches = [...this.partlyDone(this.journal)];
    const count = (change: number): void => {
      for (const [stretch] of stretches) {
        const holds = (this.held.get(stretch) ?? 0) + change;
        if (holds > 0) this.held.set(stretch, holds);
        else this.held.delete(stretch);
      }
    };
    count(1);
    return () => count(-1);
  }

  /** Matches the copies that memory shows now with their originals, which `wrote` needs if it is asked about one. */
  matchCopies(): void {
    for (const [stretch, holder] of [...this.partlyDone(this.journal)]) this.twinsOf(stretch, holder);
  }

  /** No stretch is closed meanwhile. */
  keepingCopies<Result>(work: () => Result): Result {
    this.keepers++;
    try {
      return work();
    } finally {
      this.keepers--;
    }
  }

  private *partlyDone(holder: Journal): Generator<[Stretch, Journal]> {
    for (const stretch of this.open.get(holder) ?? []) {
      if (!stretch.isPartlyDone) continue;
      yield [stretch, holder];
      yield* this.partlyDone(stretch.inner as Journal);
    }
  }

  private logs(holder: Journal, row: number, { cells, offset, count }: Cells): boolean {
    const { log } = holder;
    const original = this.journal.stretches.length > 0 ? originalOf(cells) : cells;
    for (let entry = holder.firstEntry(row), end = holder.firstEntry(row + 1); entry < end; entry++) {
      const cell = log.cell(entry);
      if (cell < offset || cell >= offset + count) continue;
      const target = log.target(entry);
      if (target === original || (holder !== this.journal && originalOf(target) === original)) return true;
    }
    return false;
  }

  private innerOf(stretch: Stretch, action: number): Journal {
    if (stretch.inner === undefined) this.visit(action + 1, action, () => undefined);
    return stretch.inner as Journal;
  }

  private twinsOf(stretch: Stretch, holder: Journal): Twins {
    const { row, last } = stretch;
    if (stretch.inner === undefined || !this.twins.has(stretch.inner)) {
      this.visit(last, last, () => {
        // A stretch of one action has nothing to run again.
        stretch.inner ??= new Journal(last);
        const twins = new Twins(stretch, holder.log, holder.firstEntry(row), holder.firstEntry(row + 1));
        this.twins.set(stretch.inner, twins);
      });
    }
    return this.twins.get(stretch.inner as Journal) as Twins;
  }

  /** Does some work while memory shows the actions before `position` of the stretch that has `action`. */
  private visit(position: number, action: number, work: () => void): void {
    const stretch = this.journal.stretchAt(action) as Stretch;
    this.keepingCopies(() =>
      this.approach(stretch, () => {
        const { done } = stretch;
        try {
          this.seekIn(this.journal, stretch, position - stretch.first);
          work();
        } finally {
          this.seekIn(this.journal, stretch, done);
        }
      }),
    );
  }

  private seekIn(holder: Journal, stretch: Stretch, done: number): void {
    const { first, count } = stretch;
    if (stretch.done === done) return;
    const wasWhole = stretch.done === count;
    if (wasWhole) holder.undoStretch(stretch);
    const wanted = done === count ? 0 : done;
    if (wanted > 0) {
      try {
        this.openIn(holder, stretch);
      } catch (thrown) {
        if (wasWhole) holder.redoStretch(stretch);
        throw thrown;
      }
    }
    if (stretch.inner) this.travel(stretch.inner, first + stretch.done, first + wanted);
    stretch.done = wanted;
    if (done === count) holder.redoStretch(stretch);
  }

  /** Takes the journal of an open stretch from one position to another. */
  private travel(inner: Journal, from: number, to: number): void {
    for (let position = from; position !== to;) {
      const stretch = inner.stretchAt(position < to ? position : position - 1);
      if (stretch !== undefined) {
        position = Math.max(stretch.first, Math.min(to, stretch.last + 1));
        this.seekIn(inner, stretch, position - stretch.first);
      } else if (position < to) inner.redo(position++);
      else inner.undo(--position);
    }
  }

  /** If it is closed, none of it may be done, and all but its last action then are. */
  private openIn(holder: Journal, stretch: Stretch): void {
    const open = this.open.get(holder) ?? new Set<Stretch>();
    if (stretch.inner === undefined) {
      const { goroutine, first, last, count } = stretch;
      const inner = new Journal(first, holder.shapes);
      inner.gauge = holder.gauge?.within(count - 1);
      inner.insides = this;
      inner.edition = this.journal.edition;
      inner.framesAfter = [];
      inner.noteGoroutine(goroutine);
      const isSame = repeatActions(this.machine, goroutine, inner, last, holder.drawsOf(first, last - 1));
      if (!isSame || goroutine.next !== holder.start(last)) {
        this.travel(inner, inner.length, first);
        throw new Error(`a computation of goroutine ${goroutine.id} went another way when it was run again`);
      }
      this.hasOpened = true;
      stretch.inner = inner;
      stretch.done = count - 1;
    }
    open.delete(stretch);
    this.open.set(holder, open.add(stretch));
  }

  /** Comes before each piece of work, so that what that opens is still open when its caller looks. */
  private tidy(): void {
    if (!this.hasOpened || this.keepers > 0) return;
    this.hasOpened = false;
    this.closeUnused(this.journal);
  }

  private closeUnused(holder: Journal): void {
    const open = this.open.get(holder);
    if (open === undefined) return;
    const unused = [...open].filter((stretch) => !stretch.isPartlyDone && !this.held.has(stretch));
    for (const stretch of unused.slice(0, -MOST_OPEN)) {
      stretch.inner = undefined;
      open.delete(stretch);
    }
    for (const { inner } of open) this.closeUnused(inner as Journal);
  }
}
