import type { History, Order, Plan, SavedCut } from '../history/history';
import type { Direction } from '../history/plan';
import type { SourceFile } from '../language/source-file';
import { crashReport } from '../machine/crash-report';
import type { Goroutine } from '../machine/goroutine';
import type { Intervention } from '../machine/intervention';
import type { Program } from '../machine/program';
import { ActionIndex, type ActionFilter } from './action-index';
import { makeBranch, playedOfBranch } from './branching';
import { Breakpoints } from './breakpoints';
import { performByHand } from './by-hand';
import { continueBackward, continueForward } from './continuing';
import { Hits } from './hits';
import { Plans } from './plans';
import { refusals } from './refusals';
import { Run, type KnownOutcome, type RunLimits } from './run';
import { userDepth } from './stack';
import { startOfLastStep, stepForward, stepStop, type Granularity, type StepKind } from './stepping';
import { endStop, failureStop, type FailureFilter, type Stop } from './stops';
import { Waiters } from './waiters';
import { count } from './wording';
import { applyPlan, type Work } from './work';

export interface SessionOptions extends RunLimits {
  order: Order;
  /** The one that the program was loaded for. */
  test: string | undefined;
  /** Hears logpoints. */
  log(text: string): void;
  /** Hears what Go would print when the run ends badly. */
  reportCrash(text: string): void;
}

/**
 * One program being debugged. A command checks its arguments at once, throwing a `Refusal` if need be, and returns
 * the work, which ends in a `Stop`. Pass that to `arrive` before the next command.
 */
export class Session {
  readonly program: Program;
  readonly breakpoints: Breakpoints;
  // A branch replaces these four.
  run!: Run;
  hits!: Hits;
  actions!: ActionIndex;
  plans!: Plans;
  order: Order;
  filters: ReadonlySet<FailureFilter> = new Set(['panic', 'deadlock']);
  /** The goroutine that the user is looking at. */
  focus = 1;
  /** The last stop was at a failure. */
  showsFailure = false;
  readonly frozen = new Set<number>();
  readonly bookmarks = new Map<string, { cut: SavedCut; focus: number }>();
  private readonly userFiles: ReadonlySet<SourceFile>;
  private widening: string | undefined;
  private hasShownEnd = false;
  /** By goroutine, how many actions were done before and after each of its latest steps forward. */
  private readonly trails = new Map<number, number[]>();
  private knownWaiters: { version: number; waiters: Waiters } | undefined;

  constructor(
    history: History,
    readonly options: SessionOptions,
  ) {
    this.program = history.machine.program;
    this.breakpoints = new Breakpoints(this.program);
    this.userFiles = new Set(
      this.program.userPackages.flatMap(({ files }) => files.map(({ source }) => source)),
    );
    this.order = options.order;
    this.open(history);
  }

  /** Takes over a recording, which is at its tip. */
  open(history: History, played?: KnownOutcome): void {
    this.run = new Run(history, this.options, played);
    this.hits = new Hits(this.run, this.breakpoints, this.options.log);
    this.actions = new ActionIndex(this.run);
    this.plans = new Plans(history);
    this.knownWaiters = undefined;
    this.trails.clear();
    this.breakpoints.forgetRun(this.run);
    for (const id of this.frozen) if (!history.goroutineExists(id)) this.frozen.delete(id);
  }

  /** Whether Continue has nothing left to do but end the session. */
  get isOver(): boolean {
    return this.hasShownEnd && this.run.history.atTip;
  }

  // Commands.

  /** Runs from the entry. A trace runs to its end and no further. */
  *start(stopOnEntry: boolean, isTrace: boolean): Work<Stop> {
    const { history } = this.run;
    this.noteEnding();
    if (stopOnEntry || this.breakpoints.all.length > 0) yield* this.apply(history.planEntry());
    if (stopOnEntry) return yield* this.goToEntry();
    yield* this.hits.takeCensus();
    if (history.done === 0) this.hits.checkEntry('replay');
    this.hits.noteSeen(1);
    return yield* continueForward(this, isTrace);
  }

  continue(direction: Direction): Work<Stop> {
    this.trails.clear();
    return direction === 'forward' ? this.resume() : continueBackward(this);
  }

  stepForward(id: number, kind: StepKind, granularity: Granularity): Work<Stop> {
    const goroutine = this.existing(id);
    return id === 1 && this.leavesUserCodeToOthers && granularity !== 'action'
      ? this.stepToAnyStatement()
      : this.stepAlongTrail(goroutine, kind, granularity);
  }

  stepBack(id: number, kind: StepKind, granularity: Granularity): Work<Stop> {
    return this.rollBackStep(this.existing(id), kind, granularity);
  }

  /** This one is no long work, so it is done on return. */
  stepByHand(id: number, clause: number | undefined): { action: number; stop: Stop } {
    const goroutine = this.existing(id);
    const hadEnded = this.run.ending !== undefined;
    const action = performByHand(this, goroutine, clause);
    this.hits.waiting.delete(id);
    return { action, stop: (hadEnded ? undefined : this.endStop()) ?? stepStop(goroutine) };
  }

  /** Records something done to the run from outside, as an action of the goroutine, and returns that action. */
  intervene(goroutine: Goroutine, intervention: Intervention): number {
    const { run } = this;
    if (!run.history.atTip) throw refusals.behindTip();
    if ((run.ending && run.ending.kind !== 'deadlock') || !run.hasRoom())
      throw refusals.ended(run.limit ?? `${this.endStop()?.description}.`);
    if (!goroutine.frame) throw refusals.finished(goroutine.id);
    run.forgetStandstill();
    this.hasShownEnd = false;
    this.trails.clear();
    const action = run.machine.actionCount;
    run.scheduler.intervene(goroutine, intervention);
    return action;
  }

  /** Applies a plan that the user asked for, and then shows this goroutine. */
  *jump(plan: Plan, goroutine = this.focus): Work<Stop> {
    const before = this.run.history.done;
    const hadFailed = this.run.ending !== undefined || failureStop(this.run) !== undefined;
    this.hits.forget();
    this.trails.clear();
    yield* this.apply(plan);
    const change = this.run.history.done - before;
    const verb = Math.abs(change) < plan.moved ? 'Moved' : change < 0 ? 'Rolled back' : 'Replayed';
    const description = plan.moved === 0 ? 'Nothing moved' : `${verb} ${count(plan.moved, 'action')}`;
    const end = hadFailed && !this.run.history.atTip ? undefined : (this.endStop() ?? failureStop(this.run));
    return end ?? { reason: 'step', goroutine, description };
  }

  planCauses(): Work<Plan> {
    const { failure, history } = this.run;
    if (!failure) throw refusals.noFailure();
    return history.planner.causes(failure.actions);
  }

  /** Among the done actions that match, the latest that the failure depends on. */
  latestCause(filter: ActionFilter): number | undefined {
    const { failure, history } = this.run;
    if (!failure) return undefined;
    const kept = new Map(history.planCauses(failure.actions).goroutines.map(({ id, to }) => [id, to]));
    return this.actions.latestWithin(filter, (id) => kept.get(id) ?? history.doneBy(id));
  }

  *showCauses(plan: Plan): Work<Stop> {
    const stop = yield* this.jump(plan);
    return stop.reason === 'failure' ? stop : (failureStop(this.run) ?? stop);
  }

  /** Nothing changes unless it completes. */
  *branch(seed: number | undefined): Work<Stop> {
    const old = this.run;
    const branch = yield* makeBranch(old, seed);
    for (const [name, { cut }] of this.bookmarks) if (!old.history.covers(cut)) this.bookmarks.delete(name);
    this.open(branch.history, playedOfBranch(old, branch.history));
    if (old.ending) this.run.takeNewEnding();
    const description = `Branched, dropping ${count(branch.dropped, 'action')}`;
    return { reason: 'step', description };
  }

  setFrozen(id: number, frozen: boolean): void {
    this.run.goroutine(id);
    if (frozen) this.frozen.add(id);
    else this.frozen.delete(id);
  }

  /** Ends a command: moves the focus, and returns why a move on the way was widened, if one was. */
  arrive({ reason, goroutine = this.liveFocus(reason), isEnd = false }: Stop): {
    widening: string | undefined;
  } {
    const { history, journal } = this.run;
    this.noteEnding();
    // The status tells of a limit as soon as it is reached, and not only once something has run into it.
    if (history.atTip && !this.run.finalEnding) this.run.hasRoom();
    let shown = journal.goroutineById(goroutine);
    // A timer has no code to show, so the focus goes to whoever set it.
    while (shown && (shown.system || !history.goroutineExists(shown.id)))
      shown = journal.goroutineById(shown.parent);
    this.focus = shown?.id ?? 1;
    this.hasShownEnd = isEnd;
    this.showsFailure = reason === 'failure';
    this.hits.noteSeen(this.focus);
    const { widening } = this;
    this.widening = undefined;
    return { widening };
  }

  // For the commands' own use, and for views.

  waiters(): Waiters {
    const { version } = this.run.history;
    if (this.knownWaiters?.version !== version)
      this.knownWaiters = { version, waiters: new Waiters(this.run) };
    return this.knownWaiters.waiters;
  }

  /** Whether it is recorded statement by statement. */
  isUserFile(file: SourceFile | undefined): boolean {
    return file !== undefined && this.userFiles.has(file);
  }

  existing(id: number): Goroutine {
    const goroutine = this.run.goroutine(id);
    if (!this.run.history.goroutineExists(id)) throw refusals.unborn(id);
    return goroutine;
  }

  endStop(): Stop | undefined {
    this.noteEnding();
    const stop = endStop(this.run, this.filters);
    return stop && { ...stop, isEnd: this.run.ending !== undefined };
  }

  *apply(plan: Plan): Work {
    if (plan.moved > 0) yield* applyPlan(this.run.history, plan);
    this.noteWidening(plan);
  }

  noteWidening({ widening }: Plan): void {
    this.widening ??= widening?.explanation;
  }

  /** Tries the breakpoints on the actions that have just been recorded. */
  checkRecorded(first: number): void {
    const { run } = this;
    if (!run.hasArrival && this.breakpoints.watches.length === 0) return;
    run.hasArrival = false;
    // Of several in one stretch, only the last can hit anything.
    for (let action = run.journal.stretchAt(first)?.last ?? first; action < run.machine.actionCount; action++)
      this.hits.checkAfter(action, 'record');
  }

  /** The goroutine in focus or, if that has finished, one that has not. */
  private liveFocus(reason: Stop['reason']): number {
    // During a test, goroutine 1 waits inside `testing`, where a pause would have no line of the user's to show.
    if (reason === 'pause' && !this.isUserFile(this.run.goroutine(1).site.file) && this.focus === 1) {
      for (const { id, site } of this.run.liveGoroutines()) if (this.isUserFile(site.file)) return id;
    }
    if (this.run.journal.goroutineById(this.focus)?.frame) return this.focus;
    const [live] = this.run.liveGoroutines();
    return live?.id ?? this.focus;
  }

  private noteEnding(): void {
    const ending = this.run.takeNewEnding();
    if (ending && ending.kind !== 'exit') this.options.reportCrash(crashReport(this.run.machine, ending));
  }

  /** No action brings the first goroutine to its first statement, so a logpoint there speaks as it sets out. */
  private *resume(): Work<Stop> {
    if (this.run.history.done === 0) {
      yield* this.hits.takeCensus();
      this.hits.checkEntry('replay');
      this.hits.waiting.clear();
    }
    return yield* continueForward(this);
  }

  /** Go's library runs for a while before the user's first statement, which is where the user expects to begin. */
  private *goToEntry(): Work<Stop> {
    if (this.program.library === 'builtin') return { reason: 'entry', goroutine: 1 };
    const stop = yield* this.stepToAnyStatement();
    const isAtStatement = ['step', 'line', 'function'].includes(stop.reason);
    return isAtStatement ? { reason: 'entry', goroutine: stop.goroutine } : stop;
  }

  /** The first goroutine of a test run does, so its step goes to wherever the user's code runs. */
  private get leavesUserCodeToOthers(): boolean {
    const { library, package: subject } = this.program;
    if (library === 'go') return userDepth(this.run.machine.main.frame) === Infinity;
    return (
      subject.notation === 'go' && (this.options.test !== undefined || !subject.scope.entities.has('main'))
    );
  }

  private *stepToAnyStatement(): Work<Stop> {
    this.breakpoints.setStepToAnyStatement(true);
    try {
      return yield* continueForward(this);
    } finally {
      this.breakpoints.setStepToAnyStatement(false);
    }
  }

  private *stepAlongTrail(goroutine: Goroutine, kind: StepKind, granularity: Granularity): Work<Stop> {
    const { history } = this.run;
    const { id } = goroutine;
    const from = history.doneBy(id);
    const endsInLibrary = id === 1 && this.program.library === 'go' && granularity !== 'action';
    const stop = yield* stepForward(this, { goroutine, kind, granularity, endsInLibrary });
    // From a package's initialisation, the next of the user's statements may be a test's, in another goroutine.
    if (
      endsInLibrary &&
      stop.reason === 'step' &&
      !stop.endOfRecording &&
      goroutine.frame &&
      this.leavesUserCodeToOthers
    )
      return yield* this.stepToAnyStatement();
    const earlier = this.trails.get(id);
    const trail = earlier?.at(-1) === from ? earlier : [from];
    if (history.doneBy(id) > from) trail.push(history.doneBy(id));
    this.trails.set(id, trail);
    return stop;
  }

  /** Undoes exactly the step that brought the goroutine here, if a step did. */
  private *rollBackStep(goroutine: Goroutine, kind: StepKind, granularity: Granularity): Work<Stop> {
    const { history } = this.run;
    const { id } = goroutine;
    const done = history.doneBy(id);
    if (done === 0) return { reason: 'step', goroutine: id, description: `At the start of goroutine ${id}` };
    const trail = this.trails.get(id) ?? [];
    const retraces = kind === 'over' && granularity !== 'action' && trail.length > 1 && trail.pop() === done;
    if (!retraces) this.trails.delete(id);
    const index = retraces
      ? trail[trail.length - 1]
      : yield* startOfLastStep(this.run, { goroutine, kind, granularity });
    this.hits.forget();
    yield* this.apply(
      yield* history.planner.move('back', [history.actionAt(id, index) as number], this.order),
    );
    return stepStop(goroutine);
  }
}
