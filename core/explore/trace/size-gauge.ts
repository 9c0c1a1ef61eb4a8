import { ActionKind } from '../../machine/action';
import type { Journal } from '../../machine/journal';
import { limits } from '../../machine/limits';

/** A trace takes up to about eight bytes for each. */
const MOST_DECISIONS = 30_000_000;

/** Tells when a growing run is about to outgrow a trace. Computation adds next to nothing to one. */
export class TraceSizeGauge {
  private counted = 0;
  private decisions = 0;

  constructor(private readonly journal: Journal) {}

  isFull(): boolean {
    const { journal } = this;
    let previous = this.counted > 0 ? journal.goroutine(this.counted - 1) : undefined;
    for (; this.counted < journal.length; this.counted++) {
      const goroutine = journal.goroutine(this.counted);
      if (goroutine !== previous || journal.kind(this.counted) !== ActionKind.Internal) this.decisions++;
      previous = goroutine;
    }
    return this.decisions + journal.valueCount >= MOST_DECISIONS || journal.length >= limits.recordedActions;
  }
}
