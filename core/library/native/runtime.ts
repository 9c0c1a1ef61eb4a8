import { ActionKind } from '../../machine/action';
import { fileLineOf } from '../../machine/code-addresses';
import { cannotRun, GoroutineExit, Termination } from '../../machine/endings';
import type { Machine } from '../../machine/machine';
import { decodeText, encodeText } from '../../language/byte-strings';
import { Synchronisation } from '../../machine/observer';
import { sliceOf } from '../../machine/slices';
import type { Integer, Pointer } from '../../machine/values';
import { atomicLoad, atomicSwap } from './atomic';
import { callerSite, longPlace, shortPlace, userCalls } from './callers';
import { native, printTo, pure, readingStack, type Primitives } from './define';
import { cell, report, setCell } from './shared-object';

/** The part of `runtime` that both libraries share. */
export const goroutinePrimitives: Primitives = {
  Gosched: {
    kind: ActionKind.Internal,
    run(machine) {
      machine.polls++;
      machine.yielded = true;
      return undefined;
    },
  },
  Goexit: pure(() => {
    throw new GoroutineExit();
  }),
  NumGoroutine: native((machine) => {
    machine.polls++;
    machine.observer?.countGoroutines();
    return machine.recorded(machine.userGoroutines);
  }),
  load: atomicLoad,
  swap: atomicSwap,
};

export const runtimePrimitives: Primitives = {
  ...goroutinePrimitives,
  caller: readingStack((machine, skip: Integer) => {
    const site = callerSite(machine, skip);
    const { file, line } = site ? fileLineOf(site) : { file: '', line: 0 };
    return [encodeText(file), line];
  }),
  stackText: readingStack(stackText),
};

export const osPrimitives: Primitives = {
  Exit: pure((status: Integer) => {
    throw new Termination({ kind: 'exit', status: Number(BigInt.asUintN(8, BigInt(status))) });
  }),
  arguments: native((machine) => sliceOf(machine, [...machine.program.process.args])),
  LookupEnv: native(({ program }, key: string) => {
    const pair = program.process.env.findLast((one) => one.startsWith(`${key}=`));
    return [pair?.slice(key.length + 1) ?? '', pair !== undefined];
  }),
  takeInput: native((machine, taken: Pointer, most: number) => {
    const offset = cell(taken, 0) as number;
    const text = most > 0 ? (machine.program.process.readInput?.(offset) ?? '').slice(0, most) : '';
    // With no input at all, nothing can change, so readers need no order.
    if (offset > 0 || text !== '') report(machine, Synchronisation.AtomicStore, taken, 1);
    if (text !== '') setCell(machine, taken, 0, offset + text.length);
    return text;
  }),
  writeOutput: printTo('stdout'),
  writeError: printTo('stderr'),
};

export const flagPrimitives: Primitives = {
  refuse: pure((given: string) => {
    throw cannotRun(
      `the flag ${decodeText(given)} on the built-in library (install Go, whose library parses flags)`,
    );
  }),
};

export const logPrimitives: Primitives = {
  place: readingStack((machine, skip: Integer, short: boolean) => {
    const site = callerSite(machine, skip);
    if (!site) return '???:0';
    return short ? shortPlace(site) : longPlace(site);
  }),
};

function stackText(machine: Machine, mostBytes: number): string {
  let text = `goroutine ${machine.goroutine.id} [running]:\n`;
  for (const { frame, site } of userCalls(machine)) {
    if (text.length >= mostBytes) break;
    text += `${encodeText(frame.routine.name)}()\n\t${longPlace(site)} +0x1d\n`;
  }
  return text;
}
