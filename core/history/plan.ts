import type { Channel } from '../machine/channel';
import type { Message } from './channel-log';

export type Order = 'fifo' | 'keys' | 'causal';
export type Direction = 'back' | 'forward';

/** A way from the present cut to another. */
export interface Plan {
  /** How many actions are undone or redone. */
  readonly moved: number;
  /** Those that move, by id. */
  readonly goroutines: readonly GoroutineMove[];
  /** Present if the order alone would have led to a state that no schedule reaches. */
  readonly widening: Widening | undefined;
  /** Of the history when the plan was made. */
  readonly version: number;
}

/** How many of a goroutine's actions are done before and after. */
export interface GoroutineMove {
  readonly id: number;
  readonly from: number;
  readonly to: number;
}

export interface Widening {
  readonly channel: Channel;
  /** It would have been left in the queue… */
  readonly overtaken: Message;
  /** …although this one, which has to be behind it, was received. */
  readonly overtaker: Message;
  /** The same in a sentence for the user. */
  readonly explanation: string;
}
