import type { Variable } from '../language/entities';
import type * as syntax from '../language/syntax-tree';
import { withoutParentheses } from '../language/walk';
import { compileAssignment, compileUpdate, declareZero } from './assignments';
import { compileCall, compileDefer, compileGo, compileInvocation } from './calls';
import { compileNewChan, compileReceive, compileSelect, compileSend } from './channels';
import { constantValue } from './conversions';
import { JumpLabel } from './emitter';
import { compileExpression } from './expressions';
import { leaveRangeBody } from './function-ranges';
import { compileReturn } from './functions';
import { compileFor, compileRange } from './loops';
import { constantOperand } from './operand';
import { compileSwitch, compileTypeSwitch } from './switches';
import type { Unit } from './unit';

export function compileStatements(unit: Unit, statements: readonly syntax.Statement[]): void {
  for (const statement of statements) compileStatement(unit, statement);
}

/** `name` is the label that it carries. */
function compileStatement(unit: Unit, node: syntax.Statement, name?: string): void {
  switch (node.kind) {
    case 'EmptyStatement':
      return;
    case 'Block':
      return compileStatements(unit, node.statements);
    case 'DeclarationStatement':
      return compileDeclaration(unit, node.declaration);
    case 'LabeledStatement':
      if (node.label.name !== '_') unit.code.place(labelNamed(unit, node.label.name));
      unit.code.countTurn();
      return compileStatement(unit, node.statement, node.label.name);
    case 'IfStatement':
      return compileIf(unit, node);
    case 'ForStatement':
      return compileFor(unit, node, name);
    case 'RangeStatement':
      return compileRange(unit, node, name);
    case 'SwitchStatement':
      return compileSwitch(unit, node, name);
    case 'TypeSwitchStatement':
      return compileTypeSwitch(unit, node, name);
    case 'SelectStatement':
      return compileSelect(unit, node, name);
    default:
      unit.code.beginStatement(node);
      compileSimpleStatement(unit, node);
      unit.code.endStatement();
  }
}

/** A statement that holds no other, as part of the statement that has been begun. */
export function compileSimpleStatement(unit: Unit, node: syntax.Statement | undefined): void {
  switch (node?.kind) {
    case 'ExpressionStatement': {
      const expression = withoutParentheses(node.expression);
      if (expression.kind === 'Call') compileCall(unit, expression, false);
      else compileReceive(unit, expression as syntax.Unary, 0);
      return;
    }
    case 'SendStatement':
      return compileSend(unit, node);
    case 'IncrementStatement':
      return compileUpdate(unit, node.target, node.operator === '++' ? '+' : '-', () => {
        const type = unit.typeOf(node.target);
        return constantOperand(type, constantValue(type, 1n));
      });
    case 'Assignment': {
      const { operator, targets, values } = node;
      if (operator === '=' || operator === ':=') return compileAssignment(unit, targets, values);
      return compileUpdate(unit, targets[0], operator.slice(0, -1) as syntax.ArithmeticOperator, () =>
        compileExpression(unit, values[0]),
      );
    }
    case 'GoStatement':
      return compileGo(unit, node);
    case 'DeferStatement':
      return compileDefer(unit, node);
    case 'ReturnStatement':
      return compileReturn(unit, node);
    case 'BranchStatement':
      return compileBranch(unit, node);
    case 'NewChanStatement':
      return compileNewChan(unit, node);
    case 'Invocation':
      return compileInvocation(unit, node.call);
  }
}

function compileDeclaration(unit: Unit, { keyword, specifications, start }: syntax.GroupDeclaration): void {
  if (keyword !== 'var') return;
  for (const specification of specifications as syntax.ValueSpecification[]) {
    const { names, values, end } = specification;
    unit.code.beginStatement(specifications.length === 1 ? { start, end } : specification);
    if (values.length > 0) compileAssignment(unit, names, values);
    else for (const name of names) declareZero(unit, unit.definedVariable(name) as Variable);
    unit.code.endStatement();
  }
}

function compileIf(unit: Unit, node: syntax.IfStatement): void {
  const { code } = unit;
  const [otherwise, end] = [new JumpLabel(), new JumpLabel()];
  code.beginStatement(node);
  compileSimpleStatement(unit, node.init);
  if (node.init) code.continueAt(node.condition);
  code.jumpUnless(compileExpression(unit, node.condition), true, otherwise);
  compileStatement(unit, node.then);
  code.jump(end);
  code.place(otherwise);
  if (node.else) compileStatement(unit, node.else);
  code.place(end);
}

export function compileBranch(unit: Unit, node: syntax.BranchStatement): void {
  if (!leaveRangeBody(unit, node)) unit.code.jump(branchTarget(unit, node));
}

function branchTarget(unit: Unit, { keyword, label }: syntax.BranchStatement): JumpLabel {
  if (keyword === 'goto') return labelNamed(unit, label?.name as string);
  if (keyword === 'fallthrough') return unit.nextClause as JumpLabel;
  const left = unit.breakables.findLast(({ name, again }) =>
    label ? name === label.name : keyword === 'break' || again,
  );
  return (keyword === 'break' ? left?.end : left?.again) as JumpLabel;
}

function labelNamed(unit: Unit, name: string): JumpLabel {
  let label = unit.labels.get(name);
  if (!label) unit.labels.set(name, (label = new JumpLabel()));
  return label;
}
