import { missingMethod } from '../members';
import { isComparable, isInvalid, isStrictlyComparable } from '../type-relations';
import { constraintOf, covers } from '../type-sets';
import { unionText } from '../type-text';
import { underlying } from '../types';
import type { Type } from '../types';
import { whyNotImplemented } from './assignability';
import type { Checker } from './checker';

/** The specification's "Satisfying a type constraint". Undefined if it does, or an earlier problem hides that. */
export function whyNotSatisfied(checker: Checker, type: Type, constraint: Type): string | undefined {
  const wanted = underlying(constraint);
  if (wanted.kind !== 'interface' || isInvalid(type)) return undefined;
  if (type.kind === 'typeParameter' && isInvalid(type.constraint)) return undefined;
  const terms = type.kind === 'typeParameter' ? constraintOf(type).terms : [{ tilde: false, type }];
  if (terms?.length === 0) return undefined;
  const failure = (reason = ''): string =>
    `${checker.typeText(type)} does not satisfy ${checker.typeText(constraint)} ${reason}`.trimEnd();
  if (wanted.terms?.length === 0) return failure('(empty type set)');
  if (missingMethod(type, wanted)) {
    const reason = whyNotImplemented(checker, type, wanted);
    return reason && failure(reason);
  }
  if (wanted.comparable && !isStrictlyComparable(type)) {
    if (!isComparable(type)) return `${checker.typeText(type)} does not satisfy comparable`;
    return checker.allowsVersion(20)
      ? undefined
      : `${checker.typeText(type)} to satisfy comparable requires go1.20 or later`;
  }
  const allowed = wanted.terms;
  if (!allowed || terms?.every((term) => covers(allowed, term))) return undefined;
  if (type.kind === 'typeParameter') return failure();
  const shape = underlying(type);
  if (covers(allowed, { tilde: false, type: shape })) {
    return failure(`(possibly missing ~ for ${checker.typeText(shape)} in ${checker.typeText(constraint)})`);
  }
  return failure(`(${checker.typeText(type)} missing in ${unionText(allowed, checker.pkg)})`);
}
