// What a call calls, and function values.
import type { FunctionEntity } from '../language/entities';
import type { Expression } from '../language/syntax-tree';
import { underlying, type Member, type Type } from '../language/types';
import { replaceFrame } from '../machine/calls';
import { nilDereference, Panic } from '../machine/endings';
import type { Binder, RuntimeType } from '../machine/runtime-type';
import { encodeText } from '../language/byte-strings';
import { Closure, type Value } from '../machine/values';
import type { CallBody } from './bodies';
import { js, list, temporary, type Code } from './code';
import type { CompiledProgram } from './compiled-program';
import { compileExpression, compileReference } from './expressions';
import { wrapperName } from './names';
import {
  computed,
  constantOperand,
  derived,
  Effect,
  evaluator,
  registerOperand,
  type Operand,
} from './operand';
import { addressOf, failOnNil, fieldOf, load, throughPointer, type Place, type Reference } from './places';
import type { Unit } from './unit';

export type Callee =
  | { kind: 'declared'; entity: FunctionEntity; receiver?: Operand }
  | { kind: 'value'; closure: Operand; through?: { operand: Operand; method: FunctionEntity } };

export function compileCallee(unit: Unit, node: Expression): Callee {
  const entity = unit.entityOf(node);
  if (entity?.kind === 'function') return calleeOfFunction(entity);
  const bare = unit.withoutTypeArguments(node);
  const selection = bare.kind === 'Selector' ? unit.selectionOf(bare) : undefined;
  if (bare.kind === 'Selector' && selection?.kind === 'method') {
    return calleeOfMethod(compileReference(unit, bare.operand), selection);
  }
  return { kind: 'value', closure: compileExpression(unit, node) };
}

export function calleeOfFunction(entity: FunctionEntity): Callee {
  return { kind: 'declared', entity };
}

function calleeOfMethod(operand: Reference, member: Member): Callee {
  const entity = member.entity as FunctionEntity;
  const holder = member.path.reduce(fieldOf, operand);
  if (!entity.receiver) {
    const operand = load(holder);
    return { kind: 'value', closure: interfaceMethod(operand, entity), through: { operand, method: entity } };
  }
  if (entity.receiver.type.kind !== 'pointer')
    return { kind: 'declared', entity, receiver: load(throughPointer(holder)) };
  const isPointer = underlying(holder.type).kind === 'pointer';
  return { kind: 'declared', entity, receiver: isPointer ? load(holder) : addressOf(holder as Place) };
}

/** Finds one method of whatever an interface holds. Most places in a program see one type. */
class MethodFinder {
  private type: RuntimeType | undefined = undefined;
  private binder: Binder | undefined = undefined;
  private readonly binders = new Map<RuntimeType, Binder>();

  constructor(private readonly method: FunctionEntity) {}

  binderOf(type: RuntimeType): Binder {
    return type === this.type ? (this.binder as Binder) : this.find(type);
  }

  private find(type: RuntimeType): Binder {
    let binder = this.binders.get(type);
    if (!binder)
      this.binders.set(type, (binder = type.method(this.method.name, this.method.package) as Binder));
    this.type = type;
    return (this.binder = binder);
  }
}

function interfaceMethod(operand: Operand, method: FunctionEntity): Operand {
  const held = temporary();
  const code = js`${new MethodFinder(method)}.binderOf((${held}=${operand.code}??${failOnNil}()).type)(${held}.value,m)`;
  // Binding copies the receiver if the interface holds a pointer to it.
  return computed(method.type, [operand], Effect.MayPanic | Effect.SharedRead, code);
}

/** Calling nil panics only once the arguments have been evaluated. */
const NIL_FUNCTION = { routine: { newRegisters: failOnNil, direct: failOnNil }, captured: [] };

export function callBody(program: CompiledProgram, callee: Callee, operands: Operand[]): CallBody {
  const codes = operands.map(({ code }) => code);
  const call = (routine: Code, given: Code[], captured?: Code): CallBody => ({
    kind: 'call',
    routine,
    given: list(given),
    captured,
  });
  // The receiver's register follows those of the parameters.
  if (callee.kind === 'declared')
    return call(
      js`${program.routineOf(callee.entity)}`,
      callee.receiver ? [...codes, callee.receiver.code] : codes,
    );
  const closure = temporary();
  if (!callee.through)
    return call(
      js`(${closure}=${callee.closure.code}??${NIL_FUNCTION}).routine`,
      codes,
      js`${closure}.captured`,
    );
  const { operand, method } = callee.through;
  const [held, binder, receiver] = [temporary(), temporary(), temporary()];
  const find = js`${held}=${operand.code}??${failOnNil}(),${binder}=${new MethodFinder(method)}.binderOf(${held}.type)`;
  const bound = js`(${closure}=${binder}(${receiver},m),${receiver}=${closure}.captured[0],${closure}.routine)`;
  return call(js`(${find},${receiver}=${held}.value,${binder}.routine??${bound})`, [...codes, receiver]);
}

export function closureOf(program: CompiledProgram, callee: Callee, type: Type): Operand {
  if (callee.kind === 'value') {
    const { closure, through } = callee;
    return through ? interfaceMethodValue(program, through.operand, through.method) : { ...closure, type };
  }
  const routine = program.routineOf(callee.entity);
  if (!callee.receiver) return constantOperand(type, new Closure(routine, []));
  return computed(type, [callee.receiver], 0, js`new ${Closure}(${routine},[${callee.receiver.code}])`);
}

/** Keeps the interface value itself, so a receiver behind a pointer is copied only at each call. */
function interfaceMethodValue(program: CompiledProgram, operand: Operand, method: FunctionEntity): Operand {
  const count = method.type.parameters.length;
  const routine = program.helperRoutine(wrapperName(operand.type, method), count, (unit) => {
    const held = registerOperand(operand.type, unit.code.register(), true);
    unit.code.transfer([], js`${replaceFrame}(m,${interfaceMethod(held, method).code},r.slice(0,${count}))`);
  });
  return derived(method.type, operand, Effect.MayPanic, (held) => {
    if (held === null) throw nilDereference();
    return new Closure(routine, [held]);
  });
}

export function compileBinder(program: CompiledProgram, type: Type, member: Member): Binder {
  const callee = calleeOfMethod(registerOperand(type, 0, true), member);
  if (callee.kind === 'declared' && callee.receiver?.register === 0) {
    const routine = program.routineOf(callee.entity);
    return Object.assign((receiver: Value) => new Closure(routine, [receiver]), { routine });
  }
  const evaluate = evaluator(closureOf(program, callee, member.entity.type));
  const wanted = (member.entity as FunctionEntity).receiver?.type;
  const copiesTarget = type.kind === 'pointer' && member.path.length === 0 && wanted?.kind === 'named';
  return (receiver, machine) => {
    if (copiesTarget && receiver === null) {
      const method = `${program.runtimeType(wanted).name}.${encodeText(member.entity.name)}`;
      throw new Panic(`value method ${method} called using nil *${encodeText(wanted.entity.name)} pointer`);
    }
    return evaluate([receiver], machine) as Closure;
  };
}

/** `T.M`: a function that takes the receiver first, and gives way to the method. */
export function methodExpression(
  program: CompiledProgram,
  receiverType: Type,
  member: Member,
  method: FunctionEntity,
  type: Type,
): Operand {
  const count = method.type.parameters.length + 1;
  const routine = program.helperRoutine(wrapperName(receiverType, method), count, ({ code }) => {
    const bind = compileBinder(program, receiverType, member);
    code.transfer([], js`${replaceFrame}(m,${bind}(r[0],m),r.slice(1,${count}))`);
  });
  return constantOperand(type, new Closure(routine, []));
}
