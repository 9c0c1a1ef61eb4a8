// What the user types that needs instructions, and so can change things: an expression with calls, or an assignment.
// Each becomes a routine that starts from a copy of a frame's registers. In the copy every variable has a block, so that
// a method can take the address of one that the function itself keeps in a register.
import { isError } from '../language/diagnostic';
import { checkExpressionAt } from '../language/checker/check';
import type { Variable } from '../language/entities';
import { parseExpression } from '../language/parser/parse';
import { SourceFile } from '../language/source-file';
import type { Expression, Node, Statement } from '../language/syntax-tree';
import { defaultType } from '../language/type-relations';
import type { Type } from '../language/types';
import { walk, withoutParentheses } from '../language/walk';
import { HALT, NOWHERE } from '../machine/calls';
import type { Frame, Goroutine } from '../machine/goroutine';
import type { Edit } from '../machine/intervention';
import { isAggregate } from '../machine/layout';
import type { Machine } from '../machine/machine';
import { Routine, type Instruction, type LocalVariable, type Program } from '../machine/program';
import { Block, type Value } from '../machine/values';
import { compileTarget, store } from './assignments';
import type { CompiledProgram } from './compiled-program';
import { problemWithNames } from './console-expression';
import { Emitter } from './emitter';
import { compileExpression } from './expressions';
import { compileSimpleStatement } from './statements';
import { Unit } from './unit';

export interface ConsoleCall {
  routine: Routine;
  /** Absent for a call that has no result. */
  result?: { type: Type; register: number };
  /** The registers to start the routine with. */
  registersFrom(frame: Frame | undefined, machine: Machine): Value[];
}

type Problem = { problem: string };

export function compileConsoleCall(
  program: Program,
  home: Routine | undefined,
  offset: number,
  text: string,
): ConsoleCall | Problem {
  const unit = scratchUnit(program as CompiledProgram, home, Emitter);
  const expression = checked(unit, home, offset, text);
  if ('problem' in expression) return expression;
  const problem = problemWithNames(unit, expression);
  if (problem) return { problem };
  const { code, routine } = unit;
  let result: ConsoleCall['result'];
  if (unit.factOf(expression).mode === 'noValue') {
    compileSimpleStatement(unit, { kind: 'ExpressionStatement', expression, start: 0, end: text.length });
  } else {
    const operand = compileExpression(unit, expression);
    result = { type: defaultType(operand.type), register: code.register() };
    code.setRegister(result.register, operand);
  }
  unit.finish();
  return { routine, result, registersFrom: (frame, machine) => copyOfRegisters(routine, frame, machine) };
}

/** Gives a function that performs `target = value` in one of a goroutine's frames, within the action under way. */
export function compileEdit(
  program: Program,
  goroutine: Goroutine,
  { depth, offset, target, value }: Edit,
): ((machine: Machine) => void) | Problem {
  let frame = goroutine.frame;
  while (frame && frame.depth > depth) frame = frame.caller;
  if (depth > 0 && frame?.depth !== depth) return { problem: 'this function has already returned' };
  const home = frame?.routine;
  const unit = scratchUnit(program as CompiledProgram, home, StraightEmitter);
  const statement = checkedStatement(unit, home, offset, `${target} = ${value}`);
  if ('problem' in statement) return statement;
  if (statement.kind !== 'Assignment' || statement.targets.length !== 1)
    return { problem: 'give one value for one variable' };
  const problem = problemWithNames(unit, statement) ?? problemWithAddresses(unit, home, statement.values[0]);
  if (problem) return { problem };
  try {
    const place = compileTarget(unit, statement.targets[0]);
    const root = rootOf(unit, statement.targets[0]);
    // Nothing would tie its readers to the edit, so rolling that back would leave them with what they had read.
    if (place.kind === 'place' && !place.shared && root?.role === 'global')
      return { problem: `the program never changes ${root.name}, so it was compiled as a constant` };
    store(unit, place, compileExpression(unit, statement.values[0]));
  } catch (thrown) {
    if (thrown instanceof NotStraight)
      return { problem: 'a new value cannot call a function or use a channel' };
    throw thrown;
  }
  unit.finish();
  return (machine) => {
    const registers = copyOfRegisters(unit.routine, frame, machine);
    for (let at = unit.routine.entry as Instruction; at !== HALT;) at = at.run(registers, machine);
    if (frame) copyBack(registers, frame, machine);
  };
}

function scratchUnit(program: CompiledProgram, home: Routine | undefined, kind: typeof Emitter): Unit {
  const scratch = new Routine('expression', NOWHERE, 'opaque', 0, () => undefined);
  const unit = new Unit(program, program.contextOfRoutine(home), scratch, new kind(program, scratch));
  unit.code.registerCount = Math.max(-1, ...(home?.variables ?? []).map(({ register }) => register)) + 1;
  for (const local of home?.variables ?? []) unit.locals.set(local.variable, { ...local, boxed: true });
  return unit;
}

function checked(
  { context }: Unit,
  home: Routine | undefined,
  offset: number,
  text: string,
): Expression | Problem {
  const file = new SourceFile('expression', text);
  const { expression, diagnostics } = parseExpression(file);
  const error =
    diagnostics.find(isError) ??
    checkExpressionAt(context.owner, home ? offset : 0, expression, file, context.file).find(isError);
  return error ? { problem: error.message } : expression;
}

function checkedStatement(
  unit: Unit,
  home: Routine | undefined,
  offset: number,
  text: string,
): Statement | Problem {
  const literal = checked(unit, home, offset, `func() {\n${text}\n}`);
  if ('problem' in literal) return literal;
  const statements = literal.kind === 'FunctionLiteral' ? literal.body.statements : [];
  return statements.length === 1 ? statements[0] : { problem: 'give one expression' };
}

/** A pointer that outlasts the edit would point at the copy. */
function problemWithAddresses(unit: Unit, home: Routine | undefined, value: Node): string | undefined {
  let problem: string | undefined;
  walk(value, (node) => {
    const root = node.kind === 'Unary' && node.operator === '&' ? rootOf(unit, node.operand) : undefined;
    if (root && inRegisters(home).some(({ variable }) => variable === root))
      problem = `${root.name} has no address, because the program never takes it`;
  });
  return problem;
}

/** The `x` of `x.f[i]`. */
function rootOf(unit: Unit, written: Expression): Variable | undefined {
  const node = withoutParentheses(written);
  const entity = unit.entityOf(node);
  if (entity?.kind === 'variable') return entity;
  return node.kind === 'Selector' || node.kind === 'Index' ? rootOf(unit, node.operand) : undefined;
}

function inRegisters(routine: Routine | undefined): LocalVariable[] {
  return routine?.variables.filter(({ boxed }) => !boxed) ?? [];
}

function copyOfRegisters(routine: Routine, frame: Frame | undefined, machine: Machine): Value[] {
  const registers = routine.newRegisters();
  for (const { register } of frame?.routine.variables ?? []) registers[register] = frame?.registers[register];
  for (const { register, type } of inRegisters(frame?.routine)) {
    const value = registers[register];
    if (value !== undefined)
      registers[register] = new Block(
        isAggregate(type) ? (value as Value[]).slice() : [value],
        machine.actionCount,
        type,
      );
  }
  return registers;
}

function copyBack(copy: Value[], { routine, registers }: Frame, machine: Machine): void {
  for (const { register, type } of inRegisters(routine)) {
    const cells = (copy[register] as Block | undefined)?.cells;
    const old = isAggregate(type) ? (registers[register] as Value[]) : [registers[register]];
    if (cells?.some((cell, index) => !Object.is(cell, old[index])))
      machine.overwrite(registers, register, isAggregate(type) ? cells : cells[0]);
  }
}

class NotStraight {}

/** Refuses whatever would leave the routine or the action. */
class StraightEmitter extends Emitter {
  override emit(...[body, emission = {}]: Parameters<Emitter['emit']>): Instruction {
    if (emission.wait || (emission.role !== undefined && emission.role !== 'sharedWrite'))
      throw new NotStraight();
    return super.emit(body, emission);
  }
}
