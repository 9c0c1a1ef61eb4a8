// Steps that are in terms of the source must be met, or the trace is refused. What they say of actions and of
// the library's insides is followed as far as it can be: exactly, on the version of revGo that wrote the trace.
import type { Ending } from '../../machine/endings';
import { isIntervention } from '../../machine/intervention';
import type { Machine } from '../../machine/machine';
import { lastActions } from '../failures';
import { isEndless, isStuck, type Failure } from '../finding';
import { stuckGoroutines } from '../leaks/stuck-goroutines';
import { ACTIONS_PER_SLICE, stepsPerSlice, type Sliced } from '../sliced';
import { malformed } from './bytes';
import { isOwnCommunication, isTimer } from './progress';
import { DrawReader } from './draws';
import { Fallback } from './fallback';
import { TraceStepper, type PlayedGoroutine } from './stepper';
import { Rest, StepReader, type Communication, type Party, type RunStep, type TraceStep } from './steps';
import { TraceError, type Trace } from './trace';

export interface Played {
  /** Absent if the run can go on. */
  ending?: Ending;
  failure?: Failure;
  /** Set if the run did not come out as it was recorded. */
  warning?: string;
}

/** How many times as many actions as were recorded another compiler may take, and how many steps an action may need. */
const MOST_GROWTH = 20;
const MOST_MARKS = 100;

/** Plays a trace on a fresh machine, made with `machineOptionsOf`, that has no scheduler yet. */
export function* playTrace(machine: Machine, trace: Trace): Sliced<Played> {
  const player = new TracePlayer(machine, trace);
  const draws = new DrawReader(trace);
  for (let slices = 0; ; slices++) {
    // Set only within a slice, so that the caller may drop the work and run the machine on.
    machine.drawSource = (purpose) => draws.next(purpose, player.stepper.acting.name);
    try {
      if (player.advance()) return player.outcome();
    } finally {
      machine.drawSource = undefined;
    }
    if (machine.actionCount > MOST_GROWTH * trace.actions + ACTIONS_PER_SLICE) {
      throw new TraceError('the trace does not fit its program: the run is far longer than recorded');
    }
    if (slices * stepsPerSlice(machine.program) > MOST_GROWTH * machine.actionCount + ACTIONS_PER_SLICE)
      throw malformed();
    yield;
  }
}

class TracePlayer {
  readonly stepper: TraceStepper;
  private readonly fallback: Fallback;
  private readonly reader: StepReader;
  private step: TraceStep | undefined;
  /** The name of the goroutine that the step is for. */
  private turn = -1;
  /** What is left of a communication once its operation is done, last first. */
  private readonly followUps: RunStep[] = [];
  private readonly marks: { played: PlayedGoroutine; action: number }[] = [];
  /** Those who took part in the latest step, which a mark may still name after they have ended. */
  private readonly leaving: PlayedGoroutine[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly trace: Trace,
  ) {
    this.stepper = new TraceStepper(machine, trace);
    this.fallback = new Fallback(this.stepper);
    this.reader = new StepReader(trace.schedule);
    this.step = this.nextStep();
  }

  /** Plays a slice, and returns whether the trace is at its end. */
  advance(): boolean {
    const { machine } = this;
    for (let left = stepsPerSlice(machine.program); left > 0; left--) {
      const { step } = this;
      // The rest of the steps cannot be taken, which is no fault of the trace's.
      if (machine.ending?.kind === 'limit') return true;
      if (step === undefined) {
        if (machine.ending || !this.approachEnd()) return true;
      } else if (!this.approach(step)) {
        this.step = this.nextStep();
      }
    }
    return false;
  }

  outcome(): Played {
    const { machine, trace } = this;
    const expected = trace.ending;
    // A limit may have cut the last action short. Here that action goes on, without the data that was refused.
    if (expected?.kind === 'limit' && machine.ending && machine.actionCount === trace.actions)
      return { ending: expected };
    if (machine.ending?.kind === 'limit') return { ending: machine.ending };
    const ending = machine.ending ?? this.endingWithoutAction();
    const isSame =
      ending?.kind === expected?.kind &&
      (ending?.kind !== 'exit' || ending.status === (expected as typeof ending).status);
    const failure = isSame ? this.failure() : undefined;
    let difference: string | undefined;
    if (!isSame || (trace.failure && !failure)) difference = 'does not end as it was recorded';
    else if (machine.outputHash !== trace.outputHash && expected?.kind !== 'limit')
      difference = 'prints something else';
    const { divergence } = this.stepper;
    if (divergence) difference = `${difference ?? 'does not run as it was recorded'}; ${divergence}`;
    return { ending, failure, warning: difference && `on this version of revGo, the trace ${difference}` };
  }

  /** Another version may need a few more actions to end, or to block, as the recorded run did. */
  private approachEnd(): boolean {
    const { ending, failure } = this.trace;
    if (ending && ending.kind !== 'limit') return this.fallback.help();
    const isBlocked = failure !== undefined && isStuck(failure.kind) && !isEndless(failure);
    return isBlocked && this.marks.some(({ played }) => this.stepper.advance(played, false));
  }

  private nextStep(): TraceStep | undefined {
    if (this.followUps.length > 0) return this.followUps.pop();
    const { stepper, leaving } = this;
    const step = this.reader.next();
    const name =
      step?.type === 'run' ? step.goroutine : step?.type === 'communication' ? step.party.goroutine : -1;
    if (name !== this.turn) stepper.hasTimerFired = false;
    this.turn = name;
    if (step?.type !== 'mark') while (leaving.length > 0) stepper.retire(leaving.pop() as PlayedGoroutine);
    if (step?.type === 'run' && step.statement >= this.trace.statements.length) throw malformed();
    return step;
  }

  /** Performs an action that the step needs, or returns false if it needs no more. */
  private approach(step: TraceStep): boolean {
    const { stepper } = this;
    if (step.type === 'clock') {
      if (stepper.libraryDiffers && !this.machine.ending && this.fallback.catchUp()) return true;
      stepper.clock = step.nanoseconds;
    } else if (step.type === 'mark') {
      const played = stepper.named(step.goroutine);
      if (played && this.marks.push({ played, action: played.lastAction }) > MOST_MARKS) throw malformed();
    } else if (step.type === 'intervention') {
      if (!isIntervention(step.intervention, this.machine.program)) throw malformed();
      if (this.machine.ending === undefined)
        stepper.intervene(stepper.named(step.goroutine), step.intervention);
    } else if (this.machine.ending === undefined) {
      if (stepper.libraryDiffers && isTimer(this.turn)) return this.fallback.playTimer();
      const acted = step.type === 'run' ? this.approachRun(step) : this.approachCommunication(step);
      return acted || (stepper.libraryDiffers && isTimer(this.turn));
    }
    return false;
  }

  private approachRun(run: RunStep): boolean {
    const { stepper } = this;
    const played = stepper.named(run.goroutine);
    if (!played)
      return isTimer(run.goroutine)
        ? this.skip()
        : this.fallback.help() || (run.statement >= 0 && this.insist(undefined));
    if (run.statement >= 0 && stepper.counts(run.statement)) {
      const visits = played.visitsOf(run.statement);
      visits.told += run.visits;
      run.visits = 0;
      if (visits.made < visits.told) return stepper.advance(played, true) || this.insist(played);
    } else if (run.statement >= 0) {
      return false;
    }
    const rest = stepper.restOf(played);
    if (played.goroutine.frame === undefined) this.leaving.push(played);
    if (rest === Rest.Landmark) return false;
    const isThere =
      played.operations >= run.operations &&
      run.extra-- <= 0 &&
      (run.rest === Rest.Elsewhere || run.rest === rest);
    if (isThere) return false;
    const { system } = played.goroutine;
    return stepper.advance(played, !system) || (!system && this.fallback.help(played)) || this.skip();
  }

  private approachCommunication({ party, receiver }: Communication): boolean {
    const { stepper } = this;
    const first = stepper.named(party.goroutine);
    const second = receiver && stepper.named(receiver.goroutine);
    const isBinding = !party.library || receiver?.library === false;
    if (this.approachOperation(first, party) || (receiver && this.approachOperation(second, receiver)))
      return true;
    const isDone =
      first &&
      isAtOperation(first, party) &&
      (receiver
        ? second &&
          isAtOperation(second, receiver) &&
          stepper.handOver(first, party.choice, second, receiver.choice)
        : stepper.perform(first, party.choice));
    if (!isDone) return isBinding ? this.insist(first) : this.skip();
    if (receiver) this.followUp(second as PlayedGoroutine, receiver);
    this.followUp(first, party);
    return false;
  }

  private approachOperation(played: PlayedGoroutine | undefined, party: Party): boolean {
    if (!played || isAtOperation(played, party) || (party.library && !played.goroutine.next.library))
      return false;
    return this.stepper.advance(played, !party.library);
  }

  private followUp(played: PlayedGoroutine, { goroutine, rest }: Party): void {
    if (played.goroutine.frame === undefined) this.leaving.push(played);
    if (this.stepper.restOf(played) === rest) return;
    this.followUps.push({ type: 'run', goroutine, statement: -1, visits: 0, operations: 0, extra: 0, rest });
  }

  /** Gives up on what a step says of the library's insides. */
  private skip(): false {
    this.stepper.libraryDiffers = true;
    return false;
  }

  /** Something that the source demands is blocked, which only a changed library can excuse. */
  private insist(played: PlayedGoroutine | undefined): true {
    if (this.fallback.help(played) || this.fallback.wakeNearlyDue()) return true;
    throw this.stepper.mismatch(played);
  }

  private endingWithoutAction(): Ending | undefined {
    const { machine, trace } = this;
    const { ending } = trace;
    if (ending?.kind === 'deadlock')
      return stuckGoroutines(machine).length === machine.userGoroutines ? ending : undefined;
    if (ending?.kind === 'exit')
      return machine.mainStatus !== undefined || machine.alive.size === 0 ? ending : undefined;
    return ending?.kind === 'limit' ? ending : undefined;
  }

  private failure(): Failure | undefined {
    const { machine, marks } = this;
    const { failure } = this.trace;
    if (!failure || (failure.kind === 'test' && machine.testFailures.length === 0 && !machine.mainStatus))
      return undefined;
    const goroutines = marks.map(({ played }) => played.goroutine);
    let actions = marks.map(({ action }) => action).filter((action) => action >= 0);
    if (isStuck(failure.kind)) {
      // A hang, or a leaked loop, is not blocked, and lies in what would follow the trace.
      const stuck = new Set(isEndless(failure) ? goroutines : stuckGoroutines(machine));
      if (!goroutines.every((goroutine) => stuck.has(goroutine))) return undefined;
      actions = lastActions(machine, goroutines);
    } else if ((failure.kind === 'panic' || failure.kind === 'exit') && machine.ending) {
      actions = [machine.actionCount - 1];
    }
    return { ...failure, actions, goroutines: goroutines.map(({ id }) => id) };
  }
}

function isAtOperation(played: PlayedGoroutine | undefined, { library }: Party): boolean {
  const next = played?.goroutine.next;
  return (
    next !== undefined && (library ? next.library && next.wait?.kind === 'channel' : isOwnCommunication(next))
  );
}
