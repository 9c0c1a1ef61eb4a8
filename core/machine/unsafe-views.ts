// A pointer that is cast to a type with other cells points into a view:
//
//   words := (*[2]uint32)(unsafe.Pointer(&bytes[0]))
//
// A view's cells are a proxy, which turns each access into reads and writes of the real block through the
// machine. So compiled code needs to know nothing of views, and undo and races work through them.
import { byteLayout } from '../language/sizes';
import { identical, isInteger } from '../language/type-relations';
import { runtimeTypeText } from '../language/type-text';
import { underlying, type Type } from '../language/types';
import { basicTypes } from '../language/universe';
import { cannotRun, Termination } from './endings';
import { canonical, integerShape } from './integers';
import { cellCount, zeroValue } from './layout';
import type { Machine } from './machine';
import { isSameScalar, rowElement, scalarAtByte, scalarInCell, type Scalar } from './unsafe-layout';
import { View, type BytePosition } from './unsafe-positions';
import { asBits, valueOfWords, WORD_BYTES, wordsOf, type Word } from './unsafe-words';
import { Notes } from './snapshot';
import { Pointer, type Block, type Integer, type Value } from './values';

/** Kept so that two casts of one pointer are equal. */
const views = new Notes<Block, { machine: Machine; view: View }[]>();

/**
 * The words last written to a cell, while it holds the value made of them. A header is filled a field at a
 * time, and a string with no length yet, for one, could not remember its data.
 */
const writtenWords = new Notes<Block, Map<number, { value: Value; words: Word[] }>>();

/** A pointer to a value of `type`, which must have cells, that lies over the bytes from a position on. */
export function pointerIntoView(machine: Machine, { block, byte }: BytePosition, type: Type): Pointer {
  const { size } = byteLayout(type);
  const index = Math.floor(byte / size);
  const origin = byte - index * size;
  const dynamic = machine.program.runtimeType(type).type;
  let known = views.get(block);
  if (!known) views.set(block, (known = []));
  let view = known.find(
    (one) => one.machine === machine && one.view.type === dynamic && one.view.origin === origin,
  )?.view;
  if (!view) {
    view = makeView(machine, block, origin, dynamic);
    // A handle can outlive the machine, and nothing is reached through it.
    if (block.cells.length > 0) known.push({ machine, view });
  }
  return new Pointer(view, index * cellCount(type));
}

function makeView(machine: Machine, base: Block, origin: number, type: Type): View {
  const bytes = new Bytes(machine, base, type);
  const length = Math.max(Math.ceil((bytes.size - origin) / byteLayout(type).size), 0) * cellCount(type);
  const scalarFor = (key: string | symbol): Scalar | undefined => {
    const cell = typeof key === 'string' ? Number(key) : NaN;
    if (Number.isNaN(cell)) return undefined;
    const scalar = scalarInCell(type, cell);
    return { ...scalar, start: origin + scalar.start };
  };
  const cells = new Proxy<Value[]>([], {
    has: (target, key) => scalarFor(key) !== undefined || key in target,
    get(target, key) {
      const scalar = scalarFor(key);
      if (scalar) return bytes.read(scalar);
      if (key === 'slice') return sliceOfCells;
      return key === 'length' ? length : (Reflect.get(target, key) as unknown);
    },
    set(_, key, value: Value) {
      bytes.write(scalarFor(key) as Scalar, value);
      return true;
    },
  });
  // The machine journals no write to a block that the current action made. The real block's is journalled instead.
  return Object.defineProperty(new View(cells, type, base, origin), 'born', {
    get: () => machine.actionCount,
  });
}

/** Unlike the host's `slice`, it does not stop short at the end, so that going past it is refused. */
function sliceOfCells(this: Value[], start = 0, end = this.length): Value[] {
  return Array.from({ length: end - start }, (_, index) => this[start + index]);
}

interface IntegerLayout {
  size: number;
  signed: boolean;
}

const word = new DataView(new ArrayBuffer(WORD_BYTES));

/** The bytes of a block. Outside an action, where the debugger or undo is at work, no observer hears of them. */
class Bytes {
  readonly size: number;
  private readonly type: Type;
  /** Present where bytes are seen as integers, as hashes and masks do in their inner loops. */
  private readonly integers: IntegerLayout | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly block: Block,
    private readonly seenAs: Type,
  ) {
    this.type = block.type as Type;
    const { length } = block.cells;
    this.size = length === 0 ? 0 : (length / cellCount(this.type)) * byteLayout(this.type).size;
    const isOfBytes = identical(underlying(rowElement(this.type)), basicTypes.uint8);
    if (isOfBytes && isInteger(seenAs))
      this.integers = { size: byteLayout(seenAs).size, signed: integerShape(seenAs).signed };
  }

  read(wanted: Scalar): Value {
    if (this.isPlainInteger(wanted)) return this.readInteger(wanted.start);
    try {
      const held = this.scalarsUnder(wanted);
      if (isSame(held[0], wanted)) return this.readCell(held[0]);
      const words = new Array<Word>(wordCount(wanted)).fill(0n);
      for (const scalar of held) this.copy(scalar, this.readWords(scalar), wanted, words);
      return valueOfWords(this.machine, wanted.type, words);
    } catch (thrown) {
      if (this.machine.acting || !(thrown instanceof Termination)) throw thrown;
      return zeroValue(wanted.type);
    }
  }

  write(given: Scalar, value: Value): void {
    if (this.isPlainInteger(given)) return this.writeInteger(given.start, value as Integer);
    const { machine, block } = this;
    const held = this.scalarsUnder(given);
    if (isSame(held[0], given)) return this.writeCell(held[0], value);
    const source = wordsOf(machine, given.type, value);
    for (const scalar of held) {
      const isCovered = scalar.start >= given.start && endOf(scalar) <= endOf(given);
      const words = isCovered ? new Array<Word>(wordCount(scalar)).fill(0n) : this.readWords(scalar);
      this.copy(given, source, scalar, words);
      const made = valueOfWords(machine, scalar.type, words);
      this.writeCell(scalar, made);
      if (words.length === 1) continue;
      machine.endStretch();
      const written = writtenWords.get(block) ?? new Map<number, { value: Value; words: Word[] }>();
      writtenWords.set(block, written.set(scalar.cell, { value: made, words }));
    }
  }

  private isPlainInteger({ start }: Scalar): boolean {
    const { integers, machine, size } = this;
    return integers !== undefined && machine.acting && start >= 0 && start + integers.size <= size;
  }

  private readInteger(start: number): Integer {
    const { size, signed } = this.integers as IntegerLayout;
    const bytes = this.machine.readCells(this.block, start, size) as number[];
    const fill = signed && bytes[size - 1] > 127 ? 255 : 0;
    for (let at = 0; at < WORD_BYTES; at++) word.setUint8(at, at < size ? bytes[at] : fill);
    return canonical(signed ? word.getBigInt64(0, true) : word.getBigUint64(0, true));
  }

  private writeInteger(start: number, value: Integer): void {
    word.setBigUint64(0, BigInt(value), true);
    const bytes: number[] = [];
    for (let at = 0; at < (this.integers as IntegerLayout).size; at++) bytes.push(word.getUint8(at));
    this.machine.writeCells(this.block, start, bytes);
  }

  private scalarsUnder(range: Scalar): Scalar[] {
    const end = endOf(range);
    if (range.start < 0 || end > this.size)
      throw cannotRun(`an unsafe use of ${runtimeTypeText(this.seenAs)} outside the variable pointed to`);
    const found = [scalarAtByte(this.type, range.start)];
    for (let last = found[0]; endOf(last) < end; found.push(last)) {
      last = scalarInCell(this.type, last.cell + 1);
      if (last.start >= end) break;
    }
    return found;
  }

  private readWords(scalar: Scalar): Word[] {
    const value = this.readCell(scalar);
    const written = writtenWords.get(this.block)?.get(scalar.cell);
    // What is noted here describes the tip, so such an action cannot be run again.
    if (written) this.machine.endStretch();
    if (written && written.value === value) return written.words.slice();
    return wordsOf(this.machine, scalar.type, value);
  }

  /** Copies the bytes that two scalars share. */
  private copy(from: Scalar, source: Word[], to: Scalar, target: Word[]): void {
    const end = Math.min(endOf(from), endOf(to));
    for (let byte = Math.max(from.start, to.start); byte < end;) {
      const [read, written] = [byte - from.start, byte - to.start];
      const [readWord, writtenWord] = [Math.floor(read / WORD_BYTES), Math.floor(written / WORD_BYTES)];
      const count = Math.min(
        end - byte,
        WORD_BYTES - (read % WORD_BYTES),
        WORD_BYTES - (written % WORD_BYTES),
      );
      if (count === WORD_BYTES) {
        target[writtenWord] = source[readWord];
      } else {
        const mask = (1n << BigInt(8 * count)) - 1n;
        const bits = (asBits(this.machine, source[readWord]) >> BigInt(8 * (read % WORD_BYTES))) & mask;
        const shift = BigInt(8 * (written % WORD_BYTES));
        target[writtenWord] =
          (asBits(this.machine, target[writtenWord]) & ~(mask << shift)) | (bits << shift);
      }
      byte += count;
    }
  }

  private readCell({ cell }: Scalar): Value {
    return this.machine.acting ? this.machine.read(this.block, cell) : this.block.cells[cell];
  }

  private writeCell({ cell }: Scalar, value: Value): void {
    if (this.machine.acting) this.machine.write(this.block, cell, value);
    else this.block.cells[cell] = value;
  }
}

function isSame(held: Scalar, used: Scalar): boolean {
  return held.start === used.start && isSameScalar(held.type, used.type);
}

function endOf({ start, type }: Scalar): number {
  return start + byteLayout(type).size;
}

function wordCount({ type }: Scalar): number {
  return Math.ceil(byteLayout(type).size / WORD_BYTES);
}
