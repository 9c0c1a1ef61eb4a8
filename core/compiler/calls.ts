import type { FunctionEntity } from '../language/entities';
import type { Span } from '../language/source-file';
import type { Call, CallStatement } from '../language/syntax-tree';
import { isInterface, isUnsafePointer } from '../language/type-relations';
import { underlying, type FunctionType, type SliceType, type Type } from '../language/types';
import { withoutParentheses } from '../language/walk';
import { primitiveFor } from '../library/primitives';
import { ActionKind } from '../machine/action';
import { enter, enterClosure, freshRegisters, replaceFrame, type Deferred } from '../machine/calls';
import { fatalError } from '../machine/endings';
import type { GoCall, Primitive } from '../machine/primitive';
import type { Wait } from '../machine/program';
import type { Closure } from '../machine/values';
import { compileBuiltinCall, deferredBuiltin } from './builtins';
import { closureOf, compileCallee, type Callee } from './callees';
import type { CompiledProgram } from './compiled-program';
import { assigned, converted } from './conversions';
import { compileExpression, compileValues } from './expressions';
import { deferredCallsOf } from './function-ranges';
import { sliceOfOperands } from './literals';
import { shortName } from './names';
import { Effect, effectsOf, evaluateAll, registerOperand, type Operand } from './operand';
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
  // In a chain of calls over several lines, each is on the line of its method's name.
  const at =
    named.kind === 'Selector' && unit.context.file.source.text.slice(node.start, named.end).includes('\n')
      ? named.member
      : node;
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
  const target = callee.kind === 'value' ? callee.closure : callee.receiver;
  const emission = {
    role: 'call',
    effects: effectsOf(target ? [target, ...operands] : operands),
    destination,
    at,
  } as const;
  if (callee.kind === 'value') {
    const { evaluate } = callee.closure;
    const values = evaluateAll(operands);
    unit.code.emit(function (registers, machine) {
      return enterClosure(
        machine,
        this,
        evaluate(registers, machine) as Closure | null,
        values(registers, machine),
      );
    }, emission);
    return;
  }
  const routine = unit.program.routineOf(callee.entity);
  // The receiver's register follows those of the parameters.
  const parts = (callee.receiver ? [...operands, callee.receiver] : operands).map(({ evaluate }) => evaluate);
  unit.code.emit(function (registers, machine) {
    const fresh = freshRegisters(routine, NOTHING);
    for (let index = 0; index < parts.length; index++) fresh[index] = parts[index](registers, machine);
    return enter(machine, this, routine, fresh);
  }, emission);
}

const NOTHING: readonly never[] = [];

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
  const values = evaluateAll(operands);
  const wait: Wait | undefined = blocker && { kind: 'primitive', text, blocker, arguments: values };
  const role = kind !== undefined || blocker ? 'operation' : atomic ? 'atomic' : calls ? 'call' : undefined;
  code.emit(
    function (registers, machine) {
      const given = values(registers, machine);
      if (kind !== undefined) machine.mark(kind, this);
      else machine.marked = this;
      const result = primitive.run(machine, given);
      if (calls) return enterClosure(machine, this, (result as GoCall).closure, (result as GoCall).values);
      if (destination >= 0) machine.setRegister(registers, destination, result);
      return this.next;
    },
    { role, wait, at, effects: effectsOf(operands), destination: calls ? destination : -1 },
  );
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
  const values = evaluateAll(operands);
  code.perform(
    [closure, ...operands],
    (registers, machine, at) => {
      const target = closure.evaluate(registers, machine) as Closure | null;
      const given = values(registers, machine);
      if (target === null) throw fatalError('go of nil func value', machine.goroutine.id);
      machine.mark(ActionKind.Spawn, at);
      machine.spawn(target, given);
    },
    { role },
  );
}

export function compileDefer(unit: Unit, node: CallStatement): void {
  const { closure, operands } = compilePreparedCall(unit, withoutParentheses(node.call) as Call);
  const values = evaluateAll(operands);
  const list = deferredCallsOf(unit);
  unit.code.perform([closure, ...operands], (registers, machine) => {
    const holder = list.registers(registers, machine);
    const deferred: Deferred = {
      closure: closure.evaluate(registers, machine) as Closure | null,
      values: values(registers, machine),
      earlier: holder[list.register] as Deferred | undefined,
    };
    machine.account(120);
    if (holder === registers) machine.setRegister(registers, list.register, deferred);
    else machine.overwrite(holder, list.register, deferred);
  });
}

export function compileInvocation(unit: Unit, node: Call): void {
  const { closure, operands } = compilePreparedCall(unit, node);
  emitTailCall(unit, closure, operands);
}

export function emitTailCall({ code }: Unit, closure: Operand, operands: Operand[]): void {
  const values = evaluateAll(operands);
  code.emit((registers, machine) =>
    replaceFrame(machine, closure.evaluate(registers, machine) as Closure, values(registers, machine)),
  );
}
