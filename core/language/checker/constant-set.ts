import { toComplex } from '../constants';
import type { ComplexConstant, Fraction } from '../entities';
import { identical } from '../type-relations';
import type { CheckedOperand } from './operand';

/** Finds repeats among the keys of a map literal or the cases of a switch. */
export class ConstantSet {
  private readonly byValue = new Map<unknown, CheckedOperand[]>();

  /** Gives the earlier constant of the same type and value, if there is one. Ignores what is no constant. */
  add(operand: CheckedOperand): CheckedOperand | undefined {
    const { constant, type } = operand;
    if (constant === undefined) return undefined;
    const key = typeof constant === 'object' ? fractionsKey(constant) : constant;
    const equals = this.byValue.get(key) ?? [];
    const earlier = equals.find((other) => identical(other.type, type));
    if (!earlier) this.byValue.set(key, [...equals, operand]);
    return earlier;
  }
}

function fractionsKey(value: Fraction | ComplexConstant): string {
  const { real, imaginary } = toComplex(value);
  return [real, imaginary].map(({ numerator, denominator }) => `${numerator}/${denominator}`).join();
}
