// Elliptic curves: X25519 whole, and the fields of Ed25519 and of the NIST curves.
import type { Machine } from '../../../../machine/machine';
import type { Primitive } from '../../../../machine/primitive';
import type { Pointer, Slice } from '../../../../machine/values';
import { native, type Primitives } from '../../../native/define';
import { bytesOf, inverse, joinWords, power, splitWords } from './numbers';

const PRIME_25519 = 2n ** 255n - 19n;
const LOW_255_BITS = 2n ** 255n - 1n;

/** The Montgomery ladder of RFC 7748, section 5. */
export const x25519 = native((machine, out: Slice, scalarBytes: Slice, pointBytes: Slice) => {
  const reduce = (number: bigint): bigint => number % PRIME_25519;
  const scalar = (joinWords(bytesOf(machine, scalarBytes), 8n) & LOW_255_BITS & ~7n) | (2n ** 254n);
  const u = joinWords(bytesOf(machine, pointBytes), 8n) & LOW_255_BITS;
  // Two multiples of the point that differ by one, each as x/z.
  const pair = [
    { x: 1n, z: 0n },
    { x: u, z: 1n },
  ];
  for (const digit of scalar.toString(2)) {
    const [doubled, added] = digit === '1' ? [pair[1], pair[0]] : pair;
    const [sum, difference] = [doubled.x + doubled.z, doubled.x - doubled.z];
    const [one, other] = [reduce((added.x - added.z) * sum), reduce((added.x + added.z) * difference)];
    const [sumSquared, differenceSquared] = [reduce(sum * sum), reduce(difference * difference)];
    const gap = sumSquared - differenceSquared;
    added.x = reduce((one + other) ** 2n);
    added.z = reduce(u * (one - other) ** 2n);
    doubled.x = reduce(sumSquared * differenceSquared);
    doubled.z = reduce(gap * (sumSquared + 121665n * gap));
  }
  const [{ x, z }] = pair;
  const result = reduce(reduce(x * power(z, PRIME_25519 - 2n, PRIME_25519)) + PRIME_25519);
  machine.writeCells(out.block, out.offset, splitWords(result, 32, 8n));
});

/** Makes a function whose first parameter points to its result, and whose others point to elements of the field. */
function inField(
  prime: bigint,
  words: number,
  bits: bigint,
): (compute: (...operands: bigint[]) => bigint) => Primitive {
  const read = (machine: Machine, { block, offset }: Pointer): bigint =>
    joinWords(machine.readCells(block, offset, words), bits);
  return (compute) =>
    native((machine, out: Pointer, ...operands: Pointer[]) => {
      const result = compute(...operands.map((operand) => read(machine, operand))) % prime;
      machine.writeCells(out.block, out.offset, splitWords(result, words, bits));
    });
}

const in25519 = inField(PRIME_25519, 5, 51n);

export const curve25519Field: Primitives = {
  feMul: in25519((one, other) => one * other),
  feSquare: in25519((number) => number * number),
};

/** From FIPS 186-4, appendix D.1.2. */
const NIST_PRIMES = {
  p224: 2n ** 224n - 2n ** 96n + 1n,
  p256: 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n,
  p384: 2n ** 384n - 2n ** 128n - 2n ** 96n + 2n ** 32n - 1n,
  p521: 2n ** 521n - 1n,
};

/** Their elements are in Montgomery form: multiplied by two to the power of all the bits of their words. */
export const nistFields: Primitives = Object.fromEntries(
  Object.entries(NIST_PRIMES).flatMap(([name, prime]) => {
    const words = Math.ceil(prime.toString(2).length / 64);
    const operation = inField(prime, words, 64n);
    let radixInverse: bigint | undefined;
    const multiply = (one: bigint, other: bigint): bigint =>
      one * other * (radixInverse ??= inverse(1n << BigInt(64 * words), prime) as bigint);
    return [
      [`${name}Mul`, operation(multiply)],
      [`${name}Square`, operation((number) => multiply(number, number))],
      [`${name}Add`, operation((one, other) => one + other)],
      [`${name}Sub`, operation((one, other) => one + prime - other)],
    ];
  }),
);
