// One object for each generic thing and list of identical type arguments (hash consing).
import { identical } from './type-relations';
import type { Type } from './types';

interface Entry {
  typeArguments: Type[];
  instance: object;
}

const serials = new WeakMap<object, number>();
let nextSerial = 0;

/**
 * An instance is kept by the newest of the things that it is made from. A library outlives the programs that
 * an editor checks against it, and must not keep their types alive.
 */
const tables = new WeakMap<object, Map<string, Entry[]>>();

export function intern<Instance extends object>(
  generic: object,
  typeArguments: Type[],
  make: () => Instance,
): Instance {
  const hasher = new Hasher(generic);
  const key = `${serialOf(generic)} ${typeArguments.map((type) => hasher.hash(type, 0)).join()}`;
  let table = tables.get(hasher.newest);
  if (!table) tables.set(hasher.newest, (table = new Map()));
  const entries = table.get(key) ?? [];
  const known = entries.find((entry) =>
    entry.typeArguments.every((type, index) => identical(type, typeArguments[index])),
  );
  if (known) return known.instance as Instance;
  const instance = make();
  table.set(key, [...entries, { typeArguments, instance }]);
  return instance;
}

function serialOf(thing: object): number {
  if (!serials.has(thing)) serials.set(thing, nextSerial++);
  return serials.get(thing)!;
}

const deepestHashedPart = 4;

/** Identical types get equal texts. It looks neither behind a name nor into an interface, which may be unfinished. */
class Hasher {
  constructor(public newest: object) {}

  hash(type: Type, depth: number): string {
    if (depth > deepestHashedPart) return '';
    const inner = (part: Type): string => this.hash(part, depth + 1);
    switch (type.kind) {
      case 'basic':
        return type.name;
      case 'named':
      case 'typeParameter':
        if (serialOf(this.newest) < serialOf(type)) this.newest = type;
        return String(serialOf(type));
      case 'map':
        return `map(${inner(type.key)},${inner(type.element)})`;
      case 'function':
        return `func(${[...type.parameters, ...type.results].map((variable) => inner(variable.type)).join()})`;
      case 'struct':
        return `struct(${type.fields.map((field) => inner(field.type)).join()})`;
      case 'interface':
      case 'tuple':
        return type.kind;
      default:
        return `${type.kind}(${inner(type.element)})`;
    }
  }
}
