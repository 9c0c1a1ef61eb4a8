import type { Package } from '../language/entities';
import { methodSet } from '../language/members';
import { isString, sameMemberName } from '../language/type-relations';
import { runtimeTypeText } from '../language/type-text';
import type { FunctionType, Member, Type } from '../language/types';
import { equality, hasher, type Equality, type Hasher } from './equality';
import type { Machine } from './machine';
import { encodeText } from '../language/byte-strings';
import type { Routine } from './program';
import type { Closure, Value } from './values';

/** Makes a method value from a receiver. */
export interface Binder {
  (receiver: Value, machine: Machine): Closure;
  /** Present if the method takes the receiver as it is, so that a call needs no method value. */
  routine?: Routine;
}

/** The dynamic type of an interface value. A program has one for each type, so `===` compares them. */
export class RuntimeType {
  /** As `%T` prints it, in bytes. */
  readonly name: string;
  private methods: Member[] | undefined;
  private readonly binders = new Map<Member, Binder>();
  private cachedEquality: Equality | undefined;
  private cachedHasher: Hasher | undefined;

  constructor(
    readonly id: number,
    readonly type: Type,
    private readonly compileBinder: (member: Member) => Binder,
  ) {
    this.name = encodeText(runtimeTypeText(type));
  }

  get equal(): Equality {
    return (this.cachedEquality ??= equality(this.type));
  }

  get hash(): Hasher {
    return (this.cachedHasher ??= hasher(this.type));
  }

  /** An unexported name is looked for among the methods that `from` declares. */
  method(name: string, from?: Package): Binder | undefined {
    const member = this.member(name, from);
    if (!member) return undefined;
    let binder = this.binders.get(member);
    if (!binder) this.binders.set(member, (binder = this.compileBinder(member)));
    return binder;
  }

  /** Its `Error() string` method, or else its `String() string`. */
  textMethod(): Binder | undefined {
    const name = ['Error', 'String'].find((candidate) => {
      const type = this.member(candidate)?.entity.type as FunctionType | undefined;
      return type?.parameters.length === 0 && type.results.length === 1 && isString(type.results[0].type);
    });
    return name ? this.method(name) : undefined;
  }

  private member(name: string, from?: Package): Member | undefined {
    this.methods ??= methodSet(this.type);
    return this.methods.find(({ entity }) => sameMemberName(entity, { name, package: from }));
  }
}
