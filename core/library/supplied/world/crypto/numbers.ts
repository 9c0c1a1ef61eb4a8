// Big numbers, to and from the words that Go keeps them in.
import { canonical } from '../../../../machine/integers';
import type { Machine } from '../../../../machine/machine';
import { cellsOf } from '../../../../machine/slices';
import type { Integer, Slice, Value } from '../../../../machine/values';

/** The least significant word comes first. */
export function joinWords(words: readonly Value[], bits: bigint): bigint {
  let number = 0n;
  for (let at = words.length - 1; at >= 0; at--) number = (number << bits) + BigInt(words[at] as Integer);
  return number;
}

export function splitWords(number: bigint, count: number, bits: bigint): Integer[] {
  const mask = (1n << bits) - 1n;
  const words: Integer[] = [];
  for (let rest = number; words.length < count; rest >>= bits) words.push(canonical(rest & mask));
  return words;
}

export function bytesOf(machine: Machine, slice: Slice | null): number[] {
  return cellsOf(machine, slice) as number[];
}

/** The four bytes from an index, most significant first, as a signed number. */
export function wordAt(bytes: readonly number[], at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

export function bytesOfWords(words: readonly number[]): number[] {
  const bytes: number[] = [];
  for (const word of words) bytes.push(word >>> 24, (word >>> 16) & 255, (word >>> 8) & 255, word & 255);
  return bytes;
}

export function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % modulus;
    if (bit === '1') result = (result * base) % modulus;
  }
  return result;
}

/** By the extended Euclidean algorithm. Absent if there is none. */
export function inverse(number: bigint, modulus: bigint): bigint | undefined {
  let [remainder, next, factor, nextFactor] = [modulus, number % modulus, 0n, 1n];
  while (next !== 0n) {
    const quotient = remainder / next;
    [remainder, next] = [next, remainder - quotient * next];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return remainder === 1n ? (factor + modulus) % modulus : undefined;
}
