import type { Goroutine } from '../machine/goroutine';
import type { Machine } from '../machine/machine';
import { mix, Random } from '../machine/random';
import type { Scheduler } from '../machine/scheduler';
import { FairStrategy, type Strategy } from '../machine/strategy';
import { pendingWait, type PendingCase } from '../machine/waits';
import { choosePicker, oneOf, type Picker } from './pickers';
import type { Profile } from './profile';

/** One run's mix of who goes next, which select case is taken and when timers fire, all drawn from its seed. */
export class SearchStrategy implements Strategy {
  /** Whether time has been moved on while a goroutine could run. */
  slow = false;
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
  private earlyWakesLeft: number;
  /** Of waking one early at any pick. With zero, that is done whenever only delayed goroutines can run. */
  private readonly earlyOdds: number;

  constructor(seed: number, profile: Profile) {
    const random = (this.random = new Random(mix(seed, 1)));
    this.picker = choosePicker(random, profile);
    this.fair = new FairStrategy(seed);
    this.horizon = profile.length * (random.below(8) === 0 && profile.ending === 'ends' ? 8 : 2) + 50;
    this.favouriteCase = oneOf(random, ['none', 'none', 'none', 'none', 'first', 'last'] as const);
    this.tieOdds = oneOf(random, [1, 1, 4, 32]);
    this.earlyWakesLeft = random.below(3) === 0 ? oneOf(random, [1, 1, 2, 3, 8, Infinity]) : 0;
    this.earlyOdds = oneOf(random, [0, 0, 0, 2, 8, Math.ceil(profile.length / 3)]);
    this.ignoresYields = random.below(2) === 0;
  }

  pick(scheduler: Scheduler): Goroutine | undefined {
    const { machine, nextDeadline } = scheduler;
    if (
      nextDeadline !== undefined &&
      nextDeadline <= machine.clock &&
      this.random.below(this.tieOdds) === 0
    ) {
      return undefined;
    }
    if (machine.actionCount >= this.horizon) return this.fair.pick(scheduler);
    const picked = this.picker.pick(scheduler);
    if (this.earlyWakesLeft === 0 || nextDeadline === undefined || nextDeadline <= machine.clock)
      return picked;
    const wakesEarly =
      this.earlyOdds === 0 ? this.picker.isDelayed(picked) : this.random.below(this.earlyOdds) === 0;
    if (!wakesEarly || !canAct(machine, picked)) return picked;
    this.earlyWakesLeft--;
    this.slow = true;
    return undefined;
  }

  ignoresYield({ machine }: Scheduler): boolean {
    return this.ignoresYields && machine.actionCount < this.horizon;
  }

  chooseCase(count: number): number {
    // A favourite that always won could keep a loop from ever taking the case that ends it.
    if (this.favouriteCase === 'none' || this.random.below(16) === 0) return this.random.below(count);
    return this.favouriteCase === 'first' ? 0 : count - 1;
  }
}

/** One that is about to block or sleep is not held up by time passing. */
function canAct(machine: Machine, goroutine: Goroutine): boolean {
  const wait = pendingWait(machine, goroutine);
  const hasPartner = ({ channel, sends }: PendingCase): boolean =>
    channel?.capacity === 0 && (sends ? channel.receivers : channel.senders).first !== undefined;
  return !wait || wait.ready || wait.cases.some(hasPartner);
}
