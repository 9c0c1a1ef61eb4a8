import { Channel } from '../../machine/channel';
import { stackOf, type Frame } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { Routine } from '../../machine/program';
import { mix } from '../../machine/random';
import type { Value } from '../../machine/values';
import { partsOf } from '../leaks/heap';

/** Beyond this many values, a state is not worth comparing. */
const MOST_VALUES = 300_000;

const floatBits = new DataView(new ArrayBuffer(8));

/**
 * A hash of all that the goroutines can see, by its shape: a fresh object in place of an equal one makes no
 * difference. The clock, and the readings of it that timers hold, are left out.
 */
export function fingerprint(machine: Machine): number | undefined {
  const numbers = new Map<object, number>();
  let [low, high, count] = [0, 1, 0];
  const absorb = (bits: number): void => {
    low = mix(low, bits);
    high = mix(high ^ bits, count++);
  };
  const add = (value: Value): void => {
    if (typeof value === 'number') {
      floatBits.setFloat64(0, value);
      absorb(floatBits.getInt32(0));
      absorb(floatBits.getInt32(4));
    } else if (typeof value === 'object' && value !== null) {
      if (!numbers.has(value)) numbers.set(value, numbers.size);
      absorb(numbers.get(value) as number);
    } else {
      const text = String(value);
      let bits = text.length;
      for (let at = 0; at < text.length; at++) bits = (Math.imul(bits, 31) + text.charCodeAt(at)) | 0;
      absorb(bits);
    }
  };
  for (const goroutine of machine.alive.values()) {
    if (goroutine.system) continue;
    absorb(goroutine.drawCount);
    absorb(goroutine.next.id);
    for (const { frame } of stackOf(goroutine)) {
      absorb(frame.call.id);
      const ticks = tickRegisters(frame);
      frame.registers.forEach((value, register) => ticks.includes(register) || add(value));
    }
  }
  for (const block of machine.globals) add(block);
  // Adding the parts of one object adds to the map that this loop goes through.
  for (const object of numbers.keys()) {
    if (object instanceof Routine) absorb(object.site.id);
    if (object instanceof Channel) absorb(Number(object.closed));
    if (!(object instanceof Channel && holdsTimes(object))) for (const part of partsOf(object)) add(part);
    if (count > 2 * MOST_VALUES) return undefined;
  }
  return low * 2 ** 20 + (high >>> 12);
}

/** `for range ticker.C` receives into a register that belongs to no variable, and so cannot matter. */
function tickRegisters({ routine }: Frame): number[] {
  const destinations = routine.instructions.flatMap(({ wait }) =>
    wait?.kind === 'channel' ? wait.cases.map(({ destination }) => destination) : [],
  );
  return destinations.filter(
    (register) => !routine.variables.some((variable) => variable.register === register),
  );
}

function holdsTimes({ element, madeByLibrary }: Channel): boolean {
  return madeByLibrary && element.kind === 'named' && element.entity.package?.path === 'time';
}
