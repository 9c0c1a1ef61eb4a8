import { checkExpressionAt } from '../language/checker/check';
import { isError } from '../language/diagnostic';
import type { Variable } from '../language/entities';
import { parseExpression } from '../language/parser/parse';
import { SourceFile } from '../language/source-file';
import type { Expression, Node } from '../language/syntax-tree';
import { defaultType } from '../language/type-relations';
import type { Type } from '../language/types';
import { walk } from '../language/walk';
import { NOWHERE } from '../machine/calls';
import type { Channel } from '../machine/channel';
import { Panic, Termination } from '../machine/endings';
import type { Machine } from '../machine/machine';
import {
  Routine,
  type Evaluate,
  type Instruction,
  type LocalVariable,
  type Program,
} from '../machine/program';
import type { Block, Value } from '../machine/values';
import { js } from './code';
import type { CompiledProgram } from './compiled-program';
import { Emitter } from './emitter';
import { compileReference } from './expressions';
import { evaluator } from './operand';
import { load, type Reference } from './places';
import { contextOf, Unit, type Context } from './unit';

/** An expression that the user typed. Evaluating it changes nothing, and may throw a `Panic`. */
export interface ConsoleExpression {
  type: Type;
  evaluate(registers: Value[], machine: Machine): Value;
  /** Where the value is kept, if it is a variable or part of one. */
  locate(registers: Value[], machine: Machine): { cells: Value[]; offset: number; block?: Block } | undefined;
}

/** Compiles text in the scope at an offset of a routine, or of the package if there is no routine. */
export function compileConsoleExpression(
  program: Program,
  routine: Routine | undefined,
  offset: number,
  text: string,
): ConsoleExpression | { problem: string } {
  const compiled = program as CompiledProgram;
  const context = compiled.contextOfRoutine(routine);
  return compileIn(compiled, context, routine ? offset : 0, text, routine?.variables ?? []);
}

/** Compiles text in the scope of a channel's `make`, but for its local names. The first register is a message, `v`. */
export function compileMessageExpression(
  program: Program,
  { site, element }: Channel,
  text: string,
): ConsoleExpression | { problem: string } {
  const compiled = program as CompiledProgram;
  const [made] = program.userPackages.flatMap((owner) =>
    owner.files.filter(({ source }) => source === site?.file).map((file) => contextOf(owner, file)),
  );
  const variable: Variable = { kind: 'variable', name: 'v', role: 'local', type: element };
  const local = { variable, type: element, register: 0, boxed: false, captured: false };
  return compileIn(compiled, made ?? compiled.contextOfRoutine(undefined), 0, text, [local], variable);
}

function compileIn(
  compiled: CompiledProgram,
  context: Context,
  offset: number,
  text: string,
  locals: LocalVariable[],
  bound?: Variable,
): ConsoleExpression | { problem: string } {
  const file = new SourceFile('expression', text);
  const { expression, diagnostics } = parseExpression(file);
  const error =
    diagnostics.find(isError) ??
    checkExpressionAt(context.owner, offset, expression, file, context.file, bound).find(isError);
  if (error) return { problem: error.message };

  const scratch = new Routine('expression', NOWHERE, 'opaque', 0, () => undefined);
  const unit = new Unit(compiled, context, scratch, new RefusingEmitter(compiled, scratch));
  for (const local of locals) unit.locals.set(local.variable, local);
  const problem = problemWithNames(unit, expression);
  if (problem) return { problem };
  try {
    return consoleExpression(compileReference(unit, expression));
  } catch (thrown) {
    if (thrown instanceof Refusal)
      return { problem: 'calls, receives and the like are not evaluated, as they could change the run' };
    throw thrown;
  }
}

function consoleExpression(reference: Reference): ConsoleExpression {
  const operand = load(reference);
  const { register } = operand;
  const locate: Evaluate<ReturnType<ConsoleExpression['locate']>> =
    reference.kind === 'place'
      ? evaluator({
          code: js`(${reference.locate},{cells:${reference.block}.cells,offset:${reference.offset},block:${reference.block}})`,
        })
      : (registers) => (register === undefined ? undefined : { cells: registers, offset: register });
  return {
    type: defaultType(operand.type),
    evaluate: unobserved(evaluator(operand)),
    locate: unobserved(locate),
  };
}

export function problemWithNames(unit: Unit, root: Node): string | undefined {
  const mode = unit.facts.expressions.get(root as Expression)?.mode;
  if (mode === 'type' || mode === 'builtin')
    return `that is a ${mode === 'type' ? 'type' : 'built-in function'}, not a value`;
  let problem: string | undefined;
  walk(root, (node) => {
    if (node.kind === 'FunctionLiteral') problem ??= 'function literals are not evaluated';
    const entity = node.kind === 'Identifier' ? unit.entityOf(node) : undefined;
    if (entity?.kind === 'variable' && isLocal(entity) && !unit.locals.has(entity)) {
      problem ??= `${entity.name} is not available here, because this function does not use it`;
    }
  });
  return problem;
}

function isLocal({ role }: Variable): boolean {
  return role !== 'global' && role !== 'field';
}

function unobserved<Result>(evaluate: Evaluate<Result>): Evaluate<Result> {
  return (registers, machine) => {
    const { observer } = machine;
    machine.observer = undefined;
    try {
      return evaluate(registers, machine);
    } catch (thrown) {
      throw thrown instanceof Termination && thrown.ending.kind === 'limit'
        ? new Panic(thrown.ending.message)
        : thrown;
    } finally {
      machine.observer = observer;
    }
  };
}

class Refusal {}

/** Only instructions can change anything, so an expression that needs one is refused. */
class RefusingEmitter extends Emitter {
  override emit(): Instruction {
    throw new Refusal();
  }
}
