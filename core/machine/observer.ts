import type { Channel } from './channel';
import type { Goroutine } from './goroutine';
import type { Block, Value } from './values';

/**
 * Hears what each new action touches, between its `begin` and `end`; undo and redo are silent. The action's
 * number is `machine.actionCount`, which grows after `end`. An action sends or receives at most one message.
 * On an unbuffered channel the sender's action is followed at once by the receiver's.
 */
export interface Observer {
  /** It looks at no frame in the middle of an action, so the machine need not make them. */
  readonly ignoresFrames?: boolean;
  begin(goroutine: Goroutine): void;
  /** `machine.kind` and `machine.site` now describe the action. */
  end(goroutine: Goroutine): void;
  /** Memory that another goroutine could reach. A map is the first cell of its block. */
  read(block: Block, offset: number, count: number): void;
  write(block: Block, offset: number, count: number): void;
  /** The object is the `count` cells from `offset`, which copying or overwriting it reads or writes plainly. */
  synchronise(operation: Synchronisation, block: Block, offset: number, count: number): void;
  /** An atomic operation on one key of the built-in `sync.Map` at this place, which holds the Map's lock meanwhile. */
  useKey?(operation: Synchronisation, block: Block, offset: number, key: unknown): void;
  clearKeys?(block: Block, offset: number): void;
  spawn(child: Goroutine): void;
  /** The action comes after all that this goroutine has done, as the return of `synctest.Wait` does. */
  waitedFor(goroutine: Goroutine): void;
  /** The action looks at which goroutines exist, as `runtime.NumGoroutine` does. */
  countGoroutines(): void;
  makeChannel(channel: Channel): void;
  send(channel: Channel, value: Value): void;
  /** Takes the oldest message. */
  receive(channel: Channel): void;
  close(channel: Channel): void;
  /** A receive found the channel closed and empty, or a send or close found it closed and panics. */
  sawClosed(channel: Channel, by: 'receive' | 'panic'): void;
  /** By `len`, by a select that took `default`, or by one that a select with a `default` found waiting. */
  look(channel: Channel): void;
  print(stream: Stream, bytes: string): void;
}

export type Stream = 'stdout' | 'stderr';

export enum Synchronisation {
  /** Takes a Mutex, or an RWMutex for writing. */
  Lock,
  Unlock,
  /** A writer starts to wait for an RWMutex, or a timer is set: ordered like `Lock`, but acquiring nothing. */
  Contend,
  ReadLock,
  ReadUnlock,
  /** With a positive delta. */
  GroupAdd,
  GroupDone,
  GroupWait,
  AtomicLoad,
  /** A swap, an add or the like, which loads as well. */
  AtomicStore,
  /** A plain store, which learns nothing of the stores before it, and hides them from later loads. */
  AtomicOverwrite,
  /** Changes nothing, as when a `Try` fails. Two looks are not ordered, and none acquires anything. */
  Look,
  /** Like `Look`, for changes whose order does not matter, such as new keys in a `sync.Map`. */
  Change,
}
