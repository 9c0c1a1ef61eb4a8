import type { ProgramSources } from '../core/library/sources';
import { hasRoomFor } from './memory';

/** What a program may take from the real machine. A trace holds all of it, and has room for any one at its limit. */
export const hostLimits = {
  /** Of one program, with its dependencies and what it uses of Go's library. */
  packages: 10_000,
  /** Packages of which each imports the next. The checker follows such a chain by recursion. */
  importDepth: 400,
  sourceBytes: 96 << 20,
  embeddedBytes: 64 << 20,
  /** All the real files that it reads, together. */
  diskBytes: 64 << 20,
  /** Standard input, in a run that is recorded. */
  recordedInputBytes: 64 << 20,
} as const;

/** For each byte of source that is checked whole. Measured on the tests of raft and miniredis. */
const MEMORY_TO_CHECK_A_BYTE = 80;

/** A program that takes less than this is never the reason why memory is short. */
const LEAST_BYTES_REFUSED = 1 << 20;

/** Why the user's packages cannot be checked here, if so. The checker itself would crash when memory ran out. */
export function lackOfMemoryFor({ packages }: ProgramSources): string | undefined {
  const bytes = Object.values(packages)
    .flatMap(({ origin, files }) => (origin === 'user' ? files : []))
    .reduce((sum, { text }) => sum + text.length, 0);
  const needed = bytes * MEMORY_TO_CHECK_A_BYTE;
  if (bytes < LEAST_BYTES_REFUSED || hasRoomFor(needed)) return undefined;
  return `checking the ${megabytes(bytes)} of source in its module takes about ${megabytes(needed)} of memory, more than this process can spare`;
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)} MB`;
}
