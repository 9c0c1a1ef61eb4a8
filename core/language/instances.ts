// Instances of generic types and functions. They are interned, so that equal instances are one object, and
// their parts are substituted on first use, so that a type can mention further instances of itself:
//
//   type List[E any] struct { next *List[E]; value E }
import type { FunctionEntity, Package, PackageFile, TypeName, Variable } from './entities';
import { intern } from './interning';
import type { FunctionDeclaration, Identifier } from './syntax-tree';
import { makeInterface } from './type-sets';
import { underlying } from './types';
import type {
  FunctionType,
  InterfaceType,
  NamedType,
  Substitution,
  Type,
  TypeParameter,
  UnderlyingType,
} from './types';
import { anyType, basicTypes } from './universe';

export type { Substitution } from './types';

export function substitutionOf(parameters: TypeParameter[], typeArguments: Type[]): Map<TypeParameter, Type> {
  return new Map(
    parameters.map((parameter, index) => [parameter, typeArguments[index] ?? basicTypes.invalid]),
  );
}

/** Gives the very same object if nothing changes. */
export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0 || isClosed(type)) return type;
  switch (type.kind) {
    case 'basic':
      return type;
    case 'typeParameter':
      return substitution.get(type) ?? type;
    case 'named': {
      const own = type.typeArguments && substituteAll(type.typeArguments, substitution);
      const enclosing = type.enclosingArguments && substituteAll(type.enclosingArguments, substitution);
      if (own === type.typeArguments && enclosing === type.enclosingArguments) return type;
      return instanceOf(type.origin ?? type, own, enclosing);
    }
    case 'pointer':
    case 'array':
    case 'slice':
    case 'channel': {
      const element = substitute(type.element, substitution);
      return element === type.element ? type : { ...type, element };
    }
    case 'map': {
      const [key, element] = [substitute(type.key, substitution), substitute(type.element, substitution)];
      return key === type.key && element === type.element ? type : { kind: 'map', key, element };
    }
    case 'function':
      return substituteSignature(type, substitution);
    case 'struct': {
      const fields = substituteVariables(type.fields, substitution);
      return fields === type.fields ? type : { kind: 'struct', fields };
    }
    case 'interface':
      return substituteInterface(type, substitution);
    case 'tuple': {
      const elements = substituteAll(type.elements, substitution);
      return elements === type.elements ? type : { kind: 'tuple', elements };
    }
  }
}

export function instantiateType(generic: NamedType, typeArguments: Type[]): NamedType {
  return instanceOf(generic, typeArguments, generic.enclosingArguments);
}

/** `entity` is a generic function, or a generic method as `lookupMember` gives it. */
export function instantiateFunction(entity: FunctionEntity, typeArguments: Type[]): FunctionEntity {
  const declared = entity.origin ?? entity;
  return intern(entity, typeArguments, () => {
    const own = substitutionOf(declared.type.typeParameters ?? [], typeArguments);
    return new FunctionInstance(declared, () => new Map([...(entity.substitution ?? []), ...own]));
  });
}

/** The signature of a generic function for these arguments, which is not generic any more. */
export function instantiateSignature(generic: FunctionType, typeArguments: Type[]): FunctionType {
  return substituteSignature(generic, substitutionOf(generic.typeParameters!, typeArguments));
}

/** New type parameters, whose constraints mention each other as the old ones' do, after `outer` is applied. */
export function copyTypeParameters(parameters: TypeParameter[], outer?: Substitution): TypeParameter[] {
  const copies = parameters.map(({ entity }): TypeParameter => ({
    kind: 'typeParameter',
    entity,
    constraint: anyType,
  }));
  const renaming = new Map([...(outer ?? []), ...substitutionOf(parameters, copies)]);
  copies.forEach((copy, index) => (copy.constraint = substitute(parameters[index].constraint, renaming)));
  return copies;
}

/** The type parameters that a type is built from, with repeats. */
export function typeParametersIn(type: Type): TypeParameter[] {
  const found: TypeParameter[] = [];
  const seen = new Set<Type>();
  for (const pending = [type]; pending.length > 0;) {
    const next = pending.pop()!;
    if (next.kind === 'typeParameter') found.push(next);
    else if (!isClosed(next) && !seen.has(next)) pending.push(...componentsOf(next));
    seen.add(next);
  }
  return found;
}

/** Aliases can describe a type with exponentially many parts, so each is looked at once. */
const closedTypes = new WeakMap<Type, boolean>();

/** Whether a type is written without any type parameter. */
export function isClosed(type: Type): boolean {
  if (type.kind === 'basic' || type.kind === 'typeParameter') return type.kind === 'basic';
  if (type.kind === 'named' && !type.typeArguments && !type.enclosingArguments) return true;
  if (type.kind === 'function' && type.typeParameters) return false;
  let closed = closedTypes.get(type);
  if (closed === undefined) closedTypes.set(type, (closed = componentsOf(type).every(isClosed)));
  return closed;
}

/** The types that a type is written with. It does not look behind a name. */
function componentsOf(type: Type): Type[] {
  switch (type.kind) {
    case 'basic':
    case 'typeParameter':
      return [];
    case 'named':
      return [...(type.enclosingArguments ?? []), ...(type.typeArguments ?? [])];
    case 'map':
      return [type.key, type.element];
    case 'function':
      return [...type.parameters, ...type.results].map((variable) => variable.type);
    case 'struct':
      return type.fields.map((field) => field.type);
    case 'interface': {
      const { methods, embedded } = type.written ?? { methods: type.methods, embedded: [] };
      return [...methods, ...embedded.flat()].map((element) => element.type);
    }
    case 'tuple':
      return type.elements;
    default:
      return [type.element];
  }
}

function instanceOf(origin: NamedType, own: Type[] | undefined, enclosing: Type[] | undefined): NamedType {
  if (!own && enclosing!.every((type, index) => type === origin.enclosingArguments![index])) return origin;
  return intern(
    origin,
    [...(enclosing ?? []), ...(own ?? [])],
    () => new TypeInstance(origin, own, enclosing),
  );
}

class TypeInstance implements NamedType {
  readonly kind = 'named';
  readonly entity: TypeName;
  private shapes: { declared: UnderlyingType; substituted: UnderlyingType } | undefined = undefined;
  private instantiatedMethods: FunctionEntity[] | undefined = undefined;

  constructor(
    readonly origin: NamedType,
    readonly typeArguments: Type[] | undefined,
    readonly enclosingArguments: Type[] | undefined,
  ) {
    this.entity = origin.entity;
  }

  get underlying(): UnderlyingType {
    const { origin } = this;
    // The declared shape changes once more if the type turns out to contain itself.
    const declared = origin.underlying;
    if (this.shapes?.declared !== declared) {
      const substitution = substitutionOf(
        [...((origin.enclosingArguments ?? []) as TypeParameter[]), ...(origin.typeParameters ?? [])],
        [...(this.enclosingArguments ?? []), ...(this.typeArguments ?? [])],
      );
      this.shapes = { declared, substituted: underlying(substitute(declared, substitution)) };
    }
    return this.shapes.substituted;
  }

  get methods(): FunctionEntity[] {
    return (this.instantiatedMethods ??= this.origin.methods.map(
      (method) =>
        new FunctionInstance(method, () =>
          substitutionOf(method.receiverTypeParameters ?? [], this.typeArguments!),
        ),
    ));
  }
}

/** It asks nothing of its origin until it is asked, because a library's functions are parsed on demand. */
class FunctionInstance implements FunctionEntity {
  readonly kind = 'function';
  readonly name: string;
  readonly package: Package | undefined;
  readonly file: PackageFile | undefined;
  private known: { substitution: Substitution; type: FunctionType; receiver?: Variable } | undefined =
    undefined;

  constructor(
    readonly origin: FunctionEntity,
    private readonly makeSubstitution: () => Substitution,
  ) {
    this.name = origin.name;
    this.package = origin.package;
    this.file = origin.file;
  }

  get identifier(): Identifier | undefined {
    return this.origin.identifier;
  }

  get declaration(): FunctionDeclaration | undefined {
    return this.origin.declaration;
  }

  get substitution(): Substitution {
    return this.header().substitution;
  }

  get type(): FunctionType {
    return this.header().type;
  }

  get receiver(): Variable | undefined {
    return this.header().receiver;
  }

  private header(): NonNullable<FunctionInstance['known']> {
    if (this.known) return this.known;
    const { type, receiver } = this.origin;
    const substitution = this.makeSubstitution();
    return (this.known = {
      substitution,
      type: substituteSignature(type, substitution),
      receiver: receiver && substituteVariables([receiver], substitution)[0],
    });
  }
}

function substituteSignature(type: FunctionType, substitution: Substitution): FunctionType {
  let typeParameters: TypeParameter[] | undefined;
  // A generic method of an instantiated type stays generic, but its constraints may mention the receiver's.
  if (type.typeParameters && !substitution.has(type.typeParameters[0])) {
    typeParameters = copyTypeParameters(type.typeParameters, substitution);
    substitution = new Map([...substitution, ...substitutionOf(type.typeParameters, typeParameters)]);
  }
  const parameters = substituteVariables(type.parameters, substitution);
  const results = substituteVariables(type.results, substitution);
  if (parameters === type.parameters && results === type.results && !type.typeParameters) return type;
  return { kind: 'function', parameters, results, variadic: type.variadic, typeParameters };
}

function substituteInterface(type: InterfaceType, substitution: Substitution): InterfaceType {
  const written = type.written ?? { methods: type.methods, embedded: [], implicit: false };
  const methods = mapChanged(written.methods, (method): FunctionEntity => {
    const signature = substituteSignature(method.type, substitution);
    if (signature === method.type) return method;
    return { ...method, type: signature, origin: method.origin ?? method, substitution };
  });
  const embedded = mapChanged(written.embedded, (union) =>
    mapChanged(union, (term) => {
      const substituted = substitute(term.type, substitution);
      return substituted === term.type ? term : { tilde: term.tilde, type: substituted };
    }),
  );
  if (methods === written.methods && embedded === written.embedded) return type;
  return makeInterface({ methods, embedded, implicit: written.implicit });
}

function substituteVariables(variables: Variable[], substitution: Substitution): Variable[] {
  return mapChanged(variables, (variable) => {
    const type = substitute(variable.type, substitution);
    return type === variable.type ? variable : { ...variable, type, origin: variable.origin ?? variable };
  });
}

function substituteAll(types: Type[], substitution: Substitution): Type[] {
  return mapChanged(types, (type) => substitute(type, substitution));
}

/** Like `map`, but gives the very same array if no item changes. */
function mapChanged<Item>(items: Item[], change: (item: Item) => Item): Item[] {
  let changed = items;
  for (let index = 0; index < items.length; index++) {
    const item = change(items[index]);
    if (item === items[index]) continue;
    if (changed === items) changed = [...items];
    changed[index] = item;
  }
  return changed;
}
