import type { Entity } from '../entities';

export interface EntitySupply {
  /** Every name that the scope declares. */
  names(): Iterable<string>;
  /** Declares the name in the scope, if it belongs there. */
  declare(name: string): void;
  /** Called on each entity as it is handed out. */
  prepare?(entity: Entity): void;
}

/** The names of a scope whose declarations are read only when they are looked up. Listing the entities reads all. */
export class LazyEntities extends Map<string, Entity> {
  /** Declaring a name looks for an earlier declaration, which must not start the search again. */
  private isDeclaring = false;

  constructor(private readonly supply: EntitySupply) {
    super();
  }

  override get(name: string): Entity | undefined {
    if (this.isDeclaring) return super.get(name);
    if (!super.has(name)) {
      this.isDeclaring = true;
      try {
        this.supply.declare(name);
      } finally {
        this.isDeclaring = false;
      }
    }
    const entity = super.get(name);
    if (entity) this.supply.prepare?.(entity);
    return entity;
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  override get size(): number {
    return this.all().size;
  }

  override keys(): MapIterator<string> {
    return new Set([...this.supply.names(), ...super.keys()]).keys();
  }

  override values(): MapIterator<Entity> {
    return this.all().values();
  }

  override entries(): MapIterator<[string, Entity]> {
    return this.all().entries();
  }

  override [Symbol.iterator](): MapIterator<[string, Entity]> {
    return this.entries();
  }

  override forEach(visit: (entity: Entity, name: string, map: Map<string, Entity>) => void): void {
    this.all().forEach(visit);
  }

  private all(): Map<string, Entity> {
    const all = new Map<string, Entity>();
    for (const name of this.keys()) {
      const entity = this.get(name);
      if (entity) all.set(name, entity);
    }
    return all;
  }
}
