// A stall is virtual time that passes while a goroutine could run, as on a loaded machine. Any timeout can be made
// to expire by a long enough stall, so how long a failure's stall is decides whether the failure counts.
import { decodeText } from '../language/byte-strings';
import { formatDuration } from '../library/text/durations';
import type { Goroutine } from '../machine/goroutine';
import type { Scheduler } from '../machine/scheduler';

export const DEFAULT_MAX_STALL = 1e6;

/** A deliberate failure that needs a longer stall than this is not even listed. */
export const LONGEST_LISTED_STALL = 1e9;

/** Reading the clock takes a few nanoseconds, which is no slowness. */
export const SHORTEST_STALL = 1000;

export interface Stall {
  /** The sum of the run's stalls. */
  nanoseconds: number;
  /** Who was held up by the longest of them. Negative for a timer. */
  goroutine: number;
  /** Where it stood, and how many actions the run had performed. */
  file: string;
  line: number;
  position: number;
}

/** Adds up the stalls of one run. It must hear of every pick. */
export class StallMeter {
  private total = 0;
  private longest: Stall | undefined = undefined;
  /** Those that could run when the clock was last read, and have not been picked since. */
  private readonly waiting = new Set<Goroutine>();
  /** Time for which they have waited without a timer coming due, which may yet make no difference. */
  private uncounted = 0;
  private clock = 0;
  private deadline = Infinity;
  private latest: Goroutine | undefined = undefined;

  /** `picked` is absent if the next sleeper is woken instead. */
  notePick({ machine, runnable, nextDeadline }: Scheduler, picked: Goroutine | undefined): void {
    const { waiting } = this;
    const hasTimePassed = machine.clock !== this.clock;
    if (hasTimePassed) {
      this.uncounted = waiting.size > 0 ? this.uncounted + machine.clock - this.clock : 0;
      if (this.uncounted > 0 && this.deadline <= machine.clock)
        this.count(this.uncounted, machine.actionCount);
      this.clock = machine.clock;
      waiting.clear();
    }
    this.deadline = nextDeadline ?? Infinity;
    if (hasTimePassed || (picked === undefined && this.deadline > this.clock))
      for (const goroutine of runnable) waiting.add(goroutine);
    if (picked !== undefined) {
      this.latest = picked;
      if (waiting.size > 0) waiting.delete(picked);
    } else if (this.deadline > this.clock) {
      this.count(this.uncounted + this.deadline - this.clock, machine.actionCount);
      this.clock = this.deadline;
    }
  }

  get stall(): Stall | undefined {
    return this.longest && this.total >= SHORTEST_STALL
      ? { ...this.longest, nanoseconds: rounded(this.total) }
      : undefined;
  }

  private count(nanoseconds: number, position: number): void {
    const { waiting, latest } = this;
    this.uncounted = 0;
    this.total += nanoseconds;
    if (nanoseconds <= (this.longest?.nanoseconds ?? 0)) return;
    const stalled = latest && waiting.has(latest) ? latest : ([...waiting].at(-1) as Goroutine);
    const { file, line } = stalled.site;
    this.longest = { nanoseconds, goroutine: stalled.id, file: file.name, line, position };
  }
}

/** A sleep takes a microsecond longer than was asked, and 1 ms less a few of those is not under 1 ms. */
export function rounded(nanoseconds: number): number {
  return Math.round(Number(nanoseconds.toPrecision(nanoseconds < 1e7 ? 2 : 3)));
}

export function durationText(nanoseconds: number): string {
  return decodeText(formatDuration(BigInt(Math.round(nanoseconds))));
}
