import type { History, Order, Plan } from '../history/history';
import type { Direction } from '../history/plan';
import type { Work } from './work';

const MOST_PLANS_KEPT = 8;

/** Plans for single actions. The last few are kept, as a preview, a comparison and the move itself come in a row. */
export class Plans {
  private readonly kept = new Map<string, Plan>();

  constructor(private readonly history: History) {}

  *of(direction: Direction, action: number, order: Order): Work<Plan> {
    const { history, kept } = this;
    const key = `${history.version} ${direction} ${action} ${order}`;
    const plan = kept.get(key) ?? (yield* history.planner.move(direction, [action], order));
    if (kept.size >= MOST_PLANS_KEPT) kept.clear();
    kept.set(key, plan);
    return plan;
  }

  /** How many actions would move with this one in each order, and in a debugger with one timeline. */
  *compare(action: number): Work<Record<Order | 'rewind', number>> {
    const direction = this.history.isDone(action) ? 'back' : 'forward';
    const rewind = this.history.rewindSize(action);
    const causal = yield* this.of(direction, action, 'causal');
    // Each order moves at least what `causal` must, and none moves more than a rewind.
    const counts = { keys: rewind, fifo: rewind, causal: causal.moved, rewind };
    for (const order of causal.moved === rewind && !causal.widening ? [] : (['keys', 'fifo'] as const))
      counts[order] = (yield* this.of(direction, action, order)).moved;
    return counts;
  }
}
