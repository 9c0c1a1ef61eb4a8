import type { Entity, ExpressionFact, Facts, Package, Variable } from '../language/entities';
import type { Span } from '../language/source-file';
import type { Expression, Identifier } from '../language/syntax-tree';
import type { Type } from '../language/types';
import { withoutParentheses } from '../language/walk';
import type { LocalVariable, Routine } from '../machine/program';
import type { CompiledProgram } from './compiled-program';
import { Emitter, type Label } from './emitter';

/** A statement that `break`, and perhaps `continue`, can leave. */
export interface Breakable {
  name: string | undefined;
  end: Label;
  again?: Label;
}

/** What is known while one routine is compiled. */
export class Unit {
  readonly facts: Facts;
  readonly locals = new Map<Variable, LocalVariable>();
  results: Variable[] = [];
  readonly breakables: Breakable[] = [];
  readonly labels = new Map<string, Label>();
  /** Where the `fallthrough` of the clause being compiled leads. */
  nextClause: Label | undefined;
  /** Where a recovered panic goes on. */
  epilogue: Label | undefined;
  literalCount = 0;
  /** What each value is assigned to: a name for a new channel, and a register that can take it directly. */
  private readonly purposes = new Map<Expression, { name: string; register?: number }>();

  constructor(
    readonly program: CompiledProgram,
    readonly owner: Package,
    readonly routine: Routine,
    readonly code = new Emitter(program, routine),
  ) {
    this.facts = owner.facts;
  }

  get isCore(): boolean {
    return this.owner.tree.notation === 'core';
  }

  factOf(expression: Expression): ExpressionFact {
    return this.facts.expressions.get(expression) as ExpressionFact;
  }

  typeOf(expression: Expression): Type {
    return this.factOf(expression).type;
  }

  /** What a name or `package.Name` refers to. */
  entityOf(expression: Expression): Entity | undefined {
    const bare = withoutParentheses(expression);
    if (bare.kind === 'Identifier') return this.facts.uses.get(bare);
    return bare.kind === 'Selector' && !this.facts.selections.has(bare)
      ? this.facts.uses.get(bare.member)
      : undefined;
  }

  definedVariable(name: Identifier): Variable | undefined {
    return this.facts.definitions.get(name) as Variable | undefined;
  }

  textOf({ start, end }: Span): string {
    return this.owner.file.text.slice(start, Math.min(end, start + 80)).replace(/\s+/g, ' ');
  }

  /** Gives a variable its register, the first time that it is asked for. */
  local(variable: Variable, captured = false): LocalVariable {
    let local = this.locals.get(variable);
    if (!local) {
      local = {
        variable,
        register: this.code.register(),
        boxed: this.program.storage.isBoxed(variable),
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
    this.routine.template = Array.from({ length: this.code.registerCount }, () => undefined);
    this.code.link(this.epilogue);
  }
}
