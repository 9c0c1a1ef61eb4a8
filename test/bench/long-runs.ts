// What it costs to record long runs: plain computation, and a server with many requests.
import { programOf, works } from './computing';
import { record } from './history';
import { atMost, commandTime, percentile, revgo, round, samples, save, timeOf } from './measure';
import { requests } from './programs';
import { inRevgo, lookAround } from './sessions';
import { nextInDelve } from './stepping';

const RUNNING_MILLISECONDS = 2000;
const BILLION = 1e9;
const PLACES = 40;
const STEPS_AT_EACH = 5;

export async function recordedComputing() {
  for (const [name, [imports, code]] of Object.entries(works)) {
    const text = programOf(imports, code);
    const path = save(text);
    const run = (times) =>
      commandTime(1, process.execPath, revgo, 'run', '--library', 'go', path, '--', `${times}`);
    const recordIt = async (times) =>
      (await inRevgo(text, record, [], { library: 'go', args: [`${times}`] })).recording;
    // Both are beyond the time for one unit, which is mostly start-up.
    const start = await run(1);
    let [times, running] = [2, 0];
    while (running < RUNNING_MILLISECONDS) {
      times = Math.ceil(times * Math.min(10, (1.3 * RUNNING_MILLISECONDS) / Math.max(running, 1)));
      running = (await run(times)) - start;
    }
    const recording = (await recordIt(times)) - (await recordIt(1));
    const detail = `${round(recording)} ms; running ${round(running)} ms`;
    atMost(`Recording ${name}, against \`revgo run\``, recording / running, 3, '×', detail);
  }
}

export async function longComputation() {
  const delve = await nextInDelve();
  for (const name of ['calls', 'a 64-bit hash', 'a sieve']) {
    const options = { library: 'go', args: [`${BILLION}`], maxActions: BILLION };
    const { bytes, jumps, steps } = await inRevgo(programOf(...works[name]), stepAnywhere, [], options);
    atMost(`Memory for a billion actions of ${name}, the whole process`, bytes / 1e6, 1000, ' MB');
    const slowest = Math.max(...steps);
    const detail = `${round(percentile(steps, 0.95))} ms, at worst ${round(slowest)} ms; Delve ${round(delve)} ms; getting to a place ${round(percentile(jumps, 0.5))} ms`;
    atMost(
      "Step Back anywhere in it, p95, against Delve's `next`",
      percentile(steps, 0.95) / delve,
      1,
      '×',
      detail,
    );
  }
}

/** Goes to places all through the recording, latest first, and steps back a few times at each. */
async function stepAnywhere(session) {
  await session.move('continue');
  const { recorded } = await session.ask('revgo/state');
  if (recorded !== BILLION) throw new Error(`only ${recorded} actions were recorded`);
  const [jumps, steps] = [[], []];
  let bytes = 0;
  for (let place = PLACES; place > 0; place--) {
    const step = () => timeOf(() => session.move('stepBack').then(() => lookAround(session)));
    steps.push(...(await samples(STEPS_AT_EACH, step)));
    const action = `1:${Math.floor((BILLION * (place - 0.5)) / PLACES)}`;
    jumps.push(await timeOf(() => session.move('revgo/rollback', { action })));
    bytes = Math.max(bytes, session.residentBytes());
  }
  return { bytes, jumps, steps };
}

export async function manyRequests() {
  const [few, many] = [500, 5000];
  const measure = (count) => inRevgo(requests(count), record, [], { library: 'go', test: 'TestRequests' });
  const [small, large] = [await measure(few), await measure(many)];
  const work = `Recording a test with ${round(many)} HTTP requests against ${few}`;
  const [time, memory] = [(one) => `${round(one.recording)} ms`, (one) => `${round(one.bytes / 2 ** 20)} MB`];
  atMost(
    `${work}: time`,
    large.recording / small.recording,
    13,
    '×',
    `${time(large)} against ${time(small)}`,
  );
  atMost(`${work}: memory`, large.bytes / small.bytes, 13, '×', `${memory(large)} against ${memory(small)}`);
}
