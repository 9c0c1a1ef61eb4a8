import type { Variable } from '../language/entities';
import type { ArithmeticOperator, Expression } from '../language/syntax-tree';
import { isInterface } from '../language/type-relations';
import { underlying, type MapType, type Type } from '../language/types';
import { withoutParentheses } from '../language/walk';
import { hasher } from '../machine/equality';
import { zeroValue } from '../machine/layout';
import { mapSet } from '../machine/maps';
import { js, temporary } from './code';
import { assigned } from './conversions';
import { compileMapIndex, compileReference, compileValues, mapElement } from './expressions';
import { constantOperand, Effect, type Operand } from './operand';
import { arithmetic } from './operators';
import { boxed, load, storeCode, variableReference, type Reference } from './places';
import type { Unit } from './unit';

/** An operand as a target is a variable in a register. */
export type AssignmentTarget =
  | Reference
  | { kind: 'blank' }
  | { kind: 'new'; type: Type; variable: Variable }
  | { kind: 'entry'; type: Type; map: Operand; key: Operand };

/** `=`, `:=` and `var`. */
export function compileAssignment(
  unit: Unit,
  nodes: readonly Expression[],
  values: readonly Expression[],
): void {
  const targets = nodes.map((node) => compileTarget(unit, node));
  if (nodes.length === values.length) {
    values.forEach((value, index) => {
      const register = nodes.length === 1 ? directRegister(unit, nodes[0], unit.typeOf(value)) : undefined;
      unit.setPurpose(value, unit.textOf(nodes[index]), register);
    });
  }
  storeAll(unit, targets, compileValues(unit, values, nodes.length));
}

export function assignOperands(unit: Unit, nodes: readonly Expression[], operands: Operand[]): void {
  storeAll(
    unit,
    nodes.map((node) => compileTarget(unit, node)),
    operands,
  );
}

/** `x op= y`, `x++` and `x--`. */
export function compileUpdate(
  unit: Unit,
  node: Expression,
  operator: ArithmeticOperator,
  compileRight: () => Operand,
): void {
  let target = compileTarget(unit, node);
  const right = compileRight();
  // The read and the write may be two actions, and must be of one location.
  const chosenBy =
    target.kind === 'entry' ? target.map.effects | target.key.effects : (target as Reference).effects;
  if (chosenBy & Effect.SharedRead) target = pinned(unit, target);
  const current = target.kind === 'entry' ? mapElement(target.map, target.key) : load(target as Reference);
  store(unit, target, arithmetic(operator, current.type, current, right));
}

/** The register of a target that can take a value of this type as it is. */
export function directRegister(unit: Unit, node: Expression, type: Type): number | undefined {
  if (node.kind !== 'Identifier' || node.name === '_') return undefined;
  const variable = unit.definedVariable(node) ?? (unit.entityOf(node) as Variable);
  if (variable.role === 'global' || isInterface(unit.typeOfVariable(variable)) !== isInterface(type))
    return undefined;
  const local = unit.local(variable);
  return local.boxed ? undefined : local.register;
}

export function declareZero(unit: Unit, variable: Variable): void {
  const type = unit.typeOfVariable(variable);
  declare(unit, variable, constantOperand(type, zeroValue(type)));
}

export function declare(unit: Unit, variable: Variable, value: Operand): void {
  store(unit, { kind: 'new', type: unit.typeOfVariable(variable), variable }, value);
}

export function compileTarget(unit: Unit, written: Expression): AssignmentTarget {
  const node = withoutParentheses(written);
  if (node.kind === 'Identifier') {
    if (node.name === '_') return { kind: 'blank' };
    const variable = unit.definedVariable(node);
    if (variable) return { kind: 'new', type: unit.typeOfVariable(variable), variable };
    return variableReference(unit, unit.entityOf(node) as Variable);
  }
  if (node.kind === 'Index' && underlying(unit.typeOf(node.operand)).kind === 'map') {
    const [map, key] = compileMapIndex(unit, node);
    return { kind: 'entry', type: (underlying(map.type) as MapType).element, map, key };
  }
  return compileReference(unit, node);
}

/** Evaluates all the operands, those that choose the targets too, before it stores anything. */
export function storeAll(unit: Unit, targets: AssignmentTarget[], operands: Operand[]): void {
  if (targets.length > 1 && targets.some(({ kind }) => kind !== 'new' && kind !== 'blank')) {
    targets = targets.map((target) => pinned(unit, target));
    operands = operands.map((operand) => unit.code.spill(operand));
  }
  targets.forEach((target, index) => store(unit, target, operands[index]));
}

export function store(unit: Unit, target: AssignmentTarget, given: Operand): void {
  const { code } = unit;
  if (target.kind === 'blank') return code.discard(given);
  const value = assigned(unit.program, given, target.type);
  switch (target.kind) {
    case 'new': {
      const local = unit.local(target.variable);
      return code.setRegister(local.register, local.boxed ? boxed(value) : value);
    }
    case 'operand':
      return code.setRegister(target.register as number, value);
    case 'place': {
      const stored = target.shared ? readEarlier(unit, value) : value;
      code.perform([target, stored], storeCode(target, stored), {
        role: target.shared ? 'sharedWrite' : undefined,
      });
      return;
    }
    case 'entry': {
      const { map, key } = target;
      const element = readEarlier(unit, value);
      const held = temporary();
      const set = js`${held}=${element.code};${mapSet}(m,${map.code},${hasher(key.type)},${key.code},${held})`;
      code.perform([map, key, element], set, { role: 'sharedWrite' });
    }
  }
}

/** Parts a shared read from the shared write that follows it, so that `n++` can lose an update. */
function readEarlier(unit: Unit, value: Operand): Operand {
  return value.effects & Effect.SharedRead && !unit.routine.library ? unit.code.spill(value) : value;
}

function pinned({ code }: Unit, target: AssignmentTarget): AssignmentTarget {
  if (target.kind === 'entry') return { ...target, map: code.spill(target.map), key: code.spill(target.key) };
  return target.kind === 'place' ? target.pinned(code) : target;
}
