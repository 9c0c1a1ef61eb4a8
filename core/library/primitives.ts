import type { Primitive } from '../machine/primitive';
import { atomicPrimitives } from './native/atomic';
import { contextPrimitives } from './native/context';
import type { Primitives } from './native/define';
import { errorsPrimitives } from './native/errors';
import { fmtPrimitives } from './native/fmt';
import { bitsPrimitives, mathPrimitives } from './native/math';
import { randPrimitives } from './native/rand';
import { logPrimitives, osPrimitives, runtimePrimitives } from './native/runtime';
import { sortPrimitives } from './native/sort';
import { strconvPrimitives } from './native/strconv';
import { stringsPrimitives } from './native/strings';
import { syncPrimitives } from './native/sync';
import { testingPrimitives } from './native/testing';
import { timePrimitives } from './native/time';
import { unicodePrimitives, utf8Primitives } from './native/unicode';

/** By import path. */
export const primitivesByPackage: Record<string, Primitives> = {
  context: contextPrimitives,
  errors: errorsPrimitives,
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
  sync: syncPrimitives,
  'sync/atomic': atomicPrimitives,
  testing: testingPrimitives,
  time: timePrimitives,
  unicode: unicodePrimitives,
  'unicode/utf8': utf8Primitives,
};

/** What stands for a function with no body, such as `strings.Index` or `sync.Mutex.Lock`. */
export function primitiveFor(name: string): Primitive | undefined {
  const dot = name.indexOf('.');
  return primitivesByPackage[name.slice(0, dot)]?.[name.slice(dot + 1)];
}
