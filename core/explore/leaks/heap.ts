import { SideTable } from '../../library/native/side-table';
import { Channel } from '../../machine/channel';
import { Frame, Goroutine } from '../../machine/goroutine';
import { Instruction, Routine } from '../../machine/program';
import { RuntimeType } from '../../machine/runtime-type';
import { Block, type Value } from '../../machine/values';

const CODE_AND_TYPES = [Routine, RuntimeType, Instruction, Frame, Goroutine];

/** The values that one of the machine's objects holds or points to. Code and types hold none. */
export function partsOf(object: object): readonly Value[] {
  if (Array.isArray(object)) return object;
  if (object instanceof SideTable) return [object.cells, ...object.entries.values()];
  if (object instanceof Block) return object.cells;
  if (object instanceof Channel) return object.queued;
  if (object instanceof Map) return [...object.values()];
  // What has a `kind` is the checker's: a type or an entity.
  return 'kind' in object || CODE_AND_TYPES.some((kind) => object instanceof kind)
    ? []
    : Object.values(object);
}

/** All that can be reached from some values. */
export class ReachableSet {
  private readonly reached = new Set<object>();
  private readonly unvisited: object[] = [];

  constructor(private readonly onReach?: (object: object) => void) {}

  has(object: object): boolean {
    return this.reached.has(object);
  }

  /** Takes effect at the next `close`. */
  add(value: Value): void {
    if (typeof value !== 'object' || value === null || this.reached.has(value)) return;
    this.reached.add(value);
    this.unvisited.push(value);
  }

  close(): void {
    for (let next = this.unvisited.pop(); next !== undefined; next = this.unvisited.pop()) {
      this.onReach?.(next);
      for (const part of partsOf(next)) this.add(part);
    }
  }
}
