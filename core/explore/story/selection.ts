// Chooses the few events that explain a failure: first those that bear on it directly, however early they came, and
// then its latest causes.
import { ActionKind } from '../../machine/action';
import type { Channel } from '../../machine/channel';
import type { Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import { Pointer } from '../../machine/values';
import { pendingWait } from '../../machine/waits';
import { isEndless, isStuck, type Finding } from '../finding';
import type { EventLog } from './event-log';
import type { CallDetails, Location, RunEvent, SharedObject } from './events';

const USUAL_EVENTS = 12;
const EVENTS_PER_OBJECT = 4;
const ACCESSES_PER_LOCATION = 6;
/** A failure is put down to what its goroutine has read since this many operations ago. */
const RECENT_OPERATIONS = 4;
const MOST_PREEMPTIONS = 3;

export interface StoryEvents {
  events: RunEvent[];
  /** How many operations among the causes are left out. */
  omitted: number;
  /** The acquisitions of the locks that stuck goroutines wait for. */
  unreleased: Set<RunEvent>;
  /** The two accesses of a race. */
  racing: RunEvent[];
}

/** The machine is the log's, at the failure. `stuck` are those of its goroutines whose waits the story tells. */
export function selectEvents(
  machine: Machine,
  log: EventLog,
  finding: Finding,
  stuck: Goroutine[],
  isCause: (action: number) => boolean,
): StoryEvents {
  const isStartUp = ({ action, frame }: RunEvent): boolean =>
    action < finding.profile.prelude && frame?.routine.library !== false;
  const operations = log.operations.filter((event) => !isPartOfAnother(event) && !isStartUp(event));
  const accesses = log.accesses.filter(({ location }) => location.isContended);
  const all = [...accesses, ...operations].sort((first, second) => first.order - second.order);
  const chosen = new Set<RunEvent>();
  const choose = (events: (RunEvent | undefined)[]): void =>
    events.forEach((event) => event && chosen.add(event));
  const on = (object: SharedObject): RunEvent[] => all.filter(({ objects }) => objects.includes(object));

  const isShared = isSharedIn(all);

  const unreleased = new Set<RunEvent>();
  for (const goroutine of stuck) {
    for (const object of awaitedBy(machine, log, goroutine)) {
      const holds = holdsOn(on(object));
      for (const hold of holds) unreleased.add(hold);
      choose(holds.length > 0 ? holds.slice(-EVENTS_PER_OBJECT) : on(object).slice(-EVENTS_PER_OBJECT));
      choose(operations.filter(({ passedOver }) => passedOver.includes(object as Channel)).slice(-2));
      // One that has used it and gone away may have missed its chance, and its last step says why.
      const others = new Set(on(object).map((event) => event.goroutine));
      for (const other of [...others].slice(-2)) if (!other.frame) choose([lastOf(operations, other)]);
    }
    const children = operations.flatMap((event) =>
      event.type === 'spawn' && event.goroutine === goroutine ? event.child : [],
    );
    const parent = machine.alive.has(goroutine.parent) ? undefined : goroutine.parent;
    choose([operations.findLast((event) => event.goroutine.id === parent)]);
    choose(children.slice(-2).map((child) => lastOf(operations, child)));
  }

  const racing = finding.kind === 'race' ? racingEvents(log, finding) : [];
  if (finding.kind === 'race') {
    choose(racing);
  } else if (isEndless(finding) || !isStuck(finding.kind)) {
    const own = all.filter(({ goroutine }) => goroutine.id === finding.goroutines[0]);
    const latest = own.filter((event) => event.type !== 'access').slice(-2);
    const since = own.filter((event) => event.type !== 'access').at(-RECENT_OPERATIONS)?.order ?? 0;
    const reads = own.filter(
      (event) => isRead(event) && event.order >= since && (event.objects[0] as Location).isContended,
    );
    const readLocations = [...new Set(reads.reverse().map(({ objects }) => objects[0]))].slice(0, 2);
    for (const location of readLocations)
      choose(essentialAccesses(on(location)).slice(-ACCESSES_PER_LOCATION));
    for (const event of latest) {
      if (event.type === 'channel' && event.channel) choose([deliveryTo(event, on(event.channel))]);
    }
    choose(latest);
  }

  if (finding.schedule) {
    for (const { goroutine, action } of log.preemptions.slice(-MOST_PREEMPTIONS)) {
      const own = all.filter((event) => event.goroutine === goroutine && isShared(event));
      choose([own.findLast((event) => event.action < action), own.find((event) => event.action > action)]);
    }
  }
  const starts = operations.filter(
    (event) => event.type === 'spawn' && finding.goroutines.includes(event.child.id),
  );
  choose(starts.slice(0, EVENTS_PER_OBJECT));

  // Routine calls, and what a goroutine does with things that no other touches, are told only in a short story.
  const causes = operations.filter(({ action }) => action >= finding.profile.prelude && isCause(action));
  const rest = causes.filter((event) => !chosen.has(event));
  const room = Math.max(0, USUAL_EVENTS - chosen.size);
  const shared = rest.length <= room ? rest : rest.filter(isShared).filter((event) => !isRoutine(event));
  choose(shared.slice(Math.max(0, shared.length - room)));
  const events = [...chosen].sort((first, second) => first.order - second.order);
  return { events, omitted: causes.filter((event) => !chosen.has(event)).length, unreleased, racing };
}

/** The first half of `WaitGroup.Go` is told as the start of its goroutine. */
function isPartOfAnother(event: RunEvent): boolean {
  return event.type === 'call' && event.entry?.routine.name === 'sync.(*WaitGroup).Go';
}

/** Locking, making timers and contexts, and reading or closing a connection. */
function isRoutine(event: RunEvent): boolean {
  if (event.type === 'call' && (isConnectionRead(event) || event.entry?.routine.name === 'net.(*conn).Close'))
    return true;
  if (event.type === 'call' && /^(context\.With|time\.(After$|New))/.test(event.entry?.routine.name ?? ''))
    return true;
  const locks = [
    Synchronisation.Lock,
    Synchronisation.Unlock,
    Synchronisation.ReadLock,
    Synchronisation.ReadUnlock,
  ];
  if (event.type !== 'call' || !/^(sync\.\(\*(RW)?Mutex\)|$)/.test(event.entry?.routine.name ?? ''))
    return false;
  return locks.some((operation) => event.operations.has(operation));
}

function isConnectionRead({ transfer }: CallDetails): boolean {
  return transfer !== undefined && transfer.written === undefined;
}

function awaitedBy(machine: Machine, log: EventLog, goroutine: Goroutine): SharedObject[] {
  const { cases = [], values: [object] = [] } = pendingWait(machine, goroutine) ?? {};
  const location =
    log.receiverOf(goroutine.frame) ??
    (object instanceof Pointer && log.locationOf(object.block, object.offset));
  return location ? [location] : cases.flatMap(({ channel }) => channel ?? []);
}

/** Among the events on one lock, those that took it and have not been undone. */
function holdsOn(events: RunEvent[]): RunEvent[] {
  const holds: RunEvent[] = [];
  for (const event of events) {
    if (event.type !== 'call' || event.entry?.routine.name.startsWith('sync.(*Cond)')) continue;
    const { operations, goroutine } = event;
    if (operations.has(Synchronisation.Lock) || operations.has(Synchronisation.ReadLock)) holds.push(event);
    // Any goroutine may release a lock, and without one of its own it releases the latest.
    if (operations.has(Synchronisation.Unlock) || operations.has(Synchronisation.ReadUnlock))
      holds.splice(
        holds.findLastIndex((hold) => hold.goroutine === goroutine),
        1,
      );
  }
  return holds;
}

/** The send or close that a channel operation met with. */
function deliveryTo(event: RunEvent & { type: 'channel' }, onChannel: RunEvent[]): RunEvent | undefined {
  const earlier = onChannel.slice(0, onChannel.indexOf(event));
  const ofKind = (kind: ActionKind): RunEvent[] =>
    earlier.filter((other) => other.type === 'channel' && other.kind === kind);
  const closing = ofKind(ActionKind.Close)[0] ?? earlier.findLast(({ type }) => type === 'call');
  if (event.kind !== ActionKind.Receive) return closing;
  return ofKind(ActionKind.Send)[ofKind(ActionKind.Receive).length] ?? closing;
}

/** Two actions may share a lock as well as the memory that they race on, so plain accesses are tried first. */
function racingEvents({ accesses, operations }: EventLog, { actions }: Finding): RunEvent[] {
  const [firsts, seconds] = actions.map((action) =>
    [...accesses, ...operations].filter((event) => event.action === action),
  );
  const pairs = firsts.flatMap((first) =>
    seconds
      .filter(
        (second) =>
          second.objects.some((object) => first.objects.includes(object)) &&
          !(isRead(first) && isRead(second)),
      )
      .map((second) => [first, second]),
  );
  return pairs.find((pair) => pair.some(({ type }) => type === 'access')) ?? pairs[0] ?? [];
}

function isRead(event: RunEvent): boolean {
  if (event.type === 'access') return !event.writes;
  return (
    event.type === 'call' && event.operations.size === 1 && event.operations.has(Synchronisation.AtomicLoad)
  );
}

/** Of each goroutine's unbroken turn with a location: what it found there, and what it left. */
function essentialAccesses(events: RunEvent[]): RunEvent[] {
  const turns: RunEvent[][] = [];
  for (const event of events) {
    const turn = turns.at(-1);
    if (turn?.[0].goroutine === event.goroutine) turn.push(event);
    else turns.push([event]);
  }
  return turns.flatMap((turn, index) => {
    const lastWrite = turn.findLast((event) => !isRead(event));
    const isLast = index === turns.length - 1;
    return turn.filter(
      (event) =>
        event === lastWrite || (isRead(event) && (event === turn[0] || (isLast && event === turn.at(-1)))),
    );
  });
}

function lastOf(events: RunEvent[], goroutine: Goroutine): RunEvent | undefined {
  return events.findLast((event) => event.goroutine === goroutine);
}

function isSharedIn(events: RunEvent[]): (event: RunEvent) => boolean {
  const firstUsers = new Map<SharedObject, Goroutine>();
  const shared = new Set<SharedObject>();
  for (const { objects, goroutine } of events) {
    for (const object of objects) {
      if ((firstUsers.get(object) ?? goroutine) === goroutine) firstUsers.set(object, goroutine);
      else shared.add(object);
    }
  }
  return ({ objects }) => objects.length === 0 || objects.some((object) => shared.has(object));
}
