// With stretches of their real size. `history/stretches.test.ts` compares tiny ones with none.
import { expect, test } from 'vitest';
import { launch, scratchPath } from './debugging';

const PROGRAM = `func collatz(n int) (steps int) {
  for ; n != 1; steps++ {
    if n%2 == 0 { n /= 2 } else { n = 3*n + 1 }
  }
  return
}
func longest(limit int) int {
  best, most := 0, 0
  for n := 1; n < limit; n++ {
    if steps := collatz(n); steps > most {
      best, most = n, steps
    }
  }
  return best
}
func main() {
  found := longest(7000)
  println(found)
}`;

test('a long call is stepped over both ways, and searched with breakpoints that are set afterwards', async () => {
  const debug = await launch(PROGRAM);
  expect(await debug.do('next')).toBe('step 1: println(found)');
  const end = await debug.state();
  expect([await debug.value('found'), Number(end.split('/')[1]) > 1_000_000]).toEqual(['6171', true]);
  expect(await debug.do('stepBack')).toBe('step 1: found := longest(7000)');
  await debug.do('next');
  expect(await debug.state()).toBe(end);

  await debug.breakAt('best, most = n');
  const records = [];
  for (let count = 0; count < 3; count++) {
    await debug.do('reverseContinue');
    records.push(`${await debug.value('n')} ${await debug.value('steps')}`);
  }
  expect(records).toEqual(['6171 261', '3711 237', '2919 216']);

  await debug.breakAt();
  const { variablesReference } = await debug.scope();
  const { dataId } = await debug.ask('dataBreakpointInfo', { variablesReference, name: 'most' });
  await debug.ask('setDataBreakpoints', { breakpoints: [{ dataId }] });
  await debug.repeat(2, 'continue');
  expect(await debug.value('most')).toBe('237');
});

test('a long recording is listed, drawn, branched and saved', async () => {
  const debug = await launch(PROGRAM, { stopOnEntry: false });
  const { recorded } = await debug.ask('revgo/state');
  const { total, actions } = await debug.ask('revgo/actions', { line: debug.line('best, most = n') });
  expect(total).toBe(25);
  const { lanes } = await debug.ask('revgo/timeline', {
    from: 0,
    to: recorded,
    columns: 20,
    goroutines: [1],
  });
  expect(lanes[0].marks.length).toBeGreaterThan(15);

  await debug.do('revgo/rollback', { action: actions.at(-2).id });
  const [cut, locals] = [await debug.state(), await debug.locals()];
  const trace = scratchPath('long.rgotrace');
  await debug.ask('revgo/save', { path: trace });
  expect([await debug.state(), locals.n]).toEqual([cut, '3711']);
  await debug.do('revgo/branch');
  expect(await debug.locals()).toEqual(locals);

  debug.forgetMessages();
  await debug.do('restart', { arguments: { trace } });
  expect([await debug.state(), debug.output('console')]).toEqual([`exited ${recorded}/${recorded}`, '']);
});
