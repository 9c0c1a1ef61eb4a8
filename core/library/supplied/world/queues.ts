// The channel inside a queue of the kernel. See own/internal/kernel/queues.go.
import { decodeText } from '../../../language/byte-strings';
import { ActionKind, Draw } from '../../../machine/action';
import { channelLength, closeChannel, receive, send, type Channel } from '../../../machine/channel';
import { conduitName, type Conduit } from '../../../machine/conduits';
import type { Machine } from '../../../machine/machine';
import type { Primitive } from '../../../machine/primitive';
import { mix } from '../../../machine/random';
import { InterfaceValue, type Pointer, type Value } from '../../../machine/values';
import { IO_WAIT } from '../../../machine/waits';
import { native, type Primitives } from '../../native/define';
import { cell } from '../../native/shared-object';
import { announce, countOf, isAnnounced, withDeadline } from './events';

/** A queue's first cell is its event, and this one holds its channel. */
const MESSAGES = 1;

enum Outcome {
  Received,
  Nothing,
  Closed,
}

/** In a run that splits reads, one in this many is cut short. */
const READS_PER_SPLIT = 3;

/**
 * A real reader runs beside its writer on another core. Beyond this many unread writes the writer lets others run, or
 * else a ping would wait behind megabytes for longer than any timeout.
 */
const USUAL_BACKLOG = 16;

/** A write takes a few microseconds on the virtual clock, as on Linux, so that a loop which writes until a deadline ends. */
const POLLS_PER_WRITE = 3;

const take: Primitive = {
  kind: ActionKind.Receive,
  run(machine, [queue, seen, deadline]) {
    // A message does not count if the wait is over anyway. Otherwise a timeout would depend on every later send.
    if (countOf(machine, queue as Pointer) !== seen) return takeNothing(machine);
    if (deadline !== undefined && machine.readClock() >= Number(deadline)) return takeNothing(machine);
    return takeFrom(machine, channelOf(queue));
  },
  blocker: {
    reason: IO_WAIT,
    isReady: (values) => isAnnounced(values) || channelOf(values[0]).isReady(false),
    queue: ([queue]) => channelOf(queue).receivers,
  },
};

export const queuePrimitives: Primitives = {
  'queue.describe': native(
    (_, queue: Pointer, protocol: Conduit['protocol'], role: Conduit['role'], address: string) => {
      const channel = channelOf(queue);
      // Any goroutine may use a connection, wherever it was made.
      channel.bubble = undefined;
      channel.conduit = { protocol, role, address: decodeText(address) };
      channel.name = conduitName(channel.conduit);
    },
  ),
  'queue.put': {
    kind: ActionKind.Send,
    run(machine, [queue, message]) {
      const channel = channelOf(queue);
      if (!channel.closed) {
        send(machine, channel, (message as InterfaceValue).value);
        machine.polls += POLLS_PER_WRITE;
        if (channel.length > USUAL_BACKLOG) machine.yielded = true;
        return true;
      }
      machine.kind = ActionKind.Internal;
      machine.observer?.sawClosed(channel, 'panic');
      return false;
    },
  },
  'queue.close': {
    kind: ActionKind.Close,
    run: (machine, [queue]) => void closeChannel(machine, channelOf(queue)),
  },
  'queue.take': take,
  'queue.takeUntil': withDeadline(take),
  'queue.takeNow': {
    kind: ActionKind.Receive,
    run(machine, [queue]) {
      const channel = channelOf(queue);
      if (channel.isReady(false)) return takeFrom(machine, channel);
      machine.polls++;
      machine.observer?.look(channel);
      return takeNothing(machine);
    },
  },
  'queue.wake': native((machine, queue: Pointer) => {
    announce(machine, queue);
    machine.signal(channelOf(queue).receivers);
  }),
  'queue.isEmpty': {
    kind: ActionKind.Internal,
    run: (machine, [queue]) => channelLength(machine, channelOf(queue)) === 0,
  },
  'queue.backlog': native((machine, queue: Pointer) => {
    const { length } = channelOf(queue);
    return machine.recorded(length, Draw.Reading);
  }),
  splitRead: native((machine, available: number) => {
    const count = machine.recorded(
      machine.options.variesReads ? chooseSplit(machine, available) : 0,
      Draw.Split,
    );
    // Zero stands for all, so that a trace still plays if the program now writes more.
    return count === 0 ? available : Math.max(1, Math.min(count, available));
  }),
};

export function channelOf(queue: Value): Channel {
  return (cell(queue as Pointer, MESSAGES) as InterfaceValue).value as Channel;
}

function takeFrom(machine: Machine, channel: Channel): Value {
  if (channel.length === 0) {
    machine.observer?.sawClosed(channel, 'receive');
    return [null, Outcome.Closed];
  }
  const message = new InterfaceValue(machine.program.runtimeType(channel.element), receive(machine, channel));
  return [message, Outcome.Received];
}

function takeNothing(machine: Machine): Value {
  machine.kind = ActionKind.Internal;
  return [null, Outcome.Nothing];
}

/** Short reads are likelier than long ones, as it is a header or a length that code forgets to read in full. */
function chooseSplit({ seed }: Machine, available: number): number {
  // It does not depend on the schedule, which a search goes on to shrink.
  const draw = mix(seed, available) >>> 0;
  if (draw % READS_PER_SPLIT !== 0) return 0;
  return Math.floor(available ** ((draw >>> 8) / 2 ** 24)) % available;
}
