import type { Span } from '../source-file';
import type { ArrayType, NamedType, StructType, Type } from '../types';
import { basicTypes } from '../universe';
import type { Checker } from './checker';
import { reportCycle } from './declarations';

const mostCells = 2 ** 25;
const beingCounted = -1;

/**
 * Refuses a type that has more scalars than the machine will hold in one value. Code that imports `unsafe`
 * names huge arrays only to point at them, and a module must be accepted as it is: there the limit is met
 * when such a value is made.
 */
export function checkSize(checker: Checker, type: ArrayType | StructType, span: Span): void {
  if (checker.isInModule || checker.place.scope.file!.scope.entities.has('unsafe')) return;
  checker.verifyLater(() => {
    const isTooLarge = (one: Type): boolean => cellCount(checker, one, []) > mostCells;
    // Only the innermost such type is reported.
    if (!isTooLarge(type) || partsOf(type).some(isTooLarge)) return;
    checker.error(
      span,
      `type ${checker.typeText(type)} is too large: the limit is ${mostCells} values in one`,
    );
  });
}

/** Refuses a type that contains itself, and makes it invalid. Tells whether all is well. */
export function checkRecursion(checker: Checker, type: Type): boolean {
  const { errorCount } = checker;
  cellCount(checker, type, []);
  return checker.errorCount === errorCount;
}

function cellCount(checker: Checker, type: Type, enclosing: NamedType[]): number {
  if (type.kind !== 'named' && type.kind !== 'struct' && type.kind !== 'array' && type.kind !== 'interface')
    return 1;
  const known = checker.cellCounts.get(type);
  if (known === beingCounted) {
    const cycle = enclosing.slice(enclosing.indexOf(type as NamedType)).filter(({ origin }) => !origin);
    if (cycle.length > 0)
      reportCycle(
        checker,
        cycle.map(({ entity }) => entity),
      );
    for (const member of cycle) member.underlying = basicTypes.invalid;
    return 1;
  }
  if (known !== undefined) return known;
  let count = 0;
  if (type.kind === 'named') {
    // A generic type that holds an instance of itself, whatever the arguments, is met again by way of this.
    if (type.origin) cellCount(checker, type.origin, enclosing);
    checker.cellCounts.set(type, beingCounted);
    enclosing.push(type);
    count = cellCount(checker, type.underlying, enclosing);
    enclosing.pop();
  } else if (type.kind === 'interface') {
    for (const term of type.written?.embedded.flat() ?? []) cellCount(checker, term.type, enclosing);
  } else for (const part of partsOf(type)) count += cellCount(checker, part, enclosing);
  count = Math.max(Math.min(count, mostCells + 1) * (type.kind === 'array' ? type.length : 1), 1);
  checker.cellCounts.set(type, count);
  return count;
}

function partsOf(type: ArrayType | StructType): Type[] {
  return type.kind === 'array' ? [type.element] : type.fields.map((field) => field.type);
}
