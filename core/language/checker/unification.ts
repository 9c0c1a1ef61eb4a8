// The specification's "Type unification rules": it finds the type arguments that make two types match.
import { isClosed } from '../instances';
import { lookupMember } from '../members';
import { identical, pairwise, sameMemberName } from '../type-relations';
import { coreType, sameRestrictions } from '../type-sets';
import { underlying } from '../types';
import type { InterfaceType, Type, TypeParameter } from '../types';

/** `assignment` is loose at the top, and exact for the elements. */
export type Matching = 'exact' | 'loose' | 'assignment';

/** Type parameters that are joined share one. */
interface Binding {
  type?: Type;
}

/** Constraints such as `[P *Q, Q *P]` would lead on without end. */
const deepestUnification = 50;

export class Unifier {
  private readonly bindings = new Map<Type, Binding>();
  private depth = 0;

  /** `bound` are the type parameters to solve for. */
  constructor(
    bound: TypeParameter[],
    /** From Go 1.21, two instances of one interface match by their methods rather than by their arguments. */
    private readonly matchesByMethods: boolean,
  ) {
    for (const parameter of bound) this.bindings.set(parameter, {});
  }

  isBound(type: Type): type is TypeParameter {
    return this.bindings.has(type);
  }

  argumentOf(parameter: TypeParameter): Type | undefined {
    return this.bindings.get(parameter)!.type;
  }

  infer(parameter: TypeParameter, type: Type): void {
    this.bindings.get(parameter)!.type = type;
  }

  unify(first: Type, second: Type, matching: Matching): boolean {
    if (first === second || (isClosed(first) && identical(first, second))) return true;
    if (this.depth >= deepestUnification) return false;
    this.depth++;
    const [one, other] = [this.bindings.get(first), this.bindings.get(second)];
    let unified: boolean;
    if (one && other) unified = this.join(one, other, matching);
    else if (one) unified = this.bind(one, second, matching);
    else if (other) unified = this.bind(other, first, matching);
    else unified = this.unifyUnbound(first, second, matching);
    this.depth--;
    return unified;
  }

  /** Whether a type has all the methods of an interface, whatever their receivers. */
  unifyMethods(type: Type, wanted: InterfaceType): boolean {
    return wanted.methods.every((method) => {
      const member = lookupMember(type, method);
      if (typeof member !== 'object' || member.entity.kind !== 'function') return false;
      return this.unify(member.entity.type, method.type, 'exact');
    });
  }

  private join(one: Binding, other: Binding, matching: Matching): boolean {
    if (one === other) return true;
    if (one.type && other.type) return this.unify(one.type, other.type, matching);
    one.type ??= other.type;
    for (const [parameter, binding] of this.bindings)
      if (binding === other) this.bindings.set(parameter, one);
    return true;
  }

  private bind(binding: Binding, type: Type, matching: Matching): boolean {
    const known = binding.type;
    if (!known) {
      binding.type = type;
      return true;
    }
    if (!this.unify(known, type, matching)) return false;
    const [knownShape, shape] = [underlying(known), underlying(type)];
    if (knownShape.kind === 'interface' || shape.kind === 'interface') {
      // No choice between two different interfaces would be independent of the order of the arguments.
      if (knownShape.kind !== 'interface' || shape.kind !== 'interface') return false;
      if (known.kind === 'named' && type.kind === 'named') return known === type;
      if (knownShape.methods.length !== shape.methods.length) return false;
    }
    // Of two types that match loosely, the one that says more wins.
    const saysMore = type.kind === 'named' || (type.kind === 'channel' && type.direction !== 'both');
    if (matching !== 'exact' && known.kind !== 'named' && saysMore) binding.type = type;
    return true;
  }

  private unifyUnbound(first: Type, second: Type, matching: Matching): boolean {
    const shareOrigin = first.kind === 'named' && second.kind === 'named' && first.entity === second.entity;
    if (matching !== 'exact' && (this.matchesByMethods || !shareOrigin)) {
      if (first.kind === 'named' && isPlainLiteral(second)) first = first.underlying;
      else if (second.kind === 'named' && isPlainLiteral(first)) second = second.underlying;
      const [one, other] = [underlying(first), underlying(second)];
      if (one.kind === 'interface' && other.kind === 'interface') {
        const [fewer, more] = one.methods.length <= other.methods.length ? [one, other] : [other, one];
        return sameRestrictions(one, other) && this.unifyMethods(more, fewer);
      }
      if (one.kind === 'interface') return this.unifyMethods(second, one);
      if (other.kind === 'interface') return this.unifyMethods(first, other);
    }
    if (second.kind === 'typeParameter') [first, second] = [second, first];
    if (first.kind !== 'typeParameter')
      return first.kind === second.kind && this.unifyParts(first, second, matching);
    const core = coreType(first);
    return core !== first && this.unify(core, second, 'assignment');
  }

  /** The types are of one kind. */
  private unifyParts(first: Exclude<Type, TypeParameter>, second: Type, matching: Matching): boolean {
    const inner = matching === 'loose' ? 'loose' : 'exact';
    const unify = (one: Type, other: Type): boolean => this.unify(one, other, inner);
    const unifyTyped = (one: { type: Type }, other: { type: Type }): boolean => unify(one.type, other.type);
    switch (first.kind) {
      case 'basic':
        return first.name === (second as typeof first).name;
      case 'named': {
        const other = second as typeof first;
        const unifyArgument = (one: Type, another: Type): boolean => this.unify(one, another, matching);
        return (
          first.entity === other.entity &&
          pairwise(first.typeArguments ?? [], other.typeArguments ?? [], unifyArgument)
        );
      }
      case 'pointer':
      case 'slice':
        return unify(first.element, (second as typeof first).element);
      case 'array': {
        const other = second as typeof first;
        return first.length === other.length && unify(first.element, other.element);
      }
      case 'map': {
        const other = second as typeof first;
        return unify(first.key, other.key) && unify(first.element, other.element);
      }
      case 'channel': {
        const other = second as typeof first;
        return (
          (matching !== 'exact' || first.direction === other.direction) && unify(first.element, other.element)
        );
      }
      case 'function': {
        const other = second as typeof first;
        if (first.variadic !== other.variadic || first.typeParameters || other.typeParameters) return false;
        return (
          pairwise(first.parameters, other.parameters, unifyTyped) &&
          pairwise(first.results, other.results, unifyTyped)
        );
      }
      case 'struct':
        return pairwise(
          first.fields,
          (second as typeof first).fields,
          (one, other) =>
            sameMemberName(one, other) &&
            !one.embedded === !other.embedded &&
            (one.tag ?? '') === (other.tag ?? '') &&
            unifyTyped(one, other),
        );
      case 'interface': {
        const other = second as typeof first;
        return (
          sameRestrictions(first, other) &&
          pairwise(
            first.methods,
            other.methods,
            (one, another) => sameMemberName(one, another) && this.unify(one.type, another.type, 'exact'),
          )
        );
      }
      case 'tuple':
        return false;
    }
  }
}

function isPlainLiteral({ kind }: Type): boolean {
  return kind !== 'named' && kind !== 'typeParameter' && kind !== 'interface';
}
