// An interface stands for a set of types: those that have its methods and, if it is a constraint, match its
// terms. An operation on a type parameter is allowed if every type in the set allows it.
import type { FunctionEntity } from './entities';
import { compareMemberNames, memberKey } from './members';
import { identical, isStrictlyComparable } from './type-relations';
import { underlying } from './types';
import type { InterfaceType, Term, Type, TypeParameter, UnderlyingType } from './types';
import { anyType, basicTypes } from './universe';

type WrittenElements = NonNullable<InterfaceType['written']>;
type TypeSet = Pick<InterfaceType, 'methods' | 'terms' | 'comparable'>;

export function makeInterface(written: WrittenElements): InterfaceType {
  if (written.embedded.length > 0) return new EmbeddingInterface(written);
  return { kind: 'interface', methods: written.methods.toSorted(compareMemberNames) };
}

/** Its type set is worked out on first use, because what it embeds may still be under construction. */
class EmbeddingInterface implements InterfaceType {
  readonly kind = 'interface';
  private known: TypeSet | undefined = undefined;

  constructor(readonly written: WrittenElements) {}

  get methods(): FunctionEntity[] {
    return this.typeSet().methods;
  }

  get terms(): Term[] | undefined {
    return this.typeSet().terms;
  }

  get comparable(): boolean | undefined {
    return this.typeSet().comparable;
  }

  private typeSet(): TypeSet {
    if (!this.known) {
      // An interface that embeds itself, which the checker refuses, meets this stand-in.
      this.known = anyType;
      this.known = typeSetOf(this.written);
    }
    return this.known;
  }
}

function typeSetOf(written: WrittenElements): TypeSet {
  const methods = new Map(written.methods.map((method) => [memberKey(method), method]));
  let terms: Term[] | undefined;
  let comparable = false;
  for (const union of written.embedded) {
    const shape = underlying(union[0].type);
    if (union.length === 1 && shape.kind === 'interface') {
      for (const method of shape.methods)
        if (!methods.has(memberKey(method))) methods.set(memberKey(method), method);
      comparable ||= shape.comparable === true;
    }
    terms = intersection(terms, termsOfUnion(union));
  }
  const sorted = [...methods.values()].sort(compareMemberNames);
  if (!comparable || !terms) return { methods: sorted, terms, comparable };
  return { methods: sorted, terms: terms.filter(({ type }) => isStrictlyComparable(type)) };
}

/** With interfaces replaced by their own terms. Undefined stands for all types. */
function termsOfUnion(union: Term[]): Term[] | undefined {
  let terms: Term[] = [];
  for (const term of union) {
    const shape = underlying(term.type);
    const inner = shape.kind === 'interface' ? shape.terms : [term];
    if (!inner || shape === basicTypes.invalid) return undefined;
    for (const one of inner) {
      if (!covers(terms, one)) terms = [...terms.filter((other) => !includes(one, other)), one];
    }
  }
  return terms;
}

function intersection(first: Term[] | undefined, second: Term[] | undefined): Term[] | undefined {
  if (!first || !second) return first ?? second;
  const shared = first.filter((term) => covers(second, term));
  return [...shared, ...second.filter((term) => covers(first, term) && !covers(shared, term))];
}

/** Whether every type that matches `inner` matches `outer`. */
export function includes(outer: Term, inner: Term): boolean {
  return outer.tilde
    ? identical(outer.type, underlying(inner.type))
    : !inner.tilde && identical(outer.type, inner.type);
}

export function covers(terms: Term[], inner: Term): boolean {
  return terms.some((outer) => includes(outer, inner));
}

/** Whether two interfaces restrict their types alike, methods apart. */
export function sameRestrictions(first: InterfaceType, second: InterfaceType): boolean {
  const [one, other] = [first.terms, second.terms];
  if (!first.comparable !== !second.comparable) return false;
  if (!one || !other) return one === other;
  return one.every((term) => covers(other, term)) && other.every((term) => covers(one, term));
}

export function constraintOf(parameter: TypeParameter): InterfaceType {
  const shape = underlying(parameter.constraint);
  return shape.kind === 'interface' ? shape : anyType;
}

/** Whether a type passes a test or, if it is a type parameter, it has terms and the type of each passes. */
export function everyType(type: Type, test: (type: Type) => boolean): boolean {
  if (type.kind !== 'typeParameter') return test(type);
  const { terms } = constraintOf(type);
  return terms !== undefined && terms.length > 0 && terms.every((term) => test(term.type));
}

/**
 * The underlying type or, for a type parameter, the one that all its types share. Channels may differ in
 * that some go both ways. A type parameter without a core type is given back.
 */
export function coreType(type: Type): UnderlyingType {
  if (type.kind !== 'typeParameter') return underlying(type);
  let core: UnderlyingType | undefined;
  const isShared = everyType(type, (one) => {
    const shape = underlying(one);
    if (core?.kind === 'channel' && shape.kind === 'channel' && identical(core.element, shape.element)) {
      if (core.direction === 'both') core = shape;
      return shape.direction === 'both' || shape.direction === core.direction;
    }
    return identical((core ??= shape), shape);
  });
  return isShared ? core! : type;
}
