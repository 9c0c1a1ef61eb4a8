import type { Channel } from '../machine/channel';
import type { Ending } from '../machine/endings';
import type { Goroutine } from '../machine/goroutine';
import type { Journal } from '../machine/journal';
import type { Machine, MachineOptions } from '../machine/machine';
import { STRETCH_SIZES, StretchGauge } from '../machine/stretch';
import { Branch } from './branch';
import { STAGES, type Message, type Part } from './channel-log';
import { Cut, type SavedCut } from './cut';
import { Detours } from './detours';
import type { EdgeKind } from './edges';
import { explainChain, type Link } from './explain';
import { Move, Replay, Rewind } from './moves';
import { IntStack, NONE } from './node-table';
import { pageOfOutput, type OutputPage } from './output';
import type { Order, Plan } from './plan';
import { Planner } from './planner';
import { Recorder } from './recorder';
import { Recording } from './recording';
import { finish, type Sliced } from './sliced';
import type { StretchOpener } from './stretch-opener';
import { tour } from './tour';
import { Witness, type Span } from './witness';

export type { Branch } from './branch';
export type { Message, Part } from './channel-log';
export type { SavedCut } from './cut';
export type { Link } from './explain';
export type { Move, Replay, Rewind } from './moves';
export type { OutputLine, OutputPage } from './output';
export type { GoroutineMove, Order, Plan, Widening } from './plan';

/**
 * A machine's recording, and the cut at which the machine stands.
 *
 * An action is its number in recorded order, from 0; `journal` has its kind and site. A goroutine is its id.
 * To record, run a `Scheduler` on the machine, which is allowed only `atTip`. To move, make a plan, which
 * changes nothing, and then `apply` or `start` it. The machine's frames, heap and channel lengths follow the cut.
 */
export class History {
  readonly journal: Journal;
  private readonly recording: Recording;
  private readonly cut: Cut;
  /** For planning in slices. The `plan…` methods here do it all at once. */
  readonly planner: Planner;
  private readonly detours: Detours;
  private lastWitness: Witness | undefined = undefined;

  /** The machine must be reversible and have performed nothing. */
  constructor(
    readonly machine: Machine,
    sizes = STRETCH_SIZES,
  ) {
    this.recording = new Recording(machine);
    this.journal = this.recording.journal;
    this.cut = new Cut(this.recording);
    this.planner = new Planner(this.cut);
    this.detours = new Detours(this.cut);
    this.cut.seek = (stretch, done) => this.detours.seek(stretch, done);
    this.journal.log.isKept = true;
    this.journal.gauge = new StretchGauge(sizes, true);
    this.journal.insides = this.detours.opener;
    machine.observer = new Recorder(this.cut);
  }

  get recorded(): number {
    return this.journal.length;
  }

  get done(): number {
    return this.recorded - this.cut.undone;
  }

  get atTip(): boolean {
    return this.cut.undone === 0;
  }

  /** The machine's ending, while the action that caused it is done. A deadlock is the scheduler's to tell. */
  get ending(): Ending | undefined {
    return this.cut.hasEnded ? this.machine.ending : undefined;
  }

  /** Changes whenever the cut or the recording does. */
  get version(): number {
    return this.cut.version;
  }

  /** Roughly the memory held, the journal's included. */
  get bytes(): number {
    return this.journal.bytes + this.recording.bytes;
  }

  // Actions.

  isDone(action: number): boolean {
    return this.cut.isDone(action);
  }

  /** Its place among its goroutine's actions. */
  indexOf(action: number): number {
    return this.recording.indexOf(action);
  }

  /** `goroutine:index`. */
  idOf(action: number): string {
    return this.recording.idOf(action);
  }

  /** Absent if the id is malformed or names no recorded action. */
  find(id: string): number | undefined {
    const match = /^(-?\d+):(\d+)$/.exec(id);
    return match ? this.actionAt(Number(match[1]), Number(match[2])) : undefined;
  }

  actionAt(goroutine: number, index: number): number | undefined {
    const known = index >= 0 && index < this.recordedBy(goroutine);
    return known ? this.recording.lane(goroutine)?.actions.get(index) : undefined;
  }

  /** How many of a goroutine's actions were recorded before this position, by binary search. */
  countBefore(goroutine: number, position: number): number {
    return this.recording.lane(goroutine)?.actions.lowerBound(position) ?? 0;
  }

  /** The channel that it sent on, received from or closed, or else the first that it made. */
  channelOf(action: number): Channel | undefined {
    return this.recording.channelOf(action)?.channel;
  }

  /** The message that it sent or received. */
  messageOf(action: number): Message | undefined {
    const ordinal = this.recording.ordinalOf(action);
    const log = this.recording.channelOf(action);
    return log && ordinal !== NONE ? this.recording.message(log, ordinal) : undefined;
  }

  /** A done action of another goroutine that a stored edge of this kind ties to it, `later` or earlier. */
  tiedAction(action: number, kind: EdgeKind, later: boolean): number | undefined {
    const { edges } = this.recording;
    const [found, kinds] = [new IntStack(), new IntStack()];
    for (edges.neighbours(action, later, found, kinds); found.length > 0;) {
      const node = found.pop();
      const other = node >= 0 ? node : edges.guardOf(node, !later);
      const isOwn = this.journal.goroutine(other) === this.journal.goroutine(action);
      if (kinds.pop() === kind && !isOwn && this.isDone(other)) return other;
    }
    return undefined;
  }

  // Stretches.

  get stretches(): Pick<StretchOpener, 'skip' | 'wrote' | 'mayWrite' | 'hold' | 'matchCopies'> {
    return this.detours.opener;
  }

  /** See `tour`. */
  touring<Result>(work: Sliced<Result>): Generator<void, Result, void> {
    return tour(this.cut, this.detours, work);
  }

  /** The same all at once, so that nobody else can tell. */
  tourNow<Result>(work: Sliced<Result>): Result {
    return this.cut.keepingVersion(() => finish(this.touring(work)));
  }

  /** Reads memory as it was just after an action. The cut is as before when this returns. */
  asOf<Result>(action: number, read: () => Result): Result {
    const moves = this.recording.lanes.flatMap(({ id, done: from, actions }) => {
      const to = actions.lowerBound(action + 1);
      return to === from ? [] : [{ id, from, to }];
    });
    return this.detours.visit(moves, read);
  }

  /** The same at the cut that a plan leads to. */
  after<Result>({ goroutines }: Plan, read: () => Result): Result {
    return this.detours.visit(goroutines, read);
  }

  // Goroutines.

  recordedBy(goroutine: number): number {
    return this.recording.lane(goroutine)?.actions.length ?? 0;
  }

  doneBy(goroutine: number): number {
    return this.recording.lane(goroutine)?.done ?? 0;
  }

  /** The action that started it. Absent for the first goroutine. */
  spawnOf(goroutine: number): number | undefined {
    const spawn = this.recording.lane(goroutine)?.spawn ?? NONE;
    return spawn === NONE ? undefined : spawn;
  }

  /** The goroutines and timers that an action started. */
  childrenOf(action: number): Goroutine[] {
    const { journal } = this;
    const ids = [...new Set(journal.decision(action).draws)].filter((id) => this.spawnOf(id) === action);
    return ids.map((id) => journal.goroutineById(id) as Goroutine);
  }

  /** Whether its spawn is done. It may have finished. */
  goroutineExists(goroutine: number): boolean {
    const lane = this.recording.lane(goroutine);
    return lane !== undefined && (lane.spawn === NONE || this.isDone(lane.spawn));
  }

  // Channels.

  /** Every channel of the recording, in the order they were made. */
  get channels(): readonly Channel[] {
    return this.recording.channels;
  }

  channelById(id: number): Channel | undefined {
    return this.recording.logs[id]?.channel;
  }

  /** Whether the action that made it is done. */
  channelExists(channel: Channel): boolean {
    const { made } = this.recording.logOf(channel);
    return made === NONE || this.isDone(made);
  }

  /** Every action whose `channelOf` is this one, done or not, in recorded order. */
  actionsOn(channel: Channel): Int32Array {
    const log = this.recording.logOf(channel);
    return log.actions((action) => this.recording.channelOf(action) === log);
  }

  messageCount(channel: Channel, part: Part): number {
    return this.recording.logOf(channel).total(part);
  }

  /** Oldest first: the queued ones in the witness's order, the others in recorded order. */
  messages(channel: Channel, part: Part, start = 0, count = Infinity): Message[] {
    const log = this.recording.logOf(channel);
    const reordered = part === 'queued' ? this.currentWitness().queueOf(log) : undefined;
    const ordinals = reordered?.slice(start, start + count) ?? log.page(this.cut, STAGES[part], start, count);
    return ordinals.map((ordinal) => this.recording.message(log, ordinal));
  }

  /** The lines that the done actions printed, in the witness's order. */
  output(start = 0, count = Infinity): OutputPage {
    return pageOfOutput(this.cut, this.currentWitness().latePrints, start, count);
  }

  // Plans. Each leads to a cut that has a witness, and holds until the `version` changes.

  /** Undoes the actions and all that follows them. Those already undone are ignored. */
  planRollback(actions: readonly number[], order: Order): Plan {
    return this.planner.now(this.planner.move('back', actions, order));
  }

  /** Redoes the actions and all that precedes them. Those already done are ignored. */
  planReplay(actions: readonly number[], order: Order): Plan {
    return this.planner.now(this.planner.move('forward', actions, order));
  }

  /** Leaves done only these actions and what they depend on. */
  planCauses(actions: readonly number[], order: Order = 'causal'): Plan {
    return this.planner.now(this.planner.causes(actions, order));
  }

  planEntry(): Plan {
    return this.planner.toEnd('back');
  }

  planTip(): Plan {
    return this.planner.toEnd('forward');
  }

  /** The position of the first undone action, and that after the last done one. */
  edgesOfCut(): [number, number] {
    return [Math.min(this.cut.firstUndone(), this.recorded), this.cut.lastDone() + 1];
  }

  saveCut(): SavedCut {
    return this.cut.save();
  }

  /** Whether all its actions are done. Only such a cut keeps its meaning after a branch from here. */
  covers(saved: SavedCut): boolean {
    return [...saved].every(([goroutine, done]) => done <= this.doneBy(goroutine));
  }

  planCut(saved: SavedCut): Plan {
    return this.planner.now(this.planner.toCut(saved));
  }

  /** How many actions a debugger with one timeline would move to undo (if done) or redo (if not) this one. */
  rewindSize(action: number): number {
    return this.cut.rewindSize(action);
  }

  /** The chain from `action` to `moved`, if rolling back (if done) or replaying the first moves the second. */
  *why(action: number, moved: number, order: Order): Sliced<Link[]> {
    const direction = this.isDone(action) ? 'back' : 'forward';
    return explainChain(
      this.recording,
      yield* this.planner.chain(direction, action, moved, order),
      direction,
    );
  }

  // Moves. Until a `Move`, `Replay` or `Rewind` is complete or stopped, only read.

  apply(plan: Plan): void {
    this.start(plan).advance(Infinity);
  }

  /** Applies a plan in slices: call `advance(actions)` until it returns true, or `stop()`. */
  start(plan: Plan): Move {
    return new Move(this.cut, plan);
  }

  /**
   * For Continue: redoes the undone actions in recorded order, but for those that need a frozen goroutine.
   * `peek()` gives the next, `step()` redoes it (a handover whole), and `stop()` must be called at the end.
   */
  replayInOrder(order: Order, frozen: readonly number[] = []): Replay {
    return new Replay(this.cut, this.planner, order, frozen);
  }

  /** The same backwards, latest first, for looking at earlier states. `stop()` or `apply` a saved cut after. */
  rewindInOrder(order: Order): Rewind {
    return new Rewind(this.cut, this.planner, order);
  }

  /** The done actions, in an order in which a plain machine performs them. A handover's two are adjacent. */
  witness(): Generator<Span, void> {
    return this.currentWitness().spans();
  }

  /**
   * Follows the witness on a fresh machine, leaving this history as it is: call `advance(actions)` until it
   * returns true, then take its `history`, and make a `Scheduler` for that history's machine. Ids stay the
   * same. Options not given are this machine's, and `output` hears only what is printed after the branch.
   */
  branch(options: MachineOptions = {}): Branch {
    return new Branch(this, options, (machine) => new History(machine, this.journal.gauge?.sizes));
  }

  private currentWitness(): Witness {
    if (this.lastWitness?.version !== this.version) this.lastWitness = new Witness(this.cut);
    return this.lastWitness;
  }
}
