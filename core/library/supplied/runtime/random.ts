import { canonical } from '../../../machine/integers';
import type { Machine } from '../../../machine/machine';
import type { Integer } from '../../../machine/values';
import { native } from '../../native/define';
import { scramble } from '../../native/rand';

/** 64 random bits. One draw is all that a trace has to hold for them. */
function randomWord(machine: Machine): Integer {
  return canonical(scramble(BigInt(machine.draw())));
}

export const randomSource = native(randomWord);

/** Two draws give any number of bytes, and make it unlikely that two keys or ids in one run are the same. */
export function randomBytes(machine: Machine, count: number): number[] {
  const seed = scramble(BigInt(machine.draw())) ^ BigInt(machine.draw());
  const bytes: number[] = [];
  for (let index = 0n; bytes.length < count; index++) {
    let word = scramble(seed + index);
    for (let left = 8; left > 0 && bytes.length < count; left--, word >>= 8n) bytes.push(Number(word & 255n));
  }
  return bytes;
}
