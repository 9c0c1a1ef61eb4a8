import { toInteger } from '../language/constants';
import type { Variable } from '../language/entities';
import { lookupMember } from '../language/members';
import type { CompositeLiteral, Expression, KeyValue } from '../language/syntax-tree';
import { underlying, type MapType, type Member, type StructType, type Type } from '../language/types';
import { hasher } from '../machine/equality';
import { cellCount, fieldOffset, isAggregate, zeroCells } from '../machine/layout';
import { makeMap } from '../machine/maps';
import { sliceOf } from '../machine/slices';
import type { Value } from '../machine/values';
import { assigned } from './conversions';
import { compileInOrder } from './expressions';
import { computed, constantOperand, derived, Effect, evaluateAll, type Operand } from './operand';
import { pointerToNew } from './places';
import type { Unit } from './unit';

interface Part {
  offset: number;
  operand: Operand;
}

export function compileCompositeLiteral(unit: Unit, node: CompositeLiteral): Operand {
  const type = unit.typeOf(node);
  const shape = underlying(type);
  return shape.kind === 'pointer'
    ? pointerToNew(type, literalOf(unit, node, shape.element))
    : literalOf(unit, node, type);
}

function literalOf(unit: Unit, { elements }: CompositeLiteral, type: Type): Operand {
  const shape = underlying(type);
  if (shape.kind === 'struct') return structLiteral(unit, elements, type, shape);
  if (shape.kind === 'map') return mapLiteral(unit, elements as KeyValue[], type, shape);
  const { element } = shape as { element: Type };
  const operands = compileInOrder(unit, elements.map(valueOf));
  let [index, length] = [0, 0];
  const parts = elements.map((node, position): Part => {
    if (node.kind === 'KeyValue') index = Number(toInteger(unit.factOf(node.key).constant));
    length = Math.max(length, index + 1);
    return {
      offset: index++ * cellCount(element),
      operand: assigned(unit.program, operands[position], element),
    };
  });
  return shape.kind === 'array'
    ? assembled(type, type, 1, parts)
    : sliceOfParts(type, element, length, parts);
}

/** The slice that a variadic call makes of its last arguments. */
export function sliceOfOperands(type: Type, element: Type, operands: Operand[]): Operand {
  if (operands.length === 0) return constantOperand(type, null);
  return sliceOfParts(type, element, operands.length, inRow(element, operands));
}

/** The cells of these elements, one after the other. */
export function cellsOfOperands(element: Type, operands: Operand[]): Operand {
  const { length } = operands;
  return assembled({ kind: 'array', length, element }, element, length, inRow(element, operands));
}

function inRow(element: Type, operands: Operand[]): Part[] {
  return operands.map((operand, index) => ({ offset: index * cellCount(element), operand }));
}

function sliceOfParts(type: Type, element: Type, length: number, parts: Part[]): Operand {
  const cells = assembled(type, element, length, parts);
  return derived(type, cells, Effect.MayPanic, (fresh: Value[], machine) =>
    sliceOf(machine, fresh, length, element),
  );
}

function structLiteral(unit: Unit, elements: Expression[], type: Type, struct: StructType): Operand {
  const fields = elements.map((node, position) => {
    // A key may name a field of an embedded struct.
    const path =
      node.kind === 'KeyValue'
        ? (lookupMember(struct, unit.entityOf(node.key) as Variable) as Member).path
        : [position];
    const found = fieldAt(struct, path);
    unit.setPurpose(valueOf(node), found.field.name);
    return found;
  });
  const parts = compileInOrder(unit, elements.map(valueOf)).flatMap((operand, position): Part[] => {
    const { field, offset } = fields[position];
    if (field.name !== '_') return [{ offset, operand: assigned(unit.program, operand, field.type) }];
    unit.code.discard(operand);
    return [];
  });
  return assembled(type, type, 1, parts);
}

function fieldAt(struct: StructType, [index, ...rest]: number[]): { field: Variable; offset: number } {
  const field = struct.fields[index];
  const offset = fieldOffset(struct, index);
  if (rest.length === 0) return { field, offset };
  const inner = fieldAt(underlying(field.type) as StructType, rest);
  return { field: inner.field, offset: offset + inner.offset };
}

function mapLiteral(unit: Unit, entries: KeyValue[], type: Type, map: MapType): Operand {
  const operands = compileInOrder(
    unit,
    entries.flatMap(({ key, value }) => [key, value]),
  ).map((operand, index) => assigned(unit.program, operand, index % 2 === 0 ? map.key : map.element));
  const keysAndValues = evaluateAll(operands);
  const hash = hasher(map.key);
  return computed(type, operands, Effect.MayPanic, (registers, machine) =>
    makeMap(machine, hash, keysAndValues(registers, machine)),
  );
}

/** Fresh cells for `count` zero values of `element`, with the parts put in. */
function assembled(type: Type, element: Type, count: number, parts: Part[]): Operand {
  const steps = parts.map(({ offset, operand }) => ({
    offset,
    evaluate: operand.evaluate,
    spreads: isAggregate(operand.type),
  }));
  let zero: Value[] | undefined;
  return computed(
    type,
    parts.map(({ operand }) => operand),
    0,
    (registers, machine) => {
      zero ??= zeroCells(element, count);
      const cells = zero.slice();
      for (const { offset, evaluate, spreads } of steps) {
        const value = evaluate(registers, machine);
        if (spreads) (value as Value[]).forEach((cell, index) => (cells[offset + index] = cell));
        else cells[offset] = value;
      }
      return cells;
    },
  );
}

function valueOf(element: Expression): Expression {
  return element.kind === 'KeyValue' ? element.value : element;
}
