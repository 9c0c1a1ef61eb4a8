import type { Goroutine } from '../../machine/goroutine';
import { mix, Random } from '../../machine/random';
import type { Scheduler } from '../../machine/scheduler';
import { FairStrategy, type Strategy } from '../../machine/strategy';
import type { Profile } from '../profile';
import { choosePicker, oneOf, type Picker } from './pickers';

/** What a run may spend on stalls, in nanoseconds. Short ones matter most: they make a failed assertion count. */
const STALL_ALLOWANCES = [990_000, 1e8, 1.004e9, Infinity, Infinity];

/** One run's mix of who goes next, which select case is taken and when timers fire, all drawn from its seed. */
export class SearchStrategy implements Strategy {
  private readonly random: Random;
  private readonly picker: Picker;
  private readonly fair: FairStrategy;
  /** From this action on the run is fair, so that no spin-wait is starved of what it waits for. */
  private readonly horizon: number;
  private readonly favouriteCase: 'none' | 'first' | 'last';
  /** Of waking a sleeper that is already due before the running goroutines block. */
  private readonly tieOdds: number;
  /** Go does not promise that `Gosched` lets anyone else run. */
  private readonly ignoresYields: boolean;
  /** Of a goroutine that waits for a lock, or a timer that is due, having to take its turn. Zero for never. */
  private readonly lateOdds: number;
  private earlyWakesLeft: number;
  private stallLeft: number;
  /** Of waking one early at any pick. With zero, that is done whenever only delayed goroutines can run. */
  private readonly earlyOdds: number;

  constructor(seed: number, profile: Profile) {
    const random = (this.random = new Random(mix(seed, 1)));
    const shared = profile.length - profile.prelude;
    this.picker = choosePicker(random, profile);
    this.fair = new FairStrategy(seed);
    this.horizon =
      profile.prelude + shared * (random.below(8) === 0 && profile.ending === 'ends' ? 8 : 2) + 50;
    this.favouriteCase = oneOf(random, ['none', 'none', 'none', 'none', 'first', 'last'] as const);
    this.tieOdds = oneOf(random, [1, 1, 4, 32]);
    this.earlyWakesLeft = random.below(5) < 2 ? oneOf(random, [1, 1, 2, 3, 8, Infinity]) : 0;
    this.earlyOdds = oneOf(random, [0, 0, 0, 2, 8, Math.ceil(shared / 3)]);
    this.ignoresYields = random.below(2) === 0;
    this.lateOdds = oneOf(random, [0, 1, 1, 3]);
    this.stallLeft = oneOf(random, STALL_ALLOWANCES);
  }

  pick(scheduler: Scheduler): Goroutine | undefined {
    const { machine, nextDeadline } = scheduler;
    const stall = nextDeadline === undefined ? Infinity : nextDeadline - machine.clock;
    if (stall <= 0 && this.random.below(this.tieOdds) === 0) return undefined;
    if (machine.actionCount >= this.horizon) return this.fair.pick(scheduler);
    const picked = this.picker.pick(scheduler);
    if (this.earlyWakesLeft === 0 || stall <= 0 || stall >= this.stallLeft) return picked;
    if (isAboutToSleep(picked)) return picked;
    const wakesEarly =
      this.earlyOdds === 0 ? this.picker.isDelayed(picked) : this.random.below(this.earlyOdds) === 0;
    if (!wakesEarly) return picked;
    this.earlyWakesLeft--;
    this.stallLeft -= stall;
    return undefined;
  }

  ignoresYield({ machine }: Scheduler): boolean {
    return this.ignoresYields && machine.actionCount < this.horizon;
  }

  isLate({ machine }: Scheduler): boolean {
    return this.lateOdds > 0 && machine.actionCount < this.horizon && this.random.below(this.lateOdds) === 0;
  }

  chooseCase(count: number): number {
    // A favourite that always won could keep a loop from ever taking the case that ends it.
    if (this.favouriteCase === 'none' || this.random.below(16) === 0) return this.random.below(count);
    return this.favouriteCase === 'first' ? 0 : count - 1;
  }
}

/** A sleep counts from the goroutine's last action, so time that passes before it parks does not hold it up. */
function isAboutToSleep({ next: { wait } }: Goroutine): boolean {
  return wait?.kind === 'primitive' && wait.blocker.reason === 'sleep';
}
