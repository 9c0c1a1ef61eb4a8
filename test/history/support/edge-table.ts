// The edge table and the orders, pair by pair, from what the machine reports. Quadratic, and plainly right.
import type { History, Order } from '../../../core/history/history';
import type { Channel } from '../../../core/machine/channel';
import type { Goroutine } from '../../../core/machine/goroutine';
import { Synchronisation, type Observer } from '../../../core/machine/observer';
import type { Block } from '../../../core/machine/values';

type Uses = { action: number; how: string }[];

const AS_USE: Partial<Record<Synchronisation, string>> = {
  [Synchronisation.AtomicLoad]: 'read',
  [Synchronisation.Look]: 'read',
  [Synchronisation.Change]: 'reader',
  [Synchronisation.ReadLock]: 'reader',
  [Synchronisation.ReadUnlock]: 'reader',
  [Synchronisation.GroupAdd]: 'add',
  [Synchronisation.GroupDone]: 'done',
  [Synchronisation.GroupWait]: 'wait',
};

// Each pair is an earlier use and a later one.
const UNORDERED_ON_CELL = ['read read', 'reader reader', 'add add', 'done done', 'done add', 'wait wait'];
const ORDERED_ON_CHANNEL = ['send close', 'close empty', 'receive empty', 'close panic', 'look close'];
const ORDERED_ON_BUFFER = ['send look', 'receive look', 'close look', 'look send', 'look receive'];

export class EdgeTable {
  private readonly later: number[][] = [];
  private readonly earlier: number[][] = [];
  private readonly lastActions = new Map<Goroutine, number>();
  private readonly cells = new Map<Block, Uses[]>();
  private readonly channels = new Map<Channel, Uses>();
  private readonly messages = new Map<Channel, { send: number; receive?: number }[]>();
  private readonly reached = new Map<number, Set<number>>();
  private readonly population: Uses = [];
  private action = 0;

  /** Listens beside the history's own observer, so it must be made before anything is recorded. */
  constructor(private readonly history: History) {
    const observers = [history.machine.observer, this.observer()] as unknown as Record<
      string,
      (...values: unknown[]) => void
    >[];
    const both = Object.keys(observers[1]).map((event) => [
      event,
      (...values: unknown[]) => observers.forEach((observer) => observer[event](...values)),
    ]);
    history.machine.observer = Object.fromEntries(both);
  }

  /** What moves with an action from the history's cut, in recorded order. */
  closure(action: number, order: Order, widened: boolean): number[] {
    const { history } = this;
    const back = history.isDone(action);
    const moved = new Set([action]);
    const queues = [...this.messages]
      .filter(([{ capacity }]) => capacity > 0)
      .map(([, messages]) => messages);
    const add = (other: number | undefined) => {
      if (other !== undefined && history.isDone(other) === back) moved.add(other);
    };
    for (const messages of widened ? queues : []) {
      const receives = messages.flatMap(({ receive }) => receive ?? []);
      if (!back) receives.reverse();
      const gap = receives.findIndex((receive) => history.isDone(receive) !== back);
      if (gap >= 0) receives.slice(gap).forEach(add);
    }
    for (const node of moved) {
      (back ? this.later : this.earlier)[node].forEach(add);
      for (const messages of queues) {
        const place = messages.findIndex(({ send, receive }) => send === node || receive === node);
        if (place < 0) continue;
        const side = messages[place].send === node ? 'send' : 'receive';
        for (const other of back ? messages.slice(place + 1) : messages.slice(0, place)) {
          const always = order === 'fifo' || (widened && side === 'receive');
          if (always || (order === 'keys' && this.areDependent(messages[place].send, other.send)))
            add(other[side]);
        }
      }
    }
    return [...moved].sort((first, second) => first - second);
  }

  private areDependent(send: number, other: number): boolean {
    return this.reachedFrom(send).has(other) || this.reachedFrom(other).has(send);
  }

  private reachedFrom(send: number): Set<number> {
    if (this.reached.has(send)) return this.reached.get(send)!;
    const sends = new Map([...this.messages.values()].flat().map(({ send, receive }) => [receive, send]));
    const reached = new Set([send]);
    for (const node of reached) {
      for (const next of this.later[node]) reached.add(next);
      reached.add(sends.get(node) ?? node);
    }
    this.reached.set(send, reached);
    return reached;
  }

  private link(source: number | undefined, target = this.action): void {
    if (source === undefined || source === target) return;
    this.later[source].push(target);
    this.earlier[target].push(source);
  }

  private use(uses: Uses, how: string, isOrdered: (pair: string) => boolean): void {
    for (const earlier of uses) if (isOrdered(`${earlier.how} ${how}`)) this.link(earlier.action);
    uses.push({ action: this.action, how });
  }

  private usePopulation(how: 'change' | 'count'): void {
    this.use(this.population, how, (pair) => pair !== `${how} ${how}`);
  }

  private useCells(how: string, block: Block, offset: number, count: number): void {
    const cells = this.cells.get(block) ?? [];
    this.cells.set(block, cells);
    for (let cell = offset; cell < offset + count; cell++) {
      this.use((cells[cell] ??= []), how, (pair) => !UNORDERED_ON_CELL.includes(pair));
    }
  }

  private useChannel(how: string, channel: Channel): { send: number; receive?: number }[] {
    if (!this.channels.has(channel)) this.channels.set(channel, []);
    if (!this.messages.has(channel)) this.messages.set(channel, []);
    const ordered = channel.capacity > 0 ? [...ORDERED_ON_CHANNEL, ...ORDERED_ON_BUFFER] : ORDERED_ON_CHANNEL;
    this.use(this.channels.get(channel)!, how, (pair) => ordered.includes(pair));
    return this.messages.get(channel)!;
  }

  private observer(): Partial<Observer> {
    return {
      begin: (goroutine) => {
        this.action = this.later.push([]) - 1;
        this.earlier.push([]);
        this.link(this.lastActions.get(goroutine));
        this.lastActions.set(goroutine, this.action);
      },
      spawn: (child) => {
        this.lastActions.set(child, this.action);
        if (!child.system) this.usePopulation('change');
      },
      countGoroutines: () => this.usePopulation('count'),
      waitedFor: (goroutine) => this.link(this.lastActions.get(goroutine)),
      read: (...place) => this.useCells('read', ...place),
      write: (...place) => this.useCells('write', ...place),
      synchronise: (operation, ...place) => this.useCells(AS_USE[operation] ?? 'write', ...place),
      send: (channel) => {
        const messages = this.useChannel('send', channel);
        if (channel.capacity > 0) this.link(messages[messages.length - channel.capacity]?.receive);
        messages.push({ send: this.action });
      },
      receive: (channel) => {
        const message = this.useChannel('receive', channel).find(({ receive }) => receive === undefined)!;
        message.receive = this.action;
        this.link(message.send);
        if (channel.capacity === 0) this.link(this.action, message.send);
      },
      close: (channel) => this.useChannel('close', channel),
      sawClosed: (channel, by) => this.useChannel(by === 'receive' ? 'empty' : 'panic', channel),
      look: (channel) => this.useChannel('look', channel),
      end: ({ frame, system }) => void (frame || system || this.usePopulation('change')),
      makeChannel: () => {},
      print: () => {},
    };
  }
}
