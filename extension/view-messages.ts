// What the extension and its webview say to each other.
import type { Action, ActionId, State } from '../debug-adapter/protocol';

export type ToView =
  | { type: 'snapshot'; snapshot?: ViewState }
  | { type: 'select'; action?: Action }
  | { type: 'response'; id: number; body?: unknown; error?: string };

export type FromView =
  | { type: 'ready' }
  | { type: 'request'; id: number; name: ViewRequest; arguments: object }
  | { type: 'reveal'; action: ActionId }
  | { type: 'dismiss' }
  | { type: 'command'; command: ViewCommand; target?: MenuTarget };

/** The webview only reads: its rollbacks and replays are previews. */
export const viewRequests = [
  'revgo/actions',
  'revgo/goroutines',
  'revgo/channels',
  'revgo/messages',
  'revgo/output',
  'revgo/timeline',
  'revgo/findings',
  'revgo/channelGroups',
  'revgo/message',
  'revgo/waits',
  'revgo/rows',
  'revgo/compare',
  'revgo/rollback',
  'revgo/replay',
] as const;
export type ViewRequest = (typeof viewRequests)[number];

export const viewCommands = [
  'debug',
  'explore',
  'openExample',
  'replayAll',
  'branch',
  'showCauses',
  'openFinding',
  'goToStep',
  'setOrder',
  'setChannelBreakpoints',
] as const;
export type ViewCommand = (typeof viewCommands)[number];

export interface ViewState {
  session: string;
  state: State;
  /** Where the goroutine that stopped stands: its next recorded action, or else its last. */
  focus?: Action;
  /** How many the launch's search tried, if it had one. */
  schedules?: number;
}

/** What was right-clicked in the webview. The menus' `when` clauses test the same keys. */
export interface MenuTarget {
  /** Done actions, by the menu item that rolls them back. */
  revgoSend?: ActionId;
  revgoReceive?: ActionId;
  revgoAction?: ActionId;
  revgoPrint?: ActionId;
  revgoUndone?: ActionId;
  /** An action that moves if the selected one does. */
  revgoMoved?: ActionId;
  revgoSelected?: ActionId;
  revgoGoroutine?: number;
  revgoFrozen?: boolean;
  /** Its place in the list of channels. */
  revgoChannel?: number;
  /** Its place among the search's findings. */
  revgoFinding?: number;
  /** A step of a finding's story, and the line that the story gives for it. */
  revgoStep?: ActionId;
  revgoLine?: number;
}
