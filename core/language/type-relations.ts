import type { Variable } from './entities';
import { constraintOf, everyType, sameRestrictions } from './type-sets';
import { underlying } from './types';
import type { BasicName, MemberName, Type } from './types';
import { basicTypes } from './universe';

export function identical(first: Type, second: Type): boolean {
  return first === second || (first.kind === second.kind && new Comparison(true).same(first, second, 0));
}

/** A conversion disregards the tags of fields. */
export function identicalIgnoringTags(first: Type, second: Type): boolean {
  return new Comparison(false).same(first, second, 0);
}

export function isComparable(type: Type): boolean {
  return incomparablePart(type) === undefined;
}

/** Comparing two values can never panic. */
export function isStrictlyComparable(type: Type): boolean {
  return incomparablePart(type, true) === undefined;
}

/** The part of a type, such as a slice, that keeps `==` from being defined on it. */
export function incomparablePart(type: Type, strictly = false, seen?: Set<Type>): Type | undefined {
  const shape = underlying(type);
  switch (shape.kind) {
    case 'basic':
      return shape.name === 'untyped nil' ? type : undefined;
    case 'pointer':
    case 'channel':
      return undefined;
    case 'interface':
      return strictly && !shape.comparable ? type : undefined;
    case 'typeParameter': {
      const { comparable, terms } = constraintOf(shape);
      if (comparable || seen?.has(shape)) return undefined;
      const met = new Set(seen).add(shape);
      return terms?.length && terms.every((term) => !incomparablePart(term.type, true, met))
        ? undefined
        : type;
    }
    case 'array':
    case 'struct': {
      if (seen?.has(shape)) return undefined;
      (seen ??= new Set()).add(shape);
      if (shape.kind === 'array') return incomparablePart(shape.element, strictly, seen);
      for (const field of shape.fields) {
        const part = incomparablePart(field.type, strictly, seen);
        if (part) return part;
      }
      return undefined;
    }
    default:
      return type;
  }
}

const unsignedNames = ['uint', 'uint8', 'uint16', 'uint32', 'uint64', 'uintptr'];
const signedNames = ['int', 'int8', 'int16', 'int32', 'int64', 'untyped int', 'untyped rune'];
const floatNames = ['float32', 'float64', 'untyped float'];
const stringNames = ['string', 'untyped string'];
const complexNames = ['complex64', 'complex128', 'untyped complex'];

// These hold for a type parameter if they hold for all of its types.
export const isInteger = isOneOf([...signedNames, ...unsignedNames]);
export const isUnsigned = isOneOf(unsignedNames);
export const isFloat = isOneOf(floatNames);
export const isComplex = isOneOf(complexNames);
export const isNumeric = isOneOf([...signedNames, ...unsignedNames, ...floatNames, ...complexNames]);
export const isString = isOneOf(stringNames);
export const isBoolean = isOneOf(['bool', 'untyped bool']);
export const isOrdered = isOneOf([...signedNames, ...unsignedNames, ...floatNames, ...stringNames]);
export const isAddable = isOneOf([
  ...signedNames,
  ...unsignedNames,
  ...floatNames,
  ...complexNames,
  ...stringNames,
]);
export const isUnsafePointer = isOneOf(['unsafe.Pointer']);

export function isInvalid(type: Type): boolean {
  return underlying(type) === basicTypes.invalid;
}

export function isInterface(type: Type): boolean {
  return underlying(type).kind === 'interface';
}

export function isUntyped(type: Type): boolean {
  return type.kind === 'basic' && type.name in defaults;
}

export function hasNil(type: Type): boolean {
  const { kind } = underlying(type);
  if (kind === 'typeParameter') return everyType(type, hasNil);
  if (kind === 'basic') return isUnsafePointer(type);
  return kind !== 'array' && kind !== 'struct' && kind !== 'tuple';
}

const defaults: Partial<Record<BasicName, Type>> = {
  'untyped bool': basicTypes.bool,
  'untyped int': basicTypes.int,
  'untyped rune': basicTypes.rune,
  'untyped float': basicTypes.float64,
  'untyped complex': basicTypes.complex128,
  'untyped string': basicTypes.string,
  'untyped nil': basicTypes['untyped nil'],
};

export function defaultType(type: Type): Type {
  return (type.kind === 'basic' && defaults[type.name]) || type;
}

export function isExported(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 0x80 ? first >= 0x41 && first <= 0x5a : /^\p{Lu}/u.test(name);
}

export function sameMemberName(first: MemberName, second: MemberName): boolean {
  return first.name === second.name && (first.package === second.package || isExported(first.name));
}

function isOneOf(names: string[]): (type: Type) => boolean {
  const set = new Set(names);
  const test = (type: Type): boolean => {
    const shape = underlying(type);
    return shape.kind === 'basic'
      ? set.has(shape.name)
      : shape.kind === 'typeParameter' && everyType(shape, test);
  };
  return test;
}

const depthWithoutMemory = 6;

class Comparison {
  /** Pairs already met. Interfaces can be cyclic with no name between, and aliases can share parts. */
  private met: Map<Type, Set<Type>> | undefined;

  constructor(private readonly withTags: boolean) {}

  same(first: Type, second: Type, depth: number): boolean {
    if (first === second) return true;
    if (first.kind !== second.kind) return false;
    if (depth > depthWithoutMemory && this.metBefore(first, second)) return true;
    const same = (one: Type, other: Type): boolean => this.same(one, other, depth + 1);
    const sameType = (one: Variable, other: Variable): boolean => same(one.type, other.type);
    switch (first.kind) {
      case 'named':
      case 'typeParameter':
        return false;
      case 'basic':
        return first.name === (second as typeof first).name;
      case 'pointer':
      case 'slice':
        return same(first.element, (second as typeof first).element);
      case 'array': {
        const other = second as typeof first;
        return first.length === other.length && same(first.element, other.element);
      }
      case 'map': {
        const other = second as typeof first;
        return same(first.key, other.key) && same(first.element, other.element);
      }
      case 'channel': {
        const other = second as typeof first;
        return first.direction === other.direction && same(first.element, other.element);
      }
      case 'function': {
        const other = second as typeof first;
        return (
          first.variadic === other.variadic &&
          !first.typeParameters &&
          !other.typeParameters &&
          pairwise(first.parameters, other.parameters, sameType) &&
          pairwise(first.results, other.results, sameType)
        );
      }
      case 'struct':
        return pairwise(
          first.fields,
          (second as typeof first).fields,
          (one, other) =>
            sameMemberName(one, other) &&
            !one.embedded === !other.embedded &&
            (!this.withTags || (one.tag ?? '') === (other.tag ?? '')) &&
            sameType(one, other),
        );
      case 'interface':
        return (
          sameRestrictions(first, second as typeof first) &&
          pairwise(
            first.methods,
            (second as typeof first).methods,
            (one, other) => sameMemberName(one, other) && same(one.type, other.type),
          )
        );
      case 'tuple':
        return pairwise(first.elements, (second as typeof first).elements, same);
    }
  }

  private metBefore(first: Type, second: Type): boolean {
    this.met ??= new Map();
    const partners = this.met.get(first) ?? new Set();
    if (partners.has(second)) return true;
    this.met.set(first, partners.add(second));
    return false;
  }
}

export function pairwise<Item>(
  first: Item[],
  second: Item[],
  same: (one: Item, other: Item) => boolean,
): boolean {
  return first.length === second.length && first.every((item, index) => same(item, second[index]));
}
