import type { Variable } from '../entities';
import { lookupMember } from '../members';
import type { CompositeLiteral, Expression } from '../syntax-tree';
import { isExported, isInvalid } from '../type-relations';
import { coreType } from '../type-sets';
import type { ArrayType, MapType, Member, StructType, Type } from '../types';
import { basicTypes } from '../universe';
import { assign } from './assignability';
import { lastCharacter } from './checker';
import type { Checker } from './checker';
import { ConstantSet } from './constant-set';
import { checkAssigned, checkLoosely } from './expressions';
import { checkPosition } from './indexing';
import { invalidOperand, makeOperand, refuse, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { checkType } from './type-expressions';
import { checkSize } from './type-sizes';

export function checkCompositeLiteral(
  checker: Checker,
  node: CompositeLiteral,
  implied?: Type,
): CheckedOperand {
  if (node.type?.kind === 'ArrayType' && !node.type.length) {
    const type = checkElements(checker, node, checkType(checker, node.type.element));
    checker.facts.expressions.set(node.type, makeOperand('type', type, node.type));
    return makeOperand('value', type, node);
  }
  const type = node.type ? checkType(checker, node.type) : implied;
  let shape = coreType(type ?? basicTypes.invalid);
  if (!node.type && shape.kind === 'pointer') shape = coreType(shape.element);

  if (shape.kind === 'struct') checkFields(checker, node, shape, type!);
  else if (shape.kind === 'map') checkEntries(checker, node, shape);
  else if (shape.kind === 'slice') checkElements(checker, node, shape.element);
  else if (shape.kind === 'array') checkElements(checker, node, shape.element, shape.length);
  else {
    for (const element of node.elements) checkStrayElement(checker, element);
    if (!type) return refuse(checker, node, 'invalid composite literal: missing type');
    if (isInvalid(shape)) return invalidOperand(node);
    return refuse(checker, node, `invalid composite literal type ${checker.typeText(type)}`);
  }
  return makeOperand('value', type!, node);
}

/** Gives the type of the smallest array that holds the elements. */
function checkElements(checker: Checker, node: CompositeLiteral, element: Type, limit = Infinity): ArrayType {
  const filled = new Set<number>();
  let next: number | undefined = 0;
  let length = 0;
  for (const item of node.elements) {
    if (item.kind === 'KeyValue') {
      next = checkPosition(checker, item.key, limit);
      const mode = checker.facts.expressions.get(item.key)?.mode;
      if (mode !== 'constant' && mode !== 'invalid') {
        checker.error(item.key, `index ${textOf(checker, item.key)} must be integer constant`);
      }
    } else if (next === limit) {
      checker.error(item, `index ${next} is out of bounds (>= ${limit})`);
      next = undefined;
    }
    if (next !== undefined) {
      if (filled.has(next)) checker.error(item, `duplicate index ${next} in array or slice literal`);
      filled.add(next++);
      length = Math.max(length, next);
    }
    const value = checkAssigned(checker, item.kind === 'KeyValue' ? item.value : item, element);
    assign(checker, value, element, 'array or slice literal');
  }
  const type: ArrayType = { kind: 'array', length, element };
  if (limit === Infinity) checkSize(checker, type, node);
  return type;
}

function checkEntries(checker: Checker, node: CompositeLiteral, map: MapType): void {
  const keys = new ConstantSet();
  for (const item of node.elements) {
    if (item.kind !== 'KeyValue') {
      checker.error(item, 'missing key in map literal');
      checkLoosely(checker, [item]);
      continue;
    }
    const key = checkAssigned(checker, item.key, map.key);
    if (assign(checker, key, map.key, 'map literal') && keys.add(key)) {
      checker.error(item.key, `duplicate key ${textOf(checker, item.key)} in map literal`);
    }
    assign(checker, checkAssigned(checker, item.value, map.element), map.element, 'map literal');
  }
}

const mixture = 'mixture of field:value and value elements in struct literal';

function checkFields(checker: Checker, node: CompositeLiteral, struct: StructType, type: Type): void {
  if (node.elements.length === 0) return;
  if (node.elements[0].kind !== 'KeyValue') return checkFieldsInOrder(checker, node, struct, type);
  const given = new Map<Variable, number[]>();
  let hasPromoted = false;
  for (const item of node.elements) {
    if (item.kind !== 'KeyValue') {
      checker.error(item, mixture);
      checkLoosely(checker, [item]);
      continue;
    }
    const member = fieldOfKey(checker, item.key, struct, type);
    if (!member) {
      checkLoosely(checker, [item.value]);
      continue;
    }
    const { path } = member;
    const field = member.entity as Variable;
    hasPromoted ||= path.length > 1;
    if (given.has(field)) checker.error(item.key, `duplicate field name ${field.name} in struct literal`);
    else if (hasPromoted) refuseOverlap(checker, item.key, member, given);
    given.set(field, path);
    assign(checker, checkAssigned(checker, item.value), field.type, 'struct literal');
  }
}

function fieldOfKey(checker: Checker, key: Expression, struct: StructType, type: Type): Member | undefined {
  const fail = (message: string): undefined => void checker.error(key, message);
  if (key.kind !== 'Identifier') return fail(`invalid field name ${textOf(checker, key)} in struct literal`);
  const { name } = key;
  const member = lookupMember(struct, { name, package: checker.pkg });
  if (typeof member !== 'object' || member.entity.kind !== 'variable') {
    return fail(`unknown field ${name} in struct literal of type ${checker.typeText(type)}`);
  }
  if (member.indirect) return fail(`invalid implicit pointer indirection to reach ${name}`);
  if (member.path.length > 1)
    checker.requireVersion(key, 27, `use of promoted field ${name} in struct literal`);
  checker.facts.uses.set(key, member.entity);
  return member;
}

/** A literal cannot give both an embedded struct and one of the fields inside it. */
function refuseOverlap(
  checker: Checker,
  key: Expression,
  { entity, path }: Member,
  given: Map<Variable, number[]>,
): void {
  for (const [other, otherPath] of given) {
    if (!path.every((index, depth) => depth >= otherPath.length || index === otherPath[depth])) continue;
    const [inner, outer] = path.length > otherPath.length ? [entity, other] : [other, entity];
    return checker.error(
      key,
      `cannot specify promoted field ${inner.name} and enclosing embedded field ${outer.name}`,
    );
  }
}

function checkFieldsInOrder(
  checker: Checker,
  node: CompositeLiteral,
  { fields }: StructType,
  type: Type,
): void {
  const literal = (): string => `struct literal of type ${checker.typeText(type)}`;
  node.elements.forEach((item, index) => {
    const field = fields[index];
    if (item.kind === 'KeyValue') checker.error(item, mixture);
    else if (index === fields.length) checker.error(item, `too many values in ${literal()}`);
    if (item.kind === 'KeyValue' || !field) return checkStrayElement(checker, item);
    const value = checkAssigned(checker, item);
    if (field.package === checker.pkg || isExported(field.name)) {
      assign(checker, value, field.type, 'struct literal');
    } else checker.error(item, `implicit assignment to unexported field ${field.name} in ${literal()}`);
  });
  if (node.elements.length < fields.length)
    checker.error(lastCharacter(node), `too few values in ${literal()}`);
}

/** A key that is a name may be meant as a field, so it is only checked if it means something. */
function checkStrayElement(checker: Checker, element: Expression): void {
  if (element.kind !== 'KeyValue') return checkLoosely(checker, [element]);
  const { key, value } = element;
  const isField = key.kind === 'Identifier' && checker.lookup(key.name)?.kind !== 'variable';
  checkLoosely(checker, [isField ? undefined : key, value]);
}
