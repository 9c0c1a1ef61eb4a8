import type { Entity, ExpressionFact, Facts, FunctionEntity } from '../language/entities';
import type { Package, PackageFile, Selection, Variable } from '../language/entities';
import { instantiateFunction, substitute } from '../language/instances';
import { lookupMember } from '../language/members';
import type { Span } from '../language/source-file';
import type { Expression, Identifier, Selector } from '../language/syntax-tree';
import type { Member, Substitution, Type } from '../language/types';
import { withoutParentheses } from '../language/walk';
import type { LocalVariable, Routine } from '../machine/program';
import type { CompiledProgram } from './compiled-program';
import { Emitter, type JumpLabel } from './emitter';
import { EscapeAnalysis } from './escape-analysis';
import type { RangeBody } from './function-ranges';
import { registersMaker } from './stepwise-generator';

/** What a function shares with the function literals in it. */
export interface Context {
  owner: Package;
  file: PackageFile;
  /** Puts the type arguments of a generic function into a type. */
  concrete: (type: Type) => Type;
  isInstance: boolean;
  escapes: EscapeAnalysis;
}

export function contextOf(owner: Package, file: PackageFile, substitution?: Substitution): Context {
  const concrete = (type: Type): Type => (substitution ? substitute(type, substitution) : type);
  const escapes = new EscapeAnalysis(owner.facts, file, concrete);
  return { owner, file, concrete, isInstance: substitution !== undefined, escapes };
}

/** A statement that `break`, and perhaps `continue`, can leave. */
export interface Breakable {
  name: string | undefined;
  end: JumpLabel;
  again?: JumpLabel;
}

/** What is known while one routine is compiled. */
export class Unit {
  readonly owner: Package;
  readonly facts: Facts;
  readonly escapes: EscapeAnalysis;
  readonly locals = new Map<Variable, LocalVariable>();
  results: Variable[] = [];
  readonly breakables: Breakable[] = [];
  readonly labels = new Map<string, JumpLabel>();
  /** Where the `fallthrough` of the clause being compiled leads. */
  nextClause: JumpLabel | undefined;
  /** Where a recovered panic goes on. */
  epilogue: JumpLabel | undefined;
  /** Set if the routine is the body of a range over a function. */
  rangeBody: RangeBody | undefined;
  literalCount = 0;
  rangeCount = 0;
  /** What each value is assigned to: a name for a new channel, and a register that can take it directly. */
  private readonly purposes = new Map<Expression, { name: string; register?: number }>();

  constructor(
    readonly program: CompiledProgram,
    readonly context: Context,
    readonly routine: Routine,
    readonly code = new Emitter(program, routine),
  ) {
    this.owner = context.owner;
    this.facts = context.owner.facts;
    this.escapes = context.escapes;
  }

  get isCore(): boolean {
    return this.owner.notation === 'core';
  }

  /** Its type may mention type parameters, unlike that of `typeOf`. */
  factOf(expression: Expression): ExpressionFact {
    return this.facts.expressions.get(expression) as ExpressionFact;
  }

  typeOf(expression: Expression): Type {
    return this.context.concrete(this.factOf(expression).type);
  }

  typeOfVariable({ type }: Variable): Type {
    return this.context.concrete(type);
  }

  /** What a name or `package.Name` refers to. A generic function comes with its type arguments put in. */
  entityOf(expression: Expression): Entity | undefined {
    const bare = this.withoutTypeArguments(expression);
    const isQualified = bare.kind === 'Selector' && !this.facts.selections.has(bare);
    const name = isQualified ? bare.member : bare;
    if (name.kind !== 'Identifier') return undefined;
    const entity = this.facts.uses.get(name);
    return entity?.kind === 'function' ? this.instantiated(entity, name) : entity;
  }

  /** Absent for `package.Name`. */
  selectionOf(node: Selector): Selection | undefined {
    const selection = this.facts.selections.get(node);
    if (!selection || selection.entity.kind !== 'function') return selection;
    // Which method is meant, and the way to it, depend on the type arguments.
    const member = this.context.isInstance
      ? (lookupMember(this.typeOf(node.operand), selection.entity) as Member)
      : selection;
    const entity = this.instantiated(member.entity as FunctionEntity, node.member);
    return { kind: selection.kind, entity, path: member.path, indirect: member.indirect };
  }

  /** The `f` of `(f[int])`, where `f` is a generic function or method. */
  withoutTypeArguments(expression: Expression): Expression {
    const bare = withoutParentheses(expression);
    if (bare.kind !== 'Index' && bare.kind !== 'IndexList') return bare;
    const operand = withoutParentheses(bare.operand);
    const name = operand.kind === 'Selector' ? operand.member : operand;
    return name.kind === 'Identifier' && this.facts.instances.has(name) ? operand : bare;
  }

  isShared(variable: Variable): boolean {
    return variable.role === 'global'
      ? this.program.globals.isShared(variable)
      : this.escapes.isShared(variable);
  }

  definedVariable(name: Identifier): Variable | undefined {
    return this.facts.definitions.get(name) as Variable | undefined;
  }

  textOf({ start, end }: Span): string {
    return this.context.file.source.text.slice(start, Math.min(end, start + 80)).replace(/\s+/g, ' ');
  }

  /** Gives a variable its register, the first time that it is asked for. */
  local(variable: Variable, captured = false): LocalVariable {
    let local = this.locals.get(variable);
    if (!local) {
      local = {
        variable,
        type: this.typeOfVariable(variable),
        register: this.code.register(),
        boxed: this.escapes.isBoxed(variable),
        captured,
      };
      this.locals.set(variable, local);
      if (variable.name !== '' && variable.name !== '_') this.routine.variables.push(local);
    }
    return local;
  }

  setPurpose(value: Expression, name: string, register?: number): void {
    this.purposes.set(withoutParentheses(value), { name, register });
  }

  nameFor(value: Expression): string {
    return this.purposes.get(value)?.name ?? '';
  }

  registerFor(value: Expression): number {
    return this.purposes.get(value)?.register ?? this.code.temporary();
  }

  /** Completes the routine. */
  finish(): void {
    this.code.endStatement();
    const { routine, code } = this;
    // The receiver's register follows those of the parameters.
    const passedCount = routine.parameterCount + 1;
    // With `undefined` in every frame, the host keeps them all in one form.
    code.registerCount = Math.max(code.registerCount, passedCount + 1);
    routine.newRegisters = registersMaker(passedCount, code.registerCount);
    const lastCapture = [...this.locals.values()].findLast(({ captured }) => captured)?.register ?? 0;
    code.link(Math.max(passedCount, lastCapture + 1), this.epilogue);
  }

  private instantiated(entity: FunctionEntity, name: Identifier): FunctionEntity {
    const typeArguments = entity.type.typeParameters && this.facts.instances.get(name);
    return typeArguments ? instantiateFunction(entity, typeArguments.map(this.context.concrete)) : entity;
  }
}
