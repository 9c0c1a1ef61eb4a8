import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '../../core/machine/random';
import { launch } from './debugging';

const examples = resolve(import.meta.dirname, '../../examples');
const programs = readdirSync(examples)
  .filter((name) => name.endsWith('.rgo'))
  .map((name) => resolve(examples, name));

/** All that the user can see of the live goroutines, the channels and the output. */
async function everything(debug) {
  const { goroutines } = await debug.ask('revgo/goroutines');
  const seen = [
    await debug.state(),
    goroutines,
    await debug.ask('revgo/channels'),
    await debug.ask('revgo/output'),
  ];
  for (const { id, status } of goroutines.slice(0, 5)) {
    if (status !== 'unborn') seen.push(await debug.stack(id), await debug.locals(id));
  }
  return seen;
}

test('whatever is done behind the tip, each example comes back to the same state there', async () => {
  const random = new Random(1);
  const pick = (items) => items[random.below(items.length)];
  const debug = await launch(programs[0]);
  for (const program of programs) {
    const order = pick(['keys', 'fifo', 'causal']);
    await debug.do('restart', { arguments: { program, order, maxActions: 300, seed: random.below(100) } });
    const atTip = await everything(debug);
    const { actions } = await debug.ask('revgo/actions');
    for (let move = 0; move < 25; move++) {
      const { id } = pick((await debug.ask('threads')).threads);
      const options = pick([
        {},
        { condition: 'true' },
        { hitCondition: '% 2', condition: 'true' },
        { logMessage: '{1}' },
      ]);
      const breakpoints = [{ line: pick(actions).line, ...options }];
      await debug.ask('setBreakpoints', { source: { path: program }, breakpoints });
      const { done, recorded } = await debug.ask('revgo/state');
      const forward = done < recorded ? ['next', 'stepIn', 'stepOut', 'revgo/replay'] : [];
      const command = pick(['stepBack', 'reverseContinue', 'revgo/rollback', ...forward]);
      await debug.do(command, { threadId: id, action: pick(actions).id });
      expect((await debug.ask('threads')).threads.map((thread) => thread.id)).toContain(debug.stop.threadId);
    }
    await debug.ask('setBreakpoints', { source: { path: program }, breakpoints: [] });
    await debug.do('revgo/replayAll');
    expect(await everything(debug), program).toEqual(atTip);
  }
  expect(debug.output('console')).not.toMatch(/revGo (could not|met an internal)/);
});
