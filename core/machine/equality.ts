import { isComparable, isComplex, isFloat, isInterface, isUnsafePointer } from '../language/type-relations';
import { runtimeTypeText } from '../language/type-text';
import { underlying, type Type } from '../language/types';
import type { Channel } from './channel';
import { runtimeError } from './endings';
import { cellCount, fieldOffset, isAggregate } from './layout';
import { encodeText } from '../language/byte-strings';
import type { Block, Complex, InterfaceValue, Pointer, Value } from './values';

export type Equality = (first: Value, second: Value) => boolean;

/** Gives equal values the same primitive, and unequal ones different ones; `undefined` if unequal to itself. */
export type Hasher = (value: Value) => string | number | bigint | boolean | undefined;

const TYPES_HASHED_AS_NUMBERS = 2 ** 16;

let lastIdentity = 0;

/** Go's `==`, which panics for a type that has none. */
export function equality(type: Type): Equality {
  if (!isComparable(type)) return refuse('comparing uncomparable type', type);
  if (isAggregate(type)) {
    const parts = scalarsOf(type).map(({ offset, type }) => ({ offset, equal: equality(type) }));
    return (first, second) => {
      for (const { offset, equal } of parts)
        if (!equal((first as Value[])[offset], (second as Value[])[offset])) return false;
      return true;
    };
  }
  if (isComparedAsItIs(type)) return (first, second) => first === second;
  if (isComplex(type)) return sameComplex as Equality;
  return (isInterface(type) ? sameInterface : samePointer) as Equality;
}

/** Whether the host's `===` is Go's `==` for this type. */
export function isComparedAsItIs(type: Type): boolean {
  const { kind } = underlying(type);
  return kind === 'basic' ? !isComplex(type) && !isUnsafePointer(type) : kind === 'channel';
}

export function hasher(type: Type): Hasher {
  if (!isComparable(type)) return refuse('hash of unhashable type', type);
  if (isAggregate(type)) {
    const parts = scalarsOf(type).map(({ offset, type }) => ({ offset, hash: hasher(type) }));
    return (value) => {
      let whole: string | undefined = '';
      for (const part of parts) {
        // Every part is hashed, as a later one may panic.
        const hash = part.hash((value as Value[])[part.offset]);
        if (hash === undefined || whole === undefined) whole = undefined;
        else whole += typeof hash === 'string' ? `${hash.length}"${hash},` : `${hash},`;
      }
      return whole;
    };
  }
  switch (isUnsafePointer(type) ? 'pointer' : underlying(type).kind) {
    case 'pointer':
      return hashPointer as Hasher;
    case 'channel':
      return (value) => (value === null ? -1 : (value as Channel).id);
    case 'interface':
      return (value) => {
        if (value === null) return 0;
        const { type, value: held } = value as InterfaceValue;
        const hash = type.hash(held);
        // A number is far quicker to make and to look up than a string.
        if (typeof hash === 'number' && hash >>> 0 === hash && type.id < TYPES_HASHED_AS_NUMBERS)
          return hash * TYPES_HASHED_AS_NUMBERS + type.id;
        return hash === undefined ? undefined : `${type.id}:${hash}`;
      };
    default:
      if (isComplex(type)) return hashComplex as Hasher;
      if (isFloat(type)) return (value) => (Number.isNaN(value) ? undefined : (value as number));
      return (value) => value as string | number | bigint | boolean;
  }
}

function hashPointer(pointer: Pointer | null): string | number {
  if (pointer === null) return 0;
  const identity = identityOf(pointer.block);
  return pointer.offset === 0 ? identity : `${identity}+${pointer.offset}`;
}

function identityOf(block: Block): number {
  return (block.identity ||= ++lastIdentity);
}

function samePointer(first: Pointer | null, second: Pointer | null): boolean {
  if (first === null || second === null) return first === second;
  return first.block === second.block && first.offset === second.offset;
}

function sameComplex(first: Complex, second: Complex): boolean {
  return first.real === second.real && first.imaginary === second.imaginary;
}

function hashComplex(value: Complex): string | undefined {
  return sameComplex(value, value) ? `${value.real}+${value.imaginary}` : undefined;
}

function sameInterface(first: InterfaceValue | null, second: InterfaceValue | null): boolean {
  if (first === null || second === null) return first === second;
  return first.type === second.type && first.type.equal(first.value, second.value);
}

/** The cells that take part in a comparison, which leaves out blank fields. */
function scalarsOf(type: Type, offset = 0, found: { offset: number; type: Type }[] = []): typeof found {
  const shape = underlying(type);
  if (shape.kind === 'struct') {
    shape.fields.forEach((field, index) => {
      if (field.name !== '_') scalarsOf(field.type, offset + fieldOffset(shape, index), found);
    });
  } else if (shape.kind === 'array') {
    const size = cellCount(shape.element);
    for (let at = 0; at < shape.length * size; at += size) scalarsOf(shape.element, offset + at, found);
  } else {
    found.push({ offset, type });
  }
  return found;
}

function refuse(what: string, type: Type): () => never {
  return () => {
    throw runtimeError(`${what} ${encodeText(runtimeTypeText(type))}`);
  };
}
