// Puts a machine back to an earlier state, in place, so that a search need not initialise the program's packages
// again for every run. The journal cannot do this: it does not undo parking, buffers, map slots or work done aside.
import { SourceFile } from '../language/source-file';
import type { Machine } from './machine';
import { Instruction, Routine } from './program';
import { RuntimeType } from './runtime-type';
import { Block, Closure, Complex, InterfaceValue, Pointer, Slice } from './values';

const allNotes: Notes<object, unknown>[] = [];

/** By each machine and block in a snapshot: what takes back the notes made on it since. */
const lateNotes = new WeakMap<object, (() => void)[]>();

/** What a primitive keeps about a machine or a block, outside the program's memory. Snapshots take it in. */
export class Notes<Key extends object, Note> extends WeakMap<Key, Note> {
  constructor() {
    super();
    allNotes.push(this);
  }

  override set(key: Key, note: Note): this {
    const earlier = this.get(key);
    lateNotes.get(key)?.push(() => (earlier === undefined ? this.delete(key) : super.set(key, earlier)));
    return super.set(key, note);
  }
}

/** They belong to the program, which any number of machines share. */
const SHARED = [Routine, Instruction, RuntimeType, SourceFile];
const IMMUTABLE = [Pointer, Slice, Closure, InterfaceValue, Complex];

/** Of a machine that has no journal or observer, and no parked goroutine. */
export class Snapshot {
  private readonly blocks: Block[] = [];
  private readonly lists: { list: unknown[]; items: unknown[] }[] = [];
  private readonly collections: {
    collection: Map<unknown, unknown> | Set<unknown>;
    entries: [unknown, unknown][];
  }[] = [];
  private readonly records: { record: Record<string, unknown>; fields: [string, unknown][] }[] = [];
  private readonly undoNotes: (() => void)[] = [];

  constructor(machine: Machine) {
    const seen = new Set<unknown>([machine]);
    // Adding to the set extends this loop.
    for (const object of seen as Set<object>) {
      for (const part of this.save(object, machine)) {
        if (typeof part === 'object' && part !== null && !isShared(part, machine)) seen.add(part);
      }
    }
  }

  restore(): void {
    for (let undo = this.undoNotes.pop(); undo; undo = this.undoNotes.pop()) undo();
    for (const block of this.blocks) block.shadow = block.waiters = undefined;
    for (const { list, items } of this.lists) {
      if (list.length !== items.length) list.length = items.length;
      for (let at = 0; at < items.length; at++) if (!Object.is(list[at], items[at])) list[at] = items[at];
    }
    for (const { record, fields } of this.records) {
      for (const [name, value] of fields) if (record[name] !== value) record[name] = value;
    }
    for (const { collection, entries } of this.collections) {
      const isSame = ([key, value]: [unknown, unknown]): boolean =>
        collection instanceof Map ? collection.get(key) === value : collection.has(key);
      if (collection.size === entries.length && entries.every(isSame)) continue;
      collection.clear();
      for (const [key, value] of entries) {
        if (collection instanceof Map) collection.set(key, value);
        else collection.add(key);
      }
    }
  }

  /** Returns what the object refers to. */
  private save(object: object, machine: Machine): readonly unknown[] {
    if (Array.isArray(object) || ArrayBuffer.isView(object)) {
      const list = object as unknown[];
      this.lists.push({ list, items: list.slice() });
      return list;
    }
    if (object instanceof Map || object instanceof Set) {
      const entries = [...object.entries()];
      this.collections.push({ collection: object, entries });
      return entries.flat();
    }
    if (IMMUTABLE.some((kind) => object instanceof kind)) return Object.values(object);
    // A view's cells are another block's, seen through a proxy.
    if ('base' in object && object instanceof Block) return [object.base];
    const hasNotes = object === machine || object instanceof Block;
    const notes = hasNotes ? allNotes.map((table) => table.get(object)) : [];
    if (hasNotes) lateNotes.set(object, this.undoNotes);
    if (object instanceof Block) this.blocks.push(object);
    if (object.constructor === Block) return [(object as Block).cells, ...notes];
    const fields = Object.entries(object).filter(([name]) => name !== 'identity');
    this.records.push({ record: object as Record<string, unknown>, fields });
    return [...fields.map(([, value]) => value), ...notes];
  }
}

/** Whatever else has a `kind` is a type, an entity or reflect's descriptor of a type. */
function isShared(object: object, machine: Machine): boolean {
  const { program, options } = machine;
  return (
    object === program ||
    object === options ||
    'kind' in object ||
    SHARED.some((kind) => object instanceof kind)
  );
}
