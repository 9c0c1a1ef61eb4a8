import type { Library } from '../machine/program';
import { atomicPrimitives } from './native/atomic';
import { contextPrimitives } from './native/context';
import type { Primitives } from './native/define';
import { errorsPrimitives } from './native/errors';
import { fmtPrimitives } from './native/fmt';
import { bitsPrimitives, mathPrimitives } from './native/math';
import { randPrimitives } from './native/rand';
import { flagPrimitives, logPrimitives, osPrimitives, runtimePrimitives } from './native/runtime';
import { sortPrimitives } from './native/sort';
import { strconvPrimitives } from './native/strconv';
import { stringsPrimitives } from './native/strings';
import { syncPrimitives } from './native/sync';
import { builtinMapPrimitives } from './native/sync-map';
import { testingPrimitives } from './native/testing';
import { timePrimitives } from './native/time';
import { unicodePrimitives, utf8Primitives } from './native/unicode';
import { reflectSupplied } from './supplied/reflect';
import { runtimeSupplied } from './supplied/runtime';
import { worldSupplied } from './supplied/world';

/** The built-in library's, by import path. */
export const primitivesByPackage: Record<string, Primitives> = {
  context: contextPrimitives,
  errors: errorsPrimitives,
  flag: flagPrimitives,
  fmt: fmtPrimitives,
  log: logPrimitives,
  math: mathPrimitives,
  'math/bits': bitsPrimitives,
  'math/rand': randPrimitives(63),
  'math/rand/v2': randPrimitives(64),
  os: osPrimitives,
  runtime: runtimePrimitives,
  sort: sortPrimitives,
  strconv: strconvPrimitives,
  strings: stringsPrimitives,
  sync: { ...syncPrimitives, ...builtinMapPrimitives },
  'sync/atomic': atomicPrimitives,
  testing: testingPrimitives,
  time: timePrimitives,
  unicode: unicodePrimitives,
  'unicode/utf8': utf8Primitives,
};

const tables: Record<Library, Record<string, Primitives>[]> = {
  builtin: [primitivesByPackage],
  go: [runtimeSupplied, reflectSupplied, worldSupplied],
};

/** What the machine does in place of a function such as `Index` of `strings`, or `Mutex.Lock` of `sync`. */
export function primitiveFor(library: Library, path: string, name: string): Primitives[string] | undefined {
  const table = tables[library].find((one) => Object.hasOwn(one, path) && Object.hasOwn(one[path], name));
  return table?.[path][name];
}
