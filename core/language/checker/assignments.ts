import type { Variable } from '../entities';
import type { Span } from '../source-file';
import type * as syntax from '../syntax-tree';
import { isInvalid, isNumeric, isString } from '../type-relations';
import type { Type } from '../types';
import { basicTypes } from '../universe';
import { withoutParentheses } from '../walk';
import { assign, assignDefault } from './assignability';
import { haveAndWant } from './calls';
import { counted } from './checker';
import type { Checker } from './checker';
import { checkLoosely, checkValue, checkValues } from './expressions';
import { describe, invalidOperand, makeOperand, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { applyOperator } from './operators';

export function checkAssignment(checker: Checker, node: syntax.Assignment): void {
  const { targets, operator, values } = node;
  if (operator === '=' || operator === ':=') {
    const operands = valuesFor(checker, targets.length, values, targets[0]);
    if (operator === ':=') checkShortDeclaration(checker, node, operands);
    else targets.forEach((target, index) => assignTo(checker, target, operands[index]));
    return;
  }
  const target = checkValue(checker, targets[0]);
  const arithmetic = operator.slice(0, -1) as syntax.ArithmeticOperator;
  const text = (): string => `${textOf(checker, targets[0])} ${operator} ${textOf(checker, values[0])}`;
  const result = applyOperator(checker, targets[0], arithmetic, target, checkValue(checker, values[0]), text);
  if (result.mode !== 'invalid') isAssignableTarget(checker, target);
}

export function checkIncrement(checker: Checker, node: syntax.IncrementStatement): void {
  const target = checkValue(checker, node.target);
  if (target.mode === 'invalid') return;
  if (isNumeric(target.type)) isAssignableTarget(checker, target);
  else {
    const problem = `non-numeric type ${checker.typeText(target.type)}`;
    checker.error(node, `invalid operation: ${textOf(checker, node.target)}${node.operator} (${problem})`);
  }
}

export function checkReturn(checker: Checker, node: syntax.ReturnStatement): void {
  const { results } = checker.place.function!.type;
  if (node.values.length === 0 && results[0]?.name) {
    for (const result of results) {
      if (result.name === '_' || checker.lookup(result.name) === result) continue;
      checker.error(node, `result parameter ${result.name} not in scope at return`);
    }
    return;
  }
  const values = checkValues(checker, node.values);
  if (values.length === results.length) {
    values.forEach((value, index) => assign(checker, value, results[index].type, 'return statement'));
  } else if (values.every((value) => value.mode !== 'invalid')) {
    const wanted = results.map(({ type }) => checker.typeText(type));
    const problem = `return values: ${haveAndWant(checker, values, wanted)}`;
    if (values.length > results.length) checker.error(values[results.length].node, `too many ${problem}`);
    else checker.error(values.at(-1)?.node ?? node, `not enough ${problem}`);
  }
}

/** Checks the values of a `var`. Without a declared type, each variable takes that of its value. */
export function initialize(
  checker: Checker,
  variables: Variable[],
  declared: Type | undefined,
  values: syntax.Expression[],
): void {
  const operands = valuesFor(checker, variables.length, values, variables[0].identifier!);
  variables.forEach((variable, index) => {
    if (declared) assign(checker, operands[index], declared, 'variable declaration');
    else if (assignDefault(checker, operands[index], 'variable declaration'))
      variable.type = operands[index].type;
  });
}

/** Declares local variables, which are unused until they are read. */
export function declareVariables(checker: Checker, variables: Variable[], start: number): void {
  for (const variable of variables) {
    checker.declareLocal(variable, start);
    const isDeclared = checker.place.scope.entities.get(variable.name) === variable;
    if (isDeclared && !isInvalid(variable.type)) checker.unusedVariables.add(variable);
  }
}

export function assignTo(checker: Checker, node: syntax.Expression, value: CheckedOperand): void {
  const name = withoutParentheses(node);
  if (name.kind === 'Identifier' && name.name === '_') {
    assignDefault(checker, value, 'assignment');
    checker.facts.expressions.set(node, makeOperand('variable', value.type, node));
    return;
  }
  // Assigning to a variable is no use of it.
  const entity = name.kind === 'Identifier' ? checker.lookup(name.name) : undefined;
  const staysUnused = entity && checker.unusedVariables.has(entity) && value.mode !== 'invalid';
  const target = checkValue(checker, node);
  if (staysUnused) checker.unusedVariables.add(entity);
  if (isAssignableTarget(checker, target)) assign(checker, value, target.type, 'assignment');
}

function isAssignableTarget(checker: Checker, target: CheckedOperand): boolean {
  if (target.mode === 'variable' || target.mode === 'mapElement') return true;
  if (target.mode === 'invalid') return false;
  const node = withoutParentheses(target.node);
  const holder = 'operand' in node ? checker.facts.expressions.get(node.operand) : undefined;
  if (node.kind === 'Selector' && holder?.mode === 'mapElement') {
    checker.error(node, `cannot assign to struct field ${textOf(checker, node)} in map`);
  } else {
    const isCharacter = node.kind === 'Index' && holder && isString(holder.type);
    const cause = isCharacter ? 'strings are immutable' : 'neither addressable nor a map index expression';
    checker.error(node, `cannot assign to ${describe(checker, target)} (${cause})`);
  }
  return false;
}

function checkShortDeclaration(checker: Checker, node: syntax.Assignment, values: CheckedOperand[]): void {
  const fresh: Variable[] = [];
  const names = new Set<string>();
  let isSound = true;
  node.targets.forEach((target, index) => {
    const value = values[index];
    if (target.kind !== 'Identifier' || names.has(target.name)) {
      const text = textOf(checker, target);
      const problem = target.kind === 'Identifier' ? `${text} repeated` : `non-name ${text}`;
      if (target.kind !== 'Identifier') checkLoosely(checker, [target]);
      if (target.kind !== 'BadExpression') checker.error(target, `${problem} on left side of :=`);
      isSound = false;
      return;
    }
    if (target.name !== '_') names.add(target.name);
    if (checker.place.scope.entities.has(target.name)) return assignTo(checker, target, value);
    const type = assignDefault(checker, value, 'assignment') ? value.type : basicTypes.invalid;
    fresh.push(checker.newVariable('local', target, type));
  });
  if (isSound && fresh.every(({ name }) => name === '_'))
    checker.error(node, 'no new variables on left side of :=');
  declareVariables(checker, fresh, node.end);
}

/** Exactly `count` operands, which are invalid if the expressions yield another number. */
function valuesFor(
  checker: Checker,
  count: number,
  nodes: syntax.Expression[],
  blamed: Span,
): CheckedOperand[] {
  const values = checkValues(checker, nodes);
  if (values.length === count) return values;
  if (count === 2 && values.length === 1 && values[0].commaOk) {
    return [values[0], makeOperand('value', basicTypes['untyped bool'], nodes[0])];
  }
  if (values.every((value) => value.mode !== 'invalid')) {
    const call = nodes.length === 1 ? withoutParentheses(nodes[0]) : undefined;
    const source = call?.kind === 'Call' ? `${textOf(checker, call.callee)} returns ` : '';
    const problem = `${counted(count, 'variable')} but ${source}${counted(values.length, 'value')}`;
    checker.error(blamed, `assignment mismatch: ${problem}`);
  }
  return Array.from({ length: count }, () => invalidOperand(nodes[0]));
}
