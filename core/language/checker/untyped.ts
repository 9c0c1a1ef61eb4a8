import { represent, toInteger, toReal } from '../constants';
import type { ConstantValue } from '../entities';
import {
  defaultType,
  hasNil,
  isBoolean,
  isComplex,
  isInteger,
  isNumeric,
  isString,
  isUntyped,
} from '../type-relations';
import { everyType } from '../type-sets';
import { underlying } from '../types';
import type { BasicType, Type } from '../types';
import type { Checker } from './checker';
import { describe, isNil, textOf } from './operand';
import type { CheckedOperand } from './operand';

/** Why an untyped operand cannot take a type. `reported` needs no further message. */
export type Misfit = 'mismatched' | 'truncated' | 'overflows' | 'reported';

/** Gives an untyped operand the type that its context asks for. A typed one is left alone. */
export function giveType(checker: Checker, operand: CheckedOperand, wanted: Type): Misfit | undefined {
  if (!isUntyped(operand.type)) return undefined;
  if (isNil(operand)) return hasNil(wanted) || wanted === operand.type ? undefined : 'mismatched';
  const type = underlying(wanted).kind === 'interface' ? defaultType(operand.type) : wanted;
  if (!areOfOneFamily(operand.type, type)) return 'mismatched';
  if (isUntyped(type) && rank(type) <= rank(operand.type)) return undefined;
  if (operand.constant !== undefined) {
    if (operand.shifted && !isInteger(type)) {
      const shown = `${textOf(checker, operand.node)} (type ${checker.typeText(type)})`;
      checker.error(operand.node, `invalid operation: shifted operand ${shown} must be integer`);
      return 'reported';
    }
    const value = constantAs(operand.constant, type);
    if (value === undefined) return numericMisfit(operand, type);
    operand.constant = value;
  } else if (!isUntyped(type) && operand.untypedParts?.some((part) => !requireType(checker, part, type))) {
    return 'reported';
  }
  operand.type = type;
  return undefined;
}

/** A constant that takes a type parameter must fit all of its types, and stays exact until one is chosen. */
function constantAs(constant: ConstantValue, type: Type): ConstantValue | undefined {
  if (type.kind !== 'typeParameter') return represent(constant, (underlying(type) as BasicType).name);
  return everyType(type, (one) => constantAs(constant, one) !== undefined) ? constant : undefined;
}

/** The kind that an operation on two untyped values has, if they go together. */
export function widerUntyped(first: Type, second: Type): Type | undefined {
  if (!areOfOneFamily(first, second)) return undefined;
  return rank(first) < rank(second) ? second : first;
}

/** Like `giveType`, but reports a misfit. Tells whether all is well. */
export function requireType(checker: Checker, operand: CheckedOperand, wanted: Type): boolean {
  const misfit = giveType(checker, operand, wanted);
  if (misfit) reportMisfit(checker, operand, wanted, misfit);
  return !misfit;
}

export function reportMisfit(checker: Checker, operand: CheckedOperand, wanted: Type, misfit: Misfit): void {
  if (misfit === 'reported') return;
  const shown = describe(checker, operand);
  const type = checker.typeText(underlying(wanted).kind === 'interface' ? defaultType(operand.type) : wanted);
  if (misfit === 'mismatched') checker.error(operand.node, `cannot convert ${shown} to type ${type}`);
  else checker.error(operand.node, `${shown} ${misfit === 'truncated' ? 'truncated to' : misfit} ${type}`);
}

/** Why a numeric constant is no value of a numeric type. */
export function numericMisfit(operand: CheckedOperand, type: Type): Misfit {
  const lost = isInteger(type)
    ? toInteger(operand.constant) === undefined
    : !isComplex(type) && toReal(operand.constant) === undefined;
  return lost ? 'truncated' : 'overflows';
}

/** Both numeric, both strings or both Boolean. */
export function areOfOneFamily(first: Type, second: Type): boolean {
  if (isNumeric(first)) return isNumeric(second);
  return isString(first) ? isString(second) : isBoolean(first) && isBoolean(second);
}

function rank(type: Type): number {
  return ['untyped int', 'untyped rune', 'untyped float', 'untyped complex'].indexOf(
    (type as BasicType).name,
  );
}
