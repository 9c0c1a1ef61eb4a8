import type { History, Order, Plan } from '../history/history';
import type { Direction } from '../history/plan';

const MOST_PLANS_KEPT = 8;

/** Plans for single actions. The last few are kept, as a preview, a comparison and the move itself come in a row. */
export class Plans {
  private readonly kept = new Map<string, Plan>();

  constructor(private readonly history: History) {}

  of(direction: Direction, action: number, order: Order): Plan {
    const { history, kept } = this;
    const key = `${history.version} ${direction} ${action} ${order}`;
    const plan =
      kept.get(key) ??
      (direction === 'back' ? history.planRollback([action], order) : history.planReplay([action], order));
    if (kept.size >= MOST_PLANS_KEPT) kept.clear();
    kept.set(key, plan);
    return plan;
  }

  /** How many actions would move with this one in each order, and in a debugger with one timeline. */
  compare(action: number): Record<Order | 'rewind', number> {
    const direction = this.history.isDone(action) ? 'back' : 'forward';
    const rewind = this.history.rewindSize(action);
    const causal = this.of(direction, action, 'causal');
    // Each order moves at least what `causal` must, and none moves more than a rewind.
    const moved = (order: Order): number =>
      causal.moved === rewind && !causal.widening ? rewind : this.of(direction, action, order).moved;
    return { keys: moved('keys'), fifo: moved('fifo'), causal: causal.moved, rewind };
  }
}
