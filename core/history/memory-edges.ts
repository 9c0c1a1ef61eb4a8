import type { Journal } from '../machine/journal';
import type { Machine } from '../machine/machine';
import { Synchronisation } from '../machine/observer';
import type { Block, Value } from '../machine/values';
import { EdgeKind } from './edges';
import { Group, Mode, Phases, type EdgeAdder } from './edge-adder';
import { NONE } from './node-table';

/**
 * A block's shadow has two numbers for each cell, zero while there is nothing to tell. The first is one more
 * than its last write; for a cell of a lock or WaitGroup, it is negative and names that. The second is one
 * more than its last read since; once several goroutines have read the cell, it is negative and names a group.
 */
type Notes = number[] | Int32Array;

const MOST_CELLS_IN_PLAIN_NOTES = 64;
/** What a cell held before an atomic operation, which is heard of only afterwards. */
const UNKNOWN = {};
const BYTES_PER_GROUP = 220;

/** Finds the edges of shared variables, atomics, locks and WaitGroups. */
export class MemoryEdges {
  private readonly readers: Group[] = [];
  private readonly objects: SyncObject[] = [];

  private readonly machine: Machine;
  private readonly journal: Journal;

  constructor(private readonly edgeAdder: EdgeAdder) {
    ({ machine: this.machine, journal: this.journal } = edgeAdder.recording);
  }

  read(block: Block, offset: number, count: number): void {
    // Whoever else reaches a new block has its address from the last action of this row, or a later one.
    if (block.born >= this.journal.since) return;
    // The usual case is kept short, so that the host puts it into the code that reads.
    const notes = block.shadow as Notes | undefined;
    const slot = 2 * offset + 1;
    if (count === 1 && notes !== undefined && notes[slot] > this.edgeAdder.turnStart)
      notes[slot] = this.machine.actionCount + 1;
    else this.readCells(block, offset, count);
  }

  private readCells(block: Block, offset: number, count: number): void {
    const notes = this.notesOf(block);
    const { turnStart } = this.edgeAdder;
    for (let slot = 2 * offset, end = slot + 2 * count; slot < end; slot += 2) {
      const read = notes[slot + 1];
      if (read > turnStart || (read === 0 && isOwn(notes[slot], turnStart)))
        notes[slot + 1] = this.machine.actionCount + 1;
      else this.readCell(notes, slot, block.cells[slot >> 1]);
    }
  }

  write(block: Block, offset: number, count: number): void {
    if (block.born >= this.journal.since) return;
    const notes = this.notesOf(block);
    const { turnStart } = this.edgeAdder;
    const note = this.machine.actionCount + 1;
    for (let slot = 2 * offset, end = slot + 2 * count; slot < end; slot += 2) {
      // This action has written it already, and only this action can have read it since.
      if (notes[slot] === note) continue;
      if (isOwn(notes[slot], turnStart) && isOwn(notes[slot + 1], turnStart)) {
        notes[slot] = note;
        notes[slot + 1] = 0;
      } else this.writeCell(notes, slot, block.cells[slot >> 1]);
    }
  }

  synchronise(operation: Synchronisation, block: Block, offset: number, count: number): void {
    const isLoad = operation === Synchronisation.AtomicLoad;
    const isAtomic =
      isLoad || operation === Synchronisation.AtomicStore || operation === Synchronisation.AtomicOverwrite;
    if (isAtomic && block.born >= this.journal.since) return;
    const notes = this.notesOf(block);
    if (!isAtomic) {
      if (notes[2 * offset] >= 0) this.adopt(block, offset, count);
      return this.objects[~notes[2 * offset]].operate(this.edgeAdder, operation);
    }
    for (let slot = 2 * offset, end = slot + 2 * count; slot < end; slot += 2) {
      if (isLoad) this.readCell(notes, slot, UNKNOWN);
      else this.writeCell(notes, slot, UNKNOWN);
    }
  }

  /** `value` is what the cell has held so far, here and in `readCell`. */
  private writeCell(notes: Notes, slot: number, value: Value): void {
    const { edgeAdder } = this;
    const written = notes[slot];
    const read = notes[slot + 1];
    if (written < 0) return this.objects[~written].use(edgeAdder, Mode.Exclusive);
    edgeAdder.follow(edgeAdder.sourceOfWrite(written - 1, value), EdgeKind.WriteWrite);
    notes[slot] = edgeAdder.action + 1;
    if (read < 0) {
      edgeAdder.followAll(this.readers[~read], EdgeKind.ReadWrite);
      this.readers[~read].clear();
    } else {
      edgeAdder.follow(read - 1, EdgeKind.ReadWrite);
      notes[slot + 1] = 0;
    }
  }

  private readCell(notes: Notes, slot: number, value: Value): void {
    const { edgeAdder } = this;
    const { action, lane } = edgeAdder;
    const written = notes[slot];
    const read = notes[slot + 1];
    if (written < 0) return this.objects[~written].use(edgeAdder, Mode.Look);
    if (read < 0) {
      if (!this.readers[~read].add(lane.id, action)) return;
    } else if (read === 0 || edgeAdder.goroutineOf(read - 1) === lane.id) {
      notes[slot + 1] = action + 1;
      if (read !== 0) return;
    } else {
      const group = new Group();
      group.add(edgeAdder.goroutineOf(read - 1), read - 1);
      group.add(lane.id, action);
      notes[slot + 1] = ~(this.readers.push(group) - 1);
      edgeAdder.recording.notedBytes += BYTES_PER_GROUP;
    }
    edgeAdder.follow(edgeAdder.sourceOfWrite(written - 1, value), EdgeKind.WriteRead);
  }

  /** The cells turn out to be a lock or WaitGroup, whose operations must follow their plain uses so far. */
  private adopt(block: Block, offset: number, count: number): void {
    const { edgeAdder } = this;
    const notes = this.notesOf(block);
    const object = new SyncObject();
    const mark = ~(this.objects.push(object) - 1);
    edgeAdder.recording.notedBytes += BYTES_PER_GROUP;
    for (let slot = 2 * offset, end = slot + 2 * count; slot < end; slot += 2) {
      const read = notes[slot + 1];
      const reads = read < 0 ? this.readers[~read].entries.filter((_, at) => at % 2 === 1) : [read - 1];
      for (const use of [edgeAdder.sourceOfWrite(notes[slot] - 1, block.cells[slot >> 1]), ...reads]) {
        if (use >= 0) object.phases.members.add(edgeAdder.goroutineOf(use), use);
      }
      notes[slot] = mark;
      notes[slot + 1] = 0;
    }
  }

  private notesOf(block: Block): Notes {
    return (block.shadow ??= this.newNotes(block.cells.length)) as Notes;
  }

  private newNotes(cells: number): Notes {
    this.edgeAdder.recording.notedBytes += 16 + 8 * cells;
    this.journal.noteKept(100 + 16 * cells);
    return cells <= MOST_CELLS_IN_PLAIN_NOTES
      ? new Array<number>(2 * cells).fill(0)
      : new Int32Array(2 * cells);
  }
}

/** Whether a note is empty, or of the present goroutine's turn. */
function isOwn(note: number, turnStart: number): boolean {
  return note === 0 || note > turnStart;
}

/** A lock or a WaitGroup. */
class SyncObject {
  readonly phases = new Phases(Mode.Exclusive);
  private kind = EdgeKind.Lock;
  /** A node after the `Add`s of this phase, but for `newAdds`. */
  private adds = NONE;
  private newAdds: Group | undefined = undefined;
  /** By goroutine, the read locks that no unlock has been matched with. */
  private readLocks: Map<number, number[]> | undefined = undefined;

  use(edgeAdder: EdgeAdder, mode: Mode): void {
    edgeAdder.noteOperation();
    if (mode !== this.phases.mode) {
      this.adds = NONE;
      this.newAdds = undefined;
    }
    this.phases.enter(edgeAdder, mode, this.kind);
  }

  operate(edgeAdder: EdgeAdder, operation: Synchronisation): void {
    switch (operation) {
      case Synchronisation.ReadLock:
        return this.readLock(edgeAdder);
      case Synchronisation.ReadUnlock:
        return this.readUnlock(edgeAdder);
      case Synchronisation.GroupAdd:
        this.kind = EdgeKind.WaitGroup;
        this.use(edgeAdder, Mode.Change);
        (this.newAdds ??= new Group()).add(edgeAdder.lane.id, edgeAdder.action);
        return;
      case Synchronisation.GroupDone:
        this.kind = EdgeKind.WaitGroup;
        this.use(edgeAdder, Mode.Change);
        return edgeAdder.follow(this.joinAdds(edgeAdder), EdgeKind.WaitGroup);
      case Synchronisation.GroupWait:
        this.kind = EdgeKind.WaitGroup;
        return this.use(edgeAdder, Mode.Wait);
      case Synchronisation.Look:
        return this.use(edgeAdder, Mode.Look);
      case Synchronisation.Change:
        return this.use(edgeAdder, Mode.Change);
      default:
        return this.use(edgeAdder, Mode.Exclusive);
    }
  }

  private joinAdds(edgeAdder: EdgeAdder): number {
    const { newAdds, adds } = this;
    if (newAdds === undefined) return adds;
    if (adds >= 0) newAdds.add(edgeAdder.goroutineOf(adds), adds);
    this.newAdds = undefined;
    return (this.adds = edgeAdder.join(newAdds, EdgeKind.WaitGroup, adds >= 0 ? NONE : adds));
  }

  private readLock(edgeAdder: EdgeAdder): void {
    this.use(edgeAdder, Mode.Change);
    const held = (this.readLocks ??= new Map()).get(edgeAdder.lane.id);
    if (held === undefined) this.readLocks.set(edgeAdder.lane.id, [edgeAdder.action]);
    else held.push(edgeAdder.action);
  }

  /** Go lets one goroutine release another's read lock. It must then follow that lock, or nobody held one. */
  private readUnlock(edgeAdder: EdgeAdder): void {
    this.use(edgeAdder, Mode.Change);
    const { readLocks } = this;
    if (!readLocks?.size) return;
    const { id, parent } = edgeAdder.recording.machine.goroutine;
    const holder = readLocks.has(id) ? id : readLocks.has(parent) ? parent : readLocks.keys().next().value;
    const held = readLocks.get(holder as number) as number[];
    edgeAdder.follow((holder === id ? held.pop() : held.shift()) as number, EdgeKind.Lock);
    if (held.length === 0) readLocks.delete(holder as number);
  }
}
