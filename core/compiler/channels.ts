import type { Span } from '../language/source-file';
import type * as syntax from '../language/syntax-tree';
import { basicTypes } from '../language/universe';
import { underlying, type ChannelType, type Type } from '../language/types';
import { receiveOf } from '../language/walk';
import { communicate, makeChannel } from '../machine/channel';
import { HALT } from '../machine/calls';
import type { ChannelCase } from '../machine/program';
import { assignOperands, directRegister } from './assignments';
import { emitSpawn } from './calls';
import { HERE, js } from './code';
import { assigned } from './conversions';
import { JumpLabel } from './emitter';
import { compileExpression } from './expressions';
import { compileFunctionLiteral } from './functions';
import { Effect, evaluator, registerOperand, type Operand } from './operand';
import { compileStatements } from './statements';
import type { Unit } from './unit';

export function compileSend(unit: Unit, node: syntax.SendStatement): void {
  emitAlone(unit, sendCase(unit, node), node);
}

/** Gives the value if `count` is at least 1, and then its `ok` if it is 2. */
export function compileReceive(unit: Unit, node: syntax.Unary, count: number): Operand[] {
  const channel = steady(unit, compileExpression(unit, node.operand));
  const registers = [count > 0 ? unit.registerFor(node) : -1, count > 1 ? unit.code.temporary() : -1];
  return emitReceive(unit, channel, node.operand, node, registers);
}

export function emitReceive(
  unit: Unit,
  channel: Operand,
  text: Span,
  at: Span,
  registers: number[],
): Operand[] {
  emitAlone(unit, channelCase(unit, channel, text, at, undefined, registers), at);
  return receivedOperands(channel, registers);
}

export function compileSelect(unit: Unit, node: syntax.SelectStatement, name: string | undefined): void {
  const { code } = unit;
  code.beginStatement(node);
  const clauses = node.clauses.map((clause) => ({
    clause,
    label: new JumpLabel(),
    ...compileCommunication(unit, clause),
  }));
  const communicating = clauses.filter(({ source }) => source);
  const defaultClause = clauses.findIndex(({ source }) => !source);
  const end = new JumpLabel();
  code.emit(
    { kind: 'machine', run: communicate },
    {
      role: 'operation',
      wait: {
        kind: 'channel',
        cases: communicating.map(({ source }) => source as ChannelCase),
        isSelect: true,
        defaultClause,
      },
      caseTargets: communicating.map(({ label }) => label),
      otherwise: clauses[defaultClause]?.label,
    },
  );
  unit.breakables.push({ name, end });
  for (const { clause, label, assign } of clauses) {
    code.place(label);
    code.continueAt(clause);
    assign?.();
    compileStatements(unit, clause.body);
    code.jump(end);
  }
  unit.breakables.pop();
  code.place(end);
}

/** Evaluates a case's operands. `assign` emits what follows if it is taken. */
function compileCommunication(
  unit: Unit,
  clause: syntax.SelectClause,
): { source?: ChannelCase; assign?: () => void } {
  const node = clause.communication;
  if (!node) return {};
  if (node.kind === 'SendStatement') return { source: sendCase(unit, node) };
  const targets = node.kind === 'Assignment' ? node.targets : [];
  const receive = receiveOf(clause) as syntax.Unary;
  const channel = steady(unit, compileExpression(unit, receive.operand));
  // Not temporaries, which the bodies of earlier clauses hand out again.
  const direct = targets.length === 1 ? directRegister(unit, targets[0], elementType(channel)) : undefined;
  const taken = [0, 1].map((index) => (targets[index] ? (direct ?? unit.code.register()) : -1));
  return {
    source: channelCase(unit, channel, receive.operand, node, undefined, taken),
    assign: () => assignOperands(unit, targets, receivedOperands(channel, taken)),
  };
}

/** One action, which makes the channels and then spawns the processes. */
export function compileNewChan(unit: Unit, node: syntax.NewChanStatement): void {
  const element = unit.typeOf(node.elementType);
  for (const name of node.names) {
    const type: Type = { kind: 'channel', direction: 'both', element };
    const channel = unit.code.produce(
      type,
      unit.code.temporary(),
      [],
      js`${makeChannel}(m,${HERE},${name.name},${element},${Infinity})`,
      { needs: 'frames' },
    );
    assignOperands(unit, [name], [channel]);
  }
  for (const process of node.processes) emitSpawn(unit, compileFunctionLiteral(unit, process), []);
}

function sendCase(unit: Unit, node: syntax.SendStatement): ChannelCase {
  const channel = steady(unit, compileExpression(unit, node.channel));
  const value = assigned(unit.program, compileExpression(unit, node.value), elementType(channel));
  // In core notation a send is one action whatever its value, and no other process can affect that value.
  return channelCase(unit, channel, node.channel, node, unit.isCore ? value : steady(unit, value), [-1, -1]);
}

/** Go evaluates the operands before it blocks. That needs an action of its own only where it could be seen. */
function steady(unit: Unit, operand: Operand): Operand {
  return operand.effects & (Effect.SharedRead | Effect.MayPanic) ? unit.code.spill(operand) : operand;
}

function channelCase(
  unit: Unit,
  channel: Operand,
  text: Span,
  at: Span,
  value: Operand | undefined,
  [destination, okDestination]: number[],
): ChannelCase {
  return {
    site: unit.code.siteOf(at),
    text: unit.textOf(text),
    channel: evaluator(channel),
    value: value && evaluator(value),
    destination,
    okDestination,
    target: HALT,
  };
}

function emitAlone(unit: Unit, only: ChannelCase, at: Span): void {
  unit.code.emit(
    { kind: 'machine', run: communicate },
    {
      role: 'operation',
      at,
      wait: { kind: 'channel', cases: [only], isSelect: false, defaultClause: -1 },
    },
  );
}

function receivedOperands(channel: Operand, registers: number[]): Operand[] {
  const types = [elementType(channel), basicTypes['untyped bool']];
  return registers.map((register, index) => registerOperand(types[index], register, true));
}

function elementType(channel: Operand): Type {
  return (underlying(channel.type) as ChannelType).element;
}
