import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { finish } from '../../core/history/sliced';
import type { History } from '../../core/history/history';
import { Random } from '../../core/machine/random';
import { EdgeTable } from './support/edge-table';
import { randomGoProgram } from './support/random-go';
import { compile, movedBy, open, ORDERS, planMove, record, recordShuffled, seeds } from './support/sessions';
import { stateAtCut, stateOfWitness } from './support/whole-state';

const PROGRAMS = new URL('../programs/', import.meta.url);
const MOST_ACTIONS = 4000;

/** Makes random moves in each order, and then goes to the entry and to the tip. */
function checkReversible(history: History, entry: string[], random: Random, rounds: number, text = '') {
  const tip = stateAtCut(history);
  for (let count = 0; count < rounds * ORDERS.length; count++) {
    if (random.below(3) === 0) history.apply(history.planTip());
    history.apply(planMove(history, random.below(history.recorded), ORDERS[count % ORDERS.length]));
    expect(stateAtCut(history), text).toEqual(stateOfWitness(history));
  }
  history.apply(history.planRollback([0], 'causal'));
  expect([history.done, stateAtCut(history)], text).toEqual([0, entry]);
  history.apply(history.planTip());
  expect(stateAtCut(history), text).toEqual(tip);
}

function* randomRuns(count: number) {
  for (const random of seeds(count)) {
    const text = randomGoProgram(random);
    const history = open(text);
    const [entry, table] = [stateAtCut(history), new EdgeTable(history)];
    yield { text, random, entry, table, history: recordShuffled(history, random, 400) };
  }
}

const files = ['run', 'modern'].flatMap((folder) =>
  readdirSync(new URL(folder, PROGRAMS))
    .filter((name) => /\.r?go$/.test(name))
    .map((name) => `${folder}/${name}`),
);

test.each(files)('%s runs backwards', (name) => {
  const history = open(compile(readFileSync(new URL(name, PROGRAMS), 'utf8'), name));
  const entry = stateAtCut(history);
  checkReversible(record(history, MOST_ACTIONS), entry, new Random(1), 2);
});

describe('random programs that mix the rows of the edge table', () => {
  test('each cut is the state of a fresh run of its witness', () => {
    for (const { text, random, entry, history } of randomRuns(400))
      checkReversible(history, entry, random, 4, text);
  });

  test('a move takes exactly what the table and the order say, and can tell why', () => {
    for (const { text, random, table, history } of randomRuns(400)) {
      for (let count = 0; count < 24; count++) {
        if (random.below(3) === 0) history.apply(history.planTip());
        const [action, order] = [random.below(history.recorded), ORDERS[random.below(3)]];
        const plan = planMove(history, action, order);
        const moved = movedBy(plan)
          .map((id) => history.find(id)!)
          .sort((first, second) => first - second);
        const widened = plan.widening !== undefined;
        const allowed = [table.closure(action, order, widened)];
        if (widened && order === 'causal') allowed.push(table.closure(action, 'keys', false));
        if (widened && order === 'causal') allowed.push(table.closure(action, 'keys', true));
        expect(allowed, text).toContainEqual(moved);

        const other = moved[random.below(moved.length)];
        const chain = finish(history.why(action, other, order)).map((link) => link.action);
        expect([chain[0], chain.at(-1)], text).toEqual([action, other]);
        expect(moved, text).toEqual(expect.arrayContaining(chain));
        history.apply(plan);
      }
    }
  });

  test('a branch starts from the same state, and its run can be reversed too', () => {
    for (const { text, random, entry, history } of randomRuns(150)) {
      history.apply(planMove(history, random.below(history.recorded), 'causal'));
      const branch = history.branch({ seed: 2 });
      branch.advance(Infinity);
      expect(stateAtCut(branch.history), text).toEqual(stateAtCut(history));
      checkReversible(recordShuffled(branch.history, random, 400), entry, random, 1, text);
    }
  });

  test('a move that is stopped, and a walk in recorded order, end at a cut that has a witness', () => {
    for (const { text, random, history } of randomRuns(150)) {
      for (let count = 0; count < 6; count++) {
        const move = history.start(planMove(history, random.below(history.recorded), 'causal'));
        move.advance(1 + random.below(move.plan.moved));
        move.stop();
        expect(stateAtCut(history), text).toEqual(stateOfWitness(history));
        const walk = count % 3 ? history.replayInOrder('causal') : history.rewindInOrder('causal');
        for (let steps = random.below(12); steps > 0; steps--) walk.step();
        walk.stop();
        expect(stateAtCut(history), text).toEqual(stateOfWitness(history));
      }
    }
  });
});
