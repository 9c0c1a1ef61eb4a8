// The methods of `reflect.Type`.
import type { FunctionEntity, Variable } from '../../../language/entities';
import { byteLayout, fieldByteOffsets } from '../../../language/sizes';
import { isExported } from '../../../language/type-relations';
import type { ArrayType, ChannelType, FunctionType, StructType } from '../../../language/types';
import type { Machine } from '../../../machine/machine';
import type { Primitive } from '../../../machine/primitive';
import { indexOutOfRange, sliceOf } from '../../../machine/slices';
import type { InterfaceValue, Value } from '../../../machine/values';
import { native, pure, stringPanic, type Primitives } from '../../native/define';
import { isConvertible } from './conversions';
import { describe, describeRuntimeType, Kind, pathOf, type Descriptor } from './descriptor';
import { descriptorIn, isAssignableTo, NO_VALUE, reflected } from './value';

export const CHANNEL_DIRECTIONS = [undefined, 'receive', 'send', 'both'] as const;

const HAVE_ELEMENTS = [Kind.Array, Kind.Chan, Kind.Map, Kind.Pointer, Kind.Slice];

/** `key:"value"`, straight after the entry before it. */
const TAG_ENTRY = / *([!#-9;-~\x80-\xff]+):("(?:[^"\\]|\\.)*")/gsy;

export const typePrimitives: Primitives = {
  TypeOf: native((machine, held: InterfaceValue | null) =>
    held === null ? null : describeRuntimeType(machine.program, held.type).asType,
  ),
  TypeFor({ substitution }, program) {
    const { asType } = describe(program, [...(substitution?.values() ?? [])][0]);
    return { run: () => asType };
  },

  'rtype.Kind': pure((type: Descriptor) => type.kind),
  'rtype.String': pure((type: Descriptor) => type.name),
  'rtype.Name': pure(nameOf),
  'rtype.PkgPath': pure(({ program, type, name }: Descriptor) => {
    if (type.kind === 'named') return pathOf(program, type.entity.package);
    return name === 'unsafe.Pointer' ? 'unsafe' : '';
  }),
  'rtype.Size': pure((type: Descriptor) => type.size),
  'rtype.Align': pure(({ type }: Descriptor) => byteLayout(type).alignment),
  'rtype.Comparable': pure((type: Descriptor) => type.comparable),

  'rtype.Elem': native((machine, type: Descriptor) => elementOf(machine, type).asType),
  'rtype.Key': ofKind(Kind.Map, 'Key', (type) => type.key.asType),
  'rtype.Len': ofKind(Kind.Array, 'Len', ({ shape }) => (shape as ArrayType).length),
  'rtype.ChanDir': ofKind(Kind.Chan, 'ChanDir', ({ shape }) =>
    CHANNEL_DIRECTIONS.indexOf((shape as ChannelType).direction),
  ),
  'rtype.NumField': ofKind(Kind.Struct, 'NumField', ({ shape }) => (shape as StructType).fields.length),
  'rtype.Field': ofKind(Kind.Struct, 'Field', structField),
  'rtype.NumIn': ofKind(Kind.Func, 'NumIn', (type) => type.parameters.length),
  'rtype.NumOut': ofKind(Kind.Func, 'NumOut', (type) => type.results.length),
  'rtype.In': ofKind(Kind.Func, 'In', (type, index) => typeAt(type.parameters, index)),
  'rtype.Out': ofKind(Kind.Func, 'Out', (type, index) => typeAt(type.results, index)),
  'rtype.IsVariadic': ofKind(Kind.Func, 'IsVariadic', ({ shape }) => (shape as FunctionType).variadic),

  'rtype.NumMethod': pure((type: Descriptor) => type.methods.length),
  'rtype.Method': native(method),
  'rtype.methodIndex': pure((type: Descriptor, name: string) =>
    type.methods.findIndex((one) => one.name === name),
  ),
  'rtype.fieldIndex': pure((type: Descriptor, name: string) =>
    type.fields.findIndex((one) => one.name === name),
  ),

  quotedTagValue: pure((tag: string, key: string) => {
    for (const [, name, quoted] of tag.matchAll(TAG_ENTRY)) if (name === key) return quoted;
    return '';
  }),

  'rtype.Implements': relation('Implements', (type, other, machine) => {
    if (other.kind !== Kind.Interface)
      throw stringPanic(machine, 'reflect: non-interface type passed to Type.Implements');
    return isAssignableTo(type, other);
  }),
  'rtype.AssignableTo': relation('AssignableTo', isAssignableTo),
  'rtype.ConvertibleTo': relation('ConvertibleTo', isConvertible),
};

export function elementOf(machine: Machine, type: Descriptor): Descriptor {
  if (HAVE_ELEMENTS.includes(type.kind)) return type.element;
  throw stringPanic(machine, `reflect: Elem of invalid type ${type.name}`);
}

function ofKind(
  kind: Kind,
  name: string,
  answer: (type: Descriptor, index: number, machine: Machine) => Value,
): Primitive {
  return native((machine, type: Descriptor, index: number) => {
    if (type.kind === kind) return answer(type, index, machine);
    throw stringPanic(machine, `reflect: ${name} of non-${Kind[kind].toLowerCase()} type ${type.name}`);
  });
}

function relation(
  name: string,
  holds: (type: Descriptor, other: Descriptor, machine: Machine) => boolean,
): Primitive {
  return native((machine, type: Descriptor, other: InterfaceValue | null) => {
    if (other === null) throw stringPanic(machine, `reflect: nil type passed to Type.${name}`);
    return holds(type, descriptorIn(other), machine);
  });
}

function nameOf({ type, name }: Descriptor): string {
  if (type.kind === 'basic') return name.replace('unsafe.', '');
  if (type.kind !== 'named') return '';
  return type.entity.package ? name.slice(name.indexOf('.') + 1) : name;
}

function typeAt(types: Descriptor[], index: number): InterfaceValue {
  if (index < 0 || index >= types.length) throw indexOutOfRange(index, types.length);
  return types[index].asType;
}

/** The cells of a `reflect.StructField`. */
function structField(struct: Descriptor, index: number, machine: Machine): Value[] {
  const field = struct.fields[index];
  if (!field) throw stringPanic(machine, 'reflect: Field index out of bounds');
  const { variable, name, type, exported } = field;
  return [
    name,
    exported ? '' : pathOf(struct.program, variable.package),
    type.asType,
    variable.tag ?? '',
    fieldByteOffsets(struct.shape as StructType)[index],
    sliceOf(machine, [index]),
    variable.embedded === true,
  ];
}

/** The cells of a `reflect.Method`. */
function method(machine: Machine, owner: Descriptor, index: number): Value[] {
  const found = owner.methods[index];
  if (!found) {
    if (owner.kind === Kind.Interface) return ['', '', null, ...NO_VALUE, 0];
    throw stringPanic(machine, 'reflect: Method index out of range');
  }
  const { member, name, type } = found;
  const entity = member.entity as FunctionEntity;
  if (owner.kind === Kind.Interface)
    return [
      name,
      isExported(entity.name) ? '' : pathOf(owner.program, entity.package),
      type.asType,
      ...NO_VALUE,
      index,
    ];
  const { program } = machine;
  const { parameters, results, variadic } = entity.type;
  const receiver: Variable = { kind: 'variable', role: 'parameter', name: '', type: owner.type };
  const whole = describe(program, {
    kind: 'function',
    parameters: [receiver, ...parameters],
    results,
    variadic,
  });
  return [
    name,
    '',
    whole.asType,
    ...reflected(whole, program.dynamic.methodFunction(owner.type, member)),
    index,
  ];
}
