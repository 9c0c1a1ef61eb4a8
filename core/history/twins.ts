// Running a stretch again makes copies of the frames and blocks that it made. A data breakpoint must take the two for
// one variable, so they are matched by following the same references from the same cells.
import { Frame } from '../machine/goroutine';
import { keysWithLaterSlots, Table } from '../machine/maps';
import type { Stretch } from '../machine/stretch';
import type { UndoLog } from '../machine/undo-log';
import { Block, Closure, Complex, InterfaceValue, Pointer, Slice, type Value } from '../machine/values';

const originals = new WeakMap<Value[], Value[]>();

const UNCHANGING = new Set<unknown>([Array, Closure, Complex, InterfaceValue, Pointer, Slice]);

/** The cells that these are a copy of, or else themselves. */
export function originalOf(cells: Value[]): Value[] {
  const original = originals.get(cells);
  return original ? originalOf(original) : cells;
}

/** Matches a stretch's copies with their originals. What then differs is the work of its last action. */
export class Twins {
  private readonly changes = new Map<Value[], Set<number>>();
  private readonly pairs = new Map<Value[], Value[]>();

  /** All of the stretch but its last action must be done. Its entries are those from `first` up to `end`. */
  constructor(
    private readonly stretch: Stretch,
    log: UndoLog,
    first: number,
    end: number,
  ) {
    this.matchFrames(stretch.goroutine.frame, stretch.frameAfter);
    const seen = new Map<Value[], Set<number>>();
    // Only the latest entry for a cell has its value after the stretch.
    for (let entry = end - 1; entry >= first; entry--) {
      const [target, cell] = [log.target(entry), log.cell(entry)];
      if (keysWithLaterSlots.has(target) || !addTo(seen, target, cell)) continue;
      if (!log.isOverwrite(entry) || !this.match(target[cell], log.value(entry)))
        addTo(this.changes, target, cell);
    }
    for (const [copy, original] of this.pairs) {
      originals.set(copy, original);
      for (let cell = 0; cell < original.length; cell++)
        if (!this.match(copy[cell], original[cell])) addTo(this.changes, original, cell);
    }
    this.pairs.clear();
  }

  /** Whether the last action gave one of these cells another value. They must be no copy. */
  changed(cells: Value[], offset: number, count: number): boolean {
    for (const [target, changed] of this.changes) {
      if (originalOf(target) !== cells) continue;
      for (const cell of changed) if (cell >= offset && cell < offset + count) return true;
    }
    return false;
  }

  private matchFrames(copy: Frame | undefined, original: Frame | undefined): void {
    while (copy && original && copy !== original) {
      const excess = copy.depth - original.depth;
      if (excess === 0) this.match(copy, original);
      if (excess >= 0) copy = copy.caller;
      if (excess <= 0) original = original.caller;
    }
  }

  /** Whether the program would take them for the same value. */
  private match(copy: Value, original: Value): boolean {
    if (Object.is(copy, original)) return true;
    if (typeof copy !== 'object' || typeof original !== 'object' || !copy || !original) return false;
    if (copy.constructor !== original.constructor) return false;
    if (UNCHANGING.has(copy.constructor)) {
      const parts = Object.values(original) as Value[];
      return (Object.values(copy) as Value[]).filter((part, at) => !this.match(part, parts[at])).length === 0;
    }
    if (!(copy instanceof Block || copy instanceof Frame || copy instanceof Table)) return false;
    const twin = original as typeof copy;
    if (copy.born !== twin.born || copy.born < this.stretch.first) return false;
    this.pairs.set(cellsOf(copy), cellsOf(twin));
    return true;
  }
}

function cellsOf(holder: Block | Frame | Table): Value[] {
  return holder instanceof Block ? holder.cells : holder instanceof Frame ? holder.registers : holder.values;
}

/** Returns whether the cell is new to the set. */
function addTo(sets: Map<Value[], Set<number>>, target: Value[], cell: number): boolean {
  const cells = sets.get(target) ?? new Set<number>();
  sets.set(target, cells);
  return cells.size < cells.add(cell).size;
}
