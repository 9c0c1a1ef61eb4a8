import type { Primitive } from '../machine/primitive';
import { atomicPrimitives } from './native/atomic';
import type { Primitives } from './native/define';
import { errorsPrimitives } from './native/errors';
import { fmtPrimitives } from './native/fmt';
import { osPrimitives, runtimePrimitives } from './native/runtime';
import { syncPrimitives } from './native/sync';
import { timePrimitives } from './native/time';

/** By import path. */
export const primitivesByPackage: Record<string, Primitives> = {
  errors: errorsPrimitives,
  fmt: fmtPrimitives,
  os: osPrimitives,
  runtime: runtimePrimitives,
  sync: syncPrimitives,
  'sync/atomic': atomicPrimitives,
  time: timePrimitives,
};

/** What stands for a function with no body, such as `strings.Index` or `sync.Mutex.Lock`. */
export function primitiveFor(name: string): Primitive | undefined {
  const dot = name.indexOf('.');
  return primitivesByPackage[name.slice(0, dot)]?.[name.slice(dot + 1)];
}
