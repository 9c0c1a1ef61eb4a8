const MILLISECONDS_PER_BATCH = 50;

/** Sizes batches so that handing them out costs little, and no thread sits long on work that others could do. */
export class BatchSizer {
  size = 1;

  note(runs: number, milliseconds: number): void {
    const fitting = Math.floor((runs * MILLISECONDS_PER_BATCH) / milliseconds);
    this.size = Math.max(1, Math.min(2 * this.size, fitting || 1));
  }
}
