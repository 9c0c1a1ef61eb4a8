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
import { js, list, temporary, type Code } from './code';
import { assigned } from './conversions';
import { compileInOrder } from './expressions';
import { computed, constantOperand, Effect, valuesOf, type Operand } from './operand';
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
  return computed(type, [cells], Effect.MayPanic, js`${sliceOf}(m,${cells.code},${length},${element})`);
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
  return computed(
    type,
    operands,
    Effect.MayPanic,
    js`${makeMap}(m,${hasher(map.key)},${valuesOf(operands)})`,
  );
}

/** Fresh cells for `count` zero values of `element`, with the parts put in. */
function assembled(type: Type, element: Type, count: number, parts: Part[]): Operand {
  const operands = parts.map(({ operand }) => operand);
  const size = cellCount(element) * count;
  const isRow = ({ offset, operand }: Part, index: number): boolean =>
    offset === index && !isAggregate(operand.type);
  const rest = parts.filter(({ operand }) => knownValue(operand) === undefined);
  if (rest.length > 0 && parts.length === size && parts.every(isRow))
    return computed(type, operands, 0, valuesOf(operands));

  // Constants are put in once, so a large table needs next to no code.
  let known: Value[] | undefined;
  const knownCells = (): Value[] => {
    if (known) return known;
    const cells = zeroCells(element, count);
    for (const { offset, operand } of parts) {
      const value = knownValue(operand);
      if (value !== undefined && isAggregate(operand.type)) put(cells, offset, value as Value[]);
      else if (value !== undefined) cells[offset] = value;
    }
    return (known = cells);
  };
  if (rest.length > 0 && size <= MOST_CELLS_LISTED)
    return computed(type, operands, 0, listed(knownCells(), rest));
  const cells = temporary();
  const steps = rest.map(({ offset, operand }) =>
    isAggregate(operand.type)
      ? js`${put}(${cells},${offset},${operand.code})`
      : js`${cells}[${offset}]=${operand.code}`,
  );
  const operand = computed(
    type,
    operands,
    0,
    js`(${list([js`${cells}=${knownCells}().slice()`, ...steps, cells])})`,
  );
  return rest.length === 0 && size <= MOST_CELLS_KNOWN_EARLY && isAggregate(type)
    ? { ...operand, cells: knownCells() }
    : operand;
}

/** The host need not allocate a list that is written out, if it is only copied. */
const MOST_CELLS_LISTED = 16;

/** Evaluates the parts in their order, and then lists every cell. */
function listed(known: Value[], parts: Part[]): Code {
  const cells: unknown[] = known.slice();
  const steps = parts.map(({ offset, operand: { type, code } }) => {
    const value = temporary();
    if (!isAggregate(type)) cells[offset] = value;
    else for (let index = 0; index < cellCount(type); index++) cells[offset + index] = js`${value}[${index}]`;
    return js`${value}=${code}`;
  });
  return js`(${list(steps)},[${list(cells)}])`;
}

/** A larger literal takes its memory only if it is reached. */
const MOST_CELLS_KNOWN_EARLY = 4096;

function knownValue({ constant, cells }: Operand): Value {
  return constant === undefined ? cells : constant;
}

function put(cells: Value[], offset: number, values: Value[]): void {
  for (let index = 0; index < values.length; index++) cells[offset + index] = values[index];
}

function valueOf(element: Expression): Expression {
  return element.kind === 'KeyValue' ? element.value : element;
}
