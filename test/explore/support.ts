import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { placeOf } from '../../core/debugger/places';
import { valueText } from '../../core/debugger/value-text';
import { storyOf } from '../../core/explore/story/story';
import { explore } from '../../host/explore';
import { BatchRunner, Tally } from '../../core/explore/batch';
import { failureOfEnding } from '../../core/explore/failures';
import { finish } from '../../core/explore/sliced';
import { playTrace } from '../../core/explore/trace/play';
import { loadTrace } from '../../core/explore/trace/program';
import { traceOfRun } from '../../core/explore/trace/record';
import { machineOptionsOf } from '../../core/explore/trace/trace';
import { Machine } from '../../core/machine/machine';
import { Scheduler } from '../../core/machine/scheduler';
import { decodeText } from '../../core/language/byte-strings';
import { parseTrace, traceText } from '../../host/trace-text';
import { compile } from '../support/run-go';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export function filesIn(folder, pattern) {
  return readdirSync(join(root, folder))
    .filter((name) => pattern.test(name))
    .map((name) => {
      const path = join(root, folder, name);
      return { name: basename(path), path, text: readFileSync(path, 'utf8') };
    });
}

/** A whole program from its declarations, with the imports that they need. */
export function go(declarations) {
  const paths = [
    'context',
    'errors',
    'fmt',
    'log',
    'math/rand',
    'os',
    'runtime',
    'sort',
    'sync',
    'sync/atomic',
    'testing',
    'time',
  ];
  const used = paths.filter((path) => new RegExp(`\\b${basename(path)}\\.[A-Z]`).test(declarations));
  return `package main; ${used.map((path) => `import "${path}"; `).join('')}${declarations}`;
}

/** Tries a range of seeds in this thread. */
export function search(
  source,
  {
    seed = 1,
    runs = 200,
    ignore = [],
    maxActions = undefined,
    maxStall = undefined,
    stopsFrom = Infinity,
  } = {},
) {
  const program = typeof source === 'string' ? compile(source) : source;
  const settings = { ignore, maxActions, maxStall };
  const tally = new Tally(settings);
  finish(new BatchRunner(program, settings, {}).run({ first: seed, count: runs, stopsFrom }, tally));
  return tally.outcome();
}

/** Each finding of a short search, shrunk, with its story. */
export async function storiesOf(source, options = {}) {
  const program = compile(source);
  const { findings } = await explore({ program }, { runs: 200, ...options });
  const textOf = (history, type, value) => valueText(history, placeOf(type, value));
  return findings.map((finding) => ({ finding, ...finish(storyOf(program, finding, textOf)) }));
}

/** Each finding as `kind:line`, sorted. */
export function found(declarations, options = {}) {
  return search(go(declarations), options)
    .findings.map(({ kind, line }) => `${kind}:${line}`)
    .sort();
}

/** Runs a program as `revgo run --record` does, and gives the trace as it would be read back. */
export function record(program, { seed = 1, maxActions = Infinity } = {}) {
  let output = '';
  const machine = new Machine(program, { seed, reversible: true, output: (_, bytes) => (output += bytes) });
  const scheduler = new Scheduler(machine);
  while (machine.actionCount < maxActions && scheduler.step());
  const ending = machine.actionCount < maxActions ? scheduler.ending() : machine.ending;
  const failure = ending && failureOfEnding(machine, ending);
  const trace = throughText(finish(traceOfRun(machine, { ending, failure })));
  return { machine, ending, failure, trace, output: decodeText(output) };
}

export function throughText(trace) {
  return parseTrace(traceText(trace));
}

/** Plays a trace, by default on a program compiled afresh from the source in it. */
export function play(trace, program = programOf(trace)) {
  let output = '';
  const machine = new Machine(program, {
    ...machineOptionsOf(trace),
    reversible: true,
    output: (_, bytes) => (output += bytes),
  });
  const played = finish(playTrace(machine, trace));
  return { ...played, machine, output: decodeText(output) };
}

export function programOf(trace) {
  return loadTrace(trace).program;
}

/** All that a run's actions are, in a form that two runs can be compared by. */
export function actionsOf({ journal }) {
  const actions = [];
  for (let action = 0; action < journal.length; action++) {
    const { goroutine, choice, clock, draws } = journal.decision(action);
    actions.push(
      `${goroutine} ${journal.kind(action)} ${journal.site(action).start} ${choice} ${clock} ${draws}`,
    );
  }
  return actions.join('\n');
}
