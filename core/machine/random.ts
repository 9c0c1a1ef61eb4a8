/** Scrambles two integers into 32 bits. */
export function mix(first: number, second: number): number {
  let bits = Math.imul(first ^ Math.floor(first / 2 ** 32), 0x9e3779b1) + Math.imul(second, 0x85ebca77) + 1;
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** A seeded stream, the same on every platform. */
export class Random {
  private readonly stream: number;
  private count = 0;

  constructor(seed: number) {
    this.stream = mix(seed, 0) | 0;
  }

  /** From 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.count = (this.count + 1) | 0;
    return Math.floor((mix(this.stream, this.count) / 2 ** 32) * bound);
  }
}
