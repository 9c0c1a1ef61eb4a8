import type { ActionKind } from './action';
import type { Instruction, Site } from './program';

/** What an action has in common with all others that took the same way through the code. */
export interface Shape {
  readonly id: number;
  readonly start: Instruction;
  readonly finish: Instruction;
  readonly kind: ActionKind;
  readonly site: Site;
  readonly handover: boolean;
  /** Another with the same start. */
  readonly sibling: Shape | undefined;
}

/** Their number grows with the code, not with the run. */
export class Shapes {
  /** By id. */
  readonly all: Shape[] = [];
  private readonly byStart: (Shape | undefined)[] = [];

  idOf(start: Instruction, finish: Instruction, kind: ActionKind, site: Site, handover: boolean): number {
    const sibling = this.byStart[start.id];
    for (let shape = sibling; shape !== undefined; shape = shape.sibling) {
      if (
        shape.finish === finish &&
        shape.kind === kind &&
        shape.site === site &&
        shape.handover === handover
      )
        return shape.id;
    }
    const shape = { id: this.all.length, start, finish, kind, site, handover, sibling };
    this.all.push((this.byStart[start.id] = shape));
    return shape.id;
  }
}
