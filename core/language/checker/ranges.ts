import type { Variable } from '../entities';
import type { RangeStatement } from '../syntax-tree';
import { defaultType, identical, isInteger, isInvalid, isString, isUntyped } from '../type-relations';
import { coreType } from '../type-sets';
import type { FunctionType, Type } from '../types';
import { basicTypes } from '../universe';
import { assignDefault } from './assignability';
import { assignTo, declareVariables } from './assignments';
import type { Checker } from './checker';
import { checkValue } from './expressions';
import { throughArrayPointer } from './indexing';
import { describe, invalidOperand, makeOperand, textOf } from './operand';
import type { CheckedOperand } from './operand';

export function checkRangeClause(checker: Checker, node: RangeStatement): void {
  const collection = checkValue(checker, node.collection);
  const found = iterationTypes(checker, collection);
  const types = found ?? [];
  if (node.key && found?.length === 0) {
    checker.error(node.key, `range over ${describe(checker, collection)} permits no iteration variables`);
  }
  if (node.value && types.length === 1) {
    checker.error(
      node.value,
      `range over ${describe(checker, collection)} permits only one iteration variable`,
    );
  }
  // An untyped count takes the type of the variable that it is assigned to.
  const isUntypedCount = isUntyped(collection.type) && isInteger(collection.type);
  const followsKey = isUntypedCount && node.key !== undefined && !node.defines;
  if (!followsKey && types.length > 0) assignDefault(checker, collection, 'range clause');

  const variables: Variable[] = [];
  [node.key, node.value].forEach((target, index) => {
    if (!target) return;
    const type = types[index] ?? basicTypes.invalid;
    if (!node.defines) {
      const value = isInvalid(type) ? invalidOperand(target) : makeOperand('value', type, target);
      assignTo(checker, target, followsKey && index === 0 ? collection : value);
    } else if (target.kind === 'Identifier') variables.push(checker.newVariable('local', target, type));
    else checker.error(target, `non-name ${textOf(checker, target)} on left side of :=`);
  });
  if (followsKey && !isInteger(collection.type)) {
    checker.error(node.key!, `cannot use iteration variable of type ${checker.typeText(collection.type)}`);
  }
  if (variables.length > 0 && variables.every(({ name }) => name === '_')) {
    checker.error(node.key!, 'no new variables on left side of :=');
  }
  declareVariables(checker, variables, node.body.start);
}

/** The types of the key and of the value, as far as there are any. Undefined after an error. */
function iterationTypes(checker: Checker, collection: CheckedOperand): Type[] | undefined {
  const shape = throughArrayPointer(collection.type);
  if (shape.kind === 'array' || shape.kind === 'slice') return [basicTypes.int, shape.element];
  if (shape.kind === 'map') return [shape.key, shape.element];
  if (shape.kind === 'channel' && shape.direction !== 'send') return [shape.element];
  if (shape.kind === 'basic' && isString(shape)) return [basicTypes.int, basicTypes.rune];
  if (shape.kind === 'basic' && isInteger(shape)) {
    checker.requireVersion(collection.node, 22, 'range over an integer');
    return [defaultType(collection.type)];
  }
  const yielded = shape.kind === 'function' && yieldedTypes(shape);
  if (yielded) {
    checker.requireVersion(collection.node, 23, 'range over a function');
    return yielded;
  }
  const cause = unrangedCauses[shape.kind] ?? '';
  if (!isInvalid(shape))
    checker.error(collection.node, `cannot range over ${describe(checker, collection)}${cause}`);
  return undefined;
}

const unrangedCauses: Partial<Record<Type['kind'], string>> = {
  channel: ': receive from send-only channel',
  function: ': func must be func(yield func(...) bool), and yield may have at most two parameters',
  typeParameter: ': its types have no common underlying type',
};

/** The parameters of an iterator's `yield`. Undefined if the function is no iterator. */
function yieldedTypes({ parameters, results }: FunctionType): Type[] | undefined {
  const callback = parameters.length === 1 && results.length === 0 ? coreType(parameters[0].type) : undefined;
  if (
    callback?.kind !== 'function' ||
    callback.parameters.length > 2 ||
    callback.results.length !== 1 ||
    callback.variadic
  )
    return undefined;
  return identical(callback.results[0].type, basicTypes.bool)
    ? callback.parameters.map(({ type }) => type)
    : undefined;
}
