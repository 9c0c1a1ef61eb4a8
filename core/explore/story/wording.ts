import type { History } from '../../history/history';
import { underlying, type Type } from '../../language/types';
import { ActionKind, Draw } from '../../machine/action';
import type { Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { Synchronisation } from '../../machine/observer';
import type { Value } from '../../machine/values';
import { calleeAt, lastName, shortName, shortPlace } from '../blame';
import { goroutineName } from '../goroutine-name';
import { nameLocation, type LocationName } from '../races/location-name';
import type { CallDetails, Location, RunEvent, Transfer } from './events';

/** Writes a value as the debugger would. It belongs to the history's machine, or is a plain number, string or nil. */
export type ValueText = (history: History, type: Type, value: Value) => string;

const LONGEST_NAME = 40;

/** For a primitive that was called in place, and so has no frame to name it. */
const METHODS: [Synchronisation, string][] = [
  [Synchronisation.Lock, 'Lock'],
  [Synchronisation.Unlock, 'Unlock'],
  [Synchronisation.ReadLock, 'RLock'],
  [Synchronisation.ReadUnlock, 'RUnlock'],
  [Synchronisation.GroupAdd, 'Add'],
  [Synchronisation.GroupDone, 'Done'],
  [Synchronisation.GroupWait, 'Wait'],
];

/** Puts single events into words. The log and the history are of two runs that did the same. */
export class EventWording {
  constructor(
    private readonly machine: Machine,
    private readonly history: History,
    private readonly valueText: ValueText,
  ) {}

  who({ id, system }: Pick<Goroutine, 'id' | 'system'>): string {
    const { history } = this;
    return system
      ? 'a timer'
      : `goroutine ${id} (${goroutineName(history, history.journal.goroutineById(id) as Goroutine)})`;
  }

  /** A sentence without its subject. */
  predicateOf(event: RunEvent): string {
    if (event.type === 'spawn') return `starts ${this.who(event.child)}`;
    if (event.type === 'channel') return this.channelText(event);
    if (event.type === 'call') return this.callText(event);
    const entry = event.within?.routine;
    if (entry?.package?.path === 'testing')
      return event.frame ? `calls t.${lastName(entry)}` : 'ends its test';
    return `${event.writes ? 'writes' : 'reads'} ${this.withValue(event, event.location, event.value)}`;
  }

  private channelText({ action, kind, channel, text, alsoReady }: RunEvent & { type: 'channel' }): string {
    const { history } = this;
    if (!channel) return 'finds no case ready, and takes default';
    const name = (text.length <= LONGEST_NAME && text) || channel.name || 'a channel';
    const others = alsoReady.map((source) => source.text).join(' and ');
    const note =
      others &&
      `, though the ${alsoReady.length > 1 ? `cases on ${others} were` : `case on ${others} was`} ready too`;
    const message = history.messageOf(action);
    if (kind === ActionKind.Close) return `closes ${name}`;
    if (kind === ActionKind.Panic) return `finds ${name} already closed`;
    if (!message) return `finds ${name} closed${note}`;
    const sender = history.journal.performer(message.send);
    if (sender.system) return `receives from ${name}, whose timer has fired${note}`;
    const value = this.valueText(history, message.channel.element, message.value);
    if (kind === ActionKind.Send) return `sends ${value} on ${name}${note}`;
    return `receives ${value} on ${name} from goroutine ${sender.id}${note}`;
  }

  private callText(event: RunEvent & CallDetails): string {
    const { entry, receiver, operations, value, frame, site, isDeferred } = event;
    const path = entry?.routine.package?.path;
    const isAtomic = [...operations].some((operation) => Synchronisation[operation].startsWith('Atomic'));
    const type = receiver && this.nameOf(event, receiver)?.type;
    const isOfSync = type?.kind === 'named' && type.entity.package?.path === 'sync';
    // A `sync.Map` or `Pool` is made of atomic operations too.
    if (receiver && type && isAtomic && !isOfSync && (!entry || path === 'sync/atomic')) {
      const verb = operations.size === 1 && operations.has(Synchronisation.AtomicLoad) ? 'reads' : 'writes';
      return `${verb} ${this.withValue(event, receiver, value)} atomically`;
    }
    const counts = operations.has(Synchronisation.GroupAdd) || operations.has(Synchronisation.GroupDone);
    if (entry?.routine.name.startsWith('sync.(*WaitGroup).Go') && !frame)
      return `ends, which counts ${/([\w.]+)\.Go\(/.exec(site.file.lineText(site.line))?.[1] ?? 'its WaitGroup'} down`;
    if (!frame && entry?.routine.name.startsWith('context.With'))
      return 'ends the context, whose deadline has passed';
    const method = entry
      ? lastName(entry.routine)
      : METHODS.find(([operation]) => operations.has(operation))?.[1];
    if (event.transfer) return this.transferText(event.transfer, event);
    const name = receiver && this.nameOf(event, receiver)?.text;
    const unnamed = entry ? shortName(entry.routine).replace(/[(*)]/g, '') : (method ?? 'a function of sync');
    const callee = calleeAt(site, method) ?? (name && method ? `${name}.${method}` : undefined);
    let note = isDeferred ? ', deferred here' : '';
    if (counts && receiver && typeof value === 'number') note += `, which leaves ${value}`;
    if (
      /^sync\.\(\*Cond\)\.(Signal|Broadcast)/.test(entry?.routine.name ?? '') &&
      !operations.has(Synchronisation.Unlock)
    )
      note += ', which wakes nobody';
    // A context's cancel function has no name of its own.
    return `calls ${callee ?? (/^func\d/.test(method ?? '') ? calleeAt(site, undefined) : undefined) ?? unnamed}${note}`;
  }

  private transferText(
    { channel: { site, conduit }, written, lastAction }: Transfer,
    { entry }: CallDetails,
  ): string {
    const thing = conduit?.role === 'pipe' ? 'pipe' : 'connection';
    const which = `the ${thing}${site ? ` from ${shortPlace(site)}` : ''}`;
    const bytes = (count: number): string => `${count} ${count === 1 ? 'byte' : 'bytes'}`;
    // Standard output is a pipe while an example runs.
    if (written !== undefined && entry?.routine.name.startsWith('fmt.Print'))
      return `prints ${bytes(written)}`;
    if (written !== undefined) return `writes ${bytes(written)} to ${which}`;
    for (const { action, purpose, value } of this.history.journal.allDraws()) {
      if (action === lastAction && purpose === Draw.Split && value > 0)
        return `reads only ${bytes(value)} of those sent on ${which}`;
    }
    return `reads from ${which}`;
  }

  /** `balance = 20`. Only a value that is one plain cell is given. */
  private withValue(event: RunEvent, location: Location, value: Value): string {
    const name = this.nameOf(event, location);
    if (!name?.type) return 'shared memory';
    const shape = underlying(name.type);
    if (value === null && shape.kind !== 'struct') return `${name.text} = nil`;
    if (typeof value === 'object' || value === undefined) return name.text;
    if (shape.kind === 'basic') return `${name.text} = ${this.valueText(this.history, name.type, value)}`;
    const isAtomic = name.type.kind === 'named' && name.type.entity.package?.path === 'sync/atomic';
    return isAtomic ? `${name.text} = ${value}` : name.text;
  }

  private nameOf({ frame }: RunEvent, { block, offset }: Location): LocationName | undefined {
    return nameLocation(this.machine, [frame], block, offset);
  }
}
