import { represent, toInteger } from '../constants';
import type { Variable } from '../entities';
import type * as syntax from '../syntax-tree';
import { isComparable, isInteger, isUnsafePointer, isUntyped } from '../type-relations';
import { underlying } from '../types';
import type { FunctionType, StructType, Type } from '../types';
import { basicTypes } from '../universe';

import type { Checker } from './checker';
import { checkExpression, checkValue } from './expressions';
import { checkInterfaceType, refuseConstraint } from './interfaces';
import { checkLiteral } from './literals';
import { describe, makeOperand, textOf } from './operand';
import { checkSize } from './type-sizes';
import { giveType } from './untyped';

type TypeLiteral = Exclude<
  Extract<syntax.Expression, { kind: `${string}Type` }>,
  syntax.VariadicTypeNode | syntax.InferredTypeNode
>;

/** Checks a type that values can have. */
export function checkType(checker: Checker, node: syntax.Expression): Type {
  const type = checkTypeOrConstraint(checker, node);
  refuseConstraint(checker, node, type);
  return type;
}

export function checkTypeOrConstraint(checker: Checker, node: syntax.Expression): Type {
  const operand = checkExpression(checker, node);
  if (operand.mode === 'type') return operand.type;
  if (operand.mode !== 'invalid') checker.error(node, `${textOf(checker, node)} is not a type`);
  return basicTypes.invalid;
}

export function checkTypeLiteral(checker: Checker, node: TypeLiteral): Type {
  switch (node.kind) {
    case 'SliceType':
      return { kind: 'slice', element: checkType(checker, node.element) };
    case 'ChannelType':
      return { kind: 'channel', direction: node.direction, element: checkType(checker, node.element) };
    case 'ArrayType':
      return checkArrayType(checker, node);
    case 'MapType': {
      const key = checkType(checker, node.key);
      checker.verifyLater(() => {
        const hint = key.kind === 'typeParameter' ? ' (missing comparable constraint)' : '';
        if (!isComparable(key))
          checker.error(node.key, `invalid map key type ${checker.typeText(key)}${hint}`);
      });
      return { kind: 'map', key, element: checkType(checker, node.element) };
    }
    case 'FunctionType':
      return checkSignature(checker, node);
    case 'StructType':
      return checkStructType(checker, node);
    case 'InterfaceType':
      return checkInterfaceType(checker, node);
  }
}

export function checkSignature(
  checker: Checker,
  node: syntax.FunctionTypeNode,
  receiver?: Variable,
): FunctionType {
  const last = node.parameters.at(-1);
  const variadic = last?.type.kind === 'VariadicType' && last.names.length <= 1;
  const variablesOf = (fields: syntax.Field[], role: Variable['role']): Variable[] => {
    const variables: Variable[] = [];
    for (const field of fields) {
      const type =
        variadic && field === last ? checkVariadic(checker, field.type) : checkType(checker, field.type);
      if (field.names.length === 0) variables.push(checker.newVariable(role, undefined, type));
      for (const name of field.names) variables.push(checker.newVariable(role, name, type));
    }
    return variables;
  };
  const parameters = variablesOf(node.parameters, 'parameter');
  const results = variablesOf(node.results, 'result');
  if (!checker.library) {
    refuseRepeats(
      checker,
      [...(receiver ? [receiver] : []), ...parameters, ...results],
      'duplicate argument',
    );
  }
  const type: FunctionType = { kind: 'function', parameters, results, variadic };
  checker.facts.expressions.set(node, makeOperand('type', type, node));
  return type;
}

function checkVariadic(checker: Checker, node: syntax.Expression): Type {
  const type: Type = {
    kind: 'slice',
    element: checkType(checker, (node as syntax.VariadicTypeNode).element),
  };
  checker.facts.expressions.set(node, makeOperand('type', type, node));
  return type;
}

export function refuseRepeats(checker: Checker, variables: Variable[], problem: string): void {
  if (variables.length < 2) return;
  const names = new Set<string>();
  for (const { name, identifier } of variables) {
    if (!identifier || name === '_') continue;
    if (names.has(name)) checker.error(identifier, `${problem} ${name}`);
    names.add(name);
  }
}

function checkArrayType(checker: Checker, node: syntax.ArrayTypeNode): Type {
  if (!node.length) checker.error(node, 'invalid use of [...] array (outside a composite literal)');
  const length = node.length && checkArrayLength(checker, node.length);
  const element = checkType(checker, node.element);
  if (length === undefined) return basicTypes.invalid;
  const type: Type = { kind: 'array', length, element };
  checkSize(checker, type, node);
  return type;
}

function checkArrayLength(checker: Checker, node: syntax.Expression): number | undefined {
  const operand = checkValue(checker, node);
  if (operand.mode === 'invalid') return undefined;
  const length = isUntyped(operand.type) || isInteger(operand.type) ? toInteger(operand.constant) : undefined;
  if (length !== undefined && length >= 0n && represent(length, 'int') !== undefined) {
    giveType(checker, operand, basicTypes.int);
    return Number(length);
  }
  const shown = `array length ${describe(checker, operand)}`;
  const demand = operand.mode === 'constant' ? 'integer' : 'constant';
  checker.error(node, length === undefined ? `${shown} must be ${demand}` : `invalid ${shown}`);
  return undefined;
}

function checkStructType(checker: Checker, node: syntax.StructTypeNode): StructType {
  const fields: Variable[] = [];
  for (const field of node.fields) {
    const type = checkType(checker, field.type);
    const variables = field.names.map((name) => checker.newVariable('field', name, type));
    if (variables.length === 0) variables.push(embeddedField(checker, field.type, type));
    const tag = field.tag && checkLiteral(checker, field.tag).constant;
    for (const variable of variables) {
      if (typeof tag === 'string') variable.tag = tag;
      fields.push(variable);
    }
  }
  refuseRepeats(checker, fields, 'duplicate field');
  const type: StructType = { kind: 'struct', fields };
  checkSize(checker, type, node);
  return type;
}

function embeddedField(checker: Checker, node: syntax.Expression, type: Type): Variable {
  let base = node.kind === 'Unary' ? node.operand : node;
  if (base.kind === 'Index' || base.kind === 'IndexList') base = base.operand;
  const identifier = base.kind === 'Selector' ? base.member : base.kind === 'Identifier' ? base : undefined;
  checker.verifyLater(() => {
    const shape = underlying(type.kind === 'pointer' ? type.element : type);
    const { kind } = shape;
    if (kind === 'pointer') checker.error(node, 'embedded field type cannot be a pointer');
    else if (kind === 'typeParameter')
      checker.error(node, 'embedded field type cannot be a (pointer to a) type parameter');
    else if (isUnsafePointer(shape)) checker.error(node, 'embedded field type cannot be unsafe.Pointer');
    else if (kind === 'interface' && type.kind === 'pointer') {
      checker.error(node, 'embedded field type cannot be a pointer to an interface');
    }
  });
  // Its identifier is recorded as a use of the type, not as a definition.
  const name = identifier?.name ?? '_';
  return { ...checker.newVariable('field', undefined, type), name, identifier, embedded: true };
}
