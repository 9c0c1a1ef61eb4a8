// Random rollbacks and replays of the corpus's tests. Each must end in the state of a fresh run of its witness,
// and the run's trace must play back action for action.
import { finish } from '../../core/explore/sliced';
import { traceOfRun } from '../../core/explore/trace/record';
import type { Program } from '../../core/machine/program';
import { Random } from '../../core/machine/random';
import { loadTargets } from '../../host/targets';
import { actionsOf, play } from '../explore/support';
import { open, ORDERS, planMove, record } from '../history/support/sessions';
import { stateAtCut, statesOfCutAndWitness } from '../history/support/whole-state';
import { corpus, corpusFolder } from './corpus-packages';
import { isChosen, type Part } from './part';

const TESTS_FOR_A_PACKAGE = Number(process.env.CONFORMANCE_TESTS ?? 3);
const MOVES_FOR_A_TEST = 6;
const MOST_ACTIONS = 20_000;

async function run(filters: string[]): ReturnType<Part['run']> {
  const counts = { tests: 0, faults: 0 };
  for (const { path } of corpus.filter((entry) => isChosen(entry.path, filters))) {
    const [target] = await loadTargets([path], { mode: 'test', args: ['-test.short'], cwd: corpusFolder() });
    const random = new Random(path.length);
    const unchosen = [...target.tests];
    const faults: string[] = [];
    const count = Math.min(TESTS_FOR_A_PACKAGE, unchosen.length);
    for (let done = 0; done < count; done++) {
      const [test] = unchosen.splice(random.below(unchosen.length), 1);
      const { program, diagnostics } = target.load(test);
      const fault = program ? faultOf(program, random) : `does not compile: ${diagnostics[0].message}`;
      if (fault) faults.push(`\n    ${test} ${fault}`);
    }
    console.log(`${path}: ${count - faults.length} of ${count}${faults.join('')}`);
    counts.tests += count;
    counts.faults += faults.length;
  }
  const summary = `${counts.tests - counts.faults} of ${counts.tests} tests agree with their trace, and with their witness after each of ${MOVES_FOR_A_TEST} random moves (target: all)`;
  return { summary, met: counts.faults === 0 };
}

function faultOf(program: Program, random: Random): string | undefined {
  try {
    const history = record(open(program), MOST_ACTIONS);
    const { machine } = history;
    const played = play(finish(traceOfRun(machine, { ending: machine.ending })), program);
    const unlike =
      played.warning ??
      firstDifference(actionsOf(played.machine).split('\n'), actionsOf(machine).split('\n'));
    if (unlike) return `differs from its trace: ${unlike}`;
    const tip = stateAtCut(history);
    for (let move = 0; move < MOVES_FOR_A_TEST; move++) {
      if (random.below(3) === 0) history.apply(history.planTip());
      const [action, order] = [random.below(history.recorded), ORDERS[move % ORDERS.length]];
      history.apply(planMove(history, action, order));
      const difference = firstDifference(...statesOfCutAndWitness(history));
      if (difference)
        return `differs from its witness after a ${order} move to ${history.idOf(action)}: ${difference}`;
    }
    history.apply(history.planTip());
    const difference = firstDifference(stateAtCut(history), tip);
    return difference && `differs back at the tip: ${difference}`;
  } catch (error) {
    return `stops: ${error}`;
  }
}

function firstDifference(actual: string[], expected: string[]): string | undefined {
  const at = [...actual, undefined].findIndex((line, index) => line !== expected[index]);
  return at < 0 ? undefined : `${actual[at]?.slice(0, 150)} against ${expected[at]?.slice(0, 150)}`;
}

export const parts: Part[] = [{ name: 'rollbacks', run }];
