import { isFloat } from '../language/type-relations';
import { underlying, type Type } from '../language/types';
import { Slice, type Value } from './values';

// Addresses mean nothing here, and a made-up one could differ between a run and its repeat.
const ADDRESS = '0xc000000000';

/** A value as the built-in `print` writes it. */
export function printedForm(type: Type, value: Value): string {
  const { kind } = underlying(type);
  if (value === null) return kind === 'slice' ? '[0/0]0x0' : kind === 'interface' ? '(0x0,0x0)' : '0x0';
  if (value instanceof Slice) return `[${value.length}/${value.capacity}]${ADDRESS}`;
  if (typeof value === 'object') return ADDRESS;
  return isFloat(type) ? printedFloat(value as number) : String(value);
}

function printedFloat(value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '+';
  if (!Number.isFinite(value)) return `${sign}Inf`;
  const [digits, exponent] = Math.abs(value).toExponential(6).split('e');
  return `${sign}${digits}e${exponent[0]}${exponent.slice(1).padStart(3, '0')}`;
}
