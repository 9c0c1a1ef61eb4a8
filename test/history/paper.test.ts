import { describe, expect, test } from 'vitest';
import type { History, Order } from '../../core/history/history';
import type { Random } from '../../core/machine/random';
import { actionDependency, cutOf, independence, isReachable, nearest } from './reference/searches';
import { catchUp, coreRuns, followInReference, viewOfEngine, viewOfReference } from './support/core-runs';
import { allActions, movedBy, ORDERS, planMove, recordShuffled, witnessOf } from './support/sessions';
import { stateAtCut } from './support/whole-state';

/** Half the time a receive, as those are what leave messages out of order. */
function pickAction(history: History, random: Random): number {
  const receives = allActions(history).filter((action) => history.messageOf(action)?.receive === action);
  return receives.length > 0 && random.below(2) === 0
    ? receives[random.below(receives.length)]
    : random.below(history.recorded);
}

function moveAtRandom(history: History, random: Random, order: Order) {
  history.apply(planMove(history, pickAction(history, random), order));
}

/** The actions that can be undone or redone with nothing else. */
function singleSteps(history: History, order: Order): number[] {
  return allActions(history).filter((action) => planMove(history, action, order).moved === 1);
}

describe.each(ORDERS)('under %s', (order) => {
  test('a move is the shortest derivation of the paper, and is widened only if it must be', () => {
    const moves = { reachable: 0, widenedThoughReachable: 0, unreachable: 0, reordered: 0 };
    for (const { text, random, history, tip } of coreRuns(order === 'fifo' ? 100 : 400)) {
      const independent = independence(tip, order);
      let system = tip;
      for (let count = 0; count < 10; count++) {
        // Going back to the tip now and then keeps the cuts large.
        if (random.below(3) === 0) {
          history.apply(history.planTip());
          system = tip;
        }
        const action = pickAction(history, random);
        const plan = planMove(history, action, order);
        const shortest = nearest(
          system,
          history.journal.goroutine(action),
          history.indexOf(action),
          independent,
        );
        history.apply(plan);
        const reached = catchUp(system, history, independent);
        if (plan.widening === undefined) expect(cutOf(reached), text).toBe(cutOf(shortest));
        else expect(cutOf(reached), text).not.toBe(cutOf(shortest));
        system = plan.widening === undefined ? shortest : reached;
        expect(viewOfEngine(history), text).toEqual(viewOfReference(system));

        const queued = history.channels.map((channel) => [
          channel.id,
          history.messages(channel, 'queued').map(({ key }) => key),
        ]);
        expect(isReachable(system, Object.fromEntries(queued)), text).toBe(true);
        const couldStay = plan.widening === undefined || isReachable(shortest);
        moves[couldStay ? 'reachable' : 'unreachable']++;
        if (couldStay && plan.widening) moves.widenedThoughReachable++;
        if (witnessOf(history).some((done, place, all) => done < all[place - 1])) moves.reordered++;
      }
    }
    expect(moves.widenedThoughReachable / moves.reachable).toBeLessThanOrEqual(0.01);
    // The programs must be hard enough to need both the search and widening, which `fifo` never does.
    expect([moves.reordered > 100, moves.unreachable > 0]).toEqual([order !== 'fifo', order !== 'fifo']);
  });

  test('safety and liveness: an action moves alone just when nothing that depends on it is in the way', () => {
    for (const { text, random, history, tip } of coreRuns(120)) {
      const follows = actionDependency(tip, independence(tip, order));
      for (let count = 0; count < 4; count++) {
        for (const action of allActions(history)) {
          const [id, done] = [history.idOf(action), history.isDone(action)];
          const inTheWay = allActions(history)
            .filter((other) => history.isDone(other) === done)
            .map((other) => history.idOf(other))
            .filter((other) => (done ? follows.get(id)!.has(other) : follows.get(other)!.has(id)));
          const plan = planMove(history, action, order);
          expect(movedBy(plan), text).toEqual(expect.arrayContaining([id, ...inTheWay]));
          if (plan.widening === undefined) expect(plan.moved, text).toBe(inTheWay.length + 1);
        }
        moveAtRandom(history, random, order);
      }
    }
  });

  test('loop lemma: a step and its reverse leave the state as it was', () => {
    for (const { text, random, history } of coreRuns(80)) {
      moveAtRandom(history, random, order);
      const before = stateAtCut(history);
      for (const action of singleSteps(history, order)) {
        history.apply(planMove(history, action, order));
        expect(stateAtCut(history), text).not.toEqual(before);
        history.apply(planMove(history, action, order));
        expect(stateAtCut(history), text).toEqual(before);
      }
    }
  });

  test('square property: two independent steps commute', () => {
    let squares = 0;
    for (const { text, random, history, tip } of coreRuns(80)) {
      const follows = actionDependency(tip, independence(tip, order));
      moveAtRandom(history, random, order);
      const corner = history.saveCut();
      const steps = singleSteps(history, order);
      const route = (actions: number[]) => {
        const plans = actions.map((action) => {
          const plan = planMove(history, action, order);
          history.apply(plan);
          return plan;
        });
        const state = stateAtCut(history);
        history.apply(history.planCut(corner));
        return { state, moved: plans[1].moved, widened: plans[1].widening !== undefined };
      };
      for (const first of steps) {
        for (const second of steps.filter((step) => step > first)) {
          if (follows.get(history.idOf(first))!.has(history.idOf(second))) continue;
          const [one, other] = [route([first, second]), route([second, first])];
          // The far corner may be a state that no schedule reaches, which is where the paper is wrong.
          expect(one.widened, text).toBe(other.widened);
          if (one.widened) continue;
          expect(one, text).toEqual({ ...other, moved: 1 });
          squares++;
        }
      }
    }
    expect(squares).toBeGreaterThan(200);
  });

  test('causal consistency: all routes to one cut give one state', () => {
    let returns = 0;
    for (const { text, random, history } of coreRuns(60)) {
      const states = new Map<string, string[]>();
      for (let count = 0; count < 40; count++) {
        moveAtRandom(history, random, order);
        const [cut, state] = [[...history.saveCut()].join(' '), stateAtCut(history)];
        if (states.has(cut)) returns++;
        expect(state, text).toEqual(states.get(cut) ?? state);
        states.set(cut, state);
      }
    }
    expect(returns).toBeGreaterThan(200);
  });

  test('every run after a branch is one that the plain semantics allows', () => {
    for (const run of coreRuns(150)) {
      let { history, tip } = run;
      for (let seed = 2; seed < 5 && history.recorded > 0; seed++) {
        moveAtRandom(history, run.random, order);
        const kept = catchUp(tip, history);
        const branch = history.branch({ seed });
        while (!branch.advance(3));
        expect(branch.dropped).toBe(history.recorded - history.done);
        history = branch.history;
        const terms = ({ processes }: typeof tip) =>
          Object.entries(processes).flatMap(([pid, { term }]) => (term ? [[pid, term]] : []));
        expect(terms(followInReference(tip.program, history)), run.text).toEqual(terms(kept));
        tip = followInReference(tip.program, recordShuffled(history, run.random, history.recorded + 8));
        expect(viewOfEngine(history), run.text).toEqual(viewOfReference(tip));
      }
    }
  });
});

test('every cut is reachable when the order changes between moves, and causal moves no more than keys', () => {
  for (const { text, random, history, tip } of coreRuns(300)) {
    for (let count = 0; count < 10; count++) {
      const action = pickAction(history, random);
      const plans = ORDERS.map((order) => planMove(history, action, order));
      expect(plans[2].moved, text).toBeLessThanOrEqual(plans[1].moved);
      history.apply(plans[random.below(3)]);
      expect(isReachable(catchUp(tip, history)), text).toBe(true);
    }
  }
});
