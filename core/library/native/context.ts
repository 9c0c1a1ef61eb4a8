import type { InterfaceValue } from '../../machine/values';
import { native, pure, type Primitives } from './define';
import { holdsComparable } from './errors';
import { emptyOperations, isMutexFree } from './sync';

export const contextPrimitives: Primitives = {
  ...emptyOperations,
  isFree: isMutexFree,
  usesAfterFuncMethods: native(({ program }) => !program.followsVersion1),
  isComparable: holdsComparable,
  typeName: pure(({ type }: InterfaceValue) => type.name),
};
