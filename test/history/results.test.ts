import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { finish } from '../../core/history/sliced';
import type { History, Order, Part } from '../../core/history/history';
import { movedBy, open, recordSteps, witnessOf } from './support/sessions';
import { stateAtCut, stateOfWitness } from './support/whole-state';

const STEPS: Record<string, string> = {
  'division-core': '1 2 3 4 3 4 2 4 4 3 3 3 3 3 3 4',
  discussion: '1 2 2 3 3 4 4',
  'crossed-queues': '1 2 2 3 3 4 5 6',
};

function run(name: string): History {
  const text = readFileSync(new URL(`../cases/${name}.rgo`, import.meta.url), 'utf8');
  return recordSteps(open(text), STEPS[name].split(' ').map(Number));
}

function why(history: History, action: string, moved: string, order: Order): string[] {
  const chain = finish(history.why(history.find(action)!, history.find(moved)!, order));
  return chain.map((link) => `${history.idOf(link.action)} ${link.reason ?? ''}`.trim());
}

test.each([
  ['division-core', '2:1', 'fifo', '2:1 3:3 3:4 3:5 3:6 3:7 4:4', false],
  ['division-core', '2:1', 'keys', '2:1 4:4', false],
  ['division-core', '2:1', 'causal', '2:1 4:4', false],
  ['discussion', '3:0', 'fifo', '3:0 3:1 4:1', false],
  ['discussion', '3:0', 'keys', '3:0 3:1 4:1', false],
  ['discussion', '3:0', 'causal', '3:0 3:1', false],
  ['crossed-queues', '4:0', 'fifo', '4:0 5:0', false],
  ['crossed-queues', '4:0', 'keys', '4:0 5:0', true],
  ['crossed-queues', '4:0', 'causal', '4:0 5:0', true],
] as const)('%s: rolling back %s under %s undoes %s', (name, action, order, undone, widened) => {
  const history = run(name);
  const plan = history.planRollback([history.find(action)!], order);
  expect([movedBy(plan).join(' '), plan.widening !== undefined, history.atTip]).toEqual([
    undone,
    widened,
    true,
  ]);
  history.apply(plan);
  expect(history.recorded - history.done).toBe(undone.split(' ').length);
  expect(undone.split(' ').filter((id) => history.isDone(history.find(id)!))).toEqual([]);
});

test('the send of 0 is given back, and the other messages stay', () => {
  const history = run('division-core');
  const send = history.find('2:1')!;
  expect(history.rewindSize(send)).toBe(10);
  history.apply(history.planRollback([send], 'keys'));
  const values = (part: Part) => history.messages(history.channels[0], part).map(({ value }) => value);
  expect([values('replay'), values('queued'), values('received')]).toEqual([[0], [1, 1, 1], [1]]);
  expect(history.messageOf(send)).toMatchObject({
    key: 'k2.1',
    value: 0,
    send,
    receive: history.find('4:4'),
  });
  expect(history.rewindSize(history.find('4:4')!)).toBe(2);
});

test.each([
  ['fifo', '2:0 3:0 4:0 5:0 5:1'],
  ['keys', '2:0 3:0 5:0 5:1'],
  ['causal', '2:0 5:0 5:1'],
] as const)("the manual's picture under %s", (order, undone) => {
  const history = open('in newchan(w: int) { w!<1> || w!<2> || w!<3> || w?(a); w?(b) }');
  const plan = recordSteps(history, [1, 2, 3, 4, 5, 5]).planRollback([history.find('2:0')!], order);
  expect(movedBy(plan).join(' ')).toBe(undone);
});

test('a message that depends on only one of two does not come between them', () => {
  const history = open('in newchan(w: int) { w!<1>; w!<2> || w!<3> || w?(a); w?(c) || w?(b) }');
  const plan = recordSteps(history, [1, 2, 2, 3, 4, 5, 4]).planRollback([history.find('2:0')!], 'keys');
  expect(movedBy(plan).join(' ')).toBe('2:0 2:1 3:0 4:0 4:1 5:0');
});

test('with one more receiver the crossed queues need no widening, as the received messages can swap too', () => {
  const history = open(
    'in newchan(c, d: int) { c!<1>; d!<2> || d!<3>; c!<4> || c?(x) || c?(y) || d?(z) || d?(v) }',
  );
  const plan = recordSteps(history, [1, 2, 2, 3, 3, 4, 5, 6, 7]).planRollback([history.find('4:0')!], 'keys');
  expect(movedBy(plan)).toEqual(['4:0']);
  history.apply(plan);
  const witness = witnessOf(history).map((action) => history.idOf(action));
  expect(witness.join(' ')).toBe('1:0 3:0 3:1 5:0 7:0 2:0 2:1 6:0');
});

test('received messages can swap when both their senders were overtaken', () => {
  const history = open(`in newchan(c, d, e: int) {
    c!<1>; d!<2> || e!<5>; d!<3>; c!<4> || e!<6> || c?(x) || c?(y) || d?(z) || d?(v) || e?(p) || e?(q) }`);
  recordSteps(history, [1, 2, 2, 3, 3, 3, 4, 5, 6, 7, 8, 9, 10]);
  const plan = history.planRollback([history.find('5:0')!, history.find('9:0')!], 'keys');
  expect(movedBy(plan)).toEqual(['5:0', '9:0']);
  history.apply(plan);
  expect(stateAtCut(history)).toEqual(stateOfWitness(history));
});

describe('explanations', () => {
  test('widening names both messages', () => {
    const history = run('crossed-queues');
    expect(history.planRollback([history.find('4:0')!], 'keys').widening?.explanation).toBe(
      'Goroutine 5 would have received k3.1 from c with k2.0 still queued. ' +
        'No schedule was found that does that, so more is undone.',
    );
    expect(why(history, '4:0', '5:0', 'keys')).toEqual([
      '4:0',
      '5:0 receives k3.1, and no schedule does that with an earlier message left out',
    ]);
  });

  test('a chain follows messages, the order and each goroutine, both ways', () => {
    const history = run('division-core');
    expect(why(history, '2:0', '4:4', 'keys')).toEqual([
      '2:0',
      '2:1 comes later in the same goroutine',
      '4:4 receives k2.1',
    ]);
    expect(why(history, '2:1', '3:4', 'fifo')).toEqual([
      '2:1',
      '3:3 sends k3.3, which must stay behind k2.1',
      '3:4 comes later in the same goroutine',
    ]);
    expect(why(history, '2:1', '3:4', 'keys')).toEqual([]);
    history.apply(history.planEntry());
    expect(why(history, '2:1', '1:0', 'keys')).toEqual([
      '2:1',
      '2:0 comes earlier in the same goroutine',
      '1:0 starts its goroutine',
    ]);
  });
});
