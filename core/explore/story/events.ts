// The things that happen in a run, as far as a story might tell of them.
import type { ActionKind } from '../../machine/action';
import type { Channel } from '../../machine/channel';
import type { Frame, Goroutine } from '../../machine/goroutine';
import type { Synchronisation } from '../../machine/observer';
import type { ChannelCase, Site } from '../../machine/program';
import type { Block, Value } from '../../machine/values';

/** A variable, lock or counter. There is one of these for each, so they are compared by identity. */
export interface Location {
  block: Block;
  offset: number;
  /** Those that have touched it, and whether one wrote it when it was no longer that one's alone. */
  users: Set<number>;
  isContended: boolean;
}

export type SharedObject = Location | Channel;

export type RunEvent = EventBase &
  (
    | { type: 'spawn'; child: Goroutine }
    | {
        type: 'channel';
        kind: ActionKind;
        channel: Channel | undefined;
        text: string;
        alsoReady: ChannelCase[];
      }
    | {
        type: 'access';
        writes: boolean;
        location: Location;
        value: Value;
        /** The call of the standard library that makes it. */ within?: Frame;
      }
    | CallDetails
  );

export interface CallDetails {
  type: 'call';
  /** Absent if a primitive was called in place, with no frame. */
  entry: Frame | undefined;
  receiver: Location | undefined;
  operations: Set<Synchronisation>;
  /** What an atomic variable or a counter held afterwards. */
  value: Value;
  isDeferred: boolean;
  transfer?: Transfer;
}

/** What a call writes to a connection or pipe, or reads from one. */
export interface Transfer {
  channel: Channel;
  /** How many bytes. Absent for a read. */
  written: number | undefined;
  lastAction: number;
}

export interface EventBase {
  /** Its place among all the events. */
  order: number;
  action: number;
  goroutine: Goroutine;
  /** In the user's code or a dependency's. */
  site: Site;
  /** The innermost frame of such code. */
  frame: Frame | undefined;
  objects: SharedObject[];
  /** The channels of the select cases that it did not take. */
  passedOver: (Channel | null)[];
}
