import { Draw } from '../../machine/action';
import { canonical } from '../../machine/integers';
import type { Machine } from '../../machine/machine';
import { mix } from '../../machine/random';
import type { Integer } from '../../machine/values';
import { SECONDS_PER_DAY } from '../text/calendar';
import { native, pure, type Primitives } from './define';
import { START_UNIX_SECONDS } from './time';

/** For a version of `math/rand` whose sources give this many bits. */
export function randPrimitives(bits: 63 | 64): Primitives {
  const spare = BigInt(64 - bits);
  return {
    // One draw is all that a trace then has to hold.
    draw: native((machine) => canonical(scramble(BigInt(machine.draw())) >> spare)),
    // The virtual clock reads the same in every run, where a program that seeds from it wants new numbers.
    salted: native((machine, seed: Integer) =>
      isClockReading(machine, Number(seed))
        ? canonical(BigInt(seed) + BigInt(machine.recorded(mix(machine.seed, 0), Draw.Random)))
        : seed,
    ),
    scramble: pure((seed: Integer, count: Integer) =>
      canonical(scramble(scramble(BigInt(seed)) + BigInt(count)) >> spare),
    ),
    normal: pure(
      (first: number, second: number) => Math.sqrt(-2 * Math.log1p(-first)) * Math.cos(2 * Math.PI * second),
    ),
    exponential: pure((uniform: number) => -Math.log1p(-uniform)),
  };
}

/** Whether it is within a day of the run's time so far, as `Unix`, `UnixMilli`, `UnixMicro` or `UnixNano` counts. */
function isClockReading({ clock }: Machine, seed: number): boolean {
  return [1, 1e3, 1e6, 1e9].some((perSecond) => {
    const seconds = seed / perSecond - START_UNIX_SECONDS;
    return seconds > -SECONDS_PER_DAY && seconds < clock / 1e9 + SECONDS_PER_DAY;
  });
}

/** The SplitMix64 hash. */
export function scramble(input: bigint): bigint {
  let bits = BigInt.asUintN(64, (input + 1n) * 0x9e3779b97f4a7c15n);
  bits = BigInt.asUintN(64, (bits ^ (bits >> 30n)) * 0xbf58476d1ce4e5b9n);
  bits = BigInt.asUintN(64, (bits ^ (bits >> 27n)) * 0x94d049bb133111ebn);
  return bits ^ (bits >> 31n);
}
