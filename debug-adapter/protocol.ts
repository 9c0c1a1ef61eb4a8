// What revGo adds to the Debug Adapter Protocol, declared once for the adapter and its clients.
import type { PanelRequests } from './panel-protocol';

export type * from './panel-protocol';

/**
 * The custom requests. One that moves the cut responds when the move is complete and then sends `stopped`;
 * while it runs, `pause` interrupts it. A refused request changes nothing. Those that only read also answer
 * while the program runs. Lines count from 1.
 */
export interface Requests extends PanelRequests {
  'revgo/state': Request<None, State>;
  /** In recorded order. Each filter that is given must match. */
  'revgo/actions': Request<ActionFilter & Page, { total: number; actions: Action[] }>;
  /** The latest of the done actions that match and that the failure depends on, if there is one. */
  'revgo/cause': Request<ActionFilter, { action?: Action }>;
  /** How to show a `file`: by its path or, if that has other text than was run, by reference to a copy. */
  'revgo/source': Request<{ file: string }, { source: Source }>;
  /** The lines of a source that have recorded actions. Refused if it is not the program's, or has changed. */
  'revgo/lines': Request<{ source: SourceName }, ActiveLines>;
  /** Every goroutine of the recording by id, those whose spawn is undone included. Timers need a filter. */
  'revgo/goroutines': Request<GoroutineFilter & Page, { total: number; goroutines: Goroutine[] }>;
  /** Every channel of the recording by id, those whose creation is undone included. */
  'revgo/channels': Request<Page, { total: number; channels: Channel[] }>;
  /** Oldest first. `where` is a Go expression over the message `v`. */
  'revgo/messages': Request<
    { channel: number; part: Part; where?: string; labels?: boolean } & Page,
    { total: number; messages: Message[] }
  >;
  /** The program's output at the cut, in the witness's order. */
  'revgo/output': Request<Page, { total: number; lines: OutputLine[] }>;
  'revgo/timeline': Request<TimelineWindow, Timeline>;

  /** Moves. Undoes the action and all that follows it. To undo a goroutine's last N steps, give `steps`. */
  'revgo/rollback': Request<(Target | { goroutine: number; steps: number }) & { preview?: boolean }, Move>;
  /** Moves. Redoes the action and all that precedes it. */
  'revgo/replay': Request<Target & { preview?: boolean }, Move>;
  /** Moves to the tip, without stopping at breakpoints. */
  'revgo/replayAll': Request<None, Move>;
  /** Moves so that only the failure and what it depends on are done. Refused if the recording has no failure. */
  'revgo/causes': Request<None, Move>;
  /**
   * Moves. Exactly one action of the goroutine; refused if it is blocked. `case` is the position of a select's
   * case in the source, from 0; `Goroutine.cases` lists them.
   */
  'revgo/step': Request<{ goroutine: number; case?: number }, { action: Action }>;
  /**
   * Moves. The standard `stepBack` goes back over calls. This goes back `into` the call that the goroutine last
   * returned from (or one step, if there is none), or `out` to just before the call that it is in.
   */
  'revgo/stepBack': Request<{ goroutine: number; call: 'into' | 'out' }, None>;
  /** Moves. Drops the undone actions, and the bookmarks that need them. */
  'revgo/branch': Request<{ seed?: number }, { dropped: number }>;
  /** Records a signal from outside, which arrives when the program goes on. It needs the tip. */
  'revgo/signal': Request<{ signal: SignalName }, { action: Action }>;
  /** Moves. Makes an edit that `revgo/editNeedsBranch` told of, once the client has branched. */
  'revgo/edit': Request<PlannedEdit, None>;

  /** The stack of a done action's goroutine just before it. The cut stays where it is. Refused while the program runs. */
  'revgo/stackAt': Request<Target, { frames: PastFrame[] }>;
  /** How many actions a rollback (of a done action) or a replay (of an undone one) would move by other means. */
  'revgo/compare': Request<Target, Record<Order | 'rewind', number>>;
  /**
   * Why moving `action` (back if it is done, forward if not) moves `moved` too: the chain of edges from the
   * first to the second. Empty if `moved` would stay.
   */
  'revgo/why': Request<Target & { moved: ActionId }, { chain: Link[] }>;
  /**
   * The done action that last wrote a variable, and the send that delivered its value, where there is one.
   * The variable is named as in `dataBreakpointInfo`: its container's reference and its name.
   */
  'revgo/origin': Request<{ variablesReference: number; name: string }, { write?: Action; send?: Action }>;

  /** Tells of text that the editor shows but has not saved. Without `text`, it shows the file on disk again. */
  'revgo/edited': Request<{ path: string; text?: string }, None>;
  /** Changes the order for later moves. */
  'revgo/setOrder': Request<{ order: Order }, None>;
  /** Continue neither replays nor runs a frozen goroutine. */
  'revgo/freeze': Request<{ goroutine: number; frozen: boolean }, None>;
  /** Replaces the channel's breakpoints. They stop in both directions. */
  'revgo/setChannelBreakpoints': Request<{ channel: number; breakOn: ChannelOperation[] }, None>;
  /** Remembers the cut, replacing any bookmark of that name. */
  'revgo/bookmark': Request<{ name: string }, None>;
  /** Moves to a remembered cut. */
  'revgo/goToBookmark': Request<{ name: string }, Move>;
  /** Writes the whole recording, done or not, as a trace file. */
  'revgo/save': Request<{ path: string }, None>;
}

/**
 * The custom events. A search (`explore: true`) and other long work report through the standard `progressStart`,
 * `progressUpdate` and `progressEnd`, and end early on the standard `cancel` or `disconnect`.
 */
export interface Events {
  /** A goroutine was stepped past its last recorded action behind the tip, and stayed put. Follows `stopped`. */
  'revgo/endOfRecording': { goroutine: number };
  /** Any move had to be widened, a standard step included. */
  'revgo/widened': { explanation: string };
  /** A search ended. With a finding the session stops at it; with none it terminates. */
  'revgo/explored': { runs: number; finding?: Failure };
  /** One of the program's files no longer has the text that was compiled. Frames in it now refer to a copy. */
  'revgo/sourceChanged': { file: string; message: string };
  /** Comes with the refusal of a `setVariable` or `setExpression` that would work at the tip. */
  'revgo/editNeedsBranch': PlannedEdit;
  /** Follows a `setVariable` or `setExpression`, which records an action but sends no `stopped`. */
  'revgo/runEdited': None;
  /** Takes the place of a refusal for VS Code, which would end the session. The old run goes on. */
  'revgo/restartFailed': { message: string };
}

/** Exactly one of `program` and `trace` is given. */
export interface LaunchOptions {
  /** A file, or a package's folder. */
  program?: string;
  trace?: string;
  seed?: number;
  order?: Order;
  stopOnEntry?: boolean;
  test?: string;
  maxActions?: number;
  explore?: boolean;
  args?: string[];
  env?: Record<string, string>;
  /** Where a program starts. A test starts in its package's folder. */
  cwd?: string;
  tags?: string | string[];
  library?: 'builtin' | 'go';
  /** Patterns of packages outside the main module to record statement by statement. */
  stepInto?: string[];
  /** False forbids running `go`. */
  trusted?: boolean;
}

/** It names no frame id, and so outlasts a branch. */
export interface PlannedEdit {
  goroutine: number;
  edit: { kind: 'edit'; depth: number; offset: number; target: string; value: string };
}

export interface PastFrame {
  name: string;
  file: string;
  line: number;
  variables: { name: string; value: string }[];
}

export interface SourceName {
  path?: string;
  sourceReference?: number;
}

/** It has either a path or a reference. */
export interface Source extends SourceName {
  name: string;
  /** Where the text behind a reference comes from. */
  origin?: 'trace' | 'recording';
}

/** The lines with a done `send`, `receive` or `any` action, and those with an `undone` one. */
export interface ActiveLines extends Record<'send' | 'receive' | 'any' | 'undone', number[]> {
  file: string;
}

export const orders = ['keys', 'fifo', 'causal'] as const;
export type Order = (typeof orders)[number];

export interface State {
  status: 'paused' | 'running' | 'exited' | 'panicked' | 'deadlocked' | 'limit';
  recorded: number;
  done: number;
  order: Order;
  seed: number;
  /** The program's file or, of a package, one of them. */
  source: Source;
  /** What to call the program: its file or its package. */
  title: string;
  bookmarks: string[];
  /** How many of the done actions are edits, without which the program might never get here. */
  edits: number;
  /** How the recording fails, wherever the cut is. */
  failure?: Failure;
  /** The program's own, while the status is `exited`. */
  exitStatus?: number;
}

export interface Failure {
  kind: 'panic' | 'deadlock' | 'leak' | 'race' | 'test' | 'hang' | 'exit';
  message: string;
  file: string;
  line: number;
  /** The action that panics, both accesses of a race, or the last actions of (at most 100) stuck goroutines. */
  actions: ActionId[];
}

/** `goroutine:index`, counting from `1:0`. */
export type ActionId = string;

export interface Action {
  id: ActionId;
  goroutine: number;
  index: number;
  /** Its place in the recording, from 0. */
  position: number;
  /** Among others: `send`, `receive`, `spawn`, `close`, `make` (of a channel) and `internal`. */
  kind: string;
  /** An absolute path. An action inside a library has the file and line of the user's that called it. */
  file: string;
  line: number;
  done: boolean;
  channel?: number;
  /** The key of its message, from the send's id: `k2.1`. */
  key?: string;
  value?: string;
  /** The receive of what it sends, if one is recorded, or the send of what it receives. */
  partner?: Pick<Action, 'id' | 'goroutine' | 'done'>;
}

export interface ActionFilter {
  goroutine?: number;
  channel?: number;
  kind?: string;
  file?: string;
  line?: number;
  done?: boolean;
}

export interface GoroutineFilter {
  ids?: number[];
  /** Only those with a recorded action on this channel. */
  channel?: number;
}

export interface Goroutine {
  id: number;
  /** The function that it was started with. */
  name: string;
  /** `unborn` while its spawn is undone. */
  status: 'unborn' | 'ready' | 'blocked' | 'finished';
  /** What it is blocked on: `receive on jobs`. */
  waitsOn?: string;
  frozen: boolean;
  recorded: number;
  done: number;
  /** Present when its next action is a select whose case is not yet recorded. */
  cases?: { text: string; ready: boolean }[];
}

export type Part = 'replay' | 'queued' | 'received';
export type ChannelOperation = 'send' | 'receive';

export interface Channel extends Record<Part, number> {
  id: number;
  name: string;
  type: string;
  /** `null` if unbounded. */
  capacity: number | null;
  closed: boolean;
  blockedSenders: Waiters;
  blockedReceivers: Waiters;
  breakOn: ChannelOperation[];
}

/** Lists at most 20 of the `total`. */
export interface Waiters {
  total: number;
  goroutines: number[];
}

export interface Message {
  key: string;
  value: string;
  /** If `labels` were asked for, the fields that tell it from the channel's other messages. */
  label?: string;
  send: ActionId;
  /** Present if a receive is recorded, done or not. */
  receive?: ActionId;
}

export interface OutputLine {
  /** Without its line break. */
  text: string;
  /** The action that printed the line's first character. */
  action: ActionId;
}

export interface Move {
  moved: number;
  widened: boolean;
  /** What moves in a goroutine is one run of indexes: `moved` of them, starting at `first`. */
  goroutines: { id: number; moved: number; first: number }[];
  /** Why the move was widened, naming the messages involved. */
  explanation?: string;
  /** A `pause` or `cancel` stopped the move part of the way, and the counts are of what had moved by then. */
  interrupted?: boolean;
}

export interface Link {
  action: Action;
  /** What ties it to the link before, as a phrase: `receives k2.1`. The first link has none. */
  reason?: string;
}

/** The positions from `from` up to `to` (which may lie past the tip), for the lanes of `goroutines` (at most 200). */
export interface TimelineWindow {
  from: number;
  to: number;
  goroutines: number[];
  /** The window is split into this many equal columns (at most 2,000), which bounds the work and the answer. */
  columns: number;
  /** Only the actions on this channel. */
  channel?: number;
  /** Only the actions that the failure depends on. */
  causes?: boolean;
  /** Functions whose goroutines share a row. */
  groups?: string[];
}

export interface Timeline {
  lanes: Lane[];
  /** For each column, about what share of its actions the group has. */
  groups: { name: string; density: number[] }[];
  /** The virtual clock, at each column where it has moved. */
  times: { position: number; nanoseconds: number }[];
  /** The arrows that start or end at a mark: a send to its receive, a spawn to the child's first action. */
  arrows: { kind: 'message' | 'spawn'; from: Point; to: Point }[];
}

export interface Lane {
  goroutine: number;
  /** The positions of its first and last recorded actions; absent if it has none. */
  span?: [number, number];
  /** The position of its first undone action; absent if it has none. */
  cut?: number;
  /** The first of its actions in each column that has any, and every action of the failure in the window. */
  marks: Action[];
  /** For each column, what share of its actions are this lane's. */
  density: number[];
  /** The positions between which it waited, for the waits that end at a mark or after the window. */
  blocked: [from: number, to: number][];
}

/** `group` is the window's folded group that its goroutine belongs to, if any. */
export type Point = Pick<Action, 'goroutine' | 'position' | 'done'> & { group?: string };

export interface Page {
  start?: number;
  /** 1,000 by default. */
  count?: number;
}

interface Target {
  action: ActionId;
}

type None = Record<string, never>;

interface Request<Arguments, Response> {
  arguments: Arguments;
  response: Response;
}

export type ArgumentsOf<Name extends keyof Requests> = Requests[Name]['arguments'];
export type ResponseOf<Name extends keyof Requests> = Requests[Name]['response'];

export type SignalName =
  'SIGINT' | 'SIGTERM' | 'SIGHUP' | 'SIGQUIT' | 'SIGUSR1' | 'SIGUSR2' | 'SIGALRM' | 'SIGWINCH' | 'SIGKILL';
