// Prints the table of docs/performance.md, and fails if a target is missed. Arguments name the parts to run.
import { spawnSync } from 'node:child_process';
import { computing } from './computing';
import { wholeCorpus } from './corpus';
import { breadth, recording, scaling, smallRollback } from './history';
import { longComputation, manyRequests, recordedComputing } from './long-runs';
import { moduleBugs } from './module-bugs';
import { manyPackages, testLoop } from './modules';
import { pausing } from './pausing';
import { conditions, steps } from './stepping';
import { editing, explore, startUp } from './tools';

const parts = {
  recording,
  computing,
  recordedComputing,
  longComputation,
  pausing,
  manyRequests,
  scaling,
  steps,
  smallRollback,
  conditions,
  breadth,
  explore,
  testLoop,
  manyPackages,
  moduleBugs,
  editing,
  startUp,
  wholeCorpus,
};

async function main(names) {
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new Error(`No part is named ${unknown}. The parts are ${Object.keys(parts).join(', ')}.`);
  if (spawnSync('go', ['version']).error)
    throw new Error('The benchmarks compare with Go, which is not on the PATH.');
  console.log('| Work | Target | Measured | Detail |\n|---|---|---|---|');
  for (const name of names) await parts[name]();
}

main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
