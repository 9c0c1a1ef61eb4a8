// Types that a program makes as it runs: `reflect.SliceOf` and its kin.
import { decodeText } from '../../../language/byte-strings';
import type { Package, Variable } from '../../../language/entities';
import type { Type } from '../../../language/types';
import { limitReached } from '../../../machine/endings';
import { limits } from '../../../machine/limits';
import type { Machine } from '../../../machine/machine';
import { cellsOf } from '../../../machine/slices';
import type { Integer, InterfaceValue, Slice } from '../../../machine/values';
import { native, pure, stringPanic, type Primitives } from '../../native/define';
import { describe, Kind, packageAt } from './descriptor';
import { CHANNEL_DIRECTIONS } from './types';
import { descriptorIn } from './value';

type GivenType = InterfaceValue | null;

const STRUCT_FIELD_CELLS = 7;
const MOST_PARAMETERS = 128;
const LARGEST_MESSAGE_BYTES = 1 << 16;

export const newTypePrimitives: Primitives = {
  PointerTo: pure((type: GivenType) => descriptorIn(type).pointer.asType),

  SliceOf: native((machine, element: GivenType) =>
    made(machine, { kind: 'slice', element: descriptorIn(element).type }),
  ),

  ArrayOf: native((machine, length: Integer, given: GivenType) => {
    if (length < 0) throw stringPanic(machine, 'reflect: negative length passed to ArrayOf');
    const { type: element, size, cells } = descriptorIn(given);
    if (Number(length) * size >= 2 ** 64)
      throw stringPanic(machine, 'reflect.ArrayOf: array size would exceed virtual address space');
    if (Number(length) * cells > limits.cells)
      throw limitReached(`an array type would hold more than the limit of ${limits.cells} values`);
    return made(machine, { kind: 'array', length: Number(length), element });
  }),

  MapOf: native((machine, given: GivenType, element: GivenType) => {
    const key = descriptorIn(given);
    if (!key.comparable) throw stringPanic(machine, `reflect.MapOf: invalid key type ${key.name}`);
    return made(machine, { kind: 'map', key: key.type, element: descriptorIn(element).type });
  }),

  ChanOf: native((machine, number: number, given: GivenType) => {
    const { type: element, size } = descriptorIn(given);
    if (size >= LARGEST_MESSAGE_BYTES) throw stringPanic(machine, 'reflect.ChanOf: element size too large');
    const direction = CHANNEL_DIRECTIONS[number];
    if (!direction) throw stringPanic(machine, 'reflect.ChanOf: invalid dir');
    return made(machine, { kind: 'channel', direction, element });
  }),

  FuncOf: native((machine, ins: Slice | null, outs: Slice | null, variadic: boolean) => {
    const [parameters, results] = [ins, outs].map((types) =>
      (cellsOf(machine, types) as GivenType[]).map(descriptorIn),
    );
    if (variadic && parameters.at(-1)?.kind !== Kind.Slice)
      throw stringPanic(machine, 'reflect.FuncOf: last arg of variadic func must be slice');
    if (parameters.length + results.length > MOST_PARAMETERS)
      throw stringPanic(machine, 'reflect.FuncOf: too many arguments');
    return made(machine, {
      kind: 'function',
      parameters: parameters.map(({ type }) => ({ kind: 'variable', role: 'parameter', name: '', type })),
      results: results.map(({ type }) => ({ kind: 'variable', role: 'result', name: '', type })),
      variadic,
    });
  }),

  StructOf: native((machine, given: Slice | null) => {
    const cells = cellsOf(machine, given, STRUCT_FIELD_CELLS);
    const fields: Variable[] = [];
    for (let at = 0; at < cells.length; at += STRUCT_FIELD_CELLS)
      fields.push(newField(machine, fields, cells.slice(at, at + STRUCT_FIELD_CELLS) as GivenField));
    return made(machine, { kind: 'struct', fields });
  }),
};

function made({ program }: Machine, type: Type): InterfaceValue {
  return describe(program, type).asType;
}

type GivenField = [
  name: string,
  path: string,
  type: GivenType,
  tag: string,
  offset: number,
  index: Slice | null,
  embedded: boolean,
];

function newField(machine: Machine, earlier: Variable[], given: GivenField): Variable {
  const [bytes, path, type, tag, , , embedded] = given;
  const refuse = (problem: string): never => {
    throw stringPanic(machine, `reflect.StructOf: ${problem}`);
  };
  const name = decodeText(bytes);
  if (name === '') refuse(`field ${earlier.length} has no name`);
  if (!/^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name)) refuse(`field ${earlier.length} has invalid name`);
  if (type === null) refuse(`field ${earlier.length} has no type`);
  if (embedded && path !== '') refuse(`field "${bytes}" is anonymous but has PkgPath set`);
  if (path === '' && /^[a-z_]/.test(name)) refuse(`field "${bytes}" is unexported but missing PkgPath`);
  const descriptor = descriptorIn(type);
  const isPointerToPointer =
    descriptor.kind === Kind.Pointer && [Kind.Pointer, Kind.Interface].includes(descriptor.element.kind);
  if (embedded && isPointerToPointer) refuse(`illegal embedded field type ${descriptor.name}`);
  if (name !== '_' && earlier.some((field) => field.name === name)) refuse(`duplicate field ${bytes}`);
  const owner: Package | undefined = path === '' ? undefined : packageAt(machine.program, decodeText(path));
  const other = owner && earlier.find((field) => field.package && field.package !== owner)?.package;
  if (other) refuse(`fields with different PkgPath ${other.path} and ${path}`);
  return {
    kind: 'variable',
    role: 'field',
    name,
    package: owner,
    type: descriptor.type,
    embedded,
    tag,
  };
}
