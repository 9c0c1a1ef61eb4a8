import { atLeast, atMost, percentile, round, samples, timeOf } from './measure';
import { counting, lineOf, stepping } from './programs';
import { inDelve, inRevgo, lookAround } from './sessions';

const STEPS = 500;

/** The 95th percentile of each command's time. */
function measure(start, actions, commands) {
  const text = stepping(actions);
  const work = async (session) => {
    await session.move('continue');
    await session.setBreakpoints([]);
    const figures = {};
    for (const command of commands) {
      const step = () => timeOf(() => session.move(command).then(() => lookAround(session)));
      figures[command] = percentile(await samples(STEPS, step), 0.95);
    }
    return figures;
  };
  return start(text, work, [{ line: lineOf(text, 'here') }]);
}

export const nextInDelve = async () => (await measure(inDelve, 1000, ['next'])).next;

export async function steps() {
  const commands = ['next', 'stepBack'];
  const [early, late] = [
    await measure(inRevgo, 1000, commands),
    await measure(inRevgo, 10_000_000, commands),
  ];
  const delve = await nextInDelve();
  for (const [name, command] of Object.entries({ Step: 'next', 'Step Back': 'stepBack' })) {
    const work = `${name} at 10M actions, p95`;
    atMost(
      `${work}, against 1,000 actions`,
      late[command] / early[command],
      2,
      '×',
      `${round(late[command])} ms`,
    );
    atMost(`${work}, against Delve's \`next\``, late[command] / delve, 1, '×', `Delve ${round(delve)} ms`);
  }
}

export async function conditions() {
  // The whole loop is counted, so revGo's figure includes recording each pass.
  const costOfHit = async (start, passes) => {
    const text = counting(passes);
    const breakpoints = [{ line: lineOf(text, 'here'), condition: 'i < 0' }, { line: lineOf(text, 'end') }];
    return (
      (1000 * (await start(text, (session) => timeOf(() => session.move('continue')), breakpoints))) / passes
    );
  };
  const [ours, delve] = [await costOfHit(inRevgo, 2_000_000), await costOfHit(inDelve, 5000)];
  const detail = `${round(ours)} µs a hit; Delve ${round(delve)} µs`;
  atLeast("A false conditional breakpoint, cheaper than Delve's by", delve / ours, 300, '×', detail);
}
