import { underlying, type Type } from '../../language/types';
import { cellCount, fieldOffset, valueAt } from '../../machine/layout';
import type { Machine } from '../../machine/machine';
import { Complex, type InterfaceValue, type Value } from '../../machine/values';
import { addressOf } from './addresses';

/** Orders map keys as `fmt` prints them. */
export function compareKeys(machine: Machine, type: Type, first: Value, second: Value): number {
  const shape = underlying(type);
  const compareAt = (offset: number, part: Type): number =>
    compareKeys(
      machine,
      part,
      valueAt(first as Value[], offset, part),
      valueAt(second as Value[], offset, part),
    );
  let order = 0;
  switch (shape.kind) {
    case 'basic':
      return first instanceof Complex && second instanceof Complex
        ? compareScalars(first.real, second.real) || compareScalars(first.imaginary, second.imaginary)
        : compareScalars(first, second);
    case 'struct':
      for (let field = 0; order === 0 && field < shape.fields.length; field++)
        order = compareAt(fieldOffset(shape, field), shape.fields[field].type);
      return order;
    case 'array':
      for (let index = 0; order === 0 && index < shape.length; index++)
        order = compareAt(index * cellCount(shape.element), shape.element);
      return order;
    case 'interface': {
      const [one, other] = [first, second] as (InterfaceValue | null)[];
      if (one && one.type === other?.type) return compareKeys(machine, one.type.type, one.value, other.value);
      return compareScalars(one?.type.name ?? '', other?.type.name ?? '');
    }
    default:
      return addressOf(machine, first) - addressOf(machine, second);
  }
}

/** For two booleans, numbers or strings. NaN comes first. */
export function compareScalars(first: Value, second: Value): number {
  const [one, other] = [first as number, second as number];
  return one < other ? -1 : one > other ? 1 : Number(Number.isNaN(other)) - Number(Number.isNaN(one));
}
