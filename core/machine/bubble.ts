import type { Goroutine } from './goroutine';

/** The goroutines of one call of `synctest.Test`. */
export class Bubble {
  readonly members = new Set<Goroutine>();

  admit(goroutine: Goroutine): void {
    goroutine.bubble = this;
    this.members.add(goroutine);
  }
}
