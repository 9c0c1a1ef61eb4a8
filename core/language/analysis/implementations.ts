// Which of a program's types satisfy which interfaces.
import type { Entity, FunctionEntity, Package } from '../entities';
import { lookupMember, missingMethod } from '../members';
import { isExported, isInterface } from '../type-relations';
import { underlying, type InterfaceType, type NamedType, type Type } from '../types';
import { errorType } from '../universe';
import { walk } from '../walk';
import { withoutPointer } from './describe';
import { declaredEntityOf, withAllBodies } from './occurrences';
import { treeOf } from './only-file';

/** A method through which a type satisfies an interface. */
export interface Fulfilment {
  type: NamedType;
  method: FunctionEntity;
  interface: Type;
  required: FunctionEntity;
}

/** For an interface or one of its methods, what implements it, and the other way round. */
export function implementationsOf(pkg: Package, entity: Entity): Entity[] {
  if (entity.kind === 'function') {
    const declared = declaredEntityOf(entity);
    const fulfilments = new Fulfilments(pkg, entity.name).involving(declared);
    const related = fulfilments.map(({ method, required }) => (declared === required ? method : required));
    return [...new Set(related)];
  }
  if (entity.kind !== 'type') return [];
  const { type } = entity;
  const versionsAmong = (types: Type[]): Type[] => [
    type,
    ...types.filter((other) => other.kind === 'named' && other.origin === type),
  ];
  const [concretes, interfaces] = [concreteTypesOf(pkg), interfacesOf(pkg)];
  const versions = versionsAmong(isInterface(type) ? interfaces : concretes);
  const related = isInterface(type)
    ? concretes.filter((concrete) => versions.some((wanted) => satisfies(concrete, wanted)))
    : interfaces.filter((wanted) => versions.some((concrete) => satisfies(concrete, wanted)));
  return [...new Set(related.flatMap((other) => (other.kind === 'named' ? [other.entity] : [])))];
}

/** The methods of one name, in types and in interfaces. */
export class Fulfilments {
  private readonly offers: Pick<Fulfilment, 'type' | 'method'>[];
  private readonly demands: Pick<Fulfilment, 'interface' | 'required'>[];

  constructor(pkg: Package, name: string) {
    this.offers = concreteTypesOf(pkg).flatMap((type) => {
      const member = lookupMember(type, { name, package: pkg });
      return typeof member === 'object' && member.entity.kind === 'function'
        ? [{ type, method: declaredEntityOf(member.entity) }]
        : [];
    });
    this.demands = interfacesOf(pkg).flatMap((wanted) => {
      const required = methodsOf(wanted).find((method) => method.name === name);
      return required ? [{ interface: wanted, required: declaredEntityOf(required) }] : [];
    });
  }

  /** Those with a method on one side, and on the other one that is not known yet. */
  involving(entity: Entity, known = new Set<Entity>()): Fulfilment[] {
    const pairs = (offers: typeof this.offers, demands: typeof this.demands): Fulfilment[] =>
      offers.flatMap((offer) =>
        demands
          .filter((demand) => satisfies(offer.type, demand.interface))
          .map((demand) => ({ ...offer, ...demand })),
      );
    const { offers, demands } = this;
    return [
      ...pairs(
        offers.filter(({ method }) => method === entity),
        demands.filter(({ required }) => !known.has(required)),
      ),
      ...pairs(
        offers.filter(({ method }) => !known.has(method)),
        demands.filter(({ required }) => required === entity),
      ),
    ];
  }
}

function satisfies(type: Type, wanted: Type): boolean {
  const pointer: Type = { kind: 'pointer', element: type };
  return methodsOf(wanted).length > 0 && !missingMethod(pointer, underlying(wanted) as InterfaceType);
}

function methodsOf(type: Type): FunctionEntity[] {
  const shape = underlying(type);
  return shape.kind === 'interface' ? shape.methods : [];
}

function namedTypesOf({ facts }: Package): NamedType[] {
  return [...facts.definitions.values()].flatMap((entity) =>
    entity.kind === 'type' && entity.type.kind === 'named' && entity.type.entity === entity
      ? [entity.type]
      : [],
  );
}

/** A generic type may implement an interface only for some type arguments, so the instances in use count too. */
function concreteTypesOf(pkg: Package): NamedType[] {
  const types = new Set(namedTypesOf(pkg));
  for (const fact of pkg.facts.expressions.values()) {
    const type = withoutPointer(fact.type);
    if (type.kind === 'named' && type.origin && type.entity.package === pkg) types.add(type);
  }
  return [...types].filter((type) => !isInterface(type));
}

/** Those that the program mentions or passes values as, and those that the library looks for as it runs. */
function interfacesOf(pkg: Package): Type[] {
  const types = new Set<Type>([...namedTypesOf(pkg), errorType]);
  for (const { type } of pkg.facts.expressions.values()) {
    types.add(type);
    if (type.kind === 'function') for (const parameter of type.parameters) types.add(parameter.type);
  }
  for (const entity of pkg.facts.uses.values()) {
    const typeParameters = entity.kind === 'function' ? entity.type.typeParameters : undefined;
    for (const { constraint } of typeParameters ?? []) types.add(constraint);
  }
  for (const library of pkg.imports) for (const type of typesSoughtBy(library)) types.add(type);
  return [...types].filter(isInterface);
}

function typesSoughtBy(library: Package): Type[] {
  // Go's packages are too large to search. By custom they export the interfaces that they look for.
  if (library.origin !== 'own') {
    const { entities } = library.scope;
    const exported = [...entities.keys()].filter(isExported).map((name) => entities.get(name));
    return exported.flatMap((entity) => (entity?.kind === 'type' ? [entity.type] : []));
  }
  const { expressions } = withAllBodies(library).facts;
  const sought: (Type | undefined)[] = [];
  walk(treeOf(library), (node) => {
    const tested = node.kind === 'TypeAssertion' ? [node] : node.kind === 'CaseClause' ? node.values : [];
    for (const expression of tested) sought.push(expressions.get(expression)?.type);
  });
  // Printing looks for `String` in native code.
  const printing = [library, ...library.imports].find(({ path }) => path === 'fmt');
  const stringer = printing?.scope.entities.get('Stringer');
  if (stringer?.kind === 'type') sought.push(stringer.type);
  return sought.filter((type) => type !== undefined);
}
