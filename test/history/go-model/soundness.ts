// Holds the cuts that random moves reach against the model. All that it learns of a cut is what has been printed.
import type { History, Order } from '../../../core/history/history';
import type { Random } from '../../../core/machine/random';
import { allActions, open, ORDERS, planMove, recordShuffled } from '../support/sessions';
import { goSource, randomModelProgram, type ModelProgram } from './programs';
import { isReachable } from './reachability';

export interface Verdict {
  /** How many moves were widened for the sake of the clock. */
  clockWidenings: number;
  /** The program and the results, for each cut that no schedule reaches. */
  impossible: string[];
}

export function tryRandomMoves(random: Random, moves: number): Verdict {
  const program = randomModelProgram(random);
  const source = goSource(program);
  const history = recordShuffled(open(source), random);
  const verdict: Verdict = { clockWidenings: 0, impossible: [] };
  const actions = allActions(history);
  const receives = actions.filter((action) => history.messageOf(action)?.receive === action);
  const judged = new Set<string>();
  for (let count = 0; count < moves; count++) {
    if (random.below(3) > 0) history.apply(history.planTip());
    const choices = receives.length > 0 && random.below(3) === 0 ? receives : actions;
    const order = ORDERS[random.below(ORDERS.length)];
    const plan = planMove(history, choices[random.below(choices.length)], order);
    if (plan.widening?.explanation.includes('clock')) verdict.clockWidenings++;
    history.apply(plan);
    const results = settledResults(history, program, order);
    const key = JSON.stringify(results);
    if (!judged.has(key) && !isReachable(program, results)) verdict.impossible.push(`${source}\n${key}`);
    judged.add(key);
  }
  return verdict;
}

/** Rolls back the operations that have begun and not ended, because the output cannot tell how far they are. */
function settledResults(history: History, { goroutines }: ModelProgram, order: Order): number[][] {
  for (;;) {
    const results = goroutines.map((): number[] => []);
    const begun = new Map<number, number>();
    for (const { bytes, action } of history.output().lines) {
      const [id, result] = bytes.split(' ').map(Number);
      if (result === undefined) begun.set(id, action);
      else {
        results[id].push(result);
        begun.delete(id);
      }
    }
    if (begun.size === 0) return results;
    history.apply(history.planRollback([...begun.values()], order));
  }
}
