/** Greater than the number of any action. */
export const NEVER = 2 ** 31 - 1;

/** Finds the rows of a list of actions in which each stretch has one row for all its actions. */
export class Folds {
  // By stretch.
  private readonly firsts: number[] = [];
  private readonly lasts: number[] = [];
  private readonly rows: number[] = [];

  // The single actions around the one that was last looked for, and how far their rows lag behind them.
  private from = 0;
  private to = NEVER;
  private lag = 0;
  private found = 0;

  /** For an action in a stretch, minus one less the place of that stretch among the stretches. */
  rowOf(action: number): number {
    return action >= this.from && action < this.to ? action - this.lag : this.search(action);
  }

  rowOfStretch(place: number): number {
    return this.rows[place];
  }

  firstOfStretch(place: number): number {
    return this.firsts[place];
  }

  lastOfStretch(place: number): number {
    return this.lasts[place];
  }

  /** Adds a stretch after the others, or lengthens the latest. */
  fold(first: number, last: number, row: number): void {
    if (this.firsts.at(-1) !== first) {
      this.firsts.push(first);
      this.rows.push(row);
    }
    this.lasts[this.firsts.length - 1] = last;
    this.to = 0;
  }

  private search(action: number): number {
    const { firsts, lasts } = this;
    if (action >= firsts[this.found] && action <= lasts[this.found]) return ~this.found;
    let after = 0;
    for (let high = firsts.length; after < high;) {
      const middle = (after + high) >>> 1;
      if (firsts[middle] <= action) after = middle + 1;
      else high = middle;
    }
    if (after > 0 && action <= lasts[after - 1]) return ~(this.found = after - 1);
    this.from = after > 0 ? lasts[after - 1] + 1 : 0;
    this.to = after < firsts.length ? firsts[after] : NEVER;
    this.lag = after > 0 ? lasts[after - 1] - this.rows[after - 1] : 0;
    return action - this.lag;
  }
}
