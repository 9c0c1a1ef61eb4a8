import { EdgeKind } from '../history/edges';
import type { History, Message } from '../history/history';
import { walk } from '../language/walk';
import { ActionKind } from '../machine/action';
import type { Goroutine } from '../machine/goroutine';
import { goroutineName } from './goroutine-name';

/** What is said of an operation on a lock or WaitGroup that no call at its place accounts for. */
const UNSEEN_CALLS: Partial<Record<ActionKind, string>> = {
  [ActionKind.Lock]: 'takes a lock',
  [ActionKind.Unlock]: 'releases a lock',
  [ActionKind.Count]: 'counts down a WaitGroup',
  [ActionKind.Wait]: 'waits',
};

const CHANNEL_KINDS = [ActionKind.Send, ActionKind.Receive, ActionKind.Close, ActionKind.Default];

/** The uses of shared memory that can lose something, with what is said of each, given the other goroutine. */
const OVERWRITES: { kind: EdgeKind; later: boolean; deed: (other: number) => string }[] = [
  { kind: EdgeKind.WriteWrite, later: false, deed: (other) => `overwrites what goroutine ${other} wrote` },
  { kind: EdgeKind.ReadWrite, later: false, deed: (other) => `overwrites what goroutine ${other} read` },
  { kind: EdgeKind.WriteWrite, later: true, deed: (other) => `writes what goroutine ${other} overwrites` },
  { kind: EdgeKind.ReadWrite, later: true, deed: (other) => `reads what goroutine ${other} overwrites` },
];

/** Puts single actions into words. */
export class Teller {
  /** What the user's calls into `sync` call, as written, by offset; and those into `sync/atomic` by line. */
  private readonly syncCalls = new Map<number, string>();
  private readonly atomicCalls = new Map<number, string>();

  constructor(
    private readonly history: History,
    private readonly valueText: (message: Message) => string,
  ) {
    const { tree, facts, file } = history.machine.program.package;
    walk(tree, (node) => {
      if (node.kind !== 'Call' || node.callee.kind !== 'Selector') return;
      const path = facts.uses.get(node.callee.member)?.package?.path;
      const text = file.text.slice(node.callee.start, node.callee.end);
      if (path === 'sync') this.syncCalls.set(node.start, text);
      if (path === 'sync/atomic') this.atomicCalls.set(file.positionAt(node.start).line, text);
    });
  }

  who(goroutine: Goroutine): string {
    return goroutine.system
      ? 'a timer'
      : `goroutine ${goroutine.id} (${goroutineName(this.history, goroutine)})`;
  }

  isWorthTelling(action: number): boolean {
    const { history } = this;
    const { journal } = history;
    const kind = journal.kind(action);
    const start = journal.start(action);
    const site = journal.site(action);
    if (kind === ActionKind.Internal) return this.internalDeed(action) !== undefined;
    const goroutine = journal.performer(action);
    if (goroutine.system || site.file !== history.machine.program.package.file) return false;
    if (kind === ActionKind.Spawn) return history.childrenOf(action).some(({ system }) => !system);
    if (CHANNEL_KINDS.includes(kind)) return !start.library || kind === ActionKind.Close;
    if ([start, journal.finish(action)].some((at) => at.library && at.site.file.name === 'testing.go'))
      return false;
    // The library's own locking is no concern of the user's, and one call of theirs is one deed.
    return kind in UNSEEN_CALLS && (!start.library || this.beginsSyncCall(action));
  }

  deedOf(action: number): string {
    const { history } = this;
    const { journal } = history;
    const kind = journal.kind(action);
    const site = journal.site(action);
    const channel = history.channelOf(action)?.name || 'a channel';
    const message = history.messageOf(action);
    if (kind === ActionKind.Internal) return this.internalDeed(action) as string;
    if (kind === ActionKind.Spawn) {
      const children = history.childrenOf(action).map((child) => this.who(child));
      return `starts ${children.join(', ')}`;
    }
    if (kind === ActionKind.Default) return 'finds no case ready, and takes default';
    if (kind === ActionKind.Close) return `closes ${channel}`;
    if (kind === ActionKind.Send && message) return `sends ${this.valueText(message)} on ${channel}`;
    if (kind !== ActionKind.Receive) {
      const call = this.syncCalls.get(site.start);
      return call ? `calls ${call}` : (UNSEEN_CALLS[kind] ?? '');
    }
    if (!message) return `finds ${channel} closed`;
    const sender = journal.performer(message.send);
    if (sender.system) return `receives from ${channel}, whose timer has fired`;
    return `receives ${this.valueText(message)} on ${channel} from goroutine ${sender.id}`;
  }

  private internalDeed(action: number): string | undefined {
    const { history } = this;
    const { journal } = history;
    const { statement, library } = journal.start(action);
    const atomicCall = this.atomicCalls.get(journal.site(action).line);
    if (atomicCall) return statement && `calls ${atomicCall}`;
    if (library || journal.finish(action).library) return undefined;
    for (const { kind, later, deed } of OVERWRITES) {
      const other = history.tiedAction(action, kind, later);
      if (other !== undefined) return deed(journal.goroutine(other));
    }
    return undefined;
  }

  /** Whether it is the first operation since the user's code called into `sync`. */
  private beginsSyncCall(action: number): boolean {
    const { history } = this;
    const { journal } = history;
    const previous = history.actionAt(journal.goroutine(action), history.indexOf(action) - 1);
    if (previous === undefined) return false;
    const isFirst =
      !journal.start(previous).library &&
      !(journal.kind(previous) in UNSEEN_CALLS && journal.site(previous) === journal.site(action));
    return isFirst && journal.start(action).site.file.name === 'sync.go';
  }
}
