import type { FunctionEntity, Variable } from '../language/entities';
import type { Block, Expression, FunctionLiteral } from '../language/syntax-tree';
import type { FunctionType } from '../language/types';
import { defers } from '../language/walk';
import { enterClosure, leave, popDeferred } from '../machine/calls';
import type { Frame } from '../machine/goroutine';
import { zeroValue } from '../machine/layout';
import type { Instruction } from '../machine/program';
import { Closure } from '../machine/values';
import { storeAll } from './assignments';
import { emitPrimitive } from './calls';
import { assigned } from './conversions';
import { Label } from './emitter';
import { compileValues } from './expressions';
import { computed, constantOperand, effectsOf, evaluateAll, registerOperand, type Operand } from './operand';
import { boxed, load, variableReference } from './places';
import { compileStatements } from './statements';
import type { Unit } from './unit';

export function compileDeclaredFunction(unit: Unit, entity: FunctionEntity): void {
  const { declaration, receiver, type } = entity;
  if (!declaration?.body) return compilePrimitiveWrapper(unit, entity);
  if (unit.routine.library) {
    unit.owner.checkBody(entity);
    unit.program.storage.study(declaration, unit.owner);
  }
  compileBody(unit, type, declaration.body, receiver ? [receiver] : [], []);
}

export function compileFunctionLiteral(outer: Unit, node: FunctionLiteral): Operand {
  const type = outer.typeOf(node) as FunctionType;
  const captures = outer.program.storage.capturesOf(node);
  const name = `${outer.routine.name}.${outer.isCore ? 'process' : 'func'}${++outer.literalCount}`;
  const routine = outer.program.newRoutine(name, outer.owner, node, type.parameters.length, (unit) =>
    compileBody(unit, type, node.body, [], captures),
  );
  if (captures.length === 0) return constantOperand(type, new Closure(routine, []));
  // A register holds either the variable's block or a value that never changes.
  const captured = evaluateAll(
    captures.map((variable) => registerOperand(variable.type, outer.local(variable).register, true)),
  );
  return computed(type, [], 0, (registers, machine) => new Closure(routine, captured(registers, machine)));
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
  if (type.results.length === 0 || keepsResults(unit)) compileReturn(unit, []);
  if (routine.deferRegister >= 0) {
    unit.epilogue = code.place(new Label());
    compileReturn(unit, []);
  }
}

/** Sets up parameters and results when a frame is made, so that a call needs no instruction for them. */
function prepareFrames(unit: Unit, given: Variable[], results: Variable[]): void {
  const steps = [...given, ...results].flatMap((variable) => {
    const local = unit.local(variable);
    const { type } = variable;
    const isResult = results.includes(variable);
    const value = isResult
      ? constantOperand(type, zeroValue(type))
      : registerOperand(type, local.register, true);
    if (!isResult && !local.boxed) return [];
    return [{ register: local.register, evaluate: (local.boxed ? boxed(value) : value).evaluate }];
  });
  if (steps.length === 0) return;
  unit.routine.prepare = (registers, machine) => {
    for (const { register, evaluate } of steps) registers[register] = evaluate(registers, machine);
  };
}

export function compileReturn(unit: Unit, nodes: Expression[]): void {
  const { results } = unit;
  nodes.forEach((node) => unit.setPurpose(node, unit.routine.name.replace(/^.*\./, '')));
  const given = nodes.length > 0 ? compileValues(unit, nodes) : [];
  if (!keepsResults(unit)) {
    const returned = given.map((operand, index) => assigned(unit.program, operand, results[index].type));
    emitReturn(unit, returned);
    return;
  }
  const variables = results.map((variable) => variableReference(unit, variable));
  if (given.length > 0) storeAll(unit, variables, given);
  if (unit.routine.deferRegister >= 0) emitDeferredCalls(unit);
  emitReturn(unit, variables.map(load));
}

export function emitReturn({ code }: Unit, results: Operand[] = []): Instruction {
  const evaluate = results.length > 1 ? evaluateAll(results) : results[0]?.evaluate;
  return code.emit((registers, machine) => leave(machine, evaluate?.(registers, machine)), {
    role: 'return',
    effects: effectsOf(results),
  });
}

function emitDeferredCalls({ code }: Unit): void {
  const [again, done] = [new Label(), new Label()];
  // The loop must not lead back to the start of the statement.
  code.endStatement();
  code.place(again);
  code.emit(
    function (_, machine) {
      const deferred = popDeferred(machine, machine.goroutine.frame as Frame);
      return deferred ? enterClosure(machine, this, deferred.closure, deferred.values) : this.otherwise;
    },
    { role: 'call', next: again, otherwise: done },
  );
  code.place(done);
}

/** Whether the results need variables: they have names, or must outlast deferred calls. */
function keepsResults({ results, routine }: Unit): boolean {
  return routine.deferRegister >= 0 || results.some(({ name }) => name !== '');
}

/** A body for a primitive that is used as a value, deferred or spawned. */
function compilePrimitiveWrapper(unit: Unit, entity: FunctionEntity): void {
  const { code } = unit;
  const take = ({ type }: Variable): Operand => registerOperand(type, code.register(), true);
  const parameters = entity.type.parameters.map(take);
  const operands = entity.receiver ? [take(entity.receiver), ...parameters] : parameters;
  const result = code.register();
  emitPrimitive(unit, entity, operands, result);
  emitReturn(unit, [registerOperand(entity.type, result, true)]);
}
