import type { Intervention } from './intervention';

export enum ActionKind {
  Internal,
  Send,
  /** Also one that finds its channel closed, and so takes no message. */
  Receive,
  Close,
  Spawn,
  /** Makes a channel and does no other operation. */
  Make,
  /** A select that takes `default`. */
  Default,
  Lock,
  Unlock,
  /** `Add` or `Done` on a WaitGroup. */
  Count,
  Wait,
  Sleep,
  Print,
  /** The action that ends the run with a panic or fatal error. */
  Panic,
  Exit,
  /** The debugger's user sets a variable. */
  Edit,
}

export function kindName(kind: ActionKind): string {
  return ActionKind[kind].toLowerCase();
}

/** The choice of a select that takes `default`. Any other is an index into its wait's cases. */
export const DEFAULT_CASE = -1;

/** What a number from outside the program is for. Trace files hold these values, so they never change. */
export enum Draw {
  Random = 0,
  /** Something seen of the run itself, such as how many goroutines it has. */
  Reading = 1,
  GoroutineId = 2,
  ChannelId = 3,
  /** Keys are made of these. Version 1 traces have none. */
  TimerId = 4,
  /** The address of a block, drawn each time that the program looks at it. */
  Address = 5,
  /** The number of a descriptor, a port or an inode. */
  Serial = 6,
  /** How much of a stream one read gets. */
  Split = 7,
}

/** All that an action takes from outside the program. With it, another machine can do the same action. */
export interface Decision {
  goroutine: number;
  /** Zero for anything but a select. */
  choice: number;
  clock: number;
  /** What `Machine.recorded` returned, in order: random numbers, and ids of new goroutines and channels. */
  draws: readonly number[];
  /** For a send on an unbuffered channel, the receive that is done with it. */
  receiver?: Decision;
  /** Set if the action is the debugger's doing, and no step of the goroutine. */
  intervention?: Intervention;
}
