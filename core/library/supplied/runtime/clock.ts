// The clock of Go's own package time.
import { ActionKind } from '../../../machine/action';
import type { Bubble } from '../../../machine/bubble';
import { BEFORE_ANY_ACTION, type Machine } from '../../../machine/machine';
import type { Primitive } from '../../../machine/primitive';
import type { Integer, Value } from '../../../machine/values';
import { native, type Primitives } from '../../native/define';
import { awaitPassively, sleep, timeAfter, timerPrimitives } from '../../native/timers';

/** Recent, so that the certificates among a module's test data are valid. */
export const START_SECONDS = Date.UTC(2026, 5, 1, 12) / 1000;
const BUBBLE_START_SECONDS = Date.UTC(2000, 0, 1) / 1000;
const BILLION = 1_000_000_000n;

/** What Go's monotonic clock reads outside a bubble. Zero would mean that there is no such clock. */
function monotonicNow(machine: Machine): Integer {
  const clock = machine.readClock();
  return clock < 2 ** 52 ? clock + 1e9 : timeAfter(clock, BILLION);
}

export const monotonicReading = reading(monotonicNow);

const wallReading = reading((machine) => [
  ...splitSeconds(START_SECONDS, machine.clock),
  monotonicNow(machine),
]);

export const timeSupplied: Primitives = {
  ...timerPrimitives,
  'alarm.awaitPassively': awaitPassively,
  now: wallReading,
  runtimeNow: orInBubble(wallReading, (now) => [...splitSeconds(BUBBLE_START_SECONDS, now), 0]),
  runtimeNano: orInBubble(monotonicReading, (now) => timeAfter(BigInt(BUBBLE_START_SECONDS) * BILLION, now)),
  runtimeIsBubbled: native(({ goroutine }) => goroutine.bubble !== undefined),

  sleep,
  bubbleTimeAfter: native(({ goroutine }, duration: Integer) =>
    timeAfter((goroutine.bubble as Bubble).readClock(), duration),
  ),
  sleepInBubble: {
    kind: ActionKind.Sleep,
    run: ({ goroutine }) => void goroutine.bubble?.readClock(),
    blocker: {
      reason: 'sleep',
      isReady: ([until], { bubble }) => (bubble as Bubble).now >= (until as Integer),
      queue: (_, goroutine) => (goroutine.bubble as Bubble).queueFor(goroutine),
      isDurable: () => true,
      bubbleDeadline: ([until]) => until as Integer,
    },
  },
};

/** An action holds at most one reading, so that the clock can move on between any two. */
function reading(read: (machine: Machine) => Value): Primitive {
  return {
    kind: ActionKind.Internal,
    run(machine) {
      machine.polls++;
      machine.readingTakesTime = machine.actionCount !== BEFORE_ANY_ACTION;
      return read(machine);
    },
  };
}

function orInBubble(outside: Primitive, inside: (now: Integer) => Value): Primitive {
  return {
    ...outside,
    run(machine, values) {
      const { bubble } = machine.goroutine;
      return bubble ? inside(bubble.readClock()) : outside.run(machine, values);
    },
  };
}

function splitSeconds(start: number, nanoseconds: Integer): [seconds: number, nanoseconds: number] {
  const whole = BigInt(nanoseconds);
  return [start + Number(whole / BILLION), Number(whole % BILLION)];
}
