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
  if (data === null || data.length === 0) return;
  // The data is read where it is, since a copy would cost about as much as the hash.
  machine.observer?.read(data.block, data.offset, data.length);
  const state = Int32Array.from(machine.readCells(block, offset, 8) as number[]);
  for (let start = 0; start + 64 <= data.length; start += 64)
    compress(state, data.block.cells as number[], data.offset + start, roundConstants().short);
  machine.writeCells(block, offset, [...new Uint32Array(state.buffer)]);
});

const shortSchedule = new Int32Array(64);

/** Every sum is cut to 32 bits at once, which keeps the host from working in floating point. */
function compress(state: Int32Array, bytes: number[], start: number, short: Int32Array): void {
  for (let round = 0; round < 16; round++) shortSchedule[round] = wordAt(bytes, start + 4 * round);
  for (let round = 16; round < 64; round++) {
    const far = shortSchedule[round - 15];
    const near = shortSchedule[round - 2];
    const mixedFar = rotate(far, 7) ^ rotate(far, 18) ^ (far >>> 3);
    const mixedNear = rotate(near, 17) ^ rotate(near, 19) ^ (near >>> 10);
    shortSchedule[round] = shortSchedule[round - 16] + shortSchedule[round - 7] + mixedFar + mixedNear;
  }
  // prettier-ignore
  let a = state[0], b = state[1], c = state[2], d = state[3], e = state[4], f = state[5], g = state[6], h = state[7];
  for (let round = 0; round < 64; round++) {
    const chosen = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
    const first = (h + chosen + short[round] + shortSchedule[round]) | 0;
    const second = ((rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  const words = [a, b, c, d, e, f, g, h];
  for (let at = 0; at < words.length; at++) state[at] += words[at];
}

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
