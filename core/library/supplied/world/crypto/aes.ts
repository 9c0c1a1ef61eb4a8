// AES encryption (FIPS 197), and the counter mode and hash of GCM (NIST SP 800-38D).
import type { Machine } from '../../../../machine/machine';
import { cellsOf } from '../../../../machine/slices';
import type { Pointer, Slice } from '../../../../machine/values';
import { native, type Primitives } from '../../../native/define';
import { bytesOf, bytesOfWords, wordAt } from './numbers';

const BLOCK_BYTES = 16;

const double = (byte: number): number => ((byte << 1) ^ (byte & 0x80 ? 0x1b : 0)) & 255;

/** Each byte's inverse in the field, put through the standard's affine map. */
const SUBSTITUTION = ((): Uint8Array => {
  const powersOfThree = [1];
  for (let at = 0; at < 255; at++) powersOfThree.push(powersOfThree[at] ^ double(powersOfThree[at]));
  const table = new Uint8Array(256).fill(0x63);
  for (let at = 0; at < 255; at++) {
    const inverse = powersOfThree[255 - at];
    const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
    table[powersOfThree[at]] ^= spread ^ (spread >> 8);
  }
  return table;
})();

export const aesPrimitives: Primitives = {
  encryptBlockGeneric: native((machine, cipher: Pointer, out: Slice, input: Slice) => {
    const words = wordsOf(machine.readCells(input.block, input.offset, BLOCK_BYTES) as number[], 0);
    machine.writeCells(out.block, out.offset, bytesOfWords(encrypt(roundKeysOf(machine, cipher), words)));
  }),
};

export const gcmPrimitives: Primitives = {
  gcmCounterCryptGeneric: native(
    (machine, cipher: Pointer, out: Slice | null, input: Slice | null, { block, offset }: Pointer) => {
      const keys = roundKeysOf(machine, cipher);
      const counter = wordsOf(machine.readCells(block, offset, BLOCK_BYTES) as number[], 0);
      const bytes = bytesOf(machine, input);
      for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
        const mask = bytesOfWords(encrypt(keys, counter));
        for (let at = 0; at < BLOCK_BYTES && start + at < bytes.length; at++) bytes[start + at] ^= mask[at];
        counter[3] = (counter[3] + 1) | 0;
      }
      if (out !== null) machine.writeCells(out.block, out.offset, bytes);
      machine.writeCells(block, offset, bytesOfWords(counter));
    },
  ),
  ghash: native((machine, out: Pointer, keyBytes: Pointer, inputs: Slice | null) => {
    const key = wordsOf(machine.readCells(keyBytes.block, keyBytes.offset, BLOCK_BYTES) as number[], 0);
    let sum = [0, 0, 0, 0];
    for (const input of cellsOf(machine, inputs)) {
      const bytes = bytesOf(machine, input as Slice | null);
      while (bytes.length % BLOCK_BYTES !== 0) bytes.push(0);
      for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
        const words = wordsOf(bytes, start);
        sum = multiply(
          sum.map((word, at) => word ^ words[at]),
          key,
        );
      }
    }
    machine.writeCells(out.block, out.offset, bytesOfWords(sum));
  }),
};

function wordsOf(bytes: readonly number[], start: number): number[] {
  return [
    wordAt(bytes, start),
    wordAt(bytes, start + 4),
    wordAt(bytes, start + 8),
    wordAt(bytes, start + 12),
  ];
}

/** A cipher starts with its number of rounds, and then has four words of key for each, and four more. */
function roundKeysOf(machine: Machine, { block, offset }: Pointer): number[] {
  const rounds = machine.read(block, offset) as number;
  return machine.readCells(block, offset + 1, 4 * (rounds + 1)) as number[];
}

/** Each word is a column of the state. */
function encrypt(keys: readonly number[], input: readonly number[]): number[] {
  let state = input.map((column, at) => column ^ keys[at]);
  for (let first = 4; first < keys.length; first += 4) {
    const next: number[] = [];
    for (let at = 0; at < 4; at++) {
      const column =
        (SUBSTITUTION[state[at] >>> 24] << 24) |
        (SUBSTITUTION[(state[(at + 1) & 3] >>> 16) & 255] << 16) |
        (SUBSTITUTION[(state[(at + 2) & 3] >>> 8) & 255] << 8) |
        SUBSTITUTION[state[(at + 3) & 3] & 255];
      next.push((first + 4 < keys.length ? mixColumn(column) : column) ^ keys[first + at]);
    }
    state = next;
  }
  return state;
}

function mixColumn(column: number): number {
  const turned = (column << 8) | (column >>> 24);
  const pairs = column ^ turned;
  const doubled = ((pairs & 0x7f7f7f7f) << 1) ^ (((pairs >>> 7) & 0x01010101) * 0x1b);
  return doubled ^ turned ^ ((pairs << 16) | (pairs >>> 16));
}

/** In GCM's field, where the first bit is the lowest power. */
function multiply(factor: readonly number[], [v0, v1, v2, v3]: readonly number[]): number[] {
  let [z0, z1, z2, z3] = [0, 0, 0, 0];
  for (let bit = 0; bit < 128; bit++) {
    const mask = (factor[bit >> 5] << (bit & 31)) >> 31;
    z0 ^= v0 & mask;
    z1 ^= v1 & mask;
    z2 ^= v2 & mask;
    z3 ^= v3 & mask;
    const overflow = -(v3 & 1) & 0xe1000000;
    v3 = (v3 >>> 1) | (v2 << 31);
    v2 = (v2 >>> 1) | (v1 << 31);
    v1 = (v1 >>> 1) | (v0 << 31);
    v0 = (v0 >>> 1) ^ overflow;
  }
  return [z0, z1, z2, z3];
}
