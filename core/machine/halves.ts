// Four views of one 64-bit word. Storing a big integer and reading its halves is ten times quicker than `Number`.
export const UNSIGNED = new BigUint64Array(1);
export const SIGNED = new BigInt64Array(UNSIGNED.buffer);
export const UNSIGNED_HALVES = new Uint32Array(UNSIGNED.buffer);
export const SIGNED_HALVES = new Int32Array(UNSIGNED.buffer);

UNSIGNED[0] = 1n;
/** Which half is which depends on the processor. */
export const [LOW, HIGH] = UNSIGNED_HALVES[0] === 1 ? [0, 1] : [1, 0];
