// Runs a program on, fairly and with leaps of the clock that bring any deadline, to see whether it will ever end.
import { ActionKind, DEFAULT_CASE } from '../../machine/action';
import { stackOf, type Frame, type Goroutine } from '../../machine/goroutine';
import type { Site } from '../../machine/program';
import type { Scheduler } from '../../machine/scheduler';
import { FairStrategy } from '../../machine/strategy';
import { Bystander } from '../bystander';
import { stepsPerSlice, type Sliced } from '../sliced';
import { fingerprint } from './fingerprint';

/** Each leap is twice the last, so that together they take seven weeks. */
const LEAPS = 32;
const FIRST_LEAP_NANOSECONDS = 1e6;
const SAMPLES = 24;
const NANOSECONDS_BETWEEN_SAMPLES = 24 * 3600e9;
const STEPS_PER_ROUND = 400;

/** What one goroutine was seen to do. */
export interface Activity {
  goroutine: Goroutine;
  actions: number;
  /** For each frame, the places where it stood, and for how many of the actions it was on the stack. */
  frames: Map<Frame, { sites: Set<Site>; actions: number }>;
  /** The select cases that it took. */
  cases: Set<Site>;
}

export interface Behaviour {
  /** The program came back to a state that it had been in. */
  repeats: boolean;
  /** Of the goroutines that were there from the start and still are. */
  activities: Activity[];
  kinds: Set<ActionKind>;
}

/** The machine is of no other use afterwards. */
export class Continuation extends Bystander {
  private readonly activities = new Map<Goroutine, Activity>();
  private readonly kinds = new Set<ActionKind>();
  private readonly statusAtStart: number | undefined;

  constructor(private readonly scheduler: Scheduler) {
    super();
    const { machine } = scheduler;
    this.statusAtStart = machine.mainStatus;
    scheduler.strategy = new FairStrategy(machine.seed);
    machine.observer = undefined;
  }

  /** Absent if the program ends, blocks or returns from `main` meanwhile. */
  *watch(): Sliced<Behaviour | undefined> {
    const { scheduler, activities, kinds } = this;
    const { machine } = scheduler;
    const present = [...machine.alive.values()].filter(({ system }) => !system);
    for (let leap = 0; leap < LEAPS; leap++) {
      scheduler.advanceClock(machine.clock + FIRST_LEAP_NANOSECONDS * 2 ** leap);
      if (!(yield* this.goesOnFor(STEPS_PER_ROUND))) return undefined;
    }
    for (const goroutine of present)
      activities.set(goroutine, { goroutine, actions: 0, frames: new Map(), cases: new Set() });
    machine.observer = this;
    const states = new Set<number | undefined>();
    let repeats = false;
    for (let sample = 0; sample < SAMPLES && !repeats; sample++) {
      scheduler.advanceClock(machine.clock + NANOSECONDS_BETWEEN_SAMPLES);
      // Rounds of one length might all end at different points of the program's cycle.
      if (!(yield* this.goesOnFor(STEPS_PER_ROUND + 4 * present.length + ((sample * sample) % 37))))
        return undefined;
      const state = states.has(undefined) ? undefined : fingerprint(machine);
      repeats = state !== undefined && states.has(state);
      states.add(state);
    }
    machine.observer = undefined;
    const active = [...activities.values()].filter(
      ({ goroutine, actions }) => goroutine.frame && actions > 0,
    );
    return { repeats, activities: active, kinds };
  }

  *goesOnFor(steps: number): Sliced<boolean> {
    const { scheduler } = this;
    const { machine } = scheduler;
    for (let step = 1; step <= steps; step++) {
      if (!scheduler.step() || machine.mainStatus !== this.statusAtStart || machine.userGoroutines === 0)
        return false;
      if (step % stepsPerSlice(machine.program) === 0) yield;
    }
    yield;
    return true;
  }

  override begin(goroutine: Goroutine): void {
    const activity = this.activities.get(goroutine);
    if (!activity) return;
    const { wait } = goroutine.next;
    const { choice } = this.scheduler.machine;
    activity.actions++;
    if (wait?.kind === 'channel' && choice !== DEFAULT_CASE) activity.cases.add(wait.cases[choice].site);
    for (const { frame, site } of stackOf(goroutine)) {
      const seen = activity.frames.get(frame) ?? { sites: new Set(), actions: 0 };
      activity.frames.set(frame, seen);
      seen.sites.add(site);
      seen.actions++;
    }
  }

  override end(): void {
    this.kinds.add(this.scheduler.machine.kind);
  }
}
