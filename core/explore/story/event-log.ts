// Notes, as a run is repeated, each thing that a story might tell of. What happens inside the standard library is
// folded into the call that the user or a dependency made.
import { ActionKind } from '../../machine/action';
import type { Deferred } from '../../machine/calls';
import type { Channel } from '../../machine/channel';
import { stackOf, type Frame, type Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import { deferrerOf } from '../../machine/panics';
import type { ChannelCase, Instruction, Site } from '../../machine/program';
import { Closure, Pointer, type Block, type Value } from '../../machine/values';
import { channelOf, pendingWait } from '../../machine/waits';
import { calleeAt, innermostAuthored, lastName, standardEntry } from '../blame';
import { Bystander } from '../bystander';
import { nameLocation } from '../races/location-name';
import type { CallDetails, EventBase, Location, RunEvent, SharedObject } from './events';

/** Calls of the other packages synchronise only for the library's own sake. */
const TOLD_PACKAGES =
  /^(sync(\/atomic)?|context|time|io|net(\/.*)?|crypto\/tls|os\/signal|testing\/synctest)$/;

const MOST_ACCESSES = 100_000;

export class EventLog extends Bystander {
  readonly operations: RunEvent[] = [];
  accesses: (RunEvent & { type: 'access' })[] = [];
  /** Where a goroutine that could have gone on was made to wait: the action that came instead. */
  readonly preemptions: { goroutine: Goroutine; action: number }[] = [];
  private readonly locations = new Map<Block, Map<number, Location>>();
  private readonly calls = new WeakMap<Frame, RunEvent & CallDetails>();
  /** For each frame, where the call was deferred that stands on top of each earlier one. */
  private readonly deferSites = new WeakMap<Frame, Map<Deferred | undefined, Site>>();

  private count = 0;

  // The action under way.
  private start: Instruction;
  private lastMarked: Instruction | undefined = undefined;
  private startFrame: Frame | undefined = undefined;
  private startSite: Site;
  private deferredAtStart: Deferred | undefined = undefined;
  private previous: Goroutine | undefined = undefined;
  private unread: (RunEvent & { type: 'access' | 'call' })[] = [];
  private alsoReady: ChannelCase[] = [];
  private passedOver: (Channel | null)[] = [];

  /** The accesses of the `chosen` actions are noted wherever they are. Others are only in the user's code. */
  constructor(
    private readonly machine: Machine,
    private readonly chosen: readonly number[],
  ) {
    super();
    this.start = machine.main.next;
    this.startSite = machine.site;
  }

  locationOf(block: Block, offset: number): Location {
    const inBlock = this.locations.get(block) ?? new Map<number, Location>();
    const location = inBlock.get(offset) ?? { block, offset, users: new Set(), isContended: false };
    this.locations.set(block, inBlock.set(offset, location));
    return location;
  }

  /** Of the standard library's method that a frame is inside. */
  receiverOf(innermost: Frame | undefined): Location | undefined {
    const entry = standardEntry(innermost);
    const receiver = entry?.routine.name.includes(').') && entry.registers[entry.routine.parameterCount];
    return receiver instanceof Pointer ? this.locationOf(receiver.block, receiver.offset) : undefined;
  }

  override begin(goroutine: Goroutine): void {
    const { machine, previous } = this;
    const { wait } = (this.start = goroutine.next);
    this.startFrame = goroutine.frame;
    this.startSite = goroutine.site;
    this.deferredAtStart = latestDeferred(goroutine.frame);
    if (previous?.frame && previous !== goroutine && !wait && pendingWait(machine, previous)?.ready !== false)
      this.preemptions.push({ goroutine: previous, action: machine.actionCount });
    this.previous = goroutine;
    const cases = wait?.kind === 'channel' ? wait.cases : [];
    this.passedOver = cases.flatMap((source, choice) =>
      choice === machine.choice ? [] : channelOf(machine, goroutine, source),
    );
    this.alsoReady = cases.filter((source, choice) => {
      const channel = channelOf(machine, goroutine, source);
      const sends = source.value !== undefined;
      const partner = channel?.capacity === 0 && (sends ? channel.receivers : channel.senders).first;
      return (
        choice !== machine.choice && (channel?.isReady(sends) || (partner && partner.goroutine !== goroutine))
      );
    });
  }

  override end(): void {
    const { machine, start, startFrame, deferredAtStart } = this;
    for (const event of this.unread.splice(0)) {
      const location = event.type === 'access' ? event.location : event.receiver;
      event.value = location?.block.cells[location.offset];
    }
    if (machine.kind === ActionKind.Default && start.wait?.kind === 'channel' && !standardEntry(startFrame)) {
      const base = { ...this.eventBase(startFrame), site: start.site };
      this.operations.push({
        ...base,
        type: 'channel',
        kind: machine.kind,
        channel: undefined,
        text: '',
        alsoReady: [],
      });
    }
    const deferred = latestDeferred(startFrame);
    if (startFrame && !startFrame.routine.library && deferred && deferred.earlier === deferredAtStart) {
      const sites = this.deferSites.get(startFrame) ?? new Map<Deferred | undefined, Site>();
      this.deferSites.set(startFrame, sites.set(deferredAtStart, this.startSite));
    }
    if (this.accesses.length > 2 * MOST_ACCESSES) {
      const kept = this.accesses.length - MOST_ACCESSES;
      this.accesses = this.accesses.filter(
        ({ action }, index) => index >= kept || this.chosen.includes(action),
      );
    }
  }

  override read(block: Block, offset: number): void {
    this.noteAccess(block, offset, false);
  }

  override write(block: Block, offset: number): void {
    this.noteAccess(block, offset, true);
  }

  override synchronise(operation: Synchronisation, block: Block, offset: number): void {
    const location = this.use(block, offset, operation !== Synchronisation.AtomicLoad);
    const call = this.noteCall(location);
    if (!call) return;
    call.receiver ??= call.entry ? undefined : location;
    if (call.operations.size === 0) this.unread.push(call);
    call.operations.add(operation);
  }

  override spawn(child: Goroutine): void {
    const { goroutine } = this.machine;
    if (child.system) this.noteCall(undefined);
    else if (child.routine.package?.path !== 'testing' && (goroutine.system || this.isTold(goroutine.frame)))
      this.operations.push({ ...this.eventBase(goroutine.frame), type: 'spawn', child });
  }

  override send(channel: Channel, message: Value): void {
    if (carriesBytes(channel)) this.noteTransfer(channel, (message as string).length);
    else this.noteChannel(ActionKind.Send, channel);
  }

  override receive(channel: Channel): void {
    if (carriesBytes(channel)) this.noteTransfer(channel, undefined);
    else this.noteChannel(ActionKind.Receive, channel);
  }

  override close(channel: Channel): void {
    this.noteChannel(ActionKind.Close, channel);
  }

  override sawClosed(channel: Channel, by: 'receive' | 'panic'): void {
    this.noteChannel(by === 'receive' ? ActionKind.Receive : ActionKind.Panic, channel);
  }

  private noteChannel(kind: ActionKind, channel: Channel): void {
    const { goroutine, choice } = this.machine;
    if (goroutine.system) return;
    if (standardEntry(goroutine.frame)) {
      this.noteCall(channel);
      return;
    }
    const { wait } = this.start;
    const chosen = wait?.kind === 'channel' && kind !== ActionKind.Close ? wait.cases[choice] : undefined;
    const base = this.eventBase(goroutine.frame);
    const closed = /close\(([^()]+)\)/.exec(base.site.file.lineText(base.site.line))?.[1];
    const text = chosen?.text ?? closed ?? '';
    const alsoReady = chosen ? this.alsoReady : [];
    this.operations.push({
      ...base,
      site: chosen?.site ?? base.site,
      objects: [channel],
      type: 'channel',
      kind,
      channel,
      text,
      alsoReady,
    });
  }

  /**
   * It is told whichever package it goes through, be it `fmt`, `bufio` or a goroutine of `net/http`, but not when
   * `testing` collects an example's output.
   */
  private noteTransfer(channel: Channel, written: number | undefined): void {
    const { goroutine, actionCount } = this.machine;
    if (goroutine.routine.name.startsWith('testing.runExample')) return;
    const entry = standardEntry(goroutine.frame);
    const earlier = entry && this.calls.get(entry)?.transfer;
    const goesOn = earlier?.channel === channel && innermostAuthored(goroutine.frame) !== undefined;
    if (entry && earlier && !goesOn) this.calls.delete(entry);
    const call = this.noteCall(channel, true);
    const total = written === undefined ? undefined : written + ((goesOn && earlier.written) || 0);
    if (call) call.transfer = { channel, written: total, lastAction: actionCount };
  }

  /** All that one call of the standard library does is one event, at the first action that does any of it. */
  private noteCall(
    object: SharedObject | undefined,
    isAlwaysTold = false,
  ): (RunEvent & CallDetails) | undefined {
    const { goroutine, actionCount, marked } = this.machine;
    const entry = standardEntry(goroutine.frame);
    if (goroutine.system || !(isAlwaysTold || this.isTold(goroutine.frame))) return undefined;
    const latest = this.operations.at(-1);
    const isSamePrimitive =
      latest?.type === 'call' && !latest.entry && latest.action === actionCount && marked === this.lastMarked;
    let call = entry ? this.calls.get(entry) : isSamePrimitive ? latest : undefined;
    this.lastMarked = marked;
    if (!call) {
      const deferrer = entry && deferrerOf(entry);
      const unwound =
        deferrer &&
        innermostAuthored(deferrer) === deferrer &&
        [...stackOf(goroutine)].find(({ frame }) => frame === deferrer);
      const base = { ...this.eventBase(goroutine.frame), ...unwound };
      const deferSite = entry && base.frame && this.deferSiteOf(entry, base.frame, base.site);
      const receiver = this.receiverOf(goroutine.frame);
      const details = { entry, receiver, operations: new Set<Synchronisation>(), value: undefined };
      call = {
        ...base,
        ...details,
        type: 'call',
        site: deferSite ?? base.site,
        isDeferred: deferSite !== undefined,
      };
      if (receiver) call.objects.push(this.use(receiver.block, receiver.offset, true));
      if (entry) this.calls.set(entry, call);
      this.operations.push(call);
    }
    if (object && call.objects.length < 8 && !call.objects.includes(object)) call.objects.push(object);
    return call;
  }

  private deferSiteOf(called: Frame, caller: Frame, site: Site): Site | undefined {
    if (!caller.routine.library) return this.deferSites.get(caller)?.get(latestDeferred(caller));
    // A dependency defers in the middle of an action, unobserved, so there the text must tell.
    const method = lastName(called.routine);
    if (calleeAt(site, method)) return undefined;
    for (let line = site.line; line >= caller.routine.site.line; line--) {
      const candidate = { ...site, line, column: 1 };
      if (/^\s*defer /.test(site.file.lineText(line)) && calleeAt(candidate, method)) return candidate;
    }
    return undefined;
  }

  private noteAccess(block: Block, offset: number, writes: boolean): void {
    const { goroutine, actionCount } = this.machine;
    if (goroutine.frame?.routine.library !== false && !this.chosen.includes(actionCount)) return;
    const location = this.use(block, offset, writes);
    const base = this.eventBase(goroutine.frame);
    if (base.frame === goroutine.frame && base.frame?.routine.library)
      base.site = this.siteOfUse(base.frame, base.site, location);
    const event: RunEvent & { type: 'access' } = {
      ...base,
      objects: [location],
      type: 'access',
      within: standardEntry(goroutine.frame),
      writes,
      location,
      value: block.cells[offset],
    };
    this.accesses.push(event);
    if (writes) this.unread.push(event);
  }

  /** An action in a dependency spans many lines. This is the first from `start` on that names the location. */
  private siteOfUse(frame: Frame, start: Site, { block, offset }: Location): Site {
    const name = /(\w+)(\[\d+\])*$/.exec(nameLocation(this.machine, [frame], block, offset)?.text ?? '')?.[1];
    const lines = frame.routine.instructions
      .map(({ site }) => site)
      .filter(({ file, line }) => file === start.file && line >= start.line);
    const named =
      name &&
      lines
        .sort((first, second) => first.line - second.line)
        .find(({ file, line }) => new RegExp(`\\b${name}\\b`).test(file.lineText(line)));
    return named || start;
  }

  private use(block: Block, offset: number, writes: boolean): Location {
    const location = this.locationOf(block, offset);
    location.users.add(this.machine.goroutine.id);
    location.isContended ||= writes && location.users.size > 1;
    return location;
  }

  private isTold(innermost: Frame | undefined): boolean {
    const entry = standardEntry(innermost);
    // A goroutine that the library starts for itself acts for no call of the user's.
    if (entry && !innermostAuthored(innermost) && !/^(sync|context)$/.test(entry.routine.package?.path ?? ''))
      return false;
    if (entry && /^context\..*\.(Done|Value|Deadline)$/.test(entry.routine.name)) return false;
    return !entry || TOLD_PACKAGES.test(entry.routine.package?.path ?? '');
  }

  private eventBase(innermost: Frame | undefined): EventBase {
    const { goroutine, actionCount: action } = this.machine;
    const frame = innermostAuthored(innermost);
    let called = innermost;
    while (called && called !== frame && called.caller !== frame) called = called.caller;
    let site: Site;
    if (frame) site = called === frame ? this.siteIn(frame) : (called as Frame).call.site;
    else site = testSiteOf(goroutine) ?? goroutine.spawnSite;
    return { order: this.count++, action, goroutine, site, frame, objects: [], passedOver: this.passedOver };
  }

  /** Where the action is in its innermost frame, as nearly as the machine knows. */
  private siteIn(frame: Frame): Site {
    const { marked } = this.machine;
    if (marked?.site.file === frame.routine.site.file) return marked.site;
    if (frame === this.startFrame) return this.start.site;
    let left = this.startFrame;
    while (left && left.caller !== frame) left = left.caller;
    return left?.call.site ?? frame.routine.site;
  }
}

/** Once a test has returned, only the argument of Go's runner still says which it was. */
function testSiteOf(goroutine: Goroutine): Site | undefined {
  const runner = [...stackOf(goroutine)].find(({ frame }) => frame.routine.name === 'testing.tRunner');
  const test = runner?.frame.registers[1];
  return test instanceof Closure && !test.routine.library ? test.routine.site : undefined;
}

function latestDeferred(frame: Frame | undefined): Deferred | undefined {
  return frame?.registers[frame.routine.deferRegister] as Deferred | undefined;
}

/** Whether each message is the string of bytes of one write. */
function carriesBytes({ conduit }: Channel): boolean {
  return conduit !== undefined && conduit.role !== 'listener' && conduit.role !== 'datagrams';
}
