import { represent } from '../constants';
import type { Expression, Index, IndexList, SliceExpression } from '../syntax-tree';
import { defaultType, identical, isInteger, isString } from '../type-relations';
import { coreType, everyType } from '../type-sets';
import { underlying } from '../types';
import type { Type, UnderlyingType } from '../types';
import { basicTypes } from '../universe';
import { assign } from './assignability';
import type { Checker } from './checker';
import { checkAssigned, checkLoosely, checkPossiblyGeneric, checkValue, singleValue } from './expressions';
import { checkInstantiation, isGenericFunction } from './instantiation';
import { describe, invalidOperand, makeOperand, refuse } from './operand';
import type { CheckedOperand } from './operand';
import { requireType } from './untyped';

/** What indexing yields. Only a map has a key. */
interface Indexed {
  mode: CheckedOperand['mode'];
  element: Type;
  key?: Type;
  length: number;
}

export function checkIndex(checker: Checker, node: Index | IndexList): CheckedOperand {
  const indexes = node.kind === 'Index' ? [node.index] : node.indexes;
  const named = checkPossiblyGeneric(checker, node.operand);
  if (named.mode === 'type' || isGenericFunction(named))
    return checkInstantiation(checker, node, named, indexes);
  const operand = singleValue(checker, named);
  const indexed = indexedOf(operand);
  if (!indexed || indexes.length > 1) {
    checkLoosely(checker, indexes);
    if (operand.mode === 'invalid') return invalidOperand(node);
    return refuse(
      checker,
      node,
      `invalid operation: ${indexed ? 'more than one index' : `cannot index ${describe(checker, operand)}`}`,
    );
  }
  if (indexed.key) {
    assign(checker, checkAssigned(checker, indexes[0]), indexed.key, 'map index');
    return { ...makeOperand('mapElement', indexed.element, node), commaOk: true };
  }
  checkPosition(checker, indexes[0], indexed.length);
  operand.type = defaultType(operand.type);
  return makeOperand(indexed.mode, indexed.element, node);
}

/** The types of a type parameter must agree in their keys and elements. The strictest of them sets the rules. */
function indexedOf(operand: CheckedOperand): Indexed | undefined {
  if (operand.type.kind !== 'typeParameter') return plainIndexedOf(operand);
  let shared: Indexed | undefined;
  const agree = everyType(operand.type, (type) => {
    const one = plainIndexedOf({ ...operand, type });
    if (!one) return false;
    shared ??= one;
    shared.length = Math.min(shared.length, one.length);
    if (one.mode === 'value') shared.mode = 'value';
    return (
      identical(shared.element, one.element) &&
      (shared.key && one.key ? identical(shared.key, one.key) : shared.key === one.key)
    );
  });
  return agree ? shared : undefined;
}

function plainIndexedOf(operand: CheckedOperand): Indexed | undefined {
  const shape = throughArrayPointer(operand.type);
  const length = knownLength(operand);
  if (shape.kind === 'map') return { mode: 'mapElement', element: shape.element, key: shape.key, length };
  if (shape.kind === 'slice') return { mode: 'variable', element: shape.element, length };
  if (shape.kind === 'array')
    return { mode: isAddressed(operand) ? 'variable' : 'value', element: shape.element, length };
  return isString(shape) ? { mode: 'value', element: basicTypes.byte, length } : undefined;
}

/** Strings and slices of bytes, which a type parameter may mix, are sliced, copied and appended alike. */
export function isBytesOrString(type: Type): boolean {
  return everyType(type, (one) => isString(one) || isByteSlice(one));
}

export function isByteSlice(type: Type): boolean {
  const shape = coreType(type);
  return shape.kind === 'slice' && identical(shape.element, basicTypes.byte);
}

export function checkSliceExpression(checker: Checker, node: SliceExpression): CheckedOperand {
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
  if (!isBytesOrString(shape)) return refuse(checker, node, `cannot slice ${describe(checker, operand)}`);
  if (node.max) return refuse(checker, node, 'invalid operation: 3-index slice of string');
  operand.type = defaultType(operand.type);
  return makeOperand('value', operand.type, node);
}

/** Checks an index or a size, which must be below `limit`. Gives its value if it is a sound constant. */
export function checkPosition(checker: Checker, node: Expression, limit = Infinity): number | undefined {
  const operand = checkValue(checker, node);
  if (!checkInteger(checker, operand, 'index') || operand.constant === undefined) return undefined;
  const position = Number(operand.constant);
  if (position < limit) return position;
  checker.error(node, `invalid argument: index ${position} out of bounds [0:${limit}]`);
  return undefined;
}

/** Checks that a value can serve as an `int`. `role` names it in a message. */
export function checkInteger(
  checker: Checker,
  operand: CheckedOperand,
  role: string,
  mayBeNegative = false,
): boolean {
  if (operand.mode === 'invalid' || !requireType(checker, operand, basicTypes.int)) return false;
  const fail = (problem: string): false => {
    checker.error(operand.node, `invalid argument: ${role} ${describe(checker, operand)} ${problem}`);
    return false;
  };
  if (!isInteger(operand.type)) return fail('must be integer');
  if (operand.constant === undefined) return true;
  if (!mayBeNegative && Number(operand.constant) < 0) return fail('must not be negative');
  return represent(operand.constant, 'int') !== undefined || fail('overflows int');
}

/** A pointer to an array is indexed, sliced, measured and ranged over like the array. */
export function throughArrayPointer(type: Type): UnderlyingType {
  const shape = coreType(type);
  const element = shape.kind === 'pointer' ? underlying(shape.element) : shape;
  return element.kind === 'array' || element === basicTypes.invalid ? element : shape;
}

function knownLength({ type, constant }: CheckedOperand): number {
  const shape = throughArrayPointer(type);
  return shape.kind === 'array' ? shape.length : typeof constant === 'string' ? constant.length : Infinity;
}

function isAddressed(array: CheckedOperand): boolean {
  return array.mode === 'variable' || coreType(array.type).kind === 'pointer';
}
