// What the race detector remembers of each goroutine, block and channel.
import type { Frame } from '../../machine/goroutine';
import type { Site } from '../../machine/program';
import { join, timeAt, withTime, ZERO_CLOCK, type VectorClock } from './vector-clock';

/** Stands for everything that one action touches between two releases. */
export interface Access {
  goroutine: number;
  slot: number;
  time: number;
  action: number;
  /** In the user's code. */
  site: Site;
  /** The innermost. */
  frame: Frame | undefined;
}

export class GoroutineShadow {
  /** Its place in vector clocks, given when it first touches shared memory. */
  slot = -1;
  time = 1;
  /** It has touched shared memory at this time, which its clock does not yet show. */
  hasAccessed = false;

  constructor(private clock: VectorClock) {}

  /** Whether the access happens before what this goroutine does now. */
  follows({ slot, time }: Access): boolean {
    return slot === this.slot || timeAt(this.clock, slot) >= time;
  }

  acquire(clock: VectorClock): void {
    this.clock = join(this.clock, clock);
  }

  release(): VectorClock {
    if (this.hasAccessed) this.clock = withTime(this.clock, this.slot, this.time++);
    this.hasAccessed = false;
    return this.clock;
  }
}

/** Accesses that do not conflict with each other, such as reads. One that a later one follows may be dropped. */
export class AccessSet {
  private latest: Access | undefined = undefined;
  private others: Map<number, Access> | undefined = undefined;

  add(access: Access, by: GoroutineShadow): void {
    const { latest } = this;
    if (latest !== undefined && !by.follows(latest)) (this.others ??= new Map()).set(latest.slot, latest);
    this.latest = access;
  }

  /** One that the goroutine does not follow. */
  concurrentWith(goroutine: GoroutineShadow): Access | undefined {
    if (this.latest !== undefined && !goroutine.follows(this.latest)) return this.latest;
    if (this.others === undefined) return undefined;
    for (const access of this.others.values()) if (!goroutine.follows(access)) return access;
    return undefined;
  }
}

export class BlockShadow {
  /** By cell: the last write, and the read or reads since. */
  readonly writes: (Access | undefined)[] = [];
  readonly reads: (Access | AccessSet | undefined)[] = [];
  /** Its locks, WaitGroups and atomic variables, by their first cell. */
  objects: Map<number, ObjectShadow> | undefined = undefined;
}

export class ObjectShadow {
  released = ZERO_CLOCK;
  /** By readers of an RWMutex, which only a writer acquires. */
  readReleased = ZERO_CLOCK;
  /** Its operations, which race with copying or overwriting it but not with each other. */
  readonly updates = new AccessSet();
  readonly loads = new AccessSet();
  /** For the built-in `sync.Map`: what the last write of each key released, if the key has had one. */
  keys: Map<unknown, VectorClock> | undefined = undefined;
  /** For a WaitGroup: an `Add` that starts from zero must be ordered with every `Wait`. */
  group: { firstAdds: AccessSet; waits: AccessSet } | undefined = undefined;
}

export class ChannelShadow {
  /** The senders' clocks of the queued messages. */
  readonly messages = new ClockQueue();
  /** The clocks of the receives whose places in the buffer have not been filled again. */
  readonly vacancies = new ClockQueue();
  sendCount = 0;
  readonly sends = new AccessSet();
  closed = ZERO_CLOCK;

  constructor(queued: number) {
    for (; this.sendCount < queued; this.sendCount++) this.messages.put(ZERO_CLOCK);
  }
}

class ClockQueue {
  private incoming: VectorClock[] = [];
  private outgoing: VectorClock[] = [];

  put(clock: VectorClock): void {
    this.incoming.push(clock);
  }

  take(): VectorClock {
    if (this.outgoing.length === 0) [this.outgoing, this.incoming] = [this.incoming.reverse(), this.outgoing];
    return this.outgoing.pop() ?? ZERO_CLOCK;
  }
}
