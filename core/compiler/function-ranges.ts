// `for x := range f { … }` calls f with the loop's body as a function, which returns whether to go on. A statement that
// leaves the body for somewhere else (`return`, `goto`, an outer `break`) notes which one it is, returns false, and is
// carried out once f has returned.
import type { BranchStatement, RangeStatement, ReturnStatement } from '../language/syntax-tree';
import { underlying, type FunctionType } from '../language/types';
import { anyType, basicTypes } from '../language/universe';
import { walk } from '../language/walk';
import { runtimeError } from '../machine/endings';
import type { Machine } from '../machine/machine';
import { Closure, type Block } from '../machine/values';
import { assignOperands } from './assignments';
import { emitCall } from './calls';
import { js, registerValue, type Code } from './code';
import { JumpLabel } from './emitter';
import { compileExpression } from './expressions';
import { capturedOperands, emitReturn, returnOperands } from './functions';
import { computed, constantOperand, elementsOf, registerOperand, valuesOf, type Operand } from './operand';
import { compileBranch, compileStatements } from './statements';
import type { Unit } from './unit';

// The cells of the block that one run of the loop shares with its body.
const STATE = 0;
/** Which of the body's exits was taken, or -1. */
const EXIT = 1;
const RESULTS = 2;
/** Those of the function that the loop is written in, which is the one that a `defer` belongs to. */
const REGISTERS = 3;

enum State {
  Ready,
  /** The body has begun and not returned. If it is seen from outside, the body has panicked. */
  Running,
  Stopped,
  Over,
}

const misuses: Record<State, string> = {
  [State.Ready]: '',
  [State.Running]: 'loop body panic',
  [State.Stopped]: 'function for loop body returned false',
  [State.Over]: 'whole loop exit',
};

type Exit = ReturnStatement | BranchStatement;

export interface RangeBody {
  /** The register with the loop's block. */
  loop: number;
  exits: Exit[];
  /** Returns false. */
  stop: JumpLabel;
  deferRegister: number;
}

export function compileFunctionRange(unit: Unit, node: RangeStatement, name: string | undefined): void {
  const { code } = unit;
  code.beginStatement(node);
  const iterator = code.spill(compileExpression(unit, node.collection));
  const yieldType = (underlying(iterator.type) as FunctionType).parameters[0].type;
  const signature = underlying(yieldType) as FunctionType;
  const loop = code.register();
  unit.routine.rangesOverFunction = true;
  const outer = outerDeferredCalls(unit);
  const deferRegister = outer?.register ?? unit.routine.deferRegister;
  const sharesFrame = !outer && deferRegister >= 0;
  const state = js`m.allocate([${State.Ready},-1,void 0,${sharesFrame ? js`r` : outer?.registers}])`;
  code.produce(anyType, loop, [], state, { needs: sharesFrame ? 'frames' : undefined });

  const exits = exitsOf(node, name);
  const captures = unit.escapes.capturesOf(node);
  const routineName = `${unit.routine.name}-range${++unit.rangeCount}`;
  const routine = unit.program.newRoutine(
    routineName,
    unit.context,
    node,
    signature.parameters.length,
    (body) => {
      const items = signature.parameters.map(({ type }) => registerOperand(type, body.code.register(), true));
      body.rangeBody = { loop: body.code.register(), exits, stop: new JumpLabel(), deferRegister };
      body.results = unit.results;
      for (const variable of captures) body.local(variable, true);
      compileBody(body, node, name, items);
    },
  );
  const captured = [registerOperand(anyType, loop, true), ...capturedOperands(unit, captures)];
  const closure = computed(yieldType, [], 0, js`new ${Closure}(${routine},${valuesOf(captured)})`);
  emitCall(unit, { kind: 'value', closure: iterator }, [closure], -1);
  code.perform([], js`${endLoop}(m,${registerValue(loop)})`);
  exits.forEach((exit, index) => carryOut(unit, loop, exit, index));
}

/** Leaves the body for the statement to be carried out after it. Returns false if the statement stays inside. */
export function leaveRangeBody({ code, rangeBody }: Unit, exit: Exit, results: Operand[] = []): boolean {
  const index = rangeBody?.exits.indexOf(exit) ?? -1;
  if (!rangeBody || index < 0) return false;
  code.perform(
    results,
    js`${setCell(rangeBody.loop, RESULTS, valuesOf(results))};${setCell(rangeBody.loop, EXIT, index)}`,
  );
  code.jump(rangeBody.stop);
  return true;
}

/** Where a `defer` statement in the body of such a loop keeps its call. Absent in any other routine. */
export function outerDeferredCalls({ rangeBody }: Unit): { registers: Code; register: number } | undefined {
  return rangeBody && { registers: cellOf(rangeBody.loop, REGISTERS), register: rangeBody.deferRegister };
}

function cellOf(loop: number, cell: number): Code {
  return js`${registerValue(loop)}.cells[${cell}]`;
}

function setCell(loop: number, cell: number, value: Code | number): Code {
  return js`m.overwrite(${registerValue(loop)}.cells,${cell},${value})`;
}

function beginIteration(machine: Machine, { cells }: Block): void {
  if (cells[STATE] !== State.Ready)
    throw runtimeError(`range function continued iteration after ${misuses[cells[STATE] as State]}`);
  machine.overwrite(cells, STATE, State.Running);
}

function endLoop(machine: Machine, { cells }: Block): void {
  if (cells[STATE] === State.Running)
    throw runtimeError('range function recovered a loop body panic and did not resume panicking');
  machine.overwrite(cells, STATE, State.Over);
}

function compileBody(unit: Unit, node: RangeStatement, name: string | undefined, items: Operand[]): void {
  const { code } = unit;
  const { loop, stop } = unit.rangeBody as RangeBody;
  code.beginStatement(node);
  code.perform([], js`${beginIteration}(m,${registerValue(loop)})`);
  const targets = [node.key, node.value].filter((target) => target !== undefined);
  assignOperands(unit, targets, items.slice(0, targets.length));
  const again = new JumpLabel();
  unit.breakables.push({ name, again, end: stop });
  compileStatements(unit, node.body.statements);
  code.continueAt({ start: node.body.end - 1, end: node.body.end });
  for (const [label, state] of [[again, State.Ready] as const, [stop, State.Stopped] as const]) {
    code.place(label);
    code.perform([], setCell(loop, STATE, state));
    emitReturn(unit, [constantOperand(basicTypes.bool, state === State.Ready)]);
  }
}

function carryOut(unit: Unit, loop: number, exit: Exit, index: number): void {
  const { code } = unit;
  const next = new JumpLabel();
  code.jumpUnless(computed(basicTypes.bool, [], 0, js`(${cellOf(loop, EXIT)}===${index})`), true, next);
  code.continueAt(exit);
  if (exit.kind === 'BranchStatement') {
    compileBranch(unit, exit);
  } else {
    const elements = exit.values.length > 0 ? unit.results.map((result) => unit.typeOfVariable(result)) : [];
    const results = computed({ kind: 'tuple', elements }, [], 0, cellOf(loop, RESULTS));
    returnOperands(unit, exit, elementsOf(results));
  }
  code.place(next);
}

function exitsOf({ body }: RangeStatement, name: string | undefined): Exit[] {
  const labels = new Set<string>();
  const candidates: Exit[] = [];
  walk(body, (node) => {
    if (node.kind === 'LabeledStatement') labels.add(node.label.name);
    if (node.kind === 'ReturnStatement' || node.kind === 'BranchStatement') candidates.push(node);
    return node.kind !== 'FunctionLiteral';
  });
  return candidates.filter((exit) => {
    if (exit.kind === 'ReturnStatement') return true;
    const label = exit.label?.name;
    return label !== undefined && !labels.has(label) && (label !== name || exit.keyword === 'goto');
  });
}
