// How far each goroutine has got, in terms of the source. Recording and playing count in the same way.
import { ActionKind } from '../../machine/action';
import { FINISHED } from '../../machine/calls';
import type { Goroutine } from '../../machine/goroutine';
import { Held, type Instruction, type Site } from '../../machine/program';
import { Rest } from './steps';

/**
 * Names the goroutines: the user's 0, 2, 4 and so on as they are spawned, and timers 1, 3, 5. Ids would not do,
 * as a branch leaves gaps and may spawn them in another order.
 */
export class GoroutineNames {
  private readonly counts = [0, 0];

  nameOf({ system }: Goroutine): number {
    const parity = Number(system);
    return 2 * this.counts[parity]++ + parity;
  }
}

export function isTimer(name: number): boolean {
  return name % 2 === 1;
}

export class LandmarkCount {
  /** Since its last landmark. */
  operations = 0;
  /** Of all that it has printed. Only recording keeps this; a machine that plays has its own. */
  outputHash = 0;
  private counts: Map<number, Visits> | undefined = undefined;

  constructor(readonly name: number) {}

  visitsOf(statement: number): Visits {
    let visits = (this.counts ??= new Map()).get(statement);
    if (visits === undefined) this.counts.set(statement, (visits = { made: 0, told: 0 }));
    return visits;
  }

  /** Notes an action, and returns whether that moved any count. */
  note(statement: number, start: Instruction, kind: ActionKind): boolean {
    if (statement >= 0) this.visitsOf(statement).made++;
    const isLandmark = statement >= 0 || isOwnCommunication(start);
    if (isLandmark) this.operations = 0;
    const isOperation =
      kind !== ActionKind.Internal && kind !== ActionKind.Make && start.wait?.kind !== 'channel';
    if (isOperation) this.operations++;
    return isLandmark || isOperation;
  }
}

export interface Visits {
  /** How many times the goroutine has begun the statement. */
  made: number;
  /** What the schedule last said of that. */
  told: number;
}

/** The statements that a trace counts, by index. */
export class Landmarks {
  private readonly bySite: number[] = [];

  /** `find` is asked once for each site, and gives -1 for a statement that is not counted. */
  constructor(private readonly find: (site: Site) => number) {}

  statementAt({ statement }: Instruction): number {
    return statement === undefined ? -1 : (this.bySite[statement.id] ??= this.find(statement));
  }

  restAt(instruction: Instruction): Rest {
    if (instruction === FINISHED || this.statementAt(instruction) >= 0 || isOwnCommunication(instruction)) {
      return Rest.Landmark;
    }
    if (instruction.wait !== undefined) return Rest.Wait;
    const isAccess = !instruction.library && (instruction.yieldsTo & (Held.SharedRead | Held.Atomic)) !== 0;
    return isAccess ? Rest.Access : Rest.Elsewhere;
  }
}

/** A send, receive or select in the user's code. */
export function isOwnCommunication({ wait, library }: Instruction): boolean {
  return wait?.kind === 'channel' && !library;
}
