import type { Channel } from '../../machine/channel';
import { stackOf, type Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { Pointer } from '../../machine/values';
import { IO_WAIT, pendingWait, type PendingWait } from '../../machine/waits';
import { ReachableSet } from './heap';
import { Reach } from './reach';

/**
 * The user's goroutines that can never act again, in the order they were spawned. One is ruled out as soon as
 * some goroutine that can run both reaches what it waits on and has code left that could release it.
 */
export function stuckGoroutines(machine: Machine): Goroutine[] {
  const blocked = blockedGoroutines(machine);
  if (blocked.size > 0 && blocked.size < machine.alive.size) {
    const reach = new Reach(machine);
    for (const goroutine of machine.alive.values()) {
      if (goroutine.system) blocked.delete(goroutine);
      if (!blocked.has(goroutine)) reach.addGoroutine(goroutine);
    }
    // Each pass goes the other way from the last, so that a chain unravels in two whichever way it was built.
    for (let left = [...blocked], size = Infinity; blocked.size < size; left.reverse()) {
      size = blocked.size;
      left = left.filter(([goroutine, wait]) => {
        if (!mayBeReleased(machine, goroutine, wait, reach, blocked)) return true;
        blocked.delete(goroutine);
        reach.addGoroutine(goroutine);
        return false;
      });
    }
  }
  return [...blocked.keys()].filter(({ system }) => !system);
}

/**
 * Leaves out the workers that wait for work on something that a package-level variable leads to, such as the idle
 * connections of a default client: a later call may still use or stop them. So may a later test, if the variable is
 * the user's. Those that only such workers could release are left out too.
 */
export function withoutIdleWorkers(machine: Machine, leaked: Goroutine[], runsTests: boolean): Goroutine[] {
  const { program, globals } = machine;
  const awaited = new Map(leaked.map((goroutine) => [goroutine, sourcesOfWork(machine, goroutine)]));
  if ([...awaited.values()].every((objects) => objects.length === 0)) return leaked;
  const users = (runsTests ? [] : program.userPackages).flatMap(({ scope }) => [...scope.entities.values()]);
  const finished = new Set(
    users.map((entity) => entity.kind === 'variable' && program.global(machine, entity)),
  );
  const lasting = new ReachableSet();
  for (const block of globals) if (block && !finished.has(block)) lasting.add(block);
  for (let count = Infinity; awaited.size < count;) {
    count = awaited.size;
    lasting.close();
    for (const [goroutine, objects] of awaited) {
      if (!objects.some((object) => lasting.has(object))) continue;
      awaited.delete(goroutine);
      for (const { frame } of stackOf(goroutine)) lasting.add(frame.registers);
    }
  }
  return [...awaited.keys()];
}

/** One that waits to send, or for a lock, is in the middle of its work and has none. */
function sourcesOfWork(machine: Machine, goroutine: Goroutine): object[] {
  const { cases = [], values: [object] = [], reason = '' } = pendingWait(machine, goroutine) ?? {};
  if (reason === IO_WAIT) {
    // The kernel knows a connection only by its number, so what leads to it is the value that `net` or `os` has.
    const methods = [...stackOf(goroutine)].filter(({ frame }) => /^(net|os)\.\(/.test(frame.routine.name));
    const receivers = methods.map(({ frame: { registers, routine } }) => registers[routine.parameterCount]);
    return receivers.flatMap((receiver) => (receiver instanceof Pointer ? receiver.block : []));
  }
  if (object instanceof Pointer) return /Lock|WaitGroup/.test(reason) ? [] : [object.block];
  return cases.some(({ sends }) => sends) ? [] : cases.flatMap(({ channel }) => channel ?? []);
}

/** Those that neither time nor each other can let go on. */
function blockedGoroutines(machine: Machine): Map<Goroutine, PendingWait> {
  const blocked = new Map<Goroutine, PendingWait>();
  const meetings = new Map<Channel, { senders: Goroutine[]; receivers: Goroutine[] }>();
  for (const goroutine of machine.alive.values()) {
    const wait = pendingWait(machine, goroutine);
    if (!wait || wait.ready || wait.sleeps) continue;
    blocked.set(goroutine, wait);
    for (const { channel, sends } of wait.cases) {
      if (channel?.capacity !== 0) continue;
      let meeting = meetings.get(channel);
      if (!meeting) meetings.set(channel, (meeting = { senders: [], receivers: [] }));
      (sends ? meeting.senders : meeting.receivers).push(goroutine);
    }
  }
  for (const { senders, receivers } of meetings.values()) {
    const everyone = new Set([...senders, ...receivers]);
    if (senders.length > 0 && receivers.length > 0 && everyone.size > 1)
      everyone.forEach((each) => blocked.delete(each));
  }
  return blocked;
}

function mayBeReleased(
  machine: Machine,
  goroutine: Goroutine,
  { cases, values, holder, reason }: PendingWait,
  reach: Reach,
  blocked: Map<Goroutine, PendingWait>,
): boolean {
  const { wait } = goroutine.next;
  const { code } = reach;
  if (wait?.kind !== 'primitive') {
    return cases.some(
      ({ channel, sends }) =>
        channel !== null &&
        reach.has(channel) &&
        (!code ||
          channel.madeByLibrary ||
          code.operatesOn(channel, 'close') ||
          code.operatesOn(channel, sends ? 'receive' : 'send')),
    );
  }
  // What is at the other end of a connection is known only to the kernel.
  if (reason === IO_WAIT) return true;
  const holding = machine.alive.get(holder ?? 0);
  if (holding && !blocked.has(holding)) return true;
  if (values[0] instanceof Pointer && !reach.has(values[0].block)) return false;
  if (!code) return true;
  if (holder) return code.unlocksForOthers;
  // The library may release its own locks in ways that the user's code does not show.
  const releasers = reason === wait.blocker.reason ? RELEASERS[reason] : undefined;
  return releasers?.some((name) => code.calls(name)) ?? true;
}

const RELEASERS: Record<string, string[] | undefined> = {
  'sync.WaitGroup.Wait': ['Done', 'Add'],
  'sync.Cond.Wait': ['Signal', 'Broadcast'],
  'sync.RWMutex.Lock': ['RUnlock', 'Unlock', 'Wait'],
};
