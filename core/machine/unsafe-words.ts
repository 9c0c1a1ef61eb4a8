// A scalar as Go holds it in memory: a number's bytes, a string's pointer and length, an interface's two pointers.
import { byteLayout } from '../language/sizes';
import { underlying, type BasicName, type Type } from '../language/types';
import { basicTypes } from '../language/universe';
import { addressOf, pointerToAddress } from './addresses';
import { cannotRun } from './endings';
import { canonical, wrapper } from './integers';
import { cellCount, isAggregate, zeroValue } from './layout';
import type { Machine } from './machine';
import { RuntimeType } from './runtime-type';
import { fromUnsafePointer, stringAt, stringData } from './unsafe';
import { isUnsafePointer, scalarInCell } from './unsafe-layout';
import { Handle, handleOf, toUnsafePointer } from './unsafe-positions';
import { Complex, InterfaceValue, Pointer, Slice, type Integer, type Value } from './values';

/** Up to eight bytes. A pointer stays one for as long as it is moved whole. */
export type Word = Pointer | bigint;

export const WORD_BYTES = 8;

const scratch = new DataView(new ArrayBuffer(WORD_BYTES));

export function wordsOf(machine: Machine, type: Type, value: Value): Word[] {
  const shape = underlying(type);
  switch (shape.kind) {
    case 'basic':
      return wordsOfBasic(machine, shape.name, value);
    case 'pointer':
      return [toUnsafePointer(value as Pointer | null, shape.element) ?? 0n];
    case 'slice': {
      if (value === null) return [0n, 0n, 0n];
      const { block, offset, length, capacity } = value as Slice;
      const data = toUnsafePointer(new Pointer(block, offset), shape.element) as Pointer;
      return [data, BigInt(length), BigInt(capacity)];
    }
    case 'interface':
      if (value === null) return [0n, 0n];
      return [handleOf((value as InterfaceValue).type), dataWord(machine, value as InterfaceValue)];
    default:
      return [value === null ? 0n : handleOf(value as object)];
  }
}

export function valueOfWords(machine: Machine, type: Type, words: Word[]): Value {
  const shape = underlying(type);
  switch (shape.kind) {
    case 'basic':
      return basicOfWords(machine, shape.name, words);
    case 'pointer':
      return fromUnsafePointer(machine, asPointer(machine, words[0]), shape.element);
    case 'slice': {
      const data = fromUnsafePointer(machine, asPointer(machine, words[0]), shape.element, 'row');
      const [length, capacity] = [1, 2].map((index) => Number(asBits(machine, words[index])));
      return data && new Slice(data.block, data.offset, length, capacity);
    }
    case 'interface': {
      const dynamic = heldBy(machine, words[0]);
      if (dynamic === null) return null;
      if (!(dynamic instanceof RuntimeType)) throw cannotRun('an interface value with a forged type');
      return new InterfaceValue(dynamic, valueOfDataWord(machine, dynamic.type, words[1]));
    }
    default:
      return heldBy(machine, words[0]);
  }
}

export function asBits(machine: Machine, word: Word): bigint {
  return word instanceof Pointer ? BigInt(addressOf(machine, word)) : word;
}

function asPointer(machine: Machine, word: Word): Pointer | null {
  return word instanceof Pointer ? word : pointerToAddress(machine, canonical(word));
}

function heldBy(machine: Machine, word: Word): object | null {
  const pointer = asPointer(machine, word);
  if (pointer === null) return null;
  if (pointer.block instanceof Handle && pointer.offset === 0) return pointer.block.held;
  throw cannotRun('a map, channel, function or type that unsafe made from other memory');
}

function wordsOfBasic(machine: Machine, name: BasicName, value: Value): Word[] {
  switch (name) {
    case 'bool':
      return [value ? 1n : 0n];
    case 'string':
      return [stringData(machine, value as string) ?? 0n, BigInt((value as string).length)];
    case 'unsafe.Pointer':
      return [(value as Pointer | null) ?? 0n];
    case 'float32':
      return [bitsOfFloats32(value as number, 0)];
    case 'float64':
      return [bitsOfFloat64(value as number)];
    case 'complex64':
      return [bitsOfFloats32((value as Complex).real, (value as Complex).imaginary)];
    case 'complex128':
      return [bitsOfFloat64((value as Complex).real), bitsOfFloat64((value as Complex).imaginary)];
    default:
      return [BigInt.asUintN(64, BigInt(value as Integer))];
  }
}

function basicOfWords(machine: Machine, name: BasicName, words: Word[]): Value {
  if (name === 'unsafe.Pointer') return asPointer(machine, words[0]);
  if (name === 'string') {
    const data = asPointer(machine, words[0]);
    return data === null ? '' : stringAt(machine, data, canonical(asBits(machine, words[1])));
  }
  const bits = asBits(machine, words[0]);
  scratch.setBigUint64(0, bits, true);
  switch (name) {
    case 'bool':
      return (bits & 0xffn) !== 0n;
    case 'float32':
      return scratch.getFloat32(0, true);
    case 'float64':
      return scratch.getFloat64(0, true);
    case 'complex64':
      return new Complex(scratch.getFloat32(0, true), scratch.getFloat32(4, true));
    case 'complex128': {
      const real = scratch.getFloat64(0, true);
      scratch.setBigUint64(0, asBits(machine, words[1]), true);
      return new Complex(real, scratch.getFloat64(0, true));
    }
    default:
      return wrapper(basicTypes[name])(bits);
  }
}

function bitsOfFloat64(value: number): bigint {
  scratch.setFloat64(0, value, true);
  return scratch.getBigUint64(0, true);
}

function bitsOfFloats32(first: number, second: number): bigint {
  scratch.setFloat32(0, first, true);
  scratch.setFloat32(4, second, true);
  return scratch.getBigUint64(0, true);
}

/** An interface holds a value that is just one pointer in its second word, and any other behind that word. */
function lonePointerOf(type: Type): Type | undefined {
  if (cellCount(type) !== 1 || byteLayout(type).size !== WORD_BYTES) return undefined;
  const scalar = scalarInCell(type, 0).type;
  return underlying(scalar).kind !== 'basic' || isUnsafePointer(scalar) ? scalar : undefined;
}

function dataWord(machine: Machine, { type: { type }, value }: InterfaceValue): Word {
  const cells = isAggregate(type) ? (value as Value[]) : [value];
  const lone = lonePointerOf(type);
  return lone ? wordsOf(machine, lone, cells[0])[0] : new Pointer(machine.allocate(cells.slice(), type), 0);
}

function valueOfDataWord(machine: Machine, type: Type, word: Word): Value {
  const lone = lonePointerOf(type);
  let cells: Value[];
  if (lone) {
    cells = [valueOfWords(machine, lone, [word])];
  } else {
    const data = fromUnsafePointer(machine, asPointer(machine, word), type);
    // Code that builds an interface word by word sets the type first.
    if (data === null) return zeroValue(type);
    const { block, offset } = data;
    const count = cellCount(type);
    cells = machine.acting
      ? machine.readCells(block, offset, count)
      : block.cells.slice(offset, offset + count);
  }
  return isAggregate(type) ? cells : cells[0];
}
