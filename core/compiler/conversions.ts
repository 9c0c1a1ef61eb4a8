import { toFloat, toInteger } from '../language/constants';
import type { ConstantValue } from '../language/entities';
import { missingMethod } from '../language/members';
import {
  defaultType,
  hasNil,
  isComplex,
  isFloat,
  isInteger,
  isInterface,
  isString,
} from '../language/type-relations';
import {
  underlying,
  type ArrayType,
  type BasicType,
  type InterfaceType,
  type SliceType,
  type Type,
} from '../language/types';
import { complexRounder } from '../machine/complex';
import { Panic, runtimeError } from '../machine/endings';
import { canonical, truncate, wrapper } from '../machine/integers';
import { cellCount } from '../machine/layout';
import type { RuntimeType } from '../machine/runtime-type';
import { cellsOf, sliceOf, stringOfSlice } from '../machine/slices';
import { byteValues, encodeRune, runesOf } from '../language/byte-strings';
import { reserveString } from '../machine/limits';
import { Complex, InterfaceValue, Pointer, type Integer, type Slice, type Value } from '../machine/values';
import { js, temporary, type Code } from './code';
import type { CompiledProgram } from './compiled-program';
import { integerConversion } from './integer-code';
import { computed, constantOperand, derived, Effect, type Operand } from './operand';

export function constantValue(type: Type, constant: ConstantValue): Value {
  if (typeof constant === 'string' || typeof constant === 'boolean') return constant;
  // In a generic function, a constant has the form that suited the type parameter, whatever that now stands for.
  const { real, imaginary } =
    typeof constant === 'object' && 'real' in constant ? constant : { real: constant, imaginary: 0n };
  if (isComplex(type))
    return new Complex(toFloat(real, floatBits(type)), toFloat(imaginary, floatBits(type)));
  if (isFloat(type)) return toFloat(real, floatBits(type));
  const integer = toInteger(real) as bigint;
  return isString(type) ? encodeRune(Number(integer)) : canonical(integer);
}

/** Of a float, or of each part of a complex number. */
export function floatBits(type: Type): 32 | 64 {
  const { name } = underlying(type) as BasicType;
  return name === 'float32' || name === 'complex64' ? 32 : 64;
}

export function isNil({ type }: Operand): boolean {
  return type.kind === 'basic' && type.name === 'untyped nil';
}

/** The conversion that assignment makes by itself. */
export function assigned(program: CompiledProgram, operand: Operand, type: Type): Operand {
  if (!isInterface(type) || isInterface(operand.type) || isNil(operand)) return { ...operand, type };
  const dynamic = program.runtimeType(defaultType(operand.type));
  if (operand.constant !== undefined)
    return constantOperand(type, new InterfaceValue(dynamic, operand.constant));
  return computed(type, [operand], 0, js`new ${InterfaceValue}(${dynamic},${operand.code})`);
}

/** `T(x)`. */
export function converted(program: CompiledProgram, operand: Operand, type: Type): Operand {
  const from = operand.type;
  const [source, target] = [underlying(from), underlying(type)];
  if (isInteger(type)) {
    const code = isFloat(from)
      ? js`${wrapper(type)}(${truncate}(${operand.code}))`
      : integerConversion(operand, type);
    return computed(type, [operand], 0, code);
  }
  if (isFloat(type)) {
    if (floatBits(type) === 64) return computed(type, [operand], 0, js`Number(${operand.code})`);
    return derived(type, operand, 0, (value: Integer) =>
      typeof value === 'number' ? Math.fround(value) : toFloat(value, 32),
    );
  }
  if (isComplex(type)) {
    const round = complexRounder(type);
    // Only a constant that is converted to a type parameter can be of another kind.
    if (!isComplex(from))
      return derived(type, operand, 0, (real: Integer) => round(new Complex(Number(real), 0)));
    return derived(type, operand, 0, round);
  }
  if (isString(type) && isInteger(from))
    return derived(type, operand, 0, (rune: Integer) => encodeRune(Number(rune)));
  if (isString(type) && source.kind === 'slice') {
    const effects = Effect.SharedRead | Effect.MayPanic;
    if (holdsBytes(source))
      return computed(type, [operand], effects, js`${stringOfSlice}(m,${operand.code})`);
    return derived(type, operand, effects, (slice: Slice | null, machine) => {
      const text = (cellsOf(machine, slice) as number[]).map(encodeRune).join('');
      reserveString(machine, text.length);
      return text;
    });
  }
  if (isString(from) && target.kind === 'slice') {
    const split = holdsBytes(target) ? byteValues : runesOf;
    return derived(type, operand, Effect.MayPanic, (text: string, machine) => sliceOf(machine, split(text)));
  }
  if (source.kind === 'slice' && (target.kind === 'array' || target.kind === 'pointer'))
    return arrayOfSlice(operand, type);
  return assigned(program, operand, type);
}

function holdsBytes({ element }: SliceType): boolean {
  return (underlying(element) as BasicType).name === 'uint8';
}

function arrayOfSlice(operand: Operand, type: Type): Operand {
  const target = underlying(type);
  const array = (target.kind === 'pointer' ? underlying(target.element) : target) as ArrayType;
  return derived(type, operand, Effect.MayPanic | Effect.SharedRead, (slice: Slice | null, machine) => {
    const length = slice?.length ?? 0;
    if (length < array.length) {
      throw runtimeError(
        `cannot convert slice with length ${length} to array or pointer to array with length ${array.length}`,
      );
    }
    if (hasNil(type)) return slice && new Pointer(slice.block, slice.offset);
    return slice ? machine.readCells(slice.block, slice.offset, cellCount(array)) : [];
  });
}

/** Whether an interface value holds this type, or one that implements it. */
export function typeTest(program: CompiledProgram, value: Code, type: Type): Code {
  const shape = underlying(type);
  if (shape.kind !== 'interface') return js`(${value}?.type===${program.runtimeType(type)})`;
  const verdicts = new Map<RuntimeType, boolean>();
  const holds = (held: InterfaceValue | null): boolean => {
    if (held === null) return false;
    let verdict = verdicts.get(held.type);
    if (verdict === undefined) verdicts.set(held.type, (verdict = !missingMethod(held.type.type, shape)));
    return verdict;
  };
  return js`${holds}(${value})`;
}

/** An interface value as a type that it is known to hold or implement. */
export function narrowed(operand: Operand, type: Type): Operand {
  return isInterface(type) ? { ...operand, type } : computed(type, [operand], 0, js`${operand.code}.value`);
}

/** `x.(T)`, which panics. */
export function asserted(program: CompiledProgram, operand: Operand, type: Type): Operand {
  const fail = (value: InterfaceValue | null): never => {
    throw new Panic(`interface conversion: ${failure(program, operand.type, value, type)}`);
  };
  const held = temporary();
  const code = js`(${held}=${operand.code},${typeTest(program, held, type)}?${held}:${fail}(${held}))`;
  return narrowed(computed(operand.type, [operand], Effect.MayPanic | Effect.Ordered, code), type);
}

function failure(program: CompiledProgram, from: Type, value: InterfaceValue | null, to: Type): string {
  const wanted = program.runtimeType(to).name;
  const found = value?.type.name ?? 'nil';
  if (!isInterface(to)) {
    const twin = found === wanted ? ' (types from different scopes)' : '';
    return `${program.runtimeType(from).name} is ${found}, not ${wanted}${twin}`;
  }
  if (value === null) return `interface is nil, not ${wanted}`;
  return `${found} is not ${wanted}: missing method ${missingMethod(value.type.type, underlying(to) as InterfaceType)?.name}`;
}
