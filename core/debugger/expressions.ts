// Go expressions typed by the user, for the console, watches, conditions and logpoints.
import { compileConsoleCall } from '../compiler/console-code';
import { compileConsoleExpression, type ConsoleExpression } from '../compiler/console-expression';
import type { History } from '../history/history';
import { isBoolean } from '../language/type-relations';
import { typeText } from '../language/type-text';
import { Panic } from '../machine/endings';
import type { Machine } from '../machine/machine';
import type { Program, Routine } from '../machine/program';
import { decodeText } from '../language/byte-strings';
import type { Value } from '../machine/values';
import { placeInBlock, placeOf, type StoredValue } from './places';
import { Refusal, refusals } from './refusals';
import { Rehearsal } from './rehearsal';
import type { Run } from './run';
import type { StackFrame } from './stack';
import { valueText } from './value-text';

/** Where an expression's names are looked up. With no routine, that is the package. */
export interface ExpressionScope {
  program: Program;
  routine?: Routine;
  offset: number;
}

export type Condition = (registers: Value[], machine: Machine) => boolean;
export type LogMessage = (registers: Value[], history: History) => string;

export function contextOf(program: Program, at: StackFrame | undefined): ExpressionScope {
  return { program, routine: at?.frame?.routine, offset: at?.frame ? at.site.start : 0 };
}

export function evaluate(machine: Machine, at: StackFrame | undefined, text: string): StoredValue {
  const { type, ...expression } = compile(contextOf(machine.program, at), text);
  const registers = at?.frame?.registers ?? [];
  try {
    const value = expression.evaluate(registers, machine);
    const location = expression.locate(registers, machine);
    if (!location) return placeOf(type, value);
    const { cells, offset, block } = location;
    if (block) return placeInBlock(type, block, offset);
    return placeOf(type, value, { cells, offset, count: 1, born: at?.frame?.born });
  } catch (thrown) {
    throw refusals.cannotEvaluate(failureText(thrown));
  }
}

/** The result of an expression. If it had calls, it can be looked at only `during` their rehearsal. */
export interface Evaluation {
  /** Absent for a call with no result. */
  place?: StoredValue;
  rehearsal?: Rehearsal;
}

/** Like `evaluate`, but calls are run and undone. */
export function evaluateWithCalls(run: Run, at: StackFrame | undefined, text: string): Evaluation {
  const { machine, history, journal } = run;
  const { program, routine, offset } = contextOf(machine.program, at);
  if (!('problem' in compileConsoleExpression(program, routine, offset, text)))
    return { place: evaluate(machine, at, text) };
  const call = compileConsoleCall(program, routine, offset, text);
  if ('problem' in call) throw refusals.cannotEvaluate(call.problem);
  const clock = history.atTip ? machine.clock : journal.clockAt(history.edgesOfCut()[1] - 1);
  const rehearsal = new Rehearsal(machine, clock);
  const registers = call.registersFrom(at?.frame, machine);
  rehearsal.run(call.routine, registers);
  const { result } = call;
  return {
    rehearsal,
    place: result && rehearsal.during(() => placeOf(result.type, registers[result.register])),
  };
}

/** The condition may throw what `failureText` explains. */
export function compileCondition(context: ExpressionScope, text: string): Condition {
  const expression = compile(context, text);
  if (!isBoolean(expression.type)) {
    const type = typeText(expression.type, context.program.package);
    throw refusals.cannotEvaluate(`the condition is of type ${type}, not bool`);
  }
  return (registers, machine) => expression.evaluate(registers, machine) as boolean;
}

/** Text in which each `{expression}` stands for its value. A string's value is shown without quotes. */
export function compileLogMessage(context: ExpressionScope, message: string): LogMessage {
  const parts = splitAtBraces(message).map((part, index): LogMessage => {
    if (index % 2 === 0) return () => part;
    const expression = compile(context, part);
    return (registers, history) => {
      try {
        const value = expression.evaluate(registers, history.machine);
        return typeof value === 'string'
          ? decodeText(value)
          : valueText(history, placeOf(expression.type, value));
      } catch (thrown) {
        return `<${failureText(thrown)}>`;
      }
    };
  });
  return (registers, history) => parts.map((part) => part(registers, history)).join('');
}

export function failureText(thrown: unknown): string {
  if (thrown instanceof Refusal) return thrown.message;
  const isRuntimeError = thrown instanceof Panic && typeof thrown.value === 'string';
  return isRuntimeError ? decodeText(thrown.value as string) : 'the expression has no value here';
}

function compile({ program, routine, offset }: ExpressionScope, text: string): ConsoleExpression {
  const compiled = compileConsoleExpression(program, routine, offset, text);
  if ('problem' in compiled) throw refusals.cannotEvaluate(compiled.problem);
  return compiled;
}

/** Text and expressions in turn. Braces that are empty or never closed are text. */
function splitAtBraces(message: string): string[] {
  const parts: string[] = [];
  let textStart = 0;
  let opening = 0;
  let depth = 0;
  for (let at = 0; at < message.length; at++) {
    if (message[at] === '{' && depth++ === 0) opening = at;
    if (message[at] !== '}' || depth === 0 || --depth > 0 || at === opening + 1) continue;
    parts.push(message.slice(textStart, opening), message.slice(opening + 1, at));
    textStart = at + 1;
  }
  return [...parts, message.slice(textStart)];
}
