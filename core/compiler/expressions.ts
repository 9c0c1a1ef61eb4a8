import type { Entity, FunctionEntity } from '../language/entities';
import type { Binary, Expression, Index, Selector, SliceExpression, Unary } from '../language/syntax-tree';
import { basicTypes } from '../language/universe';
import { isString } from '../language/type-relations';
import { underlying, type ArrayType, type MapType, type SliceType, type Type } from '../language/types';
import { withoutParentheses } from '../language/walk';
import { TAU } from '../machine/channel';
import { hasher } from '../machine/equality';
import { cellCount, zeroValue } from '../machine/layout';
import { mapGet } from '../machine/maps';
import { subslice, substring } from '../machine/slices';
import { Slice, type Pointer } from '../machine/values';
import { calleeOfFunction, closureOf, compileCallee, methodExpression } from './callees';
import { compileCall } from './calls';
import { compileReceive } from './channels';
import { js } from './code';
import { asserted, assigned, constantValue, narrowed, typeTest } from './conversions';
import { JumpLabel } from './emitter';
import { compileFunctionLiteral } from './functions';
import { compileCompositeLiteral } from './literals';
import {
  codesOf,
  computed,
  constantOperand,
  derived,
  Effect,
  elementsOf,
  registerOperand,
  type Operand,
} from './operand';
import { arithmetic, comparison, unary } from './operators';
import {
  addressOf,
  dereference,
  elementOf,
  fieldOf,
  load,
  pointerToNew,
  throughPointer,
  variableReference,
  type Place,
  type Reference,
} from './places';
import type { Unit } from './unit';

export function compileExpression(unit: Unit, node: Expression): Operand {
  return load(compileReference(unit, node));
}

export function compileReference(unit: Unit, node: Expression): Reference {
  const { constant } = unit.factOf(node);
  const type = unit.typeOf(node);
  if (constant !== undefined) return constantOperand(type, constantValue(type, constant));
  switch (node.kind) {
    case 'Identifier':
      return entityReference(unit, unit.entityOf(node) as Entity, type);
    case 'Parenthesized':
      return compileReference(unit, node.operand);
    case 'Selector':
      return compileSelector(unit, node, type);
    case 'Index':
    case 'IndexList': {
      const generic = unit.withoutTypeArguments(node);
      if (generic === node) return compileIndex(unit, node as Index);
      if (generic.kind === 'Selector') return compileSelector(unit, generic, type);
      return entityReference(unit, unit.entityOf(generic) as Entity, type);
    }
    case 'SliceExpression':
      return compileSlicing(unit, node, type);
    case 'TypeAssertion':
      return asserted(unit.program, compileExpression(unit, node.operand), type);
    case 'CompositeLiteral':
      return compileCompositeLiteral(unit, node);
    case 'FunctionLiteral':
      return compileFunctionLiteral(unit, node);
    case 'Call':
      return compileCall(unit, node);
    case 'Unary':
      return compileUnary(unit, node, type);
    case 'Binary':
      return compileBinary(unit, node, type);
    default:
      throw new Error(`a ${node.kind} has no value`);
  }
}

/** Compiles operands that stand side by side, keeping Go's order between them and the calls among them. */
export function compileInOrder(unit: Unit, nodes: readonly Expression[]): Operand[] {
  const { code } = unit;
  const compiled = nodes.map((node) => ({ operand: compileExpression(unit, node), end: code.position }));
  const end = code.position;
  // From the right, so that the positions still to be used do not shift.
  return compiled
    .reverse()
    .map((one) =>
      one.operand.effects & Effect.Ordered && one.end < end
        ? code.spillAt(one.end, one.operand)
        : one.operand,
    )
    .reverse();
}

/** `count` values from as many expressions, or from one that gives several. */
export function compileValues(unit: Unit, nodes: readonly Expression[], count?: number): Operand[] {
  const only = nodes.length === 1 ? withoutParentheses(nodes[0]) : undefined;
  if (count === 2 && only && only.kind !== 'Call') return compileCommaOk(unit, only);
  return compileInOrder(unit, nodes).flatMap(elementsOf);
}

function compileCommaOk(unit: Unit, node: Expression): Operand[] {
  if (node.kind === 'Unary') return compileReceive(unit, node, 2);
  const type = unit.typeOf(node);
  let found: Operand;
  if (node.kind === 'TypeAssertion') {
    const subject = unit.code.spill(compileExpression(unit, node.operand));
    const holds = typeTest(unit.program, subject.code, type);
    found = computed(type, [], 0, js`(${holds}?${narrowed(subject, type).code}:void 0)`);
  } else {
    found = mapLookup(...compileMapIndex(unit, node as Index));
  }
  found = unit.code.spill(found);
  const ok = computed(basicTypes['untyped bool'], [found], 0, js`(${found.code}!==void 0)`);
  return [orZero(found), ok].map((operand) => ({ ...operand, fixed: true }));
}

function entityReference(unit: Unit, entity: Entity, type: Type): Reference {
  if (entity.kind === 'variable') return variableReference(unit, entity);
  if (entity.kind === 'function') return closureOf(unit.program, calleeOfFunction(entity), type);
  return constantOperand(type, entity.name === 'tau' ? TAU : null);
}

function compileSelector(unit: Unit, node: Selector, type: Type): Reference {
  const selection = unit.selectionOf(node);
  if (!selection) return entityReference(unit, unit.entityOf(node) as Entity, type);
  if (selection.kind === 'field') return selection.path.reduce(fieldOf, compileReference(unit, node.operand));
  if (selection.kind === 'method') return closureOf(unit.program, compileCallee(unit, node), type);
  return methodExpression(
    unit.program,
    unit.typeOf(node.operand),
    selection,
    selection.entity as FunctionEntity,
    type,
  );
}

function compileIndex(unit: Unit, node: Index): Reference {
  if (underlying(unit.typeOf(node.operand)).kind === 'map') return mapElement(...compileMapIndex(unit, node));
  return elementOf(compileReference(unit, node.operand), compileExpression(unit, node.index));
}

export function compileMapIndex(unit: Unit, node: Index): [map: Operand, key: Operand] {
  const [map, key] = compileInOrder(unit, [node.operand, node.index]);
  return [map, assigned(unit.program, key, (underlying(map.type) as MapType).key)];
}

export function mapElement(map: Operand, key: Operand): Operand {
  return orZero(mapLookup(map, key));
}

/** Gives `undefined` for an absent key. */
function mapLookup(map: Operand, key: Operand): Operand {
  const type = underlying(map.type) as MapType;
  const code = js`${mapGet}(m,${map.code},${hasher(type.key)},${key.code})`;
  return computed(type.element, [map, key], Effect.SharedRead | Effect.MayPanic, code);
}

function orZero(operand: Operand): Operand {
  return computed(operand.type, [operand], 0, js`(${operand.code}??${zeroValue(operand.type)})`);
}

function compileSlicing(unit: Unit, node: SliceExpression, type: Type): Operand {
  const { operand, limitName } = sliceable(compileReference(unit, node.operand));
  const bounds = [node.low, node.high, node.max].map((bound) =>
    bound ? compileExpression(unit, bound) : constantOperand(basicTypes.int, undefined),
  );
  const parts = [operand, ...bounds];
  const code = isString(type)
    ? js`${substring}(${codesOf(parts)})`
    : js`${subslice}(${cellCount((underlying(type) as SliceType).element)},${limitName},${codesOf(parts)})`;
  return computed(type, parts, Effect.MayPanic | Effect.Ordered, code);
}

/** A string or slice as it is, and an array as a slice of all of it. */
function sliceable(reference: Reference): { operand: Operand; limitName: 'length' | 'capacity' } {
  const { kind } = underlying(reference.type);
  if (kind === 'basic' || kind === 'slice')
    return { operand: load(reference), limitName: kind === 'slice' ? 'capacity' : 'length' };
  const array = throughPointer(reference) as Place;
  const { length, element } = underlying(array.type) as ArrayType;
  const operand = derived({ kind: 'slice', element }, addressOf(array), 0, ({ block, offset }: Pointer) => {
    return new Slice(block, offset, length, length);
  });
  return { operand, limitName: 'length' };
}

function compileUnary(unit: Unit, node: Unary, type: Type): Reference {
  switch (node.operator) {
    case '<-':
      return compileReceive(unit, node, 1)[0];
    case '*':
      return dereference(compileExpression(unit, node.operand));
    case '&': {
      const target = compileReference(unit, node.operand);
      return target.kind === 'place' ? addressOf(target) : pointerToNew(type, target);
    }
    default:
      return unary(node.operator, type, compileExpression(unit, node.operand));
  }
}

function compileBinary(unit: Unit, node: Binary, type: Type): Operand {
  const { operator } = node;
  if (operator === '&&' || operator === '||') return compileShortCircuit(unit, node, type, operator === '&&');
  const [left, right] = compileInOrder(unit, [node.left, node.right]);
  switch (operator) {
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return comparison(unit.program, operator, type, left, right);
    default:
      return arithmetic(operator, type, left, right);
  }
}

/** The right side is evaluated only if the left has the value `goesOnIf`. */
function compileShortCircuit(unit: Unit, node: Binary, type: Type, goesOnIf: boolean): Operand {
  const { code } = unit;
  const left = compileExpression(unit, node.left);
  const [right, emitRight] = code.aside(() => compileExpression(unit, node.right));
  if (!emitRight) {
    const symbol = goesOnIf ? js`&&` : js`||`;
    return computed(type, [left, right], Effect.Ordered, js`(${left.code}${symbol}${right.code})`);
  }
  const register = code.temporary();
  const result = registerOperand(type, register, true);
  const end = new JumpLabel();
  code.setRegister(register, left);
  code.jumpUnless(result, goesOnIf, end);
  emitRight();
  code.setRegister(register, right);
  code.place(end);
  return result;
}
