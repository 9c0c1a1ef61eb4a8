import type { Type } from '../language/types';
import type { Machine } from '../machine/machine';
import type { Evaluate } from '../machine/program';
import type { Value } from '../machine/values';

/** An expression with its calls and receives already emitted. What is left changes nothing. */
export interface Operand {
  kind: 'operand';
  type: Type;
  evaluate: Evaluate;
  effects: number;
  /** Set if it is just this register. */
  register?: number;
  /** No later part of the statement can change its value. */
  fixed?: boolean;
  constant?: Value;
}

export enum Effect {
  /** Or reach a limit, which any allocation can. */
  MayPanic = 1,
  SharedRead = 2,
  /** Go evaluates it before the calls to its right. Plain variables it reads after them. */
  Ordered = 4,
}

export function computed(
  type: Type,
  from: readonly { effects: number }[],
  effects: number,
  evaluate: Evaluate,
): Operand {
  return { kind: 'operand', type, evaluate, effects: effects | effectsOf(from) };
}

/** A function of one other operand. */
export function derived<Input extends Value>(
  type: Type,
  from: Operand,
  effects: number,
  derive: (value: Input, machine: Machine) => Value,
): Operand {
  const { evaluate } = from;
  return computed(type, [from], effects, (registers, machine) =>
    derive(evaluate(registers, machine) as Input, machine),
  );
}

export function constantOperand(type: Type, constant: Value): Operand {
  return { kind: 'operand', type, evaluate: () => constant, effects: 0, fixed: true, constant };
}

export function registerOperand(type: Type, register: number, fixed: boolean): Operand {
  return { kind: 'operand', type, evaluate: (registers) => registers[register], effects: 0, register, fixed };
}

export function effectsOf(parts: readonly { effects: number }[]): number {
  return parts.reduce((effects, part) => effects | part.effects, 0);
}

export function evaluateAll(operands: readonly Operand[]): Evaluate<Value[]> {
  const parts = operands.map(({ evaluate }) => evaluate);
  return (registers, machine) => {
    const values = new Array<Value>(parts.length);
    for (let index = 0; index < parts.length; index++) values[index] = parts[index](registers, machine);
    return values;
  };
}

/** The results of a call that has several, or else the operand alone. */
export function elementsOf(operand: Operand): Operand[] {
  if (operand.type.kind !== 'tuple') return [operand];
  return operand.type.elements.map((type, index) => ({
    ...derived(type, operand, 0, (values: Value[]) => values[index]),
    fixed: operand.fixed,
  }));
}
