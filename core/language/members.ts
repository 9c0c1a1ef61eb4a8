import type { FunctionEntity } from './entities';
import { identical, isExported, isInterface, sameMemberName } from './type-relations';
import { constraintOf } from './type-sets';
import { underlying } from './types';
import type { FunctionType, InterfaceType, Member, MemberName, Type } from './types';

/** A type that is searched, and the embedded fields that lead to it. */
interface Holder {
  type: Type;
  path: number[];
  indirect: boolean;
  /** It is reached by several ways at one depth. */
  repeated: boolean;
}

/** Finds the shallowest field or method. A method is found whether or not its receiver is a pointer. */
export function lookupMember(type: Type, memberName: MemberName): Member | 'ambiguous' | undefined {
  if (memberName.name === '_') return undefined;
  const root = rootHolder(type);
  if (!root) return undefined;
  const own = type === root.type || type.kind === 'pointer' ? ownMember(root, memberName) : undefined;
  if (own) return own;
  const seen = new Set<Type>();
  for (let level = [root]; level.length > 0; level = nextLevel(level, seen)) {
    let found: Member | undefined;
    for (const holder of level) {
      const member = ownMember(holder, memberName);
      if (!member) continue;
      if (found || holder.repeated) return 'ambiguous';
      found = member;
    }
    // A named pointer type has its element's fields, but none of its methods.
    if (found) return type.kind === 'named' && root.indirect && isMethod(found) ? undefined : found;
  }
  return undefined;
}

/** Every field and method that a selector can reach, shallowest first. */
export function allMembers(type: Type): Member[] {
  const root = rootHolder(type);
  const names = new Map<string, MemberName>();
  const seen = new Set<Type>();
  for (let level = root ? [root] : []; level.length > 0; level = nextLevel(level, seen)) {
    for (const holder of level) {
      const shape = underlying(holder.type);
      for (const entity of [...(shape.kind === 'struct' ? shape.fields : []), ...ownMethods(holder.type)]) {
        names.set(memberKey(entity), entity);
      }
    }
  }
  return [...names.values()]
    .map((name) => lookupMember(type, name))
    .filter((member) => typeof member === 'object');
}

/** Sorted by name, like an interface's methods. Generic methods are left out: no interface can call them. */
export function methodSet(type: Type): Member[] {
  return allMembers(type)
    .filter((member) => isInMethodSet(member) && !(member.entity.type as FunctionType).typeParameters)
    .sort((first, second) => compareMemberNames(first.entity, second.entity));
}

/** The first of an interface's methods that a type lacks, or has with another signature. */
export function missingMethod(type: Type, wanted: InterfaceType): FunctionEntity | undefined {
  return wanted.methods.find((method) => {
    const member = lookupMember(type, method);
    return (
      typeof member !== 'object' || !isInMethodSet(member) || !identical(member.entity.type, method.type)
    );
  });
}

export function isInMethodSet({ entity, indirect }: Member): boolean {
  return entity.kind === 'function' && (indirect || entity.receiver?.type.kind !== 'pointer');
}

/** Equal for the same member name. */
export function memberKey({ name, package: owner }: MemberName): string {
  return isExported(name) ? name : `${name} ${owner?.path}`;
}

export function compareMemberNames(first: MemberName, second: MemberName): number {
  const [one, other] = [memberKey(first), memberKey(second)];
  return one < other ? -1 : one > other ? 1 : 0;
}

function isMethod(member: Member): boolean {
  return member.entity.kind === 'function';
}

function rootHolder(type: Type): Holder | undefined {
  const shape = underlying(type);
  if (shape.kind !== 'pointer') return { type, path: [], indirect: false, repeated: false };
  if (isInterface(shape.element) || shape.element.kind === 'typeParameter') return undefined;
  return { type: shape.element, path: [], indirect: true, repeated: false };
}

/** `type T[P any] struct{ *T[[]P] }`, which the checker refuses, embeds new instances without end. */
const mostEmbeddedInstances = 1000;

function nextLevel(level: Holder[], seen: Set<Type>): Holder[] {
  for (const holder of level) seen.add(holder.type);
  const next = new Map<Type, Holder>();
  for (const { type, path, indirect, repeated } of level) {
    const shape = underlying(type);
    if (shape.kind !== 'struct') continue;
    shape.fields.forEach((field, index) => {
      if (!field.embedded) return;
      const inner = field.type.kind === 'pointer' ? field.type.element : field.type;
      if (seen.has(inner) || (seen.size > mostEmbeddedInstances && inner.kind === 'named' && inner.origin))
        return;
      next.set(inner, {
        type: inner,
        path: [...path, index],
        indirect: indirect || inner !== field.type,
        repeated: repeated || next.has(inner),
      });
    });
  }
  return [...next.values()];
}

function ownMethods(type: Type): FunctionEntity[] {
  const shape = underlying(type);
  if (shape.kind === 'typeParameter') return constraintOf(shape).methods;
  return shape.kind === 'interface' ? shape.methods : type.kind === 'named' ? type.methods : [];
}

function ownMember({ type, path, indirect }: Holder, name: MemberName): Member | undefined {
  const methods = ownMethods(type);
  const method = indexOfMember(methods, name);
  if (method >= 0) return { entity: methods[method], path, indirect };
  const shape = underlying(type);
  if (shape.kind !== 'struct') return undefined;
  const field = indexOfMember(shape.fields, name);
  return field < 0 ? undefined : { entity: shape.fields[field], path: [...path, field], indirect };
}

const longestUnindexedList = 32;
const indexes = new WeakMap<MemberName[], { length: number; positions: Map<string, number> }>();

export function indexOfMember(members: MemberName[], name: MemberName): number {
  if (members.length <= longestUnindexedList) return members.findIndex((one) => sameMemberName(one, name));
  let index = indexes.get(members);
  if (index?.length !== members.length) {
    index = { length: members.length, positions: new Map(members.map((one, at) => [memberKey(one), at])) };
    indexes.set(members, index);
  }
  return index.positions.get(memberKey(name)) ?? -1;
}
