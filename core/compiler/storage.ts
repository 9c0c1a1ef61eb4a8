import type { Facts, Package, Variable } from '../language/entities';
import type { Expression, FunctionLiteral, Node } from '../language/syntax-tree';
import { underlying } from '../language/types';
import { childrenOf, walk, withoutParentheses } from '../language/walk';
import { cellCount } from '../machine/layout';

/** Reading part of a register's value copies that part, so anything larger gets a block. */
const MOST_CELLS_IN_A_REGISTER = 16;

/**
 * Decides where variables live. One that no other goroutine can see change stays in a register or a private
 * block, where using it costs no edge and ends no action.
 */
export class Storage {
  private readonly captures = new Map<FunctionLiteral, Set<Variable>>();
  private readonly captured = new Set<Variable>();
  private readonly reassigned = new Set<Variable>();
  private readonly partlyAssigned = new Set<Variable>();
  private readonly addressed = new Set<Variable>();
  /** The package whose variables are all set before it can start a goroutine. */
  private quietPackage: Package | undefined;

  /** The variables of enclosing functions that a literal uses. */
  capturesOf(literal: FunctionLiteral): Variable[] {
    return [...(this.captures.get(literal) ?? [])];
  }

  isReassigned(variable: Variable): boolean {
    return this.reassigned.has(variable) || variable.role === 'result';
  }

  isShared(variable: Variable): boolean {
    if (this.addressed.has(variable)) return true;
    const changes = this.isReassigned(variable) || this.partlyAssigned.has(variable);
    if (variable.role === 'global') return changes || variable.package !== this.quietPackage;
    return changes && this.captured.has(variable);
  }

  isBoxed(variable: Variable): boolean {
    return (
      this.isShared(variable) ||
      this.partlyAssigned.has(variable) ||
      cellCount(variable.type) > MOST_CELLS_IN_A_REGISTER
    );
  }

  studyProgram(program: Package): void {
    this.study(program.tree, program);
    let runsUserCode = false;
    for (const { value } of program.initializers) {
      walk(value, (node) => {
        const entity = node.kind === 'Identifier' ? program.facts.uses.get(node) : undefined;
        runsUserCode ||=
          node.kind === 'FunctionLiteral' || (entity?.kind === 'function' && entity.package === program);
      });
    }
    if (!runsUserCode) this.quietPackage = program;
  }

  study(node: Node, owner: Package, enclosing: FunctionLiteral[] = []): void {
    const { facts, tree } = owner;
    const note = (set: Set<Variable>, expression: Expression | undefined): void => {
      const variable = expression && rootVariable(expression, facts);
      if (variable) set.add(variable);
    };
    const assign = (target: Expression | undefined): void =>
      note(
        target && withoutParentheses(target).kind === 'Identifier' ? this.reassigned : this.partlyAssigned,
        target,
      );

    switch (node.kind) {
      case 'Identifier':
        this.noteUse(rootVariable(node, facts), enclosing);
        return;
      case 'FunctionLiteral':
        enclosing = [...enclosing, node];
        break;
      case 'Assignment':
        node.targets.forEach(assign);
        break;
      case 'IncrementStatement':
        assign(node.target);
        break;
      case 'RangeStatement':
        for (const target of [node.key, node.value]) {
          assign(target);
          const defined =
            target?.kind === 'Identifier' && (tree.goVersion ?? 22) < 22 && facts.definitions.get(target);
          if (defined) this.reassigned.add(defined as Variable);
        }
        break;
      case 'Unary':
        if (node.operator === '&') note(this.addressed, node.operand);
        break;
      case 'SliceExpression':
        if (isArray(node.operand, facts)) note(this.addressed, node.operand);
        break;
      case 'Selector': {
        const selection = facts.selections.get(node);
        const method = selection?.kind === 'method' && !selection.indirect ? selection.entity : undefined;
        if (method?.kind === 'function' && method.receiver?.type.kind === 'pointer')
          note(this.addressed, node.operand);
      }
    }
    for (const child of childrenOf(node)) this.study(child, owner, enclosing);
  }

  private noteUse(variable: Variable | undefined, enclosing: FunctionLiteral[]): void {
    if (!variable?.identifier || variable.role === 'global' || variable.role === 'field') return;
    const { start } = variable.identifier;
    for (const literal of enclosing) {
      if (start >= literal.start && start < literal.end) continue;
      this.captured.add(variable);
      this.captures.set(literal, (this.captures.get(literal) ?? new Set<Variable>()).add(variable));
    }
  }
}

/** The variable of which an expression is the whole or a part, with no pointer between. */
function rootVariable(expression: Expression, facts: Facts): Variable | undefined {
  switch (expression.kind) {
    case 'Identifier': {
      const entity = facts.uses.get(expression);
      return entity?.kind === 'variable' ? entity : undefined;
    }
    case 'Parenthesized':
      return rootVariable(expression.operand, facts);
    case 'Selector': {
      const selection = facts.selections.get(expression);
      return selection?.kind === 'field' && !selection.indirect
        ? rootVariable(expression.operand, facts)
        : undefined;
    }
    case 'Index':
      return isArray(expression.operand, facts) ? rootVariable(expression.operand, facts) : undefined;
    default:
      return undefined;
  }
}

function isArray(expression: Expression, facts: Facts): boolean {
  const fact = facts.expressions.get(expression);
  return fact !== undefined && underlying(fact.type).kind === 'array';
}
