import { encodeRune } from '../byte-strings';
import { represent } from '../constants';
import type { Call } from '../syntax-tree';
import {
  defaultType,
  hasNil,
  identical,
  identicalIgnoringTags,
  isInteger,
  isInterface,
  isInvalid,
  isNumeric,
  isString,
} from '../type-relations';
import { underlying } from '../types';
import type { Type } from '../types';
import { basicTypes } from '../universe';
import { isAssignable, whyNotAssignable } from './assignability';
import type { Checker } from './checker';
import { checkLoosely, checkValue } from './expressions';
import { throughArrayPointer } from './indexing';
import { describe, invalidOperand, isNil, makeOperand, refuse } from './operand';
import type { Operand } from './operand';
import { giveType, numericMisfit, requireType } from './untyped';

export function checkConversion(checker: Checker, node: Call, type: Type): Operand {
  if (node.arguments.length !== 1 || node.spread) {
    checkLoosely(checker, node.arguments);
    const count = node.arguments.length;
    const problem =
      count === 0 ? 'missing argument' : count > 1 ? 'too many arguments' : 'invalid use of ...';
    return refuse(checker, node, `${problem} in conversion to ${checker.typeText(type)}`);
  }
  const operand = checkValue(checker, node.arguments[0]);
  if (operand.mode === 'invalid' || isInvalid(type)) return invalidOperand(node);
  const fail = (cause: string | undefined): Operand => {
    const message = `cannot convert ${describe(checker, operand)} to type ${checker.typeText(type)}${cause}`;
    if (cause !== undefined) checker.error(operand.node, message);
    return invalidOperand(node);
  };

  const shape = underlying(type);
  const { constant } = operand;
  if (constant !== undefined && shape.kind === 'basic') {
    const value =
      typeof constant === 'bigint' && isString(shape) ? runeText(constant) : represent(constant, shape.name);
    if (value === undefined) {
      return fail(isNumeric(operand.type) && isNumeric(type) ? ` (${numericMisfit(operand, type)})` : '');
    }
    giveType(checker, operand, type);
    return makeOperand('constant', type, node, value);
  }
  if (isNil(operand)) return hasNil(type) ? makeOperand('value', type, node) : fail('');
  const source = defaultType(operand.type);
  if (!isConvertible(source, type)) {
    return fail(isInterface(source) || isInterface(type) ? whyNotAssignable(checker, source, type) : '');
  }
  const fits = requireType(checker, operand, shape.kind === 'basic' ? type : source);
  return fits ? makeOperand('value', type, node) : invalidOperand(node);
}

function isConvertible(from: Type, to: Type): boolean {
  const [source, target] = [underlying(from), underlying(to)];
  if (isAssignable(from, to) || identicalIgnoringTags(source, target)) return true;
  if (from.kind === 'pointer' && to.kind === 'pointer') {
    return identicalIgnoringTags(underlying(from.element), underlying(to.element));
  }
  if (isString(target)) return isInteger(source) || isTextSlice(source);
  if (isString(source)) return isTextSlice(target);
  if (source.kind !== 'slice') return isNumeric(source) && isNumeric(target);
  const array = throughArrayPointer(target);
  return array.kind === 'array' && identical(source.element, array.element);
}

function isTextSlice(type: Type): boolean {
  if (type.kind !== 'slice') return false;
  const element = underlying(type.element);
  return identical(element, basicTypes.byte) || identical(element, basicTypes.rune);
}

function runeText(code: bigint): string {
  return encodeRune(Number(code));
}
