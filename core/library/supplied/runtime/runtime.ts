// The Go side is own/runtime.
import { encodeText } from '../../../language/byte-strings';
import { cannotRun } from '../../../machine/endings';
import type { Integer, Slice } from '../../../machine/values';
import { native, pure, readingStack, type Primitives } from '../../native/define';
import { goroutinePrimitives } from '../../native/runtime';
import { monotonicReading } from './clock';
import { locate } from '../../../machine/code-addresses';
import { randomSource } from './random';
import { allStackTraces, goRootOf, returnAddresses, stackTraceOf } from './stacks';

export const runtimePackageSupplied: Primitives = {
  ...goroutinePrimitives,
  nanotime: monotonicReading,
  rand: randomSource,
  Version: native(({ program }) => `go1.${program.libraryVersion}`),
  GOROOT: native(goRootOf),

  callers: readingStack((machine, skip: Integer, into: Slice | null) => {
    if (into === null) return 0;
    const found: number[] = [];
    let left = Number(skip);
    for (const address of returnAddresses(machine, machine.goroutine)) {
      if (found.length === into.length) break;
      if (left-- <= 0) found.push(address);
    }
    machine.writeCells(into.block, into.offset, found);
    return found.length;
  }),
  locate: pure((address: Integer) => {
    const place = locate(address);
    return place ? [place.entry, place.name, place.file, place.line] : [0, '', '', 0];
  }),
  ownStack: readingStack((machine) => stackTraceOf(machine, machine.goroutine)),
  allStacks: readingStack((machine, mostBytes: number) => {
    machine.polls++;
    machine.observer?.countGoroutines();
    return allStackTraces(machine, mostBytes);
  }),

  refuseInTest: readingStack(({ goroutine }, thing: string) => {
    if (goroutine.frame?.call.site.file.name.endsWith('_test.go')) throw cannotRun(thing);
  }),
};

export const debugSupplied: Primitives = {
  mainPackage: native(({ program }) => encodeText(program.package.path)),
};

export const godebugSupplied: Primitives = {
  // Go treats a line older than 1.20 as that.
  goVersion: native(({ program }) => Math.max(program.goVersion, 20)),
};
