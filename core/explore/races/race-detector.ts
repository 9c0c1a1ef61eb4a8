import type { Channel } from '../../machine/channel';
import type { Frame, Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import type { Site } from '../../machine/program';
import type { Block } from '../../machine/values';
import { Bystander } from '../bystander';
import { AccessSet, BlockShadow, ChannelShadow, GoroutineShadow, ObjectShadow, type Access } from './shadows';
import { join, ZERO_CLOCK } from './vector-clock';

export interface Race {
  earlier: Access & { verb: string };
  later: Access & { verb: string };
  location: Block | Channel;
  cell: number;
}

const READS = 'reads';
const WRITES = 'writes';
const SYNCHRONISES = 'locks or atomically changes it';
const LOADS = 'atomically loads it';
const ADDS = 'calls WaitGroup.Add on a zero counter';
const WAITS = 'calls WaitGroup.Wait';

/** What the shadow of one cell is taken to cost, towards the memory limit. */
const BYTES_PER_CELL = 64;

/** Finds conflicting accesses that no chain of the Go memory model's synchronisation edges orders. */
export class RaceDetector extends Bystander {
  /** One for each pair of places. The caller may empty it. */
  readonly races: Race[] = [];
  private reported: Set<string> | undefined = undefined;
  private slots = 0;
  private readonly isBuiltin: boolean;

  // The action under way.
  private current = new GoroutineShadow(ZERO_CLOCK);
  private startFrame: Frame | undefined = undefined;
  private startSite: Site;
  private lastAccess: Access | undefined = undefined;
  /** The sender of the handover whose receive comes next. */
  private sender = this.current;

  constructor(private readonly machine: Machine) {
    super();
    machine.main.shadow = this.current;
    this.startSite = machine.site;
    this.isBuiltin = machine.program.library === 'builtin';
  }

  override begin(goroutine: Goroutine): void {
    this.current = goroutine.shadow as GoroutineShadow;
    this.startFrame = goroutine.frame;
    this.startSite = goroutine.site;
    this.lastAccess = undefined;
  }

  override read(block: Block, offset: number, count: number): void {
    if (this.machine.goroutine.frame?.routine.unraced) return;
    const { current } = this;
    const { writes, reads, objects } = shadowOf(block);
    const access = this.access();
    for (let cell = offset; cell < offset + count; cell++) {
      this.check(writes[cell], WRITES, READS, block, cell);
      if (objects !== undefined) this.check(objects.get(cell)?.updates, SYNCHRONISES, READS, block, cell);
      const earlier = reads[cell];
      if (earlier instanceof AccessSet) {
        earlier.add(access, current);
      } else if (earlier === undefined || current.follows(earlier)) {
        if (earlier === undefined) this.machine.account(BYTES_PER_CELL);
        reads[cell] = access;
      } else {
        const both = (reads[cell] = new AccessSet());
        both.add(earlier, current);
        both.add(access, current);
      }
    }
  }

  override write(block: Block, offset: number, count: number): void {
    if (this.machine.goroutine.frame?.routine.unraced) return;
    const { writes, reads, objects } = shadowOf(block);
    const access = this.access();
    for (let cell = offset; cell < offset + count; cell++) {
      if (writes[cell] === undefined) this.machine.account(BYTES_PER_CELL);
      this.check(writes[cell], WRITES, WRITES, block, cell);
      writes[cell] = access;
      if (reads[cell] !== undefined) {
        this.check(reads[cell], READS, WRITES, block, cell);
        reads[cell] = undefined;
      }
      const object = objects?.get(cell);
      if (object !== undefined) {
        this.check(object.updates, SYNCHRONISES, WRITES, block, cell);
        this.check(object.loads, LOADS, WRITES, block, cell);
      }
    }
  }

  override synchronise(operation: Synchronisation, block: Block, offset: number): void {
    if (ONLY_ORDERED & (1 << operation)) return;
    const { current } = this;
    const shadow = shadowOf(block);
    const object = objectShadowOf(shadow, offset);
    const orders = !(this.isBuiltin && isInSyncMap(this.machine.goroutine.frame));

    if (
      operation === Synchronisation.GroupWait ||
      (operation === Synchronisation.GroupAdd && block.cells[offset] === 0)
    ) {
      this.checkGroup(object, block, offset, operation === Synchronisation.GroupWait);
    }
    if (orders && ACQUIRING & (1 << operation)) current.acquire(object.released);
    if (orders && operation === Synchronisation.Lock) current.acquire(object.readReleased);

    const onlyLoads = operation === Synchronisation.AtomicLoad;
    this.check(shadow.writes[offset], WRITES, onlyLoads ? LOADS : SYNCHRONISES, block, offset);
    if (!onlyLoads) this.check(shadow.reads[offset], READS, SYNCHRONISES, block, offset);
    (onlyLoads ? object.loads : object.updates).add(this.access(), current);

    if (!orders) return;
    if (RELEASING & (1 << operation)) object.released = join(object.released, current.release());
    if (operation === Synchronisation.AtomicOverwrite) object.released = current.release();
    if (operation === Synchronisation.ReadUnlock)
      object.readReleased = join(object.readReleased, current.release());
  }

  useKey(operation: Synchronisation, block: Block, offset: number, key: unknown): void {
    const { current } = this;
    const keys = (objectShadowOf(shadowOf(block), offset).keys ??= new Map());
    if (ACQUIRING & (1 << operation)) current.acquire(keys.get(key) ?? ZERO_CLOCK);
    if (operation !== Synchronisation.AtomicLoad) keys.set(key, current.release());
  }

  clearKeys(block: Block, offset: number): void {
    const { keys } = objectShadowOf(shadowOf(block), offset);
    keys?.forEach((released, key) => keys.set(key, join(released, this.current.release())));
  }

  override spawn(child: Goroutine): void {
    super.spawn(child);
    child.shadow = new GoroutineShadow(this.current.release());
  }

  override waitedFor(goroutine: Goroutine): void {
    this.current.acquire((goroutine.shadow as GoroutineShadow).release());
  }

  override send(channel: Channel): void {
    const { current } = this;
    const shadow = channelShadowOf(channel, channel.length - 1);
    // Only a close can race with a send, and revGo's own channels are past the program's closing.
    if (this.machine.goroutine.frame?.routine.grain !== 'opaque')
      shadow.sends.add({ ...this.access(), site: this.machine.site }, current);
    if (channel.capacity === 0) {
      this.sender = current;
      return;
    }
    shadow.messages.put(current.release());
    if (shadow.sendCount++ < channel.capacity) return;
    const vacancy = shadow.vacancies.take();
    // Through a ticker, that would order one receiver before the next.
    if (!this.machine.goroutine.system) current.acquire(vacancy);
  }

  override receive(channel: Channel): void {
    const { current, sender } = this;
    if (channel.capacity === 0) {
      current.release();
      current.acquire(sender.release());
      sender.acquire(current.release());
      return;
    }
    const shadow = channelShadowOf(channel);
    if (channel.capacity !== Infinity) shadow.vacancies.put(current.release());
    current.acquire(shadow.messages.take());
  }

  override close(channel: Channel): void {
    const shadow = channelShadowOf(channel);
    this.check(shadow.sends, 'sends', 'closes it', channel, 0);
    shadow.closed = this.current.release();
  }

  override sawClosed(channel: Channel, by: 'receive' | 'panic'): void {
    if (by === 'receive') this.current.acquire(channelShadowOf(channel).closed);
  }

  /** Comes before `Wait` acquires anything, as the `Done` that releases it proves nothing about its start. */
  private checkGroup(object: ObjectShadow, block: Block, offset: number, isWait: boolean): void {
    const { firstAdds, waits } = (object.group ??= { firstAdds: new AccessSet(), waits: new AccessSet() });
    if (isWait) this.check(firstAdds, ADDS, WAITS, block, offset);
    else this.check(waits, WAITS, ADDS, block, offset);
    (isWait ? waits : firstAdds).add(this.access(), this.current);
  }

  private check(
    earlier: Access | AccessSet | undefined,
    earlierVerb: string,
    verb: string,
    location: Block | Channel,
    cell: number,
  ): void {
    if (earlier === undefined) return;
    const rival = earlier instanceof AccessSet ? earlier.concurrentWith(this.current) : earlier;
    if (rival === undefined || this.current.follows(rival)) return;
    const access = this.access();
    const places = [rival, access].map(({ site, frame }) => `${site.id} ${frame?.routine.site.id}`).join();
    if ((this.reported ??= new Set()).has(places)) return;
    this.reported.add(places);
    this.races.push({
      earlier: { ...rival, verb: earlierVerb },
      later: { ...access, verb },
      location,
      cell,
    });
  }

  private access(): Access {
    const { current, lastAccess } = this;
    const { goroutine, actionCount: action } = this.machine;
    if (lastAccess !== undefined && current.hasAccessed && goroutine.frame === lastAccess.frame)
      return lastAccess;
    if (current.slot < 0) current.slot = this.slots++;
    current.hasAccessed = true;
    const { slot, time } = current;
    return (this.lastAccess = {
      goroutine: goroutine.id,
      slot,
      time,
      action,
      site: this.siteIn(goroutine.frame),
      frame: goroutine.frame,
    });
  }

  /** Where the action is in the user's code, now that it may have called or returned. */
  private siteIn(frame: Frame | undefined): Site {
    if (frame === this.startFrame || frame === undefined) return this.startSite;
    if (frame.routine.library) return frame.userSite;
    let left = this.startFrame;
    while (left !== undefined && left.depth > frame.depth + 1) left = left.caller;
    return left?.caller === frame ? left.userSite : this.startSite;
  }
}

const ONLY_ORDERED =
  (1 << Synchronisation.Contend) | (1 << Synchronisation.Look) | (1 << Synchronisation.Change);

const ACQUIRING =
  (1 << Synchronisation.Lock) |
  (1 << Synchronisation.ReadLock) |
  (1 << Synchronisation.GroupWait) |
  (1 << Synchronisation.AtomicLoad) |
  (1 << Synchronisation.AtomicStore);

const RELEASING =
  (1 << Synchronisation.Unlock) | (1 << Synchronisation.GroupDone) | (1 << Synchronisation.AtomicStore);

function shadowOf(block: Block): BlockShadow {
  return (block.shadow ??= new BlockShadow()) as BlockShadow;
}

function objectShadowOf(shadow: BlockShadow, offset: number): ObjectShadow {
  let object = (shadow.objects ??= new Map()).get(offset);
  if (object === undefined) shadow.objects.set(offset, (object = new ObjectShadow()));
  return object;
}

/** Of the built-in library, only the methods of `sync.Map` are unraced. Their lock is no part of the memory model. */
function isInSyncMap(innermost: Frame | undefined): boolean {
  for (let frame = innermost; frame?.routine.library; frame = frame.caller)
    if (frame.routine.unraced) return true;
  return false;
}

/** A channel may have been given messages before the detector first heard of it. */
function channelShadowOf(channel: Channel, queued = channel.length): ChannelShadow {
  return (channel.shadow ??= new ChannelShadow(queued)) as ChannelShadow;
}
