// Each pass of a loop begins one statement at its header, so a step or a breakpoint stops there once.
import type { Variable } from '../language/entities';
import type { Block, Expression, ForStatement, RangeStatement } from '../language/syntax-tree';
import { basicTypes } from '../language/universe';
import { isString } from '../language/type-relations';
import { underlying, type ArrayType, type MapType, type Type } from '../language/types';
import { hasher } from '../machine/equality';
import { newMapIterator, nextEntry } from '../machine/maps';
import { decodeRune } from '../language/byte-strings';
import {
  compileTarget,
  declare,
  declareZero,
  directRegister,
  storeAll,
  type AssignmentTarget,
} from './assignments';
import { sizeOf } from './builtins';
import { emitReceive } from './channels';
import { js } from './code';
import { JumpLabel } from './emitter';
import { sharesLoopVariables } from './escape-analysis';
import { compileExpression } from './expressions';
import { compileFunctionRange } from './function-ranges';
import {
  applied,
  computed,
  constantOperand,
  Effect,
  elementsOf,
  registerOperand,
  type Operand,
} from './operand';
import { arithmetic, comparison } from './operators';
import { elementOf, load, throughPointer, variableReference } from './places';
import { compileSimpleStatement, compileStatements } from './statements';
import type { Unit } from './unit';

export function compileFor(unit: Unit, node: ForStatement, name: string | undefined): void {
  const { code } = unit;
  const { init, condition, post } = node;
  const [test, again, end] = [new JumpLabel(), new JumpLabel(), new JumpLabel()];
  const hasClauses = init !== undefined || post !== undefined;
  code.beginStatement(node);
  compileSimpleStatement(unit, init);
  if (hasClauses || !condition) code.endStatement();
  code.place(test);
  if (condition) {
    if (hasClauses) code.continueAt(condition);
    code.jumpUnless(compileExpression(unit, condition), true, end);
  }
  const bodyStart = code.position;
  compileBody(unit, node.body, name, again, end);
  if (hasClauses || (!condition && !code.hasInstructionSince(bodyStart))) {
    code.beginStatement(post ?? condition ?? node);
    if (init?.kind === 'Assignment' && !sharesLoopVariables(unit.context.file))
      renew(unit, definedBy(unit, init.targets));
    compileSimpleStatement(unit, post);
  }
  code.jump(test);
  code.place(end);
}

/** Gives the next iteration its own copy of each variable that something could have kept hold of. */
function renew(unit: Unit, variables: Variable[]): void {
  for (const variable of variables.filter((one) => unit.isShared(one))) {
    declare(unit, variable, load(variableReference(unit, variable)));
  }
}

/** How to go through one kind of collection. */
interface Iteration {
  /** Emits the move to the first or next item, and a jump to `end` if there is none. */
  advance(first: boolean, end: JumpLabel): void;
  /** The key and value of the item. */
  items: Operand[];
}

export function compileRange(unit: Unit, node: RangeStatement, name: string | undefined): void {
  if (underlying(unit.typeOf(node.collection)).kind === 'function')
    return compileFunctionRange(unit, node, name);
  const { code } = unit;
  const targets = [node.key, node.value].filter((target) => target !== undefined);
  const [body, again, end] = [new JumpLabel(), new JumpLabel(), new JumpLabel()];
  const sharing = sharesLoopVariables(unit.context.file);
  code.beginStatement(node);
  const iteration = iterationOver(unit, node);
  if (sharing) for (const variable of definedBy(unit, targets)) declareZero(unit, variable);
  iteration.advance(true, end);
  code.place(body);
  const places = targets.map((written): AssignmentTarget => {
    const target = compileTarget(unit, written);
    return sharing && target.kind === 'new' ? variableReference(unit, target.variable) : target;
  });
  const wanted = places.flatMap(({ kind }, index) => (kind === 'blank' ? [] : [index]));
  storeAll(
    unit,
    wanted.map((index) => places[index]),
    wanted.map((index) => iteration.items[index]),
  );
  compileBody(unit, node.body, name, again, end);
  code.beginStatement(node);
  iteration.advance(false, end);
  code.jump(body);
  code.place(end);
}

function iterationOver(unit: Unit, node: RangeStatement): Iteration {
  const { code } = unit;
  const start = code.position;
  const given = compileExpression(unit, node.collection);
  const shape = underlying(given.type);
  const readsElements =
    node.value !== undefined && !(node.value.kind === 'Identifier' && node.value.name === '_');
  if (shape.kind === 'map') return mapIteration(unit, given, shape);
  if (shape.kind === 'array' || shape.kind === 'pointer') {
    const length = constantOperand(
      basicTypes.int,
      (underlying(throughPointer(given).type) as ArrayType).length,
    );
    // Go does not evaluate an array whose elements are not wanted, unless that takes a call or a receive.
    if (!readsElements && code.position > start) code.discard(given);
    return countingIteration(unit, length, readsElements ? code.spill(given, code.register()) : undefined);
  }
  // A variable that is never assigned again needs no copy, and so no action.
  const isSteady = given.fixed && unit.entityOf(node.collection)?.kind === 'variable';
  const collection = isSteady ? given : code.spill(given, code.register());
  if (shape.kind === 'channel') return channelIteration(unit, node, collection, shape.element);
  if (shape.kind === 'basic' && !isString(shape)) return countingIteration(unit, collection);
  return countingIteration(unit, sizeOf(unit, collection, 'length'), collection);
}

function countingIteration({ code, program }: Unit, length: Operand, collection?: Operand): Iteration {
  const register = code.register();
  const index = registerOperand(length.type, register, true);
  let step = constantOperand(index.type, 1);
  let element = collection && load(elementOf(collection, index));
  if (collection && isString(collection.type)) {
    const decoded = js`${decodeRune}(${collection.code},${index.code})`;
    const byte = js`${collection.code}.charCodeAt(${index.code})`;
    step = computed(basicTypes.int, [], 0, js`(${byte}<128?1:${decoded}.width)`);
    element = computed(basicTypes.rune, [], 0, js`(${byte}<128?${byte}:${decoded}.rune)`);
  }
  return {
    items: element ? [index, element] : [index],
    advance(first, end) {
      code.setRegister(
        register,
        first ? constantOperand(index.type, 0) : arithmetic('+', index.type, index, step),
      );
      code.jumpUnless(comparison(program, '<', basicTypes.bool, index, length), true, end);
    },
  };
}

function mapIteration({ code }: Unit, map: Operand, { key, element }: MapType): Iteration {
  const start = computed(map.type, [map], Effect.SharedRead, applied(newMapIterator, [map]));
  const iterator = code.spill(start, code.register());
  const register = code.register();
  const entry = registerOperand({ kind: 'tuple', elements: [key, element] }, register, true);
  const hash = hasher(key);
  return {
    items: elementsOf(entry),
    advance(first, end) {
      const position = first ? js`0` : js`${entry.code}[2]`;
      const next = js`(${iterator.code}===null?void 0:${nextEntry}(m,${iterator.code},${hash},${position}))`;
      code.setRegister(register, computed(entry.type, [], Effect.SharedRead, next));
      code.jumpUnless(computed(basicTypes.bool, [], 0, js`(${entry.code}!==void 0)`), true, end);
    },
  };
}

function channelIteration(unit: Unit, node: RangeStatement, channel: Operand, element: Type): Iteration {
  const { code } = unit;
  // A variable from outside the loop must keep its last message when the channel closes.
  const fresh = node.key && node.defines ? directRegister(unit, node.key, element) : undefined;
  const registers = [fresh ?? (node.key ? code.register() : -1), -1];
  return {
    items: [registerOperand(element, registers[0], true)],
    advance(_, end) {
      emitReceive(unit, channel, node.collection, node, registers);
      code.jumpUnless(computed(basicTypes.bool, [], 0, js`m.delivered`), true, end);
    },
  };
}

function compileBody(
  unit: Unit,
  body: Block,
  name: string | undefined,
  again: JumpLabel,
  end: JumpLabel,
): void {
  unit.breakables.push({ name, again, end });
  compileStatements(unit, body.statements);
  unit.breakables.pop();
  unit.code.place(again);
  unit.code.countTurn();
}

function definedBy(unit: Unit, targets: Expression[]): Variable[] {
  return targets.flatMap(
    (target) => (target.kind === 'Identifier' && target.name !== '_' && unit.definedVariable(target)) || [],
  );
}
