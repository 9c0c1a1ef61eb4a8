// The custom requests that arrange a recording so as to explain it. protocol.ts offers them with the rest.
import type { Action, ActionId, Channel, Failure, Goroutine, GoroutineFilter, Move, Page } from './protocol';

export interface PanelRequests {
  /** What the launch's search found. `open` is the one that the session shows, unless it has branched since. */
  'revgo/findings': { arguments: Record<string, never>; response: { findings: Finding[]; open?: number } };
  /** Moves. Replaces the recording with that finding's run. */
  'revgo/openFinding': { arguments: { index: number }; response: Record<string, never> };
  /** Moves so that the action's goroutine stands just before it or, with `after`, just after it. */
  'revgo/goTo': { arguments: { action: ActionId; after?: boolean }; response: Move };
  /** The channels, by the place that made them: those of the failure, then the blocked, the busy and the idle. */
  'revgo/channelGroups': {
    arguments: { unfolded?: string[] } & Page;
    response: { total: number; groups: ChannelGroup[]; idle: IdleChannels };
  };
  /** A message's value as it was sent. `now` is present if what it points to has changed since. */
  'revgo/message': {
    arguments: { send: ActionId };
    response: { send: Action; sent: ValueTree; now?: string };
  };
  /** The locks, WaitGroups and Conds that are held or waited for at the cut, and a cycle of waits if there is one. */
  'revgo/waits': {
    arguments: Record<string, never>;
    response: { objects: WaitedObject[]; cycle: WaitLink[] };
  };
  /** The timeline's rows. `index` is that of the row which holds the goroutine `find`. */
  'revgo/rows': {
    arguments: RowFilter & { find?: number } & Page;
    response: { total: number; rows: Row[]; index?: number };
  };
}

export interface Finding extends Omit<Failure, 'actions'> {
  test?: string;
  /** How many operations among the causes the story leaves out. */
  omitted: number;
  story: StoryStep[];
}

export interface StoryStep {
  file: string;
  line: number;
  goroutine: number;
  text: string;
  /** In the finding's run. For a wait, it is the action before. */
  action?: ActionId;
}

export interface ChannelGroup {
  key: string;
  /** `pool.go:12`, or a word such as `timers`. */
  madeBy: string;
  reason: 'failure' | 'blocked' | 'busy' | 'idle';
  total: number;
  /** The first, if it matters, or the first 50 if the group is unfolded. `place` counts as `revgo/channels` does. */
  channels: (Channel & { place: number })[];
}

/** Those that no message has passed through and nobody waits on. */
export interface IdleChannels {
  total: number;
  /** Of at most 20 groups. */
  names: string[];
}

export interface ValueTree {
  name: string;
  text: string;
  parts: ValueTree[];
}

export interface WaitedObject {
  name: string;
  /** `sync.Mutex`, `sync.RWMutex`, `sync.WaitGroup` or `sync.Cond`. */
  type: string;
  /** What else there is to say of it: `counter 2`. */
  state?: string;
  holder?: number;
  /** Lists at most 20. */
  waiters: number[];
  waiterCount: number;
}

/** It waits for the goroutine of the next link, and the last waits for that of the first. */
export interface WaitLink {
  goroutine: number;
  waitsOn: string;
  file: string;
  line: number;
}

export interface RowFilter extends GoroutineFilter {
  /** Only the goroutines that the failure depends on. */
  causes?: boolean;
  /** The functions whose goroutines get a row each, however many they are. */
  unfolded?: string[];
}

/** One goroutine, or all those that were started with one function. */
export type Row = { goroutine: Goroutine; foldable?: boolean } | { group: string; size: number };
