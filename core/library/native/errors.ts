import { missingMethod } from '../../language/members';
import { identical, isComparable } from '../../language/type-relations';
import { underlying, type InterfaceType, type PointerType } from '../../language/types';
import { errorType } from '../../language/universe';
import { isAggregate } from '../../machine/layout';
import type { InterfaceValue, Pointer, Value } from '../../machine/values';
import { native, pure, stringPanic, type Primitives } from './define';

export const holdsComparable = pure(({ type }: InterfaceValue) => isComparable(type.type));

export const errorsPrimitives: Primitives = {
  isComparable: holdsComparable,

  checkTarget: native((machine, target: InterfaceValue | null) => {
    if (target === null) throw stringPanic(machine, 'errors: target cannot be nil');
    const shape = underlying(target.type.type);
    if (shape.kind !== 'pointer' || target.value === null)
      throw stringPanic(machine, 'errors: target must be a non-nil pointer');
    const isInterface = underlying(shape.element).kind === 'interface';
    if (!isInterface && missingMethod(shape.element, errorType.underlying as InterfaceType))
      throw stringPanic(machine, 'errors: *target must be interface or implement error');
  }),

  storeIfFits: native((machine, error: InterfaceValue, target: InterfaceValue) => {
    const { element } = underlying(target.type.type) as PointerType;
    const { block, offset } = target.value as Pointer;
    const wanted = underlying(element);
    if (wanted.kind === 'interface') {
      if (missingMethod(error.type.type, wanted)) return false;
      machine.write(block, offset, error);
    } else {
      if (!identical(error.type.type, element)) return false;
      machine.writeCells(block, offset, isAggregate(element) ? (error.value as Value[]) : [error.value]);
    }
    return true;
  }),
};
