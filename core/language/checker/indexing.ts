import { represent } from '../constants';
import type { Expression, Index, SliceExpression } from '../syntax-tree';
import { defaultType, isInteger, isInvalid, isString } from '../type-relations';
import { underlying } from '../types';
import type { Type, UnderlyingType } from '../types';
import { basicTypes } from '../universe';
import { assign } from './assignability';
import type { Checker } from './checker';
import { checkExpression, checkLoosely, checkValue, singleValue } from './expressions';
import { describe, invalidOperand, makeOperand, refuse, textOf } from './operand';
import type { Operand } from './operand';
import { requireType } from './untyped';

export function checkIndex(checker: Checker, node: Index): Operand {
  const indexed = checkExpression(checker, node.operand);
  const operand =
    indexed.mode === 'type' ? refuseTypeArgument(checker, indexed) : singleValue(checker, indexed);
  const shape = throughArrayPointer(operand.type);
  if (shape.kind === 'map') {
    assign(checker, checkValue(checker, node.index), shape.key, 'map index');
    return { ...makeOperand('mapElement', shape.element, node), commaOk: true };
  }
  if (shape.kind === 'slice' || shape.kind === 'array' || isString(shape)) {
    checkPosition(checker, node.index, knownLength(operand));
    operand.type = defaultType(operand.type);
    if (shape.kind !== 'slice' && shape.kind !== 'array') return makeOperand('value', basicTypes.byte, node);
    return makeOperand(
      shape.kind === 'slice' || isAddressed(operand) ? 'variable' : 'value',
      shape.element,
      node,
    );
  }
  checkLoosely(checker, [node.index]);
  if (operand.mode === 'invalid') return invalidOperand(node);
  return refuse(checker, node, `invalid operation: cannot index ${describe(checker, operand)}`);
}

/** A generic type is invalid, and has been refused where it is declared. */
function refuseTypeArgument(checker: Checker, { node, type }: Operand): Operand {
  return isInvalid(type)
    ? invalidOperand(node)
    : refuse(checker, node, `${textOf(checker, node)} is not a generic type`);
}

export function checkSliceExpression(checker: Checker, node: SliceExpression): Operand {
  const operand = checkValue(checker, node.operand);
  const length = knownLength(operand);
  let previous = 0;
  for (const bound of [node.low, node.high, node.max]) {
    const position = bound && checkPosition(checker, bound, length + 1);
    if (!bound || position === undefined) continue;
    if (position < previous) checker.error(bound, `invalid slice indices: ${position} < ${previous}`);
    previous = position;
  }
  if (operand.mode === 'invalid') return invalidOperand(node);

  const shape = throughArrayPointer(operand.type);
  if (shape.kind === 'array') {
    if (isAddressed(operand)) return makeOperand('value', { kind: 'slice', element: shape.element }, node);
    return refuse(
      checker,
      node,
      `invalid operation: ${describe(checker, operand)} (slice of unaddressable value)`,
    );
  }
  if (shape.kind === 'slice') return makeOperand('value', operand.type, node);
  if (!isString(shape)) return refuse(checker, node, `cannot slice ${describe(checker, operand)}`);
  if (node.max) return refuse(checker, node, 'invalid operation: 3-index slice of string');
  operand.type = defaultType(operand.type);
  return makeOperand('value', operand.type, node);
}

/** Checks an index or a size, which must be below `limit`. Gives its value if it is a sound constant. */
export function checkPosition(checker: Checker, node: Expression, limit = Infinity): number | undefined {
  const operand = checkValue(checker, node);
  if (operand.mode === 'invalid' || !requireType(checker, operand, basicTypes.int)) return undefined;
  const fail = (problem: string): undefined => {
    checker.error(node, `invalid argument: index ${describe(checker, operand)} ${problem}`);
  };
  if (!isInteger(operand.type)) return fail('must be integer');
  if (operand.constant === undefined) return undefined;
  const position = Number(operand.constant);
  if (position < 0) return fail('must not be negative');
  if (represent(operand.constant, 'int') === undefined) return fail('overflows int');
  if (position < limit) return position;
  checker.error(node, `invalid argument: index ${position} out of bounds [0:${limit}]`);
  return undefined;
}

/** A pointer to an array is indexed, sliced, measured and ranged over like the array. */
export function throughArrayPointer(type: Type): UnderlyingType {
  const shape = underlying(type);
  const element = shape.kind === 'pointer' ? underlying(shape.element) : shape;
  return element.kind === 'array' || element === basicTypes.invalid ? element : shape;
}

function knownLength({ type, constant }: Operand): number {
  const shape = throughArrayPointer(type);
  return shape.kind === 'array' ? shape.length : typeof constant === 'string' ? constant.length : Infinity;
}

function isAddressed(array: Operand): boolean {
  return array.mode === 'variable' || underlying(array.type).kind === 'pointer';
}
