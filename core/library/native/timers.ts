// Sleeps and timers, for both libraries. The Go side is patches/time/timers.go.
import { ActionKind } from '../../machine/action';
import type { Channel } from '../../machine/channel';
import { fatalError } from '../../machine/endings';
import { canonical } from '../../machine/integers';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import type { Blocker, Primitive } from '../../machine/primitive';
import type { Program } from '../../machine/program';
import { Pointer, type Closure, type Integer, type Value } from '../../machine/values';
import { native, type Primitives } from './define';
import { cell, cellQueue, report, setCell, signalCell } from './shared-object';

// The cells of an `alarm`.
const GENERATION = 0;
const PENDING = 1;
const SENDING = 2;
const CHANGING_CELLS = 3;
const CHANNEL = 3;
const TAKES_BACK = 4;
const BUBBLED = 5;

/** A real sleep is never exact, and programs test `elapsed > d`. */
const LATENESS_NANOSECONDS = 1000;

/** Programs wait for `math.MaxInt64` nanoseconds, or about that, to wait for ever. */
const NEVER = 2 ** 62;
const LATEST = 2n ** 63n - 1n;

export const sleep: Primitive = {
  kind: ActionKind.Sleep,
  run(machine, [duration]) {
    if ((duration as Integer) <= 0) machine.polls++;
    return undefined;
  },
  blocker: {
    reason: 'sleep',
    isReady: ([duration]) => (duration as Integer) <= 0,
    deadline: ([duration], { clock }, { program }) => clock + Number(duration) + lateness(program),
  },
};

/** It waits for the values `[alarm, generation, due]`. */
const untilDue: Blocker = {
  reason: 'timer',
  isReady: (values, { bubble }) =>
    isSuperseded(values) || (bubble !== undefined && bubble.now >= (values[2] as Integer)),
  queue: ([alarm]) => cellQueue(alarm as Pointer, GENERATION),
  deadline: ([, , due], { bubble }) => (bubble || (due as Integer) >= NEVER ? undefined : Number(due)),
  isDurable: () => true,
  // From Go 1.23, an operation on a timer's channel first fires the timer if that is due.
  mayBeLate: ([alarm], { bubble }) => bubble === undefined && !cell(alarm as Pointer, TAKES_BACK),
  bubbleDeadline: ([, , due]) => due as Integer,
};

const stop: Primitive = {
  kind: ActionKind.Internal,
  run: (machine, [alarm]) => supersede(machine, alarm as Pointer, false),
};

const awaitDue: Primitive = {
  kind: ActionKind.Sleep,
  run(machine, values) {
    const alarm = values[0] as Pointer;
    report(machine, Synchronisation.Contend, alarm, CHANGING_CELLS);
    if (isSuperseded(values)) return false;
    machine.goroutine.bubble?.readClock();
    setCell(machine, alarm, PENDING, false);
    if (cell(alarm, TAKES_BACK)) setCell(machine, alarm, SENDING, true);
    return true;
  },
  blocker: untilDue,
};

export const timerPrimitives: Primitives = {
  newAlarm: native((machine, channel: Channel | null, call: Closure | null) => {
    const takesBack = channel !== null && hasSynchronousTimers(machine.program);
    if (takesBack) channel.hidesBuffer = true;
    const bubbled = machine.goroutine.bubble !== undefined;
    return new Pointer(machine.allocate([0, false, false, channel, takesBack, bubbled, call]), 0);
  }),

  'alarm.start': {
    kind: ActionKind.Spawn,
    run(machine, values) {
      const [alarm, duration, ring] = values as [Pointer, Integer, Closure];
      const wasPending = supersede(machine, alarm, true);
      const bubble = cell(alarm, BUBBLED) ? machine.goroutine.bubble : undefined;
      const wait = duration > 0 ? BigInt(duration) + BigInt(bubble ? 0 : lateness(machine.program)) : 0n;
      const due = timeAfter(bubble?.readClock() ?? machine.clock, wait);
      machine.spawn(ring, [alarm, cell(alarm, GENERATION), due, duration], true);
      // A timer that was made outside keeps to the clock outside, whoever sets it.
      if (!bubble) machine.goroutine.bubble?.expel(machine.spawned[machine.spawned.length - 1]);
      return wasPending;
    },
  },
  'alarm.stop': stop,
  'alarm.stopBetweenSends': {
    ...stop,
    blocker: {
      reason: 'timer',
      isReady: ([alarm]) => !cell(alarm as Pointer, SENDING),
      queue: ([alarm]) => cellQueue(alarm as Pointer, SENDING),
    },
  },
  'alarm.await': awaitDue,
  'alarm.sent': native((machine, alarm: Pointer) => {
    if (!cell(alarm, TAKES_BACK)) return;
    report(machine, Synchronisation.Contend, alarm, CHANGING_CELLS);
    setCell(machine, alarm, SENDING, false);
    signalCell(machine, alarm, SENDING);
  }),
  'alarm.awaitRoom': {
    kind: ActionKind.Internal,
    run(machine, [alarm]) {
      report(machine, Synchronisation.Contend, alarm as Pointer, CHANGING_CELLS);
      machine.observer?.look(channelOf(alarm));
      return undefined;
    },
    blocker: {
      reason: 'timer',
      isReady: (values) => isSuperseded(values) || channelOf(values[0]).isReady(true),
      queue: ([alarm]) => channelOf(alarm).senders,
      isDurable: () => true,
    },
  },
  nextTick: native((machine, due: Integer, duration: Integer) => {
    const period = BigInt(duration);
    const late = BigInt(machine.goroutine.bubble?.readClock() ?? machine.clock) - BigInt(due);
    return timeAfter(due, period * (1n + (late > 0n ? late / period : 0n)));
  }),
};

export const awaitPassively: Primitive = { ...awaitDue, blocker: { ...untilDue, passive: true } };

export function timeAfter(time: Integer, duration: Integer): Integer {
  const sum = BigInt(time) + BigInt(duration);
  return canonical(sum > LATEST ? LATEST : sum);
}

function lateness(program: Program): number {
  return program.followsVersion1 ? 0 : LATENESS_NANOSECONDS;
}

/** Go 1.27 no longer has the old timer channels, whatever the `go` line says. */
function hasSynchronousTimers({ goVersion, library, libraryVersion }: Program): boolean {
  return goVersion >= 23 || (library === 'go' && libraryVersion >= 27);
}

/** Dismisses the goroutine that stands for the alarm, and says whether that had yet to ring. */
function supersede(machine: Machine, alarm: Pointer, pending: boolean): Value {
  const { goroutine } = machine;
  if (cell(alarm, BUBBLED) && goroutine.bubble === undefined)
    throw fatalError(`${pending ? 'reset' : 'stop'} of synctest timer from outside bubble`, goroutine.id);
  const wasPending = cell(alarm, PENDING);
  report(machine, Synchronisation.Contend, alarm, CHANGING_CELLS);
  setCell(machine, alarm, GENERATION, (cell(alarm, GENERATION) as number) + 1);
  setCell(machine, alarm, PENDING, pending);
  signalCell(machine, alarm, GENERATION);
  machine.signal((cell(alarm, CHANNEL) as Channel | null)?.senders);
  return wasPending;
}

function isSuperseded([alarm, generation]: Value[]): boolean {
  return cell(alarm as Pointer, GENERATION) !== generation;
}

function channelOf(alarm: Value): Channel {
  return cell(alarm as Pointer, CHANNEL) as Channel;
}
