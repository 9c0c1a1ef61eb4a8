// The two functions of Go's library that see an array of one word size as another, in their inner loops.

const KECCAK_ROUNDS = 24;
const LANES = 25;

/** Keccak-f[1600] on 200 bytes, as in FIPS 202. A lane is two 32-bit halves, the low one first. */
export function keccakPermute(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer);
  const state = Int32Array.from({ length: 2 * LANES }, (_, half) => view.getInt32(4 * half, true));
  const parity = new Int32Array(10);
  const moved = new Int32Array(2 * LANES);
  let feedback = 1;
  for (let round = 0; round < KECCAK_ROUNDS; round++) {
    // θ
    parity.fill(0);
    for (let half = 0; half < 2 * LANES; half++) parity[half % 10] ^= state[half];
    for (let half = 0; half < 2 * LANES; half++) {
      const right = (half + 2) % 10;
      state[half] ^= parity[(half + 8) % 10] ^ ((parity[right] << 1) | (parity[right ^ 1] >>> 31));
    }
    // ρ and π
    moved[0] = state[0];
    moved[1] = state[1];
    for (let step = 0, x = 1, y = 0; step < LANES - 1; step++) {
      const by = (((step + 1) * (step + 2)) / 2) % 64;
      const from = 2 * (x + 5 * y);
      const low = state[from + (by >> 5)];
      const high = state[from + 1 - (by >> 5)];
      const nextY = (2 * x + 3 * y) % 5;
      x = y;
      y = nextY;
      moved[2 * (x + 5 * y)] = (low << by) | (high >>> (32 - by));
      moved[2 * (x + 5 * y) + 1] = (high << by) | (low >>> (32 - by));
    }
    // χ
    for (let half = 0; half < 2 * LANES; half++) {
      const row = half - (half % 10);
      state[half] = moved[half] ^ (~moved[row + ((half + 2) % 10)] & moved[row + ((half + 4) % 10)]);
    }
    // ι
    for (let power = 0; power < 7; power++) {
      const bit = 2 ** power - 1;
      if (feedback & 1) state[bit >> 5] ^= 1 << bit;
      feedback = (feedback << 1) ^ (feedback & 0x80 ? 0x171 : 0);
    }
  }
  state.forEach((word, half) => view.setInt32(4 * half, word, true));
}

/** "expand 32-byte k" */
const CHACHA_CONSTANTS = [0x61707865, 0x3320646e, 0x79622d32, 0x6b206574];

/** Four interleaved blocks of ChaCha8Rand (c2sp.org/chacha8rand), as 32 words of 64 bits. */
export function chaCha8Blocks(seed: bigint[], counter: number): bigint[] {
  const key = seed.flatMap((word) => [Number(word & 0xffffffffn), Number(word >> 32n)]);
  const words = new Uint32Array(64);
  for (let block = 0; block < 4; block++) {
    const state = Uint32Array.of(...CHACHA_CONSTANTS, ...key, counter + block, 0, 0, 0);
    for (let round = 0; round < 8; round++) {
      // Even rounds mix the columns, and odd ones the diagonals.
      const slant = round % 2;
      for (let a = 0; a < 4; a++)
        quarterRound(state, a, 4 + ((a + slant) % 4), 8 + ((a + 2 * slant) % 4), 12 + ((a + 3 * slant) % 4));
    }
    state.forEach((word, at) => (words[4 * at + block] = word + (key[at - 4] ?? 0)));
  }
  return Array.from({ length: 32 }, (_, at) => BigInt(words[2 * at]) | (BigInt(words[2 * at + 1]) << 32n));
}

function quarterRound(state: Uint32Array, a: number, b: number, c: number, d: number): void {
  const step = (sum: number, added: number, turned: number, by: number): void => {
    state[sum] += state[added];
    const word = state[turned] ^ state[sum];
    state[turned] = (word << by) | (word >>> (32 - by));
  };
  step(a, b, d, 16);
  step(c, d, b, 12);
  step(a, b, d, 8);
  step(c, d, b, 7);
}
