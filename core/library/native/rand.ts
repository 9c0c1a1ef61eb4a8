import { canonical } from '../../machine/integers';
import type { Integer } from '../../machine/values';
import { native, pure, type Primitives } from './define';

/** For a version of `math/rand` whose sources give this many bits. */
export function randPrimitives(bits: 63 | 64): Primitives {
  const spare = BigInt(64 - bits);
  return {
    // One draw is all that a trace then has to hold.
    draw: native((machine) => canonical(scramble(BigInt(machine.draw())) >> spare)),
    scramble: pure((seed: Integer, count: Integer) =>
      canonical(scramble(scramble(BigInt(seed)) + BigInt(count)) >> spare),
    ),
    normal: pure(
      (first: number, second: number) => Math.sqrt(-2 * Math.log1p(-first)) * Math.cos(2 * Math.PI * second),
    ),
    exponential: pure((uniform: number) => -Math.log1p(-uniform)),
  };
}

/** The SplitMix64 hash. */
function scramble(input: bigint): bigint {
  let bits = BigInt.asUintN(64, (input + 1n) * 0x9e3779b97f4a7c15n);
  bits = BigInt.asUintN(64, (bits ^ (bits >> 30n)) * 0xbf58476d1ce4e5b9n);
  bits = BigInt.asUintN(64, (bits ^ (bits >> 27n)) * 0x94d049bb133111ebn);
  return bits ^ (bits >> 31n);
}
