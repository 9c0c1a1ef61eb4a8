// What a goroutine's next action waits on. All of it can be asked at any cut, and changes nothing.
import { DEFAULT_CASE, type Decision } from './action';
import type { Channel } from './channel';
import { libraryEntry, type Frame, type Goroutine } from './goroutine';
import type { Machine } from './machine';
import type { ChannelCase, ChannelWait, PrimitiveWait } from './program';
import type { Value } from './values';

export interface PendingWait {
  /** As in Go's stack traces: `chan receive`, `select`, `sync.Mutex.Lock`, `sleep`. */
  reason: string;
  /** The channel or lock as the user wrote it. Empty for a select, and inside the library. */
  text: string;
  /** It can go ahead with no partner and no time passing. */
  ready: boolean;
  cases: PendingCase[];
  /** It has a `default`, so nothing can find it waiting. */
  hasDefault: boolean;
  /** Time alone will let it go ahead. */
  sleeps: boolean;
  /** The goroutine that holds the lock. */
  holder: number | undefined;
  /** A primitive's arguments; the first of a method is the lock or WaitGroup. */
  values: Value[];
}

/** What Go's stack traces say of a goroutine that waits for a descriptor. */
export const IO_WAIT = 'IO wait';

export interface PendingCase {
  source: ChannelCase;
  channel: Channel | null;
  sends: boolean;
}

/** Absent if the goroutine's next action can never block. */
export function pendingWait(machine: Machine, goroutine: Goroutine): PendingWait | undefined {
  const { wait, library } = goroutine.next;
  if (wait === undefined) return undefined;
  const pending =
    wait.kind === 'channel'
      ? pendingChannelWait(machine, goroutine, wait)
      : pendingPrimitive(machine, goroutine, wait);
  if (!library) return pending;
  // Go's own library shows in stacks, so its waits are told as Go tells them.
  if (machine.program.library === 'go') return { ...pending, text: '' };
  const entry = libraryEntry(goroutine.frame)?.name.replace(/[(*)]/g, '');
  return { ...pending, reason: pending.sleeps ? pending.reason : (entry ?? pending.reason), text: '' };
}

function pendingChannelWait(machine: Machine, goroutine: Goroutine, wait: ChannelWait): PendingWait {
  const cases = wait.cases.map((source) => ({
    source,
    channel: channelOf(machine, goroutine, source),
    sends: source.value !== undefined,
  }));
  const hasDefault = wait.defaultClause >= 0;
  const [first] = cases;
  return {
    reason: wait.isSelect
      ? `select${first || hasDefault ? '' : ' (no cases)'}`
      : `chan ${first.sends ? 'send' : 'receive'}${first.channel ? '' : ' (nil chan)'}`,
    text: wait.isSelect ? '' : first.source.text,
    ready: hasDefault || cases.some(({ channel, sends }) => channel?.isReady(sends)),
    cases,
    hasDefault,
    sleeps: false,
    holder: undefined,
    values: [],
  };
}

function pendingPrimitive(machine: Machine, goroutine: Goroutine, wait: PrimitiveWait): PendingWait {
  const { blocker, text } = wait;
  const values = blockedArguments(machine, goroutine, wait);
  return {
    reason: blocker.reason,
    text,
    ready: values === undefined,
    cases: [],
    hasDefault: false,
    sleeps: values
      ? blocker.deadline?.(values, goroutine, machine) !== undefined ||
        (goroutine.bubble !== undefined && blocker.bubbleDeadline !== undefined)
      : blocker.deadline !== undefined,
    holder: values && blocker.holder?.(values),
    values: values ?? [],
  };
}

export function channelOf(machine: Machine, goroutine: Goroutine, { channel }: ChannelCase): Channel | null {
  return channel((goroutine.frame as Frame).registers, machine) as Channel | null;
}

/** A primitive's arguments, if nothing but time or a signal can let it go ahead. */
export function blockedArguments(
  machine: Machine,
  goroutine: Goroutine,
  wait: PrimitiveWait,
): Value[] | undefined {
  try {
    const values = wait.arguments((goroutine.frame as Frame).registers, machine);
    return wait.blocker.isReady(values, goroutine) ? undefined : values;
  } catch {
    // The same happens again in the action, where it becomes the program's panic.
    return undefined;
  }
}

/** From a select's clauses as written, `default` among them, to a choice. */
export function choiceOfClause({ defaultClause }: ChannelWait, clause: number): number {
  if (clause === defaultClause) return DEFAULT_CASE;
  return defaultClause >= 0 && clause > defaultClause ? clause - 1 : clause;
}

/** Whether the plain semantics lets a goroutine act now, with this choice and no partner. */
export function canPerform(machine: Machine, goroutine: Goroutine, choice: number): boolean {
  const { wait } = goroutine.next;
  if (wait === undefined) return choice === 0;
  if (wait.kind === 'primitive') {
    const values = blockedArguments(machine, goroutine, wait);
    const deadline = values && (wait.blocker.deadline?.(values, goroutine, machine) ?? Infinity);
    return choice === 0 && (deadline === undefined || deadline <= machine.clock);
  }
  const isReady = (source: ChannelCase | undefined): boolean =>
    source !== undefined &&
    channelOf(machine, goroutine, source)?.isReady(source.value !== undefined) === true;
  return choice === DEFAULT_CASE
    ? wait.defaultClause >= 0 && !wait.cases.some(isReady)
    : isReady(wait.cases[choice]);
}

/** Whether these two can meet on an unbuffered channel now. */
export function canHandOver(
  machine: Machine,
  sender: Goroutine,
  senderChoice: number,
  receiver: Goroutine,
  receiverChoice: number,
): boolean {
  const sending = sender.next.wait;
  const receiving = receiver.next.wait;
  if (sender === receiver || sending?.kind !== 'channel' || receiving?.kind !== 'channel') return false;
  if (sending.defaultClause >= 0 && receiving.defaultClause >= 0) return false;
  const send: ChannelCase | undefined = sending.cases[senderChoice];
  const receive: ChannelCase | undefined = receiving.cases[receiverChoice];
  if (!send?.value || !receive || receive.value) return false;
  const channel = channelOf(machine, sender, send);
  return channel?.capacity === 0 && !channel.closed && channel === channelOf(machine, receiver, receive);
}

/**
 * Repeats an action, or a handover, of another run on a machine that has no scheduler yet. Returns false,
 * having done nothing, if the program cannot do that now.
 */
export function follow(
  machine: Machine,
  { goroutine: id, choice, clock, draws, receiver, intervention }: Decision,
): boolean {
  const goroutine = machine.alive.get(id);
  const partner = receiver && machine.alive.get(receiver.goroutine);
  if (!goroutine || machine.ending) return false;
  // Independent actions may come in a new order, each at its own time. The run goes on from the latest.
  const latest = machine.clock;
  machine.clock = clock;
  const possible = receiver
    ? partner !== undefined && canHandOver(machine, goroutine, choice, partner, receiver.choice)
    : intervention !== undefined || canPerform(machine, goroutine, choice);
  if (possible) {
    machine.scriptedDraws = [...draws, ...(receiver?.draws ?? [])].reverse();
    if (partner) machine.handOver(goroutine, choice, partner, receiver.choice);
    else if (intervention) machine.intervene(goroutine, intervention);
    else machine.perform(goroutine, choice);
    machine.scriptedDraws.length = 0;
  }
  machine.clock = possible ? Math.max(latest, clock) : latest;
  return possible;
}
