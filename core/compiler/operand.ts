import type { Type } from '../language/types';
import type { Machine } from '../machine/machine';
import type { Evaluate } from '../machine/program';
import type { Value } from '../machine/values';
import { js, list, CodePrinter, registerValue, type Code } from './code';

/** An expression with its calls and receives already emitted. What is left changes nothing. */
export interface Operand {
  kind: 'operand';
  type: Type;
  /** An expression that can stand anywhere with no more parentheses. */
  code: Code;
  effects: number;
  /** Set if it is just this register. */
  register?: number;
  /** No later part of the statement can change its value. */
  fixed?: boolean;
  constant?: Value;
  /** For a struct or array literal of constants, its cells. */
  cells?: Value[];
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
  code: Code,
): Operand {
  return { kind: 'operand', type, code, effects: effects | effectsOf(from) };
}

/** A function of one other operand. */
export function derived<Input extends Value>(
  type: Type,
  from: Operand,
  effects: number,
  derive: (value: Input, machine: Machine) => Value,
): Operand {
  return computed(type, [from], effects, js`${derive}(${from.code},m)`);
}

/** Calls a function with the machine and the values of the operands. */
export function applied<Inputs extends Value[]>(
  work: (machine: Machine, ...values: Inputs) => unknown,
  operands: readonly Operand[],
): Code {
  return js`${work}(m,${codesOf(operands)})`;
}

export function constantOperand(type: Type, constant: Value): Operand {
  return { kind: 'operand', type, code: js`(${constant})`, effects: 0, fixed: true, constant };
}

export function registerOperand(type: Type, register: number, fixed: boolean): Operand {
  return { kind: 'operand', type, code: registerValue(register), effects: 0, register, fixed };
}

export function effectsOf(parts: readonly { effects: number }[]): number {
  return parts.reduce((effects, part) => effects | part.effects, 0);
}

export function codesOf(operands: readonly Operand[]): Code {
  return list(operands.map(({ code }) => code));
}

/** A new list of their values. */
export function valuesOf(operands: readonly Operand[]): Code {
  return js`[${codesOf(operands)}]`;
}

/** For a value that is needed outside any instruction. The function is generated when it is first called. */
export function evaluator<Result = Value>({
  code,
  register,
}: Pick<Operand, 'code' | 'register'>): Evaluate<Result> {
  if (register !== undefined) return (registers) => registers[register] as Result;
  let evaluate: Evaluate<Result> | undefined;
  return (registers, machine) => {
    if (evaluate === undefined) {
      const printer = new CodePrinter();
      evaluate = printer.finish<Evaluate<Result>>(`return ${printer.print(code)}`);
    }
    return evaluate(registers, machine);
  };
}

/** The results of a call that has several, or else the operand alone. */
export function elementsOf(operand: Operand): Operand[] {
  if (operand.type.kind !== 'tuple') return [operand];
  return operand.type.elements.map((type, index) => ({
    ...computed(type, [operand], 0, js`${operand.code}[${index}]`),
    fixed: operand.fixed,
  }));
}
