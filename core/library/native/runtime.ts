import { ActionKind } from '../../machine/action';
import { GoroutineExit, Termination } from '../../machine/endings';
import type { Machine } from '../../machine/machine';
import { encodeText } from '../../machine/strings';
import type { Integer } from '../../machine/values';
import { atomicLoad, atomicSwap } from './atomic';
import { userCalls } from './callers';
import { native, printTo, pure, type Primitives } from './define';

export const runtimePrimitives: Primitives = {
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
    return machine.recorded(machine.userGoroutines);
  }),
  caller: native((machine, skip: Integer) => {
    for (const { site } of userCalls(machine))
      if (skip-- <= 0) return [encodeText(site.file.name), site.line];
    return ['', 0];
  }),
  stackText: native(stackText),
  load: atomicLoad,
  swap: atomicSwap,
};

export const osPrimitives: Primitives = {
  Exit: pure((status: Integer) => {
    throw new Termination({ kind: 'exit', status: Number(BigInt.asUintN(8, BigInt(status))) });
  }),
  writeOutput: printTo('stdout'),
  writeError: printTo('stderr'),
};

function stackText(machine: Machine, mostBytes: number): string {
  let text = `goroutine ${machine.goroutine.id} [running]:\n`;
  for (const { frame, site } of userCalls(machine)) {
    if (text.length >= mostBytes) break;
    text += encodeText(`${frame.routine.name}()\n\t${site.file.name}:${site.line}\n`);
  }
  return text;
}
