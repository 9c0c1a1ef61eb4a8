import type { Scope, Variable } from '../entities';
import type { Span } from '../source-file';
import type * as syntax from '../syntax-tree';
import { defaultType, isBoolean } from '../type-relations';
import { coreType } from '../type-sets';
import type { FunctionType } from '../types';
import { withoutParentheses } from '../walk';
import { assign } from './assignability';
import { checkAssignment, checkIncrement, checkReturn } from './assignments';
import { builtinActs, builtinName } from './builtins';
import { lastCharacter } from './checker';
import type { Checker } from './checker';
import { checkSelect, checkSwitch, checkTypeSwitch, isReceive } from './clauses';
import { checkLocalDeclaration } from './declarations';
import { checkAssigned, checkExpression, checkValue, singleValue } from './expressions';
import { Jumps } from './jumps';
import { describe } from './operand';
import { checkRangeClause } from './ranges';
import { terminates } from './termination';
import { requireType } from './untyped';

/** `scope` is the function's own, which spans its declaration or literal. */
export function checkFunctionBody(
  checker: Checker,
  type: FunctionType,
  scope: Scope,
  body: syntax.Block,
  receiver?: Variable,
): void {
  const jumps = new Jumps(checker);
  checker.at({ ...checker.place, scope, function: { type, jumps } }, () => {
    declareParameters(checker, body, [...(receiver ? [receiver] : []), ...type.parameters, ...type.results]);
    checkStatements(checker, body.statements);
    jumps.resolve();
    if (type.results.length > 0 && !terminates(checker, body.statements)) {
      checker.error(lastCharacter(body), 'missing return');
    }
  });
}

/** The signature has already refused repeated names. */
export function declareParameters(checker: Checker, body: Span, variables: Variable[]): void {
  const { entities } = checker.place.scope;
  for (const variable of variables)
    if (!entities.has(variable.name)) checker.declareLocal(variable, body.start);
}

export function checkStatements(checker: Checker, statements: syntax.Statement[]): void {
  for (const statement of statements) checkStatement(checker, statement);
}

export function checkStatement(checker: Checker, node: syntax.Statement | undefined): void {
  if (!node) return;
  const { jumps } = checker.place.function!;
  switch (node.kind) {
    case 'Assignment':
      return checkAssignment(checker, node);
    case 'ExpressionStatement':
      return checkExpressionStatement(checker, node.expression);
    case 'ReturnStatement':
      return checkReturn(checker, node);
    case 'IncrementStatement':
      return checkIncrement(checker, node);
    case 'SendStatement':
      return checkSend(checker, node);
    case 'DeclarationStatement':
      return checkLocalDeclaration(checker, node.declaration);
    case 'GoStatement':
    case 'DeferStatement':
      return checkCallStatement(checker, node);
    case 'BranchStatement':
      return jumps.addBranch(node);
    case 'LabeledStatement':
      jumps.addLabel(node);
      return checkStatement(checker, node.statement);
    case 'Block':
      checker.openScope(node);
      checkStatements(checker, node.statements);
      return checker.closeScope();
    case 'IfStatement':
      checker.openScope(node);
      checkStatement(checker, node.init);
      checkCondition(checker, node.condition, 'if statement');
      checkStatement(checker, node.then);
      checkStatement(checker, node.else);
      return checker.closeScope();
    case 'ForStatement':
    case 'RangeStatement':
    case 'SwitchStatement':
    case 'TypeSwitchStatement':
    case 'SelectStatement':
      checker.openScope(node);
      jumps.enclosing.push(node);
      if ('init' in node) checkStatement(checker, node.init);
      if (node.kind === 'SwitchStatement') checkSwitch(checker, node);
      else if (node.kind === 'TypeSwitchStatement') checkTypeSwitch(checker, node);
      else if (node.kind === 'SelectStatement') checkSelect(checker, node);
      else checkLoop(checker, node);
      jumps.enclosing.pop();
      return checker.closeScope();
    case 'BadStatement':
      checker.incomplete = checker.place.muted = true;
  }
}

function checkLoop(checker: Checker, node: syntax.ForStatement | syntax.RangeStatement): void {
  if (node.kind === 'RangeStatement') checkRangeClause(checker, node);
  else {
    if (node.condition) checkCondition(checker, node.condition, 'for statement');
    checkStatement(checker, node.post);
  }
  checkStatement(checker, node.body);
}

export function checkCondition(checker: Checker, node: syntax.Expression, context: string): void {
  const condition = checkValue(checker, node);
  if (isBoolean(condition.type)) requireType(checker, condition, defaultType(condition.type));
  else if (condition.mode !== 'invalid') checker.error(node, `non-boolean condition in ${context}`);
}

function checkExpressionStatement(checker: Checker, node: syntax.Expression): void {
  const operand = checkExpression(checker, node);
  const inner = withoutParentheses(node);
  if (operand.mode === 'invalid' || isReceive(inner) || (inner.kind === 'Call' && acts(checker, inner)))
    return;
  if (singleValue(checker, operand).mode !== 'invalid') {
    checker.error(node, `${describe(checker, operand)} is not used`);
  }
}

function checkCallStatement(checker: Checker, { kind, call }: syntax.CallStatement): void {
  const keyword = kind === 'GoStatement' ? 'go' : 'defer';
  const operand = checkExpression(checker, call);
  if (call.kind === 'Parenthesized')
    checker.error(call, `expression in ${keyword} must not be parenthesized`);
  else if (operand.mode === 'invalid') return;
  else if (call.kind !== 'Call') checker.error(call, `expression in ${keyword} must be function call`);
  else if (!acts(checker, call)) {
    const problem = builtinName(checker, call)
      ? 'discards result of'
      : 'requires function call, not conversion';
    checker.error(call, `${keyword} ${problem} ${describe(checker, operand)}`);
  }
}

/** A conversion, or a built-in function such as `len`, only yields a value. */
function acts(checker: Checker, call: syntax.Call): boolean {
  const builtin = builtinName(checker, call);
  return builtin ? builtinActs(builtin) : checker.facts.expressions.get(call.callee)?.mode !== 'type';
}

function checkSend(checker: Checker, node: syntax.SendStatement): void {
  const channel = checkValue(checker, node.channel);
  const value = checkAssigned(checker, node.value);
  const shape = coreType(channel.type);
  if (shape.kind === 'channel' && shape.direction !== 'receive')
    assign(checker, value, shape.element, 'send');
  else if (channel.mode !== 'invalid') {
    const what = shape.kind === 'channel' ? 'receive-only channel' : 'non-channel';
    checker.error(node, `invalid operation: cannot send to ${what} ${describe(checker, channel)}`);
  }
}
