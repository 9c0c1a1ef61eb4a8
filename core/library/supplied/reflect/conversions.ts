// `Convert`. Its rules are the language's, less those of unsafe.Pointer.
import { identicalIgnoringTags } from '../../../language/type-relations';
import type { ArrayType } from '../../../language/types';
import type { InterfaceValue, Slice } from '../../../machine/values';
import { native, stringPanic, type Primitives } from '../../native/define';
import { isComplex, isFloat, isSigned, isUnsigned, Kind, type Descriptor } from './descriptor';
import {
  boxed,
  descriptorIn,
  hiddenIn,
  isAssignableTo,
  load,
  reflected,
  typeOf,
  valueError,
  type Reflected,
} from './value';

export const conversionPrimitives: Primitives = {
  'Value.Convert': native((machine, value: Reflected, given: InterfaceValue | null) => {
    if (value[2] === 0) throw valueError(machine, 'Value.Type', Kind.Invalid);
    const [from, to] = [typeOf(value), descriptorIn(given)];
    if (!isConvertible(from, to)) {
      const problem = `value of type ${from.name} cannot be converted to type ${to.name}`;
      throw stringPanic(machine, `reflect.Value.Convert: ${problem}`);
    }
    if (to.kind === Kind.Interface) return reflected(to, boxed(machine, value), hiddenIn(value));
    const held = load(machine, value);
    const array = from.kind === Kind.Slice ? arrayIn(to) : undefined;
    const length = array && ((held as Slice | null)?.length ?? 0);
    if (array && (length as number) < array.length) {
      const target = `${to.kind === Kind.Pointer ? 'pointer to ' : ''}array with length ${array.length}`;
      throw stringPanic(machine, `reflect: cannot convert slice with length ${length} to ${target}`);
    }
    const result =
      from.kind === to.kind ? held : machine.program.dynamic.convert(machine, held, from.type, to.type);
    return reflected(to, result, hiddenIn(value));
  }),
};

export function isConvertible(from: Descriptor, to: Descriptor): boolean {
  if (isAssignableTo(from, to) || identicalIgnoringTags(from.shape, to.shape)) return true;
  if (isReal(from.kind) && isReal(to.kind)) return true;
  if (isComplex(from.kind) && isComplex(to.kind)) return true;
  if (to.kind === Kind.String) return isSigned(from.kind) || isUnsigned(from.kind) || holdsText(from);
  if (from.kind === Kind.String) return holdsText(to);
  if (from.kind === Kind.Slice) {
    const array = to.kind === Kind.Pointer ? to.element : to;
    return array.kind === Kind.Array && array.element === from.element;
  }
  const areUnnamedPointers = from.type.kind === 'pointer' && to.type.kind === 'pointer';
  return areUnnamedPointers && identicalIgnoringTags(from.element.shape, to.element.shape);
}

function isReal(kind: Kind): boolean {
  return isSigned(kind) || isUnsigned(kind) || isFloat(kind);
}

/** Unlike the language, `reflect` wants `byte` and `rune` themselves. */
function holdsText(type: Descriptor): boolean {
  return type.kind === Kind.Slice && ['uint8', 'int32'].includes(type.element.name);
}

function arrayIn(type: Descriptor): ArrayType | undefined {
  const { shape } = type.kind === Kind.Pointer ? type.element : type;
  return shape.kind === 'array' ? shape : undefined;
}
