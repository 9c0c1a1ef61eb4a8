// The compression functions of FIPS 180-4. A digest starts with its eight words of state.
import { canonical } from '../../../../machine/integers';
import type { Integer, Pointer, Slice } from '../../../../machine/values';
import { native } from '../../../native/define';
import { bytesOf, wordAt } from './numbers';

let constants: { long: bigint[]; short: Int32Array } | undefined;

/** The fractions of the cube roots of the first 80 primes, to 64 bits and to 32. */
function roundConstants(): NonNullable<typeof constants> {
  if (constants) return constants;
  const primes: number[] = [];
  for (let number = 2; primes.length < 80; number++)
    if (primes.every((prime) => number % prime !== 0)) primes.push(number);
  const long = primes.map((prime) => {
    let root = 0n;
    for (let bit = 1n << 67n; bit > 0n; bit >>= 1n)
      if ((root | bit) ** 3n <= BigInt(prime) << 192n) root |= bit;
    return BigInt.asUintN(64, root);
  });
  return (constants = { long, short: Int32Array.from(long, (constant) => Number(constant >> 32n)) });
}

const rotate = (word: number, by: number): number => (word >>> by) | (word << (32 - by));

export const sha256Blocks = native((machine, { block, offset }: Pointer, data: Slice | null) => {
  const bytes = bytesOf(machine, data);
  const { short } = roundConstants();
  const state = Uint32Array.from(machine.readCells(block, offset, 8) as number[]);
  const schedule = new Int32Array(64);
  for (let start = 0; start + 64 <= bytes.length; start += 64) {
    let [a, b, c, d, e, f, g, h] = new Int32Array(state.buffer);
    for (let round = 0; round < 64; round++) {
      if (round < 16) {
        schedule[round] = wordAt(bytes, start + 4 * round);
      } else {
        const far = schedule[round - 15];
        const near = schedule[round - 2];
        schedule[round] =
          schedule[round - 16] +
          schedule[round - 7] +
          (rotate(far, 7) ^ rotate(far, 18) ^ (far >>> 3)) +
          (rotate(near, 17) ^ rotate(near, 19) ^ (near >>> 10));
      }
      const first =
        h +
        (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) +
        ((e & f) ^ (~e & g)) +
        short[round] +
        schedule[round];
      const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      [h, g, f, e, d, c, b, a] = [g, f, e, (d + first) | 0, c, b, a, (first + second) | 0];
    }
    [a, b, c, d, e, f, g, h].forEach((word, at) => (state[at] += word));
  }
  machine.writeCells(block, offset, [...state]);
});

const wrap = (word: bigint): bigint => BigInt.asUintN(64, word);
const rotateLong = (word: bigint, by: bigint): bigint => (word >> by) | wrap(word << (64n - by));

export const sha512Blocks = native((machine, { block, offset }: Pointer, data: Slice | null) => {
  const bytes = new DataView(Uint8Array.from(bytesOf(machine, data)).buffer);
  const { long } = roundConstants();
  const state = BigUint64Array.from(machine.readCells(block, offset, 8) as Integer[], BigInt);
  const schedule = new BigUint64Array(80);
  for (let start = 0; start + 128 <= bytes.byteLength; start += 128) {
    let [a, b, c, d, e, f, g, h] = state;
    for (let round = 0; round < 80; round++) {
      if (round < 16) {
        schedule[round] = bytes.getBigUint64(start + 8 * round);
      } else {
        const far = schedule[round - 15];
        const near = schedule[round - 2];
        schedule[round] =
          schedule[round - 16] +
          schedule[round - 7] +
          (rotateLong(far, 1n) ^ rotateLong(far, 8n) ^ (far >> 7n)) +
          (rotateLong(near, 19n) ^ rotateLong(near, 61n) ^ (near >> 6n));
      }
      const first =
        h +
        (rotateLong(e, 14n) ^ rotateLong(e, 18n) ^ rotateLong(e, 41n)) +
        ((e & f) ^ (~e & g)) +
        long[round] +
        schedule[round];
      const second =
        (rotateLong(a, 28n) ^ rotateLong(a, 34n) ^ rotateLong(a, 39n)) + ((a & b) ^ (a & c) ^ (b & c));
      [h, g, f, e, d, c, b, a] = [g, f, e, wrap(d + first), c, b, a, wrap(first + second)];
    }
    [a, b, c, d, e, f, g, h].forEach((word, at) => (state[at] += word));
  }
  machine.writeCells(block, offset, Array.from(state, canonical));
});
