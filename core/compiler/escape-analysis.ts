import type { Facts, PackageFile, Variable } from '../language/entities';
import type { Expression, FunctionLiteral, Node, RangeStatement } from '../language/syntax-tree';
import { underlying, type Type } from '../language/types';
import { childrenOf, withoutParentheses } from '../language/walk';
import { cellCount } from '../machine/layout';

/** Reading part of a register's value copies that part, so anything larger gets a block. */
const MOST_CELLS_IN_A_REGISTER = 16;

/** From Go 1.22, each iteration of a loop has its own variables. */
const FIRST_VERSION_PER_ITERATION = 22;

/** What becomes a closure: a function literal, or the body of a range over a function. */
type Enclosure = FunctionLiteral | RangeStatement;

export function sharesLoopVariables({ goVersion }: PackageFile): boolean {
  return goVersion < FIRST_VERSION_PER_ITERATION;
}

/**
 * Decides where the variables of one function live. One that no other goroutine can see change stays in a register
 * or a private block, where using it costs no edge and ends no action.
 */
export class EscapeAnalysis {
  private readonly captures = new Map<Enclosure, Set<Variable>>();
  private readonly captured = new Set<Variable>();
  private readonly reassigned = new Set<Variable>();
  private readonly partlyAssigned = new Set<Variable>();
  private readonly addressed = new Set<Variable>();

  constructor(
    private readonly facts: Facts,
    private readonly file: PackageFile,
    /** Puts the type arguments into a type. */
    private readonly concrete: (type: Type) => Type = (type) => type,
  ) {}

  /** The variables of enclosing functions that it uses. */
  capturesOf(enclosure: Enclosure): Variable[] {
    return [...(this.captures.get(enclosure) ?? [])];
  }

  isReassigned(variable: Variable): boolean {
    return this.reassigned.has(variable) || variable.role === 'result';
  }

  mayChange(variable: Variable): boolean {
    return this.addressed.has(variable) || this.isReassigned(variable) || this.partlyAssigned.has(variable);
  }

  /** For a local variable. */
  isShared(variable: Variable): boolean {
    return this.addressed.has(variable) || (this.captured.has(variable) && this.mayChange(variable));
  }

  isBoxed(variable: Variable): boolean {
    return (
      this.isShared(variable) ||
      this.partlyAssigned.has(variable) ||
      cellCount(this.concrete(variable.type)) > MOST_CELLS_IN_A_REGISTER
    );
  }

  study(node: Node, enclosing: Enclosure[] = []): void {
    switch (node.kind) {
      case 'Identifier':
        return this.noteUse(this.rootVariable(node), enclosing);
      case 'Literal':
        return;
      case 'FunctionLiteral':
        enclosing = [...enclosing, node];
        break;
      case 'Assignment':
        for (const target of node.targets) this.noteAssignment(target);
        break;
      case 'IncrementStatement':
        this.noteAssignment(node.target);
        break;
      case 'RangeStatement':
        return this.studyRange(node, enclosing);
      case 'Unary':
        if (node.operator === '&') this.note(this.addressed, node.operand);
        break;
      case 'SliceExpression':
        if (this.kindOf(node.operand) === 'array') this.note(this.addressed, node.operand);
        break;
      case 'Selector': {
        const selection = this.facts.selections.get(node);
        const method = selection?.kind === 'method' && !selection.indirect ? selection.entity : undefined;
        if (method?.kind === 'function' && method.receiver?.type.kind === 'pointer')
          this.note(this.addressed, node.operand);
      }
    }
    for (const child of childrenOf(node)) this.study(child, enclosing);
  }

  private studyRange(node: RangeStatement, enclosing: Enclosure[]): void {
    this.study(node.collection, enclosing);
    const isCall = this.kindOf(node.collection) === 'function';
    const inside = isCall ? [...enclosing, node] : enclosing;
    for (const target of [node.key, node.value]) {
      if (!target) continue;
      this.noteAssignment(target);
      this.study(target, inside);
      const defined = target.kind === 'Identifier' && this.facts.definitions.get(target);
      if (defined && !isCall && sharesLoopVariables(this.file)) this.reassigned.add(defined as Variable);
    }
    this.study(node.body, inside);
  }

  private note(set: Set<Variable>, expression: Expression): void {
    const variable = this.rootVariable(expression);
    if (variable) set.add(variable);
  }

  private noteAssignment(target: Expression): void {
    const isWhole = withoutParentheses(target).kind === 'Identifier';
    this.note(isWhole ? this.reassigned : this.partlyAssigned, target);
  }

  private noteUse(variable: Variable | undefined, enclosing: Enclosure[]): void {
    if (!variable?.identifier || variable.role === 'global' || variable.role === 'field') return;
    const { start } = variable.identifier;
    for (const enclosure of enclosing) {
      if (start >= enclosure.start && start < enclosure.end) continue;
      this.captured.add(variable);
      this.captures.set(enclosure, (this.captures.get(enclosure) ?? new Set<Variable>()).add(variable));
    }
  }

  /** The variable of which an expression is the whole or a part, with no pointer between. */
  private rootVariable(expression: Expression): Variable | undefined {
    switch (expression.kind) {
      case 'Identifier': {
        const entity = this.facts.uses.get(expression);
        return entity?.kind === 'variable' ? entity : undefined;
      }
      case 'Parenthesized':
        return this.rootVariable(expression.operand);
      case 'Selector': {
        const selection = this.facts.selections.get(expression);
        return selection?.kind === 'field' && !selection.indirect
          ? this.rootVariable(expression.operand)
          : undefined;
      }
      case 'Index':
        return this.kindOf(expression.operand) === 'array'
          ? this.rootVariable(expression.operand)
          : undefined;
      default:
        return undefined;
    }
  }

  private kindOf(expression: Expression): Type['kind'] | undefined {
    const fact = this.facts.expressions.get(expression);
    return fact && fact.mode !== 'type' ? underlying(this.concrete(fact.type)).kind : undefined;
  }
}
