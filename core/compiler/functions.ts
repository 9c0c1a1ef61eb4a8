import { formatDiagnostic, isError, type Diagnostic } from '../language/diagnostic';
import type { FunctionEntity, Variable } from '../language/entities';
import type { Block, FunctionLiteral, ReturnStatement } from '../language/syntax-tree';
import type { FunctionType } from '../language/types';
import { anyType } from '../language/universe';
import { defers } from '../language/walk';
import { enterClosure, popDeferred } from '../machine/calls';
import { cannotRun } from '../machine/endings';
import type { Frame } from '../machine/goroutine';
import { isAggregate, zeroValue } from '../machine/layout';
import type { Machine } from '../machine/machine';
import type { Primitive } from '../machine/primitive';
import type { Instruction } from '../machine/program';
import { Closure, type Value } from '../machine/values';
import { storeAll } from './assignments';
import { emitPrimitive, emitTailCall, primitiveOf } from './calls';
import { js, registerValue, registerWrite } from './code';
import { assigned } from './conversions';
import { JumpLabel } from './emitter';
import { compileValues } from './expressions';
import { leaveRangeBody } from './function-ranges';
import { linkedFunction } from './link-names';
import { shortName } from './names';
import { computed, constantOperand, effectsOf, registerOperand, valuesOf, type Operand } from './operand';
import { boxed, load, variableReference } from './places';
import { compileStatements } from './statements';
import type { Unit } from './unit';

export function compileDeclaredFunction(unit: Unit, entity: FunctionEntity): void {
  const primitive = primitiveOf(unit.program, entity);
  if (primitive) return compilePrimitiveWrapper(unit, entity, primitive);
  // The body knows the declared variables, not those of an instance.
  const declared = entity.origin ?? entity;
  const { declaration, receiver, type } = declared;
  if (!declaration?.body) return compileBodiless(unit, entity);
  if (refuseErrors(unit, unit.owner.checkBody(declared))) return;
  unit.escapes.study(declaration.body);
  compileBody(unit, type, declaration.body, receiver ? [receiver] : [], []);
}

/** Code outside the main module is checked late, so an error in it stops only the run that gets there. */
export function refuseErrors(unit: Unit, diagnostics: readonly Diagnostic[]): boolean {
  const error = diagnostics.find(isError);
  if (error) emitRefusal(unit, `${unit.routine.name}, which it cannot compile (${formatDiagnostic(error)})`);
  return error !== undefined;
}

function emitRefusal({ code }: Unit, thing: string): void {
  const refuse = (): never => {
    throw cannotRun(thing);
  };
  code.emit({ kind: 'machine', run: refuse });
}

function compileBodiless(unit: Unit, entity: FunctionEntity): void {
  const linked = linkedFunction(unit.program, entity);
  if (!linked) {
    const name = `${unit.owner.path}.${shortName(entity)}`;
    return emitRefusal(unit, `${name}, which is written in assembly or belongs to Go's own run time`);
  }
  const values = operandsOf(unit, entity);
  // A method that is named as a function takes its receiver first, but keeps it in the register after its parameters.
  if (linked.receiver) values.push(values.shift() as Operand);
  emitTailCall(unit, constantOperand(anyType, new Closure(unit.program.routineOf(linked), [])), values);
}

export function compileFunctionLiteral(outer: Unit, node: FunctionLiteral): Operand {
  const type = outer.typeOf(node);
  const declared = outer.factOf(node).type as FunctionType;
  const captures = outer.escapes.capturesOf(node);
  const name = `${outer.routine.name}.${outer.isCore ? 'process' : 'func'}${++outer.literalCount}`;
  const routine = outer.program.newRoutine(name, outer.context, node, declared.parameters.length, (unit) =>
    compileBody(unit, declared, node.body, [], captures),
  );
  if (captures.length === 0) return constantOperand(type, new Closure(routine, []));
  return computed(type, [], 0, js`new ${Closure}(${routine},${valuesOf(capturedOperands(outer, captures))})`);
}

/** A variable's register holds either its block or a value that never changes. */
export function capturedOperands(unit: Unit, captures: Variable[]): Operand[] {
  const locals = captures.map((variable) => unit.local(variable));
  return locals.map(({ type, register }) => registerOperand(type, register, true));
}

function compileBody(
  unit: Unit,
  type: FunctionType,
  body: Block,
  receiver: Variable[],
  captures: Variable[],
): void {
  const { code, routine } = unit;
  const given = [...type.parameters, ...receiver];
  for (const variable of given) unit.local(variable);
  for (const variable of captures) unit.local(variable, true);
  unit.results = type.results;
  if (defers(body)) routine.deferRegister = code.register();
  prepareFrames(unit, given, keepsResults(unit) ? type.results : []);
  compileStatements(unit, body.statements);
  if (unit.isCore) return;

  const closingBrace = { start: body.end - 1, end: body.end };
  // A function with results reaches its end only by recovering, and no breakpoint should wait for that.
  if (type.results.length === 0) code.beginStatement(closingBrace);
  else code.continueAt(closingBrace);
  if (type.results.length === 0 || keepsResults(unit)) finishCall(unit, []);
  if (routine.deferRegister >= 0) {
    unit.epilogue = code.place(new JumpLabel());
    finishCall(unit, []);
  }
}

/** Sets up parameters and results when a frame is made, so that a call needs no instruction for them. */
function prepareFrames(unit: Unit, given: Variable[], results: Variable[]): void {
  const steps = [...given, ...results].flatMap((variable) => {
    const { type, register, boxed } = unit.local(variable);
    const zero = results.includes(variable) ? zeroValue(type) : undefined;
    return zero === undefined && !boxed ? [] : [{ type, register, boxed, zero, isRow: isAggregate(type) }];
  });
  if (steps.length === 0) return;
  unit.routine.prepare = (registers, machine) => {
    for (const { type, register, boxed, zero, isRow } of steps) {
      const value = zero === undefined ? registers[register] : zero;
      registers[register] = boxed
        ? machine.allocate(isRow ? (value as Value[]).slice() : [value], type)
        : value;
    }
  };
  for (const { type, register, boxed: isBoxed, zero } of steps) {
    const value = zero === undefined ? registerOperand(type, register, true) : constantOperand(type, zero);
    unit.code.prologue.push(registerWrite(register, (isBoxed ? boxed(value) : value).code));
  }
}

export function compileReturn(unit: Unit, node: ReturnStatement): void {
  const name = unit.routine.name.replaceAll('[...]', '').replace(/^.*\./, '');
  for (const value of node.values) unit.setPurpose(value, name);
  returnOperands(unit, node, node.values.length > 0 ? compileValues(unit, node.values) : []);
}

export function returnOperands(unit: Unit, node: ReturnStatement, operands: Operand[]): void {
  const given = operands.map((operand, index) =>
    assigned(unit.program, operand, unit.typeOfVariable(unit.results[index])),
  );
  if (!leaveRangeBody(unit, node, given)) finishCall(unit, given);
}

function finishCall(unit: Unit, given: Operand[]): void {
  const { results } = unit;
  if (!keepsResults(unit)) {
    emitReturn(unit, given);
    return;
  }
  const variables = results.map((variable) => variableReference(unit, variable));
  if (given.length > 0) storeAll(unit, variables, given);
  if (unit.routine.deferRegister >= 0) emitDeferredCalls(unit);
  emitReturn(unit, variables.map(load));
}

export function emitReturn({ code }: Unit, results: Operand[] = []): Instruction {
  const result = results.length > 1 ? valuesOf(results) : results[0]?.code;
  return code.emit({ kind: 'return', code: result }, { role: 'return', effects: effectsOf(results) });
}

function emitDeferredCalls({ code, routine }: Unit): void {
  const [again, done] = [new JumpLabel(), new JumpLabel()];
  // The loop must not lead back to the start of the statement.
  code.endStatement();
  code.place(again);
  const isIdle = js`${registerValue(routine.deferRegister)}===void 0`;
  code.emit({ kind: 'machine', run: callDeferred, isIdle }, { role: 'call', next: again, otherwise: done });
  code.place(done);
}

function callDeferred(this: Instruction, _: Value[], machine: Machine): Instruction {
  const deferred = popDeferred(machine, machine.goroutine.frame as Frame);
  return deferred ? enterClosure(machine, this, deferred.closure, deferred.values) : this.otherwise;
}

/** Whether the results need variables: they have names, or must outlast deferred calls. */
function keepsResults({ results, routine }: Unit): boolean {
  return routine.deferRegister >= 0 || results.some(({ name }) => name !== '');
}

/** A body for a primitive that is used as a value, deferred or spawned. */
function compilePrimitiveWrapper(unit: Unit, entity: FunctionEntity, primitive: Primitive): void {
  const operands = operandsOf(unit, entity);
  const result = unit.code.register();
  emitPrimitive(unit, primitive, operands, result);
  emitReturn(unit, [registerOperand(entity.type, result, true)]);
}

/** The receiver, if any, and then the parameters of a function that has no variables for them. */
function operandsOf({ code }: Unit, { type, receiver }: FunctionEntity): Operand[] {
  const take = (variable: Variable): Operand => registerOperand(variable.type, code.register(), true);
  const parameters = type.parameters.map(take);
  return receiver ? [take(receiver), ...parameters] : parameters;
}
