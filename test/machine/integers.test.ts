import fc from 'fast-check';
import { expect, it } from 'vitest';
import { basicTypes } from '../../core/language/universe';
import { constantOperand, evaluator, registerOperand } from '../../core/compiler/operand';
import { arithmetic } from '../../core/compiler/operators';
import { canonical, integerShape } from '../../core/machine/integers';

const exact = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&^': (a, b) => a & ~b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

// Near a power of two is where the representation changes.
const nearPower = fc
  .tuple(
    fc.constantFrom(0, 7, 8, 15, 16, 26, 31, 32, 52, 53, 54, 63),
    fc.bigInt(-3n, 3n),
    fc.constantFrom(1n, -1n),
  )
  .map(([power, offset, sign]) => sign * 2n ** BigInt(power) + offset);
const integer = fc.oneof(nearPower, fc.bigInt(-(2n ** 63n), 2n ** 63n), fc.bigInt(-(2n ** 53n), 2n ** 53n));

it.each(['int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'])(
  '%s is exact and wraps',
  (name) => {
    const type = basicTypes[name];
    const { bits, signed } = integerShape(type);
    const wrap = (value) => (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
    const property = fc.property(
      fc.constantFrom(...Object.keys(exact)),
      integer,
      integer,
      (operator, a, b) => {
        const left = wrap(a);
        const right = ['<<', '>>'].includes(operator) ? BigInt.asUintN(7, b) : wrap(b);
        fc.pre(right !== 0n || !['/', '%'].includes(operator));
        const values = [left, right].map(canonical);
        const first = registerOperand(type, 0, true);
        // A constant on the right has code of its own.
        for (const second of [registerOperand(type, 1, true), constantOperand(type, values[1])]) {
          expect(evaluator(arithmetic(operator, type, first, second))(values, {})).toBe(
            canonical(wrap(exact[operator](left, right))),
          );
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 3000 });
  },
);
