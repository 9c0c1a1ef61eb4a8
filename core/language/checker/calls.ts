import type { Call } from '../syntax-tree';
import { defaultType, isNumeric, isUntyped } from '../type-relations';
import { coreType } from '../type-sets';
import type { FunctionType, SliceType, TupleType, Type } from '../types';
import { assign } from './assignability';
import { checkBuiltinCall } from './builtins';

import type { Checker } from './checker';
import { checkConversion } from './conversions';
import { checkExpression, checkLoosely, checkValues, singleValue } from './expressions';
import { instantiateCall, isGenericFunction } from './instantiation';
import { describe, invalidOperand, isNil, makeOperand, refuse, textOf } from './operand';
import type { CheckedOperand } from './operand';

const noResults: TupleType = { kind: 'tuple', elements: [] };

export function checkCall(checker: Checker, node: Call): CheckedOperand {
  const named = checkExpression(checker, node.callee);
  if (named.mode === 'type') return checkConversion(checker, node, named.type);
  if (named.mode === 'builtin') return checkBuiltinCall(checker, node);
  const callee = isGenericFunction(named) ? named : singleValue(checker, named);
  if (coreType(callee.type).kind !== 'function') {
    checkLoosely(checker, node.arguments);
    if (callee.mode === 'invalid') return invalidOperand(node);
    return refuse(checker, node, `invalid operation: cannot call non-function ${describe(checker, callee)}`);
  }
  checkArguments(checker, node, callee, checkValues(checker, node.arguments));
  checker.effects++;
  if (callee.mode === 'invalid' || isGenericFunction(callee)) return invalidOperand(node);
  const { results } = signatureOf(callee);
  if (results.length === 0) return noValue(node);
  if (results.length === 1) return makeOperand('value', results[0].type, node);
  return makeOperand('value', { kind: 'tuple', elements: results.map((result) => result.type) }, node);
}

export function noValue(node: Call): CheckedOperand {
  return makeOperand('noValue', noResults, node);
}

function signatureOf(callee: CheckedOperand): FunctionType {
  return coreType(callee.type) as FunctionType;
}

/** Instantiates the callee on the way, if it is generic. */
export function checkArguments(
  checker: Checker,
  node: Call,
  called: CheckedOperand,
  values: CheckedOperand[],
): void {
  const { parameters, variadic } = signatureOf(called);
  const callee = (): string => textOf(checker, node.callee);
  if (node.spread && !variadic)
    return checker.error(node, `cannot use ... in call to non-variadic ${callee()}`);
  if (node.spread && values.length > node.arguments.length) {
    return checker.error(
      node,
      `cannot use ... with ${values.length}-valued ${textOf(checker, values[0].node)}`,
    );
  }
  const gathers = variadic && !node.spread;
  const fixed = parameters.length - (gathers ? 1 : 0);
  if (values.length < fixed || (values.length > fixed && !gathers)) {
    if (values.some((value) => value.mode === 'invalid')) return;
    const wanted = parameters.map(({ type }, index) =>
      variadic && index === parameters.length - 1
        ? `...${checker.typeText((type as SliceType).element)}`
        : checker.typeText(type),
    );
    const problem = `arguments in call to ${callee()}: ${haveAndWant(checker, values, wanted)}`;
    if (values.length > fixed) checker.error(values[fixed].node, `too many ${problem}`);
    else checker.error(values.at(-1)?.node ?? node, `not enough ${problem}`);
    return;
  }
  const context = (): string => `argument to ${callee()}`;
  const typeAt = (index: number): Type => {
    const { type } = signatureOf(called).parameters[Math.min(index, fixed)];
    return index < fixed ? type : (type as SliceType).element;
  };
  if (!instantiateCall(checker, node, called, values, typeAt)) return;
  values.forEach((value, index) => assign(checker, value, typeAt(index), context));
}

export function haveAndWant(checker: Checker, values: CheckedOperand[], wanted: string[]): string {
  const have = values.map((value) => {
    if (isNil(value)) return 'nil';
    return isUntyped(value.type) && isNumeric(value.type)
      ? 'number'
      : checker.typeText(defaultType(value.type));
  });
  return `have (${have.join(', ')}), want (${wanted.join(', ')})`;
}
