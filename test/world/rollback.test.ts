import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { History } from '../../core/history/history';
import { ActionKind } from '../../core/machine/action';
import { Random } from '../../core/machine/random';
import { open, ORDERS, planMove, record } from '../history/support/sessions';
import { statesOfCutAndWitness } from '../history/support/whole-state';
import { markedLine } from '../support/archive';
import { programOf, programs } from './support';

function actionsOf(history: History): number[] {
  return [...Array(history.recorded).keys()];
}

/** The lines of output that rolling back an action takes away. */
function linesLostWith(history: History, action: number): string[] {
  const lines = (): string[] => history.output().lines.map(({ bytes }) => bytes);
  const all = lines();
  history.apply(history.planRollback([action], 'keys'));
  const left = lines();
  history.apply(history.planTip());
  return all.filter((line) => !left.includes(line)).sort();
}

test("rolling back one of eight clients' requests leaves the others done", async () => {
  const program = await programOf('./clients');
  const source = readFileSync(join(programs, 'clients/main.go'), 'utf8');
  for (const seed of [1, 2, 3]) {
    const history = record(open(program, seed));
    const { journal } = history;
    const requestsAt = (marker: string): number[] =>
      actionsOf(history).filter(
        (action) => journal.start(action).statement?.line === markedLine(source, marker),
      );

    // A second request uses a connection that is already open.
    expect(
      requestsAt('second')
        .flatMap((action) => linesLostWith(history, action))
        .sort(),
    ).toEqual(Array.from({ length: 8 }, (_, client) => `/second/${client}`));

    // A first one takes with it those who were accepted later, and nobody else.
    const dials = actionsOf(history).filter(
      (action) =>
        journal.kind(action) === ActionKind.Send && history.channelOf(action)?.conduit?.role === 'listener',
    );
    expect(dials.slice(1).map((action) => linesLostWith(history, action).length)).toEqual([
      16, 14, 12, 10, 8, 6, 4, 2,
    ]);
  }
});

test.each([
  ['files', 'Test'],
  [
    'sockets',
    'TestHalfClose|TestRefusals|TestResets|TestDatagrams|TestUnix|TestRawRead|TestWritesRunTogether',
  ],
])('random moves through the tests of %s end in states that a fresh run reaches', async (name, tests) => {
  const history = record(open(await programOf(`./${name}`, { args: [`-test.run=${tests}`] }), 2));
  expect(history.ending).toEqual({ kind: 'exit', status: 0 });
  const random = new Random(7);
  for (let move = 0; move < 9; move++) {
    history.apply(planMove(history, random.below(history.recorded), ORDERS[move % ORDERS.length]));
    const [atCut, ofWitness] = statesOfCutAndWitness(history);
    expect(atCut).toEqual(ofWitness);
  }
});
