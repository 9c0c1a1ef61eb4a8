import { encodeRune } from '../byte-strings';
import { represent } from '../constants';
import type { ConstantValue } from '../entities';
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
  isComplex,
  isUnsafePointer,
} from '../type-relations';
import { coreType, everyType } from '../type-sets';
import { underlying } from '../types';
import type { BasicType, Type } from '../types';
import { basicTypes } from '../universe';
import { isAssignable, whyNotAssignable } from './assignability';
import type { Checker } from './checker';
import { checkAssigned, checkLoosely } from './expressions';
import { throughArrayPointer } from './indexing';
import { instantiateValue, isGenericFunction } from './instantiation';
import { refuseConstraint } from './interfaces';
import { describe, invalidOperand, isNil, makeOperand, refuse } from './operand';
import type { CheckedOperand } from './operand';
import { areOfOneFamily, giveType, numericMisfit, requireType } from './untyped';

export function checkConversion(checker: Checker, node: Call, type: Type): CheckedOperand {
  if (node.arguments.length !== 1 || node.spread) {
    checkLoosely(checker, node.arguments);
    const count = node.arguments.length;
    const problem =
      count === 0 ? 'missing argument' : count > 1 ? 'too many arguments' : 'invalid use of ...';
    return refuse(checker, node, `${problem} in conversion to ${checker.typeText(type)}`);
  }
  refuseConstraint(checker, node.callee, type);
  const operand = checkAssigned(checker, node.arguments[0]);
  if (isGenericFunction(operand)) instantiateValue(checker, operand, type);
  if (operand.mode === 'invalid' || isInvalid(type)) return invalidOperand(node);
  const fail = (cause: string | undefined): CheckedOperand => {
    const message = `cannot convert ${describe(checker, operand)} to type ${checker.typeText(type)}${cause}`;
    if (cause !== undefined) checker.error(operand.node, message);
    return invalidOperand(node);
  };

  const shape = underlying(type);
  const { constant } = operand;
  if (constant !== undefined && isConstantType(shape)) {
    const value = convertConstant(constant, shape);
    if (value === undefined) {
      return fail(isNumeric(operand.type) && isNumeric(type) ? ` (${numericMisfit(operand, type)})` : '');
    }
    giveType(checker, operand, type);
    return makeOperand('constant', type, node, value);
  }
  if (isNil(operand)) return hasNil(type) ? makeOperand('value', type, node) : fail('');
  const source = defaultType(operand.type);
  const accepts = (target: Type): boolean => {
    const targetShape = underlying(target);
    if (constant !== undefined && isConstantType(targetShape))
      return convertConstant(constant, targetShape) !== undefined;
    return isConvertible(source, target);
  };
  if (!(constant === undefined && isAssignable(source, type)) && !everyType(type, accepts)) {
    return fail(isInterface(source) || isInterface(type) ? whyNotAssignable(checker, source, type) : '');
  }
  if (coreType(source).kind === 'slice' && throughArrayPointer(type).kind === 'array') {
    const isPointer = coreType(type).kind === 'pointer';
    checker.requireVersion(
      operand.node,
      isPointer ? 17 : 20,
      `conversion of slice to array${isPointer ? ' pointer' : ''}`,
    );
  }
  const takesType = shape.kind === 'typeParameter' ? areOfOneFamily(source, type) : isConstantType(shape);
  const fits = requireType(checker, operand, takesType ? type : source);
  return fits ? makeOperand('value', type, node) : invalidOperand(node);
}

function isConstantType(shape: Type): shape is BasicType {
  return shape.kind === 'basic' && shape.name !== 'unsafe.Pointer';
}

function convertConstant(constant: ConstantValue, { name }: BasicType): ConstantValue | undefined {
  return typeof constant === 'bigint' && name === 'string'
    ? encodeRune(Number(constant))
    : represent(constant, name);
}

/** `to` is no type parameter. */
function isConvertible(from: Type, to: Type): boolean {
  const [source, target] = [underlying(from), underlying(to)];
  if (isAssignable(from, to) || identicalIgnoringTags(source, target)) return true;
  if (from.kind === 'typeParameter') return everyType(from, (one) => isConvertible(one, to));
  if (isUnsafePointer(source)) return holdsAddress(target);
  if (isUnsafePointer(target)) return holdsAddress(source);
  if (from.kind === 'pointer' && to.kind === 'pointer') {
    return identicalIgnoringTags(underlying(from.element), underlying(to.element));
  }
  if (isString(target)) return isInteger(source) || isTextSlice(source);
  if (isString(source)) return isTextSlice(target);
  if (source.kind !== 'slice')
    return isNumeric(source) && isNumeric(target) && isComplex(source) === isComplex(target);
  const array = throughArrayPointer(target);
  return array.kind === 'array' && identical(source.element, array.element);
}

function isTextSlice(type: Type): boolean {
  if (type.kind !== 'slice') return false;
  const element = underlying(type.element);
  return identical(element, basicTypes.byte) || identical(element, basicTypes.rune);
}

function holdsAddress(shape: Type): boolean {
  return shape.kind === 'pointer' || shape === basicTypes.uintptr;
}
