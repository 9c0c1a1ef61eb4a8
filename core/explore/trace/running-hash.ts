// A hash of a run so far, in terms that no compiler or library changes: which goroutine began which of the user's
// statements, and what that goroutine had printed by then. Samples of it show where a replay first goes another way.
import { mix } from '../../machine/random';

/** About how many samples a long run has. Each takes two bytes. */
const MOST_SAMPLES = 8192;

export function checkIntervalFor(actions: number): number {
  return Math.max(1, Math.ceil(actions / MOST_SAMPLES));
}

export class RunningHash {
  private value = 0;
  private statements = 0;

  constructor(private readonly interval: number) {}

  /** Returns a sample, if one is due. */
  add(goroutineName: number, statement: number, outputHash: number): number | undefined {
    this.value = mix(mix(mix(this.value, goroutineName), statement), outputHash);
    return ++this.statements % this.interval === 0 ? this.value & 0xffff : undefined;
  }
}

export function bytesOfSamples(samples: readonly number[]): Uint8Array {
  return Uint8Array.from(samples.flatMap((sample) => [sample & 0xff, sample >> 8]));
}

/** Absent beyond the last. */
export function sampleAt(bytes: Uint8Array, index: number): number | undefined {
  return 2 * index + 1 < bytes.length ? bytes[2 * index] | (bytes[2 * index + 1] << 8) : undefined;
}
