import { partNames, toComplex, toFraction, toReal } from '../constants';
import type { NumberValue } from '../constants';
import { identical, isNumeric, isUntyped } from '../type-relations';
import { underlying } from '../types';
import type { BasicName, Type } from '../types';
import { basicTypes } from '../universe';
import { badArgument } from './builtin-call';
import type { BuiltinCall, BuiltinRule } from './builtin-call';
import { invalidOperand, makeOperand, refuse, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { requireType } from './untyped';

type ComplexName = keyof typeof partNames;

export const complexRules: Record<string, BuiltinRule> = {
  complex: { fewest: 2, most: 2, check: checkComplex },
  imag: { fewest: 1, most: 1, check: checkPart },
  real: { fewest: 1, most: 1, check: checkPart },
};

function checkComplex(call: BuiltinCall): CheckedOperand {
  const { checker, node, values } = call;
  const isConstant = values.every(({ mode }) => mode === 'constant');
  const type =
    values.find((value) => !isUntyped(value.type))?.type ??
    basicTypes[isConstant ? 'untyped float' : 'float64'];
  if (!values.every((value) => requireType(checker, value, type))) return invalidOperand(node);
  const [first, second] = values;
  if (!isUntyped(type) && !identical(first.type, second.type)) {
    const types = `${checker.typeText(first.type)} and ${checker.typeText(second.type)}`;
    return refuse(checker, node, `invalid operation: ${textOf(checker, node)} (mismatched types ${types})`);
  }
  const name = (Object.keys(partNames) as ComplexName[]).find((one) => partNames[one] === basicName(type));
  if (!name) return badArgument(call, first, 'is not of a floating-point type');
  if (!isConstant) return makeOperand('value', basicTypes[name], node);
  const [real, imaginary] = values.map(({ constant }) => toReal(constant));
  if (real === undefined || imaginary === undefined) {
    return badArgument(call, real === undefined ? first : second, 'is not of a floating-point type');
  }
  return makeOperand('constant', basicTypes[name], node, {
    real: toFraction(real),
    imaginary: toFraction(imaginary),
  });
}

function checkPart(call: BuiltinCall): CheckedOperand {
  const {
    checker,
    node,
    values: [value],
  } = call;
  const wanted = basicTypes[value.mode === 'constant' ? 'untyped complex' : 'complex128'];
  if (isNumeric(value.type) && !requireType(checker, value, wanted)) return invalidOperand(node);
  const name = partNames[basicName(value.type) as ComplexName];
  if (!name) return badArgument(call, value, 'is not of a complex type');
  if (value.constant === undefined) return makeOperand('value', basicTypes[name], node);
  const { real, imaginary } = toComplex(value.constant as NumberValue);
  return makeOperand('constant', basicTypes[name], node, call.name === 'real' ? real : imaginary);
}

function basicName(type: Type): BasicName | undefined {
  const shape = underlying(type);
  return shape.kind === 'basic' ? shape.name : undefined;
}
