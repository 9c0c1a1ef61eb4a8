import type { TypeName } from '../entities';
import { typeParametersIn } from '../instances';
import type { Type, TypeParameter } from '../types';

/**
 * Finds generic code that would need instances without end, such as `func f[T any]() { f[[]T]() }`. A type
 * parameter flows into another when it is part of that one's argument, and no cycle of flows may add to it.
 */
export class TypeFlow {
  /** By entity, which the copies of a type parameter share. True where the argument is more than the parameter. */
  private readonly flows = new Map<TypeName, Map<TypeName, boolean>>();
  private readonly declared = new Map<TypeName, TypeName>();
  private hasCycle = false;

  /** A receiver's type parameter is only another name for that of its type. */
  addSynonym(inReceiver: TypeParameter, inType: TypeParameter): void {
    this.declared.set(inReceiver.entity, inType.entity);
  }

  /** Tells whether this argument closes the first growing cycle. */
  addArgument(parameter: TypeParameter, argument: Type): boolean {
    if (this.hasCycle) return false;
    const target = this.nodeOf(parameter);
    for (const part of typeParametersIn(argument)) {
      const source = this.nodeOf(part);
      const grows = part !== argument;
      const flows = this.flows.get(source) ?? new Map<TypeName, boolean>();
      if (flows.get(target) === true || flows.get(target) === grows) continue;
      if (this.reachesGrown(target, source, grows)) return (this.hasCycle = true);
      this.flows.set(source, flows.set(target, grows));
    }
    return false;
  }

  private nodeOf({ entity }: TypeParameter): TypeName {
    return this.declared.get(entity) ?? entity;
  }

  private reachesGrown(from: TypeName, to: TypeName, hasGrown: boolean): boolean {
    const reached = new Map([[from, hasGrown]]);
    for (const pending = [from]; pending.length > 0;) {
      const node = pending.pop()!;
      for (const [next, grows] of this.flows.get(node) ?? []) {
        const grown = grows || reached.get(node)!;
        if (reached.get(next) === true || reached.get(next) === grown) continue;
        reached.set(next, grown);
        pending.push(next);
      }
    }
    return reached.get(to) === true;
  }
}
