// The specification's "Type inference": typed arguments come first, then constraints, then untyped constants.
import { substitute, typeParametersIn } from '../instances';
import type { Span } from '../source-file';
import { defaultType, isUntyped } from '../type-relations';
import { constraintOf, coreType } from '../type-sets';
import type { Type, TypeParameter } from '../types';
import { whyNotImplemented } from './assignability';
import type { Checker } from './checker';
import { isNil, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { Unifier } from './unification';
import { widerUntyped } from './untyped';

/** A value that must be assignable to a type. Either type may mention the parameters to solve for. */
export interface Equation {
  wanted: Type;
  value: CheckedOperand;
}

export interface InferenceProblem {
  parameters: TypeParameter[];
  /** For each parameter, its argument if that is written. */
  written: (Type | undefined)[];
  equations: Equation[];
  /** Takes the blame when no single argument does. */
  span: Span;
  /** Opens each message: "in call to f, ". */
  context(): string;
}

/** Gives an argument for every parameter, or reports why there is none. */
export function inferTypeArguments(checker: Checker, problem: InferenceProblem): Type[] | undefined {
  if (problem.equations.some(({ value }) => value.mode === 'invalid')) return undefined;
  const inference = new Inference(checker, problem);
  return inference.useTypedValues() && inference.useConstraints() && inference.useConstants()
    ? inference.solution()
    : undefined;
}

class Inference {
  private readonly unifier: Unifier;

  constructor(
    private readonly checker: Checker,
    private readonly problem: InferenceProblem,
  ) {
    this.unifier = new Unifier(problem.parameters, checker.place.scope.file!.goVersion >= 21);
    problem.written.forEach((type, index) => type && this.unifier.infer(problem.parameters[index], type));
  }

  useTypedValues(): boolean {
    const { checker, unifier } = this;
    // A parameter whose type argument is written only has to be assignable: `f[any](1)`.
    const written = this.known();
    for (const { wanted: declared, value } of this.problem.equations) {
      const wanted = substitute(declared, written);
      if (isUntyped(value.type) || !(this.isOpen(wanted) || this.isOpen(value.type))) continue;
      if (unifier.unify(wanted, value.type, 'assignment')) continue;
      const inferred = substitute(wanted, this.known());
      const target = `${inferred === wanted ? '' : `inferred type ${checker.typeText(inferred)} for `}${checker.typeText(wanted)}`;
      return this.fail(
        value.node,
        `type ${checker.typeText(value.type)} of ${textOf(checker, value.node)} does not match ${target}`,
      );
    }
    return true;
  }

  /** What one constraint yields may let another yield more. */
  useConstraints(): boolean {
    for (let before = -1; before < this.known().size;) {
      before = this.known().size;
      if (!this.problem.parameters.every((parameter) => this.useConstraint(parameter))) return false;
    }
    return true;
  }

  useConstants(): boolean {
    const { checker, unifier } = this;
    const kinds = new Map<TypeParameter, Type>();
    for (const { wanted, value } of this.problem.equations) {
      if (!isUntyped(value.type) || isNil(value) || !unifier.isBound(wanted) || unifier.argumentOf(wanted))
        continue;
      const earlier = kinds.get(wanted) ?? value.type;
      const wider = widerUntyped(earlier, value.type);
      if (!wider) {
        const types = `${checker.typeText(earlier)} and ${checker.typeText(value.type)}`;
        return this.fail(value.node, `mismatched types ${types} (cannot infer ${wanted.entity.name})`);
      }
      kinds.set(wanted, wider);
    }
    for (const [parameter, kind] of kinds) unifier.infer(parameter, defaultType(kind));
    return true;
  }

  /** An argument may mention other parameters, as `[]E` does. Those that mention themselves have no solution. */
  solution(): Type[] | undefined {
    const { parameters, span } = this.problem;
    const open = this.known();
    const solved = new Map<TypeParameter, Type>();
    for (let before = -1; before < solved.size;) {
      before = solved.size;
      for (const [parameter, type] of open) {
        if (typeParametersIn(type).some((one) => this.unifier.isBound(one) && !solved.has(one))) continue;
        solved.set(parameter, substitute(type, solved));
        open.delete(parameter);
      }
    }
    const unsolved = parameters.find((parameter) => !solved.has(parameter));
    if (!unsolved) return parameters.map((parameter) => solved.get(parameter)!);
    this.fail(span, `cannot infer ${unsolved.entity.name}`);
    return undefined;
  }

  private useConstraint(parameter: TypeParameter): boolean {
    const { checker, unifier } = this;
    const constraint = constraintOf(parameter);
    const only = constraint.terms?.length === 1 ? constraint.terms[0] : undefined;
    const known = unifier.argumentOf(parameter);
    if (!known) {
      if (only && !only.tilde) unifier.infer(parameter, only.type);
      return true;
    }
    const core = only?.type ?? coreType(parameter);
    const fitsCore = core === parameter || unifier.unify(known, core, 'loose');
    // The `*T` that a constraint yields has methods only once `T` is known.
    const holder = substitute(known, this.known());
    if (fitsCore && holder.kind === 'pointer' && unifier.isBound(holder.element)) return true;
    if (fitsCore && unifier.unifyMethods(holder, constraint)) return true;
    const reason = fitsCore ? whyNotImplemented(checker, holder, constraint) : '';
    const subject = `${parameter.entity.name} (type ${checker.typeText(known)})`;
    if (reason === undefined) return false;
    return this.fail(
      this.problem.span,
      `${subject} does not satisfy ${checker.typeText(parameter.constraint)} ${reason}`.trimEnd(),
    );
  }

  private known(): Map<TypeParameter, Type> {
    const known = new Map<TypeParameter, Type>();
    for (const parameter of this.problem.parameters) {
      const type = this.unifier.argumentOf(parameter);
      if (type) known.set(parameter, type);
    }
    return known;
  }

  private isOpen(type: Type): boolean {
    return typeParametersIn(type).some((parameter) => this.unifier.isBound(parameter));
  }

  private fail(span: Span, message: string): false {
    this.checker.error(span, this.problem.context() + message);
    return false;
  }
}
