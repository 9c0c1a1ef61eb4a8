// `hash/maphash` and `unique`.
import { underlying, type Type } from '../../../language/types';
import { addressOf } from '../../../machine/addresses';
import { canonical } from '../../../machine/integers';
import { cellCount, fieldOffset, isAggregate } from '../../../machine/layout';
import type { Machine } from '../../../machine/machine';
import type { RuntimeType } from '../../../machine/runtime-type';
import { Notes } from '../../../machine/snapshot';
import {
  Complex,
  Pointer,
  type Integer,
  type InterfaceValue,
  type Slice,
  type Value,
} from '../../../machine/values';
import { native, pure, type Primitives } from '../../native/define';
import { textOf } from './bytes';
import { constantBlock } from './descriptor';

const addText = native((machine, state: Integer, text: Slice | string | null) =>
  added(state, textOf(machine, text)),
);

export const maphashPrimitives: Primitives = {
  random: native((machine) => joined(machine.draw(), machine.draw())),
  addBytes: addText,
  addString: addText,
  addValue: native((machine, state: Integer, held: InterfaceValue | null) => {
    // This panics for a type that has no `==`.
    held?.type.hash(held.value);
    return added(state, held === null ? '' : spelling(machine, held.type.type, held.value));
  }),
  // SplitMix64's finaliser, which makes every bit depend on all the others.
  finish: pure((state: Integer) => {
    let bits = BigInt(state);
    bits = BigInt.asUintN(64, (bits ^ (bits >> 30n)) * 0xbf58476d1ce4e5b9n);
    bits = BigInt.asUintN(64, (bits ^ (bits >> 27n)) * 0x94d049bb133111ebn);
    return canonical(bits ^ (bits >> 31n));
  }),
};

/** Outside the program's memory, so that two goroutines that make the same handle are not tied by it. */
const canonicalCopies = new Notes<Machine, Map<string, Pointer>>(true);

export const uniquePrimitives: Primitives = {
  canonical({ type: signature }, program) {
    const { type } = signature.parameters[0];
    const runtime: RuntimeType = program.runtimeType(type);
    return native((machine, value: Value) => {
      let copies = canonicalCopies.get(machine);
      if (!copies) canonicalCopies.set(machine, (copies = new Map<string, Pointer>()));
      const hash = runtime.hash(value);
      const key = `${runtime.id} ${hash}`;
      const copy =
        copies.get(key) ?? new Pointer(constantBlock(isAggregate(type) ? (value as Value[]) : [value]), 0);
      copy.block.type = type;
      if (hash !== undefined) copies.set(key, copy);
      return copy;
    });
  },
};

/** The state is two words of 32 bits, each of which feeds the other. */
function added(state: Integer, bytes: string): Integer {
  let high = Number(BigInt(state) >> 32n);
  let low = Number(BigInt(state) & 0xffffffffn);
  for (let at = 0; at < bytes.length; at++) {
    low = Math.imul(low ^ bytes.charCodeAt(at), 0x9e3779b1) + 1;
    high = Math.imul(high ^ (low >>> 15), 0x85ebca6b);
    low ^= (high << 13) | (high >>> 19);
  }
  return joined(high, low);
}

function joined(high: number, low: number): Integer {
  return canonical((BigInt(high >>> 0) << 32n) | BigInt(low >>> 0));
}

/** Text that is the same for equal values, and in every repeat of the run. */
function spelling(machine: Machine, type: Type, value: Value): string {
  const shape = underlying(type);
  const part = (inner: Type, offset: number): string => {
    const cells = (value as Value[]).slice(offset, offset + cellCount(inner));
    const text = spelling(machine, inner, isAggregate(inner) ? cells : cells[0]);
    return `${text.length}:${text}`;
  };
  if (shape.kind === 'struct')
    return shape.fields
      .map((field, at) => (field.name === '_' ? '' : part(field.type, fieldOffset(shape, at))))
      .join();
  if (shape.kind === 'array')
    return Array.from({ length: shape.length }, (_, at) =>
      part(shape.element, at * cellCount(shape.element)),
    ).join();
  if (value instanceof Complex) return `${value.real} ${value.imaginary}`;
  if (typeof value !== 'object') return String(Number.isNaN(value) ? machine.draw() : value);
  if (value === null || shape.kind !== 'interface') return String(addressOf(machine, value));
  const held = value as InterfaceValue;
  return held.type.name + spelling(machine, held.type.type, held.value);
}
