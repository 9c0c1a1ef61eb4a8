// What Go's own library needs from the run time, by import path.
import { atomicPrimitives, unsafePointerPrimitives } from '../../native/atomic';
import type { Primitives } from '../../native/define';
import { isMutexFree, syncPrimitives } from '../../native/sync';
import { syncMapPrimitives } from '../../native/sync-map';
import { bitsSupplied, mathSupplied } from './arithmetic';
import { monotonicReading, timeSupplied } from './clock';
import { iterSupplied } from './coroutines';
import { cryptoSupplied } from './crypto';
import { randomSource } from './random';
import { debugSupplied, godebugSupplied, runtimePackageSupplied } from './runtime';
import { synctestSupplied } from './synctest';
import { testDependenciesSupplied, testingSupplied } from './testing';

export const runtimeSupplied: Record<string, Primitives> = {
  ...cryptoSupplied,
  context: { isFree: isMutexFree },
  'crypto/internal/fips140deps/time': { monoTime: monotonicReading },
  'internal/godebug': godebugSupplied,
  'internal/synctest': synctestSupplied,
  iter: iterSupplied,
  math: mathSupplied,
  'math/bits': bitsSupplied,
  'math/rand': { runtime_rand: randomSource },
  'math/rand/v2': { runtime_rand: randomSource },
  runtime: runtimePackageSupplied,
  'runtime/debug': debugSupplied,
  sync: { ...syncPrimitives, ...syncMapPrimitives },
  'sync/atomic': { ...atomicPrimitives, ...unsafePointerPrimitives },
  testing: testingSupplied,
  'testing/internal/testdeps': testDependenciesSupplied,
  time: timeSupplied,
};
