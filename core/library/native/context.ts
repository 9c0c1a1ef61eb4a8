import type { InterfaceValue } from '../../machine/values';
import { pure, type Primitives } from './define';
import { holdsComparable } from './errors';

export const contextPrimitives: Primitives = {
  isComparable: holdsComparable,
  typeName: pure(({ type }: InterfaceValue) => type.name),
};
