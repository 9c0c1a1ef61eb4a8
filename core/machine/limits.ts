/** What one run may use. Going past one ends the run with a `limit` ending. */
export const limits = {
  callDepth: 1_000_000,
  /** Alive at once. */
  goroutines: 1_000_000,
  /** Scalar values in one allocation, and messages in one channel. */
  cells: 2 ** 25,
  stringBytes: 2 ** 26,
} as const;
