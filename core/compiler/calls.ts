import type { FunctionEntity } from '../language/entities';
import type { Span } from '../language/source-file';
import type { Call, CallStatement } from '../language/syntax-tree';
import { isInterface, isUnsafePointer } from '../language/type-relations';
import { underlying, type FunctionType, type SliceType, type Type } from '../language/types';
import { withoutParentheses } from '../language/walk';
import { primitiveFor } from '../library/primitives';
import { ActionKind } from '../machine/action';
import { enterClosure, replaceFrame, type Deferred } from '../machine/calls';
import { fatalError } from '../machine/endings';
import type { Machine } from '../machine/machine';
import type { GoCall, Primitive } from '../machine/primitive';
import type { Instruction, Wait } from '../machine/program';
import type { Closure, Value } from '../machine/values';
import { compileBuiltinCall, deferredBuiltin } from './builtins';
import { callBody, closureOf, compileCallee, type Callee } from './callees';
import { HERE, js, list, registerValue, registerWrite, temporary, type Code } from './code';
import type { CompiledProgram } from './compiled-program';
import { assigned, converted } from './conversions';
import { compileExpression, compileValues } from './expressions';
import { outerDeferredCalls } from './function-ranges';
import { sliceOfOperands } from './literals';
import { shortName } from './names';
import { codesOf, Effect, effectsOf, evaluator, registerOperand, valuesOf, type Operand } from './operand';
import type { Unit } from './unit';
import { compileUnsafeConversion } from './unsafe';

/** A call, a conversion or the use of a built-in function. */
export function compileCall(unit: Unit, node: Call, usesResult = true): Operand {
  const { mode } = unit.factOf(node.callee);
  const type = unit.typeOf(node);
  if (mode === 'type') return compileConversion(unit, node, type);
  if (mode === 'builtin') return compileBuiltinCall(unit, node);
  const callee = compileCallee(unit, node.callee);
  const operands = compileArguments(unit, node, callee);
  const named = withoutParentheses(node.callee);
  const at = placeOfCall(unit, node);
  const primitive = callee.kind === 'declared' && primitiveOf(unit.program, callee.entity);
  if (primitive) {
    const destination = usesResult ? unit.registerFor(node) : -1;
    const text = callee.receiver && named.kind === 'Selector' ? unit.textOf(named.operand) : '';
    emitPrimitive(
      unit,
      primitive,
      callee.receiver ? [callee.receiver, ...operands] : operands,
      destination,
      text,
      at,
    );
    return registerOperand(type, destination, true);
  }
  const destination = usesResult ? unit.code.temporary() : -1;
  emitCall(unit, callee, operands, destination, at);
  return registerOperand(type, destination, true);
}

/** As in Go, a call whose function takes several lines to name, such as the last of a chain, is on the last of them. */
function placeOfCall(unit: Unit, node: Call): Span {
  const { callee } = node;
  if (!unit.context.file.source.text.slice(node.start, callee.end).includes('\n')) return node;
  const named = withoutParentheses(callee);
  return named.kind === 'Selector' ? named.member : { start: callee.end, end: node.end };
}

function compileConversion(unit: Unit, node: Call, type: Type): Operand {
  const [argument] = node.arguments;
  const from = unit.typeOf(argument);
  const isCast = isUnsafePointer(type) ? !isUnsafePointer(from) : isUnsafePointer(from) && !isInterface(type);
  if (isCast) return compileUnsafeConversion(unit, node);
  return converted(unit.program, compileExpression(unit, argument), type);
}

export function emitCall(
  unit: Unit,
  callee: Callee,
  operands: Operand[],
  destination: number,
  at?: Span,
): void {
  const head = callee.kind === 'declared' ? callee.receiver : callee.closure;
  const effects = effectsOf(operands) | (head?.effects ?? 0);
  unit.code.emit(callBody(unit.program, callee, operands), { role: 'call', destination, at, effects });
}

/** What the machine does in place of a library function, if anything. */
export function primitiveOf(program: CompiledProgram, entity: FunctionEntity): Primitive | undefined {
  const { library } = program;
  if (library === 'builtin' && entity.declaration?.body) return undefined;
  const found = primitiveFor(library, entity.package?.path ?? '', shortName(entity));
  return typeof found === 'function' ? found(entity, program) : found;
}

/** Runs a primitive in the caller's own frame. */
export function emitPrimitive(
  { code }: Unit,
  primitive: Primitive,
  operands: Operand[],
  destination: number,
  text = '',
  at?: Span,
): void {
  const { kind, atomic, blocker, calls } = primitive;
  if (blocker)
    operands = operands.map((operand) =>
      operand.effects & Effect.SharedRead ? code.spill(operand) : operand,
    );
  const wait: Wait | undefined = blocker && {
    kind: 'primitive',
    text,
    blocker,
    arguments: evaluator({ code: valuesOf(operands) }),
  };
  const role = kind !== undefined || blocker ? 'operation' : atomic ? 'atomic' : calls ? 'call' : undefined;
  const result = primitiveCall(primitive, operands);
  if (calls) {
    code.transfer(operands, js`${makeCall}(m,${HERE},${result})`, { role, wait, at, destination });
    return;
  }
  const needs = primitive.readsStack ? 'frames' : primitive.run.compute ? undefined : 'action';
  code.perform(operands, destination < 0 ? result : registerWrite(destination, result), {
    role,
    wait,
    at,
    needs,
  });
}

function primitiveCall({ kind, run }: Primitive, operands: Operand[]): Code {
  if (run.compute && kind === undefined) return js`${run.compute}(${codesOf(operands)})`;
  const mark = kind === undefined ? js`m.marked=${HERE}` : js`m.mark(${kind},${HERE})`;
  const values = operands.map(temporary);
  const steps = operands.map(({ code }, index) => js`${values[index]}=${code}`);
  const call = run.perform ? js`${run.perform}(m,${list(values)})` : js`${run}(m,[${list(values)}])`;
  return js`(${list([...steps, mark, call])})`;
}

function makeCall(machine: Machine, at: Instruction, { closure, values }: GoCall): Instruction {
  return enterClosure(machine, at, closure, values);
}

function compileArguments(unit: Unit, node: Call, callee: Callee): Operand[] {
  const signature = callee.kind === 'declared' ? callee.entity.type : underlying(callee.closure.type);
  const { parameters, variadic } = signature as FunctionType;
  const operands = compileValues(unit, node.arguments);
  const pass = (operand: Operand, type: Type): Operand => assigned(unit.program, operand, type);
  const direct = variadic && !node.spread ? parameters.length - 1 : parameters.length;
  const passed = operands.slice(0, direct).map((operand, index) => pass(operand, parameters[index].type));
  if (direct === parameters.length) return passed;
  const rest = parameters[direct].type as SliceType;
  return [
    ...passed,
    sliceOfOperands(
      rest,
      rest.element,
      operands.slice(direct).map((operand) => pass(operand, rest.element)),
    ),
  ];
}

/** A call that is evaluated now and made later, or in place of the current function. */
function compilePreparedCall(unit: Unit, node: Call): { closure: Operand; operands: Operand[] } {
  if (unit.factOf(node.callee).mode === 'builtin') return deferredBuiltin(unit, node);
  const callee = compileCallee(unit, node.callee);
  const closure = closureOf(unit.program, callee, unit.typeOf(node.callee));
  return { closure, operands: compileArguments(unit, node, callee) };
}

export function compileGo(unit: Unit, node: CallStatement): void {
  const { closure, operands } = compilePreparedCall(unit, withoutParentheses(node.call) as Call);
  emitSpawn(unit, closure, operands, 'operation');
}

export function emitSpawn({ code }: Unit, closure: Operand, operands: Operand[], role?: 'operation'): void {
  code.perform([closure, ...operands], js`${spawn}(m,${HERE},${closure.code},${valuesOf(operands)})`, {
    role,
    needs: 'frames',
  });
}

function spawn(machine: Machine, at: Instruction, closure: Closure | null, values: Value[]): void {
  if (closure === null) throw fatalError('go of nil func value', machine.goroutine.id);
  machine.mark(ActionKind.Spawn, at);
  machine.spawn(closure, values);
}

export function compileDefer(unit: Unit, node: CallStatement): void {
  const { closure, operands } = compilePreparedCall(unit, withoutParentheses(node.call) as Call);
  const outer = outerDeferredCalls(unit);
  const { deferRegister } = unit.routine;
  const earlier = outer ? js`${outer.registers}[${outer.register}]` : registerValue(deferRegister);
  const deferred = js`${defer}(m,${closure.code},${valuesOf(operands)},${earlier})`;
  unit.code.perform(
    [closure, ...operands],
    outer
      ? js`m.overwrite(${outer.registers},${outer.register},${deferred})`
      : registerWrite(deferRegister, deferred),
  );
}

function defer(
  machine: Machine,
  closure: Closure | null,
  values: Value[],
  earlier: Deferred | undefined,
): Deferred {
  machine.account(120);
  return { closure, values, earlier };
}

export function compileInvocation(unit: Unit, node: Call): void {
  const { closure, operands } = compilePreparedCall(unit, node);
  emitTailCall(unit, closure, operands);
}

export function emitTailCall({ code }: Unit, closure: Operand, operands: Operand[]): void {
  code.transfer([], js`${replaceFrame}(m,${closure.code},${valuesOf(operands)})`);
}
