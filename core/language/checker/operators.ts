import {
  arithmetic,
  compareConstants,
  complexArithmetic,
  integerBits,
  isComplexConstant,
  isTooLarge,
  represent,
  toComplex,
  toInteger,
} from '../constants';
import type { NumberValue } from '../constants';
import type { ConstantValue } from '../entities';
import type { ArithmeticOperator, Binary, ComparisonOperator, Expression, Unary } from '../syntax-tree';
import * as relations from '../type-relations';
import { defaultType, isBoolean, isInteger, isNumeric, isUntyped } from '../type-relations';
import { coreType } from '../type-sets';
import { underlying } from '../types';
import type { BasicType, Type } from '../types';
import { basicTypes } from '../universe';
import { withoutParentheses } from '../walk';
import { isAssignable } from './assignability';
import type { Checker } from './checker';
import { checkExpression, checkLoosely, checkValue, singleValue } from './expressions';
import { refuseConstraint } from './interfaces';
import { describe, invalidOperand, isNil, makeOperand, refuse, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { giveType, reportMisfit, requireType } from './untyped';

export function checkBinary(checker: Checker, node: Binary): CheckedOperand {
  const left = checkValue(checker, node.left);
  const right = checkValue(checker, node.right);
  return applyOperator(checker, node, node.operator, left, right);
}

/** `node` is the whole operation. `text` words one that is not written as an expression. */
export function applyOperator(
  checker: Checker,
  node: Expression,
  operator: Binary['operator'],
  left: CheckedOperand,
  right: CheckedOperand,
  text = (): string => textOf(checker, node),
): CheckedOperand {
  if (left.mode === 'invalid' || right.mode === 'invalid') return invalidOperand(node);
  if (operator === '<<' || operator === '>>') return shift(checker, node, operator, left, right);
  if (isComparison(operator)) {
    return compare(
      checker,
      node,
      operator,
      left,
      right,
      (cause) => `invalid operation: ${text()} (${cause})`,
    );
  }
  const [leftType, rightType] = [left.type, right.type];
  const matched = matchTypes(checker, left, right);
  if (matched === 'reported') return invalidOperand(node);
  if (!matched || !relations.identical(left.type, right.type)) {
    return refuse(checker, node, `invalid operation: ${text()} (${mismatch(checker, leftType, rightType)})`);
  }
  if (!isDefinedOn(operator, left.type)) return notDefined(checker, node, operator, left);
  const divides = operator === '/' || operator === '%';
  if (divides && (left.mode === 'constant' || isInteger(left.type)) && right.constant !== undefined) {
    if (compareConstants('==', right.constant, 0n)) {
      checker.error(right.node, 'invalid operation: division by zero');
      return invalidOperand(node);
    }
  }
  if (left.constant === undefined || right.constant === undefined) return result(node, left, right);
  return constantResult(checker, node, left.type, fold(operator, left.constant, right.constant));
}

/** `word` makes the message from the cause of a failure. */
export function compare(
  checker: Checker,
  node: Expression,
  operator: ComparisonOperator,
  left: CheckedOperand,
  right: CheckedOperand,
  word: (cause: string) => string,
): CheckedOperand {
  const [leftType, rightType] = [left.type, right.type];
  const matched = matchTypes(checker, left, right);
  if (matched === 'reported') return invalidOperand(node);
  const withNil = isNil(left) || isNil(right);
  if (!matched || !(withNil || isAssignable(left.type, right.type) || isAssignable(right.type, left.type))) {
    return refuse(checker, node, word(mismatch(checker, leftType, rightType)));
  }
  const cause = whyNotCompared(checker, operator, left, right);
  if (cause) return refuse(checker, node, word(cause));
  const type = basicTypes['untyped bool'];
  if (left.constant !== undefined && right.constant !== undefined) {
    return makeOperand('constant', type, node, compareConstants(operator, left.constant, right.constant));
  }
  const typed = [left, right].every((side) => requireType(checker, side, defaultType(side.type)));
  return typed ? makeOperand('value', type, node) : invalidOperand(node);
}

/** Gives an untyped operand the type of the other. False if they are of different families. */
export function matchTypes(
  checker: Checker,
  left: CheckedOperand,
  right: CheckedOperand,
): boolean | 'reported' {
  if (left.type === right.type) return true;
  for (const [operand, other] of [
    [left, right],
    [right, left],
  ]) {
    const misfit = giveType(checker, operand, other.type);
    if (misfit === 'mismatched') return false;
    if (misfit) {
      reportMisfit(checker, operand, other.type, misfit);
      return 'reported';
    }
  }
  return true;
}

export function checkUnary(checker: Checker, node: Unary): CheckedOperand {
  const { operator } = node;
  if (operator === '*') return checkStar(checker, node);
  if (operator === '~') {
    checkLoosely(checker, [node.operand]);
    return refuse(
      checker,
      node,
      'cannot use ~ outside of interface or type constraint (use ^ for bitwise complement)',
    );
  }
  const operand = checkValue(checker, node.operand);
  if (operand.mode === 'invalid') return invalidOperand(node);
  const { type, constant } = operand;
  if (operator === '<-') return checkReceive(checker, node, operand);
  if (operator === '&') {
    if (operand.mode === 'variable' || withoutParentheses(node.operand).kind === 'CompositeLiteral') {
      return makeOperand('value', { kind: 'pointer', element: type }, node);
    }
    return refuse(checker, node, `invalid operation: cannot take address of ${describe(checker, operand)}`);
  }
  const accepts = operator === '!' ? isBoolean : operator === '^' ? isInteger : isNumeric;
  if (!accepts(type)) return notDefined(checker, node, operator, operand);
  if (constant === undefined) return result(node, operand);
  if (operator === '!') return makeOperand('constant', type, node, !constant);
  const { name } = underlying(type) as BasicType;
  const allBits = relations.isUnsigned(type) ? BigInt.asUintN(integerBits(name), -1n) : -1n;
  const value = fold(operator, operator === '^' ? allBits : 0n, constant);
  return constantResult(checker, node, type, value);
}

function checkStar(checker: Checker, node: Unary): CheckedOperand {
  const inner = checkExpression(checker, node.operand);
  if (inner.mode === 'type') {
    refuseConstraint(checker, node.operand, inner.type);
    return makeOperand('type', { kind: 'pointer', element: inner.type }, node);
  }
  const operand = singleValue(checker, inner);
  if (operand.mode === 'invalid') return invalidOperand(node);
  const shape = coreType(operand.type);
  if (shape.kind === 'pointer') return makeOperand('variable', shape.element, node);
  return refuse(checker, node, `invalid operation: cannot indirect ${describe(checker, operand)}`);
}

function checkReceive(checker: Checker, node: Unary, channel: CheckedOperand): CheckedOperand {
  const shape = coreType(channel.type);
  if (shape.kind !== 'channel' || shape.direction === 'send') {
    const what = shape.kind === 'channel' ? 'send-only channel' : 'non-channel';
    return refuse(
      checker,
      node,
      `invalid operation: cannot receive from ${what} ${describe(checker, channel)}`,
    );
  }
  checker.effects++;
  return { ...makeOperand('value', shape.element, node), commaOk: true };
}

/** Enough to express the smallest float64, as in Go's compiler. */
const longestConstantShift = 1074n;

function shift(
  checker: Checker,
  node: Expression,
  operator: '<<' | '>>',
  left: CheckedOperand,
  count: CheckedOperand,
): CheckedOperand {
  const fail = (operand: CheckedOperand, before: string, after = ''): CheckedOperand => {
    checker.error(operand.node, `invalid operation: ${before} ${describe(checker, operand)}${after}`);
    return invalidOperand(node);
  };
  const whole = toInteger(left.constant);
  if (!isInteger(left.type) && !(isUntyped(left.type) && whole !== undefined)) {
    return fail(left, 'shifted operand', ' must be integer');
  }
  const distance = toInteger(count.constant);
  if (distance !== undefined && distance < 0n) return fail(count, 'negative shift count');
  if (!requireType(checker, count, basicTypes.uint)) return invalidOperand(node);
  if (distance === undefined && !isInteger(count.type)) return fail(count, 'shift count', ' must be integer');
  if (count.mode !== 'constant' && !relations.isUnsigned(count.type))
    checker.requireVersion(count.node, 13, 'signed shift count');
  if (whole === undefined || distance === undefined) {
    left.shifted = true;
    return result(node, left);
  }
  if (distance > longestConstantShift) return fail(count, 'invalid shift count');
  const type = isInteger(left.type) ? left.type : basicTypes['untyped int'];
  return constantResult(checker, node, type, arithmetic(operator, whole, distance));
}

/** The outcome of an operation that is not constant, which has the type of its operands. */
function result(node: Expression, ...operands: CheckedOperand[]): CheckedOperand {
  const operand = makeOperand('value', operands[0].type, node);
  if (isUntyped(operand.type)) operand.untypedParts = operands;
  return operand;
}

function constantResult(
  checker: Checker,
  node: Expression,
  type: Type,
  exact: ConstantValue,
): CheckedOperand {
  if (isTooLarge(exact))
    return refuse(checker, node, `constant overflow: ${textOf(checker, node)} is too large`);
  const value = represent(exact, (underlying(type) as BasicType).name);
  const operand = makeOperand('constant', type, node, value ?? exact);
  if (value !== undefined) return operand;
  return refuse(checker, node, `${describe(checker, operand)} overflows ${checker.typeText(type)}`);
}

function fold(
  operator: ArithmeticOperator | '&&' | '||',
  left: ConstantValue,
  right: ConstantValue,
): ConstantValue {
  if (operator === '&&') return left && right;
  if (operator === '||') return left || right;
  if (typeof left === 'string') return left + (right as string);
  if (isComplexConstant(left) || isComplexConstant(right)) {
    return complexArithmetic(operator, toComplex(left as NumberValue), toComplex(right as NumberValue));
  }
  return arithmetic(operator, left as NumberValue, right as NumberValue);
}

function isComparison(operator: Binary['operator']): operator is ComparisonOperator {
  return operator.endsWith('=') || operator === '<' || operator === '>';
}

function isDefinedOn(operator: Binary['operator'], type: Type): boolean {
  if (operator === '+') return relations.isAddable(type);
  if (operator === '-' || operator === '*' || operator === '/') return isNumeric(type);
  return operator === '&&' || operator === '||' ? isBoolean(type) : isInteger(type);
}

function notDefined(
  checker: Checker,
  node: Expression,
  operator: string,
  operand: CheckedOperand,
): CheckedOperand {
  const message = `invalid operation: operator ${operator} not defined on ${describe(checker, operand)}`;
  return refuse(checker, node, message);
}

function mismatch(checker: Checker, left: Type, right: Type): string {
  return `mismatched types ${checker.typeText(left)} and ${checker.typeText(right)}`;
}

function whyNotCompared(
  checker: Checker,
  operator: ComparisonOperator,
  left: CheckedOperand,
  right: CheckedOperand,
): string | undefined {
  if (isNil(left) && isNil(right)) return `operator ${operator} not defined on nil`;
  if (operator !== '==' && operator !== '!=') {
    const unordered = [left, right].find((side) => !relations.isOrdered(side.type));
    if (!unordered) return undefined;
    const { kind } = underlying(unordered.type);
    return `operator ${operator} not defined on ${kind === 'basic' || kind === 'typeParameter' ? checker.typeText(unordered.type) : kind}`;
  }
  if (isNil(left) || isNil(right)) return undefined;
  for (const { type } of [left, right]) {
    const part = relations.incomparablePart(type);
    if (!part) continue;
    const { kind } = underlying(type);
    if (kind === 'struct') return `struct containing ${checker.typeText(part)} cannot be compared`;
    if (kind === 'typeParameter') return 'incomparable types in type set';
    if (kind === 'array') return `${checker.typeText(type)} cannot be compared`;
    return `${kind === 'function' ? 'func' : kind} can only be compared to nil`;
  }
  return undefined;
}
