// The primitives of the packages that look at how values lie in memory.
import type { InterfaceValue } from '../../../machine/values';
import { native, type Primitives } from '../../native/define';
import { builderPrimitives, bytealgPrimitives, overlap, utf8Primitives, xorBytes } from './bytes';
import { callPrimitives } from './calls';
import { conversionPrimitives } from './conversions';
import { describeRuntimeType } from './descriptor';
import { equalityPrimitives } from './equality';
import { maphashPrimitives, uniquePrimitives } from './hashing';
import { cloneMap, mapPrimitives } from './maps';
import { newTypePrimitives } from './new-types';
import { partPrimitives } from './parts';
import { fmtPrimitives } from './plain-format';
import { scalarPrimitives, validTypeOf } from './scalars';
import { floatCasts, sharedStrconv, sharedStrings, sharedUtf8 } from './text';
import { elementOf, typePrimitives } from './types';

const reflect: Primitives = {
  ...typePrimitives,
  ...newTypePrimitives,
  ...scalarPrimitives,
  ...partPrimitives,
  ...mapPrimitives,
  ...callPrimitives,
  ...conversionPrimitives,
  ...equalityPrimitives,
};

/** It has a `Type` of its own, so what would give reflect's gives the bare descriptor. */
const reflectlite: Primitives = {
  ...reflect,
  describe: native((machine, held: InterfaceValue) => describeRuntimeType(machine.program, held.type)),
  'rtype.element': native(elementOf),
  'Value.descriptor': native(validTypeOf),
};

/** By import path. */
export const reflectSupplied: Record<string, Primitives> = {
  'crypto/internal/fips140/alias': { AnyOverlap: overlap },
  'crypto/internal/fips140/subtle': { xorBytes },
  fmt: fmtPrimitives,
  'hash/maphash': maphashPrimitives,
  'internal/bytealg': bytealgPrimitives,
  'internal/reflectlite': reflectlite,
  'internal/strconv': floatCasts,
  maps: { clone: cloneMap },
  reflect,
  slices: { overlaps: overlap },
  strconv: sharedStrconv,
  strings: { ...sharedStrings, ...builderPrimitives },
  'unicode/utf8': { ...sharedUtf8, ...utf8Primitives },
  unique: uniquePrimitives,
};
