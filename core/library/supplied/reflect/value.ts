// A `reflect.Value`: a type, a pointer and flags. Each of the three cells holds what its Go type says, so that
// the debugger, and reflect itself, can look inside one.
import { isAssignable } from '../../../language/checker/assignability';
import { nilDereference, Panic } from '../../../machine/endings';
import type { Machine } from '../../../machine/machine';
import type { Binder } from '../../../machine/runtime-type';
import { cellsOf, sliceOf } from '../../../machine/slices';
import { handleOf, type Handle } from '../../../machine/unsafe-positions';
import {
  Block,
  InterfaceValue,
  Pointer,
  type Closure,
  type Slice,
  type Value,
} from '../../../machine/values';
import { stringPanic } from '../../native/define';
import { describeRuntimeType, Kind, reflectType, type Descriptor } from './descriptor';

export type Reflected = [type: Descriptor, pointer: Pointer | null, flags: number];

export const VALUE_CELLS = 3;
export const NO_VALUE = [null, null, 0] as unknown as Reflected;

// These are Go's own bits, because go-spew, which testify prints with, finds and changes them.
const KIND = 0x1f;
/** Reached through an unexported field. */
export const HIDDEN = 1 << 5;
/** An unexported embedded field, whose exported fields are not hidden. */
export const HIDDEN_EMBEDDED = 1 << 6;
export const READ_ONLY = HIDDEN | HIDDEN_EMBEDDED;
/** The pointer says where the value is. Without this it is the value, or a handle on it. */
export const INDIRECT = 1 << 7;
export const ADDRESSABLE = 1 << 8;
/** A method of the value that the type and pointer describe. The higher bits hold the method's index. */
export const METHOD = 1 << 9;
export const METHOD_SHIFT = 10;

/** Marks a block that holds a value which is not addressable: it never changes, so no observer hears of it. */
const UNCHANGING = -(2 ** 30);

export function kindOf(value: Reflected): Kind {
  return value[2] & KIND;
}

export function typeOf([type, , flags]: Reflected): Descriptor {
  return flags & METHOD ? type.methods[flags >> METHOD_SHIFT].type : type;
}

/** The flag for a part of this value. */
export function hiddenIn(value: Reflected): number {
  return value[2] & READ_ONLY ? HIDDEN : 0;
}

/** A value that is not addressable. */
export function reflected(type: Descriptor, value: Value, flags = 0): Reflected {
  const { kind } = type;
  if (kind === Kind.Pointer || kind === Kind.UnsafePointer) return [type, value as Pointer, kind | flags];
  if (kind === Kind.Map || kind === Kind.Chan || kind === Kind.Func)
    return [type, value === null ? null : handleOf(value as object), kind | flags];
  const block = new Block(type.isAggregate ? (value as Value[]) : [value], UNCHANGING);
  return [type, new Pointer(block, 0), kind | INDIRECT | flags];
}

export function reflectedAt(type: Descriptor, block: Block, offset: number, flags: number): Reflected {
  return [type, new Pointer(block, offset), type.kind | INDIRECT | flags];
}

export function valueOfInterface(machine: Machine, held: InterfaceValue | null, flags = 0): Reflected {
  return held === null
    ? NO_VALUE
    : reflected(describeRuntimeType(machine.program, held.type), held.value, flags);
}

export function load(machine: Machine, value: Reflected): Value {
  const [type, pointer, flags] = value;
  if (flags & METHOD) return boundMethod(machine, value);
  if (!(flags & INDIRECT)) {
    const isPointer = type.kind === Kind.Pointer || type.kind === Kind.UnsafePointer;
    return isPointer || pointer === null ? pointer : (pointer.block as Handle).held;
  }
  const { block, offset } = pointer as Pointer;
  if (block.born !== UNCHANGING) return readAt(machine, type, block, offset);
  if (!type.isAggregate) return block.cells[offset];
  return block.cells.length === type.cells ? block.cells : block.cells.slice(offset, offset + type.cells);
}

function readAt(machine: Machine, type: Descriptor, block: Block, offset: number): Value {
  return type.isAggregate ? machine.readCells(block, offset, type.cells) : machine.read(block, offset);
}

/** Where an addressable value is. One that go-spew has only marked as such is copied first. */
export function locationOf(machine: Machine, value: Reflected): Pointer {
  const [type, pointer, flags] = value;
  if (flags & INDIRECT && (pointer as Pointer).block.born !== UNCHANGING) return pointer as Pointer;
  return new Pointer(machine.allocate(cellsOfValue(type, load(machine, value)).slice(), type.type), 0);
}

export function store(machine: Machine, target: Reflected, value: Value): void {
  const { block, offset } = locationOf(machine, target);
  if (target[0].isAggregate) machine.writeCells(block, offset, value as Value[]);
  else machine.write(block, offset, value);
}

export function cellsOfValue(type: Descriptor, value: Value): Value[] {
  return type.isAggregate ? (value as Value[]) : [value];
}

/** The value as an `any` holds it. */
export function boxed(machine: Machine, value: Reflected): InterfaceValue | null {
  const held = load(machine, value);
  if (kindOf(value) === Kind.Interface) return held as InterfaceValue | null;
  return new InterfaceValue(typeOf(value).runtime, held);
}

const assignability = new WeakMap<Descriptor, Map<Descriptor, boolean>>();

export function isAssignableTo(from: Descriptor, to: Descriptor): boolean {
  if (from === to) return true;
  let verdicts = assignability.get(from);
  if (!verdicts) assignability.set(from, (verdicts = new Map<Descriptor, boolean>()));
  let verdict = verdicts.get(to);
  if (verdict === undefined) verdicts.set(to, (verdict = isAssignable(from.type, to.type)));
  return verdict;
}

/** What a variable of this type holds once the value is assigned to it. */
export function assignedTo(machine: Machine, value: Reflected, type: Descriptor, context: string): Value {
  if (value[2] === 0) throw nilDereference();
  const from = typeOf(value);
  if (!isAssignableTo(from, type))
    throw stringPanic(
      machine,
      `${context}: value of type ${from.name} is not assignable to type ${type.name}`,
    );
  return type.kind === Kind.Interface ? boxed(machine, value) : load(machine, value);
}

export function valuesIn(machine: Machine, slice: Slice | null): Reflected[] {
  const cells = cellsOf(machine, slice, VALUE_CELLS);
  const values: Reflected[] = [];
  for (let at = 0; at < cells.length; at += VALUE_CELLS)
    values.push(cells.slice(at, at + VALUE_CELLS) as Reflected);
  return values;
}

export function sliceOfValues(machine: Machine, values: Reflected[]): Slice {
  const slice = sliceOf(machine, values.flat(), values.length);
  slice.block.type = reflectType(machine.program, 'Value').type;
  return slice;
}

/** The descriptor in a `reflect.Type`. */
export function descriptorIn(type: InterfaceValue | null): Descriptor {
  if (type === null) throw nilDereference();
  return type.value as Descriptor;
}

/** `method` is the name after `reflect.`, such as `Value.Int`. */
export function valueError(machine: Machine, method: string, kind: Kind): Panic {
  return namedValueError(machine, `reflect.${method}`, kind);
}

export function namedValueError(machine: Machine, name: string, kind: Kind): Panic {
  const { program } = machine;
  // A program that imports only sort or errors has no package reflect.
  if (!program.libraryEntity('reflect', 'ValueError')) {
    const what = kind === Kind.Invalid ? 'zero' : Kind[kind].toLowerCase();
    return stringPanic(machine, `reflect: call of ${name} on ${what} Value`);
  }
  const type = reflectType(program, 'ValueError');
  const error = new Pointer(machine.allocate([name, kind], type.type), 0);
  return new Panic(new InterfaceValue(type.pointer.runtime, error));
}

export function requireKind(machine: Machine, value: Reflected, kind: Kind, method: string): void {
  if (kindOf(value) !== kind) throw valueError(machine, method, kindOf(value));
}

export function requireExported(machine: Machine, [, , flags]: Reflected, method: string): void {
  if (flags === 0) throw valueError(machine, method, Kind.Invalid);
  if (flags & READ_ONLY)
    throw stringPanic(machine, `reflect: reflect.${method} using value obtained using unexported field`);
}

export function requireSettable(machine: Machine, value: Reflected, method: string): void {
  requireExported(machine, value, method);
  if (!(value[2] & ADDRESSABLE))
    throw stringPanic(machine, `reflect: reflect.${method} using unaddressable value`);
}

function boundMethod(machine: Machine, [type, pointer, flags]: Reflected): Closure {
  const { name, package: owner } = type.methods[flags >> METHOD_SHIFT].member.entity;
  const receiver = boxed(machine, [type, pointer, type.kind | (flags & INDIRECT)]);
  if (receiver === null) throw stringPanic(machine, 'reflect: Call of method on nil interface value');
  const bind = receiver.type.method(name, owner) as Binder;
  return bind(receiver.value, machine);
}
