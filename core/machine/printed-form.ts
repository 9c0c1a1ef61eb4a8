import { isFloat } from '../language/type-relations';
import { underlying, type BasicType, type Type } from '../language/types';
import { formatFloat } from './float-text';
import { Complex, Slice, type Value } from './values';

// Addresses mean nothing here, and a made-up one could differ between a run and its repeat.
const ADDRESS = '0xc000000000';

/** A value as the built-in `print` writes it. */
export function printedForm(type: Type, value: Value): string {
  const { kind } = underlying(type);
  if (value === null) return kind === 'slice' ? '[0/0]0x0' : kind === 'interface' ? '(0x0,0x0)' : '0x0';
  if (value instanceof Slice) return `[${value.length}/${value.capacity}]${ADDRESS}`;
  if (value instanceof Complex)
    return printedComplex(value, (underlying(type) as BasicType).name === 'complex64' ? 32 : 64);
  if (typeof value === 'object') return ADDRESS;
  if (!isFloat(type)) return String(value);
  const bits = (underlying(type) as BasicType).name === 'float32' ? 32 : 64;
  return formatFloat(value as number, 'g', -1, bits);
}

function printedComplex({ real, imaginary }: Complex, bits: 32 | 64): string {
  const second = formatFloat(imaginary, 'g', -1, bits);
  return `(${formatFloat(real, 'g', -1, bits)}${/^[+-]/.test(second) ? '' : '+'}${second}i)`;
}
