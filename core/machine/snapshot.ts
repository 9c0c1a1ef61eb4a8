// Puts a machine back to an earlier state, in place, so that a search need not initialise the program's packages
// again for every run. The journal cannot do this: it does not undo parking, buffers, map slots or work done aside.
import { SourceFile } from '../language/source-file';
import type { Machine } from './machine';
import { Instruction, Routine } from './program';
import { RuntimeType } from './runtime-type';
import { Block, Closure, Complex, InterfaceValue, Pointer, Slice } from './values';

const allNotes: Notes<object, unknown>[] = [];

/** By each machine and block in a snapshot: what takes back the notes made on it since. */
const lateNotes = new WeakMap<object, LateNote[]>();

interface LateNote {
  isCache: boolean;
  undo(): void;
}

/** What a primitive keeps about a machine or a block, outside the program's memory. Snapshots take it in. */
export class Notes<Key extends object, Note> extends WeakMap<Key, Note> {
  /** A cache is a note on a machine that only grows, and of which no run can tell when it did. */
  constructor(readonly isCache = false) {
    super();
    allNotes.push(this);
  }

  override set(key: Key, note: Note): this {
    const earlier = this.get(key);
    lateNotes.get(key)?.push({
      isCache: this.isCache,
      undo: () => (earlier === undefined ? this.delete(key) : super.set(key, earlier)),
    });
    return super.set(key, note);
  }
}

/** They belong to the program, which any number of machines share. */
const SHARED = [Routine, Instruction, RuntimeType, SourceFile];
const IMMUTABLE = [Pointer, Slice, Closure, InterfaceValue, Complex];

/** What one object held. */
interface Copy {
  readonly object: object;
  isIntact(): boolean;
  putBack(): void;
}

/** Of a machine that has no journal or observer, and no parked goroutine. */
export class Snapshot {
  private readonly seen = new Set<unknown>();
  private readonly blocks: Block[] = [];
  private copies: Copy[] = [];
  private readonly lateNotes: LateNote[] = [];

  constructor(private readonly machine: Machine) {
    this.takeIn([machine]);
  }

  restore(): void {
    for (let note = this.lateNotes.pop(); note; note = this.lateNotes.pop()) note.undo();
    for (const block of this.blocks) block.shadow = block.waiters = undefined;
    for (const copy of this.copies) if (!copy.isIntact()) copy.putBack();
  }

  /**
   * Takes in the package-level variables that have been set up since `restore`, provided that nothing else has changed.
   * A run then cannot tell them from ones that are set up when it first uses them.
   */
  addVariables(): boolean {
    const { machine } = this;
    const caches = allNotes.flatMap((notes) => (notes.isCache && (notes.get(machine) as object)) || []);
    const growing: object[] = [machine, machine.globals, machine.begunAside, ...caches];
    const others = this.copies.filter(({ object }) => !growing.includes(object));
    const leavesWork = machine.readingTakesTime || machine.yielded;
    if (leavesWork || this.lateNotes.some(({ isCache }) => !isCache)) return false;
    if (!others.every((copy) => copy.isIntact())) return false;
    this.lateNotes.length = 0;
    this.copies = others;
    this.takeIn(growing);
    return true;
  }

  private takeIn(waiting: object[]): void {
    const { seen, machine } = this;
    for (const object of waiting) seen.add(object);
    for (let object = waiting.pop(); object; object = waiting.pop()) {
      for (const part of this.save(object)) {
        if (typeof part !== 'object' || part === null || seen.has(part) || isShared(part, machine)) continue;
        seen.add(part);
        waiting.push(part);
      }
    }
  }

  /** Returns what the object refers to. */
  private save(object: object): readonly unknown[] {
    if (Array.isArray(object) || ArrayBuffer.isView(object)) {
      this.copies.push(new ListCopy(object as unknown[]));
      return Array.isArray(object) ? (object as unknown[]) : [];
    }
    if (object instanceof Map || object instanceof Set) {
      this.copies.push(new CollectionCopy(object));
      return [...object.entries()].flat();
    }
    if (IMMUTABLE.some((kind) => object instanceof kind)) return Object.values(object);
    // A view's cells are another block's, seen through a proxy.
    if ('base' in object && object instanceof Block) return [object.base];
    const hasNotes = object === this.machine || object instanceof Block;
    const notes = hasNotes ? allNotes.map((table) => table.get(object)) : [];
    if (hasNotes) lateNotes.set(object, this.lateNotes);
    if (object instanceof Block) this.blocks.push(object);
    if (object.constructor === Block) return [(object as Block).cells, ...notes];
    const copy = new RecordCopy(object as Record<string, unknown>);
    this.copies.push(copy);
    return [...copy.values, ...notes];
  }
}

class ListCopy implements Copy {
  private readonly items: unknown[];

  constructor(readonly object: unknown[]) {
    this.items = object.slice();
  }

  isIntact(): boolean {
    const { object, items } = this;
    if (object.length !== items.length) return false;
    for (let at = 0; at < items.length; at++) if (!Object.is(object[at], items[at])) return false;
    return true;
  }

  putBack(): void {
    const { object, items } = this;
    if (object.length !== items.length) object.length = items.length;
    for (let at = 0; at < items.length; at++) object[at] = items[at];
  }
}

class CollectionCopy implements Copy {
  private readonly keys: unknown[];
  private readonly values: unknown[];

  constructor(readonly object: Map<unknown, unknown> | Set<unknown>) {
    this.keys = [...object.keys()];
    this.values = [...object.values()];
  }

  isIntact(): boolean {
    const { object, keys, values } = this;
    if (object.size !== keys.length) return false;
    if (object instanceof Set) return keys.every((key) => object.has(key));
    return keys.every((key, at) => object.get(key) === values[at]);
  }

  putBack(): void {
    const { object, keys, values } = this;
    object.clear();
    keys.forEach((key, at) => (object instanceof Map ? object.set(key, values[at]) : object.add(key)));
  }
}

class RecordCopy implements Copy {
  private readonly names: string[];
  readonly values: unknown[];

  constructor(readonly object: Record<string, unknown>) {
    this.names = Object.keys(object).filter((name) => name !== 'identity');
    this.values = this.names.map((name) => object[name]);
  }

  isIntact(): boolean {
    return this.names.every((name, at) => this.object[name] === this.values[at]);
  }

  putBack(): void {
    const { object, names, values } = this;
    for (let at = 0; at < names.length; at++)
      if (object[names[at]] !== values[at]) object[names[at]] = values[at];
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
