// The arithmetic under RSA and ECDSA. A Nat is one cell, its slice of words, and a Modulus starts with a pointer to one.
import type { Machine } from '../../../../machine/machine';
import { cellsOf, sliceOf } from '../../../../machine/slices';
import { Pointer, type Integer, type Slice } from '../../../../machine/values';
import { native, type Primitives } from '../../../native/define';
import { bytesOf, inverse, joinWords, power, splitWords } from './numbers';

const WORD_BITS = 64n;

interface Modulus {
  value: bigint;
  words: number;
}

export const bigmodPrimitives: Primitives = {
  'Nat.Exp': native((machine, out: Pointer, base: Pointer, exponent: Slice | null, modulus: Pointer) =>
    compute(machine, out, modulus, (value) =>
      power(numberOf(machine, base), joinWords(bytesOf(machine, exponent).reverse(), 8n), value),
    ),
  ),
  'Nat.ExpShortVarTime': native((machine, out: Pointer, base: Pointer, exponent: Integer, modulus: Pointer) =>
    compute(machine, out, modulus, (value) => power(numberOf(machine, base), BigInt(exponent), value)),
  ),
  'Nat.Mul': native((machine, out: Pointer, factor: Pointer, modulus: Pointer) =>
    compute(machine, out, modulus, () => numberOf(machine, out) * numberOf(machine, factor)),
  ),
  'Nat.Mod': native((machine, out: Pointer, number: Pointer, modulus: Pointer) =>
    compute(machine, out, modulus, () => numberOf(machine, number)),
  ),
  'Nat.InverseVarTime': native((machine, out: Pointer, number: Pointer, modulus: Pointer) => {
    const found = inverse(numberOf(machine, number), modulusOf(machine, modulus).value);
    return found === undefined ? [out, false] : [compute(machine, out, modulus, () => found), true];
  }),
  /** The square of the Montgomery radix. */
  rr: native((machine, modulus: Pointer) => {
    const bits = 2n * WORD_BITS * BigInt(modulusOf(machine, modulus).words);
    return compute(machine, new Pointer(machine.allocate([null]), 0), modulus, () => 1n << bits);
  }),
};

function wordsOf(machine: Machine, { block, offset }: Pointer): Integer[] {
  return cellsOf(machine, machine.read(block, offset) as Slice | null) as Integer[];
}

function numberOf(machine: Machine, nat: Pointer): bigint {
  return joinWords(wordsOf(machine, nat), WORD_BITS);
}

function modulusOf(machine: Machine, { block, offset }: Pointer): Modulus {
  const words = wordsOf(machine, machine.read(block, offset) as Pointer);
  return { value: joinWords(words, WORD_BITS), words: words.length };
}

/** Reduces a result and stores it, as long as the modulus. */
function compute(
  machine: Machine,
  out: Pointer,
  modulus: Pointer,
  result: (modulus: bigint) => bigint,
): Pointer {
  const { value, words } = modulusOf(machine, modulus);
  machine.write(out.block, out.offset, sliceOf(machine, splitWords(result(value) % value, words, WORD_BITS)));
  return out;
}
