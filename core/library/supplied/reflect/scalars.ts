// Making a `reflect.Value`, and reading and setting one as a whole.
import { addressOf, pointerToAddress } from '../../../machine/addresses';
import { wrapper } from '../../../machine/integers';
import { zeroCells } from '../../../machine/layout';
import type { Machine } from '../../../machine/machine';
import type { Primitive } from '../../../machine/primitive';
import { fromUnsafePointer, stringData } from '../../../machine/unsafe';
import { handleOf, toUnsafePointer } from '../../../machine/unsafe-positions';
import {
  Complex,
  Pointer,
  type Integer,
  type InterfaceValue,
  type Slice,
  type Value,
} from '../../../machine/values';
import { native, pure, stringPanic, type Primitives } from '../../native/define';
import {
  describe,
  describeRuntimeType,
  isComplex,
  isFloat,
  isSigned,
  isUnsigned,
  Kind,
  type Descriptor,
} from './descriptor';
import {
  ADDRESSABLE,
  assignedTo,
  boxed,
  descriptorIn,
  isAssignableTo,
  kindOf,
  load,
  locationOf,
  METHOD,
  READ_ONLY,
  reflected,
  requireExported,
  requireSettable,
  store,
  typeOf,
  valueError,
  valueOfInterface,
  type Reflected,
} from './value';

const CAN_BE_NIL = [
  Kind.Chan,
  Kind.Func,
  Kind.Interface,
  Kind.Map,
  Kind.Pointer,
  Kind.Slice,
  Kind.UnsafePointer,
];

export const scalarPrimitives: Primitives = {
  ValueOf: native((machine, held: InterfaceValue | null) => valueOfInterface(machine, held)),

  Zero: native((machine, given: InterfaceValue | null) => {
    if (given === null) throw stringPanic(machine, 'reflect: Zero(nil)');
    const type = descriptorIn(given);
    return reflected(type, type.zero);
  }),

  New: native((machine, given: InterfaceValue | null) => {
    if (given === null) throw stringPanic(machine, 'reflect: New(nil)');
    const { type, pointer } = descriptorIn(given);
    return reflected(pointer, new Pointer(machine.allocate(zeroCells(type, 1), type), 0));
  }),

  NewAt: native((machine, given: InterfaceValue | null, at: Pointer | null) => {
    const { type, pointer } = descriptorIn(given);
    return reflected(pointer, fromUnsafePointer(machine, at, type));
  }),

  TypeAssert({ type }, program) {
    const wanted = describe(program, type.results[0].type);
    return native((machine, value: Reflected) => {
      const held = exposed(machine, value, 'TypeAssert');
      if (held === null) return [wanted.zero, false];
      if (wanted.kind !== Kind.Interface)
        return held.type === wanted.runtime ? [held.value, true] : [wanted.zero, false];
      return isAssignableTo(describeRuntimeType(program, held.type), wanted) ? [held, true] : [null, false];
    });
  },

  'Value.Kind': pure(kindOf),
  'Value.IsValid': pure((value: Reflected) => value[2] !== 0),
  'Value.CanAddr': pure((value: Reflected) => (value[2] & ADDRESSABLE) !== 0),
  'Value.CanSet': pure((value: Reflected) => (value[2] & (ADDRESSABLE | READ_ONLY)) === ADDRESSABLE),
  'Value.CanInterface': native((machine, value: Reflected) => {
    if (value[2] === 0) throw valueError(machine, 'Value.CanInterface', Kind.Invalid);
    return (value[2] & READ_ONLY) === 0;
  }),
  'Value.Type': native((machine, value: Reflected) => validTypeOf(machine, value).asType),
  'Value.Interface': native((machine, value: Reflected) => exposed(machine, value, 'Value.Interface')),
  'Value.revealed': native(boxed),

  'Value.Bool': getter('Bool', (kind) => kind === Kind.Bool),
  'Value.Int': getter('Int', isSigned),
  'Value.Uint': getter('Uint', isUnsigned),
  'Value.Float': getter('Float', isFloat),
  'Value.Complex': getter('Complex', isComplex),
  'Value.String': native((machine, value: Reflected) => {
    if (kindOf(value) === Kind.String) return load(machine, value);
    return `<${value[2] === 0 ? 'invalid' : typeOf(value).name} Value>`;
  }),
  'Value.IsNil': native((machine, value: Reflected) => {
    if (!CAN_BE_NIL.includes(kindOf(value))) throw valueError(machine, 'Value.IsNil', kindOf(value));
    return !(value[2] & METHOD) && load(machine, value) === null;
  }),

  'Value.Set': native((machine, target: Reflected, value: Reflected) => {
    requireSettable(machine, target, 'Value.Set');
    requireExported(machine, value, 'Value.Set');
    store(machine, target, assignedTo(machine, value, target[0], 'reflect.Set'));
  }),
  'Value.SetZero': setter(
    'SetZero',
    () => true,
    (_, type) => type.zero,
  ),
  'Value.SetBool': setter('SetBool', (kind) => kind === Kind.Bool),
  'Value.SetString': setter('SetString', (kind) => kind === Kind.String),
  'Value.SetPointer': setter('SetPointer', (kind) => kind === Kind.UnsafePointer),
  'Value.SetInt': setter('SetInt', isSigned, wrapped),
  'Value.SetUint': setter('SetUint', isUnsigned, wrapped),
  'Value.SetFloat': setter('SetFloat', isFloat, (value: number, { kind }) =>
    kind === Kind.Float32 ? Math.fround(value) : value,
  ),
  'Value.SetComplex': setter('SetComplex', isComplex, (value: Complex, { kind }) =>
    kind === Kind.Complex64 ? new Complex(Math.fround(value.real), Math.fround(value.imaginary)) : value,
  ),
  'Value.OverflowInt': overflow('OverflowInt', isSigned),
  'Value.OverflowUint': overflow('OverflowUint', isUnsigned),

  'Value.Addr': native((machine, value: Reflected) => {
    if (!(value[2] & ADDRESSABLE)) throw stringPanic(machine, 'reflect.Value.Addr of unaddressable value');
    return reflected(value[0].pointer, locationOf(machine, value), value[2] & READ_ONLY);
  }),
  'Value.UnsafeAddr': native((machine, value: Reflected) => {
    if (value[2] === 0) throw valueError(machine, 'Value.UnsafeAddr', Kind.Invalid);
    if (!(value[2] & ADDRESSABLE))
      throw stringPanic(machine, 'reflect.Value.UnsafeAddr of unaddressable value');
    return addressOf(machine, toUnsafePointer(locationOf(machine, value), value[0].type));
  }),
  'Value.UnsafePointer': native((machine, value: Reflected) => pointerIn(machine, value, 'UnsafePointer')),
  'Value.Pointer': native((machine, value: Reflected) =>
    addressOf(machine, pointerIn(machine, value, 'Pointer')),
  ),
};

export function validTypeOf(machine: Machine, value: Reflected): Descriptor {
  if (value[2] === 0) throw valueError(machine, 'Value.Type', Kind.Invalid);
  return typeOf(value);
}

function exposed(machine: Machine, value: Reflected, method: string): InterfaceValue | null {
  if (value[2] === 0) throw valueError(machine, method, Kind.Invalid);
  if (value[2] & READ_ONLY)
    throw stringPanic(
      machine,
      `reflect.${method}: cannot return value obtained from unexported field or method`,
    );
  return boxed(machine, value);
}

function getter(name: string, accepts: (kind: Kind) => boolean): Primitive {
  return native((machine, value: Reflected) => {
    if (!accepts(kindOf(value))) throw valueError(machine, `Value.${name}`, kindOf(value));
    return load(machine, value);
  });
}

function setter<Given extends Value>(
  name: string,
  accepts: (kind: Kind) => boolean,
  fitted: (value: Given, type: Descriptor) => Value = (value) => value,
): Primitive {
  const method = `Value.${name}`;
  return native((machine, target: Reflected, value: Given) => {
    requireSettable(machine, target, method);
    if (!accepts(kindOf(target))) throw valueError(machine, method, kindOf(target));
    store(machine, target, fitted(value, target[0]));
  });
}

function overflow(name: string, accepts: (kind: Kind) => boolean): Primitive {
  return native((machine, value: Reflected, number: Integer) => {
    if (!accepts(kindOf(value))) throw valueError(machine, `Value.${name}`, kindOf(value));
    return wrapped(number, value[0]) !== number;
  });
}

const wrappers: ReturnType<typeof wrapper>[] = [];

function wrapped(value: Integer, { kind, type }: Descriptor): Integer {
  return (wrappers[kind] ??= wrapper(type))(value);
}

function pointerIn(machine: Machine, value: Reflected, name: string): Pointer | null {
  const kind = kindOf(value);
  if (kind !== Kind.String && (kind === Kind.Interface || !CAN_BE_NIL.includes(kind)))
    throw valueError(machine, `Value.${name}`, kind);
  const held = load(machine, value);
  if (held === null) return null;
  switch (kind) {
    case Kind.String:
      return stringData(machine, held as string);
    case Kind.UnsafePointer:
      return held as Pointer;
    case Kind.Pointer:
      return toUnsafePointer(held as Pointer, value[0].element.type);
    case Kind.Slice:
      return toUnsafePointer(
        new Pointer((held as Slice).block, (held as Slice).offset),
        value[0].element.type,
      );
    case Kind.Func:
      return pointerToAddress(machine, addressOf(machine, held));
    default:
      return handleOf(held as object);
  }
}
