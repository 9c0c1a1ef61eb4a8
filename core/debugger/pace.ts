const FEWEST_ACTIONS = 16;
const MOST_ACTIONS = 1 << 13;
const MOST_MILLISECONDS = 2;

/** How many actions to perform in one go, so that a pause is still heard soon. One call of a library can be slow. */
export class Pace {
  actions = FEWEST_ACTIONS;
  private since = 0;

  note(performed: number): void {
    if (performed <= 2) return;
    const now = Date.now();
    const isSlow = now - this.since > MOST_MILLISECONDS;
    this.actions = Math.max(FEWEST_ACTIONS, Math.min(MOST_ACTIONS, this.actions * (isSlow ? 0.5 : 2)));
    this.since = now;
  }
}
