import { ActionKind } from '../../machine/action';
import { GoroutineExit, Termination } from '../../machine/endings';
import type { Machine } from '../../machine/machine';
import { encodeText } from '../../language/byte-strings';
import type { Integer } from '../../machine/values';
import { atomicLoad, atomicSwap } from './atomic';
import { callerSite, shortPlace, userCalls } from './callers';
import { native, printTo, pure, type Primitives } from './define';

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
  caller: native((machine, skip: Integer) => {
    const site = callerSite(machine, skip);
    return site ? [encodeText(site.file.name), site.line] : ['', 0];
  }),
  stackText: native(stackText),
};

export const osPrimitives: Primitives = {
  Exit: pure((status: Integer) => {
    throw new Termination({ kind: 'exit', status: Number(BigInt.asUintN(8, BigInt(status))) });
  }),
  writeOutput: printTo('stdout'),
  writeError: printTo('stderr'),
};

export const logPrimitives: Primitives = {
  place: native((machine, skip: Integer, short: boolean) => {
    const site = callerSite(machine, skip);
    if (!site) return '???:0';
    return short ? shortPlace(site) : encodeText(`${site.file.name}:${site.line}`);
  }),
};

function stackText(machine: Machine, mostBytes: number): string {
  let text = `goroutine ${machine.goroutine.id} [running]:\n`;
  for (const { frame, site } of userCalls(machine)) {
    if (text.length >= mostBytes) break;
    text += encodeText(`${frame.routine.name}()\n\t${site.file.name}:${site.line} +0x1d\n`);
  }
  return text;
}
